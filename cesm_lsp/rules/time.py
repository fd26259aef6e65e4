"""The timeline, and the windows and durations that must fit it."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from datetime import datetime, timedelta

from cesm_lsp.dataset.binder import is_unreadable
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.dataset.times import Duration, parse_duration, parse_timestamp, timestamp_text
from cesm_lsp.dataset.values import Record, Value
from cesm_lsp.rules.base import Finding, Rule, Severity, first_few, rewriting
from cesm_lsp.rules.invalid_value import INVALID_VALUE, timestamp_complaint
from cesm_lsp.rules.wrong_type import WRONG_TYPE, describe
from cesm_lsp.schema.model import Kind
from cesm_lsp.syntax.scalars import is_null
from cesm_lsp.syntax.tree import Scalar
from cesm_lsp.text.wording import lookalike_note

_TIMELINE = 'timeline:\n  - "2030-01-01T00:00:00Z"\n  - "2030-01-01T01:00:00Z"\n'
_SOLVE = "solve_pattern:\n  - name: dispatch\n"
_WINDOW = _SOLVE + "    start_time_durations:\n"
TIMELINE_ORDER = Rule(
    "timeline-order",
    Severity.ERROR,
    what="A step is not later than the one before.",
    why="Local time repeats an hour when the clocks go back, and the two hours can then not be told apart.",
    cure="Write the timeline in UTC, or give each step its offset.",
    example=_TIMELINE + '  - "2030-01-01T«01→02»:00:00Z"\n',
)
TIMELINE_ZONE = Rule(
    "timeline-zone",
    Severity.WARNING,
    what="Some steps have a time zone and some do not.",
    why="Tools disagree on what a step without one then means. Differing offsets are fine.",
    cure="Give every step a zone, or none.",
    example=_TIMELINE + '  - "2030-01-01T02:00:00«→Z»"\n',
)
TIMELINE_GAP = Rule(
    "timeline-gap",
    Severity.HINT,
    what="A step differs from the usual spacing.",
    why="An hour may have been lost, as happens in local time when the clocks go forward.",
    cure="Add the missing steps. If the timeline is made of representative days, silence the rule.",
    example=_TIMELINE + '  - "2030-01-01T«03→02»:00:00Z"\n',
)
START_TIME = Rule(
    "start-time",
    Severity.ERROR,
    what="`start_time` is not a step of the timeline.",
    why="A solve can only start at a step. A time without a zone is taken to be in the timeline's.",
    cure="Use one of the steps.",
    example=_WINDOW + '      - start_time: "«2029→2030»-01-01T00:00:00Z"\n        duration: PT3H\n',
    fix="Offers the nearest step.",
)
WINDOW_OVERRUN = Rule(
    "window-overrun",
    Severity.WARNING,
    what="A window ends after the last step does.",
    why="There is no data for the rest, so the solve is shorter than it says.",
    cure="Shorten the window, start it earlier, or extend the timeline.",
    example=_WINDOW + '      - start_time: "2030-01-01T00:00:00Z"\n        duration: «PT24H→PT3H»\n',
    fix="Shortens the window.",
)
TIME_RESOLUTION = Rule(
    "time-resolution",
    Severity.ERROR,
    what="`time_resolution` is not a whole number of steps.",
    why="A solve can join steps, but not split them.",
    cure="Use a multiple of the timeline's step.",
    example=_SOLVE + "    time_resolution: «PT90M→PT3H»\n",
)
DURATION_STEP = Rule(
    "duration-step",
    Severity.WARNING,
    what="A duration is not a whole number of steps, or uses months or years on a finer timeline.",
    why="It ends in the middle of a step. The CESM importer silently reads `P1M` as one minute.",
    cure="Write a multiple of the timeline's step, in days, hours or minutes.",
    example=_SOLVE
    + "    solve_mode: rolling_solve\n    rolling_jump: «P1M→PT2H»\n    rolling_additional_horizon: PT1H\n",
)
_ZERO = timedelta(0)


def _unreadable_steps(dataset: Dataset, timeline: Timeline) -> Iterator[Finding]:
    bad = [index for index, step in enumerate(timeline.written) if step is None]
    for index, rest in first_few(bad, "steps"):
        site = timeline.sequence.element(index)
        node = dataset.document.resolve(site)
        if isinstance(node, Scalar) and not is_null(node) and not is_unreadable(node):
            message, options = timestamp_complaint(node.value)
            yield INVALID_VALUE.at(site, message + lookalike_note(node.value) + rest, rewriting(site, options))
        elif not is_unreadable(node):
            message = f"Each step must be a timestamp such as 2030-01-01T00:00:00Z, but this is {describe(node)}."
            yield WRONG_TYPE.at(site, message + rest)


def _zones(timeline: Timeline) -> Finding:
    most_have_one = 2 * timeline.zoned >= len(timeline.steps)
    odd = [index for index, step in enumerate(timeline.written) if step and bool(step.tzinfo) != most_have_one]
    others = len(timeline.steps) - len(odd)
    message = f"This step has no time zone, but {others:,} of the {len(timeline.steps):,} have one."
    if not most_have_one:
        message = f"This step has a time zone, but {others:,} of the {len(timeline.steps):,} have none."
    return TIMELINE_ZONE.at(
        timeline.sequence.element(odd[0]), f"{message} Give all of them a zone (Z for UTC), or none."
    )


def _is_regular(before: datetime, after: datetime, spacing: Duration) -> bool:
    """A day is regular by the clock, also where summer time makes it 23 hours."""
    expected = spacing.after(before)
    by_clock = spacing.months or spacing.seconds >= 86400
    return expected == after or bool(by_clock and expected and expected.replace(tzinfo=after.tzinfo) == after)


def _order_and_gaps(timeline: Timeline) -> Iterator[Finding]:
    if len(timeline.gap_counts) == 1 and timeline.is_sound:
        return
    steps, gaps, spacing = timeline.steps, timeline.gaps, timeline.spacing
    places = [index for index, step in enumerate(timeline.written) if step]
    backward = [index for index, gap in enumerate(gaps, 1) if gap <= _ZERO]
    for index, rest in first_few(backward, "steps"):
        problem = "is earlier than the step before it. Correct it, or put the steps in order."
        if gaps[index - 1] == _ZERO:
            problem = (
                "repeats the step before it. If the clocks went back here, write the timeline in UTC or with offsets."
            )
        node = timeline.sequence.element(places[index])
        yield TIMELINE_ORDER.at(node, f"Step {places[index] + 1:,} ({timeline.label(places[index])}) {problem}{rest}")
    if not timeline.is_sound or spacing is None:
        return
    usual = timedelta(seconds=spacing.seconds)
    odd = [
        index
        for index, gap in enumerate(gaps, 1)
        if gap != usual and not _is_regular(steps[index - 1], steps[index], spacing)
    ]
    # One misplaced step makes two odd gaps.
    odd = [index for index in odd if index < 2 or gaps[index - 2] + gaps[index - 1] != 2 * usual]
    for index, rest in first_few(odd, "steps"):
        gap = Duration(0, round(gaps[index - 1].total_seconds())).words
        message = f"This step comes {gap} after the one before; the usual spacing is {spacing.words}."
        yield TIMELINE_GAP.at(timeline.sequence.element(index), f"{message} Check that no step is missing.{rest}")


def check_timeline(dataset: Dataset) -> Iterator[Finding]:
    timeline = dataset.timeline
    if timeline is None:
        return
    if not timeline.is_readable:
        yield from _unreadable_steps(dataset, timeline)
    if timeline.has_mixed_zones:
        yield _zones(timeline)
    elif len(timeline.steps) > 1:
        yield from _order_and_gaps(timeline)


def _positive_duration(value: Value | None) -> Duration | None:
    duration = parse_duration(value.text) if value and value.kind is Kind.DURATION else None
    return duration if duration and max(duration) > 0 else None


def _misfit(value: Value, spacing: Duration | None) -> Finding | None:
    duration = _positive_duration(value)
    if duration is None or spacing is None:
        return None
    if duration.months and not spacing.months:
        message = (
            f"{value.text} counts months or years, which the CESM importer misreads (P1M as one minute). "
            "Write it in days or hours, such as P30D, or PT1M for a minute."
        )
        return DURATION_STEP.at(value.site, message, subject=value.node)
    if duration.months % spacing.months if spacing.months else duration.seconds % spacing.seconds:
        rule = TIME_RESOLUTION if value.field.name == "time_resolution" else DURATION_STEP
        message = f"{value.label} is {duration.words}, which is not a whole number of the timeline's steps"
        return rule.at(
            value.site, f"{message} of {spacing.words}. Use a multiple of {spacing.text}.", subject=value.node
        )
    return None


def _window(timeline: Timeline, window: Record) -> Iterator[Finding]:
    start, length = window.get("start_time"), window.get("duration")
    moment = parse_timestamp(start.text) if start else None
    if start is None or moment is None:
        return
    moment, steps = timeline.comparable(moment), timeline.steps
    index = bisect_left(steps, moment)
    if index == len(steps) or steps[index] != moment:
        near = timestamp_text(min(steps[max(index - 1, 0) : index + 1], key=lambda step: abs(step - moment)))
        extent = f"which runs from {timestamp_text(steps[0])} to {timestamp_text(steps[-1])}"
        message = f"{start.text} is not a step of the timeline, {extent}. Use a step, such as the nearest: {near}."
        yield START_TIME.at(start.site, message, rewriting(start.site, [near]), subject=start.node)
        return
    duration, spacing = _positive_duration(length), timeline.spacing
    last = spacing.after(steps[-1]) if spacing else None
    if length and duration and last and not _misfit(length, spacing):
        end = duration.after(moment)
        if end is None or end > last:
            room = Duration(0, round((last - moment).total_seconds()))
            message = (
                f"This window lasts {duration.words}, but the timeline ends {room.words} after its start. "
                f"Shorten it to {room.text}, or start it earlier."
            )
            yield WINDOW_OVERRUN.at(length.site, message, rewriting(length.site, [room.text]))


def check_solve_times(dataset: Dataset) -> Iterator[Finding]:
    timeline = dataset.timeline
    if timeline is None or not timeline.is_sound or not timeline.steps:
        return
    for entity in dataset.entities:
        if any(not value.numbers for value in entity.timed):
            yield from filter(None, (_misfit(value, timeline.spacing) for value in entity.timed))
            for record in entity.records:
                if "Timeset" in record.cls.ancestors:
                    yield from _window(timeline, record)
