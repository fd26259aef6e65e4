"""Edits a dataset until it has a given content, and proves it by reading the result."""

from __future__ import annotations

from collections.abc import Sequence as Listing
from datetime import datetime
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.loader import load
from cesm_lsp.dataset.sections import Section
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.content import Content, ContentReader, Data, Fields, section_names
from cesm_lsp.edit.removal import remove_entities
from cesm_lsp.edit.revising import Reviser, without_trailing_blanks
from cesm_lsp.edit.spelling import Speller
from cesm_lsp.edit.structure import append_entity, layout_of
from cesm_lsp.syntax.tree import Alias, Mapping, Node, Sequence
from cesm_lsp.text.edits import Edit, apply_edits, composed

_MOST_ROUNDS = 60


class RewriteRefused(Exception):
    """The message is a sentence for the user."""


class Rewritten(NamedTuple):
    edits: list[Edit]
    """Of the first text, in order and apart."""
    dataset: Dataset


def rewrite(
    dataset: Dataset, wanted: Content, steps: Listing[datetime | None], reader: ContentReader | None = None
) -> Rewritten:
    """`steps` are those of the wanted timeline. The dataset has no syntax error, and each entity a name of its own."""
    reader, speller = reader or ContentReader(), Speller(dataset, steps)
    edits: list[Edit] = []
    for _ in range(_MOST_ROUNDS):
        text = dataset.document.text
        more = _apart(_round(dataset, wanted, reader, speller))
        if not more:
            break
        edits = composed(edits, text, more)
        dataset = load(apply_edits(text, more), dataset.model, dataset)
        if dataset.document.tree_problems:
            break
    if dataset.document.problems or reader.content(dataset) != wanted:
        raise RewriteRefused(
            "The file is written in a way that cannot be edited safely here. "
            'Run "cesm-lsp format" on it, or write out its aliases, and try again.'
        )
    return Rewritten(edits, dataset)


def _round(dataset: Dataset, wanted: Content, reader: ContentReader, speller: Speller) -> list[Edit]:
    """The first kind of work that is left. Aliases come last, since a change to their anchor may be all they need."""
    document = dataset.document
    reviser = Reviser(document, reader, speller)
    surplus = []
    for entity in dataset.entities:
        fields = wanted.entities[entity.collection].get(entity.name)
        site = _fields_site(entity)
        if fields is None:
            surplus.append(entity)
        elif reader.entity(document, entity) != fields or (entity.record.merges and document.problems):
            if isinstance(site, Mapping):
                reviser.fields(site, fields, {"name"})
            else:
                reviser.value(site, {"name": entity.name, **fields})
    if root := dataset.root.record.mapping:
        reviser.fields(root, wanted.top, section_names(dataset), is_top=True)
    return (
        reviser.edits
        or _additions(dataset, wanted, reviser, speller)
        or remove_entities(dataset, surplus)
        or reviser.unsharing_edits()
    )


def _fields_site(entity: Entity) -> Node:
    """In a collection that is a dictionary, an entity's text starts with its key."""
    site = entity.record.site
    is_entry = isinstance(site, Mapping) and site.pairs and site.pairs[0][0] is entity.name_site
    return site.pairs[0][1] if is_entry and isinstance(site, Mapping) else site


def _additions(dataset: Dataset, wanted: Content, reviser: Reviser, speller: Speller) -> list[Edit]:
    edits = []
    for collection, named in wanted.entities.items():
        new = {name: fields for name, fields in named.items() if name not in dataset.names[collection]}
        if not new:
            continue
        section = next((each for each in reversed(dataset.sections) if each.collection == collection), None)
        entities: list[Fields] = [{"name": name, **fields} for name, fields in new.items()]
        node = section and dataset.document.resolve(section.site)
        if isinstance(node, Sequence) and node.items:
            edits.append(reviser.insert_items(node, node.length, list[Data](entities)))
        elif isinstance(node, Mapping) and section and all(each.record.site is not node for each in section.entities):
            reviser.fields(node, dict(new), {each.name for each in section.entities})
        elif not isinstance(node, Alias | Mapping) and (
            first := _first_entity(dataset, section, collection, entities[0], speller)
        ):
            edits.append(first)
    return edits + reviser.edits


def _first_entity(
    dataset: Dataset, section: Section | None, collection: str, fields: Fields, speller: Speller
) -> Edit | None:
    root, column = dataset.root.record.mapping, layout_of(dataset, section).fields
    in_flow = bool(root and root.flow)
    texts = [(key, speller.after_colon(key, each, column, in_flow).removeprefix(" ")) for key, each in fields.items()]
    edit = append_entity(dataset, collection, texts)
    return edit and without_trailing_blanks(edit, speller.newline)


def _apart(edits: list[Edit]) -> list[Edit]:
    """Without those that overlap an earlier one, which are left for the next round."""
    kept: list[Edit] = []
    for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
        # An insertion at the edge of a deletion may rely on the comma or the line that goes.
        touches = kept and edit.start == kept[-1].end and bool(edit.text) != bool(kept[-1].text)
        if not kept or (edit.start >= kept[-1].end and not touches):
            kept.append(edit)
    return kept
