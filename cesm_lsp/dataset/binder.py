"""Binds one entity's nodes to the model. It judges nothing: what does not fit is marked for the rules."""

from __future__ import annotations

import re

from cesm_lsp.dataset.numbers import Numbers
from cesm_lsp.dataset.similar import SimilarNames
from cesm_lsp.dataset.values import Entity, Record, State, UnknownField, Value
from cesm_lsp.schema.model import Class, Field, Kind, Model, Shape
from cesm_lsp.syntax.data import fields_of
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.limits import MAX_DEPTH
from cesm_lsp.syntax.scalars import Type, is_merge_key, is_null, is_unreadable, read_number, scalar_type
from cesm_lsp.syntax.tree import Alias, Mapping, Node, Run, Scalar, Sequence, Span, children

NUMERIC = (Kind.NUMBER, Kind.INTEGER)
_TIMED = (Kind.TIMESTAMP, Kind.DURATION)
# What other energy-system formats call these fields.
_SYNONYMS = {
    "name": ("id",),
    "source": ("from", "node_A"),
    "sink": ("to", "target", "node_B"),
    "node_A": ("from", "source", "bus0"),
    "node_B": ("to", "sink", "target", "bus1"),
}
_SPLIT_NUMBER = re.compile(r"-?[0-9][0-9.,]*")


def key_text(key: Node) -> str:
    return key.value if isinstance(key, Scalar) else key.written


def measure_of(slot: Field, outer: Field | None) -> Field:
    """The field whose unit and bounds apply to `slot`, where `outer` is the measure of the value that holds it."""
    return outer if outer and not slot.unit and slot.shapes[0].kind in NUMERIC else slot


def _rejoined(pairs: list[tuple[Node, Node]]) -> list[tuple[Node, Node]]:
    """In braces, YAML reads `efficiency: 38,5` as 38 and a key 5. This makes it one value again."""
    joined = pairs[:1]
    for key, site in pairs[1:]:
        above, number = joined[-1]
        if key.start == number.end + 1 and site.start == site.end and key.written[:1].isdigit():
            written = Span(key.source, number.start, key.end).written
            if _SPLIT_NUMBER.fullmatch(written):
                joined[-1] = above, Scalar(key.source, number.start, key.end, written)
                continue
        joined.append((key, site))
    return joined


def _aliases_in(start: Node) -> list[Alias]:
    aliases, pending = [], [start]
    while pending:
        node = pending.pop()
        pending += children(node)
        if isinstance(node, Alias):
            aliases.append(node)
    return aliases


