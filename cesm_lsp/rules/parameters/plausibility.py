"""Numbers that are legal but probably in the wrong unit or of the wrong sign."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.numbers import Numbers
from cesm_lsp.dataset.shapes import describe_bounds
from cesm_lsp.dataset.tolerance import NOISE
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.structure import coalesced, replace
from cesm_lsp.rules.base import Finding, Fix, Rule, Severity, more_note
from cesm_lsp.rules.time.series import step_label
from cesm_lsp.schema.model import MONEY, Field
from cesm_lsp.syntax.scalars import read_number
from cesm_lsp.syntax.tree import Node, Scalar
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
    what="A capacity, count, annual flow or efficiency is negative; an availability is outside 0 to 100; a profile "
    "limit is outside 0 to 1, or the lower one above the upper; a payback time or `years_represented` is 0 or less; "
    "or a cost is over 100,000 per kW or kWh in EUR, USD, GBP or a currency of like value.",
    why="It is usually a slip of sign or unit. Efficiency above 100 (heat pumps) and negative prices are fine.",
    cure="Check the sign and the unit. Hover over the field to see its unit.",
    example="storage:\n  - name: battery\n    investment_cost: «300000→300»\n",
)
_HARD_CURRENCIES = frozenset(("EUR", "USD", "GBP", "CHF", "CAD", "AUD", "NZD", "SGD"))
_MOST_PER_KW = 100_000
_LEAST_RATE = 0.2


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


def _doubt(dataset: Dataset, slot: Field) -> tuple[Callable[[float], bool], str] | None:
    """A test for a doubtful number, and what to say of one."""
    low, high, above = slot.plausible_minimum, slot.plausible_maximum, slot.plausible_above
    if slot.unit.startswith(f"{MONEY}/kW") and dataset.currency in _HARD_CURRENCIES:
        unit = dataset.unit(slot)
        advice = (
            f"which is far above real costs in {unit}. If it is in {unit.replace('/kW', '/MW')}, divide it by 1,000."
        )
        return (lambda number: number > _MOST_PER_KW), advice
    if (low, high, above) == (None, None, None):
        return None
    advice = (
        "It is a share of capacity: write 0.4 for 40%." if slot.unit.startswith("share") else "Check its sign and unit."
    )

    def is_doubtful(number: float) -> bool:
        return (
            (low is not None and number < low - NOISE)
            or (high is not None and number > high + NOISE)
            or (above is not None and number <= above)
        )

    return is_doubtful, f"but should be {describe_bounds(low, high, above)}. {advice}"


@IMPLAUSIBLE_VALUE.each()
def check_bounds(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    doubted = set()
    for value in entity.values:
        doubt = _doubt(dataset, value.measure) if value.number or value.numbers else None
        if doubt and value.is_series and value.numbers and not any(map(doubt[0], value.numbers.envelope)):
            continue
        extremes = _extremes(value) if doubt else None
        if doubt is None or extremes is None or not any(map(doubt[0], extremes)):
            continue
        doubted.add(value)
        is_doubtful, advice = doubt
        if value.numbers and (wrong := value.numbers.offenders(advice, partial(map, is_doubtful))):
            place = f" at {step_label(dataset.timeline, wrong.position)}" if value.is_series else ""
            message = f"{value.label} is {number_text(wrong.number)}{place}, {advice}"
            yield IMPLAUSIBLE_VALUE.at(wrong.node, message + more_note(wrong.total - 1, "value"))
        else:
            message = f"{value.label} is {number_text(extremes[0])}, {advice}"
            yield IMPLAUSIBLE_VALUE.at(value.site, message, subject=value.node)
    lower, upper = entity.record.get("profile_limit_lower"), entity.record.get("profile_limit_upper")
    if lower and upper and lower.numbers and upper.numbers and not doubted & {lower, upper}:
        yield from _crossed_limits(dataset, lower.numbers, upper.numbers)


def _crossed_limits(dataset: Dataset, lower: Numbers, upper: Numbers) -> Iterator[Finding]:
    if lower.count != upper.count or lower.sequence.written == upper.sequence.written:
        return
    if lower.extremes and upper.extremes and lower.extremes[1] <= upper.extremes[0]:
        return
    if wrong := lower.offenders(
        upper, lambda lows: (low - high > NOISE for low, high in zip(lows, upper.values(), strict=True))
    ):
        message = (
            f"profile_limit_lower is {number_text(wrong.number)} at {step_label(dataset.timeline, wrong.position)}, "
            "which is above profile_limit_upper there, so no flow fits. Correct one of the two."
        )
        yield IMPLAUSIBLE_VALUE.at(wrong.node, message + more_note(wrong.total - 1, "step"))
