"""What a cell of a table can hold."""

from datetime import datetime, time, timedelta


class Percent(float):
    """A workbook's number that is shown with a percent sign: 0.38 for 38%."""


class Failure(str):
    """A workbook's formula that has no value. It matters only in a column that is read."""

    cause: str


Cell = str | float | datetime | time | timedelta
"""Text files have only text. An empty cell is empty text."""


class CellError(Exception):
    """One cell of a column cannot be read. The message is a clause for the user, without a full stop."""

    def __init__(self, index: int, message: str) -> None:
        super().__init__(message)
        self.index = index


class AmbiguousCell(CellError):
    """It can be read in two ways, and nothing says which is meant but the option that it names."""

    def __init__(self, index: int, message: str, option: str, choices: tuple[str, ...]) -> None:
        super().__init__(index, message)
        self.option, self.choices = option, choices


def cell_text(cell: Cell) -> str:
    if isinstance(cell, Percent):
        return f"{cell * 100:.15g}%"
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)
