"""Reads the tables that have a column for each entity: series, lists, and values by period or by start."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from datetime import datetime
from functools import partial

from cesm_lsp.dataset.times import parse_timestamp
from cesm_lsp.edit.content import Data, Figures, Plain, listed_data, members
from cesm_lsp.schema.model import NUMERIC
from cesm_lsp.tables.aligning import Clock, Times
from cesm_lsp.tables.catalogue import TIMELINE, Form, Slot, Table, folded
from cesm_lsp.tables.cells import Cell, CellError, cell_text
from cesm_lsp.tables.changes import Changes
from cesm_lsp.tables.dates import is_time
from cesm_lsp.tables.entity_tables import is_counter
from cesm_lsp.tables.frame import MISSING, Frame, Heading, Vocabulary, is_blank, without_unit
from cesm_lsp.tables.numbers import multiplied
from cesm_lsp.tables.units import require_one_unit, require_unit
from cesm_lsp.tables.values import Habits, as_list, figure_of, read_figures, read_values, same_number, text_of, to_cell
from cesm_lsp.text.wording import counted, quoted

_JOINT = "::"
_KEY_WORDS = "datetime index time date timestamp timestep timeline step hour snapshot start_time t unnamed:0"
_KEYS = Vocabulary((word, word) for word in _KEY_WORDS.split())


def column_vocabulary(changes: Changes, table: Table) -> Vocabulary[str]:
    if table.collection == TIMELINE:
        return Vocabulary(())
    names, parts = changes.names(table.collection), changes.catalogue.classes[table.collection].name_parts
    words = [(name, name) for name in names]
    for name in names if parts else ():
        # The ends in a header may be those from before or after a change to them.
        for source in changes.old, changes.given:
            words.append((_JOINT.join([name, *(str(source(table.collection, name, (e,)) or "") for e in parts)]), name))
        if name.count(".") == 1:
            words.append((_JOINT.join([name, *name.split(".")]), name))
    return Vocabulary(words)


def is_key_word(table: Table, header: str) -> bool:
    pair = table.slot.pair if table.slot and table.form is Form.MAP else None
    return bool(_KEYS.get(header) or (pair and folded(header) == folded(pair[0].field.name)))


class Columns:
    """One such table, with its headers understood."""

    def __init__(self, frame: Frame, changes: Changes, table: Table, may_add: bool) -> None:
        """With `may_add`, a header that names no entity adds one."""
        self.frame, self.changes, self.table = frame, changes, table
        self.keys: list[Heading] = []
        self.entities: dict[str, Heading] = {}
        vocabulary = column_vocabulary(changes, table)
        for heading in frame.headings:
            match = vocabulary.get(heading.name)
            if self._is_key(heading, names_entity=match is not None):
                self.keys.append(heading)
                continue
            if match is None and may_add and heading.name:
                name, unit = without_unit(heading.name)
                match = self._added(name), unit
            if match is None or table.slot is None:
                cls = changes.catalogue.classes.get(table.collection)
                names = changes.names(table.collection) if cls else []
                raise frame.misfit(heading, cls.label if cls else "time", names)
            if (first := self.entities.setdefault(match[0], heading)) is not heading:
                raise frame.error(f"the columns {quoted(first.written)} and {quoted(heading.written)} are the same")
            heading.has_numbers = (table.slot.pair[1] if table.slot.pair else table.slot).is_numeric
            require_unit(frame, heading, match[1], table.slot, changes.currency, table.form is Form.SERIES)
        if table.form is Form.SERIES:
            require_one_unit(frame, self.entities.values())
        if self.keys and is_time(self.keys[0].written):
            raise frame.error('the table has no header. Put "datetime" above its times')

    def _is_key(self, heading: Heading, names_entity: bool) -> bool:
        is_first = heading is self.frame.headings[0]
        has_times = bool(heading.cells) and is_time(heading.cells[0])
        if self.table.form in (Form.ARRAY, Form.MAP):
            is_headed = not heading.name or is_key_word(self.table, heading.name)
            return not self.keys and (is_headed or (is_first and not names_entity and self.table.form is Form.MAP))
        if names_entity:
            return not self.keys and (has_times or (not heading.cells and is_key_word(self.table, heading.name)))
        is_clock = bool(self.keys and heading.cells) and ":" in cell_text(heading.cells[0])
        return has_times or is_clock or is_key_word(self.table, heading.name) or (is_first and not heading.name)

    def _added(self, header: str) -> str:
        collection = self.table.collection
        name, *ends = header.split(_JOINT)
        self.changes.add(collection, name)
        parts = self.changes.catalogue.classes[collection].name_parts
        if len(ends := ends or name.split(".")) == len(parts):
            for part, end in zip(parts, ends, strict=True):
                slot = self.changes.catalogue.slots[collection][part]
                self.changes.give(collection, name, slot, Form.CELL, end, self.frame.place)
        return name

    def _old(self, name: str, slot: Slot) -> Data:
        return self.changes.old(self.table.collection, name, slot.path)

    def _give(self, name: str, slot: Slot, value: Data) -> None:
        place = partial(self.frame.place, None, self.entities[name])
        self.changes.give(self.table.collection, name, slot, self.table.form, value, place)

    def times(self, clock: Clock) -> Times | None:
        """None for a table without a time column. One that only numbers the rows is none."""
        keys = [heading for heading in self.keys if not is_counter(heading)]
        # The hours of a single day look like a count of its rows.
        if len(keys) == 1 and len(set(keys[0].cells)) == 1:
            keys += [each for each in self.keys if each is not keys[0] and folded(each.name) == "hour"]
        if not keys:
            return None
        keys.sort(key=lambda heading: not is_time(heading.cells[0]))
        self._require_times(keys[0])
        if len(keys) > 2 or (len(keys) == 2 and is_time(keys[1].cells[0])):
            option = f'--column "{keys[-1].written}="'
            raise self.frame.error(f"several columns hold times. Leave out all but one, as with {option}")
        if len(keys) == 2 and ":" not in cell_text(keys[1].cells[0]) and "0" not in map(cell_text, keys[1].cells):
            raise self.frame.error(
                "an hour's number can count from 0 or from 1. Write it as a time, as 13:00", 0, keys[1]
            )
        times = self.frame.times(keys[0], keys[1] if len(keys) == 2 else None, clock.fits)
        return Times.of(self.frame, clock.instants(times))

    def _require_times(self, key: Heading) -> None:
        """Names the slip in a column that was meant to number the rows."""
        texts = [cell_text(cell).strip() for cell in key.cells]
        if all(re.fullmatch("[0-9]{1,4}", text) for text in texts):
            numbers = sorted((int(text), index) for index, text in enumerate(texts))
            for due, (number, index) in enumerate(numbers, min(numbers[0][0], 1)):
                if number != due:
                    fault = f"{due} is missing" if number > due else f"{number} is repeated"
                    raise self.frame.error(f"the steps are numbered, and step {fault}", index, key)

    def untimed_order(self, count: int) -> list[int]:
        rows = len(self.frame.numbers)
        if rows != count:
            has = f"the table has {counted(rows, 'row')} and no time column"
            cause = f"{has}, but the timeline has {counted(count, 'step')}"
            raise self.frame.error(cause, min(rows - 1, count) if rows else None)
        if not self.keys:
            return list(range(rows))
        return sorted(range(rows), key=lambda index: int(cell_text(self.keys[0].cells[index])))

    def read_series(self, slot: Slot, order: list[int], advance: Callable[[float], None]) -> None:
        is_sorted = order == list(range(len(order)))
        for done, (name, heading) in enumerate(self.entities.items()):
            advance(done / len(self.entities))
            cells = heading.cells if is_sorted else [heading.cells[index] for index in order]
            old = self._old(name, slot)
            olds = old if isinstance(old, list) and len(old) == len(order) else None
            reader = partial(_series, slot, cells, olds, self.frame.options.scale)
            self._give(name, slot, self.frame.read(heading, reader, order))

    def read_arrays(self, slot: Slot) -> None:
        order = list(range(len(self.frame.numbers)))
        if self.keys and is_counter(self.keys[0]):
            order = self.untimed_order(len(order))
        for name, heading in self.entities.items():
            old = self._old(name, slot)
            olds = [*(members(old) if isinstance(old, list) else []), *[None] * len(order)]
            cells = [heading.cells[index] for index in order]
            values = self.frame.read(heading, partial(read_values, slot, cells, olds[: len(order)]), order)
            if isinstance(old, list) and len(old) <= len(order) and values == olds[: len(order)]:
                self._give(
                    name, slot, old if self.changes.form(self.table.collection, name, slot) is Form.ARRAY else None
                )
                continue
            given = as_list(values)
            if given and slot.kinds & set(NUMERIC) and None in values[: len(given)]:
                raise self.frame.error("the cell is empty, in the middle of a list", order[values.index(None)], heading)
            self._give(name, slot, given)

    def _require_key(self, key: Slot) -> Heading:
        if not self.keys:
            raise self.frame.error(f"the first column must give the {key.field.name} of each row")
        return self.keys[0]

    def read_by_name(self, slot: Slot, key: Slot, cell: Slot) -> None:
        """Values by period or by constraint. A row that is absent keeps its values, unless pruning."""
        keys = self.frame.texts(self._require_key(key))
        rows: dict[str, int] = {}
        for index, text in enumerate(keys):
            if not text or rows.setdefault(text, index) != index:
                fault = (
                    f"{quoted(text)} is repeated from row {self.frame.numbers[rows[text]]:,}" if text else "is missing"
                )
                raise self.frame.error(f"the {key.field.name} {fault}", index)
        for name, heading in self.entities.items():
            old = slot.entries(self._old(name, slot)) or {}
            values = self.frame.read(heading, partial(read_values, cell, heading.cells, [old.get(k) for k in keys]))
            entries = {text: value for text, value in old.items() if text in rows or not self.frame.options.prune}
            given = {k: v for k, v, written in zip(keys, values, heading.cells, strict=True) if written is not MISSING}
            entries = {text: value for text, value in (entries | given).items() if value is not None}
            # A new period takes its place among the others, if the table has them in the same order.
            if entries.keys() <= rows.keys() and (kept := [k for k in old if k in entries]) == sorted(
                kept, key=rows.__getitem__
            ):
                entries = dict(sorted(entries.items(), key=lambda entry: rows[entry[0]]))
            lists = {key.field.name: listed_data(list(entries)), cell.field.name: listed_data(list(entries.values()))}
            self._give(name, slot, dict[str, Data](lists) if entries else None)

    def read_windows(self, slot: Slot, key: Slot, cell: Slot, clock: Clock, spell: Callable[[datetime], str]) -> None:
        """A column is an entity's whole list, so that a start can be changed."""
        heading = self._require_key(key)
        rows = Times.of(self.frame, clock.instants(self.frame.times(heading, None, clock.fits))).rows
        for name, heading in self.entities.items():
            entries = slot.entries(self._old(name, slot)) or {}
            starts = (clock.instants([moment])[0] for text in entries if (moment := parse_timestamp(text)))
            old = dict(zip(starts, entries.items(), strict=True))
            olds = [old[start][1] if start in old else None for start in rows]
            values = self.frame.read(heading, partial(read_values, cell, heading.cells, olds))
            given = {start: value for start, value in zip(rows, values, strict=True) if value is not None}
            windows: list[Data] = [
                {key.field.name: old[start][0] if start in old else spell(start), cell.field.name: given[start]}
                for start in (old if old.keys() == given.keys() else given)
            ]
            self._give(name, slot, windows or None)


