"""The headers and columns of one table, found among whatever else its sheet holds."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, time
from functools import cached_property
from itertools import chain, islice, zip_longest
from typing import Generic, TypeVar

from cesm_lsp.dataset.similar import nearest
from cesm_lsp.tables.catalogue import folded
from cesm_lsp.tables.cells import AmbiguousCell, Cell, CellError, Failure, cell_text
from cesm_lsp.tables.dates import is_time, read_times, read_zone, zone_in
from cesm_lsp.tables.errors import MAX_CELLS, EmptySheet, TableError, Undecided
from cesm_lsp.tables.guarding import unguarded
from cesm_lsp.tables.numbers import Mark, is_number, shown_mark
from cesm_lsp.tables.options import Options
from cesm_lsp.tables.sheets import Row, Sheet
from cesm_lsp.tables.values import Habits, text_of
from cesm_lsp.text.wording import listed, quoted

T = TypeVar("T")
_NOTE = re.compile(r"(?s)(.*?)\s*(?:\(([^()]*)\)|\[([^\[\]]*)\])")
_UNIT = re.compile(r"[(\[]?(?:[-%$€£]|share|p\.?u\.?|(?:\S+/)?[kMGT]?Wh?(?:/\w+)?|years?|EUR|USD)[)\]]?")
_BRACKETED = re.compile(r"[(\[].*[)\]]")
_ABOVE_KEYS = re.compile(r"(?i)[(\[]?(?:-?|units?|einheit|text|utc.{0,7}|[dmy]{2,4}\W[dmy]{2}.*)[)\]]?")
_SUMMARY = re.compile(r"(?:grand)?(?:total|sum|summe|average|mean|min|max|minimum|maximum|peak)s?")
_MOST_ABOVE = 60
_SCORED = 30
_LONGEST = 500
_SAMPLE = 3000


class _Missing(str):
    __slots__ = ()


MISSING = _Missing()
"""A cell that a short row of a text file lacks. Unlike an empty one, it says nothing."""


def _split(header: str) -> tuple[str, str]:
    """A header, and what it has in brackets at its end."""
    found = _NOTE.fullmatch(header) if header.endswith((")", "]")) and len(header) < _LONGEST else None
    return (found[1], (found[2] or found[3] or "").strip()) if found else (header, "")


def without_unit(header: str) -> tuple[str, str]:
    """For a name that is not known yet. Brackets that hold no unit are part of it."""
    name, note = _split(header)
    return (name, note) if name and _UNIT.fullmatch(note) else (header, "")


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip()


def _is_units(row: Row, below: Row) -> bool:
    """Whether the row under the header gives its units."""
    first, *others = (cell_text(cell).strip() for cell in row)
    if not first and all(not text or _UNIT.fullmatch(text) or _BRACKETED.fullmatch(text) for text in others):
        return True
    heads_numbers = any(
        _UNIT.fullmatch(text) and is_number(cell) for text, cell in zip(others, below[1:], strict=False)
    )
    return heads_numbers and bool(_ABOVE_KEYS.fullmatch(first)) and not any(map(is_number, others))


def _is_afterword(row: Row) -> bool:
    """Under series, a sentence or a row of totals."""
    first, *others = (cell for cell in row if not is_blank(cell))
    if not isinstance(first, str) or is_number(first) or is_time(first):
        return False
    is_sentence = bool(re.match(r"\W*[^\W\d]+\W+\w", first)) and " " in first.strip()
    return bool(_SUMMARY.fullmatch(folded(first))) or (is_sentence and not any(map(is_number, others)))


class Vocabulary(Generic[T]):
    """What the headers of a table may stand for."""

    def __init__(self, words: Iterable[tuple[str, T]]) -> None:
        self.exact: dict[str, T] = {}
        self._loose: dict[str, list[T]] = {}
        for word, meaning in words:
            if word not in self.exact:
                self.exact[word] = meaning
                self._loose.setdefault(folded(word), []).append(meaning)

    def get(self, header: str) -> tuple[T, str] | None:
        """The meaning, and the unit in brackets."""
        if not self.exact:
            return None
        spellings = (header, ""), _split(header)
        for word, note in spellings:
            if word in self.exact:
                return self.exact[word], note
        for word, note in reversed(spellings):
            if (key := folded(word)) and len(set(meanings := self._loose.get(key, []))) == 1:
                return meanings[0], note
        return None


@dataclass
class Heading:
    written: str
    name: str
    """As written, or what `--column` makes of that."""
    unit: str
    cells: Sequence[Cell]
    has_numbers: bool = False
    """Only such a column has a say in the table's decimal mark: a name like 1,5 has none."""


