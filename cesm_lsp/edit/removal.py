"""Edits that take items out of a list, fields out of a mapping, and entities out of a dataset."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.sections import Section
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.structure import end_of, remove_field
from cesm_lsp.syntax.builder import COLON
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Mapping, Node, Run, Sequence
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import indentation, line_above, line_end, line_start, next_line, skip

Extent = Callable[[int], tuple[int, int]]
"""From the index of an item or a field to where it starts and ends."""

_DASH = re.compile(r"[ \t]*(?=-\s)")
_TO_COMMA = re.compile(r"(?:\s|#[^\r\n]*+)*+(?=,)")
_COMMA = re.compile(r"[ \t]*,[ \t]*")
_IGNORE = re.compile(r" *# ?cesm: ?ignore\[")
_SPACE = re.compile(r"\s*")


def outer_start(document: Document, node: Node) -> int:
    """Where a node starts, with its anchor and tag."""
    tree = document.tree_of(node.source)
    return min(map(document.start, [node, *(mark for mark in (*tree.anchors, *tree.tags) if mark.node is node)]))


def dash_of(document: Document, item: Node) -> int:
    """The offset of the dash before an item of a block list."""
    start = line_start(document.text, outer_start(document, item))
    while not (found := _DASH.match(document.text, start)) and start:
        start = line_above(document.text, start)
    return found.end() if found else start


def first_line(document: Document, item: Node) -> int:
    """The start of a block item's lines, with the `ignore` comments that speak of it."""
    text = document.text
    start = line_start(text, dash_of(document, item))
    while start and _IGNORE.match(text, line_above(text, start)):
        start = line_above(text, start)
    return start


def follows_blank_line(text: str, offset: int) -> bool:
    start = line_start(text, offset)
    return start > 0 and not text[line_above(text, start) : start].strip()


def field_end(document: Document, key: Node, value: Node) -> int:
    return max(end_of(document, value), skip(COLON, document.text, document.end(key)))


def _runs(indexes: Collection[int]) -> list[tuple[int, int]]:
    """The first and last of each stretch of consecutive indexes."""
    firsts = sorted(index for index in indexes if index - 1 not in indexes)
    return list(zip(firsts, sorted(index for index in indexes if index + 1 not in indexes), strict=True))


def _with_blank_line(text: str, start: int, end: int, is_first: bool = False) -> Edit:
    """Lines that stand apart lose one of the two blank lines around them."""
    if not text[end : line_end(text, end)].strip() and (is_first or follows_blank_line(text, start)):
        end = next_line(text, end)
    return Edit(start, end, "")


def _remove_lines(document: Document, item: Node, is_first: bool) -> Edit:
    end = next_line(document.text, end_of(document, item))
    return _with_blank_line(document.text, first_line(document, item), end, is_first)


def _remove_in_flow(text: str, extent: Extent, first: int, last: int) -> list[Edit]:
    start, end = extent(first)[0], extent(last)[1]
    comma, before = skip(_TO_COMMA, text, end), skip(_TO_COMMA, text, extent(first - 1)[1]) if first else start
    is_last = not text.startswith(",", comma)
    after = end if is_last else skip(_COMMA, text, comma)
    if first and not text[before + 1 : start].strip() and (is_last or not text.startswith("#", after)):
        return [Edit(before, end, "")]
    edits, end = [Edit(before, before + 1, "")] if first and is_last else [], after
    if text[end : end + 1] in "\r\n" and not text[line_start(text, start) : start].strip():
        start, end = line_start(text, start), next_line(text, end)
    return [*edits, Edit(start, end, "")]


def remove_items(document: Document, sequence: Sequence, indexes: set[int]) -> list[Edit]:
    """`indexes` count the elements of the list. Comments outside of them stay."""
    items = list(sequence.elements()) if Run in map(type, sequence.items) else sequence.items

    def extent(index: int) -> tuple[int, int]:
        return outer_start(document, items[index]), document.end(items[index])

    if sequence.flow:
        return [edit for run in _runs(indexes) for edit in _remove_in_flow(document.text, extent, *run)]
    kept = next((index for index in range(len(items)) if index not in indexes), 0)
    return [_remove_lines(document, items[index], index < kept) for index in sorted(indexes)]


