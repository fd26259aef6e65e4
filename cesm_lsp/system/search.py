"""Finds the worst shortfall of a grid, by branch and bound over spans of time.

The envelope of a span takes each demand at its highest and each limit at its lowest. If one maximum flow serves that,
every step of the span is settled. If not, the span is split, the one with the largest deficit first.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from heapq import heappop, heappush
from itertools import count

from cesm_lsp.system.flow import Cut
from cesm_lsp.system.grid import Grid
from cesm_lsp.system.parts import Node, Rating
from cesm_lsp.system.series import Steps
from cesm_lsp.system.shortfall import TOLERATED, Shortfall, shortfall_of

_NUMBERS_A_UNIT = 25
_FEWEST_DAYS = 4


class OutOfWork(Exception):
    """The budget is spent."""


class Budget:
    """Work is counted, not timed, so every run gives the same answer.

    A unit is one zone, line or series in one maximum flow, or 25 values read from a series.
    """

    def __init__(self, units: float, heartbeat: Callable[[], None]) -> None:
        self.left = units
        self._heartbeat = heartbeat

    def spend(self, parts: int, numbers: int) -> None:
        self._heartbeat()
        if self.left <= 0:
            raise OutOfWork
        self.left -= parts + numbers / _NUMBERS_A_UNIT


class Search:
    def __init__(self, grid: Grid, steps_a_day: int, budget: Budget) -> None:
        self.worst: Shortfall | None = None
        """The largest so far that is not tolerated."""
        self._grid, self._steps_a_day, self._budget = grid, steps_a_day, budget
        self._tried: set[frozenset[int]] = set()
        self._flows = [(index, node) for node, index in grid.zone_of.items() if node.profile]
        ratings = [[feed.rating for feed in zone.feeds] for zone in grid.zones]
        self._firm = [sum(each.total(grid.period) for each in own if not each.shares) for own in ratings]
        # A profile counts as nothing until its zone seems short, so most are never converted.
        self._unread = [[each for each in own if each.shares] for own in ratings]
        self._read: list[tuple[int, Rating]] = []
        self._capacities = [link.rating.total(grid.period) for link in grid.lines]
        self._varying = [(index, link.rating) for index, link in enumerate(grid.lines) if link.rating.shares]

    def run(self) -> None:
        """Peaks that hold 5% of a node's energy are first cut off. If the rest can be served, so can 95% of any set."""
        grid = self._grid
        priced = [node for node in grid.loads if node.is_priced]
        if len(priced) < len(grid.loads):
            self._explore({})
            if self.worst or not self._tried or not priced:
                return
        profiles = {node: node.profile for node in priced if node.profile}
        rough = {node: profile.rough_base_load(grid.steps, TOLERATED) for node, profile in profiles.items()}
        if self._cut(grid.steps, rough).pockets:
            self._explore({node: profile.base_load(grid.steps, TOLERATED) for node, profile in profiles.items()})
        if self.worst:
            self._explore({})

    def _explore(self, ceilings: dict[Node, float]) -> None:
        pending: list[tuple[float, int, Steps, Cut]] = []
        order = count()
        spans = [self._grid.steps]
        while True:
            for span in spans:
                cut = self._cut(span, ceilings)
                if cut.pockets:
                    bound = sum(cut.deficits) if self._varying else max(cut.deficits)
                    heappush(pending, (-bound, next(order), span, cut))
            if not pending:
                return
            bound, _, steps, cut = heappop(pending)
            if self.worst and (ceilings or -bound <= self.worst.deficit * (1 + 1e-9)):
                return
            # Behind steady lines, no step of the span has a short zone that its envelope lacks.
            if len(steps) == 1 or (not self._varying and all(len(pocket) == 1 for pocket in cut.pockets)):
                spans = self._try(steps, cut)
            else:
                self._read_more(cut, everything=False)
                spans = list(self._split(steps))

    def _cut(self, steps: Steps, ceilings: dict[Node, float]) -> Cut:
        grid = self._grid
        series = len(self._flows) + len(self._read) + len(self._varying)
        self._budget.spend(len(grid.zones) + len(grid.lines) + series, series * len(steps))
        lacks = [-firm for firm in self._firm]
        for index, node in self._flows:
            if node.profile:
                demand = -node.profile.least_at(steps)
                lacks[index] += min(demand, ceilings.get(node, demand)) * node.scale
        for index, rating in self._read:
            lacks[index] -= rating.least(grid.period, steps)
        for index, rating in self._varying:
            self._capacities[index] = rating.least(grid.period, steps)
        return grid.graph.cut(lacks, self._capacities)

    def _read_more(self, cut: Cut, everything: bool) -> bool:
        """The largest profiles in the zones that seem short: all, or half as many again as are read already."""
        unread = [(index, rating) for pocket in cut.pockets for index in pocket for rating in self._unread[index]]
        unread.sort(key=lambda each: -each[1].total(self._grid.period))
        chosen = unread if everything else unread[: len(self._read) // 2 + 1]
        for index, rating in chosen:
            self._unread[index].remove(rating)
        self._read += chosen
        return bool(chosen)

    def _try(self, steps: Steps, cut: Cut) -> list[Steps]:
        """Gives the span back if its cut has to be taken again."""
        if self._read_more(cut, everything=True):
            return [steps]
        for pocket in cut.pockets:
            if (key := frozenset(pocket)) not in self._tried:
                self._tried.add(key)
                parts = sum(len(zone.nodes) + len(zone.feeds) for zone in map(self._grid.zones.__getitem__, pocket))
                varying = sum(index in key for index, _ in (*self._flows, *self._read)) if len(key) > 1 else parts
                self._budget.spend(parts, (varying + 2) * len(self._grid.steps))
                found = shortfall_of(self._grid, pocket)
                if found and not found.is_tolerated and (self.worst is None or found.deficit > self.worst.deficit):
                    self.worst = found
        return []

    def _split(self, steps: Steps) -> Iterator[Steps]:
        """First by the time of day and then by date, which keeps steps that are alike together."""
        day = self._steps_a_day
        if steps is self._grid.steps and 1 < day <= len(steps) // _FEWEST_DAYS:
            yield from (steps[hour::day] for hour in range(day))
        else:
            yield from (steps[: len(steps) // 2], steps[len(steps) // 2 :])
