"""Repeated keys and merge keys, and the edits that undo them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.binder import key_text
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity, Record
from cesm_lsp.edit.structure import end_of, flow_list, flow_mapping, remove_field
from cesm_lsp.rules.base import Finding, Fix, Rule, Severity
from cesm_lsp.syntax.data import fields_of, merged_mappings
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.syntax.scalars import is_null
from cesm_lsp.syntax.tree import Mapping, Node, Scalar, Sequence, Span
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import column, indentation, line_end, line_start, newline_at, next_line
from cesm_lsp.text.wording import quoted

DUPLICATE_KEY = Rule(
    "duplicate-key",
    Severity.ERROR,
    what="A key appears twice in one entity, or twice at the top level.",
    why="Most YAML readers silently keep only the last one, so a repeated section drops every entity of the first.",
    cure="Keep one. Move the entities of a repeated section into the first.",
    example="balance:\n  - name: west\n«balance:\n→»  - name: east\n",
    fix="Joins two lists.",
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
_FILLED_LINE = re.compile(r"(?<![^\r\n])( *)(?=[^ \r\n])")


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
            fixer = partial(_join_lists, record, earlier, key)
            yield DUPLICATE_KEY.at(key, f"{quoted(name)} is given twice. {advice}", fixer, related)
        for key, value in record.merges:
            message = "The CESM importer fails on <<. Write the fields out here; an alias for a single value is fine."
            if not dataset.is_damaged(key):
                yield MERGE_KEY.at(key, message, partial(_write_out, record, key, value))


def _shifted(text: str, by: int) -> str:
    return _FILLED_LINE.sub(lambda found: " " * max(len(found[1]) + by, 0), text) if by else text


def _join_lists(record: Record, first_key: Node, second_key: Node, dataset: Dataset) -> Iterator[Fix]:
    document, mapping = dataset.document, record.mapping
    # Moving text could put an alias before its anchor.
    if mapping is None or document.problems:
        return
    values = dict(mapping.pairs)
    first, second = values[first_key], values[second_key]
    title = f"Join the two {key_text(first_key)} lists"
    for key, value, other in (second_key, second, first), (first_key, first, second):
        if isinstance(other, Sequence) and (is_null(value) or (isinstance(value, Sequence) and not value.items)):
            yield Fix(title, [remove_field(document, mapping, key, value)])
            return
    if not isinstance(first, Sequence) or not isinstance(second, Sequence) or first.flow != second.flow:
        return
    text, first_end, second_end = document.text, end_of(document, first), end_of(document, second)
    for alias, anchor in document.anchors.items():
        if first_end < document.start(anchor) < document.start(second_key) < document.start(alias) < second_end:
            return
    if first.flow:
        at = document.end(first.items[-1])
        moved = ", " + second.written[1:-1].lstrip(" ")
        yield Fix(title, [Edit(at, at, moved), remove_field(document, mapping, second_key, second)])
        return
    header = line_start(text, document.start(second_key))
    body = next_line(text, header)
    at, newline = line_end(text, first_end), newline_at(text, header)
    shift = _dash_column(document, first_key) - _dash_column(document, second_key)
    moved = _shifted(text[body : line_end(text, second_end)], shift)
    if comment := "".join(text[header : line_end(text, header)].partition("#")[1:]):
        moved = " " * _dash_column(document, first_key) + comment + newline + moved
    yield Fix(title, [Edit(at, at, newline + moved), Edit(header, next_line(text, second_end), "")])


def _dash_column(document: Document, key: Node) -> int:
    found = re.compile(r"[\r\n] *-").search(document.text, document.end(key))
    return indentation(document.text, found.end()) if found else 0


def _inline(document: Document, site: Node) -> str:
    """The value on one line, with aliases followed and no anchors."""
    node = document.resolve(site)
    if isinstance(node, Mapping):
        return flow_mapping([(name, _inline(document, pair[1])) for name, pair in fields_of(document, node).items()])
    if isinstance(node, Sequence):
        return flow_list([_inline(document, each) for each in node.elements()])
    if isinstance(node, Scalar) and (node.style or re.search(r"[\s,\[\]{}]", node.written)):
        return scalar_text(node.value, node.style)
    return node.written or "null"


def _write_out(record: Record, key: Node, value: Node, dataset: Dataset) -> Iterator[Fix]:
    document, mapping = dataset.document, record.mapping
    if mapping is None or document.problems:
        return
    written = Span(value.source, key.start, value.end)
    if any(written.overlaps(anchor) for anchor in document.anchors.values()) or "#" in written.written:
        return
    own = {key_text(each) for each, _ in mapping.pairs}
    fields: dict[str, str] = {}
    for source in merged_mappings(document, value):
        for name, (_, site) in fields_of(document, source).items():
            if name not in own:
                fields.setdefault(name, f"{scalar_text(name)}: {_inline(document, site)}")
    start = document.start(key)
    separator = ", " if mapping.flow else newline_at(document.text, start) + " " * column(document.text, start)
    edit = Edit(start, document.end(value), separator.join(fields.values()))
    yield Fix("Write the fields out", [edit if fields else remove_field(document, mapping, key, value)])
