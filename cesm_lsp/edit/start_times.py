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
from cesm_lsp.targets.reading import Zone, all_starts, is_bare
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


def rewrite_start(dataset: Dataset, site: Node, moment: datetime) -> Edit:
    """`moment` is a step of the timeline, or has a zone."""
    node = dataset.document.resolve(site)
    quote = quote_of(node) if isinstance(node, Scalar) and (node.style or is_bare(node)) else '"'
    return replace(dataset.document, site, start_speller(dataset, site, quote)(moment))
