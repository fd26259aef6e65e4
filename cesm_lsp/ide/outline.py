"""The structure of a dataset: symbols, folds and selection ranges."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.sections import Section
from cesm_lsp.dataset.values import Entity
from cesm_lsp.ide.cursor import Range, extent, nodes_at, range_of, written_values
from cesm_lsp.syntax.tree import Mapping, Run, Sequence
from cesm_lsp.text.wording import counted, printable

_FAMILIES = (
    "Balance",
    "Storage",
    "Commodity",
    "Unit",
    "Port",
    "Link",
    "Group",
    "Period",
    "Solve_pattern",
    "Constraint",
)


class Item(NamedTuple):
    name: str
    detail: str
    family: str
    """A class of the model for an entity, `collection` or `field`."""
    range: Range
    selection: Range
    children: tuple[Item, ...] = ()


def family_of(entity: Entity) -> str:
    return next((name for name in entity.record.cls.ancestors if name in _FAMILIES), "Entity")


def entity_item(dataset: Dataset, entity: Entity) -> Item:
    whole, name = range_of(dataset, entity.record.site), range_of(dataset, entity.spot)
    inside = whole.start <= name.start and name.end <= whole.end
    label = printable(entity.name).strip() or f"({entity.label} without a name)"
    return Item(label, entity.label, family_of(entity), whole, name if inside else whole)


def _section_range(dataset: Dataset, section: Section) -> Range:
    start, end = range_of(dataset, section.key)
    ends = [dataset.document.end(entity.record.site) for entity in section.entities[-1:]]
    return Range(start, max(end, extent(dataset, section.site).end, *ends))


def outline(dataset: Dataset) -> list[Item]:
    items = []
    for name, value in dataset.root.record.fields.items():
        key = range_of(dataset, value.key)
        is_timeline = dataset.timeline and value.node is dataset.timeline.sequence
        detail = counted(dataset.timeline.count, "step") if dataset.timeline and is_timeline else value.text[:60]
        whole = Range(key.start, max(key.end, extent(dataset, value.site).end))
        items.append(Item(name, printable(detail), "field", whole, key))
    for section in dataset.sections:
        whole = _section_range(dataset, section)
        members = (entity_item(dataset, entity) for entity in section.entities)
        children = tuple(member for member in members if member.range.start >= whole.start)
        detail = f"{len(section.entities):,}"
        items.append(Item(section.collection, detail, "collection", whole, range_of(dataset, section.key), children))
    return sorted(items, key=lambda item: item.range)


def matches(query: str, name: str) -> bool:
    """Whether the query's characters come in the name in order, whatever their case."""
    rest = iter(name.casefold())
    return all(char in rest for char in query.casefold())


def folds(dataset: Dataset) -> Iterator[Range]:
    """Candidates: those that fit on one line fold nothing."""
    yield from (_section_range(dataset, section) for section in dataset.sections)
    for entity in (dataset.root, *dataset.entities):
        if entity is not dataset.root:
            yield range_of(dataset, entity.record.site)
        if any(isinstance(value.site, Mapping | Sequence) for value in entity.record.fields.values()):
            for value in written_values(dataset, entity):
                if isinstance(value.site, Mapping | Sequence):
                    first = value.site if value.is_element else value.key
                    yield Range(dataset.document.start(first), dataset.document.end(value.site))


def selection_ranges(dataset: Dataset, offset: int) -> list[Range]:
    """Outermost first, each inside the one before."""
    document = dataset.document
    ranges = [Range(0, len(document.text))]
    ranges += [_section_range(dataset, section) for section in dataset.sections]
    for node in nodes_at(dataset, offset):
        base = document.offsets[node.source]
        if not isinstance(node, Run):
            ranges.append(range_of(dataset, node))
        elif found := node.scalar_at(offset - base):
            ranges.append(range_of(dataset, found[1]))
        if isinstance(node, Mapping):
            ranges += [Range(base + key.start, base + value.end) for key, value in node.pairs]
    nested: list[Range] = []
    for each in ranges:
        outer = nested[-1] if nested else None
        is_inside = outer is None or (each != outer and outer.start <= each.start and each.end <= outer.end)
        if is_inside and each.start <= offset <= each.end:
            nested.append(each)
    return nested
