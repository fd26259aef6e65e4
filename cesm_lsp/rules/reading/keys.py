"""Repeated keys and merge keys."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.binder import key_text
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity, Record
from cesm_lsp.edit.deleting import delete_field
from cesm_lsp.edit.fix import either
from cesm_lsp.edit.indenting import start_entity
from cesm_lsp.edit.keys import join_lists, write_out
from cesm_lsp.rules.base import Finding, Fixer, Rule, Severity
from cesm_lsp.syntax.tree import Node
from cesm_lsp.text.wording import clipped, quoted

DUPLICATE_KEY = Rule(
    "duplicate-key",
    Severity.ERROR,
    what="A key appears twice in one entity, or twice at the top level.",
    why="Most YAML readers silently keep only the last one, so a repeated section drops every entity of the first.",
    cure="Keep one. Move the entities of a repeated section into the first.",
    example="balance:\n  - name: west\n«balance:\n→»  - name: east\n",
    fix="Joins two lists, deletes one of two fields, or starts a new entity at a second `name`.",
)
MERGE_KEY = Rule(
    "merge-key",
    Severity.WARNING,
    what="An entity takes fields from another with `<<:`.",
    why="The checker understands it, but the CESM importer fails on it. Plain aliases work.",
    cure="Write the fields out.",
    example="balance:\n  - &first\n    name: west\n    penalty_upward: 1000\n"
    "  - name: east\n    «<<: *first→penalty_upward: 1000»\n",
    fix="Writes the fields out.",
)


def _one_of(dataset: Dataset, entity: Entity, record: Record, earlier: Node, key: Node) -> Fixer:
    name, joining = key_text(key), partial(join_lists, record, earlier, key)
    if record.cls is dataset.model.root and name in dataset.model.collections:
        return joining
    if name == "name" and entity.broken:
        return partial(start_entity, key)
    titles = {key: f"Delete this {clipped(name)}", earlier: f"Delete the first {clipped(name)}"}
    return either(joining, *(partial(delete_field, record, each, title=title) for each, title in titles.items()))


@DUPLICATE_KEY.each()
def check_keys(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    for record in entity.records:
        for key, earlier in record.repeated:
            if dataset.is_damaged(key) or dataset.is_damaged(earlier):
                continue
            name = key_text(key)
            advice = "Only the last would be read. Delete one."
            if record.cls is dataset.model.root and name in dataset.model.collections:
                advice = "Only the last list would be read. Move its entries into the first."
            elif name == "name":
                advice = 'Delete one, or if a new entity starts here, put "- " before it.'
            related = [(earlier, f"{quoted(name)} is first given here.")]
            fixer = _one_of(dataset, entity, record, earlier, key)
            yield DUPLICATE_KEY.at(key, f"{quoted(name)} is given twice. {advice}", fixer, related)
        for key, value in record.merges:
            message = "The CESM importer fails on <<. Write the fields out here; an alias for a single value is fine."
            if not dataset.is_damaged(key):
                yield MERGE_KEY.at(key, message, partial(write_out, record, key, value))
