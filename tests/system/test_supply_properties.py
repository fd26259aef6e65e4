"""Holds the supply check to a linear program."""

import json

import pytest

from cesm_lsp.system.reading import system_of
from cesm_lsp.system.shortfall import TOLERATED
from cesm_lsp.system.supply import check_supply
from tests.support.datasets import dataset_of
from tests.system.dispatch import flow, least_unserved, solved_steps
from tests.system.random_systems import random_system

SEEDS = range(200)
SLACK = 1e-5


def shortfalls(data):
    supply = check_supply(dataset_of(json.dumps(data)))
    assert supply.unchecked == []
    return supply.shortfalls


def assert_proven(data, found):
    """Even a dispatch that serves only these nodes, and only then, leaves them as short as is claimed."""
    names, worst = {node.name for node in found.nodes}, found.steps[found.worst]
    assert found.period in data["solve_pattern"][0]["periods_realise_operations"]
    assert list(found.steps) == solved_steps(data)
    lack = least_unserved(data, found.period, lambda name, step: name in names and step == worst)
    assert lack + SLACK >= found.deficit > 0


def test_nothing_that_is_reported_is_feasible():
    reported = 0
    for seed in SEEDS:
        data = random_system(seed)
        for found in shortfalls(data):
            assert_proven(data, found)
            reported += 1
    assert 25 <= reported < len(SEEDS) * 4 / 5


def test_on_lossless_systems_nothing_is_missed():
    pockets = feasible = 0
    for seed in SEEDS:
        data = random_system(seed, is_lossless=True)
        found = shortfalls(data)
        periods = data["solve_pattern"][0]["periods_realise_operations"]
        assert len(found) == any(least_unserved(data, period) > SLACK for period in periods), seed
        pockets += any(1 < len(each.nodes) < len(data["balance"]) for each in found)
        feasible += not found
    assert pockets >= 5 and feasible >= len(SEEDS) / 5


@pytest.mark.parametrize("is_lossless", [False, True])
def test_priced_nodes_are_reported_only_when_they_must_lack_over_a_twentieth(is_lossless):
    reported = 0
    for seed in SEEDS[:120]:
        data = random_system(seed, is_lossless, is_priced=True)
        found = shortfalls(data)
        for each in found:
            names = {node.name for node in each.nodes}
            nodes = [node for node in data["balance"] if node["name"] in names]
            energy = sum(max(-flow(node, step), 0) for node in nodes for step in solved_steps(data))
            assert least_unserved(data, each.period, lambda name, _, among=names: name in among) > TOLERATED * energy
        reported += len(found)
    assert reported >= 10


def test_the_base_load_leaves_just_its_share_of_the_energy_above_it():
    for seed in SEEDS[:40]:
        data = random_system(seed)
        for node in (each for each in system_of(dataset_of(json.dumps(data))).nodes.values() if each.has_demand):
            demands = [max(-each, 0) for each in node.profile.values]
            level = node.profile.base_load(range(len(demands)), TOLERATED)
            assert sum(max(each - level, 0) for each in demands) == pytest.approx(TOLERATED * sum(demands))
