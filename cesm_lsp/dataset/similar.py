"""Finds the name that was probably meant, in a time that does not grow with the number of names."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator
from functools import cached_property

_SEPARATORS = re.compile(r"[\W_]+")
_FEW = 64
_NEIGHBOURS = 2
_LONGEST = 80
_MOST_LETTERS = 128


def _folded(name: str) -> str:
    """Without case, accents, punctuation and spaces."""
    plain = name if name.isascii() else unicodedata.normalize("NFKD", name)
    return _SEPARATORS.sub("", plain).casefold()[:_LONGEST]


def _distance(left: str, right: str, limit: int) -> int:
    """Edits and swaps of neighbours; anything over the limit is `limit + 1`."""
    start = 0
    while start < len(left) and start < len(right) and left[start] == right[start]:
        start += 1
    left, right = left[start:], right[start:]
    if not left or not right:
        return min(len(left) + len(right), limit + 1)
    if limit == 0 or abs(len(left) - len(right)) > limit:
        return limit + 1
    rests = [(left[1:], right[1:]), (left[1:], right), (left, right[1:])]
    if left[:2] == right[1::-1]:
        rests.append((left[2:], right[2:]))
    return 1 + min(_distance(*rest, limit - 1) for rest in rests)


class SimilarNames:
    def __init__(self, names: Iterable[str]) -> None:
        self._by_folded: dict[str, list[str]] = {}
        for name in names:
            self._by_folded.setdefault(_folded(name), []).append(name)
        self._answers: dict[str, list[str]] = {}

    def patched(self, present: dict[str, bool]) -> SimilarNames | None:
        """The index after some names came or went. None where their order counts, so that it must be made afresh."""
        if not present:
            return self
        keys = {_folded(name): name for name in present}
        is_shared = len(keys) < len(present) or any(self._by_folded.get(key, [n]) != [n] for key, n in keys.items())
        if is_shared or len(self._by_folded) - len(keys) <= _FEW:
            return None
        index = SimilarNames(())
        index._by_folded = self._by_folded.copy()
        index._orders = {direction: ordered.copy() for direction, ordered in self._orders.items()}
        index._alphabet = sorted({*self._alphabet, *"".join(keys)})[:_MOST_LETTERS]
        for key, name in keys.items():
            if index._by_folded.pop(key, None):
                for direction, ordered in index._orders.items():
                    del ordered[bisect_left(ordered, key[::direction])]
            if present[name]:
                index._by_folded[key] = [name]
                for direction, ordered in index._orders.items():
                    insort(ordered, key[::direction])
        return index

    def near(self, name: str) -> list[str]:
        """Up to three, all equally near."""
        if name not in self._answers:
            found = (other for key in self._nearest(_folded(name)) for other in self._by_folded[key])
            self._answers[name] = [other for other in found if other != name][:3]
        return self._answers[name]

    def _nearest(self, key: str) -> list[str]:
        if key in self._by_folded:
            return [key]
        candidates: Iterable[str] = self._by_folded
        if len(self._by_folded) > _FEW:
            if close := sorted(self._by_folded.keys() & self._one_edit_away(key)):
                return close
            candidates = self._sorted_next_to(key)
        limit = min(len(key) // 3, 2 if len(key) < 14 else 3)
        distances = {other: _distance(key, other, limit) for other in candidates}
        best = min(distances.values(), default=limit + 1)
        if best <= limit:
            return [other for other, distance in distances.items() if distance == best]
        # A name cut short or drawn out: "gas" for "natural_gas".
        return [other for other in distances if min(len(key), len(other)) >= 3 and (key in other or other in key)]

    def _one_edit_away(self, key: str) -> Iterator[str]:
        for index in range(len(key) + 1):
            head, tail, rest = key[:index], key[index:], key[index + 1 :]
            yield head + rest
            yield head + rest[:1] + tail[:1] + rest[1:]
            for char in self._alphabet:
                yield head + char + tail
                yield head + char + rest

    def _sorted_next_to(self, key: str) -> Iterator[str]:
        for direction, ordered in self._orders.items():
            index = bisect_left(ordered, key[::direction])
            yield from (other[::direction] for other in ordered[max(index - _NEIGHBOURS, 0) : index + _NEIGHBOURS])

    @cached_property
    def _alphabet(self) -> list[str]:
        return sorted(set("".join(self._by_folded)))[:_MOST_LETTERS]

    @cached_property
    def _orders(self) -> dict[int, list[str]]:
        return {direction: sorted(key[::direction] for key in self._by_folded) for direction in (1, -1)}


def nearest(name: str, names: Iterable[str]) -> list[str]:
    return SimilarNames(names).near(name)
