"""The steps that two timelines share, and a series' values at them."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import NamedTuple

from cesm_lsp.compare.content import Series
from cesm_lsp.compare.meaning import instant
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.syntax.tree import Alias, Run, Scalar


class Side(NamedTuple):
    """A series at the common steps. A value that is no number is 0 in `values`, and has its text in `odd`."""

    values: array[float]
    odd: dict[int, str]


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


def _at(series: Series, indexes: Sequence[int]) -> Side:
    values = series.values
    if isinstance(indexes, range):
        values = values[indexes.start : indexes.stop]
    else:
        values = array("d", map(values.__getitem__, indexes))
    odd = {place: series.odd[index] for place, index in enumerate(indexes) if index in series.odd} if series.odd else {}
    for place in odd:
        values[place] = 0
    return Side(values, odd)


def _texts(series: Series) -> list[str]:
    texts: list[str] = []
    for item in series.numbers.sequence.items:
        texts += item.texts() if isinstance(item, Run) else [item.written]
    return texts


def _is_spelt_alike(old: Series, new: Series) -> bool:
    """Far faster than converting the numbers, and nearly always enough."""
    if any(isinstance(item, Alias) or item.tag for each in (old, new) for item in each.numbers.sequence.items):
        return False
    one, other = old.numbers.sequence, new.numbers.sequence
    is_whole = all(each.items[-1].source is each.source for each in (one, other))
    if is_whole and one.written == other.written:
        return True
    return one.element(0).written == other.element(0).written and _texts(old) == _texts(new)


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
    def count(self) -> int:
        return len(self._indexes[0])

    def indexes(self, old: Series, new: Series) -> tuple[Sequence[int], Sequence[int]]:
        """Where each series has the common steps that both reach."""
        counts = old.numbers.count, new.numbers.count
        if self._by_position or not (old.follows_timeline and new.follows_timeline):
            return range(min(counts)), range(min(counts))
        if counts == tuple(map(len, self._keys)):
            return self._indexes
        pairs = [pair for pair in zip(*self._indexes, strict=True) if pair[0] < counts[0] and pair[1] < counts[1]]
        return [pair[0] for pair in pairs], [pair[1] for pair in pairs]

    def sides(self, old: Series, new: Series) -> tuple[Side, Side]:
        before, after = self.indexes(old, new)
        return _at(old, before), _at(new, after)

    def is_resized(self, old: Series, new: Series) -> bool:
        """Whether its length changed, other than with the timeline."""
        counts = old.numbers.count, new.numbers.count
        return counts[0] != counts[1] and counts != tuple(map(len, self._keys))

    def are_same(self, old: Series, new: Series) -> bool:
        if self.is_resized(old, new):
            return False
        if self._by_position and _is_spelt_alike(old, new):
            return True
        before, after = self.sides(old, new)
        return before == after

    def fingerprint(self, side: int, series: Series) -> Hashable:
        """Of a series of the old (0) or the new (1) dataset."""
        is_cut = not self._by_position and series.numbers.count == len(self._keys[side]) and self.count > 0
        values, odd = _at(series, self._indexes[side] if is_cut else range(series.numbers.count))
        return Series, tuple(values), *odd.items()
