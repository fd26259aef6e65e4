"""Reads a dataset for what it says. What does not fit the model is read as plain YAML, so that nothing is missed."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Container
from dataclasses import replace
from datetime import UTC, datetime

from cesm_lsp.compare.content import Content, Fields, Items, Single
from cesm_lsp.compare.series import Series
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.numbers import Numbers
from cesm_lsp.dataset.times import parse_duration, parse_timestamp
from cesm_lsp.dataset.values import Entity, Record, Value
from cesm_lsp.schema.model import Kind
from cesm_lsp.syntax.data import DataBuilder, fields_of
from cesm_lsp.syntax.runs import MIN_RUN
from cesm_lsp.syntax.scalars import is_merge_key, is_unreadable, read_number
from cesm_lsp.syntax.tree import Mapping, Node, Scalar, Sequence

Naming = Callable[[Entity, Value], str]
"""Gives the name by which a reference is compared."""

_ORDERED_NAMES = ("solve_order",)
_EXACT = 2**53
"""From here on, a float cannot hold every whole number."""


def as_written(user: Entity, reference: Value) -> str:
    return reference.text


def instant(moment: datetime) -> datetime:
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def _number(node: Node, number: float, unit: str = "") -> Single:
    if not math.isfinite(number):
        return Single(node, (float, str(number)), node.written)
    if abs(number) >= _EXACT and node.written.removeprefix("-").isdecimal():
        number = int(node.written)
    elif abs(number) < _EXACT and number.is_integer():
        number = int(number)
    return Single(node, number, number, unit)


def _is_ordered(value: Value) -> bool:
    """CESM's own lists of names are sets, but for the order of solves."""
    is_of_names = value.shape is not None and value.shape.kind in (Kind.REFERENCE, Kind.TEXT)
    return not is_of_names or value.field.added or value.field.name in _ORDERED_NAMES


