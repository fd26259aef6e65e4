"""Reads numbers as spreadsheets show them. The decimal mark is decided for a whole column, and never guessed."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from typing import Literal

from cesm_lsp.syntax.runs import PLAIN_NUMBER
from cesm_lsp.tables.cells import AmbiguousCell, Cell, CellError, Percent, cell_text
from cesm_lsp.text.wording import quoted

Mark = Literal[".", ",", ""]
"""A decimal mark; empty where it is not known."""
PercentSign = Literal["drop", "divide", "refuse"]
"""What becomes of 38%: 38 in a field of percentages, 0.38 in one of shares, and an error in one of megawatts."""

_PLAIN = re.compile(PLAIN_NUMBER)
_PLAIN_LINES = re.compile(rf"(?>{PLAIN_NUMBER}\n)*+")
_LOOKALIKES = str.maketrans("−–\u00a0\u2007\u2009\u202f’－．０１２３４５６７８９", "--    '-.0123456789")
_DRESSED = re.compile(r"(?P<sign>[-+]?) ?(?P<body>[0-9.,](?:[0-9.,' ]*[0-9.,])?)(?P<power>[eE][-+]?[0-9]{1,4})?")
_BODIES: dict[Mark, re.Pattern[str]] = {
    mark: re.compile(
        # The second kind of grouping is India's: 12,34,567.
        rf"(?P<whole>[0-9]*|[1-9][0-9]{{0,2}}(?P<gap>[{other}' ])[0-9]{{3}}(?:(?P=gap)[0-9]{{3}})*"
        rf"|[1-9][0-9]?(?:[{other}][0-9]{{2}})+[{other}][0-9]{{3}})(?:[{mark}](?P<fraction>[0-9]*))?"
    )
    for mark, other in dict[Mark, str]({".": ",", ",": "."}).items()
}
_MARK_NAMES = {".": "point", ",": "comma"}
_LONGEST = 400


def yaml_number(text: str) -> str:
    """A finite number in Python's spelling, such as `1e-05`, as YAML 1.1 and 1.2 both read it."""
    if _PLAIN.fullmatch(text):
        return text
    mantissa, _, power = text.lower().partition("e")
    whole, _, fraction = mantissa.lstrip("+-").partition(".")
    whole = "-" * mantissa.startswith("-") + (whole.lstrip("0") or "0")
    if power and int(power):
        return f"{whole}.{fraction or '0'}e{int(power):+03}"
    return f"{whole}.{fraction}" if fraction else whole


def multiplied(numbers: Iterable[str], factor: str) -> list[str]:
    """In decimal arithmetic, so that 602.1 kW is 0.6021 MW with no tail of digits."""
    from decimal import Decimal

    by = Decimal(factor)
    numbers = list(numbers)
    products = ((number, (Decimal(number) * by).normalize() + 0) for number in set(numbers))
    texts = {old: f"{new:f}" if -10 < new.adjusted() < 20 else yaml_number(str(new)) for old, new in products}
    return list(map(texts.__getitem__, numbers))


def _readings(cell: str) -> dict[Mark, str]:
    """The number under each decimal mark that the text allows. A percent sign is passed over."""
    text = cell.translate(_LOOKALIKES).strip().removesuffix("%").rstrip()
    # Accountants write a negative number in brackets, or with the sign last.
    if text.startswith("(") and text.endswith(")"):
        text = "-" + text[1:-1]
    elif text.endswith("-"):
        text = "-" + text[:-1]
    found = _DRESSED.fullmatch(text) if len(text) < _LONGEST else None
    readings: dict[Mark, str] = {}
    for mark, pattern in _BODIES.items():
        body = found and pattern.fullmatch(found["body"])
        if found and body and (body["whole"] or body["fraction"]):
            whole = re.sub(r"\D", "", body["whole"])
            if whole == body["whole"] or not found["power"]:
                readings[mark] = yaml_number(f"{found['sign']}{whole}.{body['fraction'] or ''}{found['power'] or ''}")
    return readings


def is_number(cell: Cell) -> bool:
    """Under either decimal mark."""
    return bool(_readings(cell)) if isinstance(cell, str) else isinstance(cell, float)


def shown_mark(cells: Iterable[Cell]) -> Mark:
    """The decimal mark that some of the cells prove and none contradicts."""
    readings = map(_readings, {cell for cell in cells if isinstance(cell, str)})
    marks = {mark for each in readings if len(each) == 1 for mark in each}
    return marks.pop() if len(marks) == 1 else ""


def _column_mark(cells: Sequence[Cell], readings: dict[str, dict[Mark, str]]) -> Mark:
    proofs: dict[Mark, str] = {}
    for cell, found in readings.items():
        if not found:
            raise CellError(cells.index(cell), f"{quoted(cell)} is not a number")
        if len(found) == 1:
            proofs.setdefault(next(iter(found)), cell)
        if len(proofs) > 1:
            (first_mark, first), (mark, _) = proofs.items()
            clash = f"a decimal {_MARK_NAMES[mark]}, but {quoted(first)} has a decimal {_MARK_NAMES[first_mark]}"
            raise CellError(cells.index(cell), f"{quoted(cell)} has {clash}")
    return next(iter(proofs), "")


def read_numbers(cells: Sequence[Cell], mark: Mark = "", percent: PercentSign = "drop") -> list[str]:
    """Each cell as the text of a YAML number. Raises `CellError`, for an empty cell too.

    `mark` counts only where the column proves neither, as when all its cells are like 1,234. Without it such a column
    raises `AmbiguousCell`.
    """
    if mark and (plain := _all_plain(cells, mark)) is not None:
        return plain
    readings = {cell: _readings(cell) for cell in dict.fromkeys(cells) if isinstance(cell, str)}
    mark = _column_mark(cells, readings) or mark
    numbers = []
    for index, cell in enumerate(cells):
        if isinstance(cell, str):
            found, is_percent = readings[cell], "%" in cell
            if not mark and found["."] != found[","]:
                meanings = f"{quoted(cell)} can mean {found['.']} or {found[',']}"
                raise AmbiguousCell(index, meanings, "decimal", tuple(_MARK_NAMES.values()))
            number = found[mark or "."]
        elif isinstance(cell, float) and math.isfinite(cell):
            is_percent = isinstance(cell, Percent)
            number = yaml_number(cell_text(cell).removesuffix("%"))
        else:
            raise CellError(index, f"{quoted(cell_text(cell))} is a date or a time, not a number")
        if not math.isfinite(float(number)):
            raise CellError(index, f"{quoted(cell_text(cell))} is too large")
        if is_percent and percent == "refuse":
            raise CellError(index, f"{quoted(cell_text(cell))} is a percentage, which this field is not")
        numbers.append(multiplied([number], "0.01")[0] if is_percent and percent == "divide" else number)
    return numbers


def _all_plain(cells: Sequence[Cell], mark: Mark) -> list[str] | None:
    """The numbers, if each cell is a YAML number but for its decimal mark. One search does for the whole column."""
    texts: list[str] = list(cells)  # type: ignore[arg-type]  # Joining them is the test of that.
    try:
        lines = "\n".join(texts) + "\n"
    except TypeError:
        return None
    if mark == ",":
        lines = "" if "." in lines else lines.replace(",", ".")
        texts = lines.split("\n", len(texts))[: len(texts)] if lines else texts
    return texts if lines.count("\n") == len(texts) and _PLAIN_LINES.fullmatch(lines) else None
