"""Makes pasted cells a list in the file's layout."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator
from datetime import UTC, date, datetime
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.times import timestamp_text
from cesm_lsp.edit.formatting import Days, prevailing_layout, prevailing_style, series_text
from cesm_lsp.edit.structure import flow_list
from cesm_lsp.schema.model import Field
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.tables.cells import AmbiguousCell, CellError
from cesm_lsp.tables.dates import ORDERS, Order, is_time, read_times, zone_in
from cesm_lsp.tables.numbers import Mark, PercentSign, is_number, read_numbers
from cesm_lsp.tables.pasted import TABLE, Paste, after_anchor
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import column, line_start, newline_at

_MARKS: dict[Mark, str] = {".": "with a decimal point", ",": "with a decimal comma"}
_LEFT_OVER = re.compile(r"\r?\n(?=\r?\n(?:\r?\n| +\w))")
"""The line end of a spreadsheet's last row, where an empty line is plainly not meant: within an entity, or twice."""


class Reading(NamedTuple):
    how: str
    """Empty where there is only one."""
    values: list[str]
    steps: list[datetime] | None = None


def _percent_signs(paste: Paste, slot: Field) -> dict[PercentSign, str]:
    if slot.unit or not any("%" in cell for cell in paste.cells):
        return {"divide" if slot.unit.startswith("share") else "drop": ""}
    return {"divide": "50% as 0.5", "drop": "50% as 50"}


def _numbers(paste: Paste, sign: PercentSign, mark: Mark) -> list[str]:
    """A cell that is no number stays as it is, to be reported at its step."""
    numbers = iter(read_numbers(list(filter(is_number, paste.cells)), mark, sign))
    return [next(numbers) if is_number(cell) else scalar_text(cell, '"') if cell else "null" for cell in paste.cells]


def _steps(paste: Paste, steps: list[datetime], how: str) -> Reading:
    zone = next((step.tzinfo for step in steps if step.tzinfo), zone_in(paste.heading) or UTC)
    texts = (f'"{timestamp_text(step.replace(tzinfo=step.tzinfo or zone))}"' for step in steps)
    values = [next(texts) if is_time(cell) else scalar_text(cell, '"') for cell in paste.cells]
    return Reading(how, values, steps)


def _check_times(dataset: Dataset, paste: Paste) -> None:
    timeline = dataset.timeline
    if timeline is None or not timeline.steps:
        return

    def fits(order: Order) -> bool:
        with contextlib.suppress(CellError):
            return list(map(timeline.comparable, read_times(paste.times, order))) == timeline.steps
        return False

    if not any(map(fits, ORDERS)):
        raise CellError(0, 'its times are not the steps of the timeline ("cesm-lsp import" can align them)')


def readings(dataset: Dataset, paste: Paste, slot: Field) -> Iterator[Reading]:
    """One, or two where nothing tells which is meant. Raises `CellError` where there is none."""
    if paste.shape == TABLE:
        raise CellError(0, 'a series takes one column ("cesm-lsp import" takes several)')
    if paste.times:
        _check_times(dataset, paste)
    if slot.name == "timeline":
        dates = list(filter(is_time, paste.cells))
        try:
            yield _steps(paste, read_times(dates), "")
        except AmbiguousCell:
            yield from (_steps(paste, read_times(dates, order), order.replace("-", " ")) for order in ORDERS)
        return
    for sign, shown in _percent_signs(paste, slot).items():
        try:
            yield Reading(shown, _numbers(paste, sign, ""))
        except AmbiguousCell:
            yield from (Reading(f"{shown} {how}".strip(), _numbers(paste, sign, mark)) for mark, how in _MARKS.items())


def list_edit(dataset: Dataset, key: int, colon_end: int, paste: Paste, reading: Reading) -> Edit:
    document, text = dataset.document, dataset.document.text
    if text[line_start(text, key) : key].strip(" -\ufeff") or text.startswith('"', key):
        return Edit(paste.start, paste.end, flow_list(reading.values))
    layout, newline = prevailing_layout(document), newline_at(text, key)
    days: list[date | None] | Days = [*reading.steps] if reading.steps else Days.of(document)
    written = series_text(reading.values, days, column(text, key), layout, prevailing_style(document), newline)
    if paste.comment:
        first, line_break, rest = written.partition(newline)
        written = f"{first}  {paste.comment}{line_break}{rest}"
    left_over = _LEFT_OVER.match(text, paste.end)
    return Edit(after_anchor(text, colon_end), left_over.end() if left_over else paste.end, written)
