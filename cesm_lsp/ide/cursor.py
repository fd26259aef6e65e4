"""What is at an offset."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.structure import end_of
from cesm_lsp.syntax.tree import Node, Span, path_to


class Range(NamedTuple):
    start: int
    end: int


class Symbol(NamedTuple):
    """A name or a reference, and what it stands for."""

    site: Node
    entities: list[Entity]


def range_of(dataset: Dataset, span: Span) -> Range:
    return Range(*dataset.document.range(span))


def extent(dataset: Dataset, node: Node) -> Range:
    return Range(dataset.document.start(node), end_of(dataset.document, node))


def touches(dataset: Dataset, span: Span, offset: int) -> bool:
    start, end = dataset.document.range(span)
    return start <= offset <= end


def entities_between(dataset: Dataset, start: int, end: int) -> list[Entity]:
    def position(entity: Entity) -> int:
        return dataset.document.start(entity.record.site)

    first = max(bisect_left(dataset.entities, start, key=position) - 1, 0)
    found = dataset.entities[first : bisect_right(dataset.entities, end, key=position)]
    return [entity for entity in found if dataset.document.end(entity.record.site) >= start]


def entity_at(dataset: Dataset, offset: int) -> Entity:
    """The dataset's own fields, where there is no other."""
    return (entities_between(dataset, offset, offset) or [dataset.root])[-1]


def written_values(dataset: Dataset, entity: Entity) -> Iterator[Value]:
    """The values whose text is in the entity itself and not behind an alias, outermost first."""
    start, end = extent(dataset, entity.record.site)
    values = dict.fromkeys(inner for value in entity.record.fields.values() for inner in value.walk())
    for value in values | dict.fromkeys(entity.values):
        if start <= dataset.document.start(value.site) <= end:
            yield value


def value_at(dataset: Dataset, entity: Entity, offset: int) -> Value | None:
    """The innermost value at the offset, or the one whose key is there."""
    found = None
    for value in written_values(dataset, entity):
        if touches(dataset, value.site, offset) or (not value.is_element and touches(dataset, value.key, offset)):
            found = value
    return found


def nodes_at(dataset: Dataset, offset: int) -> list[Node]:
    """Within the piece at the offset, outermost first."""
    document = dataset.document
    index = document.piece_index(offset)
    root = document.pieces[index].tree.root
    return path_to(root, offset - document.starts[index]) if root else []


def symbol_at(dataset: Dataset, offset: int) -> Symbol | None:
    entity = entity_at(dataset, offset)
    if entity.name_site and touches(dataset, entity.name_site, offset):
        return Symbol(entity.name_site, [entity])
    for reference in entity.references:
        if touches(dataset, reference.site, offset):
            return Symbol(reference.site, dataset.meant(entity, reference))
    return None
