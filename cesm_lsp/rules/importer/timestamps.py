"""Timestamps that the importer cannot put in one table, or takes for another instant."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.dataset.times import Duration, parse_timestamp, timestamp_text
from cesm_lsp.edit.start_times import UTC_ZONE, quote_of, spelt, timeline_zone
from cesm_lsp.edit.structure import coalesced, replace
from cesm_lsp.rules.base import Finding, Fix, more_note
from cesm_lsp.rules.importer.outcomes import IMPORTER_MISREAD, IMPORTER_REFUSAL, who
from cesm_lsp.syntax.tree import Node, Run, Scalar
from cesm_lsp.targets.quirks import Quirk
from cesm_lsp.targets.reading import Start, Zone, all_starts, has_short_offset, zone_of
from cesm_lsp.targets.target import minds, reader_of
from cesm_lsp.text.edits import Edit

_NO_SECONDS = re.compile(r"[T ]\d\d:\d\d[Z+-]")


class _Stamp(NamedTuple):
    node: Scalar
    moment: datetime

    @property
    def zone(self) -> Zone:
        return zone_of(self.node, self.moment)


def _is_judged(timeline: Timeline) -> bool:
    """Other rules report the rest."""
    return timeline.is_sound and bool(timeline.steps) and not timeline.has_mixed_zones


def _stamps(dataset: Dataset, nodes: Iterable[Node]) -> Iterator[_Stamp]:
    for site in nodes:
        node = site if isinstance(site, Scalar) else dataset.document.resolve(site)
        if isinstance(node, Scalar) and (moment := parse_timestamp(node.value)):
            yield _Stamp(node, moment)


def _telling_steps(timeline: Timeline) -> Iterator[Node]:
    """The steps, of which the first stands for a run that is written one way throughout."""
    for item in timeline.sequence.items:
        if isinstance(item, Run):
            written = item.written
            quotes = written.count('"') + written.count("'")
            is_even = "#" not in written and (quotes == 2 * item.count or not (quotes or _NO_SECONDS.search(written)))
            yield from [item.scalar(0)] if is_even else item.scalars()
        else:
            yield item


def _usual(zones: Iterable[Zone]) -> Zone | None:
    counts = Counter(zone for zone in zones if zone.offset is not None)
    return max(counts, key=counts.__getitem__, default=None)


def _difference(odd: Zone, usual: Zone) -> str:
    if odd.offset is None:
        return "with and without a time zone"
    return "in UTC with and without quotes or seconds" if odd.offset == usual.offset else "with different offsets"


def _short_offset(dataset: Dataset, stamps: list[_Stamp], noun: str) -> tuple[Scalar, str] | None:
    short = [each.node for each in stamps if has_short_offset(each.node)]
    if not short:
        return None
    offset = short[0].value[-3:]
    message = f"{who(dataset)} will stop with an error at the offset {offset}. Write {offset}:00."
    return short[0], message + more_note(len(short) - 1, noun)


@IMPORTER_REFUSAL.whole
def check_steps(dataset: Dataset) -> Iterator[Finding]:
    timeline = dataset.timeline
    if not timeline or not timeline.zoned or not _is_judged(timeline) or not minds(dataset.model, Quirk.TIMESTAMPS):
        return
    if not timeline.has_one_offset:
        index = next(index for index, step in enumerate(timeline.steps) if step.tzinfo != timeline.zone)
        message = (
            f"The offset changes at this step, and {reader_of(dataset.model)} will stop with an error "
            "on a timeline with two offsets. Write every step in UTC."
        )
        yield IMPORTER_REFUSAL.at(timeline.sequence.element(index), message, _align_timeline)
        return
    stamps = list(_stamps(dataset, _telling_steps(timeline)))
    if short := _short_offset(dataset, stamps, "step"):
        yield IMPORTER_REFUSAL.at(*short, _align_timeline)
    elif len({each.zone for each in stamps}) > 1:
        stamps = list(_stamps(dataset, timeline.sequence.elements()))
        usual = _usual(each.zone for each in stamps) or UTC_ZONE
        odd = next(each for each in stamps if each.zone != usual)
        message = (
            f"{who(dataset)} will stop with an error on a timeline that has steps {_difference(odd.zone, usual)}. "
            "Write them all alike."
        )
        yield IMPORTER_REFUSAL.at(odd.node, message, _align_timeline)


def _meant(timeline: Timeline | None, start: Start) -> datetime:
    """A start without a zone is in the timeline's."""
    return timeline.comparable(start.moment) if timeline and timeline.steps else start.moment


