"""What the rest of the package knows about CESM: classes, fields, shapes and enums."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Literal

MONEY = "¤"
"""Stands for the dataset's currency in a unit."""


class Kind(StrEnum):
    NUMBER = "number"
    INTEGER = "integer"
    TEXT = "text"
    BOOLEAN = "boolean"
    TIMESTAMP = "timestamp"
    DURATION = "duration"
    URI = "uri"
    YEAR = "year"
    CURRENCY = "currency"
    ENUM = "enum"
    REFERENCE = "reference"
    RECORD = "record"
    ANY = "any"


NUMERIC = (Kind.NUMBER, Kind.INTEGER)


@dataclass(frozen=True)
class Shape:
    """One way to write a field's value."""

    kind: Kind
    target: str = ""
    """The enum of an ENUM; the class of a RECORD; the class, perhaps abstract, that a REFERENCE names."""
    many: bool = False
    series: bool = False
    """A list of numbers, one for each step of the timeline. Implies `many`."""
    nested: bool = False
    """The list may hold lists, to any depth. Implies `many`."""
    key: str = ""
    """If the records may be written as a dictionary too, the field that its keys give."""
    primary: str = ""
    """In such a dictionary, the field that a bare value gives."""
    numbered: bool = False
    """The entities that the REFERENCE names have numbers for names."""
    minimum: float | None = None
    maximum: float | None = None
    pattern: str = ""
    """The limits of this alternative alone. Those of the field hold as well."""


@dataclass(frozen=True)
class Field:
    name: str
    description: str
    shapes: tuple[Shape, ...]
    required: bool = False
    unit: str = ""
    """Such as `MW` or `¤/kW`. A number inside a record without one has the unit and bounds of the outer field."""
    minimum: float | None = None
    maximum: float | None = None
    pattern: str = ""
    suggested: bool = True
    """False for a field that is accepted but never offered."""
    zero_allowed: bool = False
    """Whether a duration may be zero."""
    plausible_minimum: float | None = None
    plausible_maximum: float | None = None
    plausible_above: float | None = None
    """Like `plausible_minimum`, but the bound itself is implausible too."""
    if_too_high: str = ""
    """What to say of a value above `plausible_maximum`."""
    percentage: Literal["", "share", "rate"] = ""
    """How a fraction is told from a percentage: a share is suspect up to 1, a rate below 0.2."""
    added: bool = False
    """It comes from an extension. As in LinkML, an empty text or list is then a value, and so is infinity."""
    unchecked: tuple[str, ...] = ()
    """What the schema asks of the value and nothing here checks, in LinkML's words."""

    def bounds(self, shape: Shape) -> tuple[float | None, float | None]:
        """The least and the greatest number that it allows in one of its shapes."""
        least = max((each for each in (self.minimum, shape.minimum) if each is not None), default=None)
        return least, min((each for each in (self.maximum, shape.maximum) if each is not None), default=None)


@dataclass(frozen=True)
class Class:
    name: str
    label: str
    """What a modeller calls one, in lower case and without an article: `balance`, `input port`, `node`."""
    description: str
    fields: dict[str, Field]
    """Inherited ones included, in the order in which they are best written and offered."""
    ancestors: tuple[str, ...] = ()
    """Every class and mixin that this one is, itself first."""
    name_parts: tuple[str, ...] = ()
    """The reference fields whose values, joined by dots, make the conventional name."""
    parallel: tuple[str, ...] = ()
    """Two list fields that must be equally long: the names, then the numbers."""
    misplaced: dict[str, str] = field(default_factory=dict)
    """For a field that is often written here by mistake, a sentence that says where it belongs."""
    identifier: str = "name"
    """The field that references to it give. Only a class that goes by its name can fill a collection."""
    is_open: bool = False
    """It may have fields that the schema does not list."""
    unchecked: tuple[str, ...] = ()
    """What the schema asks of the class as a whole and nothing here checks, in LinkML's words."""

    @cached_property
    def required_fields(self) -> list[Field]:
        return [slot for slot in self.fields.values() if slot.required]

    @property
    def is_named(self) -> bool:
        return self.identifier == "name" and "name" in self.fields


@dataclass(frozen=True)
class Parameter:
    """A field that can meet a method's need."""

    field: str
    form: Literal["", "number", "list"] = ""
    on_ports: bool = False
    """For a unit, the field counts when any one of its ports has it. Other classes hold it themselves."""


@dataclass(frozen=True)
class EnumValue:
    name: str
    description: str
    needs: tuple[tuple[Parameter, ...], ...] = ()
    """Every need must be met, each by any one of its parameters."""


@dataclass(frozen=True)
class Enum:
    name: str
    description: str
    values: dict[str, EnumValue]


@dataclass(frozen=True, eq=False)
class Model:
    root: Class
    classes: dict[str, Class]
    """Abstract classes and mixins included."""
    enums: dict[str, Enum]
    target: str = ""
    """The program that the datasets are written for, if one is chosen."""

    @cached_property
    def collections(self) -> dict[str, Class]:
        """The top-level lists of named entities, by key."""
        return {
            key: self.classes[shape.target]
            for key, slot in self.root.fields.items()
            for shape in slot.shapes
            if shape.kind is Kind.RECORD and shape.many and self.classes[shape.target].is_named
        }

    @cached_property
    def targets(self) -> dict[str, tuple[str, ...]]:
        """For each class, the collections in which a reference to it may find its entity."""
        return {
            name: tuple(key for key, member in self.collections.items() if name in member.ancestors)
            for name in self.classes
        }

    def collections_for(self, slot: Field) -> tuple[str, ...]:
        """The collections that a field may refer to, by any of its shapes."""
        found = [self.targets[shape.target] for shape in slot.shapes if shape.kind is Kind.REFERENCE]
        return found[0] if len(found) == 1 else tuple(dict.fromkeys(key for keys in found for key in keys))


class SchemaError(Exception):
    """A schema cannot be used. The message is one line, written for the user."""
