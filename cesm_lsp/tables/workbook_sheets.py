"""Reads the sheets of a workbook: the values that it stores, and never a formula."""

from __future__ import annotations

import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from datetime import date, datetime, time, timedelta
from functools import cache
from pathlib import Path
from typing import Any, cast

from openpyxl import load_workbook
from openpyxl.cell.read_only import EMPTY_CELL
from openpyxl.utils import get_column_letter, range_boundaries

from cesm_lsp.tables.cells import Cell, Failure, Percent
from cesm_lsp.tables.errors import MAX_TABLES, MAX_WORKBOOK_PART, Budget, TableError
from cesm_lsp.tables.sheets import Row, Score, Sheet
from cesm_lsp.tables.survey import survey

_ESCAPE = re.compile(r"_x(00[01][0-9A-F]|005F|FFF[EF])_")
_LITERALS = re.compile(r'"[^"]*"|\\.')
_MOST_ROWS = 1_048_576
_ROWS_A_REPORT = 200
_BOOK = "xl/workbook.xml"
_LISTED_SHEET = re.compile(rb'<sheet [^>]*:id="[^"]')
_WANTS_CALCULATION = b'fullCalcOnLoad="1"'


@contextmanager
def _reading(label: str) -> Iterator[None]:
    """openpyxl warns of what it leaves out, and raises whatever a damaged part leads to."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except (TableError, MemoryError, PermissionError):
        raise
    except Exception:
        raise TableError(f"{label} is damaged, or is not an Excel workbook. Save it again as .xlsx.") from None


@cache
def _is_percentage(number_format: str) -> bool:
    return "%" in _LITERALS.sub("", number_format)


def _cell(stored: Any) -> Cell:
    value = stored.value
    if type(value) in (float, int):
        return Percent(value) if stored.has_style and _is_percentage(stored.number_format) else float(value)
    if isinstance(value, str):
        return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), value)
    if isinstance(value, datetime | time | timedelta):
        return value
    return "" if value is None else value.isoformat() if isinstance(value, date) else str(value).lower()


class WorkbookSheet(Sheet):
    def __init__(self, path: Path, stored: Any, size: int, budget: Budget, formulas: Callable[[], Any]) -> None:
        label = f'{path}, sheet "{stored.title}"'
        super().__init__(stored.title, label, size, in_workbook=True, is_hidden=stored.sheet_state != "visible")
        self._stored, self._budget, self._formulas = stored, budget, formulas
        with stored._get_source() as xml:
            self._survey = survey(xml)
        budget.spend(label, cells=self._survey.cells)

    def _failure(self, row: int, column: int, text: str, fault: str) -> Failure:
        failure, self.has_failures = Failure(text), True
        failure.cause = f"cell {get_column_letter(column)}{row} {fault}"
        return failure

    def rows(self, score: Score, advance: Callable[[float], None]) -> list[Row]:
        rows: list[list[Cell]] = []
        doubtful: set[tuple[int, int]] = set()
        unset = self._unset_values()
        cells = 0
        # From here on they are counted as they come, with the gaps between them.
        self._budget.spend(self.label, cells=-self._survey.cells)
        with _reading(self.label):
            # The size that a sheet declares is often wrong, and would cut it short.
            self._stored.reset_dimensions()
            for number, stored in enumerate(self._stored.iter_rows(), 1):
                cells += len(stored)
                self._budget.spend(self.label, cells=len(stored) + 1)
                if number > _MOST_ROWS:
                    raise TableError(f"{self.label} has more rows than a sheet can have.")
                if number % _ROWS_A_REPORT == 0:
                    advance(min(cells / (self._survey.cells + 1), 1.0))
                row: list[Cell] = []
                for each in (each for each in stored if each is not EMPTY_CELL):
                    cell = _cell(each)
                    if each.data_type == "e":
                        cell = self._failure(number, each.column, each.value or "#", f"shows the error {each.value}")
                    elif each.value in unset and each.data_type == "n":
                        doubtful.add((number, each.column))
                    if cell != "":
                        _put(row, each.column, cell)
                rows.append(row)
            if doubtful:
                self._mark_uncalculated(rows, doubtful)
        return list(rows)

    def _unset_values(self) -> tuple[int | None, ...]:
        """What a program stores for a formula that it cannot calculate. XlsxWriter, and so pandas, stores 0."""
        formulas, archive = self._survey.formulas, self._stored.parent._archive
        are_zero = 0 < formulas == self._survey.zero_results and _BOOK in archive.NameToInfo
        are_zero = are_zero and _WANTS_CALCULATION in archive.read(_BOOK)
        return () if not formulas else (None, 0) if are_zero else (None,)

    def _mark_uncalculated(self, rows: list[list[Cell]], doubtful: set[tuple[int, int]]) -> None:
        sheet = self._formulas()[self.name]
        sheet.reset_dimensions()
        fault = "has a formula that was never calculated. Open the workbook in a spreadsheet, recalculate and save it"
        for number, row in enumerate(sheet.iter_rows(max_row=max(doubtful)[0]), 1):
            for column, each in enumerate(row, 1):
                if each.data_type == "f" and (number, column) in doubtful:
                    _put(rows[number - 1], column, self._failure(number, column, "=", fault))

    def spread_merged(self, rows: dict[int, Row]) -> None:
        """Only downwards. Text that is merged across columns is a caption, and no value of theirs."""
        for merged in self._survey.merged:
            column, top, _, bottom = (each or 0 for each in range_boundaries(merged))
            if len(first := rows.get(top, ())) >= column and bottom > top:
                self._budget.spend(self.label, cells=bottom - top)
                for row in filter(None, map(rows.get, range(top + 1, bottom + 1))):
                    _put(cast(list[Cell], row), column, first[column - 1])


def _put(row: list[Cell], column: int, cell: Cell) -> None:
    if len(row) + 1 == column:
        row.append(cell)
    else:
        row += [""] * (column - len(row))
        row[column - 1] = cell


def workbook_sheets(path: Path, budget: Budget, closing: ExitStack) -> list[Sheet]:
    def opened(data_only: bool) -> Any:
        stream = closing.enter_context(path.open("rb"))
        return load_workbook(stream, read_only=True, data_only=data_only, keep_links=False)

    with _reading(str(path)):
        with zipfile.ZipFile(path) as archive:
            # No part unpacks to more than it declares: zipfile stops there.
            sizes = {each.filename: each.file_size for each in archive.infolist()}
        budget.spend(str(path), size=sum(sizes.values()))
        held = sum(size for name, size in sizes.items() if "/worksheets/" not in name and "/media/" not in name)
        if held > MAX_WORKBOOK_PART:
            limit = f"the limit of {MAX_WORKBOOK_PART // 10**6} MB"
            raise TableError(f"{path}: unpacked, its texts and styles are larger than {limit}.")
        book = opened(data_only=True)
        stored = book.worksheets
        # openpyxl passes over a sheet whose part is lost.
        if _BOOK in sizes and len(_LISTED_SHEET.findall(book._archive.read(_BOOK))) > len(book.sheetnames):
            raise TableError(f"{path} is damaged: one of its sheets is lost.")
        if len(stored) > MAX_TABLES:
            raise TableError(f"{path} has more than the limit of {MAX_TABLES:,} sheets.")
        formulas = cache(lambda: opened(data_only=False))
        return [WorkbookSheet(path, each, sizes.get(each._worksheet_path, 0) + 1, budget, formulas) for each in stored]
