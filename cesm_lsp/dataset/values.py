"""Nodes of the tree, each bound to the field, class or collection that it stands for."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from cesm_lsp.dataset.numbers import Numbers
from cesm_lsp.schema.model import Class, Field, Kind, Shape
from cesm_lsp.syntax.scalars import Number
from cesm_lsp.syntax.tree import Alias, Mapping, Node, Scalar, Span


class State(Enum):
    FITS = auto()
    NULL = auto()
    """An explicit null, or an empty list of anything but steps."""
    BLANK = auto()
    MISFIT = auto()
    """It has none of the field's shapes."""
    UNREADABLE = auto()
    """An unknown tag or an alias to nothing, which is reported for what it is."""


@dataclass(slots=True, eq=False)
class Value:
    """The value of a field, or one element of it."""

    field: Field
    measure: Field
    """The field whose unit and bounds apply: for the `value` of a per-period cost, the cost."""
    key: Node
    site: Node
    """As it is written, perhaps an alias."""
    node: Node
    state: State = State.FITS
    shape: Shape | None = None
    is_element: bool = False
    damaged: bool = False
    """Next to a syntax error, so a guess."""
    number: Number | None = None
    numbers: Numbers | None = None
    items: tuple[Value, ...] = ()
    record: Record | None = None
    targets: tuple[str, ...] = ()
    """For a reference, the collections in which it may find its entity."""

    @property
    def text(self) -> str:
        return self.node.value if isinstance(self.node, Scalar) else ""

    @property
    def kind(self) -> Kind | None:
        """The kind of a single value; None for a list or a value that does not fit."""
        return self.shape.kind if self.shape and (self.is_element or not self.shape.many) else None

    @property
    def is_series(self) -> bool:
        return self.shape is not None and self.shape.series

    @property
    def is_absent(self) -> bool:
        return self.state is State.NULL or self.state is State.BLANK

    @property
    def label(self) -> str:
        inner = self.measure is not self.field
        return f"{self.measure.name} ({self.field.name})" if inner else self.field.name

    def walk(self) -> Iterator[Value]:
        yield self
        for inner in self.record.fields.values() if self.record else self.items:
            yield from inner.walk()


class UnknownField(NamedTuple):
    key: Node
    name: str
    value: Node
    guess: Field | None


@dataclass(slots=True, eq=False)
class Record:
    cls: Class
    site: Node
    mapping: Mapping | None
    fields: dict[str, Value] = field(default_factory=dict)
    unknown: tuple[UnknownField, ...] = ()
    repeated: tuple[tuple[Node, Node], ...] = ()
    """Each key that came before, with the earlier one."""
    merges: tuple[tuple[Node, Node], ...] = ()

    def get(self, name: str) -> Value | None:
        """The value, if it fits its field and can be trusted."""
        value = self.fields.get(name)
        return value if value and value.state is State.FITS and not value.damaged else None

    def text(self, name: str) -> str:
        value = self.get(name)
        return value.text if value else ""

    def number(self, name: str) -> float | None:
        value = self.get(name)
        return value.number.value if value and value.number else None

    def attempts(self, name: str) -> bool:
        """Whether the author has tried to give the field, however wrongly."""
        value = self.fields.get(name)
        inner = value.record if value else None
        # {forward: null, reverse: null} gives nothing, and has no required field to be reported for.
        is_hollow = inner and not any(each.required or inner.attempts(each.name) for each in inner.cls.fields.values())
        if value and not value.is_absent and not is_hollow:
            return True
        return any(name in (unknown.name, unknown.guess and unknown.guess.name) for unknown in self.unknown)


@dataclass(slots=True, eq=False)
class Entity:
    """An item of a collection, or the dataset's own fields. Shared between versions while its text is unchanged."""

    collection: str
    record: Record
    name: str = ""
    name_site: Node | None = None
    broken: bool = False
    """Its syntax is broken, or it runs on into the next entity, so a field that seems absent may not be."""
    ends: tuple[str, ...] = ()
    """The names that a port, link or member joins; empty unless it has them all."""
    values: list[Value] = field(default_factory=list)
    """Every value in it that is not damaged, at any depth."""
    records: list[Record] = field(default_factory=list)
    references: list[Value] = field(default_factory=list)
    timed: list[Value] = field(default_factory=list)
    """The series, timestamps and durations, which depend on the timeline."""
    loose: list[Span] = field(default_factory=list)
    """Text in it that could not be bound, and may define or mention anything."""
    aliases: list[tuple[Alias, Node]] = field(default_factory=list)
    """What its aliases stood for when it was bound."""

    @property
    def label(self) -> str:
        return self.record.cls.label

    @property
    def spot(self) -> Span:
        """Where to point at the entity as a whole."""
        if self.name_site:
            return self.name_site
        site = self.record.site
        return site.pairs[0][0] if isinstance(site, Mapping) and site.pairs else site

    @property
    def conventional_name(self) -> str:
        return ".".join(self.ends)

    def is_a(self, class_name: str) -> bool:
        return class_name in self.record.cls.ancestors
