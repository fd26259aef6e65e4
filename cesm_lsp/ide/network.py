"""A dataset as a graph: nodes and units, joined by ports and links."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.ide.capacity import Capacity, capacity_of
from cesm_lsp.ide.cursor import Range, range_of
from cesm_lsp.ide.describe import facts_of
from cesm_lsp.ide.outline import entity_item, family_of
from cesm_lsp.rules.base import Severity
from cesm_lsp.rules.checker import Result
from cesm_lsp.rules.system.connections import NO_SUPPLY
from cesm_lsp.system.shortfall import Shortfall


@dataclass
class Element:
    id: str
    name: str
    collection: str
    kind: str
    range: Range
    selection: Range
    results: list[Result]
    errors: int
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
    total_capacity: float | None = None
    """For a unit: that of its largest output or, where no output has one, of its largest input."""
    fuel: str | None = None
    """For a unit: the first commodity that it takes in."""
    short: bool = False
    """It is among nodes that need more than can reach them."""


@dataclass
class Edge:
    element: Element
    type: str
    """`port` or `link`."""
    source: str
    target: str
    capacity: float | None
    """Of one link or unit."""
    total_capacity: float | None
    size: Capacity
    limiting: bool = False
    """It is a link into short nodes."""


def plain_fields(part: Vertex | Edge) -> dict[str, object]:
    return {key: value for key, value in vars(part).items() if key not in ("element", "size")}


def _key(entity: Entity) -> str:
    return f"{entity.collection}:{entity.name}"


def identifiers(dataset: Dataset) -> dict[Entity, str]:
    """They outlast edits to anything but the name."""
    seen: Counter[str] = Counter()
    ids = {}
    for entity in dataset.entities:
        key = _key(entity)
        seen[key] += 1
        ids[entity] = key if seen[key] == 1 else f"{seen[key]}:{key}"
    return ids


def shortfalls_by_id(results: list[Result]) -> dict[str, tuple[Result, Shortfall]]:
    """For each short node and limiting link. By name, since a finding may be from the version before."""
    found = {}
    for result in results:
        if isinstance(shortfall := result.finding.subject, Shortfall):
            links = (limit.entity for limit in shortfall.limits if limit.port is None)
            for entity in (*(node.entity for node in shortfall.nodes), *links):
                found[_key(entity)] = result, shortfall
    return found


def series_of(dataset: Dataset, entity: Entity) -> list[tuple[str, Entity, Value]]:
    """Each series with its label and the entity that holds it. A unit's include those on its ports."""
    holders = {entity: ""}
    for port, reference in dataset.uses(entity) if entity.is_a("Unit") else ():
        if port.is_a("Port"):
            way, other = ("from", "source") if reference.field.name == "sink" else ("to", "sink")
            holders[port] = f" ({way} {port.record.text(other)})"
    return [
        ((name if value is top else f"{name} ({value.field.name})") + whose, holder, value)
        for holder, whose in holders.items()
        for name, top in holder.record.fields.items()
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
        self._results = results
        self._starts = [result.start for result in results]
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
                    each, size = _finite(entity, "capacity"), capacity_of(dataset, entity)
                    self.edges.append(Edge(self._element(entity), kind, source, target, each, size.total, size))
        self.vertices = list(self._vertices.values())
        self._describe_units()
        self._shortfalls = shortfalls_by_id(results)
        for vertex in self.vertices:
            is_cut_off = any(result.finding.rule is NO_SUPPLY for result in vertex.element.results)
            vertex.short = is_cut_off or vertex.element.id in self._shortfalls
        for edge in self.edges:
            edge.limiting = edge.element.id in self._shortfalls

    def results_about(self, key: str) -> list[Result]:
        """In the order of the text. A unit's include those on its ports, and any entity's its shortfall."""
        parts: list[Vertex | Edge] = [*self.vertices, *self.edges]
        about = [part for part in parts if part.element.id == key]
        if key in self._vertices and self._vertices[key].shape == "unit":
            about += [edge for edge in self.edges if key in (edge.source, edge.target)]
        results = {result for part in about for result in part.element.results}
        if key in self._shortfalls:
            results.add(self._shortfalls[key][0])
        return [result for result in self._results if result in results]

    def _describe_units(self) -> None:
        inputs: defaultdict[str, list[float]] = defaultdict(list)
        outputs: defaultdict[str, list[float]] = defaultdict(list)
        for edge in self.edges:
            source, target = self._vertices[edge.source], self._vertices[edge.target]
            if source.shape == "commodity" and target.shape == "unit":
                target.fuel = target.fuel or source.element.name
            if edge.type == "port" and edge.total_capacity is not None:
                outputs[edge.source].append(edge.total_capacity)
                inputs[edge.target].append(edge.total_capacity)
        for key, vertex in self._vertices.items():
            if vertex.shape == "unit":
                vertex.total_capacity = max(outputs[key] or inputs[key], default=None)

    def _results_in(self, place: Range) -> list[Result]:
        return self._results[bisect_left(self._starts, place.start) : bisect_right(self._starts, place.end)]

    def _element(self, entity: Entity) -> Element:
        item = entity_item(self._dataset, entity)
        results = self._results_in(item.range)
        return Element(
            self._ids[entity],
            entity.name,
            entity.collection,
            entity.label,
            item.range,
            item.selection,
            results,
            sum(result.severity is Severity.ERROR for result in results),
            entity.record.text("description") or None,
            facts_of(self._dataset, entity) if self._with_facts else [],
            [label for label, _, _ in series_of(self._dataset, entity)],
        )

    def _end(self, reference: Value) -> str:
        for entity in self._dataset.resolve(reference) or self._dataset.named(reference.text):
            if self._ids[entity] in self._vertices:
                return self._ids[entity]
        key, place = f":{reference.text}", range_of(self._dataset, reference.site)
        errors = int("partial" not in self._dataset.verbs)
        undefined = Vertex(Element(key, reference.text, "", "undefined", place, place, [], errors), "missing")
        self._vertices.setdefault(key, undefined).element.results += self._results_in(place)
        return key
