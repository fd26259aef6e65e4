"""A set of nodes that needs more than can reach it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from operator import sub
from typing import NamedTuple

from cesm_lsp.dataset.values import Entity
from cesm_lsp.system.grid import Grid
from cesm_lsp.system.parts import Link, Node, Port
from cesm_lsp.system.series import Steps

TOLERATED = 0.05
"""The share of their energy that nodes with a `penalty_upward` may lack. Studies price a few short hours on purpose."""
_ROUNDING = 1e-7


class Limit(NamedTuple):
    """A link into the short nodes, or a plant among them."""

    entity: Entity
    """The link, or the unit."""
    port: Entity | None
    """The unit's output port."""
    megawatts: float
    """The most that it gives at the worst step."""


@dataclass(eq=False)
class Shortfall:
    nodes: list[Node]
    """Those with demand first, the largest at the worst step leading."""
    limits: list[Limit]
    """Links and then plants, each the largest first."""
    period: str
    """Empty where the solve names none."""
    steps: Steps
    """The steps of the timeline that are solved in that period."""
    demand: list[float]
    """In MW, for each of `steps`."""
    supply: list[float]
    """The most that can reach the nodes, in MW, for each of `steps`."""
    short: list[int]
    """The positions in those three lists at which the nodes are short."""
    worst: int
    """The position of the largest gap."""

    @property
    def deficit(self) -> float:
        return self.demand[self.worst] - self.supply[self.worst]

    @property
    def loads(self) -> list[Node]:
        return [node for node in self.nodes if node.has_demand]

    @property
    def unserved_share(self) -> float:
        """Of the demand's energy."""
        return sum(self.demand[index] - self.supply[index] for index in self.short) / sum(self.demand)

    @property
    def is_tolerated(self) -> bool:
        return all(node.is_priced for node in self.loads) and self.unserved_share <= TOLERATED + _ROUNDING


def _limit(part: Port | Link, period: str, step: int) -> Limit:
    megawatts = part.rating.least(period, [step])
    if isinstance(part, Port):
        return Limit(part.unit.entity, part.entity, megawatts)
    return Limit(part.entity, None, megawatts)


def shortfall_of(grid: Grid, pocket: Sequence[int]) -> Shortfall | None:
    """Adds up both sides for some zones. This sum is the proof; the search only proposes where to take it."""
    nodes, parts = [node for index in pocket for node in grid.zones[index].nodes], grid.limits(pocket)
    demand, supply = grid.demand_and_supply(nodes, parts)
    gaps = grid.seen_by_a_solve(list(map(sub, demand, supply)))
    short = [index for index, gap in enumerate(gaps) if gap > _ROUNDING * demand[index] > 0]
    if not short:
        return None
    worst = max(short, key=gaps.__getitem__)
    step = grid.steps[worst]
    nodes.sort(key=lambda node: (not node.has_demand, node.profile.values[step] * node.scale if node.profile else 0))
    limits = [_limit(part, grid.period, step) for part in parts]
    limits.sort(key=lambda limit: (limit.port is not None, -limit.megawatts))
    return Shortfall(nodes, limits, grid.period, grid.steps, demand, supply, short, worst)
