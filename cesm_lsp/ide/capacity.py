"""What exists of a port or link: the capacity of one, times how many there are."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity
from cesm_lsp.text.wording import number_text


class Spread(NamedTuple):
    """The two differ for a value that is given by period."""

    least: float
    most: float


class Capacity(NamedTuple):
    each: Spread | None
    existing: Spread | None
    """None where it cannot be known."""

    @property
    def total(self) -> float | None:
        total = self.each.most * self.existing.most if self.each and self.existing else math.nan
        return total if math.isfinite(total) else None

    def text(self, spell: Callable[[float], str] = number_text) -> str:
        """The count times the capacity of one. Empty without a capacity."""
        if self.each is None:
            return ""
        factors = [self.each] if self.existing in (None, (1, 1)) else [self.existing, self.each]
        return " × ".join("–".join(dict.fromkeys(map(spell, factor))) for factor in factors if factor) + " MW"


def capacity_of(dataset: Dataset, edge: Entity) -> Capacity:
    if edge.is_a("Link"):
        return Capacity(_spread(edge, "capacity"), _existing(dataset, edge, "links_existing"))
    ends = (end for part in edge.record.cls.name_parts for end in dataset.resolve(edge.record.get(part)))
    unit = next((end for end in ends if end.is_a("Unit")), None)
    return Capacity(_spread(edge, "capacity"), _existing(dataset, unit, "units_existing") if unit else None)


def _existing(dataset: Dataset, entity: Entity, name: str) -> Spread | None:
    """Without a count nothing exists, unless the count may be in broken text or in another file."""
    is_absent = not (entity.record.attempts(name) or entity.broken or "partial" in dataset.verbs)
    return Spread(0, 0) if is_absent else _spread(entity, name)


def _spread(entity: Entity, name: str) -> Spread | None:
    value = entity.record.get(name)
    if value and value.record:
        value = value.record.get("value")
    numbers = []
    if value:
        numbers = [value.number.value] if value.number else list(value.numbers.values()) if value.numbers else []
    return Spread(min(numbers), max(numbers)) if numbers and all(map(math.isfinite, numbers)) else None
