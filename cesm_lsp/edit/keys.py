"""Undoes repeated keys and merge keys."""

from __future__ import annotations

import re
from collections.abc import Iterator

from cesm_lsp.dataset.binder import key_text
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Record
from cesm_lsp.edit.carrying import inline
from cesm_lsp.edit.fix import Fix
from cesm_lsp.edit.removal import remove_fields
from cesm_lsp.edit.structure import end_of
from cesm_lsp.syntax.data import fields_of, merged_mappings
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.syntax.scalars import is_null
from cesm_lsp.syntax.tree import Node, Sequence, Span
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import column, indentation, line_end, line_start, newline_at, next_line, shifted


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
            yield Fix(title, remove_fields(document, mapping, [key]))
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
        yield Fix(title, [Edit(at, at, moved), *remove_fields(document, mapping, [second_key])])
        return
    header = line_start(text, document.start(second_key))
    body = next_line(text, header)
    at, newline = line_end(text, first_end), newline_at(text, header)
    shift = _dash_column(document, first_key) - _dash_column(document, second_key)
    moved = shifted(text[body : line_end(text, second_end)], shift)
    if comment := "".join(text[header : line_end(text, header)].partition("#")[1:]):
        moved = " " * _dash_column(document, first_key) + comment + newline + moved
    yield Fix(title, [Edit(at, at, newline + moved), Edit(header, next_line(text, second_end), "")])


def _dash_column(document: Document, key: Node) -> int:
    found = re.compile(r"[\r\n] *-").search(document.text, document.end(key))
    return indentation(document.text, found.end()) if found else 0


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
                fields.setdefault(name, f"{scalar_text(name)}: {inline(document, site)}")
    start = document.start(key)
    separator = ", " if mapping.flow else newline_at(document.text, start) + " " * column(document.text, start)
    edit = Edit(start, document.end(value), separator.join(fields.values()))
    yield Fix("Write the fields out", [edit] if fields else remove_fields(document, mapping, [key]))
