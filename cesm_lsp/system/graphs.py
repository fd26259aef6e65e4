"""Walks over a graph that is given as a function from a vertex to the next ones."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

V = TypeVar("V", bound=Hashable)


def spread(starts: Iterable[V], following: Callable[[V], Iterable[V]], seen: set[V] | None = None) -> list[V]:
    """The starts and all that they lead to, nearest first. It passes by what is in `seen`, and adds to that."""
    seen = set() if seen is None else seen
    found = [start for start in dict.fromkeys(starts) if start not in seen]
    seen.update(found)
    for vertex in found:
        for each in following(vertex):
            if each not in seen:
                seen.add(each)
                found.append(each)
    return found


def components(vertices: Iterable[V], neighbours: Callable[[V], Iterable[V]]) -> Iterator[list[V]]:
    seen: set[V] = set()
    return (spread([vertex], neighbours, seen) for vertex in vertices if vertex not in seen)


def origins(vertices: Iterable[V], following: Callable[[V], Iterable[V]]) -> list[V]:
    """As few vertices as lead to all the others. Whatever leads to one of them is also reached from it."""
    seen: set[V] = set()
    starts = [vertex for vertex in vertices if spread([vertex], following, seen)]
    # A start cannot be reached from an earlier one, but may be from a later one.
    seen.clear()
    return [start for start in reversed(starts) if spread([start], following, seen)][::-1]
