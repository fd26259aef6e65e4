"""Which of a field's shapes a scalar has, and a plan that spares asking twice."""

from __future__ import annotations

from dataclasses import dataclass, field

from cesm_lsp.schema.model import NUMERIC, Field, Kind, Model, Shape
from cesm_lsp.syntax.scalars import Number, Type, read_number, scalar_type
from cesm_lsp.syntax.tree import Scalar

Fit = tuple[Shape | None, Number | None]

TIMED = (Kind.TIMESTAMP, Kind.DURATION)
_UNWORDED = (*NUMERIC, Kind.BOOLEAN, Kind.RECORD)


def fit_scalar(model: Model, node: Scalar, shapes: list[Shape]) -> Fit:
    """For a scalar that is not null, among shapes that take a single value."""
    worded = [shape for shape in shapes if shape.kind not in _UNWORDED]
    if len(worded) < len(shapes) and not (worded and node.style):
        number = read_number(node)
        for shape in shapes:
            if number and shape.kind in NUMERIC and (shape.kind is Kind.NUMBER or number.value.is_integer()):
                return shape, number
            if shape.kind is Kind.BOOLEAN and scalar_type(node) is Type.BOOLEAN:
                return shape, None

    def doubt(shape: Shape) -> int:
        return 0 if shape.kind is not Kind.ENUM else -1 if node.value in model.enums[shape.target].values else 1

    return min(worded, key=doubt, default=None), None


@dataclass(slots=True)
class Plan:
    """What binding a field needs to know, worked out once."""

    slot: Field
    singles: list[Shape]
    """Its shapes that are not lists."""
    wording: Shape | None
    """The shape of every scalar, if the text makes no difference, as for a name."""
    targets: tuple[str, ...]
    """The collections that it may refer to."""
    is_simple: bool
    """Whether a single value that fits is no timestamp or duration, and a reference just if there are `targets`."""
    fits: dict[str, Fit] = field(default_factory=dict)
    """The plain scalars seen so far. Thousands of entities share a few numbers and methods."""

    @classmethod
    def of(cls, model: Model, slot: Field) -> Plan:
        singles = [shape for shape in slot.shapes if not shape.many]
        wording = singles[0] if len(singles) == 1 and singles[0].kind not in _UNWORDED else None
        targets = model.collections_for(slot)
        is_simple = all(each.kind not in TIMED and (each.kind is Kind.REFERENCE) == bool(targets) for each in singles)
        return cls(slot, singles, wording, targets, is_simple)
