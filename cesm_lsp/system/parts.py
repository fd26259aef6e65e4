"""The parts of an energy system. Each keeps the entity that it was read from."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from operator import mul
from typing import NamedTuple

from cesm_lsp.dataset.tolerance import NOISE
from cesm_lsp.dataset.values import Entity
from cesm_lsp.schema.model import Field
from cesm_lsp.system.figures import is_believable
from cesm_lsp.system.series import Series, Steps

HOURS_A_YEAR = 8760
ANY_PERIOD = ""
"""Stands for the period of a solve that names none."""


class Share(NamedTuple):
    """A profile limit or an availability that varies in time."""

    series: Series
    slot: Field

    @property
    def is_believable(self) -> bool:
        return is_believable(self.slot, self.series.least, self.series.most)


@dataclass(slots=True, eq=False)
class Rating:
    """The most that a port or link can carry, in MW. It is infinite wherever the data is silent or in doubt."""

    size: float = math.inf
    """Of one of them, when each of `shares` is 1."""
    count: float | Mapping[str, float] = math.inf
    shares: tuple[Share, ...] = ()

    def total(self, period: str) -> float:
        count = self.count.get(period, math.inf) if isinstance(self.count, Mapping) else self.count
        return math.inf if math.inf in (count, self.size) else count * self.size

    def least(self, period: str, steps: Steps) -> float:
        """No step has less, and for a single step it is exact."""
        total = self.total(period)
        if total == math.inf or not all(share.is_believable for share in self.shares):
            return math.inf
        return total * math.prod(max(share.series.least_at(steps), 0) for share in self.shares)

    def at(self, period: str, steps: Steps) -> Sequence[float]:
        total = self.total(period)
        if total == math.inf or not all(share.is_believable for share in self.shares):
            return [math.inf] * len(steps)
        limits = [total] * len(steps)
        for share in self.shares:
            limits = list(map(mul, limits, share.series.at(steps)))
        return limits


class NodeKind(Enum):
    BALANCE = auto()
    STORAGE = auto()
    COMMODITY = auto()


@dataclass(slots=True, eq=False)
class Node:
    entity: Entity
    kind: NodeKind
    profile: Series | None = None
    annual: float | None = None
    """The MWh a year to which the profile is scaled, if it is."""
    is_in_doubt: bool = False
    """A mistake may be hiding a flow or a connection, so it may give or take any amount."""
    is_priced: bool = False
    """It has a `penalty_upward`."""
    sells: bool = False
    """It has no demand, and a `penalty_upward` low enough to be the price of imports."""
    links: list[Link] = field(default_factory=list)
    producers: list[Port] = field(default_factory=list)
    consumers: list[Port] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.entity.name

    @property
    def has_demand(self) -> bool:
        return self.profile is not None and self.profile.least < -NOISE

    @property
    def has_inflow(self) -> bool:
        return self.profile is not None and self.profile.most > NOISE

    @property
    def scale(self) -> float:
        """From the profile to MW."""
        if self.profile is None or self.annual is None:
            return 1
        return self.annual / HOURS_A_YEAR / abs(self.profile.mean)

    @property
    def peak(self) -> tuple[float, int]:
        """The largest demand in MW, and its step."""
        profile = self.profile
        return (-profile.least * self.scale, profile.values.index(profile.least)) if profile else (0, 0)

    @property
    def neighbours(self) -> list[Node]:
        return [link.other_end(self) for link in self.links]

    @property
    def downstream(self) -> list[Node]:
        """The nodes that its energy can reach through one link or one unit."""
        return self.neighbours + [output.node for port in self.consumers for output in port.unit.outputs]

    @property
    def upstream(self) -> list[Node]:
        return self.neighbours + [feed.node for port in self.producers for feed in port.unit.inputs]


@dataclass(slots=True, eq=False)
class Unit:
    entity: Entity
    is_in_doubt: bool = False
    """A mistake may be hiding one of its ports or figures."""
    inputs: list[Port] = field(default_factory=list)
    outputs: list[Port] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.entity.name


@dataclass(slots=True, eq=False)
class Port:
    entity: Entity
    unit: Unit
    node: Node
    rating: Rating


@dataclass(slots=True, eq=False)
class Link:
    entity: Entity
    ends: tuple[Node, Node]
    rating: Rating

    def other_end(self, node: Node) -> Node:
        return self.ends[self.ends[0] is node]


@dataclass(slots=True, eq=False)
class System:
    nodes: dict[Entity, Node]
    units: dict[Entity, Unit]
    links: list[Link] = field(default_factory=list)
    networks: list[list[Node]] = field(default_factory=list)
    """The balances and storages, grouped by the links that join them."""
    may_hide_supply: bool = False
    """A port or link that could feed any node has lost its end, or may be defined elsewhere."""
    may_hide_outlet: bool = False
    """Likewise one that could draw from any node."""
    may_hide_input: bool = False
    """Likewise an input of any unit."""

    @property
    def is_begun(self) -> bool:
        """Whether it is more than a list of nodes."""
        return bool(self.units or self.links)
