"""Entities that nothing refers to."""

from __future__ import annotations

from collections.abc import Iterator

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity
from cesm_lsp.rules.base import Finding, Rule, Severity
from cesm_lsp.text.wording import quoted

UNUSED_ENTITY = Rule(
    "unused-entity",
    Severity.HINT,
    what="Nothing connects to or uses a node, unit, group, period, constraint or solve.",
    why="It has no effect on the rest of the system. Often the port or the list entry that should name it is missing.",
    cure="Connect it, or delete it.",
    example="balance:\n  - name: west\n  - name: east\n«  - name: north\n→»"
    "link:\n  - name: tie\n    node_A: west\n    node_B: east\n",
)
_UNUSED = {
    "Node": "No port or link connects to the {}. Connect it, or delete it.",
    "Unit": "The {} has no ports. Add one under unit_to_node or node_to_unit, or delete it.",
    "Group": "The {} has no members. Add some under group_entity, or delete it.",
    "Period": "No solve or value uses the {}. Add it to a solve's periods, or delete it.",
    "Constraint": "No port takes part in the {}. Name it in a constraint_flow_coefficient, or delete it.",
    "Solve_pattern": "The {} never runs. Add it to the system's solve_order, or delete it.",
}


@UNUSED_ENTITY.each(*_UNUSED)
def check_unused(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    if dataset.is_used(entity) or entity.broken or not entity.record.mapping or "partial" in dataset.verbs:
        return
    if dataset.owns_name(entity) and not dataset.doubts.may_be_sought(entity):
        text = next(text for class_name, text in _UNUSED.items() if entity.is_a(class_name))
        yield UNUSED_ENTITY.at(entity.spot, text.format(f"{entity.label} {quoted(entity.name)}"))
