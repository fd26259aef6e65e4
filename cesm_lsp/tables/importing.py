"""Brings tables into a dataset. Everything is read and judged before the first edit is made."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import ExitStack
from datetime import UTC, datetime
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.times import timestamp_text
from cesm_lsp.edit.content import Content, ContentReader, Data, Fields, Plain
from cesm_lsp.edit.rewriting import RewriteRefused, rewrite
from cesm_lsp.edit.start_times import start_speller
from cesm_lsp.schema.model import Kind
from cesm_lsp.tables.aligning import Clock, Times, chosen_steps
from cesm_lsp.tables.catalogue import TIMELINE, TOP, ZONE, Catalogue, Form, Table, require_clear, step_count
from cesm_lsp.tables.changes import Address, Changes
from cesm_lsp.tables.column_tables import Columns, column_vocabulary, is_key_word
from cesm_lsp.tables.entity_tables import read_entities, read_records, read_top, row_vocabulary
from cesm_lsp.tables.errors import EmptySheet, Progress, TableError, Undecided, quietly
from cesm_lsp.tables.frame import Frame
from cesm_lsp.tables.options import Options
from cesm_lsp.tables.sheets import Sheet
from cesm_lsp.tables.sources import identify, open_sources
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.wording import listed, quoted

_READING, _COMPARING = 0.7, 0.2
"""Shares of the work."""


class Imported(NamedTuple):
    edits: list[Edit]
    dataset: Dataset
    """As it is after the edits."""
    notes: list[str]
    """What a user should know of how the tables were read."""
    took_all: bool
    """Whether every sheet and file was a table."""


class _Import:
    def __init__(self, dataset: Dataset, old: Content, options: Options, progress: Progress) -> None:
        self.dataset, self.old, self.options, self.progress = dataset, old, options, progress
        self.is_new = not old.top and not dataset.entities
        self.catalogue = Catalogue.of(dataset.model, old)
        self.changes = Changes(old, self.catalogue, step_count(dataset))
        self.clock = Clock(dataset.timeline)
        self.notes: list[str] = []
        self.remarks = [self.notes]
        """With the notes of each table."""
        self.skipped: list[Sheet] = []
        self.steps = self.clock.steps
        self._about: Fields | None = None
        self._listed: dict[Table, set[str]] = {}
        """The entities that each table has a row or a column for."""
        self._size = self._done = 0

    def _frame(self, table: Table, sheet: Sheet) -> Frame | None:
        def advance(share: float) -> None:
            self.progress(f"Reading {table.name}", _READING * (self._done + share * sheet.size) / (self._size or 1))

        by_row = table.collection != TIMELINE and table.form in (Form.CELL, Form.LIST)
        words = row_vocabulary(self.catalogue, table) if by_row else column_vocabulary(self.changes, table)
        is_timed = table.form is Form.SERIES or table.collection == TIMELINE
        advance(0)
        try:
            frame = Frame(
                sheet, lambda e: words.get(e) or (not by_row and is_key_word(table, e)), self.options, advance, is_timed
            )
        except EmptySheet:
            if not sheet.is_candidate:
                raise
            return None
        self._done += sheet.size
        if sheet.is_candidate and not frame.is_recognised:
            self.skipped.append(sheet)
            return None
        self.remarks.append(frame.notes)
        return frame

    def read(self, sources: list[list[Sheet]]) -> None:
        self._size = sum(sheet.size for sheets in sources for sheet in sheets)
        # The top level comes first, since it may name fields that have tables of their own.
        tops = [sheet for sheets in sources for sheet in sheets if self.catalogue.find(sheet.name) == Table(TOP)]
        for sheet in tops:
            self._read_rows(Table(TOP), sheet)
        chosen = self.options.table
        tables = [each for sheets in sources for each in identify(sheets, self.catalogue, chosen, self.skipped)]
        if chosen and (table := self.catalogue.find(chosen)) and all(each != table for each, _ in tables):
            if len(tables) > 1:
                raise TableError(f"Each table has its name already, and none is {quoted(chosen)}. Leave out --table.")
            tables = [(table, sheet) for _, sheet in tables]
        tables.sort(key=lambda each: each[0].slot is not None or each[0].collection == TIMELINE)
        wide: list[Columns] = []
        for table, sheet in tables:
            if table.collection != TIMELINE and table.form in (Form.CELL, Form.LIST):
                if sheet not in tops:
                    self._read_rows(table, sheet)
            elif frame := self._frame(table, sheet):
                may_add = self.is_new and Table(table.collection) not in self._listed and table.slot is not None
                wide.append(Columns(frame, self.changes, table, may_add and table.collection != TOP))
                self._listed.setdefault(table, set()).update(wide[-1].entities)
        if not self._listed:
            raise TableError(f"No sheet has the headers of {quoted(chosen)}. Say what they are with --column.")
        if self.options.prune:
            self._prune()
        self._read_columns(wide)

    def _read_rows(self, table: Table, sheet: Sheet) -> None:
        if frame := self._frame(table, sheet):
            names = self._listed.setdefault(table, set())
            if table.slot:
                names |= read_records(frame, self.changes, table, table.slot)
            elif table.collection == TOP:
                self._about = read_top(frame, self.changes)
                names.add(TOP)
            else:
                names |= read_entities(frame, self.changes, table.collection)

    def _prune(self) -> None:
        for table, names in self._listed.items():
            for name in set(self.changes.names(table.collection)) - names if table.collection != TIMELINE else ():
                if table.slot:
                    self.changes.give(table.collection, name, table.slot, table.form, None, str)
                else:
                    self.changes.pruned.add((table.collection, name))

    def _read_columns(self, tables: list[Columns]) -> None:
        series = {each: each.times(self.clock) for each in tables if each.table.form is Form.SERIES}
        if self.options.scale and not series:
            raise TableError("--scale multiplies series, and none of the tables holds any.")
        windows = []
        for each in tables:
            slot = each.table.slot
            if slot and each.table.form is Form.ARRAY:
                each.read_arrays(slot)
            elif slot and slot.pair and each.table.form is Form.MAP:
                if Kind.TIMESTAMP in slot.pair[0].kinds:
                    windows.append((each, slot, *slot.pair))
                else:
                    each.read_by_name(slot, *slot.pair)
        self._choose_steps([each for each in tables if each.table.collection == TIMELINE], series)
        for index, (each, times) in enumerate(series.items()):

            def advance(share: float, done: int = index, name: str = each.table.name) -> None:
                self.progress(f"Comparing {name}", _READING + _COMPARING * (done + share) / len(series))

            if each.table.slot and each.entities:
                count = len(self.steps) or len(each.frame.numbers)
                each.read_series(
                    each.table.slot, times.order(self.steps) if times else each.untimed_order(count), advance
                )
        if self.steps is not self.clock.steps:
            self.clock.move(self.steps)
        for each, slot, key, cell in windows:
            each.read_windows(slot, key, cell, self.clock, self._start_speller())

    def _choose_steps(self, timelines: list[Columns], series: dict[Columns, Times | None]) -> None:
        given = None
        for each in timelines:
            if (times := each.times(self.clock)) is None:
                raise each.frame.error("the timeline has no times")
            if given:
                times.order(sorted(given.rows))
            given = times
        replaced = {
            Address(each.table.collection, name, each.table.slot.path)
            for each in series
            for name in each.entities
            if each.table.slot
        }
        timed = [times for each, times in series.items() if times and each.entities]
        self.steps = chosen_steps(self.clock.steps, given, timed, self.changes.untouched_series(replaced))
        if self.is_new and series and not self.steps:
            raise next(iter(series)).frame.error("a new dataset needs a timeline, and the table has no time column")

    def _shown(self, step: datetime) -> datetime:
        """As the new timeline is written: in one offset, since the CESM importer takes no more."""
        timeline = self.dataset.timeline
        has_no_zone = timeline.zone is None if timeline and timeline.steps else (self._about or {}).get(ZONE) == "none"
        moved = step.astimezone(self.clock.zone)
        return moved.replace(tzinfo=None) if has_no_zone and self.clock.zone == UTC else moved

    def _start_speller(self) -> Callable[[datetime], str]:
        if self.is_new:
            return lambda start: timestamp_text(self._shown(start))
        spell = start_speller(self.dataset)
        return lambda start: text[1:-1] if (text := spell(start)).startswith('"') else Plain(text)

    def content(self) -> tuple[Content, list[datetime | None]]:
        """And the steps of its timeline, as they are written."""
        self._fill_top()
        content, timeline = self.changes.content(), self.dataset.timeline
        if not self.steps or (timeline and self.steps == Clock(timeline).steps):
            return content, timeline.written if timeline else []
        steps: list[datetime | None] = [self._shown(step) for step in self.steps]
        old = self.old.top.get(TIMELINE)
        is_bare = isinstance(old, list) and old and isinstance(old[0], Plain)
        texts = [(Plain if is_bare else str)(timestamp_text(step)) for step in steps if step]
        if timeline and isinstance(old, list) and timeline.is_sound and timeline.has_one_offset:
            spellings = dict(zip(map(timestamp_text, timeline.steps), map(_as_text, old), strict=True))
            # Unless the spellings would then be mixed.
            if sum(text in spellings for text in texts) * 2 > len(texts):
                texts = [spellings.get(text, text) for text in texts]
        rest = {name: value for name, value in content.top.items() if name != TIMELINE}
        content.top = {**{name: rest[name] for name in rest if name == "id"}, TIMELINE: list[Data](texts), **rest}
        return content, steps

    def _fill_top(self) -> None:
        year = self.options.reference_year
        wanted = {"currency": self.options.currency.upper(), "reference_year": Plain(year)}
        if self.is_new and self._about is None:
            wanted["id"] = Plain("0")
            if lacking := [name.replace("_", " ") for name, value in wanted.items() if not value]:
                cause = f"A new dataset needs a {' and a '.join(lacking)}, which the tables lack."
                flags = listed((f"--{name.replace(' ', '-')}" for name in lacking), "and")
                raise Undecided(cause, f"Give {flags}.", "referenceYear" if self.options.currency else "currency")
        for name, value in wanted.items():
            slot, old = self.catalogue.slots[TOP][name], self.changes.old(TOP, TOP, (name,))
            if value and (given := self.changes.given(TOP, TOP, slot.path)) is None:
                self.changes.give(TOP, TOP, slot, Form.CELL, old if old == value else value, str)
            elif value and given != value:
                self.notes.append(f"The tables give {name} as {quoted(str(given))}, which was kept.")


def _as_text(value: Data) -> str:
    return value if isinstance(value, str) else ""


def import_tables(dataset: Dataset, sources: list[Path], options: Options, progress: Progress = quietly) -> Imported:
    """An empty dataset is written from the start. Raises `TableError`."""
    if not sources:
        raise TableError("No tables were given.")
    require_clear(dataset)
    reader = ContentReader()
    work = _Import(dataset, reader.content(dataset), options, progress)
    try:
        with ExitStack() as closing:
            work.read(open_sources(sources, work.old, options, work.notes, closing))
        content, steps = work.content()
        progress("Editing the dataset", _READING + _COMPARING)
        edits, edited = ([], dataset) if content == work.old else rewrite(dataset, content, steps, reader)
    except OSError as error:
        raise TableError(f"Cannot read {error.filename or 'the tables'}: {error.strerror or error}.") from None
    except RewriteRefused as refusal:
        raise TableError(str(refusal)) from None
    skipped = [f"{sheet.label} is not a table of CESM, and was left out." for sheet in work.skipped]
    return Imported(edits, edited, [*chain(*work.remarks), *skipped], not skipped)
