"""Binds one entity's nodes to the model. It judges nothing: what does not fit is marked for the rules."""

from __future__ import annotations

import re

from cesm_lsp.dataset.fitting import TIMED, Plan, fit_scalar
from cesm_lsp.dataset.guessing import Guesser
from cesm_lsp.dataset.numbers import Numbers
from cesm_lsp.dataset.values import Entity, Record, State, UnknownField, Value
from cesm_lsp.schema.model import NUMERIC, Class, Field, Kind, Model, Shape
from cesm_lsp.syntax.data import fields_of
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.limits import MAX_DEPTH
from cesm_lsp.syntax.scalars import is_merge_key, is_null, is_unreadable
from cesm_lsp.syntax.tree import Alias, Mapping, Node, Run, Scalar, Sequence, Span, children

Pairs = list[tuple[Node, Node]]

_FITS = State.FITS
_MAYBE_NULL = frozenset(("", "~", "null", "Null", "NULL"))
_SPLIT_NUMBER = re.compile(r"-?[0-9][0-9.,]*")


def key_text(key: Node) -> str:
    return key.value if isinstance(key, Scalar) else key.written


def measure_of(slot: Field, outer: Field | None) -> Field:
    """The field whose unit and bounds apply to `slot`, where `outer` is the measure of the value that holds it."""
    return outer if outer and not slot.unit and slot.shapes[0].kind in NUMERIC else slot


def _rejoined(pairs: Pairs) -> Pairs:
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


def _ends(record: Record) -> tuple[str, ...]:
    ends = []
    for part in record.cls.name_parts:
        value = record.fields.get(part)
        if not (value and value.state is _FITS and type(value.node) is Scalar and value.node.value) or value.damaged:
            return ()
        ends.append(value.node.value)
    return tuple(ends)


def dictionary_shape(document: Document, slot: Field, node: Node) -> Shape | None:
    """The shape by which a node is a dictionary of records. One record that lacks its dash is not."""
    shape = next((shape for shape in slot.shapes if shape.key), None)
    if shape is None or not isinstance(node, Mapping) or is_unreadable(node):
        return None
    own = fields_of(document, node).get(shape.key)
    return None if own and not shape.primary and isinstance(document.resolve(own[1]), Scalar) else shape