class Binder:
    def __init__(self, document: Document, model: Model) -> None:
        self.document = document
        self.model = model
        self._damage = {problem.damaged.source: problem.damaged for problem in document.tree_problems}
        self._numbers: dict[Node, Numbers] = {}
        self._inner_aliases: dict[Node, list[Alias]] = {}
        self._field_names: dict[str, SimilarNames] = {}
        self._entity: Entity
        self._depth = 0

    def entity(self, collection: str, cls: Class, site: Node, skipped: frozenset[str] = frozenset()) -> Entity:
        """`skipped` are fields that the caller binds itself."""
        node = self.document.resolve(site)
        record = Record(cls, site, node if isinstance(node, Mapping) and not is_unreadable(node) else None)
        entity = self._entity = Entity(collection, record, broken=site.source in self._damage)
        # The dataset's own fields are bound afresh each time, and its sections hold everything.
        if collection and (self.document.anchors or self.document.problems):
            self._note_aliases(site)
        self._fill(record, None, skipped)
        names = [record.fields["name"].site] if "name" in record.fields else []
        names += [each.value for each in record.unknown if each.guess and each.guess.name == "name"]
        if not names and record.mapping and record.unknown and collection:
            # The name may be written as a key, with the fields under it or after it.
            key, _, value, guess = record.unknown[0]
            opens_entity = isinstance(value, Mapping) or value.start == value.end
            names += [key] if opens_entity and not guess and key.start == record.mapping.start else []
        for written in names if record.mapping or not collection else [site]:
            name = self.document.resolve(written)
            if isinstance(name, Sequence) and name.length == 1 and record.mapping:
                written = name.element(0)
                name = self.document.resolve(written)
            if isinstance(name, Scalar) and name.value and not is_null(name):
                entity.name, entity.name_site = name.value, written
                break
        if not record.mapping:
            entity.loose.append(node)
        ends = tuple(map(record.text, cls.name_parts))
        entity.ends = ends if all(ends) else ()
        return entity

    def is_damaged(self, span: Span) -> bool:
        return span.source in self._damage and span.overlaps(self._damage[span.source])

    def guess_field(self, cls: Class, name: str, present: set[str]) -> Field | None:
        absent = [slot for slot in cls.fields.values() if slot.required and slot.name not in present]
        meant = [slot for slot in absent if name in (*_SYNONYMS.get(slot.name, ()), slot.shapes[0].target.lower())]
        if len(meant) == 1 and name:
            return meant[0]
        if name in cls.misplaced:
            return None
        if cls.name not in self._field_names:
            self._field_names[cls.name] = SimilarNames(each.name for each in cls.fields.values() if each.suggested)
        near = sorted(self._field_names[cls.name].near(name), key=present.__contains__)
        return cls.fields[near[0]] if near else None

    def _note_aliases(self, start: Node) -> None:
        seen: set[Node] = set()
        pending = _aliases_in(start)
        while pending:
            alias = pending.pop()
            target = self.document.resolve(alias)
            self._entity.aliases.append((alias, target))
            if target is not alias and target not in seen:
                seen.add(target)
                if target not in self._inner_aliases:
                    self._inner_aliases[target] = _aliases_in(target)
                pending += self._inner_aliases[target]

    def _fill(self, record: Record, measure: Field | None, skipped: frozenset[str] = frozenset()) -> None:
        if record.mapping is None:
            return
        self._entity.records.append(record)
        cls = record.cls
        written = _rejoined(record.mapping.pairs) if record.mapping.flow else record.mapping.pairs
        pairs = [(key_text(self.document.resolve(key)), key, site) for key, site in written]
        present = {name for name, _, _ in pairs}
        if "<<" in present:
            record.merges = tuple(pair for pair in record.mapping.pairs if is_merge_key(pair[0]))
            self._entity.broken |= any(isinstance(self.document.resolve(site), Alias) for _, site in record.merges)
            merged = fields_of(self.document, record.mapping).items()
            pairs = [pair for pair in pairs if not is_merge_key(pair[1])]
            pairs += [(name, *pair) for name, pair in merged if name not in present]
        keys: dict[str, Node] = {}
        unknown, repeated = [], []
        runs_on = False
        for name, key, site in pairs:
            if keys.setdefault(name, key) is not key and not runs_on:
                repeated.append((key, keys[name]))
                if name == "name" and name in record.fields and site.written != record.fields[name].site.written:
                    # A dash is missing, so what follows belongs to another entity.
                    runs_on = self._entity.broken = True
                    repeated = repeated[-1:]
                    self._entity.loose.append(record.mapping)
            slot = cls.fields.get(name)
            if slot is None and keys[name] is key:
                unknown.append(UnknownField(key, name, site, self.guess_field(cls, name, present)))
                self._entity.loose += (key, self.document.resolve(site))
            elif slot and name not in skipped:
                value = self._value(slot, measure_of(slot, measure), key, site, slot.shapes)
                if not runs_on and (name not in record.fields or record.fields[name].is_absent):
                    record.fields[name] = value
        record.unknown, record.repeated = tuple(unknown), tuple(repeated)

    def _value(
        self, slot: Field, measure: Field, key: Node, site: Node, shapes: tuple[Shape, ...], is_element: bool = False
    ) -> Value:
        node = self.document.resolve(site)
        value = Value(slot, measure, key, site, node, is_element=is_element)
        if self._damage:
            value.damaged = self.is_damaged(site) or self.is_damaged(node)
        if not value.damaged:
            self._entity.values.append(value)
        if is_unreadable(node) or self._depth > MAX_DEPTH:
            value.state = State.UNREADABLE
        elif isinstance(node, Scalar):
            self._scalar(value, node, shapes)
        elif anything := next((shape for shape in shapes if shape.kind is Kind.ANY), None):
            value.shape = anything
        elif isinstance(node, Mapping):
            self._mapping(value, node, shapes)
        elif isinstance(node, Sequence) and not is_element:
            self._sequence(value, node, shapes)
        if value.shape is None:
            if value.state is State.FITS:
                value.state = State.MISFIT
            if not value.is_absent:
                self._entity.loose.append(node)
        elif value.kind is Kind.REFERENCE:
            value.targets = self.model.collections_for(slot)
            self._entity.references.append(value)
        elif not value.damaged and (value.shape.series or value.kind in _TIMED):
            self._entity.timed.append(value)
        return value

    def _scalar(self, value: Value, node: Scalar, shapes: tuple[Shape, ...]) -> None:
        if is_null(node) or (not node.value and value.field.required):
            value.state = State.BLANK if not node.value else State.NULL
            return
        single = [shape for shape in shapes if value.is_element or not shape.many]
        worded = [shape for shape in single if shape.kind not in (*NUMERIC, Kind.BOOLEAN, Kind.RECORD)]
        if len(worded) < len(single) and not (worded and node.style):
            number = read_number(node)
            for shape in single:
                if number and shape.kind in NUMERIC and (shape.kind is Kind.NUMBER or number.value.is_integer()):
                    value.shape, value.number = shape, number
                    return
                if shape.kind is Kind.BOOLEAN and scalar_type(node) is Type.BOOLEAN:
                    value.shape = shape
                    return
        if len(worded) > 1:
            enums = self.model.enums
            worded.sort(
                key=lambda shape: (
                    0 if shape.kind is not Kind.ENUM else -1 if node.value in enums[shape.target].values else 1
                )
            )
        value.shape = worded[0] if worded else None

    def _mapping(self, value: Value, node: Mapping, shapes: tuple[Shape, ...]) -> None:
        classes = self.model.classes
        keys = {key_text(key) for key, _ in node.pairs}
        fitting = [shape for shape in shapes if shape.kind is Kind.RECORD and (value.is_element or not shape.many)]
        if not fitting:
            return
        shape = max(fitting, key=lambda shape: len(keys & classes[shape.target].fields.keys()))
        cls = classes[shape.target]
        known = (
            key == "<<" or key in cls.fields or key in cls.misplaced or self.guess_field(cls, key, keys) for key in keys
        )
        if keys and not any(known):
            return
        value.shape = shape
        value.record = Record(cls, value.site, node)
        self._depth += 1
        self._fill(value.record, value.measure)
        self._depth -= 1

    def _has_items_for(self, node: Sequence, shape: Shape) -> bool:
        items = map(self.document.resolve, node.items)
        if shape.kind is Kind.RECORD:
            return any(isinstance(item, Mapping) for item in items)
        return not node.items or any(isinstance(item, Scalar | Run) or is_unreadable(item) for item in items)

    def _sequence(self, value: Value, node: Sequence, shapes: tuple[Shape, ...]) -> None:
        lists = [shape for shape in shapes if shape.many]
        if lists and not node.items and not lists[0].series:
            value.state = State.NULL
            return
        shape = next((shape for shape in lists if self._has_items_for(node, shape)), None)
        value.shape = shape
        if shape is None or value.field is self.model.root.fields["timeline"]:
            return
        if shape.kind is Kind.NUMBER:
            if node not in self._numbers:
                self._numbers[node] = Numbers(self.document, node)
            value.numbers = self._numbers[node]
        else:
            value.items = tuple(
                self._value(value.field, value.measure, value.key, item, (shape,), is_element=True)
                for item in node.elements()
            )
