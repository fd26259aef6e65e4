"""A list of numbers, converted only as far as someone asks."""

from __future__ import annotations

import math
from array import array
from functools import cached_property

from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.scalars import Number, read_number
from cesm_lsp.syntax.tree import Node, Run, Sequence


class Numbers:
    def __init__(self, document: Document, sequence: Sequence) -> None:
        self.sequence = sequence
        self.count = 0
        self.bad: list[tuple[int, Node]] = []
        """The elements that are not finite numbers, with their indexes."""
        self.ambiguous: list[tuple[Node, Number]] = []
        self._parts: list[Run | float] = []
        for item in sequence.items:
            if isinstance(item, Run) and item.numeric:
                self._parts.append(item)
                self.count += item.count
            else:
                for element in item.scalars() if isinstance(item, Run) else [item]:
                    self._add(element, document.resolve(element))

    def _add(self, element: Node, meaning: Node) -> None:
        number = read_number(meaning)
        if number is None or not math.isfinite(number.value):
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