class Binder:
    def __init__(self, document: Document, model: Model) -> None:
        self.document = document
        self.model = model
        self._damage = {problem.damaged.source: problem.damaged for problem in document.tree_problems}
        self._numbers: dict[Node, Numbers] = {}
        self._inner_aliases: dict[Node, list[Alias]] = {}
        self._guesser = Guesser(model)
        self._plans: dict[str, dict[str, Plan]] = {}
        self._has_aliases = bool(document.anchors or document.problems)
        self._entity: Entity
        self._depth = 0

    def entity(self, collection: str, cls: Class, site: Node, skipped: frozenset[str] = frozenset()) -> Entity:
        """`skipped` are fields that the caller binds itself."""
        node = site if type(site) is Mapping else self.document.resolve(site)
        mapping = node if type(node) is Mapping and not (node.tag and is_unreadable(node)) else None
        record = Record(cls, site, mapping)
        entity = self._entity = Entity(collection, record, broken=site.source in self._damage)
        # The dataset's own fields are bound afresh each time, and its sections hold everything.
        if self._has_aliases and collection:
            self._note_aliases(site)
        self._fill(record, None, skipped)
        name = record.fields.get("name")
        if name and name.state is _FITS and type(name.node) is Scalar and name.node.value:
            entity.name, entity.name_site = name.node.value, name.site
        else:
            self._find_name(entity)
        if not mapping:
            entity.loose.append(node)
        if cls.name_parts:
            entity.ends = _ends(record)
        return entity

    def entries(self, collection: str, node: Node) -> list[Entity] | None:
        """The entities of a collection that is written as a dictionary; None if it is not."""
        slot = self.model.root.fields[collection]
        shape = dictionary_shape(self.document, slot, node)
        if shape is None or not isinstance(node, Mapping):
            return None
        pairs = [pair for pair in node.pairs if not is_merge_key(pair[0])]
        if len(pairs) < len(node.pairs):
            pairs = list(fields_of(self.document, node).values())
        entities = []
        for key, site in pairs:
            # The entity's text starts at its key, which is its name.
            whole = Mapping(key.source, key.start, max(key.end, site.end), [(key, site)], node.flow)
            record = Record(self.model.collections[collection], whole, None)
            entity = self._entity = Entity(collection, record, broken=site.source in self._damage)
            if self._has_aliases:
                self._note_aliases(site)
            if not self._fill_entry(record, shape, None, key, site):
                self._value(slot, slot, key, site, (shape,), is_element=True)
            self._imply_key(record, shape, key)
            entity.name, entity.name_site = key_text(self.document.resolve(key)), key
            entity.ends = _ends(record)
            entities.append(entity)
        return entities

    def _find_name(self, entity: Entity) -> None:
        """The name that was meant, where none is written as it should be."""
        record = entity.record
        names = [record.fields["name"].site] if "name" in record.fields else []
        names += [each.value for each in record.unknown if each.guess and each.guess.name == "name"]
        if not names and record.mapping and record.unknown and entity.collection:
            # The name may be written as a key, with the fields under it or after it.
            key, _, value, guess = record.unknown[0]
            opens_entity = isinstance(value, Mapping) or value.start == value.end
            names += [key] if opens_entity and not guess and key.start == record.mapping.start else []
        for written in names if record.mapping or not entity.collection else [record.site]:
            name = self.document.resolve(written)
            if isinstance(name, Sequence) and name.length == 1 and record.mapping:
                written = name.element(0)
                name = self.document.resolve(written)
            if isinstance(name, Scalar) and name.value and not is_null(name):
                entity.name, entity.name_site = name.value, written
                break

    def is_damaged(self, span: Span) -> bool:
        return span.source in self._damage and span.overlaps(self._damage[span.source])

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

    def _plan(self, cls: Class) -> dict[str, Plan]:
        plans = self._plans[cls.name] = {name: Plan.of(self.model, slot) for name, slot in cls.fields.items()}
        return plans

    def _fill(self, record: Record, outer: Field | None, skipped: frozenset[str] = frozenset()) -> None:
        """Binds known fields, each given once, and leaves the rest to `_fill_untidy` from the first that is not."""
        mapping, fields, entity = record.mapping, record.fields, self._entity
        if mapping is None:
            return
        entity.records.append(record)
        pairs = _rejoined(mapping.pairs) if mapping.flow else mapping.pairs
        if skipped or mapping.source in self._damage or self._depth > MAX_DEPTH:
            self._fill_untidy(record, mapping, pairs, outer, skipped)
            return
        plans = self._plans.get(record.cls.name) or self._plan(record.cls)
        for key, site in pairs:
            if type(key) is not Scalar or (name := key.value) in fields or (plan := plans.get(name)) is None:
                self._fill_untidy(record, mapping, pairs, outer, skipped)
                return
            slot = plan.slot
            measure = measure_of(slot, outer) if outer else slot
            # Nearly every value is a scalar that fits, and this is what `_value` would make of it.
            if type(site) is Scalar and plan.is_simple and not site.tag and site.value not in _MAYBE_NULL:
                shape, number = plan.wording, None
                if shape is None and not site.style:
                    if site.value not in plan.fits:
                        plan.fits[site.value] = fit_scalar(self.model, site, plan.singles)
                    shape, number = plan.fits[site.value]
                if shape:
                    value = fields[name] = Value(slot, measure, key, site, site, _FITS, shape, False, False, number)
                    entity.values.append(value)
                    if plan.targets:
                        value.targets = plan.targets
                        entity.references.append(value)
                    continue
            fields[name] = self._value(slot, measure, key, site, slot.shapes)

    def _fill_untidy(
        self, record: Record, mapping: Mapping, written: Pairs, outer: Field | None, skipped: frozenset[str]
    ) -> None:
        """Binds the pairs after those that the record has, which may be unknown, repeated, merged or damaged."""
        cls = record.cls
        pairs = [(key_text(self.document.resolve(key)), key, site) for key, site in written]
        present = {name for name, _, _ in pairs}
        if "<<" in present:
            record.merges = tuple(pair for pair in mapping.pairs if is_merge_key(pair[0]))
            self._entity.broken |= any(isinstance(self.document.resolve(site), Alias) for _, site in record.merges)
            merged = fields_of(self.document, mapping).items()
            pairs = [pair for pair in pairs if not is_merge_key(pair[1])]
            pairs += [(name, *pair) for name, pair in merged if name not in present]
        keys = {name: value.key for name, value in record.fields.items()}
        own_name = next((site.value for name, _, site in pairs if name == "name" and isinstance(site, Scalar)), "")
        unknown, repeated = [], []
        runs_on = False
        for name, key, site in pairs[len(keys) :]:
            if keys.setdefault(name, key) is not key and not runs_on:
                repeated.append((key, keys[name]))
                if name == "name" and name in record.fields and site.written != record.fields[name].site.written:
                    # A dash is missing, so what follows belongs to another entity.
                    runs_on = self._entity.broken = True
                    repeated = repeated[-1:]
                    self._entity.loose.append(mapping)
            slot = cls.fields.get(name)
            if slot is None and keys[name] is key and not cls.is_open:
                node = self.document.resolve(site)
                guess = self._guesser.by_key_or_value(cls, name, node, present, own_name)
                unknown.append(UnknownField(key, name, site, guess))
                self._entity.loose += (key, node)
            elif slot and name not in skipped:
                value = self._value(slot, measure_of(slot, outer), key, site, slot.shapes)
                if not runs_on and (name not in record.fields or record.fields[name].is_absent):
                    record.fields[name] = value
        record.unknown, record.repeated = tuple(unknown), tuple(repeated)

    def _fill_entry(self, record: Record, shape: Shape, outer: Field | None, key: Node, site: Node) -> bool:
        """Binds `key: fields`, `key: value` or `key:` alone in a dictionary, and says whether it is one of them."""
        fields, node = record.cls.fields, self.document.resolve(site)
        primary = fields.get(shape.primary)
        has_parts = primary and any(each.kind in (Kind.RECORD, Kind.ANY) for each in primary.shapes)
        if is_unreadable(node):
            return False
        if isinstance(node, Mapping) and not (has_parts and fields_of(self.document, node).keys() - fields.keys()):
            record.mapping = node
            self._fill(record, outer)
        elif primary or is_null(node):
            self._entity.records.append(record)
            if primary and not is_null(node):
                measure = measure_of(primary, outer)
                record.fields[primary.name] = self._value(primary, measure, key, site, primary.shapes)
        else:
            return False
        return True

    def _imply_key(self, record: Record, shape: Shape, key: Node) -> None:
        if shape.key not in record.fields:
            slot = record.cls.fields[shape.key]
            value = record.fields[shape.key] = self._value(slot, slot, key, key, slot.shapes)
            # A key such as 2030 needs no quotes to be a name.
            if value.kind in (Kind.TEXT, Kind.REFERENCE) and not value.damaged:
                self._entity.values.pop()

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
        elif not value.damaged and (value.shape.series or value.kind in TIMED):
            self._entity.timed.append(value)
        return value

    def _scalar(self, value: Value, node: Scalar, shapes: tuple[Shape, ...]) -> None:
        if is_null(node) or (not node.value and value.field.required and not value.field.added):
            value.state = State.BLANK if not node.value else State.NULL
        else:
            singles = [shape for shape in shapes if value.is_element or not shape.many]
            value.shape, value.number = fit_scalar(self.model, node, singles)

    def _mapping(self, value: Value, node: Mapping, shapes: tuple[Shape, ...]) -> None:
        classes = self.model.classes
        keys = {key_text(key) for key, _ in node.pairs}

        def likeness(shape: Shape) -> tuple[int, bool]:
            fields = classes[shape.target].fields
            is_whole = value.field.added and all(name in keys for name, slot in fields.items() if slot.required)
            return len(keys & fields.keys()), is_whole

        fitting = (shape for shape in shapes if shape.kind is Kind.RECORD and (value.is_element or not shape.many))
        shape = max(fitting, key=likeness, default=None)
        self._depth += 1
        if shape and self._could_be(classes[shape.target], keys):
            value.shape = shape
            value.record = Record(classes[shape.target], value.site, node)
            self._fill(value.record, value.measure)
        elif not value.is_element and (shape := dictionary_shape(self.document, value.field, node)):
            value.shape = shape
            value.items = tuple(self._entry(value, shape, *pair) for pair in fields_of(self.document, node).values())
        self._depth -= 1

    def _could_be(self, cls: Class, keys: set[str]) -> bool:
        known = (
            key == "<<" or key in cls.fields or key in cls.misplaced or self._guesser.by_key(cls, key, keys)
            for key in keys
        )
        return not keys or cls.is_open or any(known)

    def _entry(self, dictionary: Value, shape: Shape, key: Node, site: Node) -> Value:
        record = Record(self.model.classes[shape.target], site, None)
        if not self._fill_entry(record, shape, dictionary.measure, key, site):
            return self._value(dictionary.field, dictionary.measure, key, site, (shape,), is_element=True)
        self._imply_key(record, shape, key)
        node = self.document.resolve(site)
        return Value(dictionary.field, dictionary.measure, key, site, node, shape=shape, is_element=True, record=record)

    def _has_items_for(self, node: Sequence, shape: Shape) -> bool:
        items = map(self.document.resolve, node.items)
        if shape.kind is Kind.RECORD:
            return any(isinstance(item, Mapping) for item in items)
        return not node.items or any(isinstance(item, Scalar | Run) or is_unreadable(item) for item in items)

    def _sequence(self, value: Value, node: Sequence, shapes: tuple[Shape, ...]) -> None:
        slot = value.field
        lists = tuple(shape for shape in shapes if shape.many)
        if lists and not node.items and not lists[0].series:
            if slot.required and slot.added:
                value.shape = lists[0]
            else:
                value.state = State.NULL
            return
        if lists and lists[0].nested and any(isinstance(self.document.resolve(item), Sequence) for item in node.items):
            self._rows(value, node, lists)
            return
        shape = next((shape for shape in lists if self._has_items_for(node, shape)), None)
        value.shape = shape
        if shape is None or slot is self.model.root.fields["timeline"]:
            return
        if shape.series or all(each.kind is Kind.NUMBER for each in lists):
            if node not in self._numbers:
                self._numbers[node] = Numbers(self.document, node)
            value.numbers = self._numbers[node]
        else:
            singles = tuple(each for each in lists if not each.series)
            value.items = tuple(
                self._value(slot, value.measure, value.key, item, singles, is_element=True) for item in node.elements()
            )

    def _rows(self, value: Value, node: Sequence, shapes: tuple[Shape, ...]) -> None:
        """An array of more than one dimension."""
        value.shape = shapes[0]
        is_row = [(item, isinstance(self.document.resolve(item), Sequence)) for item in node.elements()]
        self._depth += 1
        value.items = tuple(
            self._value(value.field, value.measure, value.key, item, shapes, is_element=not row) for item, row in is_row
        )
        self._depth -= 1
