"""A field's value as a cell, and a column of cells as values."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from cesm_lsp.dataset.times import parse_duration, parse_timestamp, timestamp_text
from cesm_lsp.edit.content import ContentReader, Data, Figures, Plain, listed_data
from cesm_lsp.edit.spelling import inline_text
from cesm_lsp.schema.model import MONEY, NUMERIC, Kind
from cesm_lsp.syntax.parser import parse
from cesm_lsp.syntax.runs import PLAIN_NUMBER
from cesm_lsp.syntax.scalars import read_number
from cesm_lsp.syntax.tree import Mapping, Scalar, Source
from cesm_lsp.tables.catalogue import Slot, folded
from cesm_lsp.tables.cells import Cell, CellError, cell_text
from cesm_lsp.tables.dates import Order, is_time, read_duration, read_times
from cesm_lsp.tables.guarding import unguarded
from cesm_lsp.tables.numbers import Mark, PercentSign, is_number, read_numbers, yaml_number
from cesm_lsp.text.wording import quoted

_NUMBER = re.compile(PLAIN_NUMBER)
_TRUTHS = {"true": True, "yes": True, "on": True, "1": True, "false": False, "no": False, "off": False, "0": False}
_CURRENCY_SIGNS = re.compile(r"[$€£¥₹]")
_SPREADSHEET_PRECISION = 6e-15
"""A spreadsheet keeps 15 digits, and what it rounds off is no change."""


class Figure(str):
    """A number in a table that is being written."""

    __slots__ = ()


class Habits(NamedTuple):
    """How one table writes its cells."""

    in_workbook: bool = False
    mark: Mark = ""
    order: Order | None = None


def figure_of(value: Data) -> Figure | None:
    if not isinstance(value, Plain):
        return None
    if _NUMBER.fullmatch(value):
        return Figure(value)
    number = read_number(Scalar(Source(value), 0, len(value), value))
    return Figure(yaml_number(cell_text(number.value))) if number and math.isfinite(number.value) else None


def same_number(one: str, other: str) -> bool:
    return one == other or math.isclose(float(one), float(other), rel_tol=_SPREADSHEET_PRECISION)


def _takes_yaml(slot: Slot) -> bool:
    return any(each.many or each.kind in (Kind.RECORD, Kind.ANY) for each in slot.field.shapes)


def _takes_numbers(slot: Slot) -> bool:
    return not slot.kinds.isdisjoint((*NUMERIC, Kind.ANY, Kind.YEAR))


def to_cell(slot: Slot, value: Data) -> str:
    """Text, or a `Figure`. A list or a record is written as YAML, and so is text that would pass for something else."""
    if not isinstance(value, str):
        return "" if value is None else inline_text(value)
    if isinstance(value, Plain):
        return (_takes_numbers(slot) and figure_of(value)) or str(value)
    is_misleading = Kind.ANY in slot.kinds and (is_number(value) or value.lower() in ("true", "false"))
    return (
        inline_text(value, '"') if is_misleading or (_takes_yaml(slot) and value.startswith(("[", "{", '"'))) else value
    )


def text_of(cell: Cell, habits: Habits) -> str:
    if isinstance(cell, datetime):
        return cell.isoformat().removesuffix("T00:00:00")
    return unguarded(cell, habits.in_workbook) if isinstance(cell, str) else cell_text(cell)


def is_same_text(one: str, other: str) -> bool:
    return one == other or as_seen(one) == as_seen(other)


def as_seen(text: str) -> str:
    """Without the differences that programs make and nobody sees: in line ends, spaces, and how accents are stored."""
    return "\n".join(unicodedata.normalize("NFC", text).replace("\u00a0", " ").rstrip("\r\n").splitlines())


def percent_sign(slot: Slot) -> PercentSign:
    return "drop" if slot.unit.startswith("%") else "divide" if slot.unit[:5] in ("", "share") else "refuse"


def _undressed(slot: Slot, cell: Cell) -> Cell:
    """Without the field's own unit, which a number format may have added."""
    if not isinstance(cell, str):
        return cell
    bare = _CURRENCY_SIGNS.sub("", cell) if MONEY in slot.unit else cell
    return bare if slot.unit == "%" else bare.strip().removesuffix(slot.unit)


