"""What a group may hold."""

from cesm_lsp.dataset.values import Entity

GROUP_MEMBERS = {"power_grid": "Balance", "node": "Node", "link": "Link"}
"""The class of entity that each type of group is for."""


def member_class(group: Entity) -> str:
    """The class that all of a group's members must be of, or nothing. A limit on investment may cover any."""
    kind = group.record.text("group_type")
    may_limit_investment = group.record.attempts("invest_max_total") or group.broken
    return "" if may_limit_investment and kind != "power_grid" else GROUP_MEMBERS.get(kind, "")
