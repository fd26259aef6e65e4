"""Finds the tables in the sources of an import, whatever form they have."""

from __future__ import annotations

import stat
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from cesm_lsp.tables.cells import Cell
from cesm_lsp.tables.errors import MAX_TABLES, TableError

Row = Sequence[Cell]
Score = Callable[[Row], int]
"""How many cells of a row would make sense as headers."""

_TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
_OTHER_WORKBOOKS = (".ods", ".fods", ".numbers", ".xlsb")
_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


@dataclass(eq=False)
class Sheet:
    """A sheet of a workbook, or a text file."""

    name: str
    label: str
    """How a message refers to it."""
    size: int = 0
    in_workbook: bool = False
    is_hidden: bool = False
    file_name: str = ""
    """Of a workbook that has this sheet only."""
    is_candidate: bool = False
    """It is one of several that `--table` may be meant for, so its headers must decide."""
    separator: str = ""
    has_failures: bool = False

    def rows(self, score: Score, advance: Callable[[float], None]) -> list[Row]:
        """All of them, so that the first is row 1. `advance` is told the share that is read."""
        raise NotImplementedError

    def spread_merged(self, rows: dict[int, Row]) -> None:
        """Gives each cell of a merged range its value, in these rows, which are by number."""


def source_files(source: Path) -> Iterator[tuple[Path, bool]]:
    """Each file of a source, and whether it is a workbook."""
    if source.is_dir():
        paths = (path for path in source.iterdir() if not path.name.startswith((".", "~$")))
        files = sorted(path for path in paths if path.suffix.lower() in _TEXT_SUFFIXES and path.is_file())
        if not 0 < len(files) <= MAX_TABLES:
            fault = f"more than the limit of {MAX_TABLES:,} tables" if files else "no CSV files"
            raise TableError(f"The folder {source} holds {fault}.")
        yield from ((path, False) for path in files)
        return
    if not stat.S_ISREG(source.stat().st_mode):
        raise TableError(f"{source} is not an ordinary file.")
    with source.open("rb") as stream:
        start = stream.read(len(_ZIP))
    if start == _OLD_OFFICE:
        raise TableError(f"{source} is in Excel's old format, or has a password. Save it as .xlsx, without one.")
    if source.suffix.lower() in _OTHER_WORKBOOKS:
        raise TableError(f"{source} is a kind of workbook that cannot be read. Save it as .xlsx.")
    yield source, start == _ZIP or source.suffix.lower() in (".xlsx", ".xlsm")
