"""A balance in figures: what it needs, and what stands ready to serve it."""

from __future__ import annotations

from collections.abc import Iterator

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.times import Duration
from cesm_lsp.dataset.values import Entity
from cesm_lsp.ide.capacity import capacity_of
from cesm_lsp.rules.system.reporting import moment
from cesm_lsp.system.figures import can_be_built
from cesm_lsp.system.parts import HOURS_A_YEAR, Node
from cesm_lsp.system.reading import read_node
from cesm_lsp.system.series import Series
from cesm_lsp.text.amounts import megawatts, rounded_text
from cesm_lsp.text.wording import counted

_HOUR = 3600
_YEAR_LONG = range(364 * 24, 367 * 24)


def _energy(dataset: Dataset, node: Node, mean: float) -> str:
    """From a mean in MW. A timeline that is no year is taken as typical of one."""
    spacing = dataset.timeline.spacing if dataset.timeline else None
    yearly = f"{rounded_text(mean * HOURS_A_YEAR)} MWh"
    if node.annual or not dataset.timeline or not spacing or spacing.months:
        return yearly
    length = Duration(0, spacing.seconds * dataset.timeline.count)
    whole = f"{rounded_text(mean * length.seconds / _HOUR)} MWh"
    return whole if length.seconds // _HOUR in _YEAR_LONG else f"{yearly}, at the rate of {whole} in {length.words}"


def _flows(dataset: Dataset, node: Node, profile: Series) -> Iterator[tuple[str, str]]:
    for word, is_there, extreme in (
        ("demand", node.has_demand, profile.least),
        ("inflow", node.has_inflow, profile.most),
    ):
        if is_there:
            when = moment(dataset, profile.values.index(extreme))
            yield f"Peak {word}", f"{megawatts(abs(extreme) * node.scale)} at {when}"
            total = sum(abs(value) for value in profile.values if (value < 0) == (extreme < 0))
            yield f"Annual {word}", _energy(dataset, node, total / profile.count * node.scale)


def _capacity(dataset: Dataset, edges: list[Entity], assets: list[Entity | None], noun: str) -> str:
    sizes = [capacity_of(dataset, edge) for edge in edges]
    totals = [size.total for size in sizes if size.total is not None]
    varies = any(size.existing and size.existing.least != size.existing.most for size in sizes)
    parts = [f"{'up to ' * varies}{megawatts(sum(totals))} in {counted(len(totals), noun)}"] if totals else []
    if unknown := len(sizes) - len(totals):
        parts.append(f"{counted(unknown, noun)} of unknown size")
    if any(asset and can_be_built(asset) for asset in assets):
        parts.append("more can be built")
    return "; ".join(parts) or "none"


def balance_facts(dataset: Dataset, balance: Entity) -> list[tuple[str, str]]:
    node = read_node(dataset, balance)
    ports = [port for port in dataset.users(balance, "sink") if port.is_a("Port")]
    links = list(dict.fromkeys(dataset.users(balance, "node_A", "node_B")))
    return [
        *(_flows(dataset, node, node.profile) if node.profile else ()),
        ("Plant capacity", _capacity(dataset, ports, [dataset.target(port, "source") for port in ports], "plant")),
        ("Link capacity", _capacity(dataset, links, [*links], "link")),
    ]
