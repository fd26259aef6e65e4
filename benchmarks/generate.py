"""Seeded datasets of any size, shaped like a real study."""

from __future__ import annotations

import math
import random
from collections.abc import Iterator
from datetime import datetime, timedelta

LAYOUTS = ("inline", "wrapped", "block")
TENFOLD = {
    "steps (8,784 to 87,840)": ({}, {"steps": 87_840}),
    "entities (2,000 to 20,000)": ({"steps": 24, "entities": 2000}, {"steps": 24, "entities": 20_000}),
}
"""Pairs of arguments for `study`, the second ten times the first."""
_ENTITIES_PER_NODE = 9
_PER_LINE = 10


def _list(key: str, items: list[str], layout: str, margin: str) -> str:
    if layout == "block":
        return f"{margin}{key}:\n" + "".join(f"{margin}- {item}\n" for item in items)
    width = _PER_LINE if layout == "wrapped" else len(items)
    rows = (", ".join(items[start : start + width]) for start in range(0, len(items), width))
    return f"{margin}{key}: [" + f",\n{margin}  ".join(rows) + "]\n"


def _series(chance: random.Random, steps: int, scale: float, digits: int) -> list[str]:
    phase = chance.random() * math.tau
    shape = (0.5 + 0.3 * math.sin(step * math.tau / 24 + phase) + 0.2 * chance.random() for step in range(steps))
    return [str(round(scale * share, digits)) for share in shape]


def _sections(steps: int, nodes: int, series: int, layout: str, mistakes: int) -> Iterator[str]:
    chance, first = random.Random(1), datetime(2030, 1, 1)
    buses = [f"bus_{index}" for index in range(nodes)]
    units = [f"plant_{index}" for index in range(2 * nodes)]
    unspoilt = iter(range(mistakes))

    def mention(name: str) -> str:
        return name if next(unspoilt, None) is None else name[1] + name[0] + name[2:]

    yield "id: 1\n"
    yield _list("timeline", [f"'{(first + timedelta(hours=n)).isoformat()}Z'" for n in range(steps)], layout, "")
    yield "currency: EUR\nreference_year: '2025'\nbalance:\n"
    demands = min(nodes, series * 2 // 5)
    for index, bus in enumerate(buses):
        yield f"- name: {bus}\n  penalty_upward: 10000\n"
        if index < demands:
            yield _list("flow_profile", _series(chance, steps, -200, 2), layout, "  ")
    yield "commodity:\n- name: gas\n  commodity_type: fuel\n  price_per_unit: 30\nunit:\n"
    for index, unit in enumerate(units):
        rate = 100 if index < nodes else 45
        yield f"- name: {unit}\n  conversion_method: constant_efficiency\n  efficiency: {rate}\n  units_existing: 1\n"
    yield "node_to_unit:\n"
    for unit in units[nodes:]:
        yield f"- name: gas.{unit}\n  source: gas\n  sink: {mention(unit)}\n"
    yield "unit_to_node:\n"
    for index, unit in enumerate(units):
        bus = buses[index % nodes]
        yield f"- name: {unit}.{bus}\n  source: {mention(unit)}\n  sink: {mention(bus)}\n  capacity: 100\n"
        if index < series - demands:
            yield _list("profile_limit_upper", _series(chance, steps, 1, 3), layout, "  ")
    yield "link:\n"
    for index in range(2 * nodes):
        ends = buses[index % nodes], buses[(index + 1 + index // nodes) % nodes]
        yield f"- name: line_{index}\n  node_A: {ends[0]}\n  node_B: {ends[1]}\n  capacity: 500\n  links_existing: 1\n"
    yield "group:\n- name: grid\n  group_type: power_grid\ngroup_entity:\n"
    for bus in buses:
        yield f"- name: grid.{bus}\n  group: grid\n  entity: {bus}\n"


def study(steps: int = 8784, entities: int = 657, series: int = 131, layout: str = "inline", mistakes: int = 0) -> str:
    """By default the size of a usual study. It is valid but for `mistakes` misspelt references."""
    return "".join(_sections(steps, entities // _ENTITIES_PER_NODE, series, layout, mistakes))
