"""Compiles a LinkML schema to the model. Importing LinkML takes about a second, so import this only on demand."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from graphlib import CycleError, TopologicalSorter
from typing import Any

from linkml_runtime import SchemaView
from linkml_runtime.linkml_model.meta import SchemaDefinition, SlotDefinition

from cesm_lsp.schema import annotations as read
from cesm_lsp.schema.annotations import Annotations, annotations_of
from cesm_lsp.schema.linkml_files import read_builtin
from cesm_lsp.schema.model import Class, Enum, EnumValue, Field, Kind, Model, SchemaError, Shape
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
_KIND_BY_BASE = {"int": Kind.INTEGER, "float": Kind.NUMBER, "Decimal": Kind.NUMBER, "Bool": Kind.BOOLEAN}
_REQUIRED_RANK, _METHOD_RANK, _VALUE_RANK = 10, 20, 50


def compile_builtin() -> Model:
    return compile_schema(read_builtin())


def compile_schema(schema: SchemaDefinition) -> Model:
    """The schema must have no imports left. A SchemaError from here does not name the file."""
    for kind, definitions in ("class", schema.classes), ("slot", schema.slots), ("enum", schema.enums):
        _check_inheritance(kind, {name: _parents(each) for name, each in definitions.items()})
    _check_inheritance("type", {name: [each.typeof] if each.typeof else [] for name, each in schema.types.items()})
    return _Compiler(schema).model()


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


def _first(definitions: Iterable[Any], metaslot: str) -> Any:
    return next((value for each in definitions if (value := getattr(each, metaslot, None)) not in (None, [])), None)


def _description(definitions: Iterable[Any]) -> str:
    return " ".join(str(_first(definitions, "description") or "").split())


def _inherited_annotations(nearest_first: list[Any]) -> Annotations:
    return {tag: value for each in reversed(nearest_first) for tag, value in annotations_of(each).items()}


def _label(definition: Any) -> str:
    words = definition.title or re.sub(r"(?<=[a-z0-9])(?=[A-Z])|_", " ", definition.name)
    return str(words).lower()


def _pattern(definitions: list[Any]) -> str:
    pattern = str(_first(definitions, "pattern") or "")
    try:
        re.compile(pattern)
    except re.error as error:
        raise SchemaError(f'the pattern "{pattern}" is not a regular expression ({error}).') from None
    return pattern


class _Compiler:
    def __init__(self, schema: SchemaDefinition) -> None:
        self.schema = schema
        self.view = SchemaView(schema)
        self.enums = {str(name): self._enum(name) for name in schema.enums}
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
        for owner in self._ancestors(class_name):
            layers += [section[slot_name] for section in (owner.slot_usage, owner.attributes) if slot_name in section]
            if slot_name in owner.slots and slot_name not in owner.attributes:
                layers += self._slot_with_ancestors(slot_name)
        for parent in [parent for layer in layers for parent in _parents(layer)]:
            layers += self._slot_with_ancestors(parent)
        return layers

    def _slot_with_ancestors(self, name: str) -> list[SlotDefinition]:
        if name not in self.schema.slots:
            raise SchemaError(f'no slot is named "{name}". Define it under slots.')
        return [self.schema.slots[each] for each in self.view.slot_ancestors(name)]

    def _field(self, class_name: str, layers: list[SlotDefinition]) -> Field:
        annotations = _inherited_annotations(layers)
        options = self._options(layers)
        ranges = [self._range(option, layers) for option in options]
        shapes = [
            self._shape(class_name, range_name, [option, *layers], read.flag(annotations, "series"))
            for option, range_name in zip(options, ranges, strict=True)
        ]
        types = [each for name in ranges for each in self._type_with_ancestors(name)]
        # A field has one set of limits, so those of one alternative among several cannot be kept.
        limits = [*layers, *options, *types] if len(set(ranges)) == 1 else layers
        numeric = any(shape.kind in (Kind.NUMBER, Kind.INTEGER, Kind.RECORD) for shape in shapes)
        return Field(
            name=str(_first(layers, "alias") or layers[0].name).replace(" ", "_"),
            description=_description(layers),
            shapes=tuple(dict.fromkeys(shapes)),
            required=any(_first(layers, metaslot) for metaslot in ("required", "identifier", "key")),
            unit=next((unit for each in (*layers, *types) if (unit := unit_of(each)) is not None), ""),
            minimum=read.number(_first(limits, "minimum_value"), "minimum_value") if numeric else None,
            maximum=read.number(_first(limits, "maximum_value"), "maximum_value") if numeric else None,
            pattern=_pattern(limits),
            suggested=read.flag(annotations, "suggested", default=not _first(layers, "deprecated")),
            zero_allowed=read.flag(annotations, "zero_allowed"),
            plausible_minimum=read.number(annotations.get("plausible_minimum"), "plausible_minimum"),
            plausible_maximum=read.number(annotations.get("plausible_maximum"), "plausible_maximum"),
            plausible_above=read.number(annotations.get("plausible_above"), "plausible_above"),
            percentage=read.percentage(annotations),
        )

    @staticmethod
    def _rank(field: Field, layers: list[SlotDefinition]) -> float:
        if _first(layers, "identifier") or field.name == "name":
            return float("-inf")
        if (rank := _first(layers, "rank")) is not None:
            return int(rank)
        if field.required:
            return _REQUIRED_RANK
        return _METHOD_RANK if field.shapes[0].kind is Kind.ENUM else _VALUE_RANK

    @staticmethod
    def _options(layers: list[SlotDefinition]) -> list[Any]:
        """The alternative ways to write the value, from the most specific layer that gives any."""
        for layer in layers:
            if options := [*layer.any_of, *layer.exactly_one_of] or ([layer] if layer.range else []):
                return options
        return layers[:1]

    def _range(self, option: Any, layers: list[SlotDefinition]) -> str:
        return str(_first([option, *layers], "range") or self.schema.default_range)

    def _type_with_ancestors(self, name: str) -> list[Any]:
        return [self.schema.types[each] for each in self.view.type_ancestors(name)] if name in self.schema.types else []

    def _shape(self, class_name: str, range_name: str, layers: list[Any], series: bool) -> Shape:
        # An alternative may say for itself whether it is a list; a plain range leaves that to the nearest layer.
        many = bool(_first(layers[1:] if isinstance(layers[0], SlotDefinition) else layers, "multivalued"))
        if self._is_any(range_name):
            return Shape(Kind.NUMBER, many=True, series=True) if series else Shape(Kind.ANY)
        if range_name in self.schema.classes:
            inlined = self._is_inlined(class_name, range_name, layers, many)
            return Shape(Kind.RECORD if inlined else Kind.REFERENCE, range_name, many)
        if range_name in self.enums:
            # An enum with no values of its own draws them from an ontology, which is out of reach.
            return Shape(Kind.ENUM, range_name, many) if self.enums[range_name].values else Shape(Kind.TEXT, many=many)
        kind = self._kind_of_type(range_name)
        if series and many and kind in (Kind.NUMBER, Kind.INTEGER):
            return Shape(Kind.NUMBER, many=True, series=True)
        return Shape(kind, many=many)

    def _kind_of_type(self, name: str) -> Kind:
        if name not in self.schema.types:
            raise SchemaError(f'the range "{name}" is not a known type, class or enum.')
        for definition in self._type_with_ancestors(name):
            uri_name = re.split(r"[:#/]", str(definition.uri))[-1]
            if kind := _KIND_BY_URI.get(uri_name) or _KIND_BY_BASE.get(definition.base):
                return kind
        return Kind.TEXT

    def _is_any(self, name: str) -> bool:
        if name in self.schema.classes:
            return bool(self.schema.classes[name].class_uri == "linkml:Any")
        return name in ("Any", "linkml:Any")

    def _is_inlined(self, class_name: str, range_name: str, layers: list[Any], many: bool) -> bool:
        top_level_list = self._is_root(class_name) and many
        if _first(layers, "inlined_as_list") or (top_level_list and not self._has_identifier(range_name)):
            return True
        named_in_a_list = range_name in self.listed_classes and "name" in self._slot_names(range_name)
        if not named_in_a_list and not self._has_identifier(range_name):
            return True
        if (inlined := _first(layers, "inlined")) is not None:
            return bool(inlined)
        # Top-level references to a class that nothing lists could never resolve, so a collection is meant.
        return top_level_list and range_name not in self.listed_classes

    def _has_identifier(self, class_name: str) -> bool:
        fields = (self._layers(class_name, name) for name in self._slot_names(class_name))
        return any(_first(layers, "identifier") or _first(layers, "key") for layers in fields)

    def _listed_classes(self) -> set[str]:
        """The classes that a top-level list plainly holds, with their ancestors."""
        listed: set[str] = set()
        for root in filter(self._is_root, self.schema.classes):
            for slot_name in self._slot_names(root):
                layers = self._layers(root, slot_name)
                member = _first(layers, "range")
                if member not in self.schema.classes or not _first(layers, "multivalued"):
                    continue
                if _first(layers, "inlined_as_list") or _first(layers, "inlined") or not self._has_identifier(member):
                    listed.update(self.view.class_ancestors(member))
        return listed

    def _is_root(self, class_name: str) -> bool:
        return any(each.tree_root for each in self._ancestors(class_name))
