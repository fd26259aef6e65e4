"""Demand that provably cannot be served."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Value
from cesm_lsp.edit.numbers import THOUSANDTH, multiplying
from cesm_lsp.rules.base import Finding, Fix, Later, Rule, Severity
from cesm_lsp.rules.system.reporting import called, few, moment, some
from cesm_lsp.syntax.tree import Span
from cesm_lsp.system.shortfall import Limit, Shortfall
from cesm_lsp.system.supply import check_supply
from cesm_lsp.text.amounts import megawatts
from cesm_lsp.text.wording import clipped, counted, quoted

_SYSTEM = (
    "balance:\n  - name: west\n    flow_profile: [-80, -95, -90]\nunit:\n  - name: ocgt\n    units_existing: {}\n"
    "unit_to_node:\n  - name: ocgt.west\n    source: ocgt\n    sink: west\n    capacity: 50\n"
)
SUPPLY_SHORTFALL = Rule(
    "supply-shortfall",
    Severity.WARNING,
    what="At some step that is solved, a set of nodes needs more than can possibly reach it. Where they all have "
    "`penalty_upward`, it is reported only above 5% of their demand's energy.",
    why="The study will be infeasible, or ruled by penalties. This is a proof: it counts whatever the data leaves "
    "open as unlimited, and ignores losses.",
    cure="Check the demand's unit, and the capacities and counts of the links and plants that the message names.",
    example=_SYSTEM.format("«1→2»"),
    fix="Divides by 1,000 a demand that seems to be in kW.",
)
SUPPLY_UNCHECKED = Rule(
    "supply-unchecked",
    Severity.HINT,
    what="The supply check used up its budget of work before it had settled every step of a network.",
    why="A shortfall there may go unreported. It takes a large network that is close to its limits at many steps: "
    "the example shows the cure, and is far too small to need it.",
    cure="Check fewer steps at a time, by giving the solve a window, or leave it to the solver.",
    example=_SYSTEM.format(2)
    + 'solve_pattern:\n  - name: dispatch\n«→    start_time_durations:\n      - start_time: "2030-01-01T00:00:00Z"\n'
    "        duration: PT1H\n»",
)
_LIKE_KILOWATTS = 100, 10_000
"""Ratios of demand to supply. Real supply has a margin, and a calm hour takes it away."""
_MOST_RELATED = 20
_MOST_NETWORKS = 10
"""More short networks than this must have one cause."""


def _place(limit: Limit) -> tuple[Span, str]:
    holder = limit.port or limit.entity
    capacity = holder.record.get("capacity")
    verb = "gives" if limit.port else "carries"
    note = f"The {limit.entity.label} {quoted(limit.entity.name)} {verb} at most {megawatts(limit.megawatts)} then."
    return capacity.site if capacity else holder.spot, note


def _divide(demand: Value, dataset: Dataset) -> Iterator[Fix]:
    return multiplying(dataset, f"Divide {demand.field.name} by 1,000", [demand], THOUSANDTH)


def describe(dataset: Dataset, shortfall: Shortfall) -> str:
    loads, worst = shortfall.loads, shortfall.worst
    demand, supply = shortfall.demand[worst], shortfall.supply[worst]
    when = moment(dataset, shortfall.steps[worst])
    if shortfall.period and len(dataset.names["period"]) > 1:
        when += f" in {clipped(shortfall.period)},"
    needs, them, they_are = ("needs", "it", "It is")
    if len(loads) > 1:
        needs, them, they_are = "need", f"them: {megawatts(shortfall.deficit)} too little", "They are"
    message = (
        f"At {when} {some([clipped(node.name) for node in loads])} {needs} {megawatts(demand, supply)}, "
        f"and at most {megawatts(supply, demand)} can reach {them}. "
        f"{they_are} short in {len(shortfall.short):,} of {counted(len(shortfall.steps), 'step')}."
    )
    if limits := [f"{called(limit.entity)} ({megawatts(limit.megawatts)})" for limit in shortfall.limits]:
        message += f" The limit{'s are' if len(limits) > 1 else ' is'} {some(limits)}."
    if _is_like_kilowatts(shortfall):
        message += " Is the demand in kW? It must be in MW" + (", and flow_annual in MWh." if loads[0].annual else ".")
    return message


def _is_like_kilowatts(shortfall: Shortfall) -> bool:
    """By their totals, since the worst step of any system that runs on sun and wind has next to no supply."""
    least, most = (ratio * sum(shortfall.supply) for ratio in _LIKE_KILOWATTS)
    return least <= sum(shortfall.demand) <= most


def _finding(dataset: Dataset, shortfall: Shortfall) -> Finding:
    node, *others = shortfall.loads
    related = [_place(limit) for limit in shortfall.limits[:_MOST_RELATED]]
    related += [(each.entity.spot, f"{quoted(each.name)} is short with it.") for each in others[:_MOST_RELATED]]
    demand = node.entity.record.fields["flow_annual" if node.annual else "flow_profile"]
    fixer = partial(_divide, demand) if _is_like_kilowatts(shortfall) and not others else None
    return SUPPLY_SHORTFALL.at(node.entity.spot, describe(dataset, shortfall), fixer, related, subject=shortfall)


@SUPPLY_SHORTFALL.later
def check_shortfalls(dataset: Dataset, later: Later) -> Iterator[Finding]:
    supply = check_supply(dataset, later.heartbeat)
    yield from few(dataset, (_finding(dataset, each) for each in supply.shortfalls), "network", _MOST_NETWORKS)
    for node in supply.unchecked[:1]:
        others = len(supply.unchecked) - 1
        message = (
            f"The supply check used up its budget of work on the network of {quoted(node.name)}"
            f"{f' and {others:,} more' if others else ''}. It found no shortfall there, but has not ruled one out."
        )
        yield SUPPLY_UNCHECKED.at(node.entity.spot, message)
