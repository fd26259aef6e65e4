"""How the CESM importer reads durations, timestamps and names."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.times import parse_timestamp
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.syntax.scalars import Type, scalar_type
from cesm_lsp.syntax.tree import Scalar

LONGEST_DAYS = 106_751
"""The importer counts nanoseconds in 64 bits."""
TIME_COLUMN = "datetime"

_DURATION = re.compile(
    r"P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?\n?"
)
_SECONDS = re.compile(r"\d+(?:\.\d+)?")
_SHORT_OFFSET = re.compile(r":\d\d(?:[.,]\d+)?[-+]\d\d$")


def looks_like_duration(text: str) -> bool:
    """The importer converts any such text, in whatever field it stands."""
    found = _DURATION.fullmatch(text)
    return found is not None and (found[7] is None or bool(_SECONDS.fullmatch(found[7])))


def imported_seconds(text: str) -> float | None:
    """What the importer makes of text that looks like a duration; None if it cannot read it."""
    found = _DURATION.fullmatch(text) if text.isascii() and looks_like_duration(text) else None
    if not found or not any(found.groups()) or text.endswith("\n"):
        return None
    years, months, weeks, days, hours, minutes, seconds = found.groups("")
    if years or max(map(len, (months, hours, minutes))) > 2:
        return None
    parts = (months, 60), (weeks, 604800), (days, 86400), (hours, 3600), (minutes, 60), (seconds, 1)
    total = sum(float(amount or 0) * size for amount, size in parts)
    return total if total < (LONGEST_DAYS + 1) * 86400 else None


class Zone(NamedTuple):
    """The importer cannot put two timestamps in one table unless these are equal."""

    offset: timedelta | None
    is_bare_utc: bool = False
    """YAML itself reads a timestamp without quotes, and its UTC is not the one that text is given."""


def is_bare(timestamp: Scalar) -> bool:
    return scalar_type(timestamp) is Type.DATE


def zone_of(timestamp: Scalar, moment: datetime) -> Zone:
    offset = moment.utcoffset()
    return Zone(offset, offset == timedelta(0) and is_bare(timestamp))


def has_short_offset(timestamp: Scalar) -> bool:
    """As in "+02", which is refused unless YAML itself reads it."""
    return bool(_SHORT_OFFSET.search(timestamp.value)) and not is_bare(timestamp)


class Start(NamedTuple):
    """The start of a solve's window."""

    solve: Entity
    value: Value
    node: Scalar
    moment: datetime
    duration: Value | None

    @property
    def zone(self) -> Zone:
        return zone_of(self.node, self.moment)


def starts_of(solve: Entity) -> Iterator[Start]:
    for record in solve.records:
        value = record.get("start_time") if "Timeset" in record.cls.ancestors else None
        if value and isinstance(value.node, Scalar) and (moment := parse_timestamp(value.text)):
            yield Start(solve, value, value.node, moment, record.get("duration"))


def all_starts(dataset: Dataset) -> list[Start]:
    return [start for solve in dataset.of_class("Solve_pattern") for start in starts_of(solve)]
