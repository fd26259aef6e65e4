"""Undoes repeated keys and merge keys."""

from __future__ import annotations

import re
from collections.abc import Iterator

from cesm_lsp.dataset.binder import key_text
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Record
from cesm_lsp.edit.fix import Fix
from cesm_lsp.edit.structure import end_of, flow_list, flow_mapping, remove_field
from cesm_lsp.syntax.data import fields_of, merged_mappings
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.syntax.scalars import is_null
from cesm_lsp.syntax.tree import Mapping, Node, Scalar, Sequence, Span
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import column, indentation, line_end, line_start, newline_at, next_line

_FILLED_LINE = re.compile(r"(?<![^\r\n])( *)(?=[^ \r\n])")


def _shifted(text: str, by: int) -> str:
    return _FILLED_LINE.sub(lambda found: " " * max(len(found[1]) + by, 0), text) if by else text


def join_lists(record: Record, first_key: Node, second_key: Node, dataset: Dataset) -> Iterator[Fix]:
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


def write_out(record: Record, key: Node, value: Node, dataset: Dataset) -> Iterator[Fix]:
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
