"""The steps that two timelines share, and a series' values at them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from datetime import datetime, timedelta
from functools import cached_property
from operator import sub

from cesm_lsp.compare.meaning import instant
from cesm_lsp.compare.series import Series, Values
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.syntax.tree import Scalar


def _keys(dataset: Dataset) -> Sequence[Hashable]:
    timeline = dataset.timeline
    if timeline is None:
        return []
    steps = timeline.steps if timeline.zone else list(map(instant, timeline.steps))
    if timeline.is_readable:
        return steps
    good, nodes = iter(steps), map(dataset.document.resolve, timeline.sequence.elements())
    return [
        next(good) if step else node.value if isinstance(node, Scalar) else node.written
        for step, node in zip(timeline.written, nodes, strict=True)
    ]


def _positions(keys: Sequence[Hashable]) -> dict[Hashable, int]:
    """A step that is repeated is told apart by how often it came before."""
    seen: Counter[Hashable] = Counter()
    positions: dict[Hashable, int] = {}
    for index, key in enumerate(keys):
        positions[key, seen[key]] = index
        seen[key] += 1
    return positions


def _compact(indexes: list[int]) -> Sequence[int]:
    whole = range(indexes[0], indexes[-1] + 1) if indexes else range(0)
    return whole if indexes == list(whole) else indexes


class CommonSteps:
    def __init__(self, old: Dataset, new: Dataset) -> None:
        self.old: Timeline | None = old.timeline
        self.new: Timeline | None = new.timeline
        self._keys = _keys(old), _keys(new)
        self.are_all = self._keys[0] == self._keys[1]
        """Whether the timelines are the same."""
        self._by_position = self.are_all or not all(self._keys)

    @cached_property
    def _indexes(self) -> tuple[Sequence[int], Sequence[int]]:
        old, new = map(_positions, self._keys)
        return _compact([old[key] for key in new if key in old]), _compact([new[key] for key in new if key in old])

    @property
    def shift(self) -> timedelta | None:
        """How much later every step is, if the timeline only moved."""
        old, new = self._keys
        if len(old) != len(new) or not all(isinstance(each, datetime) for each in (*old, *new)):
            return None
        shifts = set(map(sub, new, old))
        return shifts.pop() if len(shifts) == 1 else None

    @property
    def count(self) -> int:
        return len(self._indexes[0])

    def indexes(self, old: Series, new: Series) -> tuple[Sequence[int], Sequence[int]]:
        """Where each series has the common steps that both reach."""
        counts = old.count, new.count
        if self._by_position or not (old.follows_timeline and new.follows_timeline):
            return range(min(counts)), range(min(counts))
        if counts == tuple(map(len, self._keys)):
            return self._indexes
        pairs = [pair for pair in zip(*self._indexes, strict=True) if pair[0] < counts[0] and pair[1] < counts[1]]
        return [pair[0] for pair in pairs], [pair[1] for pair in pairs]

    def sides(self, old: Series, new: Series) -> tuple[Values, Values]:
        before, after = self.indexes(old, new)
        return old.values.at(before), new.values.at(after)

    def is_resized(self, old: Series, new: Series) -> bool:
        """Whether its length changed, other than with the timeline."""
        counts = old.count, new.count
        return counts[0] != counts[1] and counts != tuple(map(len, self._keys))

    def are_same(self, old: Series, new: Series) -> bool:
        if self.is_resized(old, new):
            return False
        if self._by_position and old.is_spelt_like(new):
            return True
        before, after = self.sides(old, new)
        return before == after

    def values_of(self, side: int, series: Series) -> Values:
        """What counts of a series of the old (0) or the new (1) dataset, whichever it is compared with."""
        is_cut = not self._by_position and series.count == len(self._keys[side]) and self.count > 0
        return series.values.at(self._indexes[side]) if is_cut else series.values
