"""The figures of an entity that can be trusted. One that a rule would question is as good as unknown."""

from __future__ import annotations

import math

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.tolerance import NOISE
from cesm_lsp.dataset.values import Entity, State, Value
from cesm_lsp.schema.model import Field
from cesm_lsp.system.series import Series, series_of

# Sums of anything larger could overflow.
_HUGE = 1e30


def is_too_low(slot: Field, number: float) -> bool:
    least, above = slot.plausible_minimum, slot.plausible_above
    return (least is not None and number < least - NOISE) or (above is not None and number <= above)


def is_too_high(slot: Field, number: float) -> bool:
    return slot.plausible_maximum is not None and number > slot.plausible_maximum + NOISE


def is_believable(slot: Field, least: float, most: float) -> bool:
    is_fraction = slot.percentage == "share" and NOISE < most <= 1 + NOISE
    is_sized = least > -_HUGE and most < _HUGE
    return is_sized and not (is_fraction or is_too_low(slot, least) or is_too_high(slot, most))


def is_intact(entity: Entity) -> bool:
    """Whether a field that seems absent really is, and one that is there is the only one."""
    record = entity.record
    return bool(record.mapping) and not (entity.broken or record.unknown or record.repeated)


def mentions(entity: Entity, *names: str) -> bool:
    """Whether any of the fields is given, however wrongly. A blank counts, as it has a warning of its own."""
    record = entity.record
    for name in names:
        value = record.fields.get(name)
        if (value and value.state is not State.NULL) or (record.unknown and record.attempts(name)):
            return True
    return False


def can_be_built(entity: Entity) -> bool:
    return mentions(entity, "investment_method") and entity.record.text("investment_method") != "not_allowed"


def number_in(value: Value | None) -> float | None:
    if value is None or value.number is None or value.number.is_ambiguous:
        return None
    number = value.number.value
    return number if is_believable(value.measure, number, number) else None


def series_in(dataset: Dataset, value: Value | None) -> Series | None:
    """One that has a number for each step. It is not converted, so its values may yet be implausible."""
    numbers = value.numbers if value else None
    if numbers is None or not numbers.count or numbers.bad or numbers.ambiguous:
        return None
    return series_of(numbers) if dataset.timeline is None or dataset.timeline.count == numbers.count else None


def by_period(value: Value | None) -> dict[str, float]:
    """Empty unless the value is a sound pair of lists."""
    record = value.record if value else None
    names, amounts = (record.get("period"), record.get("value")) if record else (None, None)
    if names is None or amounts is None or amounts.numbers is None or amounts.numbers.ambiguous:
        return {}
    numbers = amounts.numbers.values()
    figures = dict(zip((item.text for item in names.items), numbers, strict=False))
    is_sound = len(figures) == len(numbers) == len(names.items) and all(map(math.isfinite, numbers))
    return figures if figures and is_sound and is_believable(amounts.measure, min(numbers), max(numbers)) else {}


def efficiencies(asset: Entity, way: str = "forward") -> list[float]:
    """In percent: the one number, that of each point, or the extremes of a series. Empty if any is in doubt."""
    given = [value for name in ("efficiency", "conversion_rates") if (value := asset.record.get(name))]
    if len(given) != 1:
        return []
    top = given[0]
    values = [top.record.get(way)] if top.record else [top]
    if top.items:
        values = [item.record.get("conversion_rate") if item.record else None for item in top.items]
    rates: list[float] = []
    for value in values:
        found = (value.numbers.extremes if value.numbers else value.number and (value.number.value,)) if value else None
        if not found:
            return []
        rates += found
    return rates if is_believable(top.measure, min(rates), max(rates)) else []


def amounts_in(value: Value | None) -> list[float]:
    """The one number, or that of each period."""
    number = number_in(value)
    return list(by_period(value).values()) if number is None else [number]
