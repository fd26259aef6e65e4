"""What is solved: which solves run, in which periods, and over which steps."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.dataset.times import parse_duration, parse_timestamp
from cesm_lsp.dataset.values import Entity, Record, Value
from cesm_lsp.system.figures import is_intact, mentions
from cesm_lsp.system.parts import ANY_PERIOD

PERIOD_LISTS = (
    "periods_realise_operations",
    "periods_realise_investments",
    "periods_additional_operations_horizon",
    "periods_additional_investments_horizon",
    "periods_pass_storage_data",
)
_YEAR = re.compile(r"(?<![0-9])[12][0-9]{3}(?![0-9])")


class Window(NamedTuple):
    start: datetime
    end: datetime


class Coverage(NamedTuple):
    """Steps that a solve covers without a break, and how many of them it averages into one."""

    steps: range
    resolution: int = 1


def items_of(entity: Entity, name: str) -> tuple[Value, ...]:
    value = entity.record.get(name)
    return value.items if value else ()


def nested(dataset: Dataset, solve: Entity | None) -> list[Entity]:
    """A solve, the one that it contains, and so on."""
    chain: dict[Entity, None] = {}
    while solve and solve not in chain:
        chain[solve] = None
        solve = dataset.target(solve, "contains_solve_pattern")
    return list(chain)


def solves_run(dataset: Dataset, system: Entity) -> list[Entity]:
    """In their order, each once."""
    listed = (solve for item in items_of(system, "solve_order") for solve in dataset.resolve(item))
    return list(dict.fromkeys(each for solve in listed for each in nested(dataset, solve)))


def period_ranks(dataset: Dataset) -> dict[str, int]:
    """Earliest first: by the years in their names where all have one, and otherwise as they are listed."""
    names = [period.name for period in dataset.of_class("Period")]
    years = {name: _YEAR.findall(name) for name in names}
    ordered = sorted(names, key=years.__getitem__) if all(years.values()) else names
    return {name: rank for rank, name in enumerate(ordered)}


def window_of(timeline: Timeline, record: Record | None) -> Window | None:
    """None unless it opens at a step and lasts a while."""
    if record is None or record.unknown or record.repeated or not timeline.steps or not timeline.is_sound:
        return None
    moment, duration = parse_timestamp(record.text("start_time")), parse_duration(record.text("duration"))
    if moment is None or duration is None:
        return None
    start = timeline.comparable(moment)
    index, end = bisect_left(timeline.steps, start), duration.after(start)
    return Window(start, end) if timeline.steps[index : index + 1] == [start] and end and end > start else None


def _covered(timeline: Timeline, solve: Entity) -> list[Coverage]:
    if not is_intact(solve):
        return []
    coarse, spacing = parse_duration(solve.record.text("time_resolution")), timeline.spacing
    resolution = 1
    if coarse and spacing:
        length, step = (timedelta(days=30).total_seconds() * each.months + each.seconds for each in (coarse, spacing))
        resolution = max(round(length / step), 1)
    if not mentions(solve, "start_time_durations"):
        return [Coverage(range(timeline.count), resolution)]
    windows = filter(None, (window_of(timeline, item.record) for item in items_of(solve, "start_time_durations")))
    return [Coverage(range(*(bisect_left(timeline.steps, end) for end in window)), resolution) for window in windows]


def _runs(dataset: Dataset, timeline: Timeline) -> Iterator[tuple[Entity, list[Coverage]]]:
    systems = [each for each in dataset.of_class("System") if mentions(each, "solve_order") or not is_intact(each)]
    if systems:
        ordered = (item for system in systems for item in items_of(system, "solve_order"))
        outermost = [solve for item in ordered for solve in dataset.resolve(item)]
    else:
        solves = list(dataset.of_class("Solve_pattern"))
        inner = {dataset.target(solve, "contains_solve_pattern") for solve in solves}
        outermost = [solve for solve in solves if solve not in inner]
    for outer in dict.fromkeys(outermost):
        covered: list[Coverage] | None = None
        for solve in nested(dataset, outer):
            own = _covered(timeline, solve)
            if covered is not None and own and not mentions(solve, "start_time_durations"):
                own = [each._replace(resolution=own[0].resolution) for each in covered]
            yield solve, (covered := own)


def solved(dataset: Dataset) -> dict[str, list[Coverage]]:
    """What is covered in each period. A dataset that has no solves yet is taken whole."""
    timeline = dataset.timeline
    if timeline is None or not timeline.count or not timeline.is_sound:
        return {}
    periods = dataset.names["period"]
    if not any(dataset.of_class("Solve_pattern")):
        is_lost = dataset.loose.has_key("start_time_durations") or any(
            mentions(system, "solve_order") for system in dataset.of_class("System")
        )
        return {} if is_lost else {name: [Coverage(range(timeline.count))] for name in periods or [ANY_PERIOD]}
    found: dict[str, list[Coverage]] = {}
    for solve, covered in _runs(dataset, timeline):
        names = [item.text for name in PERIOD_LISTS for item in items_of(solve, name) if item.text in periods]
        for name in dict.fromkeys(names or [ANY_PERIOD]) if covered else ():
            found.setdefault(name, []).extend(covered)
    return found
