"""The project's own data, for tests."""

from pathlib import Path

from cesm_lsp.dataset.loader import load
from cesm_lsp.schema.builtin import builtin_model

ROOT = Path(__file__).parents[2]
EXAMPLE = ROOT / "examples" / "island.cesm.yaml"
MISTAKES = ROOT / "examples" / "island-mistakes.cesm.yaml"

HEAD = """\
id: 1
timeline: ["2030-01-01T00:00:00Z", "2030-01-01T01:00:00Z", "2030-01-01T02:00:00Z"]
currency: EUR
reference_year: "2025"
"""

SMALL = (
    HEAD
    + """\
balance:
  - name: west
    flow_profile: [-80, -95, -90]
  - name: east
storage:
  - name: battery
    investment_cost: 300
commodity:
  - name: gas
    commodity_type: fuel
unit:
  - name: ocgt
    conversion_method: constant_efficiency
    efficiency: 38
node_to_unit:
  - name: gas.ocgt
    source: gas
    sink: ocgt
unit_to_node:
  - name: ocgt.west
    source: ocgt
    sink: west
    capacity: 50
    investment_cost: 500
link:
  - name: west.east
    node_A: west
    node_B: east
  - name: charger
    node_A: east
    node_B: battery
period:
  - name: y2030
  - name: y2040
solve_pattern:
  - name: invest
    periods_realise_investments: [y2030, y2040]
system:
  - name: study
    solve_order: [invest]
# cesm: ignore-file[idle-asset, incomplete-entity]
"""
)
"""Gives no diagnostic at all. It leaves out the counts and the years, so that tests have fields to add."""

THIN = (
    HEAD
    + """\
balance: [{name: coast}, {name: town, flow_profile: [-8, -19, -17]}]
unit: [{name: wind, units_existing: 1}]
unit_to_node: [{name: wind.coast, source: wind, sink: coast, capacity: 50}]
link: [{name: cable, node_A: coast, node_B: town, capacity: 6, links_existing: 2}]
"""
)
"""The town is short at the last two steps, behind its cable."""

CURSOR = "‸"


def dataset_of(text):
    return load(text, builtin_model())


def at_cursor(marked):
    """The dataset and the offset of a text with a cursor mark in it."""
    assert marked.count(CURSOR) == 1
    return dataset_of(marked.replace(CURSOR, "")), marked.index(CURSOR)


def changed(old, new, text=SMALL):
    assert old in text
    return text.replace(old, new, 1)
