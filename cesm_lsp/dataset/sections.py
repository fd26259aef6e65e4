"""The top-level lists of entities, and which entities went and came between two versions of them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain, compress, count
from operator import is_not
from typing import NamedTuple

from cesm_lsp.dataset.values import Entity
from cesm_lsp.syntax.tree import Node


class Binding(NamedTuple):
    """The entity of each item of a list, for the next version to reuse."""

    sites: list[Node]
    entities: list[Entity]
    is_tidy: bool = True
    """Whether each has a name and nothing loose, so that no slip can have cut the list up wrongly."""


class Section(NamedTuple):
    """A collection has two when its key is repeated."""

    collection: str
    key: Node
    site: Node
    entities: list[Entity]
    """The same list in the next version, if none has changed."""
    binding: Binding = Binding([], [])


class Changes(NamedTuple):
    """Entities that changed their order are in both lists."""

    gone: list[Entity]
    added: list[Entity]


def entities_in(sections: Iterable[Section]) -> list[Entity]:
    lists = [section.entities for section in sections]
    return lists[0] if len(lists) == 1 else list(chain(*lists))


def shared_ends(old: Sequence[object], new: Sequence[object]) -> tuple[int, int]:
    """How many items two lists have in common at the start, and then at the end."""
    shortest = min(len(old), len(new))
    head = next(compress(count(), map(is_not, old, new)), shortest)
    return head, min(next(compress(count(), map(is_not, reversed(old), reversed(new))), shortest), shortest - head)


def _changes(old: list[Entity], new: list[Entity]) -> Changes:
    head, tail = shared_ends(old, new)
    old, new = old[head : len(old) - tail], new[head : len(new) - tail]
    kept = set(old).intersection(new)
    if not kept or list(filter(kept.__contains__, old)) != list(filter(kept.__contains__, new)):
        return Changes(old, new)
    return Changes([each for each in old if each not in kept], [each for each in new if each not in kept])


def changes_between(old: list[Section], new: list[Section]) -> Changes:
    head, tail = shared_ends([each.entities for each in old], [each.entities for each in new])
    return _changes(entities_in(old[head : len(old) - tail]), entities_in(new[head : len(new) - tail]))
