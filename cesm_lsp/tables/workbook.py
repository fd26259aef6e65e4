"""Writes tables as a workbook for a person to work in."""

from __future__ import annotations

import tempfile
import zipfile
from collections.abc import Callable
from datetime import datetime
from itertools import islice
from pathlib import Path
from typing import Any

from cesm_lsp.edit.content import Figures
from cesm_lsp.schema.model import NUMERIC, Kind
from cesm_lsp.tables.errors import MAX_WORKBOOK_PART, Progress, TableError
from cesm_lsp.tables.grids import Column, Grid
from cesm_lsp.tables.guarding import guarded, is_formula_like
from cesm_lsp.tables.values import Figure
from cesm_lsp.text.wording import quoted

_SIGNATURE = "Exported by cesm-lsp"
"""Among the document's properties, which a spreadsheet keeps, and as the archive's comment, which it drops."""
_PROPERTIES = "docProps/core.xml"
_MOST_ROWS, _MOST_COLUMNS, _LONGEST_TEXT = 1_048_576, 16_384, 32_767
_LONGEST_CHOICES = 255
_FIRST_DATE = datetime(1900, 3, 1)
_WIDTHS = 10, 60
_SAMPLE = 200
_ROWS_A_REPORT = 500


class _Exact(float):
    """XlsxWriter would round it to 16 digits."""

    def __format__(self, specification: str) -> str:
        return repr(float(self)).upper()


def _number(text: str) -> float:
    return float(text) if len(text) <= 16 else _Exact(text)


def _header(column: Column, taken: set[str]) -> str:
    first = column.cells[0] if column.cells else None
    note = first.tzname() if isinstance(first, datetime) else column.unit
    dressed = f"{column.header} ({note})"
    return dressed if note and dressed not in taken else column.header


def _width(header: str, column: Column) -> int:
    lengths = (len("2030-01-01 00:00:00" if isinstance(e, datetime) else str(e)) for e in islice(column.cells, _SAMPLE))
    return min(max(len(header) + 3, max(lengths, default=0) + 2, _WIDTHS[0]), _WIDTHS[1])


def _choices(column: Column) -> list[str]:
    slot = column.slot
    if slot is None or not slot.kinds <= {Kind.ENUM, Kind.BOOLEAN}:
        return []
    enums = (slot.model.enums[each.target].values if each.target else ("true", "false") for each in slot.field.shapes)
    return list(dict.fromkeys(value for values in enums for value in values))


