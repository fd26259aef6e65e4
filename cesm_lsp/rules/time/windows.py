"""The windows and durations of solves, which must fit the timeline."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.dataset.times import Duration, parse_duration, parse_timestamp, timestamp_text
from cesm_lsp.dataset.values import Record, Value
from cesm_lsp.edit.durations import in_days
from cesm_lsp.rules.base import Finding, Rule, Severity, rewriting
from cesm_lsp.rules.time.retiming import retiming
from cesm_lsp.schema.model import Kind

_SOLVE = "solve_pattern:\n  - name: dispatch\n"
_WINDOW = _SOLVE + "    start_time_durations:\n"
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
    fix="Offers the nearest whole numbers of steps.",
)
DURATION_STEP = Rule(
    "duration-step",
    Severity.WARNING,
    what="A duration is not a whole number of steps, or uses months or years on a finer timeline.",
    why="It ends in the middle of a step. The CESM importer silently reads `P1M` as one minute.",
    cure="Write a multiple of the timeline's step, in days, hours or minutes.",
    example=_SOLVE
    + "    solve_mode: rolling_solve\n    rolling_jump: «P1M→PT2H»\n    rolling_additional_horizon: PT1H\n",
    fix="Offers the nearest whole numbers of steps, or the months as days.",
)
_DAY = 86400


def _positive_duration(value: Value | None) -> Duration | None:
    duration = parse_duration(value.text) if value and value.kind is Kind.DURATION else None
    return duration if duration and max(duration) > 0 else None


def _misfit(value: Value, spacing: Duration | None) -> Finding | None:
    duration = _positive_duration(value)
    if duration is None or spacing is None:
        return None
    if duration.months and not spacing.months:
        message = (
            f"{value.text} counts months or years, which the CESM importer misreads (P1M as one minute) or refuses. "
            "Write it in days or hours, such as P30D, or PT1M for a minute."
        )
        minutes = [Duration(0, 60 * duration.months)] if value.text.endswith("M") and not duration.seconds else []
        whole = (each.text for each in (in_days(duration), *minutes) if each.seconds % spacing.seconds == 0)
        return DURATION_STEP.at(value.site, message, rewriting(value.node, whole), subject=value.node)
    if spacing.months:
        is_whole = duration.months % spacing.months == 0 and not 0 < duration.seconds < 28 * _DAY * spacing.months
    else:
        is_whole = duration.seconds % spacing.seconds == 0
    if not is_whole:
        rule = TIME_RESOLUTION if value.field.name == "time_resolution" else DURATION_STEP
        message = f"{value.label} is {duration.words}, but one step of the timeline is {spacing.words}."
        cure = "in days" if spacing.months else f"a multiple of {spacing.text}"
        fixer = rewriting(value.node, _whole_steps(duration, spacing))
        return rule.at(value.site, f"{message} Use a whole number of steps: {cure}.", fixer, subject=value.node)
    return None


def _whole_steps(duration: Duration, spacing: Duration) -> list[str]:
    """The whole numbers of steps just below and above it."""
    step = spacing.seconds or spacing.months * 31 * _DAY
    below = in_days(duration).seconds // step
    return [Duration(0, steps * step).text for steps in (below, below + 1) if steps]


def is_out_of_step(dataset: Dataset, value: Value) -> bool:
    """Whether a rule here already asks for another duration."""
    timeline = dataset.timeline
    return bool(timeline and timeline.has_clear_spacing and timeline.steps and _misfit(value, timeline.spacing))


def _window(timeline: Timeline, window: Record) -> Iterator[Finding]:
    start, length = window.get("start_time"), window.get("duration")
    moment = parse_timestamp(start.text) if start else None
    if start is None or moment is None:
        return
    moment, steps, spacing = timeline.comparable(moment), timeline.ordered, timeline.spacing
    # Faulty steps may be meant to be this many seconds from the nearest good one.
    leeway = timeline.faults * (spacing.seconds + spacing.months * 31 * _DAY) if spacing else 0
    index = bisect_left(steps, moment)
    closest = min(steps[max(index - 1, 0) : index + 1], key=lambda step: abs(step - moment))
    if abs(closest - moment).total_seconds() > leeway:
        near = timestamp_text(closest)
        extent = f"which runs from {timestamp_text(steps[0])} to {timestamp_text(steps[-1])}"
        message = f"{start.text} is not a step of the timeline, {extent}. Use a step, such as the nearest: {near}."
        yield START_TIME.at(start.site, message, retiming(start.site, [near]), subject=start.node)
        return
    duration = _positive_duration(length)
    last = spacing.after(steps[-1]) if spacing else None
    if length and duration and last and not _misfit(length, spacing):
        end = duration.after(moment)
        if moment < last and (end is None or (end - last).total_seconds() > leeway):
            room = Duration(0, round((last - moment).total_seconds()))
            message = (
                f"This window lasts {duration.words}, but the timeline ends {room.words} after its start. "
                f"Shorten it to {room.text}, or start it earlier."
            )
            yield WINDOW_OVERRUN.at(length.site, message, rewriting(length.site, [room.text]))


@START_TIME.whole
def check_solve_times(dataset: Dataset) -> Iterator[Finding]:
    timeline = dataset.timeline
    if timeline is None or not timeline.has_clear_spacing or not timeline.steps:
        return
    for entity in dataset.timed:
        if any(not value.numbers for value in entity.timed):
            yield from filter(None, (_misfit(value, timeline.spacing) for value in entity.timed))
            for record in entity.records:
                if "Timeset" in record.cls.ancestors:
                    yield from _window(timeline, record)
