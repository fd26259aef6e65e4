"""Energy that comes from nowhere, or has nowhere to go."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.connecting import add_links
from cesm_lsp.edit.fix import either
from cesm_lsp.edit.moving import move_entity
from cesm_lsp.edit.samples import text_value
from cesm_lsp.edit.structure import append_entity
from cesm_lsp.rules.base import FEW, Finding, Fix, Later, Rule, Severity
from cesm_lsp.rules.system.reporting import called, coverable, few, moment, setting, some
from cesm_lsp.syntax.tree import Span
from cesm_lsp.system.figures import efficiencies
from cesm_lsp.system.loops import Leg, gaining_loops
from cesm_lsp.system.parts import ANY_PERIOD, Node, NodeKind, Unit
from cesm_lsp.system.reach import Reach, reach_of
from cesm_lsp.system.reading import system_of
from cesm_lsp.text.amounts import megawatts, rounded_text
from cesm_lsp.text.wording import clipped, number_text, quoted, sentence_case

_WEST = "balance:\n  - name: west\n    flow_profile: [-80, -95, -90]\n"
_OCGT = "unit:\n  - name: ocgt\n    units_existing: 1\n"
_OUTPUT = "unit_to_node:\n  - name: ocgt.west\n    source: ocgt\n    sink: west\n"
NO_SUPPLY = Rule(
    "no-supply",
    Severity.WARNING,
    what="A node has demand or feeds a unit, and no plant, commodity, inflow or other source can reach it. A dataset "
    "with no units and no links yet is not judged.",
    why="Its demand goes unserved or makes the study infeasible, and a unit that draws from it never runs.",
    cure="Add the link or the port that should feed it. A fuel that is bought belongs under `commodity`.",
    example=_WEST
    + "  - name: town\n    flow_profile: [-8, -9, -9]\n"
    + _OCGT
    + _OUTPUT
    + "«→link:\n  - name: cable\n    node_A: west\n    node_B: town\n    links_existing: 1\n»",
    fix="Connects it with a link, or makes it a commodity.",
)
DEAD_END = Rule(
    "dead-end",
    Severity.WARNING,
    what="A unit feeds a balance that has no demand, link, outgoing port or `penalty_downward`.",
    why="Whatever enters a balance must leave it, so the unit can give nothing there. A plant whose outputs are tied "
    "together cannot run at all.",
    cure="Give the balance its demand or an outlet. To let the surplus be discarded, give it `penalty_downward`.",
    example=_WEST
    + "  - name: heat\n«→    flow_profile: [-20, -25, -20]\n»"
    + _OCGT
    + _OUTPUT
    + "  - name: ocgt.heat\n    source: ocgt\n    sink: heat\n",
    fix="Adds `penalty_downward: 0`, or a link.",
)
FREE_ENERGY = Rule(
    "free-energy",
    Severity.WARNING,
    what="A unit with an efficiency below 100 has no input, no variable cost and no profile limit; or a loop of units "
    "and links returns more than it takes. A heat pump between two nodes is fine.",
    why="The model takes the free energy before any other, so costs, prices and emissions come out too low.",
    cure="Add the input port for the fuel, or put the fuel's cost in `other_operational_cost`. In a loop, check the "
    "efficiencies and the ends of each port and link.",
    example=_WEST
    + "commodity:\n  - name: gas\n    commodity_type: fuel\n"
    + _OCGT
    + "    efficiency: 38\n«→node_to_unit:\n  - name: gas.ocgt\n    source: gas\n    sink: ocgt\n»"
    + _OUTPUT,
    fix="Adds an input port from a fuel.",
)
_MOST_FUELS = 5


def _stranded(nodes: list[Node]) -> list[tuple[Span, str]]:
    return [(each.entity.spot, f"{quoted(each.name)} has energy to give, and no outlet.") for each in nodes[:FEW]]


def _supply(node: Node, unsupplied: set[Node], dataset: Dataset) -> Iterator[Fix]:
    yield from add_links(node.entity, dataset, (each.name for each in unsupplied))
    if not node.has_demand and node.kind is not NodeKind.STORAGE and not node.entity.record.attempts("node_type"):
        fuel = [("commodity_type", text_value(dataset, "fuel"))]
        yield from move_entity(dataset, node.entity, "commodity", "Make it a commodity", {}, fuel)


def _starved(dataset: Dataset, group: list[Node], reach: Reach, hinted: set[Span]) -> Finding:
    node, *others = group
    if node.has_demand:
        peak, step = node.peak
        need = f"needs {megawatts(peak)} at {moment(dataset, step)}"
        outcome = "All its demand will go unserved" if node.is_priced else "The study cannot serve its demand"
    else:
        need, outcome = f"feeds {called(node.consumers[0].unit.entity)}", "That unit will never run on it"
    advice = "Add the link or port that feeds it."
    if node.kind is NodeKind.STORAGE:
        advice = "Give it an inflow, or a link or port that charges it."
    elif not node.has_demand:
        advice = "Add the link or port that feeds it, or if it is a fuel that is bought, make it a commodity."
    company = f", or {some([quoted(each.name) for each in others])} beside it" if others else ""
    message = (
        f"{sentence_case(called(node.entity))} {need}, but no plant, commodity or inflow can reach it{company}. "
        f"{outcome}. {advice}"
    )
    spot = node.entity.spot
    return NO_SUPPLY.at(
        spot,
        message,
        partial(_supply, node, reach.unsupplied),
        related=_stranded(reach.stranded),
        covers=(spot,) if spot in hinted else (),
    )


@NO_SUPPLY.later
def check_sources(dataset: Dataset, later: Later) -> Iterator[Finding]:
    reach = reach_of(dataset, later.heartbeat)
    hinted = coverable(dataset, later) if reach.starved else set()
    return few(dataset, (_starved(dataset, group, reach, hinted) for group in reach.starved), "node")


def _dead_end(node: Node) -> Finding:
    units = [port.unit.entity for port in node.producers]
    total = sum(port.rating.total(ANY_PERIOD) for port in node.producers)
    feeders = f"The unit {quoted(units[0].name)} feeds"
    if len(units) > 1:
        feeders = f"The units {some([quoted(unit.name) for unit in units])} feed"
    amount = f" up to {megawatts(total)} into" if 0 < total < math.inf else ""
    message = (
        f"{feeders}{amount} {called(node.entity)}, which has no demand, link or outgoing port, so nothing can be "
        "given there. Add its demand or an outlet, or penalty_downward to discard the surplus."
    )
    related = [(port.entity.spot, "It is fed here.") for port in node.producers[:FEW]]
    fixer = either(partial(setting, node.entity, "penalty_downward", "0"), partial(add_links, node.entity))
    return DEAD_END.at(node.entity.spot, message, fixer, related)


@DEAD_END.later
def check_outlets(dataset: Dataset, later: Later) -> Iterator[Finding]:
    return few(dataset, map(_dead_end, reach_of(dataset, later.heartbeat).dead_ends), "balance")


def _add_input(unit: Entity, fuels: list[Entity], dataset: Dataset) -> Iterator[Fix]:
    for fuel in fuels:
        fields = {"name": f"{fuel.name}.{unit.name}", "source": fuel.name, "sink": unit.name}
        written = [(key, text_value(dataset, text)) for key, text in fields.items()]
        if edit := append_entity(dataset, "node_to_unit", written):
            yield Fix(f"Add an input from {clipped(fuel.name)}", [edit])


def _unfuelled(unit: Unit, fuels: list[Node], stranded: list[Node], hinted: set[Span]) -> Finding:
    total = sum(port.rating.total(ANY_PERIOD) for port in unit.outputs)
    message = (
        f"{sentence_case(called(unit.entity))} has an efficiency of {number_text(efficiencies(unit.entity)[0])}% but "
        f"no input, so it gives {f'up to {megawatts(total)}' if 0 < total < math.inf else 'energy'} for nothing. "
        "Add its fuel under node_to_unit, or other_operational_cost to its output."
    )
    offered = [node.entity for node in fuels]
    unused = tuple(each.spot for each in offered if each.spot in hinted)[:1]
    fixer = partial(_add_input, unit.entity, offered)
    return FREE_ENERGY.at(unit.entity.spot, message, fixer, _stranded(stranded), covers=unused)


@FREE_ENERGY.later
def check_fuels(dataset: Dataset, later: Later) -> Iterator[Finding]:
    reach = reach_of(dataset, later.heartbeat)
    if reach.unfuelled:
        nodes = system_of(dataset).nodes.values()
        fuels = [node for node in nodes if node.name and node.entity.record.text("commodity_type") == "fuel"]
        likeliest = sorted(reach.stranded + fuels, key=lambda node: bool(node.consumers))[:_MOST_FUELS]
        hinted = coverable(dataset, later)
        yield from few(
            dataset, (_unfuelled(unit, likeliest, reach.stranded, hinted) for unit in reach.unfuelled), "unit"
        )


def _loop(legs: list[Leg]) -> Finding:
    assets = [f"{called(leg.asset)} ({rounded_text(100 * leg.gain)}%)" for leg in legs]
    gain = math.prod(leg.gain for leg in legs)
    returned = number_text(gain) if rounded_text(gain) == "1" else rounded_text(gain)
    message = (
        f"Each MWh that leaves {quoted(legs[0].start.name)} comes back as {returned} MWh through {some(assets)}, "
        "so the model makes energy from nothing. Check their efficiencies and their ends."
    )
    related = [(leg.asset.spot, f"From {quoted(leg.start.name)} to {quoted(leg.end.name)}.") for leg in legs[1:20]]
    return FREE_ENERGY.at(legs[0].asset.spot, message, related=related)


@FREE_ENERGY.later
def check_loops(dataset: Dataset, later: Later) -> Iterator[Finding]:
    return few(dataset, map(_loop, gaining_loops(system_of(dataset, later.heartbeat), later.heartbeat)), "loop")