def _is_step(timeline: Timeline, start: Start) -> bool:
    moment, steps = _meant(timeline, start), timeline.ordered
    return steps[min(bisect_left(steps, moment), len(steps) - 1)] == moment


@IMPORTER_MISREAD.whole
def check_starts(dataset: Dataset) -> Iterator[Finding]:
    timeline = dataset.timeline
    if not minds(dataset.model, Quirk.TIMESTAMPS) or (timeline and not _is_judged(timeline)):
        return
    if timeline and not timeline.has_one_offset:
        # Mending the timeline takes the starts along.
        return
    starts = [each for each in all_starts(dataset) if not timeline or _is_step(timeline, each)]
    stamps = [_Stamp(each.node, each.moment) for each in starts]
    # The importer keeps the first spelling of each instant.
    zones = {each.moment: each.zone for each in reversed(stamps)}
    if short := _short_offset(dataset, stamps, "start_time"):
        yield IMPORTER_REFUSAL.at(*short, _align_starts)
    elif len(set(zones.values())) > 1:
        usual = _usual(each.zone for each in stamps) or UTC_ZONE
        odd = next(each for each in stamps if each.zone != usual)
        like = next(each for each in stamps if each.zone == usual)
        message = (
            f"{who(dataset)} will stop with an error on start times {_difference(odd.zone, usual)}. "
            f"Write them all like {like.node.written}."
        )
        yield IMPORTER_REFUSAL.at(odd.node, message, _align_starts, [(like.node, "This one is written otherwise.")])
    elif starts and not starts[0].moment.tzinfo and (meant := _meant(timeline, starts[0])).utcoffset():
        shift = abs(meant.utcoffset() or timedelta(0))
        message = (
            f"{who(dataset)} will silently move the timeline to UTC but not this start_time, which will then be "
            f"{Duration(0, round(shift.total_seconds())).words} off. Write the offset out: {timestamp_text(meant)}."
        )
        yield IMPORTER_MISREAD.at(starts[0].node, message + more_note(len(starts) - 1, "start_time"), _align_starts)


def _respelt(dataset: Dataset, meanings: Iterable[tuple[_Stamp, datetime]], zone: Zone) -> dict[Scalar, Edit]:
    return {
        stamp.node: replace(dataset.document, stamp.node, spelt(meant, zone, quote_of(stamp.node)))
        for stamp, meant in meanings
        if stamp.zone != zone or has_short_offset(stamp.node)
    }


def _start_edits(dataset: Dataset, zone: Zone) -> dict[Scalar, Edit]:
    meanings = ((_Stamp(each.node, each.moment), _meant(dataset.timeline, each)) for each in all_starts(dataset))
    return _respelt(dataset, meanings, zone)


def _align_timeline(dataset: Dataset) -> Iterator[Fix]:
    timeline = dataset.timeline
    if timeline is None:
        return
    stamps = list(_stamps(dataset, timeline.sequence.elements()))
    zone = _usual(each.zone for each in stamps) or UTC_ZONE
    starts = {}
    if not timeline.has_one_offset:
        zone = Zone(timedelta(0), is_bare_utc=not any(each.node.style for each in stamps))
        # A start without a zone would otherwise come to mean another instant.
        starts = _start_edits(dataset, zone)
    steps = _respelt(dataset, ((each, each.moment) for each in stamps), zone)
    edits = list(steps.values())
    # One long edit would swallow another fix's edit of an anchor, and leave its aliases behind.
    if not dataset.document.anchors:
        edits = coalesced(dataset.document, edits)
    edits += [edit for node, edit in starts.items() if node not in steps]
    if not any(node.tag for node in (*steps, *starts)):
        yield Fix(
            "Write every step alike" if timeline.has_one_offset else "Write the timeline in UTC", edits, safe=True
        )


def _align_starts(dataset: Dataset) -> Iterator[Fix]:
    timeline, starts = dataset.timeline, all_starts(dataset)
    usual = _usual(each.zone for each in starts)
    steps = {*map(dataset.document.resolve, timeline.sequence.items)} if timeline else set()
    # A start that is an alias of a step cannot change without it.
    shared = next((each.zone for each in starts if each.node in steps), None)
    edits = _start_edits(dataset, shared or usual or timeline_zone(dataset))
    if not any(node.tag for node in edits):
        is_safe = timeline is not None or all(each.moment.tzinfo for each in starts)
        yield Fix("Write every start_time alike" if usual else "Write the offset out", list(edits.values()), is_safe)
