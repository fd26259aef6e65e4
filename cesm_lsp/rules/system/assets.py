"""Units, links and storages that do not exist, and limits on investment that limit nothing."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.deleting import delete_field
from cesm_lsp.edit.fix import either
from cesm_lsp.edit.samples import text_value
from cesm_lsp.rules.base import Finding, Later, Rule, Severity
from cesm_lsp.rules.parameters.methods import UNUSED_PARAMETER
from cesm_lsp.rules.system.reporting import called, each_of, few, setting
from cesm_lsp.system.figures import can_be_built, is_intact, mentions, number_in
from cesm_lsp.system.reading import COUNTS
from cesm_lsp.text.amounts import megawatts
from cesm_lsp.text.wording import quoted, sentence_case

IDLE_ASSET = Rule(
    "idle-asset",
    Severity.WARNING,
    what="A connected unit, link or storage has no count and cannot be built.",
    why="FlexTool and GridDB both take a missing count as 0, so the study runs without it.",
    cure="Give `units_existing`, `links_existing` or `storages_existing`, or set `investment_method` to `no_limits`. "
    "A written 0 says that it is left out on purpose.",
    example="balance:\n  - name: west\n  - name: east\n"
    "link:\n  - name: tie\n    node_A: west\n    node_B: east\n    capacity: 500\n«→    links_existing: 1\n»",
    fix="Adds a count of 1, or lets it be built.",
    is_absence=True,
)


def _carriers(dataset: Dataset, asset: Entity) -> list[Entity]:
    """The ports and links by which it is connected. A link is its own, once it has two ends."""
    if not asset.is_a("Link"):
        return dataset.users(asset, "source", "sink", "node_A", "node_B")
    has_ends = "partial" in dataset.verbs or all(dataset.target(asset, side) for side in ("node_A", "node_B"))
    return [asset] if has_ends and len(set(asset.ends)) == 2 and dataset.owns_name(asset) else []


def _idle(dataset: Dataset, later: Later, class_name: str) -> Iterator[Finding]:
    count = COUNTS[class_name]
    for asset in each_of(dataset, later, class_name):
        if mentions(asset, count) or can_be_built(asset) or not is_intact(asset):
            continue
        carriers = _carriers(dataset, asset)
        ports = [each for each in carriers if each.is_a("Port")]
        if not carriers or any(mentions(port, count, "investment_method") for port in ports):
            continue
        sizes = (number_in(each.record.get("capacity")) for each in carriers if class_name != "Storage")
        size = max(filter(None, sizes), default=0)
        message = (
            f"{sentence_case(called(asset))} has no {count} and cannot be built, so the study runs without "
            f"{f'its {megawatts(size)}' if size else 'it'}. Say how many exist, or set investment_method to no_limits."
        )
        building = partial(setting, asset, "investment_method", text_value(dataset, "no_limits"))
        yield IDLE_ASSET.at(asset.spot, message, either(partial(setting, asset, count, "1"), building))


@IDLE_ASSET.later
def check_counts(dataset: Dataset, later: Later) -> Iterator[Finding]:
    for class_name in COUNTS:
        yield from few(dataset, _idle(dataset, later, class_name), class_name.lower())


def _assets_of(dataset: Dataset, member: Entity) -> Iterator[Entity | None]:
    """What a group's limit may cover through one member: for a node, also all that is attached to it."""
    attached = dataset.users(member, "source", "sink", "node_A", "node_B") if member.is_a("Node") else []
    for each in (member, *attached):
        yield dataset.target(each, "source" if each.is_a("Unit_to_node") else "sink") if each.is_a("Port") else each


def _may_be_built(dataset: Dataset, entry: Entity) -> bool:
    reference = entry.record.get("entity")
    members = dataset.meant(entry, reference) if reference else []
    assets = (asset for member in members for asset in _assets_of(dataset, member))
    return not members or any(
        each is None or each.is_a("Group") or can_be_built(each) or not is_intact(each) for each in assets
    )


def _idle_limits(dataset: Dataset, later: Later) -> Iterator[Finding]:
    for group in each_of(dataset, later, "Group"):
        limit = group.record.get("invest_max_total")
        entries = dataset.users(group, "group") if limit and not dataset.doubts.may_be_sought(group) else []
        if limit and entries and not any(_may_be_built(dataset, entry) for entry in entries):
            message = (
                f"invest_max_total has no effect, because nothing in the group {quoted(group.name)} can be built. "
                "Delete it, or set a member's investment_method to no_limits."
            )
            yield UNUSED_PARAMETER.at(limit.key, message, partial(delete_field, group.record, limit.key))


@UNUSED_PARAMETER.later
def check_investment_limits(dataset: Dataset, later: Later) -> Iterator[Finding]:
    if "partial" not in dataset.verbs:
        yield from few(dataset, _idle_limits(dataset, later), "group")