def _series(slot: Slot, cells: Sequence[Cell], olds: list[Data] | None, scale: str, habits: Habits) -> Data:
    """Numbers that have not changed keep their spelling."""
    if all(map(is_blank, cells)):
        return None
    odd: dict[int, Data] = {}
    if olds is not None and not isinstance(olds, Figures):
        # A gap or a word that the dataset has already may stay.
        pairs = enumerate(zip(cells, olds, strict=True))
        odd = {i: old for i, (c, old) in pairs if not figure_of(old) and text_of(c, habits) == to_cell(slot, old)}
        cells = ["0" if index in odd else cell for index, cell in enumerate(cells)]
    try:
        numbers = read_figures(slot, cells, habits)
    except CellError as error:
        if is_blank(cells[error.index]):
            raise CellError(error.index, "the cell is empty, and a series needs a number at every step") from None
        raise
    if scale:
        numbers = Figures(multiplied(numbers.texts(), scale))
    if olds is None:
        return numbers
    if isinstance(olds, Figures):
        if numbers == olds:
            return olds
        texts = zip(olds.texts(), numbers.texts(), strict=True)
        return Figures([old if old == new or same_number(old, new) else new for old, new in texts])
    return listed_data(
        [
            old if index in odd or ((figure := figure_of(old)) and same_number(figure, new)) else Plain(new)
            for index, (old, new) in enumerate(zip(olds, numbers.texts(), strict=True))
        ]
    )
