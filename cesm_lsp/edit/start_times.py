"""Writes the start of a window as the others are written, since the CESM importer fails on a mixture."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from datetime import UTC, datetime, timedelta, timezone
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.times import timestamp_text
from cesm_lsp.edit.structure import replace
from cesm_lsp.syntax.tree import Node, Scalar, Span
from cesm_lsp.targets.reading import Zone, all_starts, is_bare, zone_of
from cesm_lsp.text.edits import Edit

UTC_ZONE = Zone(timedelta(0))


def spelt(moment: datetime, zone: Zone, quote: str = '"') -> str:
    """The same instant as YAML text in a zone. No zone stands for UTC, in the moment as in the result."""
    aware = moment if moment.tzinfo else moment.replace(tzinfo=UTC)
    try:
        moved = aware.astimezone(timezone(zone.offset or timedelta(0)))
    except OverflowError:
        moved = aware
    text = timestamp_text(moved if zone.offset is not None else moved.replace(tzinfo=None))
    if zone.offset == timedelta(0):
        quote = "" if zone.is_bare_utc else quote or '"'
    return f"{quote}{text}{quote}"


def quote_of(node: Node) -> str:
    style = node.style if isinstance(node, Scalar) else '"'
    return style if style in ("", "'") else '"'


def timeline_zone(dataset: Dataset) -> Zone:
    """The zone for a start that has no others to follow."""
    timeline = dataset.timeline
    if timeline is None or not timeline.steps or not timeline.has_one_offset:
        return UTC_ZONE
    return Zone(timeline.steps[0].utcoffset())


def is_in_utc(dataset: Dataset) -> bool:
    """Whether a start without a zone means UTC, which is what the importer takes it for."""
    timeline = dataset.timeline
    return timeline is None or (timeline.has_one_offset and not timeline_zone(dataset).offset)


def _usual_zone(dataset: Dataset, replaced: Span | None) -> Zone | None:
    zones = Counter(start.zone for start in all_starts(dataset) if not (replaced and start.node.overlaps(replaced)))
    if zones and not is_in_utc(dataset):
        del zones[Zone(None)]
    return max(zones, key=zones.__getitem__, default=None)


def start_speller(dataset: Dataset, replaced: Span | None = None, quote: str = '"') -> Callable[[datetime], str]:
    """Gives a step of the timeline as YAML text for a `start_time`. `replaced` is the one that it takes over from."""
    zone = _usual_zone(dataset, replaced)
    if zone is None:
        zone = timeline_zone(dataset)
        zone = zone._replace(is_bare_utc=zone == UTC_ZONE and not quote)
    return partial(spelt, zone=zone, quote=quote)


def rewrite_start(dataset: Dataset, site: Node, moment: datetime) -> list[Edit]:
    """The edit of this start first. Others get their offset too where they need one, or the two would not mix."""
    document, timeline = dataset.document, dataset.timeline
    node = document.resolve(site)
    quote = quote_of(node) if isinstance(node, Scalar) and (node.style or is_bare(node)) else '"'
    moments = {site: moment}
    if not is_in_utc(dataset):
        others = (each for each in all_starts(dataset) if each.value.site is not site and not each.moment.tzinfo)
        moments |= {each.node: each.moment for each in others}
    spell = start_speller(dataset, site, quote)
    meant = timeline.comparable if timeline and timeline.steps else lambda each: each
    return [replace(document, each, spell(meant(written))) for each, written in moments.items()]


def rewrite_step(dataset: Dataset, site: Node, moment: datetime) -> list[Edit]:
    """Writes a step of the timeline like the first good one."""
    document, timeline = dataset.document, dataset.timeline
    if timeline is None or not timeline.steps or not timeline.has_one_offset:
        return [replace(document, site, spelt(moment, Zone(moment.utcoffset()), quote_of(site)))]
    first = document.resolve(timeline.sequence.element(next(n for n, step in enumerate(timeline.written) if step)))
    zone = zone_of(first, timeline.steps[0]) if isinstance(first, Scalar) else UTC_ZONE
    return [replace(document, site, spelt(timeline.comparable(moment), zone, quote_of(first)))]
