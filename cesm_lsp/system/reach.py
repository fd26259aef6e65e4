"""Where energy can get to, whatever the capacities."""

from __future__ import annotations

from cesm_lsp.system.graphs import origins, spread
from cesm_lsp.system.parts import Node, NodeKind, System


def _is_source(node: Node) -> bool:
    """A storage is none: it gives back only what it was given."""
    if node.kind is NodeKind.COMMODITY or node.is_in_doubt or node.sells or node.has_inflow:
        return True
    return any(port.unit.is_in_doubt or not port.unit.inputs for port in node.producers)


def unsupplied(system: System) -> list[Node]:
    """The nodes that no source can reach."""
    if system.may_hide_supply:
        return []
    reached = set(spread(filter(_is_source, system.nodes.values()), lambda node: node.downstream))
    return [node for node in system.nodes.values() if node not in reached]


def unsupplied_origins(system: System) -> list[list[Node]]:
    """The unsupplied nodes that are not merely downstream of others, in groups that one source would mend."""
    nodes = unsupplied(system)
    among = set(nodes)
    starts = origins(nodes, lambda node: [each for each in node.downstream if each in among])
    return [spread([start], lambda node: [each for each in node.upstream if each in among]) for start in starts]
