"""A dataset as a graph: nodes and units, joined by ports and links."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from dataclasses import dataclass, field

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.ide.cursor import Range, range_of
from cesm_lsp.ide.describe import facts_of
from cesm_lsp.ide.outline import entity_item, family_of
from cesm_lsp.rules.base import Severity
from cesm_lsp.rules.checker import Result


@dataclass
class Element:
    id: str
    name: str
    collection: str
    kind: str
    range: Range
    selection: Range
    errors: int = 0
    description: str | None = None
    facts: list[tuple[str, str]] = field(default_factory=list)
    series: list[str] = field(default_factory=list)


@dataclass
class Vertex:
    element: Element
    shape: str
    """`balance`, `storage`, `commodity`, `unit`, or `missing` for a name that nothing defines."""
    latitude: float | None = None
    longitude: float | None = None


@dataclass
class Edge:
    element: Element
    type: str
    """`port` or `link`."""
    source: str
    target: str
    capacity: float | None


def identifiers(dataset: Dataset) -> dict[Entity, str]:
    """They outlast edits to anything but the name."""
    seen: Counter[str] = Counter()
    ids = {}
    for entity in dataset.entities:
        key = f"{entity.collection}:{entity.name}"
        seen[key] += 1
        ids[entity] = key if seen[key] == 1 else f"{seen[key]}:{key}"
    return ids


def series_of(entity: Entity) -> list[tuple[str, Value]]:
    return [
        (name if value is top else f"{name} ({value.field.name})", value)
        for name, top in entity.record.fields.items()
        for value in top.walk()
        if value.is_series
    ]


def _finite(entity: Entity, name: str) -> float | None:
    number = entity.record.number(name)
    return number if number is not None and math.isfinite(number) else None


class Network:
    def __init__(self, dataset: Dataset, results: list[Result], with_facts: bool = True) -> None:
        self._dataset = dataset
        self._with_facts = with_facts
        self._ids = identifiers(dataset)
        self._errors = [result.start for result in results if result.severity is Severity.ERROR]
        self._vertices: dict[str, Vertex] = {}
        self.edges: list[Edge] = []
        for entity in dataset.entities:
            if entity.is_a("Node") or entity.is_a("Unit"):
                shape = family_of(entity).lower().replace("entity", "balance")
                place = _finite(entity, "latitude"), _finite(entity, "longitude")
                self._vertices[self._ids[entity]] = Vertex(self._element(entity), shape, *place)
        for entity in dataset.entities:
            if entity.is_a("Port") or entity.is_a("Link"):
                ends = [entity.record.fields.get(part) for part in entity.record.cls.name_parts]
                if len(ends) == 2 and all(end and end.targets for end in ends):
                    source, target = (self._end(end) for end in ends if end)
                    kind = family_of(entity).lower()
                    self.edges.append(Edge(self._element(entity), kind, source, target, _finite(entity, "capacity")))
        self.vertices = list(self._vertices.values())

    def _element(self, entity: Entity) -> Element:
        item = entity_item(self._dataset, entity)
        return Element(
            self._ids[entity],
            entity.name,
            entity.collection,
            entity.label,
            item.range,
            item.selection,
            bisect_right(self._errors, item.range.end) - bisect_left(self._errors, item.range.start),
            entity.record.text("description") or None,
            facts_of(self._dataset, entity) if self._with_facts else [],
            [label for label, _ in series_of(entity)],
        )

    def _end(self, reference: Value) -> str:
        for entity in self._dataset.resolve(reference) or self._dataset.named(reference.text):
            if self._ids[entity] in self._vertices:
                return self._ids[entity]
        key, place = f":{reference.text}", range_of(self._dataset, reference.site)
        errors = int("partial" not in self._dataset.verbs)
        self._vertices.setdefault(
            key, Vertex(Element(key, reference.text, "", "undefined", place, place, errors), "missing")
        )
        return key
