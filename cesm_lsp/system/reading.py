"""Reads the energy system out of a dataset. What a mistake may be hiding gets the benefit of the doubt."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import TypeVar

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.mentions import Use
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.syntax.pieces import Role
from cesm_lsp.system.figures import (
    amounts_in,
    by_period,
    can_be_built,
    is_believable,
    is_intact,
    mentions,
    number_in,
    series_in,
)
from cesm_lsp.system.graphs import components
from cesm_lsp.system.once import Heartbeat, once_a_version
from cesm_lsp.system.parts import ANY_PERIOD, Link, Node, NodeKind, Port, Rating, Share, System, Unit

Part = TypeVar("Part", Node, Unit)

COUNTS = {"Unit": "units_existing", "Link": "links_existing", "Storage": "storages_existing"}
DEAREST_TRADE = 1000
"""A penalty from here up is a last resort, and one below it may be the price on a market."""
_MOST_BROKEN_REFERENCES = 200


@once_a_version
def system_of(dataset: Dataset, heartbeat: Heartbeat) -> System:
    return _Reader(dataset, heartbeat).system()


def read_node(dataset: Dataset, entity: Entity) -> Node:
    """By its own fields, without its connections."""
    if entity.is_a("Commodity"):
        return Node(entity, NodeKind.COMMODITY)
    node = Node(entity, NodeKind.STORAGE if entity.is_a("Storage") else NodeKind.BALANCE)
    node.is_priced = mentions(entity, "penalty_upward")
    if not is_intact(entity):
        node.is_in_doubt = True
    elif mentions(entity, "flow_profile", "flow_annual", "flow_scaling_method"):
        node.is_in_doubt = not _read_flow(dataset, node)
    return node


def _read_flow(dataset: Dataset, node: Node) -> bool:
    entity, record = node.entity, node.entity.record
    value, method = record.get("flow_profile"), record.text("flow_scaling_method")
    profile = series_in(dataset, value)
    if value is None or profile is None or profile.outliers:
        return False
    if not is_believable(value.measure, profile.least, profile.most):
        return False
    if method == "scale_to_annual":
        annual = number_in(record.get("flow_annual"))
        # A shape that sums to nothing cannot be scaled.
        if not annual or not abs(profile.mean) > 1e-9 * max(-profile.least, profile.most, 1e-9):
            return False
        node.annual = annual
    elif method != "use_profile_directly" and mentions(entity, "flow_scaling_method", "flow_annual"):
        return False
    node.profile = profile
    return True


def _count(asset: Entity) -> Value | None:
    return asset.record.get(next(name for kind, name in COUNTS.items() if asset.is_a(kind)))


def is_ruled_out(asset: Entity) -> bool:
    """Whether its count is a written 0, and it cannot be built."""
    return set(amounts_in(_count(asset))) == {0} and not can_be_built(asset)


def _existing(dataset: Dataset, asset: Entity) -> float | Mapping[str, float]:
    """How many of a unit, link or storage stand. Infinite where that is unknown."""
    value = _count(asset)
    number = number_in(value)
    if number is not None:
        return number
    counts = by_period(value)
    if counts and counts.keys() >= dataset.names["period"].keys():
        counts[ANY_PERIOD] = max(counts.values())
    return counts or math.inf


def _rating(dataset: Dataset, holder: Entity, asset: Entity) -> Rating:
    """`holder` has the capacity and `asset` the count: a port and its unit, or a link in both parts."""
    size = number_in(holder.record.get("capacity"))
    if size is None or can_be_built(asset) or not is_intact(holder) or not is_intact(asset):
        return Rating()
    shares = []
    limits = [(holder, "availability"), (holder, "profile_limit_upper")] + [(asset, "availability")] * (
        asset is not holder
    )
    for entity, name in limits:
        if value := entity.record.get(name):
            whole = 100 if value.measure.percentage else 1
            if series := series_in(dataset, value):
                shares.append(Share(series, value.measure))
                size /= whole
            elif (number := number_in(value)) is not None:
                size *= number / whole
    return Rating(size, _existing(dataset, asset), tuple(shares))


def _mark_markets(network: list[Node]) -> None:
    """A node without demand sells, if buying there is much cheaper than leaving any demand around it unserved."""
    prices = {node: amounts_in(node.entity.record.get("penalty_upward")) for node in network if node.is_priced}
    lost_load = [price for node in prices if node.has_demand for price in prices[node]]
    # In a currency of small units, a price may be above any fixed bound.
    dearest = min(min(lost_load) / 2, max(min(lost_load) / 20, DEAREST_TRADE)) if lost_load else DEAREST_TRADE
    for node, amounts in prices.items():
        node.sells = not node.has_demand and min(amounts, default=0) < dearest


class _Reader:
    def __init__(self, dataset: Dataset, heartbeat: Heartbeat) -> None:
        self._dataset = dataset
        self._heartbeat = heartbeat
        self._system = System({}, {})

    def system(self) -> System:
        dataset, system = self._dataset, self._system
        system.nodes = {entity: read_node(dataset, entity) for entity in self._each("Node")}
        system.units = {entity: Unit(entity, not is_intact(entity)) for entity in self._each("Unit")}
        for entity in (*system.nodes, *system.units):
            first = dataset.names[entity.collection].get(entity.name, entity)
            if first is not entity or not entity.name or dataset.doubts.may_be_sought(entity):
                self._doubt(entity, first)
        if self._is_incomplete():
            system.may_hide_supply = system.may_hide_outlet = system.may_hide_input = True
        for entity in self._each("Port"):
            self._port(entity)
        for entity in self._each("Link"):
            self._link(entity)
        commodities = {node for node in system.nodes.values() if node.kind is NodeKind.COMMODITY}
        joinable = [node for node in system.nodes.values() if node not in commodities]
        system.networks = list(
            components(joinable, lambda node: [each for each in node.neighbours if each not in commodities])
        )
        for network in system.networks:
            _mark_markets(network)
        return system

    def _each(self, class_name: str) -> Iterator[Entity]:
        for entity in self._dataset.of_class(class_name):
            self._heartbeat()
            yield entity

    def _is_incomplete(self) -> bool:
        """Whether whole entities may be elsewhere, or lost to a syntax error."""
        dataset, document = self._dataset, self._dataset.document
        dangling = sum(not dataset.resolve(use.reference) for use in dataset.unsettled)
        if "partial" in dataset.verbs or dangling > _MOST_BROKEN_REFERENCES:
            return True
        pieces = document.pieces if document.problems else []
        confined = {piece.tree.problem for piece in pieces if piece.role is Role.ITEM}
        return any(problem not in confined for problem in document.problems)

    def _doubt(self, *entities: Entity) -> None:
        for entity in entities:
            if part := self._system.nodes.get(entity) or self._system.units.get(entity):
                part.is_in_doubt = True

    def _end(self, entity: Entity, side: str, parts: dict[Entity, Part]) -> tuple[Part | None, bool]:
        """What a port or link joins on one side; and whether there is no telling what it was meant to."""
        dataset = self._dataset
        reference = entity.record.get(side)
        found = dataset.resolve(reference)
        halves = entity.name.split(".") if entity.is_a("Port") else []
        in_name = halves[side == "sink"] if len(halves) == 2 else ""
        if reference and len(found) == 1:
            if in_name and in_name != reference.text and (named := dataset.named(in_name, reference.targets)):
                self._doubt(*found, *named)
            return parts.get(found[0]), False
        if self._system.may_hide_supply and self._system.may_hide_outlet and self._system.may_hide_input:
            return None, True
        guesses = found or dataset.named(in_name)
        if reference and not guesses:
            guesses = dataset.named(reference.text) or dataset.doubts.candidates(Use(entity, reference))
        self._doubt(*guesses)
        return None, not guesses

    def _port(self, entity: Entity) -> None:
        system = self._system
        is_output = entity.is_a("Unit_to_node")
        unit, is_unit_lost = self._end(entity, "source" if is_output else "sink", system.units)
        node, is_node_lost = self._end(entity, "sink" if is_output else "source", system.nodes)
        system.may_hide_supply |= is_node_lost and is_output
        system.may_hide_outlet |= is_node_lost and not is_output
        system.may_hide_input |= is_unit_lost and not is_output
        if unit is None or node is None:
            self._doubt(*(part.entity for part in (unit, node) if part))
        elif is_output:
            rating = Rating() if unit.is_in_doubt else _rating(self._dataset, entity, unit.entity)
            unit.outputs.append(port := Port(entity, unit, node, rating))
            node.producers.append(port)
        else:
            unit.inputs.append(port := Port(entity, unit, node, Rating()))
            node.consumers.append(port)

    def _link(self, entity: Entity) -> None:
        system = self._system
        first, is_first_lost = self._end(entity, "node_A", system.nodes)
        second, is_second_lost = self._end(entity, "node_B", system.nodes)
        if is_first_lost or is_second_lost or (first and first is second):
            system.may_hide_supply = system.may_hide_outlet = True
        if first is None or second is None or first is second:
            self._doubt(*(node.entity for node in (first, second) if node))
            return
        system.links.append(link := Link(entity, (first, second), _rating(self._dataset, entity, entity)))
        first.links.append(link)
        second.links.append(link)
