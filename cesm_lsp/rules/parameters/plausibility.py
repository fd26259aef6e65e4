"""Numbers that are legal but probably in the wrong unit or of the wrong sign."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace as copy_with
from decimal import Decimal
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.shapes import describe_bounds
from cesm_lsp.dataset.tolerance import NOISE
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.numbers import NEGATED, THOUSANDTH, multiplying
from cesm_lsp.edit.structure import coalesced, replace
from cesm_lsp.rules.base import Finding, Fix, Rule, Severity, more_note
from cesm_lsp.rules.time.series import step_label
from cesm_lsp.schema.model import MONEY, Field
from cesm_lsp.syntax.scalars import read_number
from cesm_lsp.syntax.tree import Node, Scalar
from cesm_lsp.system.figures import is_believable, is_too_high, is_too_low
from cesm_lsp.text.wording import number_text

PERCENT_AS_FRACTION = Rule(
    "percent-as-fraction",
    Severity.WARNING,
    what="A percentage looks like a fraction: an efficiency or availability that never goes above 1, or a discount "
    "or inflation rate above 0 and below 0.2.",
    why="Percentages are written 38, not 0.38. The model solves either way, with a plant a hundred times worse.",
    cure="Multiply by 100. If the small value is meant, silence the rule on that line.",
    example="unit:\n  - name: ocgt\n    efficiency: «0.38→38»\n",
    fix="Multiplies by 100.",
)
IMPLAUSIBLE_VALUE = Rule(
    "implausible-value",
    Severity.WARNING,
    what="A capacity, count, annual flow, efficiency, investment cost or penalty is negative; a link's efficiency is "
    "above 100, or a unit's is 0 or above 3,000; an availability or a storage loss is outside 0 to 100; a discount or "
    "inflation rate is above 100; a payback time or `years_represented` is 0 or less, or above 200; a profile limit "
    "is outside 0 to 1, or the lower one is above the upper one or the availability; a profile under "
    "`scale_to_annual` is all zeros; or a cost is over 100,000 per kW or kWh in EUR, USD, GBP or a currency of like "
    "value.",
    why="It is usually a slip of sign or unit. A heat pump's efficiency above 100, and negative prices, are fine.",
    cure="Check the sign and the unit. Hover over the field to see its unit.",
    example="storage:\n  - name: battery\n    investment_cost: «300000→300»\n",
    fix="Takes away a minus, divides a cost by 1,000 or a profile limit by 100, or turns a heat rate into an "
    "efficiency.",
)
_HARD_CURRENCIES = frozenset(("EUR", "USD", "GBP", "CHF", "CAD", "AUD", "NZD", "SGD"))
_MOST_PER_KW = 100_000
_LEAST_RATE = 0.2
_HEAT_RATES = {"Btu/kWh": 3412.14, "kJ/kWh": 3600}
"""Of a plant without losses."""


def _extremes(value: Value) -> tuple[float, float] | None:
    if value.number:
        number = value.number.value
        return (number, number) if math.isfinite(number) else None
    return value.numbers.extremes if value.numbers else None


def _hundredfold(node: Scalar) -> str:
    try:
        return f"{(Decimal(node.value) * 100).normalize():f}"
    except ArithmeticError:
        return node.written


def _fractions(value: Value) -> Iterator[Scalar]:
    """The numbers in a value that look like fractions."""
    extremes = _extremes(value) if value.measure.percentage else None
    is_share = value.measure.percentage == "share"
    if extremes is None or (is_share and not (extremes[0] >= -NOISE and NOISE < extremes[1] <= 1 + NOISE)):
        return
    for node in value.numbers.sequence.elements() if value.numbers else [value.node]:
        number = read_number(node)
        if isinstance(node, Scalar) and number and (is_share or NOISE < number.value < _LEAST_RATE):
            yield node


def _multiply(top: Value, dataset: Dataset) -> list[Fix]:
    nodes = dict.fromkeys(node for value in top.walk() for node in _fractions(value))
    edits = [replace(dataset.document, node, _hundredfold(node)) for node in nodes]
    return [Fix("Multiply by 100", coalesced(dataset.document, edits))]


@PERCENT_AS_FRACTION.each()
def check_percentages(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    for top in entity.record.fields.values():
        for value in top.walk() if top.field.percentage and not top.damaged else ():
            if first := next(_fractions(value), None):
                site: Node = value.site if value.is_series or value.site is not value.node else first
                message = f"{top.label} is in percent, so {first.value[:20]} means {first.value[:20]}%. "
                message += f"If you mean {_hundredfold(first)[:20]}%, write {_hundredfold(first)[:20]}."
                if value.is_series:
                    site = value.key
                    message = f"{value.label} is in percent, but no value is above 1. If 1 means 100%, multiply by 100."
                yield PERCENT_AS_FRACTION.at(site, message, partial(_multiply, top), subject=value.node)
                break


def _ceiling(dataset: Dataset, slot: Field) -> float:
    """Only a currency of known value tells a cost per MW from one per kW."""
    return _MOST_PER_KW if slot.unit.startswith(f"{MONEY}/kW") and dataset.currency in _HARD_CURRENCIES else math.inf


def _is_doubtful(slot: Field, ceiling: float, number: float) -> bool:
    return is_too_low(slot, number) or is_too_high(slot, number) or number > ceiling


def _advice(dataset: Dataset, slot: Field, number: float) -> str:
    if not is_too_low(slot, number) and not is_too_high(slot, number):
        unit = dataset.unit(slot)
        return f"which is far above real costs in {unit}. If it is in {unit.replace('/kW', '/MW')}, divide it by 1,000."
    advice = "Check its sign and unit."
    if slot.if_too_high and is_too_high(slot, number):
        advice = slot.if_too_high
    elif slot.unit.startswith("share"):
        advice = "It is a share of capacity: write 0.4 for 40%."
    elif MONEY in slot.unit and number < 0:
        advice = "The model would be paid for it, and take as much as it can."
    bounds = describe_bounds(slot.plausible_minimum, slot.plausible_maximum, slot.plausible_above)
    return f"but should be {bounds}. {advice}"


def _mend(value: Value, slot: Field, number: float, dataset: Dataset) -> Iterator[Fix]:
    """For one number, each usual slip that would explain it."""
    ceiling = _ceiling(dataset, slot)

    def is_sound(mended: float) -> bool:
        return is_believable(slot, mended, mended) and mended <= ceiling

    if number < 0 and is_sound(-number):
        yield from multiplying(dataset, "Take away the minus", [value], NEGATED)
    if number > ceiling and is_sound(number / 1000):
        yield from multiplying(dataset, "Divide by 1,000", [value], THOUSANDTH)
    if slot.percentage == "share" and number > (slot.plausible_maximum or math.inf) > 100:
        for unit, perfect in _HEAT_RATES.items():
            if is_sound(percent := round(100 * perfect / number, 1)):
                edit = replace(dataset.document, value.site, f"{percent:g}")
                yield Fix(f"Change to {percent:g}, from a heat rate in {unit}", [edit])


def _rescale(value: Value, slot: Field, dataset: Dataset) -> Iterator[Fix]:
    """For a list that is in percent where shares belong, or per MW where a cost is per kW."""
    ceiling, (least, most) = _ceiling(dataset, slot), _extremes(value) or (0, 0)
    divisor = 100 if slot.unit.startswith("share") else 1000 if most > ceiling else 1
    if divisor > 1 and is_believable(slot, least / divisor, most / divisor) and most / divisor <= ceiling:
        yield from multiplying(dataset, f"Divide all its values by {divisor:,}", [value], Decimal(1) / divisor)
    if least < 0 and most <= 0 and is_believable(slot, -most, -least):
        yield from multiplying(dataset, "Take away each minus", [value], NEGATED)


def _limited_by(entity: Entity, value: Value) -> Field:
    """A point of a curve may be 0, and no higher than one number for the whole curve."""
    curve = entity.record.fields.get("conversion_rates") if value.field.name == "conversion_rate" else None
    if curve is None:
        return value.measure
    return copy_with(
        value.measure, plausible_maximum=curve.field.plausible_maximum, if_too_high=curve.field.if_too_high
    )


def _out_of_bounds(dataset: Dataset, value: Value, slot: Field) -> Finding | None:
    is_doubtful = partial(_is_doubtful, slot, ceiling := _ceiling(dataset, slot))
    if value.number:
        number = value.number.value
        if not math.isfinite(number) or not is_doubtful(number):
            return None
        message = f"{value.label} is {number_text(number)}, {_advice(dataset, slot, number)}"
        return IMPLAUSIBLE_VALUE.at(value.site, message, partial(_mend, value, slot, number), subject=value.node)
    numbers, bounds = value.numbers, (slot.plausible_minimum, slot.plausible_maximum, slot.plausible_above, ceiling)
    if numbers is None or bounds == (None, None, None, math.inf):
        return None
    if (value.is_series and not any(map(is_doubtful, numbers.envelope))) or not any(
        map(is_doubtful, numbers.extremes or ())
    ):
        return None
    if not (wrong := numbers.offenders(bounds, partial(map, is_doubtful))):
        return None
    place = f" at {step_label(dataset.timeline, wrong.position)}" if value.is_series else ""
    message = f"{value.label} is {number_text(wrong.number)}{place}, {_advice(dataset, slot, wrong.number)}"
    return IMPLAUSIBLE_VALUE.at(
        wrong.node, message + more_note(wrong.total - 1, "value"), partial(_rescale, value, slot)
    )


@IMPLAUSIBLE_VALUE.each()
def check_bounds(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    for value in entity.values:
        if (value.number or value.numbers) and (found := _out_of_bounds(dataset, value, _limited_by(entity, value))):
            yield found
