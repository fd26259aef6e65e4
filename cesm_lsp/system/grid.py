"""One network in one period, reduced to the zones that could be short and the lines between them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import repeat
from operator import mul

from cesm_lsp.system.flow import Graph
from cesm_lsp.system.graphs import components
from cesm_lsp.system.parts import Link, Node, NodeKind, Port
from cesm_lsp.system.series import Steps
from cesm_lsp.system.study import Coverage


@dataclass(slots=True, eq=False)
class Zone:
    """Nodes that unlimited links make one."""

    nodes: list[Node]
    feeds: list[Port | Link] = field(default_factory=list)
    """Its plants, and its links from places that can give any amount."""
    lines: list[Link] = field(default_factory=list)
    """Its links to other zones."""


def _is_boundless(node: Node, period: str) -> bool:
    if node.kind is not NodeKind.BALANCE or node.is_in_doubt or node.sells:
        return True
    return any(port.rating.total(period) == math.inf for port in node.producers) or any(
        link.rating.total(period) == math.inf and link.other_end(node).kind is NodeKind.COMMODITY for link in node.links
    )


def _summed(columns: Sequence[Iterable[float]], count: int) -> list[float]:
    return list(map(sum, zip(*columns, strict=True))) if columns else [0.0] * count


class Grid:
    def __init__(self, network: list[Node], period: str, covered: list[Coverage]) -> None:
        self.period = period
        self._covered = list(dict.fromkeys(covered))

        def joined(node: Node) -> list[Node]:
            others = (link.other_end(node) for link in node.links if link.rating.total(period) == math.inf)
            return [other for other in others if other.kind is not NodeKind.COMMODITY]

        groups = components(network, joined)
        self.zones = [Zone(nodes) for nodes in groups if not any(_is_boundless(node, period) for node in nodes)]
        self.zone_of = {node: index for index, zone in enumerate(self.zones) for node in zone.nodes}
        for node, index in self.zone_of.items():
            zone = self.zones[index]
            zone.feeds += node.producers
            for link in node.links:
                if (other := self.zone_of.get(link.other_end(node))) != index:
                    (zone.feeds if other is None else zone.lines).append(link)
        self.lines = list(dict.fromkeys(link for zone in self.zones for link in zone.lines))
        self.loads = [node for node in self.zone_of if node.has_demand]

    @cached_property
    def graph(self) -> Graph:
        ends = [(self.zone_of[link.ends[0]], self.zone_of[link.ends[1]]) for link in self.lines]
        return Graph(len(self.zones), ends)

    @cached_property
    def steps(self) -> Steps:
        if len(spans := {each.steps for each in self._covered}) == 1:
            return spans.pop()
        steps = sorted(set().union(*spans))
        return range(steps[0], steps[-1] + 1) if steps[-1] - steps[0] < len(steps) else steps

    def limits(self, pocket: Sequence[int]) -> list[Port | Link]:
        """The plants in some zones, and the links into them."""
        inside, zones = set(pocket), [self.zones[index] for index in pocket]
        lines = (link for zone in zones for link in zone.lines)
        border = [link for link in lines if not all(self.zone_of[end] in inside for end in link.ends)]
        return [*border, *(feed for zone in zones for feed in zone.feeds)]

    def demand_and_supply(self, nodes: list[Node], limits: list[Port | Link]) -> tuple[list[float], list[float]]:
        """In MW at each covered step. An inflow is supply."""
        steps, count = self.steps, len(self.steps)
        demands: list[Iterable[float]] = []
        supplies: list[Iterable[float]] = [each.rating.at(self.period, steps) for each in limits if each.rating.shares]
        supplies.append(repeat(sum(each.rating.total(self.period) for each in limits if not each.rating.shares), count))
        for node in nodes:
            if node.profile is None:
                continue
            values = node.profile.at(steps)
            if node.has_inflow:
                supplies.append(map(mul, map(max, values, repeat(0.0)), repeat(node.scale)))
                values = list(map(min, values, repeat(0.0)))
            demands.append(map(mul, values, repeat(-node.scale)))
        return _summed(demands, count), _summed(supplies, count)

    def seen_by_a_solve(self, gaps: list[float]) -> list[float]:
        """Demand less supply at each covered step, but nothing where every solve averages the gap away."""
        if all(each.resolution == 1 for each in self._covered):
            return gaps
        gap_at = dict(zip(self.steps, gaps, strict=True))
        seen: set[int] = set()
        for steps, resolution in self._covered:
            for block in (steps[start : start + resolution] for start in range(0, len(steps), resolution)):
                if sum(map(gap_at.__getitem__, block)) > 0:
                    seen.update(block)
        return [gap if step in seen else 0 for step, gap in gap_at.items()]
