"""A line on which a new entity or section can be asked for, however it is indented."""

from __future__ import annotations

import re
from bisect import bisect_left
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.loader import load
from cesm_lsp.dataset.sections import Section
from cesm_lsp.dataset.values import Entity, State
from cesm_lsp.edit.removal import dash_of
from cesm_lsp.edit.structure import Layout, end_of, layout_of
from cesm_lsp.ide.cursor import Range, nodes_at
from cesm_lsp.syntax.pieces import Role
from cesm_lsp.syntax.tree import Mapping, Node, Run, Scalar, Sequence
from cesm_lsp.text.lines import column, line_end, line_start, newline_at, next_line

_BEFORE = re.compile(r"( *)(- +|-$|)((?:[^\W\d][\w -]{0,60})?)")
_AFTER = re.compile(r"(\w*) *")
_LONGEST_LINE = 200


class Spot(NamedTuple):
    dataset: Dataset
    """With the line blanked out, so that what is typed upsets nothing. Offsets are the same."""
    word: Range
    typed: str
    lead: str
    """The line up to the word."""
    line: Range
    """With its line break, which the text of `dataset` has even where the file ends without one."""
    size: int
    """Of the file."""
    layout: Layout
    section: Section | None
    """The collection that the line is in, or follows."""
    entity_place: int
    """Where that collection's next entity can start: on this line, or after the entity that it is in."""
    section_place: int
    """Likewise for a new collection."""
    is_in_value: bool
    """Whether the line more likely goes on with a field's value."""

    @property
    def indent(self) -> int:
        return len(self.lead) - len(self.lead.lstrip(" "))

    @property
    def has_dash(self) -> bool:
        return "-" in self.lead


def _is_inside_text_or_brackets(dataset: Dataset, offset: int) -> bool:
    nodes = nodes_at(dataset, offset)
    is_text = bool(nodes) and (isinstance(nodes[-1], Run) or (isinstance(nodes[-1], Scalar) and bool(nodes[-1].style)))
    return is_text or any(isinstance(node, Mapping | Sequence) and node.flow for node in nodes)


def _is_item_of_field(dataset: Dataset, entity: Entity, offset: int, indent: int) -> bool:
    """Whether a dash at this indentation belongs to the list that the field above has, or is about to get."""
    document = dataset.document
    above = [value for value in entity.record.fields.values() if document.start(value.key) < offset]
    for value in max(above, key=lambda value: document.start(value.key)).walk() if above else ():
        site = value.site
        if isinstance(site, Sequence) and not site.flow:
            if column(document.text, dash_of(document, site.items[0])) == indent:
                return True
        elif value.state is State.BLANK and any(shape.many for shape in value.field.shapes):
            return indent >= column(document.text, document.start(value.key))
    return False


def spot_at(dataset: Dataset, offset: int) -> Spot | None:
    text = dataset.document.text
    start, end = line_start(text, offset), line_end(text, offset)
    before = _BEFORE.fullmatch(text, start, offset) if end - start < _LONGEST_LINE else None
    after = _AFTER.fullmatch(text, offset, end) if before else None
    if not before or not after or _is_inside_text_or_brackets(dataset, offset):
        return None
    last_break = "" if end < len(text) and text.endswith(("\n", "\r")) else newline_at(text)
    blanked = load(text[:start] + " " * (end - start) + text[end:] + last_break, dataset.model, dataset)
    document, root = blanked.document, blanked.root.record.mapping
    if (
        root is None
        or root.flow
        or any(piece.role is Role.WHOLE and piece.tree.problem for piece in document.pieces[:2])
    ):
        return None
    if document.pieces[document.piece_index(start)].role is Role.TRAILER:
        return None

    def place_after(node: Node) -> int:
        return max(next_line(document.text, end_of(document, node)), start)

    key, site = next(((key, site) for key, site in reversed(root.pairs) if document.start(key) < start), (None, None))
    section = next((each for each in blanked.sections if each.key is key), None)
    entities = section.entities if section else []
    index = bisect_left(entities, start, key=blanked.position)
    entity = entities[index - 1] if index else None
    layout, indent = layout_of(blanked, section), len(before[1])
    entity_place = place_after(entity.record.site) if entity else start
    section_place = place_after(site) if site else start
    if section is None:
        is_open = (isinstance(site, Sequence) and not site.flow) or (isinstance(site, Scalar) and site.is_blank)
        is_in_value = section_place > start or (is_open and (indent > layout.root or bool(before[2])))
    elif before[2]:
        is_in_value = entity is not None and _is_item_of_field(blanked, entity, start, indent)
    else:
        is_in_value = entity is not None and indent > (layout.dash if entity_place > start else layout.fields)
    word, line = Range(before.start(3), after.end(1)), Range(start, next_line(document.text, start))
    lead = before[1] + before[2]
    return Spot(
        blanked, word, before[3], lead, line, len(text), layout, section, entity_place, section_place, is_in_value
    )
