"""Compiles a LinkML schema to the model. Importing LinkML takes about a second, so import this only on demand."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from typing import Any

from linkml_runtime import SchemaView
from linkml_runtime.linkml_model.meta import SchemaDefinition, SlotDefinition

from cesm_lsp.schema import annotations as read
from cesm_lsp.schema import constraints
from cesm_lsp.schema.annotations import Annotations, annotations_of
from cesm_lsp.schema.constraints import first
from cesm_lsp.schema.linkml_files import read_builtin
from cesm_lsp.schema.merge import merged
from cesm_lsp.schema.model import NUMERIC, Class, Enum, EnumValue, Field, Kind, Model, SchemaError, Shape
from cesm_lsp.schema.units import unit_of

ROOT = "Dataset"

_KIND_BY_URI = {
    "boolean": Kind.BOOLEAN,
    "integer": Kind.INTEGER,
    "float": Kind.NUMBER,
    "double": Kind.NUMBER,
    "decimal": Kind.NUMBER,
    "dateTime": Kind.TIMESTAMP,
    # Quoted or not, a date is right, and it is neither text nor a timestamp.
    "date": Kind.ANY,
    "DateOrDatetime": Kind.ANY,
    "duration": Kind.DURATION,
    "gYear": Kind.YEAR,
    "anyURI": Kind.URI,
    "Currency": Kind.CURRENCY,
}
_KIND_BY_BASE = {
    **dict.fromkeys(("int", "integer"), Kind.INTEGER),
    **dict.fromkeys(("float", "double", "decimal"), Kind.NUMBER),
    **dict.fromkeys(("bool", "boolean"), Kind.BOOLEAN),
}
_UNCHECKED_FORMS = {
    "date": "the form of a date",
    "date_or_datetime": "the form of a date",
    "time": "the form of a time",
}
_ANY = ("Any", "linkml:Any")
_ANY_URIS = ("linkml:Any", "https://w3id.org/linkml/Any")
_REQUIRED_RANK, _METHOD_RANK, _VALUE_RANK = 10, 20, 50


def compile_builtin() -> Model:
    return compile_schema(merged(read_builtin(), []), added=False)


def compile_schema(schema: SchemaDefinition, added: bool = True) -> Model:
    """The schema must have no imports left. A SchemaError from here does not name the file."""
    for kind, definitions in ("class", schema.classes), ("slot", schema.slots), ("enum", schema.enums):
        _check_inheritance(kind, {name: _parents(each) for name, each in definitions.items()})
    _check_inheritance("type", {name: [each.typeof] if each.typeof else [] for name, each in schema.types.items()})
    return _Compiler(schema, added).model()


def _parents(definition: Any) -> list[str]:
    return [*filter(None, [definition.is_a]), *definition.mixins, *getattr(definition, "inherits", ())]


def _check_inheritance(kind: str, parents: dict[str, list[str]]) -> None:
    for name, own in parents.items():
        for parent in own:
            if parent not in parents:
                raise SchemaError(f'the {kind} {name} inherits from "{parent}", but no {kind} has that name.')
    try:
        TopologicalSorter(parents).prepare()
    except CycleError as error:
        cycle = error.args[1][::-1]
        raise SchemaError(f"the {kind} {cycle[0]} inherits from itself ({' -> '.join(cycle)}).") from None


def _check_needs(enums: Iterable[Enum], field_names: set[str]) -> None:
    for enum in enums:
        for value in enum.values.values():
            if unknown := [each.field for need in value.needs for each in need if each.field not in field_names]:
                raise SchemaError(f'{enum.name}.{value.name} needs "{unknown[0]}", but no class has that field.')


@contextmanager
def _located(place: str) -> Iterator[None]:
    try:
        yield
    except SchemaError as error:
        raise SchemaError(f"in {place}, {error}") from None


def _description(definitions: Iterable[Any]) -> str:
    return " ".join(str(first(definitions, "description") or "").split())


def _inherited_annotations(nearest_first: list[Any]) -> Annotations:
    return {tag: value for each in reversed(nearest_first) for tag, value in annotations_of(each).items()}


def _label(definition: Any) -> str:
    words = definition.title or re.sub(r"(?<=[a-z0-9])(?=[A-Z])|_", " ", definition.name)
    return str(words).lower()


def _alternatives(definition: Any) -> list[list[Any]]:
    """Each way to meet a definition, as the expressions that describe it, innermost first."""
    options = [*definition.any_of, *definition.exactly_one_of]
    return [[*inner, option] for option in options for inner in _alternatives(option)] or [[]]


def _field_name(layers: list[SlotDefinition]) -> str:
    # An alias is not inherited.
    own = [each for each in layers if each.name == layers[0].name]
    return str(first(own, "alias") or layers[0].name).replace(" ", "_")


def _may_overlap(shapes: list[Shape]) -> bool:
    """Whether one value could meet two alternatives."""
    sorts = [(each.many, each.kind in NUMERIC, each.kind is Kind.RECORD, each.kind is Kind.BOOLEAN) for each in shapes]
    return len(set(sorts)) < len(sorts)


class _Compiler:
    def __init__(self, schema: SchemaDefinition, added: bool) -> None:
        self.schema = schema
        self.added = added
        self.view = SchemaView(schema)
        self.enums = {str(name): self._enum(name) for name in schema.enums}
        self.listed_texts: dict[tuple[str, ...], str] = {}
        self.listed_classes = self._listed_classes()

    def model(self) -> Model:
        classes = {str(name): self._class(name) for name in self.schema.classes if not self._is_any(name)}
        _check_needs(self.enums.values(), {name for each in classes.values() for name in each.fields})
        return Model(classes[ROOT], classes, {name: enum for name, enum in self.enums.items() if enum.values})

    def _enum(self, name: str) -> Enum:
        definition = self.schema.enums[name]
        values: dict[str, EnumValue] = {}
        for parent in _parents(definition):
            values |= self._enum(parent).values
        for text, value in definition.permissible_values.items():
            with _located(f"{name}.{text}"):
                values[str(text)] = EnumValue(str(text), _description([value]), read.needs(annotations_of(value)))
        return Enum(str(name), _description([definition]), values)

    def _class(self, name: str) -> Class:
        ancestors = self._ancestors(name)
        annotations = _inherited_annotations(ancestors)
        ranked = []
        for slot_name in self._slot_names(name):
            with _located(f"{name}.{slot_name}"):
                layers = self._layers(name, slot_name)
                field = self._field(name, layers)
                ranked.append((self._rank(field, layers), field))
        fields = {field.name: field for _, field in sorted(ranked, key=lambda pair: pair[0])}
        name_parts, parallel = read.names(annotations, "name_parts"), read.names(annotations, "parallel")
        for part in (*name_parts, *parallel):
            if part not in fields:
                raise SchemaError(f'an annotation of {name} names the field "{part}", which the class does not have.')
        if len(parallel) not in (0, 2):
            raise SchemaError(f"in {name}, parallel must name two fields: the names, then the numbers.")
        return Class(
            name=str(name),
            label=_label(ancestors[0]),
            description=_description(ancestors),
            fields=fields,
            ancestors=tuple(str(each.name) for each in ancestors),
            name_parts=name_parts,
            parallel=parallel,
            misplaced={key: text for key, text in read.misplaced(annotations).items() if key not in fields},
            identifier="name" if self._is_root(name) else self._identifier(name) or "name",
            is_open=constraints.is_open(ancestors),
            unchecked=constraints.unchecked_of_class(ancestors),
        )

    def _ancestors(self, name: str) -> list[Any]:
        """Itself first, and every class before those that it inherits from."""
        classes = [self.schema.classes[each] for each in self.view.class_ancestors(name, depth_first=False)]
        return sorted(classes, key=lambda each: -len(self.view.class_ancestors(each.name)))

    def _slot_names(self, class_name: str) -> list[str]:
        return [
            *dict.fromkeys(name for each in self._ancestors(class_name) for name in (*each.attributes, *each.slots))
        ]

    def _layers(self, class_name: str, slot_name: str) -> list[SlotDefinition]:
        """All that is said about a field, the most specific first.

        `SchemaView.induced_slot` would lose the annotations that a `slot_usage` does not repeat, and all that an
        attribute inherits through `is_a`.
        """
        layers = []
        is_defined = False
        for owner in self._ancestors(class_name):
            if slot_name in owner.slot_usage:
                layers.append(owner.slot_usage[slot_name])
            # A subclass that defines an attribute again replaces it.
            if not is_defined and slot_name in owner.attributes:
                layers.append(owner.attributes[slot_name])
                is_defined = True
            elif not is_defined and slot_name in owner.slots:
                layers += self._slot_with_ancestors(slot_name)
        for parent in [parent for layer in layers for parent in _parents(layer)]:
            layers += self._slot_with_ancestors(parent)
        return layers

    def _slot_with_ancestors(self, name: str) -> list[SlotDefinition]:
        if name not in self.schema.slots:
            if attribute := [each.attributes[name] for each in self.schema.classes.values() if name in each.attributes]:
                return attribute[:1]
            raise SchemaError(f'no slot is named "{name}". Define it under slots.')
        return [self.schema.slots[each] for each in self.view.slot_ancestors(name)]

    def _field(self, class_name: str, layers: list[SlotDefinition]) -> Field:
        annotations = _inherited_annotations(layers)
        options = self._options(layers)
        name = _field_name(layers)
        shapes: list[Shape] = []
        types: list[Any] = []
        unchecked = constraints.unchecked_of_value(layers)
        for number, option in enumerate(options):
            range_name = self._range(option, layers)
            own_types = self._type_with_ancestors(range_name)
            own = self._shapes(class_name, range_name, option, layers, read.flag(annotations, "series"))
            if own[0].kind is Kind.TEXT and (texts := constraints.allowed_texts([*option, *layers, *own_types])):
                enum = self._enum_of(f"{class_name}.{name}.{number}", texts)
                own = [replace(each, kind=Kind.ENUM, target=enum) for each in own]
            elif len(options) > 1:
                own = [replace(each, **constraints.limits([*option, *own_types], [each.kind])) for each in own]
            shapes += own
            types += own_types
            unchecked += constraints.unchecked_of_value([*option, *own_types]) + self._unchecked_of_range(range_name)
        unchecked += ["the dimensions of an array"] * any(each.nested for each in shapes)
        unchecked += ["exactly_one_of"] * bool(first(layers, "exactly_one_of") and _may_overlap(shapes))
        is_required = any(first(layers, metaslot) for metaslot in ("required", "identifier", "key"))
        limits = [*layers, *options[0], *types] if len(options) == 1 else layers
        return Field(
            name=name,
            description=_description(layers),
            shapes=tuple(dict.fromkeys(shapes)),
            required=is_required or constraints.presence(layers) == "PRESENT",
            unit=next((unit for each in (*layers, *types) if (unit := unit_of(each)) is not None), ""),
            **constraints.limits(limits, (shape.kind for shape in shapes)),
            added=self.added,
            unchecked=tuple(dict.fromkeys(unchecked)),
            suggested=read.flag(annotations, "suggested", default=not first(layers, "deprecated")),
            zero_allowed=read.flag(annotations, "zero_allowed"),
            plausible_minimum=read.number(annotations.get("plausible_minimum"), "plausible_minimum"),
            plausible_maximum=read.number(annotations.get("plausible_maximum"), "plausible_maximum"),
            plausible_above=read.number(annotations.get("plausible_above"), "plausible_above"),
            if_too_high=" ".join(str(annotations.get("if_too_high") or "").split()),
            percentage=read.percentage(annotations),
        )

    @staticmethod
    def _rank(field: Field, layers: list[SlotDefinition]) -> float:
        if first(layers, "identifier") or field.name == "name":
            return float("-inf")
        if (rank := first(layers, "rank")) is not None:
            return int(rank)
        if field.required:
            return _REQUIRED_RANK
        return _METHOD_RANK if field.shapes[0].kind is Kind.ENUM else _VALUE_RANK

    @staticmethod
    def _options(layers: list[SlotDefinition]) -> list[list[Any]]:
        """The alternative ways to write the value, from the most specific layer that gives any."""
        return next((_alternatives(each) for each in layers if each.any_of or each.exactly_one_of or each.range), [[]])

    def _range(self, option: list[Any], layers: list[SlotDefinition]) -> str:
        name = first([*option, *layers], "range")
        if name and (not self._is_any(name) or first(option, "range")):
            return str(name)
        # With no range of its own, an expression is about the type that its limits are for.
        expressions = [*option, *(each for layer in layers for each in layer.all_of)]
        if name := first(expressions, "range"):
            return str(name)
        if any(first(option, key) is not None for key in ("minimum_value", "maximum_value", "equals_number")):
            return "float"
        if any(first(option, key) for key in ("pattern", "structured_pattern", "equals_string", "equals_string_in")):
            return "string"
        return _ANY[1]

    def _type_with_ancestors(self, name: str) -> list[Any]:
        return [self.schema.types[each] for each in self.view.type_ancestors(name)] if name in self.schema.types else []

    def _enum_of(self, name: str, texts: list[str]) -> str:
        """An enum for the texts that a field lists itself, shared with the subclasses that inherit the field."""
        values = {text: EnumValue(text, "") for text in texts}
        name = self.listed_texts.setdefault(tuple(values), name)
        self.enums[name] = Enum(name, "", values)
        return name

    def _unchecked_of_range(self, name: str) -> list[str]:
        if name in self.schema.enums:
            return self._outside_sources(name)
        return [
            _UNCHECKED_FORMS[each.name] for each in self._type_with_ancestors(name) if each.name in _UNCHECKED_FORMS
        ]

    def _outside_sources(self, name: str) -> list[str]:
        enum = self.schema.enums[name]
        inherited = [key for parent in _parents(enum) for key in self._outside_sources(parent)]
        return constraints.outside_sources(enum) + inherited

    def _shapes(
        self, class_name: str, range_name: str, option: list[Any], layers: list[Any], series: bool
    ) -> list[Shape]:
        # An alternative may say for itself whether it is a list; a plain range leaves that to the nearest layer.
        said = [*option, *layers]
        many, array = bool(first(said, "multivalued")), first(said, "array")
        if self._is_any(range_name):
            return [Shape(Kind.NUMBER, many=True, series=True) if series else Shape(Kind.ANY)]
        if range_name in self.schema.classes:
            shapes = self._class_shapes(class_name, range_name, said, many)
        elif range_name in self.schema.enums:
            is_listed = self.enums[range_name].values and not self._outside_sources(range_name)
            shapes = [Shape(Kind.ENUM, range_name, many) if is_listed else Shape(Kind.TEXT, many=many)]
        else:
            kind = self._kind_of_type(range_name)
            if series and (many or array is not None) and kind in NUMERIC:
                return [Shape(Kind.NUMBER, many=True, series=True)]
            shapes = [Shape(kind, many=many and kind is not Kind.ANY)]
        if shapes[0].kind is Kind.ANY or (
            array is None and not (first(option, "multivalued") and first(layers, "multivalued"))
        ):
            return shapes
        return [replace(each, many=True, nested=True) for each in shapes]

    def _kind_of_type(self, name: str) -> Kind:
        if name not in self.schema.types:
            raise SchemaError(f'the range "{name}" is not a known type, class or enum.')
        types = self._type_with_ancestors(name)
        base = str(first(types, "base") or "").lower()
        if first(types, "union_of"):
            return Kind.ANY
        if base in _KIND_BY_BASE:
            return _KIND_BY_BASE[base]
        # To LinkML a bare word such as P001 is a uriorcurie too.
        if base == "uriorcurie" and self.added:
            return Kind.TEXT
        for definition in types:
            kind = _KIND_BY_URI.get(re.split(r"[:#/]", str(definition.uri))[-1])
            if kind and not (base and kind in _KIND_BY_BASE.values()):
                return kind
        return Kind.TEXT

    def _is_any(self, name: str) -> bool:
        return self.schema.classes[name].class_uri in _ANY_URIS if name in self.schema.classes else name in _ANY

    def _class_shapes(self, class_name: str, range_name: str, said: list[Any], many: bool) -> list[Shape]:
        reference, record = Shape(Kind.REFERENCE, range_name, many), Shape(Kind.RECORD, range_name, many)
        if first(said, "inlined_as_list"):
            return [record]
        key, inlined = self._identifier(range_name), first(said, "inlined")
        if many and key:
            record = replace(record, key=key, primary=self._primary(range_name, key))
        if inlined:
            return [record]
        if self._is_root(class_name) and many:
            if not key:
                return [record]
            # Top-level references to a class that nothing lists could never resolve, so a collection may be meant.
            return [reference] if inlined is False or range_name in self.listed_classes else [record, reference]
        if any(first(layers, "identifier") for layers in self._fields_of(range_name)):
            return [reference]
        # LinkML writes a class without an identifier in place. One that a collection holds can be named as well.
        is_named = range_name in self.listed_classes and "name" in self._slot_names(range_name)
        return [reference, record] if key or is_named else [record]

    def _fields_of(self, class_name: str) -> list[list[SlotDefinition]]:
        return [self._layers(class_name, name) for name in self._slot_names(class_name)]

    def _identifier(self, class_name: str) -> str:
        keys = [
            _field_name(each) for each in self._fields_of(class_name) if first(each, "identifier") or first(each, "key")
        ]
        return "name" if "name" in keys else next(iter(keys), "")

    def _primary(self, class_name: str, key: str) -> str:
        """The field that `key: value` gives: the only other one, the only one so marked, or the only one required."""
        others = [each for each in self._fields_of(class_name) if _field_name(each) != key]
        marked = [each for each in others if "simple_dict_value" in _inherited_annotations(each)]
        required = [each for each in others if first(each, "required")]
        return next((_field_name(found[0]) for found in (others, marked, required) if len(found) == 1), "")

    def _listed_classes(self) -> set[str]:
        """The classes that a top-level list plainly holds, with their ancestors."""
        listed: set[str] = set()
        for root in filter(self._is_root, self.schema.classes):
            for slot_name in self._slot_names(root):
                layers = self._layers(root, slot_name)
                member = first(layers, "range")
                if member not in self.schema.classes or not first(layers, "multivalued"):
                    continue
                if first(layers, "inlined_as_list") or first(layers, "inlined") or not self._identifier(member):
                    listed.update(self.view.class_ancestors(member))
        return listed

    def _is_root(self, class_name: str) -> bool:
        return any(each.tree_root for each in self._ancestors(class_name))
