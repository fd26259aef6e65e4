"""Edits that take items out of a list, and entities out of a dataset. Comments outside of them stay."""

from __future__ import annotations

import re
from collections.abc import Collection

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.structure import end_of, remove_field
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Mapping, Node, Sequence
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import line_end, line_start, next_line, skip

_DASH = re.compile(r"[ \t]*(?=-\s)")
_TO_COMMA = re.compile(r"(?:\s|#[^\r\n]*+)*+(?=,)")
_COMMA = re.compile(r"[ \t]*,[ \t]*")


def outer_start(document: Document, node: Node) -> int:
    """Where a node starts, with its anchor and tag."""
    tree = document.tree_of(node.source)
    return min(map(document.start, [node, *(mark for mark in (*tree.anchors, *tree.tags) if mark.node is node)]))


def dash_of(document: Document, item: Node) -> int:
    """The offset of the dash before an item of a block list."""
    start = line_start(document.text, outer_start(document, item))
    while not (found := _DASH.match(document.text, start)) and start:
        start = line_start(document.text, start - 1 - document.text.endswith("\r\n", 0, start))
    return found.end() if found else start


def follows_blank_line(text: str, offset: int) -> bool:
    start = line_start(text, offset)
    return start > 0 and not text[line_start(text, start - 1 - text.endswith("\r\n", 0, start)) : start].strip()


def _runs(indexes: Collection[int]) -> list[tuple[int, int]]:
    """The first and last of each stretch of consecutive indexes."""
    firsts = sorted(index for index in indexes if index - 1 not in indexes)
    return list(zip(firsts, sorted(index for index in indexes if index + 1 not in indexes), strict=True))


def _remove_lines(document: Document, items: list[Node], index: int, is_first: bool) -> Edit:
    text = document.text
    start, end = line_start(text, dash_of(document, items[index])), next_line(text, end_of(document, items[index]))
    # Items that stand apart lose one of the two blank lines around them.
    if not text[end : line_end(text, end)].strip() and (is_first or follows_blank_line(text, start)):
        end = next_line(text, end)
    return Edit(start, end, "")


def _remove_in_flow(document: Document, items: list[Node], first: int, last: int) -> list[Edit]:
    text = document.text
    start, end = outer_start(document, items[first]), document.end(items[last])
    comma = skip(_TO_COMMA, text, end)
    edits = []
    if text.startswith(",", comma):
        end = skip(_COMMA, text, comma)
    elif first:
        before = skip(_TO_COMMA, text, document.end(items[first - 1]))
        if not text[before + 1 : start].strip():
            return [Edit(before, end, "")]
        edits.append(Edit(before, before + 1, ""))
    if not text[line_start(text, start) : start].strip() and not text[end : line_end(text, end)].strip():
        start, end = line_start(text, start), next_line(text, end)
    return [*edits, Edit(start, end, "")]


def remove_items(document: Document, sequence: Sequence, indexes: set[int]) -> list[Edit]:
    """`indexes` count the elements of the list."""
    items = list(sequence.elements())
    if sequence.flow:
        return [edit for run in _runs(indexes) for edit in _remove_in_flow(document, items, *run)]
    kept = min(set(range(len(items))) - indexes, default=0)
    return [_remove_lines(document, items, index, index < kept) for index in sorted(indexes)]


def remove_entities(dataset: Dataset, entities: Collection[Entity]) -> list[Edit]:
    """A collection that is left empty goes too. References to the entities, and aliases of their values, stay.

    An entity that is itself reached through an alias of its whole collection is removed where it is written.
    """
    document, root, doomed = dataset.document, dataset.root.record.mapping, set(entities)
    edits: list[Edit] = []
    for section in dataset.sections:
        indexes = {index for index, entity in enumerate(section.entities) if entity in doomed}
        node = document.resolve(section.site)
        if root and indexes and len(indexes) == len(section.entities) and not root.flow:
            edits.append(remove_field(document, root, section.key, section.site))
        elif isinstance(node, Sequence) and indexes:
            edits += remove_items(document, node, indexes)
        elif isinstance(node, Mapping):
            keys = {section.entities[index].name_site for index in indexes}
            edits += [remove_field(document, node, key, site) for key, site in node.pairs if key in keys]
    return edits