class Frame:
    def __init__(
        self,
        sheet: Sheet,
        known: Callable[[str], object],
        options: Options,
        advance: Callable[[float], None],
        is_timed: bool,
    ) -> None:
        """`known` tells whether a header makes sense in this table, and `is_timed` that its rows are steps."""
        self.notes: list[str] = []
        self.label, self.options, self._sheet, self._known = sheet.label, options, sheet, known
        self._mapped = Vocabulary(options.columns.items())
        numbered = [
            (number, row)
            for number, row in enumerate(sheet.rows(self._score, advance), 1)
            if row and not all(map(is_blank, row))
        ]
        if not numbered:
            raise EmptySheet(f"{self.label} is empty.")
        above = numbered[:_MOST_ABOVE]
        scores = [self._score(row) for _, row in above]
        self.is_recognised = any(scores)
        at = self._header_index([row for _, row in above], scores)
        self.header_row, header = numbered[at]
        body = numbered[at + 1 :]
        units: Row = ()
        if body and _is_units(body[0][1], body[1][1] if len(body) > 1 else ()):
            units = body.pop(0)[1]
        while is_timed and body and _is_afterword(body[-1][1]) and not _is_afterword(body[0][1]):
            self.notes.insert(0, f"{self.label}, row {body.pop()[0]:,}: a note or a total was left out.")
        sheet.spread_merged(dict(body))
        self.numbers = [number for number, _ in body]
        """Of each row, as a spreadsheet counts them."""
        self.headings = self._headings(header, units, [row for _, row in body])

    def _text(self, cell: Cell) -> str:
        return unguarded(cell, self._sheet.in_workbook) if isinstance(cell, str) else cell_text(cell)

    def _score(self, row: Row) -> int:
        texts = set(map(self._text, row[:_SCORED]))
        return sum(bool(self._mapped.get(text) or self._known(text)) for text in texts if 0 < len(text) < _LONGEST)

    @staticmethod
    def _header_index(rows: list[Row], scores: list[int]) -> int:
        """The row that makes the most sense. A title may make as much, but is narrower."""
        widths = [sum(not is_blank(cell) for cell in row) for row in rows]
        return max(range(len(rows)), key=lambda index: (scores[index], min(widths[index], 2), -index))

    def _headings(self, header: Row, units: Row, rows: list[Row]) -> list[Heading]:
        if len(rows) * max(map(len, (header, *rows))) > MAX_CELLS:
            raise TableError(f"{self.label}: the table has more than the limit of {MAX_CELLS:,} cells.")
        filler = "" if self._sheet.in_workbook else MISSING
        headings = []
        for index, column in enumerate(zip_longest(header, *rows, fillvalue=filler)):
            written, cells = self._text(column[0]), column[1:]
            name, unit = self._mapped.get(written) or (written, "")
            if not written and index >= len(header):
                self._require_blank(cells)
            elif name or (not written and not all(map(is_blank, cells))):
                below = cell_text(units[index]).strip(" ()[]") if index < len(units) else ""
                unit = unit or (_split(written)[1] if name != written else "") or below
                headings.append(Heading(written, name, unit, cells))
                for row, cell in enumerate(column if self._sheet.has_failures else (), -1):
                    if isinstance(cell, Failure):
                        raise self.error(cell.cause, row if row >= 0 else None)
        return headings

    def _require_blank(self, cells: Sequence[Cell]) -> None:
        for index, cell in enumerate(cells):
            if not is_blank(cell):
                advice = " A number or text with a comma in it needs quotes." * (self._sheet.separator == ",")
                raise self.error(f"{quoted(cell_text(cell))} is in a column that has no header.{advice}", index)

    def place(self, index: int | None = None, heading: Heading | None = None) -> str:
        """Without an index, the header's row."""
        row = self.header_row if index is None else self.numbers[index]
        return f"{self.label}, row {row:,}" + (
            f", column {quoted(heading.written)}" if heading and heading.written else ""
        )

    def error(self, cause: str, index: int | None = None, heading: Heading | None = None) -> TableError:
        return TableError(f"{self.place(index, heading)}: {cause}{'' if cause.endswith(('.', '?')) else '.'}")

    def misfit(self, heading: Heading, what: str, names: Collection[str]) -> TableError:
        if not heading.written:
            index = next(index for index, cell in enumerate(heading.cells) if not is_blank(cell))
            return self.error(f"{quoted(cell_text(heading.cells[index]))} is in a column that has no header", index)
        near = nearest(_split(heading.name)[0], names)
        guess = f" Did you mean {listed(map(quoted, near))}?" if near else ""
        meant = f" as {quoted(heading.name)}" if heading.name != heading.written else ""
        option = f'--column "{heading.written[:60]}='
        advice = f'Say what it is with {option}NAME", or leave it out with {option}".'
        cause = self.error(f"the column {quoted(heading.written)}{meant} fits no {what}.{guess}")
        return Undecided(str(cause), advice, "columns", dict.fromkeys([*near, *names]), heading.written)

    def _cells(self, most: int | None = None) -> Iterable[Cell]:
        rows = zip(*(heading.cells for heading in self.headings if heading.has_numbers), strict=True)
        return islice(chain.from_iterable(rows), most)

    @cached_property
    def _mark(self) -> Mark:
        return shown_mark(self._cells(_SAMPLE)) or shown_mark(self._cells())

    def _habits(self, heading: Heading) -> Habits:
        mark = self.options.mark or (self._mark if heading.has_numbers else "")
        if not self.options.mark and self._sheet.separator == "," and "," not in "".join(map(str, heading.cells)):
            # Between commas, a point is a decimal point. If other columns have decimal commas, that is in doubt.
            mark = "" if mark == "," else "."
        return Habits(self._sheet.in_workbook, mark, self.options.order)

    def texts(self, heading: Heading) -> list[str]:
        habits = Habits(self._sheet.in_workbook)
        return [text_of(cell, habits) for cell in heading.cells]

    def read(self, heading: Heading, reader: Callable[[Habits], T], rows: Sequence[int] | None = None) -> T:
        """Gives a cell's fault its place. `rows` are the indexes of the cells that the reader is given."""
        try:
            return reader(self._habits(heading))
        except CellError as error:
            fault = self.error(str(error), rows[error.index] if rows else error.index, heading)
            if isinstance(error, AmbiguousCell):
                advice = f"Say which with {listed(f'--{error.option} {each}' for each in error.choices)}."
                fault = Undecided(str(fault), advice, error.option, error.choices)
            raise fault from None

    def times(self, heading: Heading, clock: Heading | None, fits: Callable[[list[datetime]], bool]) -> list[datetime]:
        """`clock` is a second column with the time of day. A zone in the header's brackets counts."""
        cells = list(heading.cells)
        if clock:
            days = (cell.date().isoformat() if isinstance(cell, datetime) else cell_text(cell) for cell in cells)
            hours = (cell.isoformat() if isinstance(cell, time) else cell_text(cell) for cell in clock.cells)
            cells = [f"{day} {hour}" for day, hour in zip(days, hours, strict=True)]
        if (blank := next((index for index, cell in enumerate(heading.cells) if is_blank(cell)), None)) is not None:
            raise self.error("the time is missing", blank, heading)
        notes = [note for each in (heading, clock) if each for note in (each.unit, _split(each.written)[1])]
        headers = (each.written for each in (heading, clock) if each)
        zone = next(filter(None, chain(map(read_zone, notes), map(zone_in, headers))), None)
        if named := not zone and next((note for note in notes if re.fullmatch("[A-Z]{2,3}[TZ](/.*)?", note)), None):
            advice = "For another, put its offset in the header, as in (UTC+1)."
            self.notes.append(f"{self.place(None, heading)}: {named} was taken for the timeline's zone. {advice}")

        def zoned(steps: list[datetime]) -> list[datetime]:
            return [step if step.tzinfo else step.replace(tzinfo=zone) for step in steps] if zone else steps

        return zoned(self.read(heading, lambda habits: read_times(cells, habits.order, lambda e: fits(zoned(e)))))
