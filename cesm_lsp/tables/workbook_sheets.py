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
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import get_column_letter

from cesm_lsp.tables.cells import Cell, Percent
from cesm_lsp.tables.errors import MAX_TABLES, MAX_WORKBOOK_PART, Budget, TableError
from cesm_lsp.tables.sheets import Row, Score, Sheet

_ESCAPE = re.compile(r"_x(00[01][0-9A-F]|005F|FFF[EF])_")
_LITERALS = re.compile(r'"[^"]*"|\\.')
_MOST_ROWS = 1_048_576
_ROWS_A_REPORT = 200
_CELL_BYTES = 30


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

    def _fault(self, row: int, column: int, fault: str) -> TableError:
        return TableError(f"{self.label}, row {row:,}: cell {get_column_letter(column)}{row} {fault}.")

    def rows(self, score: Score, advance: Callable[[float], None]) -> list[Row]:
        rows: list[Row] = []
        valueless: set[tuple[int, int]] = set()
        cells = 0
        with _reading(self.label):
            # The size that a sheet declares is often wrong, and would cut it short.
            self._stored.reset_dimensions()
            for number, stored in enumerate(self._stored.iter_rows(), 1):
                cells += len(stored)
                self._budget.spend(self.label, cells=len(stored) + 1)
                if number > _MOST_ROWS:
                    raise TableError(f"{self.label} has more rows than a sheet can have.")
                if number % _ROWS_A_REPORT == 0:
                    advance(min(cells * _CELL_BYTES / self.size, 1.0))
                row = list(map(_cell, stored))
                for each in stored:
                    if each.data_type == "e":
                        raise self._fault(number, each.column, f"shows the error {each.value}")
                    if each.value is None and each.data_type == "n" and hasattr(each, "column"):
                        valueless.add((number, each.column))
                while row and row[-1] == "":
                    row.pop()
                rows.append(row)
            if valueless:
                self._require_calculated(valueless)
        return rows

    def _require_calculated(self, valueless: set[tuple[int, int]]) -> None:
        """A formula that a program wrote has no value yet, and would pass for an emptied cell."""
        sheet = self._formulas()[self.name]
        sheet.reset_dimensions()
        for number, row in enumerate(sheet.iter_rows(max_row=max(valueless)[0], values_only=True), 1):
            for column, value in enumerate(row, 1):
                if value is not None and (number, column) in valueless:
                    advice = "Open the workbook in a spreadsheet and save it"
                    raise self._fault(number, column, f"has a formula that was never calculated. {advice}")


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
        stored = opened(data_only=True).worksheets
        if len(stored) > MAX_TABLES:
            raise TableError(f"{path} has more than the limit of {MAX_TABLES:,} sheets.")
        formulas = cache(lambda: opened(data_only=False))
        return [WorkbookSheet(path, each, sizes.get(each._worksheet_path, 0) + 1, budget, formulas) for each in stored]
