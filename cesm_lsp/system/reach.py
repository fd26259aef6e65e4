"""Where energy can get to, whatever the capacities."""

from __future__ import annotations

from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.system.figures import amounts_in, efficiencies, mentions
from cesm_lsp.system.graphs import origins, spread
from cesm_lsp.system.once import Heartbeat, once_a_version
from cesm_lsp.system.parts import Node, NodeKind, Port, System, Unit
from cesm_lsp.system.reading import DEAREST_TRADE, is_ruled_out, system_of


class Reach(NamedTuple):
    unsupplied: set[Node]
    """The nodes that no source can reach."""
    starved: list[list[Node]]
    """Those of them that need energy and are not merely downstream of others, in groups that one source would mend."""
    unfuelled: list[Unit]
    """The units that burn something and are given nothing."""
    dead_ends: list[Node]
    """The balances that units feed and nothing draws from."""
    positive: list[Node]
    """The balances whose inflow must be a demand with the wrong sign."""
    stranded: list[Node]
    """Supply with no outlet, which may be the other end of the connection that something starved or unfuelled lacks."""


@once_a_version
def reach_of(dataset: Dataset, heartbeat: Heartbeat) -> Reach:
    system = system_of(dataset, heartbeat)
    unsupplied = _unsupplied(system)
    heartbeat()
    starved = _starved(unsupplied) if system.is_begun else []
    unfuelled = [] if system.may_hide_input else [unit for unit in system.units.values() if _is_unfuelled(unit)]
    heartbeat()
    dead_ends = [] if system.may_hide_outlet else [node for node in system.nodes.values() if _is_dead_end(node)]
    positive = _positive(system)
    stranded = [node for node in dead_ends + positive if _may_be_meant_to_give(node)] if starved or unfuelled else []
    excused = set(stranded)
    dead_ends, positive = ([node for node in nodes if node not in excused] for nodes in (dead_ends, positive))
    return Reach(set(unsupplied), starved, unfuelled, dead_ends, positive, stranded)


def _is_source(node: Node) -> bool:
    """A storage is none: it gives back only what it was given."""
    if node.kind is NodeKind.COMMODITY or node.is_in_doubt or node.sells or node.has_inflow:
        return True
    return any(port.unit.is_in_doubt or not port.unit.inputs for port in node.producers)


def _unsupplied(system: System) -> list[Node]:
    if system.may_hide_supply or system.may_hide_input:
        return []
    reached = set(spread(filter(_is_source, system.nodes.values()), lambda node: node.downstream))
    return [node for node in system.nodes.values() if node not in reached]


def _starved(unsupplied: list[Node]) -> list[list[Node]]:
    among = set(unsupplied)
    starts = origins(unsupplied, lambda node: [each for each in node.downstream if each in among])
    groups = (spread([start], lambda node: [each for each in node.upstream if each in among]) for start in starts)
    needy = ([node for node in group if node.has_demand or node.consumers] for group in groups)
    return [sorted(group, key=lambda node: -node.peak[0] * node.has_demand) for group in needy if group]


def _is_paid_for(port: Port) -> bool:
    """Whether a cost or a profile stands in for the fuel, or a mistake may be hiding one."""
    entity = port.entity
    if entity.broken or entity.record.unknown or mentions(entity, "profile_limit_upper", "profile_limit_lower"):
        return True
    return mentions(entity, "other_operational_cost") and entity.record.number("other_operational_cost") != 0


def _is_unfuelled(unit: Unit) -> bool:
    if unit.inputs or not unit.outputs or unit.is_in_doubt or max(efficiencies(unit.entity), default=100) >= 100:
        return False
    return not any(map(_is_paid_for, unit.outputs)) and not is_ruled_out(unit.entity)


def _is_dead_end(node: Node) -> bool:
    """One with an inflow is not: its sign is the likelier mistake."""
    if node.links or node.consumers or not node.producers or node.kind is not NodeKind.BALANCE:
        return False
    return not (node.is_in_doubt or node.has_demand or node.has_inflow or mentions(node.entity, "penalty_downward"))


def _is_consumer(node: Node) -> bool:
    if node.kind is NodeKind.COMMODITY or node.is_in_doubt or node.has_demand or _is_dead_end(node):
        return True
    if any(port.unit.is_in_doubt or not port.unit.outputs for port in node.consumers):
        return True
    prices = amounts_in(node.entity.record.get("penalty_downward"))
    buys = min(prices, default=DEAREST_TRADE) < DEAREST_TRADE
    return buys and node.kind is NodeKind.BALANCE and not node.has_inflow


def is_guarded_like_demand(node: Node) -> bool:
    return bool(node.producers) and node.is_priced and not mentions(node.entity, "penalty_downward")


def _positive(system: System) -> list[Node]:
    balances = (node for node in system.nodes.values() if node.kind is NodeKind.BALANCE)
    inflows = [node for node in balances if node.has_inflow and not node.has_demand]
    if not inflows or system.may_hide_outlet or system.may_hide_supply:
        return list(filter(is_guarded_like_demand, inflows))
    drained = set(spread(filter(_is_consumer, system.nodes.values()), lambda node: node.upstream))
    suspects = [node for node in inflows if node not in drained or is_guarded_like_demand(node)]
    # A river or a wind farm has no consumer either, for as long as the town that it serves has the wrong sign.
    serving = set(spread((node for node in suspects if node.is_priced), lambda node: node.upstream))
    return [
        node
        for node in suspects
        if (node.is_priced or node not in serving) and (node.links or node.producers or not node.consumers)
    ] or suspects


def _may_be_meant_to_give(node: Node) -> bool:
    if node.has_inflow:
        return not node.is_priced
    return all(len(port.unit.outputs) == 1 for port in node.producers)
