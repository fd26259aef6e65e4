"""The steps that a start, a length and a step come to."""

from __future__ import annotations

import re
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.dataset.times import Duration, parse_duration, parse_timestamp, timestamp_text
from cesm_lsp.edit.timeline.refusal import TimelineRefused
from cesm_lsp.text.wording import quoted

MOST_STEPS = 2_000_000
HOUR = Duration(0, 3600)
_MEAN_MONTH = 2_629_746
_FIRST_MOMENT = "0001-01-01T00:00"
_WEEKS = re.compile(r"P([0-9]{1,9})W")
# A day from either end of the calendar, so that any zone can be taken to any other.
_YEARS = range(2, 9999)


class Steps(NamedTuple):
    moments: list[datetime]
    """Each has a zone, which is UTC where none is written."""
    end: datetime
    """Of the last step."""
    step: Duration
    is_zoned: bool = True

    def label(self, moment: datetime) -> str:
        local = moment.astimezone(self.end.tzinfo)
        return timestamp_text(local if self.is_zoned else local.replace(tzinfo=None))


def mean_seconds(duration: Duration) -> int:
    return duration.months * _MEAN_MONTH + duration.seconds


def instant(timeline: Timeline | None, moment: datetime) -> datetime:
    """What a moment means in a dataset, to the second: spreadsheets leave fractions."""
    meant = timeline.comparable(moment) if timeline and timeline.steps else moment
    if meant.microsecond and meant.year in _YEARS:
        meant = (meant + timedelta(seconds=0.5)).replace(microsecond=0)
    return meant if meant.tzinfo else meant.replace(tzinfo=UTC)


def parse_start(text: str) -> datetime | None:
    """A timestamp, or as much of its beginning as a year, a month, a day or an hour."""
    text = text.strip().upper()
    moment = parse_timestamp(text + _FIRST_MOMENT[len(text) :] if len(text) in (4, 7, 10, 13) else text)
    return moment if moment and moment.year in _YEARS else None


def _duration(name: str, text: str, examples: str) -> Duration:
    spelling = text.strip().upper()
    weeks = _WEEKS.fullmatch(spelling)
    duration = parse_duration(f"P{int(weeks[1]) * 7}D" if weeks else spelling)
    if duration is None or max(duration) <= 0:
        raise TimelineRefused(f"The {name} {quoted(text)} is not a positive ISO 8601 duration, such as {examples}.")
    return duration


def present_step(timeline: Timeline | None) -> Duration:
    return (timeline and timeline.has_clear_spacing and timeline.spacing) or HOUR


def _moments(start: datetime, length: Duration, step: Duration) -> list[datetime]:
    """With the end of the last step."""
    end = length.after(start)
    if end is None or end.year not in _YEARS:
        raise TimelineRefused(f"The timeline would end after the year {_YEARS[-1]}. Give a shorter length.")
    count = round((end - start).total_seconds() / mean_seconds(step))
    if count > MOST_STEPS:
        raise TimelineRefused(
            f"That is {count:,} steps, and at most {MOST_STEPS:,} are written. Give a shorter length or a longer step."
        )
    if Duration(step.months * count, step.seconds * count).after(start) != end:
        raise TimelineRefused(f"The length, {length.words}, is not a whole number of steps of {step.words}.")
    if step.months:
        return [Duration(step.months * index, step.seconds * index).after(start) or end for index in range(count + 1)]
    gap = timedelta(seconds=step.seconds)
    return [start + gap * index for index in range(count + 1)]


def steps_from(start: datetime, length: Duration, step: Duration, timeline: Timeline | None = None) -> Steps:
    """A start without a zone is in the present timeline's."""
    *moments, end = _moments(instant(None if start.tzinfo else timeline, start), length, step)
    if start.tzinfo or not timeline or not timeline.steps:
        return Steps(moments, end, step)
    steps = Steps(moments, end, step, timeline.zone is not None)
    covered = () if timeline.has_one_offset else (each for each in timeline.steps if moments[0] <= each < end)
    # The importer refuses a timeline whose offset changes.
    if any(each.tzinfo != end.tzinfo for each in covered):
        return Steps([each.astimezone(UTC) for each in moments], end.astimezone(UTC), step)
    return steps


def asked_steps(timeline: Timeline | None, start: str, length: str, step: str | None = None) -> Steps:
    """From what the user typed. Raises `TimelineRefused`."""
    first = parse_start(start)
    if first is None:
        raise TimelineRefused(
            f"The start {quoted(start)} is not a date or a time, such as 2030-01-01 or 2030-01-01T06:00+02:00."
        )
    span = _duration("length", length, "P1D for a day, P7D for a week or P1Y for a year")
    gap = _duration("step", step, "PT1H for an hour or PT15M") if step is not None else present_step(timeline)
    return steps_from(first, span, gap, timeline)
