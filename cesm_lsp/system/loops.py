"""Loops of units and links that return more than they take."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from cesm_lsp.dataset.tolerance import NOISE
from cesm_lsp.dataset.values import Entity
from cesm_lsp.system.figures import efficiencies, is_intact, mentions
from cesm_lsp.system.once import Heartbeat
from cesm_lsp.system.parts import Link, Node, NodeKind, System, Unit
from cesm_lsp.system.reading import is_ruled_out

_MOST_SEARCHES = 10


class Leg(NamedTuple):
    """One way through a unit or link."""

    asset: Entity
    start: Node
    end: Node
    gain: float
    """The least that arrives for each MWh sent."""


def _unit_legs(unit: Unit) -> Iterator[Leg]:
    # A constraint may tie its flows to each other, as it does a heat pump's power to its source of heat.
    is_tied = any(mentions(port.entity, "constraint_flow_coefficient") for port in unit.inputs + unit.outputs)
    if not unit.is_in_doubt and not is_tied and (rates := efficiencies(unit.entity)):
        for feed in unit.inputs:
            yield from (Leg(unit.entity, feed.node, output.node, min(rates) / 100) for output in unit.outputs)


def _link_legs(link: Link) -> Iterator[Leg]:
    entity = link.entity
    for way, (start, end) in ("forward", link.ends), ("reverse", link.ends[::-1]):
        rates = efficiencies(entity, way) if mentions(entity, "efficiency", "conversion_rates") else [100]
        if rates and is_intact(entity):
            yield Leg(entity, start, end, min(rates) / 100)


def _cycles(best: dict[Node, Leg]) -> Iterator[list[Leg]]:
    """Among the legs by which each node is best reached."""
    walk_of: dict[Node, Node] = {}
    for first in best:
        node = first
        while node in best and node not in walk_of:
            walk_of[node] = first
            node = best[node].start
        if walk_of.get(node) is first:
            legs = [best[node]]
            while legs[-1].start is not node:
                legs.append(best[legs[-1].start])
            yield legs[::-1]


def _search(legs_from: dict[Node, list[Leg]], heartbeat: Heartbeat) -> list[list[Leg]]:
    """Bellman-Ford from all nodes at once, on the logarithms of the gains. Only a gain above 1 sets it going."""
    levels = dict.fromkeys(legs_from, 0.0)
    best: dict[Node, Leg] = {}
    active, work = list(legs_from), 0
    while active:
        raised: dict[Node, Leg] = {}
        for node in active:
            heartbeat()
            for leg in legs_from[node]:
                if leg.end in levels and (level := levels[node] + math.log(leg.gain)) > levels[leg.end] + NOISE:
                    levels[leg.end], raised[leg.end] = level, leg
        best |= raised
        active, work = list(raised), work + len(active)
        if work >= len(best):
            work = 0
            if cycles := list(_cycles(best)):
                return cycles
    return []


def gaining_loops(system: System, heartbeat: Heartbeat) -> list[list[Leg]]:
    """No two share a node. Each starts with its greatest gain."""
    converters = [unit for unit in system.units.values() if unit.inputs and unit.outputs]
    if not any(rate > 100 for unit in converters for rate in efficiencies(unit.entity)):
        return []
    legs_from: dict[Node, list[Leg]] = {
        node: [] for node in system.nodes.values() if node.kind is not NodeKind.COMMODITY
    }
    for legs in (*map(_unit_legs, converters), *map(_link_legs, system.links)):
        heartbeat()
        for leg in legs:
            if leg.gain > 0 and leg.start in legs_from and not is_ruled_out(leg.asset):
                legs_from[leg.start].append(leg)
    loops = []
    for _ in range(_MOST_SEARCHES):
        if not (cycles := _search(legs_from, heartbeat)):
            break
        for cycle in cycles:
            first = cycle.index(max(cycle, key=lambda leg: leg.gain))
            loops.append(cycle[first:] + cycle[:first])
            for leg in cycle:
                del legs_from[leg.start]
    return loops
