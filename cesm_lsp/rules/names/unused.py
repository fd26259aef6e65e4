"""Entities that nothing refers to."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.connecting import FEW_CHOICES, add_links, add_member, add_ports
from cesm_lsp.edit.deleting import delete_entity
from cesm_lsp.edit.lists import listing
from cesm_lsp.rules.base import Finding, Fix, Rule, Severity
from cesm_lsp.text.wording import quoted

UNUSED_ENTITY = Rule(
    "unused-entity",
    Severity.HINT,
    what="Nothing connects to or uses a node, unit, group, period, constraint or solve.",
    why="It has no effect on the rest of the system. Often the port or the list entry that should name it is missing.",
    cure="Connect it, or delete it.",
    example="balance:\n  - name: west\n  - name: east\n«  - name: north\n→»"
    "link:\n  - name: tie\n    node_A: west\n    node_B: east\n",
    fix="Adds the link, port, member or list entry that uses it, or deletes it.",
)
_UNUSED = {
    "Node": "No port or link connects to the {}. Connect it, or delete it.",
    "Unit": "The {} has no ports. Add one under unit_to_node or node_to_unit, or delete it.",
    "Group": "The {} has no members. Add some under group_entity, or delete it.",
    "Period": "No solve or value uses the {}. Add it to a solve's periods, or delete it.",
    "Constraint": "No port takes part in the {}. Name it in a constraint_flow_coefficient, or delete it.",
    "Solve_pattern": "The {} never runs. Add it to the system's solve_order, or delete it.",
}
_LISTS = {"Period": ("Solve_pattern", "periods_realise_operations"), "Solve_pattern": ("System", "solve_order")}
_JOINERS: dict[str, Callable[[Entity, Dataset], Iterator[Fix]]] = {
    "Node": add_links,
    "Unit": add_ports,
    "Group": add_member,
}


def _use_or_delete(entity: Entity, dataset: Dataset) -> Iterator[Fix]:
    for class_name in entity.record.cls.ancestors:
        if class_name in _JOINERS:
            yield from _JOINERS[class_name](entity, dataset)
        elif class_name in _LISTS:
            holders, field = _LISTS[class_name]
            for holder in islice(dataset.of_class(holders), FEW_CHOICES):
                yield from listing(dataset, holder, field, entity.name, f"Add it to {field} of {quoted(holder.name)}")
    yield from delete_entity(entity, dataset)


@UNUSED_ENTITY.each(*_UNUSED)
def check_unused(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    if dataset.is_used(entity) or entity.broken or not entity.record.mapping or "partial" in dataset.verbs:
        return
    if dataset.owns_name(entity) and not dataset.doubts.may_be_sought(entity):
        text = next(text for class_name, text in _UNUSED.items() if entity.is_a(class_name))
        message = text.format(f"{entity.label} {quoted(entity.name)}")
        yield UNUSED_ENTITY.at(entity.spot, message, partial(_use_or_delete, entity))
