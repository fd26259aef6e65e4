"""Which entities went and came between two versions."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import compress, count
from operator import is_not
from typing import NamedTuple

from cesm_lsp.dataset.values import Entity


class Changes(NamedTuple):
    """Entities that changed their order are in both lists."""

    gone: list[Entity]
    added: list[Entity]


def _shared(old: Iterable[Entity], new: Iterable[Entity], most: int) -> int:
    return min(next(compress(count(), map(is_not, old, new)), most), most)


def changes_between(old: list[Entity], new: list[Entity]) -> Changes:
    shortest = min(len(old), len(new))
    head = _shared(old, new, shortest)
    tail = _shared(reversed(old), reversed(new), shortest - head)
    old, new = old[head : len(old) - tail], new[head : len(new) - tail]
    kept = set(old).intersection(new)
    if not kept or list(filter(kept.__contains__, old)) != list(filter(kept.__contains__, new)):
        return Changes(old, new)
    return Changes([each for each in old if each not in kept], [each for each in new if each not in kept])
