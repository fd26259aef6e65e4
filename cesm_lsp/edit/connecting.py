"""Adds the ports, links and memberships that join one entity to another."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.fix import Fix, Prompt, Sequel
from cesm_lsp.edit.naming import free_name
from cesm_lsp.edit.samples import text_value
from cesm_lsp.edit.structure import Fields, append_entity, is_json
from cesm_lsp.text.wording import quoted

FEW_CHOICES = 3
ANY_NODE = "a node of your choice"
_SEARCHED = 50


class Direction(NamedTuple):
    label: str
    collection: str
    node_end: str
    preposition: str
    nodes: tuple[str, ...]
    """The collections to offer, likeliest first."""


INPUT = Direction("input", "node_to_unit", "source", "from", ("commodity", "storage", "balance"))
OUTPUT = Direction("output", "unit_to_node", "sink", "to", ("balance", "storage", "commodity"))


class Joint(NamedTuple):
    """A new port, link or membership. An end that is empty is left to the user."""

    collection: str
    name: str
    fields: Fields
    sequel: Sequel | None


def joint(dataset: Dataset, collection: str, ends: dict[str, str]) -> Joint:
    parts = dataset.model.collections[collection].name_parts
    name = ".".join(ends[part] for part in parts)
    if name in dataset.names[collection]:
        name = free_name(dataset, collection, name)
    blank = '""' * is_json(dataset.root.record.mapping)
    fields = [(part, text_value(dataset, ends[part]) if ends[part] else blank) for part in parts]
    sequel = next((Sequel(collection, name, part, Prompt.SUGGEST) for part in parts if not ends[part]), None)
    return Joint(collection, name, [("name", text_value(dataset, name)), *fields], sequel)


def _adding(dataset: Dataset, title: str, new: Joint) -> Iterator[Fix]:
    if edit := append_entity(dataset, new.collection, new.fields):
        yield Fix(title, [edit], sequel=new.sequel)


def clear_names(dataset: Dataset, collections: Iterable[str], class_name: str) -> Iterator[str]:
    """The names in some collections that can mean only one entity of a class."""
    rivals = dataset.model.targets[class_name]
    names = (name for each in collections for name in dataset.names[each])
    return (name for name in names if len(dataset.named(name, rivals)) == 1)


def _choices(names: Iterable[str]) -> list[str]:
    """The first few, and an empty one unless they are all."""
    first = list(islice(names, FEW_CHOICES + 1))
    return first[:FEW_CHOICES] + [""] * (not 0 < len(first) <= FEW_CHOICES)


def new_ports(dataset: Dataset, unit: Entity, direction: Direction) -> Iterator[tuple[str, Joint]]:
    """Each with words for its other end."""
    ports = (port for port in dataset.ports(unit) if port.collection == direction.collection)
    taken = {port.record.text(direction.node_end) for port in ports}
    for node in _choices(name for name in clear_names(dataset, direction.nodes, "Node") if name not in taken):
        ends = {"source": unit.name, "sink": unit.name, direction.node_end: node}
        yield (
            f"{direction.preposition} {quoted(node) if node else ANY_NODE}",
            joint(dataset, direction.collection, ends),
        )


def add_ports(unit: Entity, dataset: Dataset) -> Iterator[Fix]:
    for direction in (INPUT, OUTPUT) if unit.name else ():
        for words, port in new_ports(dataset, unit, direction):
            yield from _adding(dataset, f"Add an {direction.label} port {words}", port)


def is_connected(dataset: Dataset, node: Entity) -> bool:
    mentions = dataset.mentions(node.name)
    return any(user.is_a("Port") or user.is_a("Link") for user, each in mentions if node.collection in each.targets)


def add_links(node: Entity, dataset: Dataset, useless: Iterable[str] = ()) -> Iterator[Fix]:
    """The new link exists once, and its capacity is left blank, with the cursor on it."""
    if dataset.named(node.name, dataset.model.targets["Node"]) != [node]:
        return
    linked = {end for link in dataset.users(node, "node_A", "node_B") for end in link.ends} | {node.name, *useless}
    others = islice((name for name in clear_names(dataset, OUTPUT.nodes, "Node") if name not in linked), _SEARCHED)
    likeliest = sorted(others, key=lambda name: not (name in dataset.names["balance"] and dataset.mentions(name)))
    for other in _choices(likeliest):
        link = joint(dataset, "link", {"node_A": node.name, "node_B": other})
        fields = [*link.fields, ("capacity", "null" * is_json(dataset.root.record.mapping)), ("links_existing", "1")]
        title = f"Connect {quoted(node.name)} to {quoted(other) if other else ANY_NODE} with a link"
        sequel = link.sequel or Sequel("link", link.name, "capacity")
        yield from _adding(dataset, title, link._replace(fields=fields, sequel=sequel))


def add_member(group: Entity, dataset: Dataset) -> Iterator[Fix]:
    member = joint(dataset, "group_entity", {"group": group.name, "entity": ""})
    return _adding(dataset, "Add a member of your choice", member)
