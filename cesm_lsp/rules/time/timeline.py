"""The steps of the timeline: their form, order and spacing."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from functools import partial
from itertools import compress, count

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.dataset.times import TIMESTAMP, Duration, parse_timestamp, timestamp_text
from cesm_lsp.edit.fix import either
from cesm_lsp.edit.lists import insert_after
from cesm_lsp.edit.start_times import quote_of, spelt
from cesm_lsp.edit.structure import coalesced, replace, rewrite_scalar
from cesm_lsp.rules.base import FEW, Finding, Fix, Fixer, Rule, Severity, first_few, more_note
from cesm_lsp.rules.fields.invalid_value import INVALID_VALUE, timestamp_complaint
from cesm_lsp.rules.fields.wrong_type import WRONG_TYPE, describe
from cesm_lsp.rules.time.retiming import retiming
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.syntax.scalars import is_null, is_unreadable
from cesm_lsp.syntax.tree import Node, Scalar
from cesm_lsp.targets.reading import zone_of
from cesm_lsp.text.edits import Edit, LazyEdits
from cesm_lsp.text.wording import lookalike_note

_TIMELINE = 'timeline:\n  - "2030-01-01T00:00:00Z"\n  - "2030-01-01T01:00:00Z"\n'
TIMELINE_ORDER = Rule(
    "timeline-order",
    Severity.ERROR,
    what="A step is not later than the one before.",
    why="Local time repeats an hour when the clocks go back, and the two hours can then not be told apart.",
    cure="Write the timeline in UTC, or give each step its offset.",
    example=_TIMELINE + '  - "2030-01-01T«01→02»:00:00Z"\n',
    fix="Where the steps around it leave room for just one, offers that one.",
)
TIMELINE_ZONE = Rule(
    "timeline-zone",
    Severity.WARNING,
    what="Some steps have a time zone and some do not.",
    why="Tools disagree on what a step without one then means. Differing offsets are fine.",
    cure="Give every step a zone, or none.",
    example=_TIMELINE + '  - "2030-01-01T02:00:00«→Z»"\n',
    fix="Writes the few steps like the many.",
)
TIMELINE_GAP = Rule(
    "timeline-gap",
    Severity.HINT,
    what="A step differs from the usual spacing.",
    why="An hour may have been lost, as happens in local time when the clocks go forward.",
    cure="Add the missing steps. If the timeline is made of representative days, silence the rule.",
    example=_TIMELINE + '  - "2030-01-01T«03→02»:00:00Z"\n',
)
_BARE_DATE = re.compile(r"-[0-9]{2}-[0-9]{2}(?!T| [0-9])")
_ZERO = timedelta(0)
_SECOND = timedelta(seconds=1)
_DAY = 86400


def _is_date(node: Scalar) -> bool:
    return len(node.value) == len("2030-01-31") and not node.tag and bool(parse_timestamp(f"{node.value}T00:00"))


def _bare_dates(timeline: Timeline, dates: dict[int, Scalar]) -> Finding:
    """Spreadsheets and pandas leave the time out at midnight, so some steps may have one and tell the zone."""
    texts, zone = {}, timeline.zone if timeline.steps else UTC
    for index, step in enumerate(timeline.written):
        if step:
            zone = step.tzinfo
        elif node := dates.get(index):
            texts[node] = timestamp_text(datetime.fromisoformat(node.value).replace(tzinfo=zone))

    def add_times(dataset: Dataset) -> Iterator[Fix]:
        edits = [rewrite_scalar(dataset.document, node, text) for node, text in texts.items()]
        is_shared = not dataset.document.aliased.isdisjoint(texts)
        yield Fix("Add the time 00:00 to each date", coalesced(dataset.document, edits), safe=not is_shared)

    first, example = next(iter(texts.items()))
    message = f"{first.value} is a date with no time. Write it as {example}."
    return INVALID_VALUE.at(first, message + more_note(len(texts) - 1, "step"), add_times)


def _separate(timeline: Timeline, site: Node, dataset: Dataset) -> Iterator[Fix]:
    document = dataset.document
    if isinstance(site, Scalar) and not TIMESTAMP.sub("", site.value).strip():
        first, *rest = [scalar_text(each, quote_of(site) or '"') for each in TIMESTAMP.findall(site.value)] or [""]
        if rest:
            edits = [replace(document, site, first), insert_after(document, timeline.sequence, site, rest)]
            yield Fix("Separate the timestamps", edits)


def _unreadable_steps(dataset: Dataset, timeline: Timeline) -> Iterator[Finding]:
    bad = [index for index, step in enumerate(timeline.written) if step is None]
    nodes = {index: timeline.sequence.element(index) for index in bad[:FEW]}
    if len(bad) > FEW and _BARE_DATE.search(timeline.sequence.written):
        nodes = dict(enumerate(timeline.sequence.elements()))
    if dates := {index: node for index in bad if isinstance(node := nodes.get(index), Scalar) and _is_date(node)}:
        yield _bare_dates(timeline, dates)
    for index, rest in first_few([index for index in bad if index not in dates], "step"):
        site = timeline.sequence.element(index)
        node = dataset.document.resolve(site)
        if isinstance(node, Scalar) and not is_null(node) and not is_unreadable(node):
            message, options = timestamp_complaint(node.value)
            fixer = either(retiming(site, options, is_step=True), partial(_separate, timeline, site))
            yield INVALID_VALUE.at(site, message + lookalike_note(node.value) + rest, fixer)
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
    message += " Give all of them a zone (Z for UTC), or none."
    return TIMELINE_ZONE.at(timeline.sequence.element(odd[0]), message, partial(_like_the_rest, timeline, odd))


def _like_the_rest(timeline: Timeline, odd: list[int], dataset: Dataset) -> Iterator[Fix]:
    """Each takes the zone, or the lack of one, of the usual step before it. Its time on the clock stays."""
    document, written, unusual = dataset.document, timeline.written, set(odd)

    def edits() -> list[Edit]:
        nodes, found = list(timeline.sequence.elements()), []
        good = [(index, step) for index, step in enumerate(written) if step]
        model, usual = next(each for each in good if each[0] not in unusual)
        for index, step in good:
            if index not in unusual:
                model, usual = index, step
            elif isinstance(like := document.resolve(nodes[model]), Scalar):
                text = spelt(step.replace(tzinfo=usual.tzinfo), zone_of(like, usual), quote_of(like))
                found.append(replace(document, nodes[index], text))
        return coalesced(document, found)

    steps = "this step" if len(odd) == 1 else f"these {len(odd):,} steps"
    has_zone = (first := written[odd[0]]) and first.tzinfo
    yield Fix(f"Take the zone off {steps}" if has_zone else f"Give {steps} the zone of the others", LazyEdits(edits))


def _back_in_step(timeline: Timeline, places: list[int], index: int) -> Fixer | None:
    """For the one of two steps out of order whose neighbours leave room for just one."""
    steps, spacing = timeline.steps, timeline.spacing
    for odd in filter(None, (index, index - 1)):
        meant = spacing and spacing.after(steps[odd - 1])
        is_last = odd + 1 == len(steps)
        if spacing and meant and meant != steps[odd] and (is_last or spacing.after(meant) == steps[odd + 1]):
            return retiming(timeline.sequence.element(places[odd]), [timestamp_text(meant)], is_step=True)
    return None


def _is_regular(before: datetime, after: datetime, spacing: Duration) -> bool:
    """A day is regular by the clock, also where summer time makes it 23 hours."""
    if spacing.months:
        return 12 * (after.year - before.year) + after.month - before.month == spacing.months
    expected = spacing.after(before)
    by_clock = spacing.seconds >= _DAY
    return expected == after or bool(by_clock and expected and expected.replace(tzinfo=after.tzinfo) == after)


def _order_and_gaps(timeline: Timeline) -> Iterator[Finding]:
    if len(timeline.gap_counts) == 1 and timeline.is_sound:
        return
    steps, gaps, spacing = timeline.steps, timeline.gaps, timeline.spacing
    places = list(compress(count(), timeline.written))
    backward = [] if timeline.is_rising else [index for index, gap in enumerate(gaps, 1) if gap <= _ZERO]
    for index, rest in first_few(backward, "step"):
        problem = "is earlier than the step before it. Correct one of the two, or put the steps in order."
        if gaps[index - 1] == _ZERO:
            problem = "repeats the step before it. Correct it, or if the clocks went back here, write the times in UTC."
        node, before = map(timeline.sequence.element, (places[index], places[index - 1]))
        message = f"Step {places[index] + 1:,} ({timeline.label(places[index])}) {problem}{rest}"
        fixer = _back_in_step(timeline, places, index)
        yield TIMELINE_ORDER.at(node, message, fixer, [(before, "The step before it is here.")])
    if not timeline.has_clear_spacing or spacing is None:
        return
    beside_a_fault = {index + distance for index in backward for distance in (-1, 0, 1)}
    usual = timedelta(seconds=spacing.seconds)
    odd = [
        index
        for index in compress(count(1), map(usual.__ne__, gaps))
        # Spreadsheets leave fractions of a second, which no message could show.
        if abs(gaps[index - 1] - usual) >= _SECOND
        and index not in beside_a_fault
        and places[index] == places[index - 1] + 1
        and not _is_regular(steps[index - 1], steps[index], spacing)
    ]
    # One misplaced step makes two odd gaps.
    odd = [index for index in odd if index < 2 or gaps[index - 2] + gaps[index - 1] != 2 * usual]
    for index, rest in first_few(odd, "step"):
        gap = Duration(0, round(gaps[index - 1].total_seconds())).words
        message = f"This step comes {gap} after the one before; the usual spacing is {spacing.words}."
        yield TIMELINE_GAP.at(
            timeline.sequence.element(places[index]), f"{message} Check that no step is missing.{rest}"
        )


@TIMELINE_ORDER.whole
def check_timeline(dataset: Dataset) -> Iterator[Finding]:
    timeline = dataset.timeline
    if timeline is None:
        return
    if not timeline.is_readable:
        yield from _unreadable_steps(dataset, timeline)
    if timeline.has_mixed_zones:
        yield _zones(timeline)
    # Where the offset changes, a step without one could be any instant.
    if len(timeline.steps) > 1 and (not timeline.has_mixed_zones or timeline.has_one_offset):
        yield from _order_and_gaps(timeline)
