"""A dataset as tables, before they take the form of files or of sheets."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from itertools import pairwise

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.times import parse_timestamp
from cesm_lsp.edit.content import ContentReader, Data, Fields, Figures, members
from cesm_lsp.edit.spelling import inline_text
from cesm_lsp.schema.model import MONEY, NUMERIC, Kind
from cesm_lsp.tables.catalogue import (
    OWN_FIELDS,
    TIMELINE,
    TOP,
    ZONE,
    Catalogue,
    Form,
    Slot,
    Table,
    require_clear,
    rows_of,
    step_count,
)
from cesm_lsp.tables.values import Figure, to_cell

Held = dict[str, Data]
"""The values of one field, by the name of their entity."""


@dataclass
class Column:
    header: str
    cells: Sequence[str] | Sequence[datetime] | Figures
    slot: Slot | None = None
    unit: str = ""
    ends: tuple[str, ...] = ()
    """For the column of a port or a link, what it joins."""


@dataclass
class Grid:
    name: str
    title: str
    """Its name in a workbook."""
    columns: list[Column]
    keys: int = 1
    """How many columns tell the rows apart."""
    levels: list[str] = field(default_factory=list)
    """Where a column stands for a port or a link: `name`, and the fields of its ends."""

    @property
    def height(self) -> int:
        return max(len(column.cells) for column in self.columns)


def _merged_order(orders: Iterable[list[str]]) -> list[str]:
    """Every key, in an order that agrees with each of the given ones if there is such an order."""
    from graphlib import CycleError, TopologicalSorter

    before: dict[str, list[str]] = {}
    for order in orders:
        for earlier, later in pairwise([None, *order]):
            before.setdefault(later or "", []).extend([earlier] if earlier else [])
    try:
        return list(TopologicalSorter(before).static_order())
    except CycleError:
        return list(before)


class _Tabulator:
    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        self.content = ContentReader().content(dataset)
        self.rows = rows_of(self.content)
        self.catalogue = Catalogue.of(dataset.model, self.content)
        self.count = step_count(dataset)
        timeline = dataset.timeline
        # A column of times has one offset, or pandas cannot read it.
        self.zone = timeline.zone if timeline and timeline.has_one_offset else UTC
        self.steps = [self._shown(step) for step in timeline.steps] if timeline and self.count else []

    def _shown(self, moment: datetime) -> datetime:
        """Without a zone where that is the timeline's and is UTC, as in the CESM project's own tables."""
        timeline = self.dataset.timeline
        moment = timeline.comparable(moment) if timeline and timeline.steps else moment
        if moment.tzinfo is None:
            return moment
        moved = moment.astimezone(self.zone)
        is_plain = moved.utcoffset() == timedelta(0) and (timeline is None or timeline.has_one_offset)
        return moved.replace(tzinfo=None) if is_plain else moved

    def _unit(self, slot: Slot, fields: Fields | None = None) -> str:
        if slot.name == "flow_profile" and fields and fields.get("flow_scaling_method") == "use_profile_directly":
            return "MW"
        return slot.unit.replace(MONEY, self.dataset.currency or "currency")

    def _grid(self, table: Table, columns: list[Column], keys: int = 1) -> Grid:
        has_ends = any(column.ends for column in columns)
        levels = ["name", *self.catalogue.classes[table.collection].name_parts] if has_ends else []
        return Grid(table.name, self.catalogue.title(table), columns, keys, levels)

    def grids(self) -> Iterator[Grid]:
        for collection, rows in self.rows.items():
            held: dict[tuple[Slot, Form], Held] = {}
            for name, fields in rows.items():
                for slot, form, value in self.catalogue.places(collection, fields, self.count):
                    held.setdefault((slot, form), {})[name] = value
            if rows:
                yield self._entities(collection, held)
            if collection == TOP and self.steps:
                yield self._grid(Table(TIMELINE), [Column("index", self.steps)])
            for slot in self.catalogue.all_slots(collection):
                for form in slot.forms:
                    if values := held.get((slot, form)):
                        yield self._values(Table(collection, form, slot), slot, values)

    def _entities(self, collection: str, held: dict[tuple[Slot, Form], Held]) -> Grid:
        names, parts = list(self.rows[collection]), self.catalogue.classes[collection].name_parts
        columns = []
        for slot in sorted(self.catalogue.all_slots(collection), key=lambda slot: slot.name not in parts):
            values = held.get((slot, Form.CELL), {})
            is_offered = slot.field.suggested and len(slot.path) == 1 and not all(e.many for e in slot.field.shapes)
            if values or is_offered:
                columns.append(Column(slot.name, [to_cell(slot, values.get(n)) for n in names], slot, self._unit(slot)))
        if collection != TOP:
            key = Column("name" if parts or collection in self.catalogue.slots[collection] else collection, names)
            return self._grid(Table(collection), [key, *columns], 1 + len(parts))
        timeline, written = self.dataset.timeline, self.content.top.get(TIMELINE)
        if written and not self.steps:
            columns.append(Column(TIMELINE, [inline_text(written)]))
        if timeline and self.steps and timeline.zone is None:
            columns.append(Column(ZONE, ["none"]))
        if self.catalogue.own_fields:
            columns.append(Column(OWN_FIELDS, [inline_text(list[Data](self.catalogue.own_fields))]))
        return self._grid(Table(TOP), columns)

    def _column(self, table: Table, slot: Slot, name: str, values: list[Data]) -> Column:
        fields = self.rows[table.collection][name]
        ends = tuple(str(fields.get(part) or "") for part in self.catalogue.classes[table.collection].name_parts)
        is_numeric = isinstance(values, Figures) and slot.kinds.intersection(NUMERIC)
        cells = values if is_numeric and isinstance(values, Figures) else [to_cell(slot, e) for e in members(values)]
        unit = self._unit(slot, fields)
        if f"{name} ({unit})" in self.rows[table.collection]:
            unit = ""
        # The CESM project's maps have bare names for headers.
        return Column(name, cells, slot, unit, () if table.form is Form.MAP else ends)

    def _values(self, table: Table, slot: Slot, held: Held) -> Grid:
        if table.form is Form.MAP and slot.pair:
            return self._map(table, slot, *slot.pair, held)
        lists = {name: value for name, value in held.items() if isinstance(value, list)}
        if table.form is Form.LIST and slot.rows:
            records = [(name, each) for name, value in lists.items() for each in value if isinstance(each, dict)]
            columns = [Column(table.collection, [name for name, _ in records])]
            for inner in map(slot.inner, slot.rows.fields.values()):
                cells = [to_cell(inner, record.get(inner.field.name)) for _, record in records]
                columns.append(Column(inner.field.name, cells, inner, self._unit(inner)))
            return self._grid(table, columns)
        if table.form is Form.SERIES:
            key = Column("datetime", self.steps)
        else:
            key = Column("index", [Figure(index) for index in range(max(map(len, lists.values())))])
        return self._grid(table, [key, *(self._column(table, slot, *each) for each in lists.items())])

    def _map(self, table: Table, slot: Slot, key: Slot, cell: Slot, held: Held) -> Grid:
        entries = {name: slot.entries(value) or {} for name, value in held.items()}
        if Kind.TIMESTAMP in key.kinds:
            starts = {text: parse_timestamp(text) for each in entries.values() for text in each}
            shown = {text: self._shown(start) for text, start in starts.items() if start}
            entries = {name: {str(shown[text]): v for text, v in each.items()} for name, each in entries.items()}
            keys = _merged_order(map(list, entries.values()))
            first = Column("datetime", [datetime.fromisoformat(each) for each in keys])
        else:
            keys = _merged_order(map(list, entries.values()))
            first = Column(key.field.name, keys)
        columns = (self._column(table, cell, name, [each.get(k) for k in keys]) for name, each in entries.items())
        return self._grid(table, [first, *columns])


def grids_of(dataset: Dataset) -> list[Grid]:
    require_clear(dataset)
    return list(_Tabulator(dataset).grids())
