"""The supply check: a proof that some nodes need more than can possibly reach them. See docs/system.md."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.system.grid import Grid
from cesm_lsp.system.once import Heartbeat, once_a_version
from cesm_lsp.system.parts import Node
from cesm_lsp.system.reach import reach_of
from cesm_lsp.system.reading import system_of
from cesm_lsp.system.search import Budget, OutOfWork, Search
from cesm_lsp.system.shortfall import Shortfall
from cesm_lsp.system.study import Coverage, solved

BUDGET = 2_000_000
"""Units of work for one dataset, as `Budget` counts them."""
_DAY = 86400


class Supply(NamedTuple):
    shortfalls: list[Shortfall]
    """The worst of each connected network that has one."""
    unchecked: list[Node]
    """A node with demand from each network on which the budget ran out before anything was found."""


def _grids(network: list[Node], periods: dict[str, list[Coverage]]) -> Iterator[Grid]:
    """One for each period, but for those that only repeat an earlier one."""
    ratings = [part.rating for node in network for parts in (node.producers, node.links) for part in parts]
    changing = [rating for rating in ratings if isinstance(rating.count, Mapping)]
    distinct: dict[object, str] = {}
    for period, covered in periods.items():
        distinct.setdefault((frozenset(covered), *(rating.total(period) for rating in changing)), period)
    return (Grid(network, period, periods[period]) for period in distinct.values())


@once_a_version
def check_supply(dataset: Dataset, heartbeat: Heartbeat) -> Supply:
    """What `supply-shortfall` reports. The heartbeat is optional.

    Each `Shortfall` has its nodes, its limiting links and plants, and the demand and the most that can reach it at
    every solved step. Nodes that nothing reaches at all are left to `reach_of`.
    """
    system, supply = system_of(dataset, heartbeat), Supply([], [])
    if system.may_hide_supply or not system.is_begun:
        return supply
    spacing = dataset.timeline.spacing if dataset.timeline else None
    steps_a_day = _DAY // spacing.seconds if spacing and spacing.seconds else 0
    periods, cut_off, budget = solved(dataset), reach_of(dataset, heartbeat).unsupplied, Budget(BUDGET, heartbeat)
    # The small networks go first, so that a large one cannot use up their share.
    for network in sorted(system.networks, key=len):
        if network[0] in cut_off or not any(node.has_demand for node in network):
            continue
        found, unchecked = [], None
        for grid in _grids(network, periods):
            if grid.loads:
                search, is_finished = Search(grid, steps_a_day, budget), False
                with suppress(OutOfWork):
                    search.run()
                    is_finished = True
                found += [search.worst] if search.worst else []
                unchecked = unchecked if is_finished else grid.loads[0]
        if found:
            supply.shortfalls.append(max(found, key=lambda each: each.deficit))
        elif unchecked:
            supply.unchecked.append(unchecked)
    return supply
