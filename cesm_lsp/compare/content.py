"""What is left of a text once all that does not count is dropped, and where two such contents differ."""

from __future__ import annotations

import math
from array import array
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from cesm_lsp.dataset.numbers import Numbers
from cesm_lsp.syntax.tree import Node


@dataclass(slots=True)
class Single:
    node: Node
    meaning: Hashable
    """Equal for all spellings of the value."""
    data: str | float | bool | None = None
    """As it is shown."""
    unit: str = ""


@dataclass(slots=True)
class Items:
    node: Node
    items: list[Content]
    is_ordered: bool = True


@dataclass(slots=True)
class Fields:
    node: Node
    fields: dict[str, Content]


@dataclass(eq=False)
class Series:
    node: Node
    numbers: Numbers
    unit: str = ""
    follows_timeline: bool = True
    odd: dict[int, str] = field(default_factory=dict)
    """The text of each element that is no finite number."""

    @cached_property
    def values(self) -> array[float]:
        return self.numbers.values()

    @cached_property
    def finite(self) -> array[float]:
        return array("d", filter(math.isfinite, self.values)) if self.odd else self.values


Content = Single | Items | Fields | Series
Path = tuple[str | int, ...]
SeriesTest = Callable[[Series, Series], bool]


class Difference(NamedTuple):
    path: Path
    old: Content | None
    new: Content | None


def _have_equal_values(old: Series, new: Series) -> bool:
    return old.odd == new.odd and old.finite == new.finite


def fingerprint(content: Content, of_series: Callable[[Series], Hashable]) -> Hashable:
    """Equal for contents that do not differ."""
    if isinstance(content, Single):
        return content.meaning
    if isinstance(content, Series):
        return of_series(content)
    if isinstance(content, Fields):
        return frozenset((name, fingerprint(each, of_series)) for name, each in content.fields.items())
    items = (fingerprint(each, of_series) for each in content.items)
    return tuple(items) if content.is_ordered else frozenset(Counter(items).items())


def differences(
    old: Content | None, new: Content | None, are_same: SeriesTest = _have_equal_values, path: Path = ()
) -> Iterator[Difference]:
    """The smallest parts that differ. Lists of unequal length differ as a whole."""
    if isinstance(old, Single) and isinstance(new, Single):
        is_same = old.meaning == new.meaning
    elif isinstance(old, Series) and isinstance(new, Series):
        is_same = are_same(old, new)
    elif isinstance(old, Fields) and isinstance(new, Fields):
        for name in old.fields | new.fields:
            yield from differences(old.fields.get(name), new.fields.get(name), are_same, (*path, name))
        return
    elif isinstance(old, Items) and isinstance(new, Items) and len(old.items) == len(new.items):
        if old.is_ordered:
            for index, pair in enumerate(zip(old.items, new.items, strict=True)):
                yield from differences(*pair, are_same, (*path, index))
            return
        is_same = fingerprint(old, id) == fingerprint(new, id)
    else:
        is_same = old is new
    if not is_same:
        yield Difference(path, old, new)
