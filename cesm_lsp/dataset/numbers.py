"""A list of numbers, converted only as far as someone asks."""

from __future__ import annotations

import math
from array import array
from collections import abc
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple

from cesm_lsp.dataset.spellings import Census, Flaw, Kind, flaw_of, judged, number_of
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.runs import with_ones
from cesm_lsp.syntax.scalars import is_unreadable
from cesm_lsp.syntax.tree import Node, Run, RunKind, Scalar, Sequence


@dataclass(slots=True, eq=False)
class Fault:
    """The elements of a list that have one flaw."""

    flaw: Flaw
    position: int
    """Of the first."""
    first: Node
    total: int = 0
    members: list[tuple[int, Node]] = field(default_factory=list)
    """Each of them that is a node, and each run that holds some, with its position."""

    def elements(self) -> Iterator[tuple[int, Node]]:
        for position, member in self.members:
            if isinstance(member, Run):
                scalars = enumerate(member.scalars(), position)
                yield from (each for each in scalars if judged(each[1].written)[0] == self.flaw)
            else:
                yield position, member


class Flawed(abc.Sequence[tuple[int, Node]]):
    """Elements with their positions. There may be a million, so they are only counted until one is asked for."""

    def __init__(self, faults: list[Fault]) -> None:
        self.faults = faults

    def __len__(self) -> int:
        return sum([fault.total for fault in self.faults])

    def __getitem__(self, index: Any) -> Any:
        return (self.faults[0].position, self.faults[0].first) if index == 0 and self.faults else self._all[index]

    @cached_property
    def _all(self) -> list[tuple[int, Node]]:
        return sorted((each for fault in self.faults for each in fault.elements()), key=itemgetter(0))


_NONE = Flawed([])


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
        self._parts: list[Run | float] = []
        self._odd_extremes: list[float] = []
        self._offenders: dict[Hashable, Offenders | None] = {}
        self._faults: dict[Flaw, Fault] = {}
        for item in sequence.items:
            if isinstance(item, Run):
                self._add_run(item)
            else:
                self._add(item, document.resolve(item))
        self.bad = self._flawed(ambiguous=False)
        """The elements that are not finite numbers. Tags and aliases have rules of their own."""
        self.ambiguous = self._flawed(ambiguous=True)
        """Those that not every tool reads as the same number."""

    def _flawed(self, ambiguous: bool) -> Flawed:
        faults = [fault for fault in self._faults.values() if fault.flaw.is_ambiguous == ambiguous]
        return Flawed(sorted(faults, key=attrgetter("position"))) if faults else _NONE

    def _add_run(self, run: Run) -> None:
        if not run.numeric:
            census = Census(run)
            self._odd_extremes += census.extremes()
            for flaw, first, total in census.tallies():
                if flaw not in self._faults:
                    self._faults[flaw] = Fault(flaw, self.count + first, run.scalar(first))
                self._note(flaw, run, total)
        self._parts.append(run)
        self.count += run.count

    def _add(self, element: Node, meaning: Node) -> None:
        is_read = not is_unreadable(meaning)
        if is_read and (flaw := flaw_of(meaning)):
            # A spelling is mended where it is written, and a gap where it is used.
            node = meaning if flaw.is_ambiguous else element
            self._faults.setdefault(flaw, Fault(flaw, self.count, node))
            self._note(flaw, node, 1)
        self._parts.append(number_of(meaning) if is_read else math.nan)
        self.count += 1

    def _note(self, flaw: Flaw, member: Node, total: int) -> None:
        self._faults[flaw].total += total
        self._faults[flaw].members.append((self.count, member))

    def values(self) -> array[float]:
        """NaN for a bad element. Not kept, because converting one series again takes a millisecond."""
        values = array("d")
        for part in self._parts:
            if not isinstance(part, Run):
                values.append(part)
            else:
                values.fromlist(list(map(float, part.cells())) if part.numeric else Census(part).values())
        return values

    def _some_values(self, passed_over: RunKind | None) -> list[float]:
        """The least and the greatest good element are among them, leaving aside the runs of one kind."""
        found = self._odd_extremes.copy()
        for part in self._parts:
            if not isinstance(part, Run):
                found += [] if math.isnan(part) else [part]
            elif part.numeric and part.kind is not passed_over:
                found += map(float, set(part.cells()))
        return found

    @cached_property
    def extremes(self) -> tuple[float, float] | None:
        """The least and the greatest of the good elements."""
        found = self._some_values(None)
        return (min(found), max(found)) if found else None

    @cached_property
    def envelope(self) -> tuple[float, float]:
        """Bounds that hold every good element, and 0 and 1. For shares they are far cheaper than the extremes."""
        found = [0.0, 1.0, *self._some_values(RunKind.SHARES)]
        return min(found), max(found)

    def offenders(self, test: Hashable, fails: Callable[[array[float]], Iterable[bool]]) -> Offenders | None:
        """Kept under `test`, so that hundreds of aliases of a series cost as much as one."""
        if test not in self._offenders:
            values = self.values()
            wrong = list(compress(range(len(values)), fails(values)))
            self._offenders[test] = (
                Offenders(wrong[0], self.sequence.element(wrong[0]), values[wrong[0]], len(wrong)) if wrong else None
            )
        return self._offenders[test]

    @cached_property
    def is_countable(self) -> bool:
        """Not when a missing comma or a stray indent has run two values together."""
        return not any(fault.flaw.kind is Kind.SEVERAL for fault in self.bad.faults)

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
        return with_ones(self.sequence.written).count("1,1") if self.sequence.flow else 0
