"""A maximum flow between zones, by pushing what each lacks towards those with some to spare (push-relabel)."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

from cesm_lsp.system.graphs import components, spread

_NOTHING = 1e-9


class Cut(NamedTuple):
    pockets: list[list[int]]
    """The fewest zones that lack all that no flow can serve, in groups that are joined."""
    deficits: list[float]
    """What each pocket lacks."""


class Graph:
    def __init__(self, zones: int, lines: Sequence[tuple[int, int]]) -> None:
        # Line k is the arcs 2k and 2k + 1, one each way.
        self._heads = [zone for first, second in lines for zone in (second, first)]
        self._arcs: list[list[int]] = [[] for _ in range(zones)]
        for arc in range(len(self._heads)):
            self._arcs[self._heads[arc ^ 1]].append(arc)

    def cut(self, lacks: Sequence[float], capacities: Sequence[float]) -> Cut:
        """`lacks` is negative for a zone with a surplus. Surpluses and capacities may be infinite."""
        need, room = list(lacks), [capacity for capacity in capacities for _ in range(2)]
        while self._push(need, room):
            pass
        heads, arcs = self._heads, self._arcs
        stuck = [zone for zone, amount in enumerate(need) if amount > _NOTHING * max(lacks[zone], 1)]
        short = spread(stuck, lambda zone: [heads[arc] for arc in arcs[zone] if room[arc] > _NOTHING])
        among = set(short)
        pockets = list(components(short, lambda zone: [heads[arc] for arc in arcs[zone] if heads[arc] in among]))
        return Cut([sorted(pocket) for pocket in pockets], [sum(need[zone] for zone in pocket) for pocket in pockets])

    def _by_distance(self, need: list[float], room: list[float]) -> tuple[list[int], list[int]]:
        """The zones that can still reach a surplus, nearest first, and how far each zone is from one."""
        heads, arcs, far = self._heads, self._arcs, len(need)
        heights = [0 if amount < -_NOTHING else far for amount in need]
        order = [zone for zone, height in enumerate(heights) if not height]
        for zone in order:
            for arc in arcs[zone]:
                if heights[other := heads[arc]] == far and room[arc ^ 1] > _NOTHING:
                    heights[other] = heights[zone] + 1
                    order.append(other)
        return order, heights

    def _push(self, need: list[float], room: list[float]) -> bool:
        """Until the distances have gone stale, which it tells by returning True."""
        heads, arcs, far = self._heads, self._arcs, len(need)
        order, heights = self._by_distance(need, room)
        active = deque(zone for zone in reversed(order) if need[zone] > _NOTHING)
        lifts = 0
        while active and lifts <= far:
            zone = active.popleft()
            left, height, lowest = need[zone], heights[zone], far
            for arc in arcs[zone]:
                if room[arc] <= _NOTHING:
                    continue
                if heights[other := heads[arc]] >= height:
                    lowest = min(lowest, heights[other])
                    continue
                amount = min(left, room[arc])
                room[arc] -= amount
                room[arc ^ 1] += amount
                if need[other] <= _NOTHING < need[other] + amount:
                    active.append(other)
                need[other] += amount
                if (left := left - amount) <= _NOTHING:
                    break
            else:
                lifts += 1
                heights[zone] = min(lowest + 1, far)
                if heights[zone] < far:
                    active.append(zone)
            need[zone] = left
        return bool(active)