class _Writer:
    def __init__(self, book: Any) -> None:
        self.book = book
        heading = {"bold": True, "bg_color": "#DDE6F0", "bottom": 1, "num_format": "@"}
        # The prefix keeps a text from becoming a formula when someone edits its cell.
        self.headings = book.add_format(heading), book.add_format({**heading, "quote_prefix": True})
        self.texts = book.add_format({"num_format": "@"}), book.add_format({"num_format": "@", "quote_prefix": True})
        self.minutes = book.add_format({"num_format": "yyyy-mm-dd hh:mm", "align": "left"})
        self.seconds = book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss", "align": "left"})
        self.long_choices: list[list[str]] = []

    def _text(self, sheet: Any, row: int, index: int, text: str, formats: tuple[Any, Any]) -> None:
        if len(text) >= _LONGEST_TEXT:
            raise TableError(f"{quoted(text)} is too long for a workbook's cell. Export to a folder instead.")
        text = guarded(text, in_workbook=True).encode("utf-8", "replace").decode()
        sheet.write_string(row, index, text, formats[is_formula_like(text)])

    def _prepare(self, sheet: Any, index: int, header: str, column: Column) -> Any:
        """Sets the column up for the rows that a person adds too, and returns its format."""
        first = column.cells[0] if column.cells else None
        if isinstance(first, datetime):
            has_seconds = any(isinstance(each, datetime) and each.second for each in column.cells)
            style = self.seconds if has_seconds else self.minutes
        elif isinstance(first, Figure) or (column.slot and column.slot.kinds & {*NUMERIC, Kind.ANY, Kind.YEAR}):
            style = None
        else:
            style = self.texts[0]
        sheet.set_column(index, index, _width(header, column), style)
        self._text(sheet, 0, index, header, self.headings)
        if choices := _choices(column):
            source: list[str] | str = choices
            joined = ",".join(choices)
            if len(joined) > _LONGEST_CHOICES or '"' in joined or joined.count(",") >= len(choices):
                self.long_choices.append(choices)
                start = sum(map(len, self.long_choices[:-1])) + 1
                source = f"=choices!$A${start}:$A${start + len(choices) - 1}"
            sheet.data_validation(1, index, _MOST_ROWS - 1, index, {"validate": "list", "source": source})
        return style

    def sheet(self, grid: Grid, advance: Callable[[int], None]) -> None:
        if grid.height >= _MOST_ROWS or len(grid.columns) > _MOST_COLUMNS:
            raise TableError(f"The table {grid.name} is too large for a sheet. Export to a folder instead.")
        sheet = self.book.add_worksheet(grid.title)
        sheet.freeze_panes(1, 1)
        taken = {column.header for column in grid.columns}
        styles = [self._prepare(sheet, i, _header(column, taken), column) for i, column in enumerate(grid.columns)]
        columns = [(i, each.cells, isinstance(each.cells, Figures)) for i, each in enumerate(grid.columns)]
        for row in range(grid.height):
            if row % _ROWS_A_REPORT == 0:
                advance(min(_ROWS_A_REPORT, grid.height - row) * len(columns))
            for index, cells, is_numeric in columns:
                cell = cells[row] if row < len(cells) else ""
                if isinstance(cell, datetime):
                    clock = cell.replace(tzinfo=None)
                    if clock < _FIRST_DATE or clock.microsecond or clock.second == 59:
                        self._text(sheet, row + 1, index, str(cell), self.texts)
                    else:
                        sheet.write_datetime(row + 1, index, clock, styles[index])
                elif cell and isinstance(cell, str):
                    if is_numeric or isinstance(cell, Figure):
                        sheet.write_number(row + 1, index, _number(cell))
                    else:
                        self._text(sheet, row + 1, index, cell, self.texts)

    def finish(self) -> None:
        if self.long_choices:
            sheet = self.book.add_worksheet("choices")
            sheet.hide()
            for row, choice in enumerate(each for choices in self.long_choices for each in choices):
                self._text(sheet, row, 0, choice, self.texts)


def is_own_workbook(path: Path) -> bool | None:
    """True if it is as an export left it, False if it has been saved since, and None if it is no export."""
    try:
        with zipfile.ZipFile(path) as archive:
            if archive.comment == _SIGNATURE.encode():
                return True
            with archive.open(_PROPERTIES) as properties:
                return False if _SIGNATURE.encode() in properties.read(MAX_WORKBOOK_PART) else None
    except (OSError, KeyError, RuntimeError, zipfile.BadZipFile):
        return None


def write_workbook(grids: list[Grid], path: Path, progress: Progress) -> None:
    import xlsxwriter  # type: ignore[import-untyped,unused-ignore]

    total, done = sum(grid.height * len(grid.columns) for grid in grids), 0

    def advance(cells: int) -> None:
        nonlocal done
        progress(f"Writing {grid.name}", 0.8 * done / total)
        done += cells

    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".cesm-", ignore_cleanup_errors=True) as drafts:
        draft = Path(drafts, "draft.xlsx")
        with (
            draft.open("wb") as stream,
            xlsxwriter.Workbook(stream, {"constant_memory": True, "tmpdir": drafts}) as book,
        ):
            book.set_properties({"comments": _SIGNATURE})
            writer = _Writer(book)
            for grid in grids:
                writer.sheet(grid, advance)
            writer.finish()
            progress("Packing the workbook", 0.8)
        with zipfile.ZipFile(draft, "a") as archive:
            archive.comment = _SIGNATURE.encode()
        draft.replace(path)
