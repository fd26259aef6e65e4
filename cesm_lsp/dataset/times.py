"""ISO 8601 timestamps and durations."""

from __future__ import annotations

import re
from datetime import datetime, timedelta
from typing import NamedTuple

from cesm_lsp.text.wording import counted, listed

TIMESTAMP = re.compile(
    r"\d{4}-\d\d-\d\d[T ](?!24)\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?(?:Z|[-+]\d\d(?::?[0-5]\d)?)?",
    re.ASCII,
)
_DURATION = re.compile(
    r"(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?",
    re.ASCII,
)
_LONGEST_DURATION = 100
_UNITS = ((86400, "day"), (3600, "hour"), (60, "minute"), (1, "second"))


def parse_timestamp(text: str) -> datetime | None:
    try:
        return datetime.fromisoformat(text) if TIMESTAMP.fullmatch(text) else None
    except ValueError:
        return None


def timestamp_text(moment: datetime) -> str:
    return moment.isoformat().replace("+00:00", "Z")


class Duration(NamedTuple):
    months: int
    seconds: int

    def after(self, moment: datetime) -> datetime | None:
        """None beyond the year 9999."""
        try:
            year, month = divmod(moment.year * 12 + moment.month - 1 + self.months, 12)
            first = moment.replace(year=year, month=month + 1, day=1)
            last_day = ((first + timedelta(days=31)).replace(day=1) - timedelta(days=1)).day
            return first.replace(day=min(moment.day, last_day)) + timedelta(seconds=self.seconds)
        except (OverflowError, ValueError):
            return None

    @property
    def text(self) -> str:
        """As the CESM importer reads it rightly, unless it has months, which `from_start` turns into days."""
        size, name = next((size, name) for size, name in _UNITS[1:] if self.seconds % size == 0)
        # The importer fails on three digits of hours or minutes.
        if not self.months and self.seconds // size < 100:
            return f"PT{self.seconds // size}{name[0].upper()}"
        parts, rest = [], self.seconds
        for size, name in _UNITS:
            amount, rest = divmod(rest, size)
            parts.append(f"{amount}{name[0].upper()}" if amount else "")
        months = f"{self.months}M" if self.months else ""
        return f"P{months}{parts[0]}T{''.join(parts[1:])}".removesuffix("T")

    def from_start(self, moment: datetime) -> Duration | None:
        """The same stretch without months, which have no length until it is known when they start."""
        end = self.after(moment)
        return Duration(0, round((end - moment).total_seconds())) if end else None

    @property
    def words(self) -> str:
        amounts = list(zip(divmod(self.months, 12), ("year", "month"), strict=True))
        rest = self.seconds
        for size, name in _UNITS:
            amount, rest = divmod(rest, size)
            amounts.append((amount, name))
        return listed([counted(amount, name) for amount, name in amounts if amount] or ["no time"], "and")


def parse_duration(text: str) -> Duration | None:
    found = _DURATION.fullmatch(text) if len(text) < _LONGEST_DURATION else None
    if not found or not any(found.groups()[1:]):
        return None
    years, months, *rest = (int(part or 0) * (-1 if found[1] else 1) for part in found.groups()[1:])
    return Duration(years * 12 + months, sum(amount * size for amount, (size, _) in zip(rest, _UNITS, strict=True)))