def remove_fields(document: Document, mapping: Mapping, keys: Collection[Node]) -> list[Edit]:
    """A comment at the end of a field stays."""
    text, pairs = document.text, mapping.pairs
    indexes = {index for index, (key, _) in enumerate(pairs) if key in keys}

    def extent(index: int) -> tuple[int, int]:
        return outer_start(document, pairs[index][0]), field_end(document, *pairs[index])

    edits: list[Edit] = []
    for first, last in _runs(indexes):
        start, end = extent(first)[0], extent(last)[1]
        if mapping.flow:
            edits += _remove_in_flow(text, extent, first, last)
        elif text[line_start(text, start) : start].strip() and last + 1 < len(pairs):
            # The next field, or a comment, moves up to the dash.
            edits.append(Edit(start, skip(_SPACE, text, end), ""))
        else:
            edits += (remove_field(document, mapping, *pair) for pair in pairs[first : last + 1])
    return edits


def outermost(edits: Iterable[Edit]) -> list[Edit]:
    """In order, without those that lie within another, and with removals that meet as one."""
    kept: list[Edit] = []
    for edit in sorted(edits, key=lambda edit: (edit.start, edit.start < edit.end, -edit.end)):
        if kept and edit.start <= kept[-1].end and not edit.text and not kept[-1].text:
            kept[-1] = kept[-1]._replace(end=max(edit.end, kept[-1].end))
        elif not kept or edit.start >= kept[-1].end:
            kept.append(edit)
    return kept


def _remove_section(document: Document, section: Section) -> Edit:
    """Its key alone, if its items have lines of their own, so that the comments between them stay."""
    text, start = document.text, document.start(section.key)
    rest = text[skip(COLON, text, document.end(section.key)) : line_end(text, start)].lstrip()
    if rest.startswith("#"):
        return Edit(start, line_end(text, start) - len(rest), "")
    return Edit(start - indentation(text, start), next_line(text, start), "")


def _ending_as_before(text: str, removal: Edit) -> Edit:
    """The file gains no blank line or line break at its end."""
    start, end, _ = removal
    if end < len(text) or not start or start > line_start(text, start):
        return removal
    start = line_above(text, start) if follows_blank_line(text, start) else start
    is_open = start and not text.endswith(("\r", "\n"))
    return Edit(start - 1 - text.endswith("\r\n", 0, start) if is_open else start, end, "")


def remove_entities(dataset: Dataset, entities: Collection[Entity]) -> list[Edit]:
    """A collection that is left empty goes too. References to the entities, and aliases of their values, stay.

    An entity that is itself reached through an alias of its whole collection is removed where it is written.
    """
    document, root = dataset.document, dataset.root.record.mapping
    sites, collections = {each.record.site for each in entities}, {each.collection for each in entities}
    edits: list[Edit] = []
    emptied = []
    for section in (each for each in dataset.sections if each.collection in collections):
        node = document.resolve(section.site)
        is_emptied = section.entities and all(each.record.site in sites for each in section.entities)
        has_lines = isinstance(section.site, Sequence) and not section.site.flow
        if is_emptied and not has_lines:
            emptied.append(section.key)
        elif isinstance(node, Sequence):
            lines = remove_items(document, node, {index for index, item in enumerate(node.items) if item in sites})
            if is_emptied:
                *lines, last = outermost([_remove_section(document, section), *lines])
                lines.append(_with_blank_line(document.text, last.start, last.end))
            edits += lines
        elif isinstance(node, Mapping):
            keys = {each.name_site for each in section.entities if each.name_site and each.record.site in sites}
            edits += remove_fields(document, node, keys)
    edits = outermost(edits + (remove_fields(document, root, emptied) if root and emptied else []))
    return edits[:-1] + [_ending_as_before(document.text, last) for last in edits[-1:]]
