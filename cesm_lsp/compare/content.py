"""What is left of a text once all that does not count is dropped, and where two such contents differ."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from operator import is_
from typing import NamedTuple

from cesm_lsp.compare.series import Series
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


Content = Single | Items | Fields | Series
Path = tuple[str | int, ...]
SeriesTest = Callable[[Series, Series], bool]


class Difference(NamedTuple):
    path: Path
    old: Content | None
    new: Content | None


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
    old: Content | None, new: Content | None, are_same: SeriesTest = is_, path: Path = ()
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
