"""Durations that the importer cannot read, or reads as another length."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.times import Duration, parse_duration
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.durations import in_days
from cesm_lsp.edit.structure import rewrite_scalar
from cesm_lsp.rules.base import Finding, Fix
from cesm_lsp.rules.importer.outcomes import IMPORTER_MISREAD, IMPORTER_REFUSAL, who
from cesm_lsp.rules.time.windows import is_out_of_step
from cesm_lsp.schema.model import Kind
from cesm_lsp.targets.quirks import Quirk
from cesm_lsp.targets.reading import LONGEST_DAYS, imported_seconds, starts_of
from cesm_lsp.targets.target import minds
from cesm_lsp.text.wording import clipped


@IMPORTER_REFUSAL.each("Solve_pattern")
def check_durations(dataset: Dataset, solve: Entity) -> Iterator[Finding]:
    if not minds(dataset.model, Quirk.DURATIONS):
        return
    for value in solve.timed:
        duration = parse_duration(value.text) if value.kind is Kind.DURATION else None
        is_valid = duration and not value.text.startswith("-") and (any(duration) or value.field.zero_allowed)
        if duration and is_valid:
            seconds = imported_seconds(value.text)
            if (duration.months or seconds != duration.seconds) and not is_out_of_step(dataset, value):
                yield from _misspelt(dataset, solve, value, duration, seconds)


def _misspelt(
    dataset: Dataset, solve: Entity, value: Value, duration: Duration, seconds: float | None
) -> Iterator[Finding]:
    start = next((each.moment for each in starts_of(solve) if each.duration is value), None)
    meant = in_days(duration, start)
    is_too_long = imported_seconds(meant.text) is None
    if is_too_long and not dataset.model.target:
        return
    shown = clipped(value.text)
    if seconds is not None:
        read = Duration(0, round(seconds)).words
        rule, outcome = IMPORTER_MISREAD, f"takes months for minutes, and will silently read {shown} as {read}"
    else:
        limit = "three digits of hours or minutes"
        if is_too_long:
            limit = f"more than {LONGEST_DAYS:,} days"
        elif set(value.text.partition("T")[0]) & {"Y", "M"}:
            limit = "years or months"
        rule, outcome = IMPORTER_REFUSAL, f"cannot read {limit}, and will stop with an error at {shown}"
        if value is solve.record.fields.get(value.field.name):
            rule, outcome = IMPORTER_MISREAD, f"cannot read {limit}, and will silently drop {value.label}: {shown}"
    is_exact = not duration.months or start is not None
    cure = f"Write {meant.text}, which is the same length." if is_exact else f"Write it in days, such as {meant.text}."
    fixer = None if is_too_long else partial(_respell, value, duration, meant, is_exact)
    message = f"{who(dataset)} {outcome}. {'Shorten it.' if is_too_long else cure}"
    yield rule.at(value.site, message, fixer, subject=value.node)


def _respell(value: Value, written: Duration, meant: Duration, is_exact: bool, dataset: Dataset) -> list[Fix]:
    # A month that an alias repeats may have another length there.
    is_safe = is_exact and not (written.months and dataset.document.anchors)
    return [Fix(f"Change to {meant.text}", [rewrite_scalar(dataset.document, value.node, meant.text)], is_safe)]
