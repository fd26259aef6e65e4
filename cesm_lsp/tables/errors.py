"""Why tables cannot be written or read, and the limits of size."""

from collections.abc import Callable, Iterable

MAX_CELLS = 20_000_000
"""In all the sources of one import. A year of hourly data for a few hundred entities is about a million."""
MAX_BYTES = 500_000_000
"""Of all the sources of one import, with workbooks unpacked."""
MAX_WORKBOOK_PART = 100_000_000
"""Of a workbook's texts, styles and other parts that are held in memory whole."""
MAX_TABLES = 2_000

Progress = Callable[[str, float], None]
"""Told what is being done, and the share of the work that is behind."""


def quietly(message: str, share: float) -> None:
    """For work whose progress nobody watches."""


class TableError(Exception):
    """Nothing has been changed. The message is for the user."""


class EmptySheet(TableError):
    """It has not even a header."""


class Undecided(TableError):
    """An option settles it. An editor asks for the option, where the command line gives advice."""

    def __init__(self, cause: str, advice: str, option: str, choices: Iterable[str] = (), header: str = "") -> None:
        super().__init__(f"{cause} {advice}")
        self.cause, self.option, self.choices, self.header = cause, option, list(choices), header


class Budget:
    """What is left of the limits while sources are read."""

    def __init__(self) -> None:
        self._cells, self._bytes = MAX_CELLS, MAX_BYTES

    def spend(self, label: str, cells: int = 0, size: int = 0) -> None:
        self._cells -= cells
        self._bytes -= size
        if self._cells < 0:
            raise TableError(f"{label}: the tables have more than the limit of {MAX_CELLS:,} cells.")
        if self._bytes < 0:
            raise TableError(f"{label}: unpacked, the tables are larger than the limit of {MAX_BYTES // 10**6:,} MB.")
