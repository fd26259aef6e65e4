"""How one series differs from another, in a few figures."""

from __future__ import annotations

import math
from array import array
from collections.abc import Iterator, Sequence
from itertools import compress, islice
from operator import ne
from typing import NamedTuple

from cesm_lsp.compare.series import Series, Values
from cesm_lsp.compare.steps import CommonSteps

_SAMPLE = 64
_FLOAT_NOISE = 1e-9
_WINDOW = 8
_MOST_SHIFTS = 400


class Largest(NamedTuple):
    step: str
    old: float | str
    new: float | str


class SeriesChange(NamedTuple):
    compared: int
    differing: int
    first: str
    last: str
    largest: Largest
    means: tuple[float | None, float | None]
    factor: float | None = None
    is_rounded: bool = False
    """The factor holds only as far as the new values have digits."""
    shift: int | None = None
    """By how many steps the values come later."""


def series_change(steps: CommonSteps, old: Series, new: Series) -> SeriesChange | None:
    """None if they agree at every common step."""
    before, after = steps.sides(old, new)
    indexes = steps.indexes(old, new)[1]
    count = len(indexes)
    if not (tally := _tally(before, after)):
        return None
    differing, first, last, peak = tally

    def label(place: int) -> str:
        index = indexes[place]
        return (steps.new.label(index) if steps.new and new.follows_timeline else None) or f"step {index + 1:,}"

    largest = Largest(label(peak), *(side.odd.get(peak, side.numbers[peak]) for side in (before, after)))
    change = SeriesChange(count, differing, label(first), label(last), largest, (before.mean, after.mean))
    if before.odd or after.odd or differing < 2:
        return change
    if scaling := _scaling(before.numbers, after.numbers, peak, differing):
        return change._replace(factor=scaling[0], is_rounded=scaling[1])
    return change._replace(shift=_shift(before.numbers, after.numbers, (first + last) // 2, differing))


def _tally(old: Values, new: Values) -> tuple[int, int, int, int] | None:
    """How many places differ, and the first, the last and the one that differs most. A gap outdoes any number."""
    before, after = old.numbers, new.numbers
    if odd := [place for place in old.odd | new.odd if old.odd.get(place) != new.odd.get(place)]:
        after = after[:]
        for place in odd:
            after[place] = math.inf
    # Here and in `_error`, one plain loop takes half as long as the built-ins that would do its work.
    same, low, high, widest = 0, 0.0, 0.0, (0.0, 0.0)
    for one, other in zip(before, after, strict=True):
        if one == other:
            same += 1
        elif not low <= other - one <= high:
            high = abs(other - one)
            low, widest = -high, (one, other)
    if same == len(before):
        return None
    places = range(len(before))
    first = next(compress(places, map(ne, before, after)))
    last = next(compress(reversed(places), map(ne, reversed(before), reversed(after))))
    peak = before.index(widest[0], first)
    while after[peak] != widest[1]:
        peak = before.index(widest[0], peak + 1)
    return len(before) - same, first, last, peak


def _error(old: Sequence[float], new: Sequence[float], factor: float) -> float:
    low = high = 0.0
    for one, other in zip(old, new, strict=True):
        if not low <= one * factor - other <= high:
            high = abs(one * factor - other)
            low = -high
    return high


def _scaling(old: list[float], new: list[float], peak: int, differing: int) -> tuple[float, bool] | None:
    """The factor with the fewest digits that gives every new value, and whether it does so only after rounding."""
    if not old[peak]:
        return None
    places = [peak, *islice(compress(range(len(new)), new), _SAMPLE), *range(0, len(new), len(new) // _SAMPLE + 1)]
    few_old, few_new = [old[place] for place in places], [new[place] for place in places]
    noise = _FLOAT_NOISE * min(max(map(abs, few_new)), abs(new[peak] - old[peak]) * 1000)
    decimals = next((count for count in range(12) if all(round(each, count) == each for each in few_new)), None)
    rounding = 0 if decimals is None else 10**-decimals / 2
    # Rounding must not be what explains the change.
    tolerance = noise + (rounding if 10 * rounding <= abs(new[peak] - old[peak]) else 0)
    estimate = math.copysign(sum(map(abs, few_new)) / sum(map(abs, few_old)), new[peak] * old[peak])
    if not math.isfinite(estimate) or not _error(few_old, few_new, new[peak] / old[peak]) <= 4 * tolerance:
        return None
    for factor in dict.fromkeys(float(f"{estimate:.{digits}g}") or 0.0 for digits in range(1, 14)):
        if _error(few_old, few_new, factor) <= tolerance and (error := _error(old, new, factor)) <= tolerance:
            is_rounded = error > noise
            return None if is_rounded and 2 * differing <= len(old) - old.count(0.0) else (factor, is_rounded)
    return None


def _occurrences(pattern: bytes, data: bytes, size: int) -> Iterator[int]:
    found = data.find(pattern)
    while found >= 0:
        if found % size == 0:
            yield found // size
        found = data.find(pattern, found + 1)


def _shift(old: list[float], new: list[float], middle: int, differing: int) -> int | None:
    """The least shift that gives the new values, whether those pushed off one end come back at the other or not."""
    count, size = len(old), array("d").itemsize
    # A window that starts on a slope is found in few places.
    slopes = (place for place in (*range(middle, min(middle + 200, count - 1)), middle) if new[place] != new[place - 1])
    start = next(slopes, middle)
    before, after = array("d", old).tobytes(), array("d", new).tobytes()
    window = after[start * size : (start + min(_WINDOW, count // 8 + 1)) * size]
    places = islice(_occurrences(window, before + before[: len(window) - size], size), _MOST_SHIFTS)
    shifts = {(start - place + count // 2) % count - count // 2 for place in places} - {0}
    for shift in sorted(shifts, key=lambda shift: (abs(shift), -shift)):
        cut = shift * size
        if count > 2 and after == before[-cut:] + before[:-cut]:
            return shift
        kept = after[cut:] == before[:-cut] if shift > 0 else after[:cut] == before[-cut:]
        if kept and 4 * abs(shift) <= count and 2 * abs(shift) < differing:
            return shift
    return None
