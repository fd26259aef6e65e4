"""A list of numbers that is too long to show. They are converted only when their spelling settles nothing."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import cast

from cesm_lsp.dataset.numbers import Numbers
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.runs import PLAIN_NUMBER
from cesm_lsp.syntax.scalars import Type, plain_type
from cesm_lsp.syntax.tree import Node, Run, Scalar

_END = "\0"
_BARE = str.maketrans(",", _END, " \t\r\n")


@dataclass
class Values:
    """An element that is no finite number is 0 in `numbers`, and has its text in `odd`."""

    numbers: list[float]
    odd: dict[int, str]

    def at(self, indexes: Sequence[int]) -> Values:
        if indexes == range(len(self.numbers)):
            return self
        if isinstance(indexes, range):
            numbers = self.numbers[indexes.start : indexes.stop]
        else:
            numbers = list(map(self.numbers.__getitem__, indexes))
        odd = {place: self.odd[index] for place, index in enumerate(indexes) if index in self.odd} if self.odd else {}
        return Values(numbers, odd)

    @cached_property
    def total(self) -> float:
        return sum(self.numbers)

    @property
    def mean(self) -> float | None:
        count = len(self.numbers) - len(self.odd)
        if not count:
            return None
        return self.total / count if math.isfinite(self.total) else sum(each / count for each in self.numbers)


def _usual_spelling(text: str) -> str:
    kind = plain_type(text)
    return "null" if kind is Type.NULL else text.lower().lstrip("+") if kind is Type.FLOAT else text


def _is_plain(item: Node) -> bool:
    return item.numeric if isinstance(item, Run) else not item.tag and bool(re.fullmatch(PLAIN_NUMBER, item.written))


def _without_layout(item: Node) -> str:
    if not isinstance(item, Run):
        return f"{item.tag or ''}{item.written}{_END}"
    written = item.written
    if not item.numeric or "#" in written:
        return _END.join(item.spellings()) + _END
    return (written if item.flow else written[:-1].replace("- ", ",") + ",").translate(_BARE)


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
        values = Values(self._floats(), {})
        if math.isfinite(values.total):
            return values
        numbers, odd, texts = values.numbers, {}, self._texts()
        for index, number in enumerate(numbers):
            if not math.isfinite(number):
                numbers[index], odd[index] = 0.0, _usual_spelling(texts[index])
        return Values(numbers, odd)

    def _floats(self) -> list[float]:
        """Plain numbers are JSON, whose reader is the fastest way to convert them."""
        if all(map(_is_plain, self.numbers.sequence.items)):
            # But for leading zeros.
            with suppress(ValueError):
                return cast("list[float]", json.loads(f"[{self._spelling[:-1].replace(_END, ',')}]", parse_int=float))
        return self.numbers.values().tolist()

    def _texts(self) -> list[str]:
        texts: list[str] = []
        for item in map(self.document.resolve, self.numbers.sequence.items):
            if isinstance(item, Run):
                texts += item.texts()
            else:
                texts.append(item.value if isinstance(item, Scalar) else item.written)
        return texts

    def is_spelt_like(self, other: Series) -> bool:
        """Whether only their layouts differ, which is far faster to tell than whether their numbers are equal."""
        return self._spelling == other._spelling

    @cached_property
    def _spelling(self) -> str:
        return "".join(map(_without_layout, map(self.document.resolve, self.numbers.sequence.items)))
