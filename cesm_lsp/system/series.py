"""A series as numbers, converted when first needed and kept for as long as its text is unchanged."""

from __future__ import annotations

import math
from array import array
from collections.abc import Sequence
from functools import cached_property
from weakref import WeakKeyDictionary, ref

from cesm_lsp.dataset.numbers import Numbers
from cesm_lsp.dataset.tolerance import NOISE

Steps = Sequence[int]
"""Indexes into the timeline, in order. A `range` is the quickest."""

OUTLIER_RATIO = 50
_NEARLY_ALL = 0.8


class Series:
    def __init__(self, numbers: Numbers) -> None:
        # A strong reference would keep every version of the series in the cache.
        self._numbers = ref(numbers)
        self.count = numbers.count

    @cached_property
    def values(self) -> array[float]:
        numbers = self._numbers()
        assert numbers is not None, "a series is used only beside its entity"
        return numbers.values()

    @cached_property
    def least(self) -> float:
        return min(self.values)

    @cached_property
    def most(self) -> float:
        return max(self.values)

    @cached_property
    def mean(self) -> float:
        return sum(self.values) / self.count

    def at(self, steps: Steps) -> Sequence[float]:
        if isinstance(steps, range):
            return self.values[steps.start : steps.stop : steps.step]
        return list(map(self.values.__getitem__, steps))

    def least_at(self, steps: Steps) -> float:
        return self.least if len(steps) == self.count else min(self.at(steps))

    def rough_base_load(self, steps: Steps, share: float) -> float:
        """At least `base_load`, and far cheaper: it holds even if every value is at one extreme or the other."""
        peak, lowest = -self.least_at(steps), -self.most
        mean = -self.mean if len(steps) == self.count else -sum(self.at(steps)) / len(steps)
        if lowest < 0 or mean <= lowest:
            return peak * (1 - share)
        return max(peak - share * mean * (peak - lowest) / (mean - lowest), mean * (1 - share))

    def base_load(self, steps: Steps, share: float) -> float:
        """The lowest level that leaves at most `share` of the demand's energy above it."""
        flows = self.at(steps)
        above = flows if self.most < 0 else [flow for flow in flows if flow < 0]
        allowed = -share * sum(above)
        # Each pass drops the demands below a level that is too low, which is quicker than sorting them.
        while above:
            level, count = (sum(above) + allowed) / len(above), len(above)
            if len(above := [flow for flow in above if flow <= level]) in (0, count):
                return -level
        return 0

    @cached_property
    def outliers(self) -> list[int]:
        """The step of a value that dwarfs all others. Only a marker of nines, such as -9999, may stand at several."""
        top = max(self.least, self.most, key=abs)
        bound = abs(top) / OUTLIER_RATIO
        if any(abs(value) >= bound and value != top for value in self.values):
            return []
        steps = [step for step, value in enumerate(self.values) if value == top]
        zeros = sum(abs(value) <= NOISE for value in self.values)
        others = self.count - zeros - len(steps)
        is_marker = abs(top) >= 999 and set(f"{abs(top):.12g}") <= set("9.") and len(steps) <= others
        is_sparse = others < 2 or zeros >= _NEARLY_ALL * self.count
        return steps if math.isfinite(top) and not is_sparse and (len(steps) == 1 or is_marker) else []


_KNOWN: WeakKeyDictionary[Numbers, Series] = WeakKeyDictionary()


def series_of(numbers: Numbers) -> Series:
    return _KNOWN.get(numbers) or _KNOWN.setdefault(numbers, Series(numbers))
