"""A list of numbers, converted only as far as someone asks."""

from __future__ import annotations

import math
import re
from array import array
from collections.abc import Callable, Hashable, Iterable
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.scalars import Number, is_unreadable, read_number
from cesm_lsp.syntax.tree import Node, Run, Scalar, Sequence

_TIGHT_COMMA = re.compile(r"[0-9],[0-9]")
_TO_SPACES = str.maketrans(",\t\r\n", "    ")
_RUN_TOGETHER = re.compile(r"[0-9][\s;]+(?:- +)?-?[0-9]")


def _holds_only_shares(run: Run) -> bool:
    """Told by counting the usual spellings, so it may say no to shares that are spelt otherwise."""
    written = run.written
    if any(char in written for char in "eE#"):
        return False
    spaced = " " + written.translate(_TO_SPACES)
    return run.count in accumulate(map(spaced.count, (" 0.", " 1.0 ", " 0 ", " 1 ")))


class Offenders(NamedTuple):
    """The first element that fails a test, and how many do."""

    position: int
    node: Node
    number: float
    total: int


class Numbers:
    def __init__(self, document: Document, sequence: Sequence) -> None:
        self.sequence = sequence
        self.count = 0
        self.bad: list[tuple[int, Node]] = []
        """The elements that are not finite numbers, with their indexes. Tags and aliases have rules of their own."""
        self.ambiguous: list[tuple[Node, Number]] = []
        self._parts: list[Run | float] = []
        self._offenders: dict[Hashable, Offenders | None] = {}
        for item in sequence.items:
            if isinstance(item, Run) and item.numeric:
                self._parts.append(item)
                self.count += item.count
            else:
                for element in item.scalars() if isinstance(item, Run) else [item]:
                    self._add(element, document.resolve(element))

    def _add(self, element: Node, meaning: Node) -> None:
        number = None if is_unreadable(meaning) else read_number(meaning)
        if number is None or not math.isfinite(number.value):
            if not is_unreadable(meaning):
                self.bad.append((self.count, element))
            self._parts.append(math.nan)
        else:
            if number.is_ambiguous:
                self.ambiguous.append((meaning, number))
            self._parts.append(number.value)
        self.count += 1

    def values(self) -> array[float]:
        """NaN for a bad element. Not kept, because converting one series again takes a millisecond."""
        values = array("d")
        for part in self._parts:
            values.extend(map(float, part.texts()) if isinstance(part, Run) else [part])
        return values

    @cached_property
    def extremes(self) -> tuple[float, float] | None:
        """The least and the greatest of the good elements."""
        found: list[float] = []
        for part in self._parts:
            if isinstance(part, Run):
                found += map(float, set(part.texts()))
            elif not math.isnan(part):
                found.append(part)
        return (min(found), max(found)) if found else None

    @cached_property
    def envelope(self) -> tuple[float, float]:
        """Bounds that hold every good element, and 0 and 1. For shares they are far cheaper than the extremes."""
        found = [0.0, 1.0]
        for part in self._parts:
            if not isinstance(part, Run):
                found += [] if math.isnan(part) else [part]
            elif not _holds_only_shares(part):
                found += map(float, set(part.texts()))
        return min(found), max(found)

    def offenders(self, test: Hashable, fails: Callable[[array[float]], Iterable[bool]]) -> Offenders | None:
        """Kept under `test`, so that hundreds of aliases of a series cost as much as one."""
        if test not in self._offenders:
            values = self.values()
            wrong = [index for index, failed in enumerate(fails(values)) if failed]
            self._offenders[test] = (
                Offenders(wrong[0], self.sequence.element(wrong[0]), values[wrong[0]], len(wrong)) if wrong else None
            )
        return self._offenders[test]

    @cached_property
    def is_countable(self) -> bool:
        """Not when a missing comma or a stray indent has run two values together."""
        return not any(isinstance(node, Sequence) or _RUN_TOGETHER.search(node.written) for _, node in self.bad)

    def has_heading(self, expected: int) -> bool:
        """Whether a word before the numbers, as a spreadsheet's column has, is the one element too many."""
        first = self.bad[0][1] if self.bad and self.bad[0][0] == 0 else None
        return self.count == expected + 1 and isinstance(first, Scalar) and first.value[:1].isalpha()

    def has_decimal_commas(self, expected: int) -> bool:
        """Whether commas as in [0,5, 0,75] account for a count above the expected one."""
        surplus = self.count - expected
        if not 0 < surplus <= expected or self.has_heading(expected):
            return False
        # In [0,5,0,75] every comma is tight.
        return self._tight_commas == surplus or (
            surplus == expected <= self._tight_commas and "." not in self.sequence.written
        )

    @cached_property
    def _tight_commas(self) -> int:
        return len(_TIGHT_COMMA.findall(self.sequence.written)) if self.sequence.flow else 0
