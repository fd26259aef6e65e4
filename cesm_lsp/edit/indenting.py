"""Fixes for well-formed YAML whose lines stand at the wrong depth."""

from __future__ import annotations

import re
from collections.abc import Iterator

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity, UnknownField, Value
from cesm_lsp.edit.fix import Fix
from cesm_lsp.edit.removal import dash_of, field_end
from cesm_lsp.edit.structure import end_of, layout_of
from cesm_lsp.syntax.tree import Mapping, Node, Sequence
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import column, indentation, line_end, line_start, margin_at, shifted

_NAME_ITEM = re.compile(r" *- +name:")


def _shift(text: str, start: int, end: int, by: int) -> Edit:
    start = line_start(text, start)
    return Edit(start, end, shifted(text[start:end], by))


def outdent_entity(entity: Entity, node: Node, dataset: Dataset) -> Iterator[Fix]:
    """For `- name:` on a node's first line, so deep that YAML takes it for part of the entity above."""
    document, text, site = dataset.document, dataset.document.text, entity.record.site
    start = document.start(node)
    if isinstance(site, Mapping) and not site.flow and _NAME_ITEM.match(text, line_start(text, start)):
        by = column(text, dash_of(document, site)) - indentation(text, start)
        if by < 0 and entity.collection:
            yield Fix("Line the dash up with the others", [_shift(text, start, end_of(document, site), by)])


def indent_under(value: Value, strays: list[UnknownField], dataset: Dataset) -> Iterator[Fix]:
    """The strays follow the value, with no other field between."""
    document, text, inner = dataset.document, dataset.document.text, value.record and value.record.mapping
    level = column(text, document.start(value.key))
    by = column(text, document.start(inner)) - level if inner else layout_of(dataset).step
    edits, end = [], field_end(document, value.key, value.site)
    for stray in strays:
        start = document.start(stray.key)
        between = text[line_end(text, end) : start]
        if (inner and inner.flow) or margin_at(text, start) != level or re.sub(r"#[^\r\n]*", "", between).strip():
            return
        end = field_end(document, stray.key, stray.value)
        edits.append(_shift(text, start, end, by))
    if value.site is value.node and column(text, start) == level:
        yield Fix(f"Indent {'it' if len(strays) == 1 else 'them'} under {value.field.name}", edits)


def name_as_field(entity: Entity, unknown: UnknownField, dataset: Dataset) -> Iterator[Fix]:
    """For `- west:` with its fields under it or after it."""
    document, text, key, inner = dataset.document, dataset.document.text, unknown.key, unknown.value
    mapping, start = entity.record.mapping, document.start(key)
    if mapping is None or mapping.flow or not text.startswith(":", document.end(key)):
        return
    edits = [Edit(start, document.end(key) + 1, f"name: {key.written}")]
    if isinstance(inner, Mapping) and not inner.flow:
        by = column(text, start) - column(text, document.start(inner))
        edits.append(_shift(text, document.start(inner), end_of(document, inner), by))
    if len(edits) > 1 or not inner.written:
        yield Fix(f"Change to name: {key.written[:60]}", edits)


def start_entity(key: Node, dataset: Dataset) -> Iterator[Fix]:
    """For a second `name` in one entity."""
    text, start = dataset.document.text, dataset.document.start(key)
    layout = layout_of(dataset)
    if column(text, start) == indentation(text, start) == layout.fields:
        dash = line_start(text, start) + layout.dash
        yield Fix("Start a new entity here", [Edit(dash, dash + 1, "-")])


def unlist(site: Node, dataset: Dataset) -> Iterator[Fix]:
    """For fields that are written as the only item of a list."""
    document, text = dataset.document, dataset.document.text
    if isinstance(site, Sequence) and len(site.items) == 1 and isinstance(item := site.items[0], Mapping):
        (start, end), (first, last) = document.range(site), document.range(item)
        if not site.flow:
            dash = dash_of(document, item)
            yield Fix("Delete the dash", [Edit(dash, dash + 1, " ")])
        elif item.flow and not (text[start + 1 : first] + text[last : end - 1]).strip():
            yield Fix("Delete the square brackets", [Edit(start, first, ""), Edit(last, end, "")])