class Meaning:
    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        self._document = dataset.document
        self._plain: dict[Node, Content | None] = {}

    def of_root(self, naming: Naming = as_written) -> dict[str, Content]:
        """All but the entities and the steps of the timeline."""
        dataset = self.dataset
        read = {each.key for each in dataset.sections if each.entities}
        if dataset.timeline and (timeline := dataset.root.record.get("timeline")):
            read.add(timeline.key)
        if dataset.root.record.mapping is None:
            return self.of(dataset.root, naming)
        fields = self._fields(dataset.root, dataset.root.record, naming, read)
        seen: set[str] = set()
        for section in dataset.sections:
            if (key := self._text(section.key)) != section.collection:
                fields[key] = Single(section.key, section.collection, f"a section that is read as {section.collection}")
            elif key in seen:
                fields[f"{key} (again)"] = Single(section.key, key, "a section that most readers take for the only one")
            seen.add(key)
        return fields

    def of(self, entity: Entity, naming: Naming = as_written) -> dict[str, Content]:
        """Its fields, without its name."""
        record = entity.record
        if record.mapping is None and not record.fields:
            content = self.plain(record.site)
            return {"contents": content} if content else {}
        fields = self._fields(entity, record, naming)
        if entity.name and record.text("name") == entity.name:
            fields.pop("name", None)
        return fields

    def _text(self, node: Node) -> str:
        node = self._document.resolve(node)
        return node.value if isinstance(node, Scalar) else node.written

    def _fields(
        self, entity: Entity, record: Record, naming: Naming, read: Collection[Node] = ()
    ) -> dict[str, Content]:
        bound = {name: value for name, value in record.fields.items() if value.key not in read}
        found = {name: self._value(entity, value, naming) for name, value in bound.items()}
        mapping = record.mapping
        if mapping and (record.merges or len(mapping.pairs) != len(record.fields)):
            self._add_plain(found, mapping, {*read, *(value.key for value in bound.values())})
        return {name: content for name, content in found.items() if content}

    def _add_plain(self, found: dict[str, Content | None], mapping: Mapping, read: Container[Node] = ()) -> None:
        """A repeated key is kept, because readers differ on which one counts."""
        for key, site in mapping.pairs:
            if key not in read and not is_merge_key(key):
                name = self._text(key)
                while name in found:
                    name += " (again)"
                found[name] = self.plain(site)
        for name, (key, site) in fields_of(self._document, mapping).items():
            if name not in found and key not in read:
                found[name] = self.plain(site)

    def _value(self, entity: Entity, value: Value, naming: Naming) -> Content | None:
        node, kind = value.node, value.kind
        if value.is_absent:
            return None
        if value.number:
            return _number(node, value.number.value, self._unit(entity, value))
        if value.record:
            fields = self._fields(entity, value.record, naming)
            return (_keyed(value.record, fields) or Fields(node, fields)) if fields else None
        if value.numbers:
            return self._numbers(value, value.numbers, self._unit(entity, value))
        if value.items:
            items = [self._value(entity, each, naming) or Single(each.node, None) for each in value.items]
            if value.shape and value.shape.key and (by_key := _by_key(items, value.shape.key)):
                return Fields(node, by_key)
            return Items(node, items, _is_ordered(value))
        if kind is None or kind in (Kind.ANY, Kind.BOOLEAN, Kind.YEAR):
            return self.plain(node)
        text = value.text
        if kind is Kind.TIMESTAMP and (moment := parse_timestamp(text)):
            timeline = self.dataset.timeline
            return Single(node, instant(timeline.comparable(moment) if timeline else moment), text)
        if kind is Kind.DURATION:
            return Single(node, parse_duration(text) or text, text)
        return Single(node, naming(entity, value) if kind is Kind.REFERENCE else text, text)

    def _unit(self, entity: Entity, value: Value) -> str:
        if value.field.name == "flow_profile" and entity.record.text("flow_scaling_method") == "use_profile_directly":
            return "MW"
        return self.dataset.unit(value.measure)

    def _numbers(self, value: Value, numbers: Numbers, unit: str) -> Content | None:
        if value.is_series and numbers.count:
            return Series(self._document, numbers, unit)
        if value.field.added and (series := self._as_series(numbers.sequence, unit)):
            return series
        items = [self.plain(each) or Single(each, None) for each in numbers.sequence.elements()]
        items = [replace(each, unit=unit) if isinstance(each, Single) else each for each in items]
        return Items(numbers.sequence, items) if items else None

    def _as_series(self, node: Sequence, unit: str = "") -> Series | None:
        """A list that the model does not call a series is one if it is long, and mostly numbers."""
        timeline = self.dataset.timeline
        is_timed = timeline is not None and node.length == timeline.count
        if not is_timed and node.length < MIN_RUN:
            return None
        numbers = Numbers(self._document, node)
        return Series(self._document, numbers, unit, is_timed) if 2 * len(numbers.bad) < numbers.count else None

    def plain(self, site: Node) -> Content | None:
        """What an alias repeats is read once."""
        node = self._document.resolve(site)
        if node not in self._plain:
            self._plain[node] = self._read_plain(node)
        return self._plain[node]

    def _read_plain(self, node: Node) -> Content | None:
        if isinstance(node, Mapping):
            found: dict[str, Content | None] = {}
            self._add_plain(found, node)
            fields = {name: content for name, content in found.items() if content}
            return Fields(node, fields) if fields else None
        if isinstance(node, Sequence):
            if series := self._as_series(node):
                return series
            items = [self.plain(each) or Single(each, None) for each in node.elements()]
            return Items(node, items) if items else None
        if not isinstance(node, Scalar) or is_unreadable(node):
            text = f"{node.tag or ''} {self._text(node)}".lstrip()
            return Single(node, (Node, text), text)
        if number := read_number(node):
            return _number(node, number.value)
        data = DataBuilder(self._document).convert(node)
        if isinstance(data, bool):
            return Single(node, (bool, data), data)
        return None if data is None else Single(node, data, data)


def _keyed(record: Record, fields: dict[str, Content]) -> Fields | None:
    """Two parallel lists as the value of each name, where they pair up."""
    parallel = record.cls.parallel
    if not parallel or fields.keys() != set(parallel):
        return None
    names, values = (fields[name] for name in parallel)
    if isinstance(names, Items) and isinstance(values, Items):
        keys = [str(each.meaning) for each in names.items if isinstance(each, Single)]
        if len(set(keys)) == len(names.items) == len(values.items):
            return Fields(record.site, dict(zip(keys, values.items, strict=True)))
        names.is_ordered = True
    return None


def _by_key(items: list[Content], key: str) -> dict[str, Content] | None:
    """Records that may be written as a dictionary have no order."""
    names = [each.fields.get(key) if isinstance(each, Fields) else None for each in items]
    found = {str(name.meaning): item for name, item in zip(names, items, strict=True) if isinstance(name, Single)}
    return found if len(found) == len(items) else None
