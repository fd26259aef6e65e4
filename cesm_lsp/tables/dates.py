"""Reads dates and durations as spreadsheets show them. The order of day and month is decided for a whole column."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from datetime import UTC, datetime, time, timedelta, timezone
from itertools import pairwise
from typing import Literal

from cesm_lsp.dataset.times import Duration, parse_duration, parse_timestamp
from cesm_lsp.tables.cells import AmbiguousCell, Cell, CellError, cell_text
from cesm_lsp.text.wording import quoted

Order = Literal["day-first", "month-first"]
ORDERS: tuple[Order, ...] = ("day-first", "month-first")

_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {
    name[:length]: number for number, name in enumerate(_MONTHS.split(), 1) for length in (3, 4, len(name))
}
_DATES = (
    r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)\.?",
    r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
    r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4}|\d\d)",
    r"(?P<first>\d\d?)[-/](?P<second>\d\d?)[-/](?P<year>\d{4}|\d\d)",
    r"(?P<day>\d\d?)\.?[- ]?(?P<month>[a-z]{3,9})\.?[- ]?(?P<year>\d{4}|\d\d)",
    r"(?P<month>[a-z]{3,9})\.? (?P<day>\d\d?),? (?P<year>\d{4})",
)
_CLOCK = (
    r"(?:(?:,? |[t:])(?P<hour>\d\d?)(?:[:.h]?(?P<minute>\d\d)(?:[:.]?(?P<seconds>\d\d(?:[.,]\d+)?))?)?"
    r"(?: ?(?P<half>[ap])\.?m\.?| ?h| uhr)? ?(?P<zone>[-+a-z].*)?)?"
)
_ZONE = r"(?i)z|utc|gmt|(?:utc|gmt)? ?([-+])(\d\d?)(?::?([0-5]\d))?"
_NAMED_ZONES = {"wet": 0, "cet": 1, "mez": 1, "cest": 2, "mesz": 2, "eet": 2, "eest": 3}
"""Only in a cell. Above a column, CET often stands for local time with its summer hours."""
_WEEKDAY = r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? "
_INTERVAL_END = r" [-–] (?:\d\S+\d{4} |\d{4}\S+ )\d\d?:[\d:]+$"
_ELAPSED = r"(?:(\d{1,6}) days?,? ?)?(?:(\d{1,6}):([0-5]\d)(?::([0-5]\d))?)?"
_AMOUNT = r"(\d{1,9}) ?(d|days?|h|hours?|min|minutes?|s|seconds?)"
_SECONDS = {"d": 86400, "h": 3600, "m": 60, "s": 1}
_SERIAL_ZERO = datetime(1899, 12, 30)
_SERIALS = range(20_000, 80_000)
"""The day numbers that are taken for dates: from 1954 to 2119."""


def read_zone(text: str) -> timezone | None:
    """Of `Z`, `UTC`, `+02:00` or `UTC+2`."""
    found = re.fullmatch(_ZONE, text.strip(), re.ASCII)
    if not found or int(found[2] or 0) > 23:
        return None
    offset = timedelta(hours=int(found[2] or 0), minutes=int(found[3] or 0))
    return timezone(-offset if found[1] == "-" else offset) if offset else UTC


def zone_in(header: str) -> timezone | None:
    """Of `Time (UTC+1)` or `time_utc`."""
    found = re.search(r"(?i)(?<![a-z])(?:utc|gmt)(?![a-z])(?: ?[-+]\d\d?(?::?\d\d)?)?", header)
    return read_zone(found[0]) if found else None


def _rounded(moment: datetime) -> datetime:
    """A spreadsheet counts in fractions of a day, so that its 01:00 may be 00:59:59.7."""
    if abs((moment.second + moment.microsecond / 1e6 + 30) % 60 - 30) < 1 and moment.year < datetime.max.year:
        return (moment + timedelta(seconds=30)).replace(second=0, microsecond=0)
    return moment


def _assembled(parts: dict[str, str], order: Order) -> datetime | None:
    if "first" in parts:
        day, month = (parts["first"], parts["second"])[:: 1 if order == "day-first" else -1]
    else:
        day, month = parts["day"], parts["month"]
    year, hour, minute = int(parts["year"]), int(parts["hour"] or 0), int(parts["minute"] or 0)
    seconds = float((parts["seconds"] or "0").replace(",", "."))
    if len(parts["year"]) == 2:
        year += 2000 if year < 70 else 1900
    if parts["half"] and hour <= 12:
        hour = hour % 12 + 12 * (parts["half"] == "p")
    named = _NAMED_ZONES.get(parts["zone"])
    zone = read_zone(parts["zone"] or "") if named is None else timezone(timedelta(hours=named))
    if (parts["zone"] and not zone) or minute > 59 or seconds >= 60 or (hour, minute, seconds) > (24, 0, 0):
        return None
    try:
        midnight = datetime(year, _MONTH_NUMBERS.get(month) or int(month), int(day), tzinfo=zone)
        return midnight + timedelta(hours=hour, minutes=minute, seconds=seconds)
    except (ValueError, OverflowError):
        return None


def _moment(cell: Cell, order: Order) -> datetime | None:
    if isinstance(cell, datetime):
        return cell if cell.second == 1 else _rounded(cell)
    if isinstance(cell, str) and (moment := parse_timestamp(cell)):
        return moment
    text = " ".join(cell_text(cell).lower().split())
    if re.fullmatch(r"[0-9]{5}(?:[.,][0-9]+)?", text):
        days = float(text.replace(",", "."))
        return _rounded(_SERIAL_ZERO + timedelta(days)) if int(days) in _SERIALS else None
    text = re.sub(f"{_WEEKDAY}|{_INTERVAL_END}", "", text)
    found = next(filter(None, (re.fullmatch(date + _CLOCK, text, re.ASCII) for date in _DATES)), None)
    return _assembled(found.groupdict(), order) if found else None


def is_time(cell: Cell) -> bool:
    """Whether it is plainly a date. A bare day number, such as 44927, is not, though `read_times` takes it."""
    return not re.fullmatch(r"\d*[.,]?\d*", cell_text(cell).strip()) and any(_moment(cell, each) for each in ORDERS)


def first_gap(steps: Sequence[datetime]) -> int | None:
    """Of sorted steps, the index of the first that is further from the one before than others are."""
    gaps = [later - earlier for earlier, later in pairwise(steps)]
    if gaps and min(gaps) >= timedelta(days=28):
        months = [round(gap / timedelta(days=30.44)) for gap in gaps]
        gaps = [timedelta(days=30 * count) for count in months]
    least = min(gaps, default=None)
    return next((index for index, gap in enumerate(gaps, 1) if gap != least), None)


def _is_even(steps: list[datetime]) -> bool:
    return first_gap(sorted({step.replace(tzinfo=None) for step in steps})) is None


def read_times(
    cells: Sequence[Cell], order: Order | None = None, fits: Callable[[list[datetime]], bool] | None = None
) -> list[datetime]:
    """Each cell as a moment, with a zone only where it has one. Raises `CellError`, for an empty cell too.

    Where every date is like 01/02/2030 and no `order` is given, the reading counts that `fits`, or else the one that
    is evenly spaced. Failing that it raises `AmbiguousCell`.
    """
    readings: list[list[datetime]] = []
    for each in (order,) if order else ORDERS:
        readings.append([])
        for cell in cells:
            if (moment := _moment(cell, each)) is None:
                break
            readings[-1].append(moment)
    whole = [reading for reading in readings if len(reading) == len(cells)]
    if not whole:
        index = max(map(len, readings))
        fault = "has day and month the other way round" if is_time(cells[index]) else "is not a date and time"
        raise CellError(index, f"{quoted(cell_text(cells[index]))} {fault}")
    if whole[0] == whole[-1]:
        return whole[0]
    for test in fits, _is_even:
        if test and len(passing := list(filter(test, whole))) == 1:
            return passing[0]
    index, (one, other) = next(each for each in enumerate(zip(*whole, strict=True)) if each[1][0] != each[1][1])
    meanings = f"{one.day} {one:%B} or {other.day} {other:%B}"
    raise AmbiguousCell(index, f"{quoted(cell_text(cells[index]))} can mean {meanings}", "dates", ORDERS)


def read_duration(cell: Cell) -> Duration | None:
    """Of `PT2H`, `0 days 02:00:00`, `2:00` or `2 h`. A bare number has no unit, and so is none."""
    if isinstance(cell, timedelta):
        return Duration(0, round(cell.total_seconds()))
    text = (cell.isoformat("seconds") if isinstance(cell, time) else cell_text(cell)).strip().lower()
    if text and (found := re.fullmatch(_ELAPSED, text, re.ASCII)):
        return Duration(0, sum(int(n or 0) * size for n, size in zip(found.groups(), _SECONDS.values(), strict=True)))
    if found := re.fullmatch(_AMOUNT, text, re.ASCII):
        return Duration(0, int(found[1]) * _SECONDS[found[2][0]])
    return parse_duration(text.upper())
