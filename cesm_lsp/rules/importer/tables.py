"""Solves whose lists do not fit the tables that the importer makes of them."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import datetime

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.times import parse_duration
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.rules.base import Finding, more_note
from cesm_lsp.rules.importer.outcomes import IMPORTER_MISREAD, IMPORTER_REFUSAL, who
from cesm_lsp.targets.quirks import Quirk
from cesm_lsp.targets.reading import Start, starts_of
from cesm_lsp.targets.target import minds
from cesm_lsp.text.wording import counted, quoted


def name_lists(entity: Entity) -> Iterator[Value]:
    """The lists of names, each of which becomes a column."""
    for name in entity.record.fields:
        value = entity.record.get(name)
        if value and value.items and value.items[0].targets:
            yield value


@IMPORTER_REFUSAL.whole
def check_list_lengths(dataset: Dataset) -> Iterator[Finding]:
    if not minds(dataset.model, Quirk.UNEVEN_LISTS):
        return
    tables: dict[str, list[tuple[Entity, Value]]] = {}
    for entity in (*dataset.of_class("Solve_pattern"), *dataset.of_class("System")):
        for value in name_lists(entity):
            tables.setdefault(value.field.name, []).append((entity, value))
    for name, ((first, usual), *others) in tables.items():
        if odd := [value for _, value in others if len(value.items) != len(usual.items)]:
            message = (
                f"{who(dataset)} will stop with an error unless {name} is equally long in every {first.label}. "
                f"It has {counted(len(odd[0].items), 'name')} here, and {len(usual.items):,} in {quoted(first.name)}. "
                f"Make them equally long, or keep one {first.label} to a file.{more_note(len(odd) - 1, first.label)}"
            )
            yield IMPORTER_REFUSAL.at(odd[0].key, message, related=[(usual.key, "The other list is here.")])


@IMPORTER_MISREAD.whole
def check_repeated_starts(dataset: Dataset) -> Iterator[Finding]:
    if not minds(dataset.model, Quirk.REPEATED_STARTS):
        return
    lost: list[tuple[Start, Start]] = []
    for solve in dataset.of_class("Solve_pattern"):
        starts = list(starts_of(solve))
        kept: dict[datetime, Start] = {start.moment: start for start in starts}
        lost += [(start, kept[start.moment]) for start in starts if _length(start) != _length(kept[start.moment])]
    if lost:
        start, later = lost[0]
        message = (
            f"{who(dataset)} will silently drop this window, as a later one of the solve has the same start_time. "
            f"Start one of them at another step, or move it to another solve.{more_note(len(lost) - 1, 'window')}"
        )
        yield IMPORTER_MISREAD.at(start.value.key, message, related=[(later.value.key, "This one is kept.")])


def _length(start: Start) -> object:
    return parse_duration(start.duration.text) if start.duration else None
