"""A list of numbers that is too long to show. They are converted only when their spelling does not settle a question."""

from __future__ import annotations

import math
from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from cesm_lsp.dataset.numbers import Numbers
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.scalars import Type, plain_type
from cesm_lsp.syntax.tree import Alias, Node, Run, Scalar


class Values(NamedTuple):
    """An element that is no finite number is 0 in `numbers`, and has its text in `odd`."""

    numbers: array[float]
    odd: dict[int, str]

    def at(self, indexes: Sequence[int]) -> Values:
        if isinstance(indexes, range):
            numbers = self.numbers[indexes.start : indexes.stop]
        else:
            numbers = array("d", map(self.numbers.__getitem__, indexes))
        odd = {place: self.odd[index] for place, index in enumerate(indexes) if index in self.odd} if self.odd else {}
        return Values(numbers, odd)

    @property
    def mean(self) -> float | None:
        count = len(self.numbers) - len(self.odd)
        if not count:
            return None
        total = sum(self.numbers)
        return total / count if math.isfinite(total) else sum(each / count for each in self.numbers)


def _usual_spelling(text: str) -> str:
    kind = plain_type(text)
    return "null" if kind is Type.NULL else text.lower().lstrip("+") if kind is Type.FLOAT else text


@dataclass(eq=False)
class Series:
    document: Document
    numbers: Numbers
    unit: str = ""
    follows_timeline: bool = True

    @property
    def node(self) -> Node:
        return self.numbers.sequence

    @property
    def count(self) -> int:
        return self.numbers.count

    @cached_property
    def values(self) -> Values:
        numbers, odd = self.numbers.values(), {}
        if not math.isfinite(sum(numbers)):
            texts = self._texts()
            for index, number in enumerate(numbers):
                if not math.isfinite(number):
                    numbers[index], odd[index] = 0, _usual_spelling(texts[index])
        return Values(numbers, odd)

    def _texts(self) -> list[str]:
        texts: list[str] = []
        for item in map(self.document.resolve, self.numbers.sequence.items):
            if isinstance(item, Run):
                texts += item.texts()
            else:
                texts.append(item.value if isinstance(item, Scalar) else item.written)
        return texts

    def is_spelt_like(self, other: Series) -> bool:
        """Whether both are one and the same text, which is far faster to tell than whether their numbers are equal."""
        one, two = self.numbers.sequence, other.numbers.sequence
        is_whole = all(each.items[-1].source is each.source for each in (one, two))
        return is_whole and one.written == two.written and not any(isinstance(each, Alias) for each in one.items)
