"""A value against the bounds and patterns of its field. It need only meet one of the field's alternatives."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

from cesm_lsp.dataset.shapes import describe_bounds
from cesm_lsp.dataset.tolerance import NOISE
from cesm_lsp.dataset.values import Value
from cesm_lsp.schema.model import NUMERIC, Field, Kind, Shape
from cesm_lsp.syntax.scalars import Type, scalar_type
from cesm_lsp.syntax.tree import Scalar
from cesm_lsp.text.patterns import matches
from cesm_lsp.text.wording import clipped, listed, number_text, quoted

_PATTERNED = (Kind.TEXT, Kind.REFERENCE, Kind.URI)


class Interval(NamedTuple):
    least: float | None
    most: float | None
    whole: bool

    def nearest(self, number: float) -> float:
        if self.least is not None and number < self.least:
            return self.least
        return self.most if self.most is not None and number > self.most else number

    def holds(self, number: float) -> bool:
        return math.isclose(self.nearest(number), number, rel_tol=0, abs_tol=NOISE) and (
            not self.whole or number.is_integer()
        )


class Excess(NamedTuple):
    number: float
    nearest: float
    """The bound that it is closest to."""
    message: str


def _rivals(value: Value, kinds: tuple[Kind, ...]) -> list[Shape]:
    many = value.shape is not None and value.shape.many
    return [shape for shape in value.field.shapes if shape.many == many and shape.kind in kinds]


def _is_bounded(limited: Field | Shape) -> bool:
    return limited.minimum is not None or limited.maximum is not None


def excess(value: Value) -> Excess | None:
    """The number, or a number of the list, that is out of bounds."""
    slot = value.field
    bounded = slot if slot.added and _is_bounded(slot) else value.measure
    if not _is_bounded(bounded) and not (slot.added and any(map(_is_bounded, slot.shapes))):
        return None
    intervals = [Interval(*bounded.bounds(each), each.kind is Kind.INTEGER) for each in _rivals(value, NUMERIC)]
    numbers: Iterable[float]
    if value.numbers:
        numbers = value.numbers.values() if len(intervals) > 1 else value.numbers.extremes or ()
    else:
        numbers = (value.number.value,) if value.number else ()
    for number in numbers:
        if not math.isnan(number) and not any(each.holds(number) for each in intervals):
            possible = [each for each in intervals if number.is_integer() or not each.whole]
            allowed = ", or ".join(dict.fromkeys(describe_bounds(each.least, each.most) for each in possible))
            nearest = min((each.nearest(number) for each in possible), key=lambda bound: abs(bound - number))
            return Excess(
                number, nearest, f"{value.label} must be {allowed}, not {number_text(number, beside=nearest)}."
            )
    return None


def mismatch(value: Value) -> str:
    """What to say of text that does not match its patterns, or nothing. Raises RunawayPattern."""
    slot = value.field
    if not (slot.added or slot.pattern) or value.kind not in _PATTERNED:
        return ""
    # What YAML does not read as text has a finding of its own.
    if isinstance(value.node, Scalar) and scalar_type(value.node) is not Type.TEXT:
        return ""
    for patterns in [slot.pattern], [shape.pattern for shape in _rivals(value, _PATTERNED)]:
        if all(patterns) and not any(matches(pattern, value.text) for pattern in patterns):
            wanted = listed(map(clipped, patterns))
            return f"{value.label} must match the pattern {wanted}, and {quoted(value.text)} does not."
    return ""
