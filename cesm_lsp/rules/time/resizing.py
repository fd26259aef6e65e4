"""Fixes for a list of numbers that is too long or too short. Each title says which values come or go."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import timedelta
from itertools import islice

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.numbers import Numbers
from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.dataset.times import Duration
from cesm_lsp.dataset.values import Value
from cesm_lsp.edit.deleting import delete_items
from cesm_lsp.edit.lists import append_items, insert_after, is_own_list
from cesm_lsp.edit.samples import text_value
from cesm_lsp.edit.start_times import quote_of, spelt
from cesm_lsp.rules.base import Fix
from cesm_lsp.rules.reading.pasted import join_decimals
from cesm_lsp.syntax.tree import Scalar, Sequence
from cesm_lsp.targets.reading import zone_of
from cesm_lsp.text.edits import Edit, LazyEdits
from cesm_lsp.text.wording import clipped, counted, quoted

_DAY = timedelta(days=1)


def _last_value(dataset: Dataset, sequence: Sequence) -> str:
    return dataset.document.resolve(sequence.items[-1]).written if sequence.items else ""


def resize(value: Value, expected: int, dataset: Dataset) -> Iterator[Fix]:
    document, numbers = dataset.document, value.numbers
    if numbers is None or not (value.is_series or is_own_list(document, value.site)):
        return
    sequence, surplus = numbers.sequence, numbers.count - expected
    if numbers.has_decimal_commas(expected):
        yield from join_decimals(value, numbers, expected, dataset)
        return
    if value.is_series and dataset.timeline:
        yield from _leap_day(dataset, dataset.timeline, numbers)
    if surplus > 0 and expected:
        title = "Delete the last value" if surplus == 1 else f"Delete the last {surplus:,} values"
        yield from delete_items(sequence, range(expected, numbers.count), title, dataset)
    elif surplus < 0 and not numbers.bad and (last := _last_value(dataset, sequence)):
        title = f"Repeat the last value, {clipped(last)}, {counted(-surplus, 'more time')}"
        yield Fix(title, LazyEdits(lambda: [append_items(document, sequence, [last] * -surplus)]))


def _leap_day(dataset: Dataset, timeline: Timeline, numbers: Numbers) -> Iterator[Fix]:
    """For a series of a leap year on the timeline of another, or the reverse."""
    sequence, surplus, spacing = numbers.sequence, numbers.count - timeline.count, timeline.spacing
    if not spacing or abs(surplus) * spacing.seconds != _DAY.total_seconds() or not timeline.is_sound:
        return
    first = next((index for index, step in enumerate(timeline.steps) if (step.month, step.day) > (2, 28)), 0)
    if first < abs(surplus) or numbers.bad or (timeline.steps[first].month == 2) != (surplus < 0):
        return

    def repeated() -> list[Edit]:
        day = list(islice(sequence.elements(), first + surplus, first))
        return [insert_after(dataset.document, sequence, day[-1], [each.written for each in day])]

    if surplus > 0:
        yield from delete_items(sequence, range(first, first + surplus), "Delete the values of 29 February", dataset)
    else:
        yield Fix("Repeat the values of 28 February for the 29th", LazyEdits(repeated))


def resize_timeline(expected: int, dataset: Dataset) -> Iterator[Fix]:
    timeline = dataset.timeline
    if timeline is None or not timeline.is_sound or not expected:
        return
    sequence, spacing, lacking = timeline.sequence, timeline.spacing, expected - timeline.count
    if lacking < 0:
        title = "Delete the last step" if lacking == -1 else f"Delete the last {-lacking:,} steps"
        yield from delete_items(sequence, range(expected, timeline.count), title, dataset)
    elif spacing and isinstance(last := dataset.document.resolve(sequence.items[-1]), Scalar):

        def edits() -> list[Edit]:
            spans = (Duration(spacing.months * steps, spacing.seconds * steps) for steps in range(1, lacking + 1))
            moments = filter(None, (each.after(timeline.steps[-1]) for each in spans))
            zone = zone_of(last, timeline.steps[-1])
            return [append_items(dataset.document, sequence, [spelt(each, zone, quote_of(last)) for each in moments])]

        yield Fix(f"Add {counted(lacking, 'step')} at the end", LazyEdits(edits))


def add_periods(names: Value, values: Value, absent: list[str], dataset: Dataset) -> Iterator[Fix]:
    document, periods, numbers = dataset.document, names.site, values.site
    if not (isinstance(periods, Sequence) and isinstance(numbers, Sequence)):
        return
    if is_own_list(document, periods) and is_own_list(document, numbers) and (last := _last_value(dataset, numbers)):
        what = quoted(absent[0]) if len(absent) == 1 else counted(len(absent), "period")
        edits = [
            append_items(document, periods, [text_value(dataset, name) for name in absent]),
            append_items(document, numbers, [last] * len(absent)),
        ]
        yield Fix(f"Add {what}, with the last value, {clipped(last)}", sorted(edits))
