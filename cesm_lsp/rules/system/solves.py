"""Solves whose periods or windows do not add up to a study."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.times import Duration, timestamp_text
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.deleting import delete_entry
from cesm_lsp.edit.fix import either
from cesm_lsp.edit.lists import is_own_list, reordered
from cesm_lsp.edit.samples import text_value
from cesm_lsp.edit.structure import flow_list
from cesm_lsp.rules.base import Cause, Finding, Fix, Fixer, Later, Rule, Severity, rewriting
from cesm_lsp.rules.system.reporting import coverable, each_of, few, setting
from cesm_lsp.rules.time.windows import is_out_of_step
from cesm_lsp.syntax.tree import Span
from cesm_lsp.system.figures import is_intact, mentions
from cesm_lsp.system.study import PERIOD_LISTS, Window, items_of, period_ranks, solves_run, window_of
from cesm_lsp.text.wording import quoted

SOLVE_PERIODS = Rule(
    "solve-periods",
    Severity.WARNING,
    what="A solve that is run names no period though there are periods; two solves realise one period's investments; "
    "or a later period's investments are realised before an earlier one's. Periods are ordered by the years in their "
    "names if all have one, and otherwise as they are listed.",
    why="The solve then reports nothing, capacity is built twice, or the earlier period is planned around plants that "
    "do not stand yet.",
    cure="Give each solve its periods, realise each period's investments once, and put the earliest first.",
    example="period:\n  - name: y2030\nsolve_pattern:\n  - name: dispatch\n"
    "«→    periods_realise_operations: [y2030]\n»system:\n  - name: study\n    solve_order: [dispatch]\n",
    fix="Lists the periods in a solve that has none, deletes a period from one of two solves, or reorders the solves.",
)
WINDOW_OVERLAP = Rule(
    "window-overlap",
    Severity.WARNING,
    what="Two windows of one solve overlap.",
    why="The steps that they share are solved twice, and count double in costs and energy.",
    cure="Shorten the first window, or start the second later.",
    example="solve_pattern:\n  - name: dispatch\n    start_time_durations:\n"
    '      - start_time: "2030-01-01T00:00:00Z"\n        duration: «PT2H→PT1H»\n'
    '      - start_time: "2030-01-01T01:00:00Z"\n        duration: PT2H\n',
    fix="Ends the earlier window where the later one starts, or deletes one of two that start together.",
)


def _list_periods(solve: Entity, dataset: Dataset) -> Iterator[Fix]:
    names = flow_list([text_value(dataset, name) for name in dataset.names["period"]])
    return setting(solve, "periods_realise_operations", names, dataset)


def _without_periods(solve: Entity, unused: tuple[Span, ...]) -> Finding:
    message = (
        f"The solve {quoted(solve.name)} is run, but names no period, so it will report nothing. "
        "List its periods in periods_realise_operations or periods_realise_investments."
    )
    return SOLVE_PERIODS.at(solve.spot, message, partial(_list_periods, solve), covers=unused)


def _leaving(solve: Entity, period: Value) -> Fixer:
    return partial(delete_entry, solve, period, f"Delete {quoted(period.text)} from the solve {quoted(solve.name)}")


def _put_first(solve: Entity, other: Entity, dataset: Dataset) -> Iterator[Fix]:
    for system in dataset.of_class("System"):
        order = system.record.get("solve_order")
        names = [item.text for item in order.items] if order else []
        if order and {solve.name, other.name} <= set(names) and is_own_list(dataset.document, order.site):
            sites = [item.site for item in order.items[names.index(other.name) : names.index(solve.name) + 1]]
            if sites and "&" not in order.site.written:
                title = f"Run {quoted(solve.name)} before {quoted(other.name)} in {quoted(system.name)}"
                yield Fix(title, reordered(dataset.document, sites, [sites[-1], *sites[:-1]]))


def _investments(dataset: Dataset, solves: list[Entity]) -> Iterator[Finding]:
    """A period that is realised twice may be a slip for another, so the order is then not judged."""
    first: dict[str, tuple[Entity, Value]] = {}
    repeats = []
    for solve in solves:
        for item in items_of(solve, "periods_realise_investments"):
            if dataset.resolve(item) or (item.targets and "partial" in dataset.verbs):
                earlier, place = first.setdefault(item.text, (solve, item))
                if earlier is not solve:
                    message = (
                        f"The solves {quoted(earlier.name)} and {quoted(solve.name)} both realise the investments of "
                        f"{quoted(item.text)}, so they are decided twice. Keep the period in one of them."
                    )
                    fixer = either(_leaving(solve, item), _leaving(earlier, place))
                    repeats.append(SOLVE_PERIODS.at(item.site, message, fixer, [(place.site, "It is first here.")]))
    yield from repeats or _out_of_order(dataset, first)


def _out_of_order(dataset: Dataset, realised: dict[str, tuple[Entity, Value]]) -> Iterator[Finding]:
    ranks = period_ranks(dataset)
    latest = ""
    for name in filter(ranks.__contains__, realised):
        if not latest or ranks[name] > ranks[latest]:
            latest = name
            continue
        (before, place), (solve, item) = realised[latest], realised[name]
        if before is not solve:
            message = (
                f"The solve {quoted(before.name)} realises the investments of {quoted(latest)} before "
                f"{quoted(solve.name)} does those of the earlier {quoted(name)}, so {quoted(latest)} is planned "
                "without them. Put the earlier period's solve first in solve_order."
            )
            related = [(place.site, "The later period is realised here.")]
            yield SOLVE_PERIODS.at(item.site, message, partial(_put_first, solve, before), related)
            return


@SOLVE_PERIODS.later
def check_solve_periods(dataset: Dataset, later: Later) -> Iterator[Finding]:
    orders = [solves_run(dataset, system) for system in each_of(dataset, later, "System")]
    run = dict.fromkeys(solve for solves in orders for solve in solves)
    empty = [solve for solve in run if is_intact(solve) and not mentions(solve, *PERIOD_LISTS)]
    if empty and (periods := dataset.names["period"].values()):
        unused = tuple(coverable(dataset, later).intersection(period.spot for period in periods))
        yield from few(dataset, (_without_periods(solve, unused) for solve in empty), "solve")
    yield from few(dataset, (each for solves in orders for each in _investments(dataset, solves)), "period")


def _windows(dataset: Dataset, solve: Entity) -> Iterator[tuple[Window, Value, Value]]:
    """Those that no other rule objects to, each with its start and its duration."""
    timeline = dataset.timeline
    last = timeline.spacing.after(timeline.steps[-1]) if timeline and timeline.spacing else None
    for record in (item.record for item in items_of(solve, "start_time_durations")):
        if timeline and last and record and (window := window_of(timeline, record)) and window.end <= last:
            start, duration = record.fields["start_time"], record.fields["duration"]
            if not is_out_of_step(dataset, duration):
                yield window, start, duration


def _delete_window(solve: Entity, start: Value, dataset: Dataset) -> Iterator[Fix]:
    window = next(each for each in items_of(solve, "start_time_durations") if start in each.walk())
    return delete_entry(solve, window, "Delete this window", dataset)


@WINDOW_OVERLAP.each("Solve_pattern", having="start_time_durations")
def check_windows(dataset: Dataset, solve: Entity) -> Iterator[Finding]:
    """Once for each window that runs into the next, however many it spans."""
    if len(items_of(solve, "start_time_durations")) < 2:
        return
    windows = sorted(_windows(dataset, solve), key=lambda each: each[0].start)
    for (earlier, opening, length), (window, start, _) in pairwise(windows):
        if window.start < earlier.end:
            shared = Duration(0, round((min(earlier.end, window.end) - window.start).total_seconds()))
            room = Duration(0, round((window.start - earlier.start).total_seconds()))
            message = (
                f"This window overlaps the one that starts at {timestamp_text(earlier.start)}, so {shared.words} "
                f"from {timestamp_text(window.start)} will count twice. "
                + (
                    f"Shorten that one to {room.text}, or start this one later."
                    if room.seconds
                    else "Move or delete it."
                )
            )
            fixer = rewriting(length.site, [room.text]) if room.seconds else partial(_delete_window, solve, start)
            related = [(opening.site, "The other window starts here.")]
            yield WINDOW_OVERLAP.at(start.site, message, fixer, related, cause=Cause(solve, "window"))