def read_figures(slot: Slot, cells: Sequence[Cell], habits: Habits) -> Figures:
    try:
        return Figures(read_numbers(cells, habits.mark, percent_sign(slot)))
    except CellError:
        return Figures(read_numbers([_undressed(slot, cell) for cell in cells], habits.mark, percent_sign(slot)))


def _from_yaml(index: int, text: str) -> Data:
    document = parse(f"value: {text}")
    root = document.root
    if document.problems or document.anchors or not isinstance(root, Mapping) or len(root.pairs) != 1:
        raise CellError(index, f"{quoted(text)} starts like a YAML value but is not one")
    return ContentReader().value(document, root.pairs[0][1])


def _worded(slot: Slot, index: int, cell: Cell, old: Data, habits: Habits) -> Data:
    """Anything but a number."""
    text, kinds = text_of(cell, habits), slot.kinds
    if _takes_yaml(slot) and text.startswith(("[", "{", '"')):
        return _from_yaml(index, text)
    if text.lower() in (_TRUTHS if Kind.BOOLEAN in kinds else ("true", "false") if Kind.ANY in kinds else ()):
        truth = _TRUTHS[text.lower()]
        return old if isinstance(old, Plain) and _TRUTHS.get(old.lower()) is truth else Plain(str(truth).lower())
    if Kind.DURATION in kinds and (duration := read_duration(cell)):
        is_same = isinstance(old, str) and parse_duration(old) == duration
        return old if is_same else duration.text if min(duration) >= 0 else text
    if Kind.TIMESTAMP in kinds and is_time(cell):
        try:
            [moment] = read_times([cell], habits.order)
        except CellError as error:
            error.index = index
            raise
        return old if isinstance(old, str) and parse_timestamp(old) == moment else timestamp_text(moment)
    if kinds == {Kind.DURATION}:
        raise CellError(index, f"{quoted(text)} is not a duration, such as PT2H or 2 h")
    if kinds == {Kind.RECORD}:
        raise CellError(index, f"{quoted(text)} cannot be a whole {slot.name}, which has a table of its own")
    enums = (slot.model.enums[each.target].values for each in slot.field.shapes if each.kind is Kind.ENUM)
    choices = [choice for values in enums for choice in values if folded(choice) == folded(text)]
    chosen = choices[0] if len(choices) == 1 else text
    return old if chosen == old else chosen


def read_values(slot: Slot, cells: Sequence[Cell], olds: Sequence[Data], habits: Habits) -> list[Data]:
    """None for an empty cell. A cell that says what the dataset says gives the old value itself, however odd."""
    values: list[Data] = [None] * len(cells)
    numeric: list[int] = []
    takes_numbers = _takes_numbers(slot)
    takes_words = not slot.kinds <= {*NUMERIC, Kind.RECORD}
    for index, (cell, old) in enumerate(zip(cells, olds, strict=True)):
        text, before = text_of(cell, habits), to_cell(slot, old)
        if not isinstance(before, Figure) and before and is_same_text(text, before):
            values[index] = old
        elif not text.strip():
            continue
        elif takes_numbers and (is_number(cell) if takes_words else not text.startswith(("[", "{"))):
            numeric.append(index)
        else:
            values[index] = _worded(slot, index, cell, old, habits)
    try:
        numbers = read_figures(slot, [cells[index] for index in numeric], habits).texts()
    except CellError as error:
        error.index = numeric[error.index]
        raise
    is_whole = slot.kinds.isdisjoint((Kind.NUMBER, Kind.ANY))
    for index, number in zip(numeric, numbers, strict=True):
        figure = figure_of(olds[index])
        is_same = figure and same_number(figure, number)
        values[index] = olds[index] if is_same else Plain(re.sub(r"\.0+$", "", number) if is_whole else number)
    return values


def as_list(values: list[Data]) -> list[Data] | None:
    return listed_data([each for each in values if each is not None]) or None
