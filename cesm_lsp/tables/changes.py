"""Collects what the tables say of each value, and makes the dataset's new content of it."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from cesm_lsp.edit.content import Content, Data, Fields
from cesm_lsp.tables.catalogue import TOP, Catalogue, Form, Path, Slot, rows_of
from cesm_lsp.tables.errors import TableError
from cesm_lsp.text.wording import quoted


class Address(NamedTuple):
    collection: str
    name: str
    path: Path

    def __str__(self) -> str:
        field = ".".join(self.path)
        return field if self.collection == TOP else f"{field} of {quoted(self.name)}"


def _put(fields: Fields, path: Path, value: Data) -> None:
    """Records on the way are copied, since the old content shares them."""
    if len(path) > 1:
        inner = fields.get(path[0])
        record = dict(inner) if isinstance(inner, dict) else {}
        _put(record, path[1:], value)
        value = record or None
    if value is None:
        fields.pop(path[0], None)
    else:
        fields[path[0]] = value


class Changes:
    def __init__(self, old: Content, catalogue: Catalogue, steps: int) -> None:
        self.catalogue = catalogue
        self._old = rows_of(old)
        self._steps = steps
        self._new = old.copy()
        self._rows = rows_of(self._new)
        self._given: dict[Address, tuple[Data, Callable[[], str]]] = {}
        self._emptied: set[Address] = set()
        self.pruned: set[tuple[str, str]] = set()

    def names(self, collection: str) -> list[str]:
        """With the entities that the tables have added so far."""
        return list(self._rows[collection])

    def add(self, collection: str, name: str) -> None:
        self._rows[collection].setdefault(name, {})

    def old(self, collection: str, name: str, path: Path) -> Data:
        value: Data = self._old[collection].get(name)
        for key in path:
            value = value.get(key) if isinstance(value, dict) else None
        return value

    def given(self, collection: str, name: str, path: Path) -> Data:
        return self._given.get(Address(collection, name, path), (None,))[0]

    @property
    def currency(self) -> str:
        return str(self.given(TOP, TOP, ("currency",)) or self.old(TOP, TOP, ("currency",)) or "")

    def form(self, collection: str, name: str, slot: Slot) -> Form | None:
        """The kind of table that an export puts the old value in."""
        places = slot.places(self.old(collection, name, slot.path), self._steps)
        return next((form for holder, form, _ in places if holder is slot), None)

    def give(self, collection: str, name: str, slot: Slot, form: Form, value: Data, place: Callable[[], str]) -> None:
        """None stands for an emptied cell, which removes a value only if this kind of table holds it."""
        address = Address(collection, name, slot.path)
        if value is None:
            if self.form(collection, name, slot) is form:
                self._emptied.add(address)
        elif self._given.setdefault(address, (value, place))[0] != value:
            raise self._twice(address, place)

    def _twice(self, address: Address, place: Callable[[], str]) -> TableError:
        return TableError(f"{place()}: {address} is also given in {self._given[address][1]()}. Empty one of the two.")

    def untouched_series(self, replaced: set[Address]) -> list[str]:
        """The old series that would stay as they are."""
        gone = replaced | self._given.keys() | self._emptied
        return [
            str(address)
            for collection, rows in self._old.items()
            for name, fields in rows.items()
            if (collection, name) not in self.pruned
            for slot, _, value in self.catalogue.places(collection, fields, self._steps)
            if isinstance(value, list) and Form.SERIES in slot.forms
            if (address := Address(collection, name, slot.path)) not in gone
            and address._replace(path=slot.path[:1]) not in gone
        ]

    def content(self) -> Content:
        for collection, name, path in self._emptied - self._given.keys():
            _put(self._rows[collection][name], path, None)
        for address, (value, place) in self._given.items():
            for outer in (address._replace(path=address.path[:length]) for length in range(1, len(address.path))):
                if outer in self._given:
                    raise self._twice(outer, place)
            _put(self._rows[address.collection][address.name], address.path, value)
        for collection, name in self.pruned:
            del self._rows[collection][name]
        for collection, rows in self._rows.items():
            order = {field: index for index, field in enumerate(self.catalogue.classes[collection].fields)}
            for name, fields in rows.items():
                # Only new fields are written in this order.
                if fields.keys() != self._old[collection].get(name, {}).keys():
                    for field in sorted(fields, key=lambda field: order.get(field, len(order))):
                        fields[field] = fields.pop(field)
        return self._new
