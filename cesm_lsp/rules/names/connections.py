"""How ports, links, groups and solves fit together."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.groups import GROUP_MEMBERS, member_class
from cesm_lsp.dataset.queries import query
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.connecting import FEW_CHOICES, clear_names
from cesm_lsp.edit.deleting import delete_entity, delete_entry, delete_field
from cesm_lsp.edit.fix import either
from cesm_lsp.edit.naming import rename_to
from cesm_lsp.edit.structure import rewrite_scalar
from cesm_lsp.rules.base import Finding, Fix, Rule, Severity
from cesm_lsp.text.wording import clipped, quoted, with_article

_PLANT = "balance:\n  - name: west\nunit:\n  - name: ocgt\nunit_to_node:\n"
_ENDS = "    source: ocgt\n    sink: west\n"
PORT_NAME = Rule(
    "port-name",
    Severity.WARNING,
    what="A port is not named `source.sink`, or it has a series and a dot inside the name of either end.",
    why="The CESM importer finds a port's ends by splitting its name at dots. It files the port's series under the "
    "wrong unit, or fails.",
    cure="Name the port after its ends, and keep dots out of the names of nodes and units.",
    example=_PLANT + "  - name: «old_plant.west→ocgt.west»\n" + _ENDS,
    fix="Renames the port, or the end, and what refers to it.",
)
DUPLICATE_ENTRY = Rule(
    "duplicate-entry",
    Severity.WARNING,
    what="Two ports have the same ends, an entity is in a group twice, or a list of periods or constraints has a name "
    "twice.",
    why="The second is counted twice or overwrites the first. It is usually a copy that was not edited.",
    cure="Correct or delete the second. Parallel links are fine.",
    example="period:\n  - name: y2030\n  - name: y2040\nsolve_pattern:\n  - name: invest\n"
    "    periods_realise_investments: [y2030, «y2030→y2040»]\n",
    fix="Deletes the second.",
)
SELF_LINK = Rule(
    "self-link",
    Severity.WARNING,
    what="`node_A` and `node_B` are the same node.",
    why="The link carries nothing anywhere, and the connection that was meant is missing.",
    cure="Name the other end.",
    example="balance:\n  - name: west\n  - name: east\n"
    "link:\n  - name: tie\n    node_A: west\n    node_B: «west→east»\n",
    fix="Offers other nodes, or deletes the link.",
)
GROUP_MEMBER_KIND = Rule(
    "group-member-kind",
    Severity.WARNING,
    what="A `power_grid` holds something other than a balance, or a `node` or `link` group without "
    "`invest_max_total` holds another kind of entity.",
    why="The group's constraints do not apply to that member.",
    cure="Name a member of the right kind, or change the `group_type`.",
    example="balance:\n  - name: west\nunit:\n  - name: ocgt\ngroup:\n  - name: grid\n    group_type: power_grid\n"
    "group_entity:\n  - name: grid.west\n    group: grid\n    entity: «ocgt→west»\n",
    fix="Gives the group a type that fits all its members, or deletes the membership.",
)
SOLVE_CYCLE = Rule(
    "solve-cycle",
    Severity.ERROR,
    what="A solve contains itself, directly or through others.",
    why="It would never end.",
    cure="Remove `contains_solve_pattern` from the innermost solve.",
    example="solve_pattern:\n  - name: year\n    contains_solve_pattern: day\n  - name: day\n"
    "«    contains_solve_pattern: year\n→»",
    fix="Deletes the field.",
)


def _other_end(link: Entity, end: Value, dataset: Dataset) -> Iterator[Fix]:
    """Those that the link's name speaks of come first."""
    named = (name for name in re.split(r"[._-]", link.name) if len(dataset.named(name, end.targets)) == 1)
    others = (name for name in chain(named, clear_names(dataset, end.targets, "Node")) if name != end.text)
    for name in dict.fromkeys(islice(others, FEW_CHOICES)) if end.site not in dataset.document.aliased else ():
        yield Fix(f"Set {end.field.name} to {clipped(name)}", [rewrite_scalar(dataset.document, end.site, name)])


def _retype_group(entry: Entity, dataset: Dataset) -> Iterator[Fix]:
    """To a type that fits all its members."""
    group = dataset.target(entry, "group")
    if group and (value := group.record.get("group_type")) and value.site not in dataset.document.aliased:
        members = [dataset.target(each, "entity") for each in dataset.users(group, "group")]
        for kind, class_name in GROUP_MEMBERS.items():
            if all(member.is_a(class_name) for member in members if member):
                edit = rewrite_scalar(dataset.document, value.site, kind)
                yield Fix(f"Set the group_type of {quoted(group.name)} to {kind}", [edit])


def _port_name(dataset: Dataset, port: Entity, source: str, sink: str) -> Iterator[Finding]:
    expected = f"{source}.{sink}"
    if port.name != expected:
        message = (
            f"This port goes from {quoted(source)} to {quoted(sink)}, but the CESM importer reads a port's ends "
            f"from its name. Name it {quoted(expected)}, or correct source and sink."
        )
        yield PORT_NAME.at(port.spot, message, partial(rename_to, port, expected))
    elif expected.count(".") > 1 and any(value.is_series for value in port.timed):
        side, name = ("source", source) if "." in source else ("sink", sink)
        end, dotless = dataset.target(port, side), name.replace(".", "_")
        message = (
            f"The CESM importer fails on a port with a series when one of its ends has a dot in its name. "
            f"Rename {quoted(name)} to {quoted(dotless)}."
        )
        yield PORT_NAME.at(port.spot, message, partial(rename_to, end, dotless) if end else None)


def _is_irregular(entity: Entity) -> bool:
    """A link with equal ends, or a port or member that is not simply named after its ends."""
    if len(entity.ends) != 2:
        return False
    if entity.is_a("Link"):
        return entity.ends[0] == entity.ends[1]
    return entity.name.count(".") != 1 or entity.name != entity.conventional_name


@PORT_NAME.whole
def check_pairs(dataset: Dataset) -> Iterator[Finding]:
    """Entities that join two others. One that has a broken end or a repeated name is reported for that alone."""

    def is_broken(end: Value) -> bool:
        is_elsewhere = "partial" in dataset.verbs and not dataset.named(end.text)
        return bool(end.targets) and not dataset.resolve(end) and not is_elsewhere

    irregular = dataset.where(_is_irregular)
    twins = {twin for each in irregular for twin in dataset.named(each.conventional_name, (each.collection,))}
    if twins := twins.difference(irregular):
        irregular = sorted([*irregular, *twins], key=dataset.position)
    seen: dict[tuple[str, str, str], Entity] = {}
    for entity in irregular:
        record = entity.record
        first, second = map(record.get, record.cls.name_parts)
        if not first or not second or is_broken(first) or is_broken(second) or dataset.is_damaged(entity.spot):
            continue
        ends = first.text, second.text
        if entity.is_a("Link"):
            if ends[0] == ends[1]:
                message = f"This link joins {quoted(ends[0])} to itself. Name another node."
                fixer = either(partial(_other_end, entity, second), partial(delete_entity, entity))
                yield SELF_LINK.at(second.site, message, fixer)
            continue
        if not dataset.owns_name(entity):
            continue
        is_port = entity.is_a("Port")
        earlier = seen.setdefault((entity.collection, *ends), entity)
        if earlier is not entity and (is_port or entity.is_a("Group_entity")):
            message = f"{quoted(ends[1])} is already in the group {quoted(ends[0])}. Correct or delete this entry."
            if is_port:
                message = (
                    f"Another port already goes from {quoted(ends[0])} to {quoted(ends[1])}. Correct or delete one."
                )
            related = [(earlier.spot, "The first one is here.")]
            yield DUPLICATE_ENTRY.at(entity.spot, message, partial(delete_entity, entity), related)
        elif is_port:
            yield from _port_name(dataset, entity, *ends)


@DUPLICATE_ENTRY.each()
def check_repeats(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    for value in entity.values:
        if value.items and dataset.model.collections_for(value.field) in (("period",), ("constraint",)):
            first = {item.text: item for item in reversed(value.items)}
            for item in value.items:
                if item.targets and first[item.text] is not item:
                    message = f"{quoted(item.text)} is already in this list. Correct or delete it."
                    fixer = partial(delete_entry, entity, item, f"Delete this {quoted(item.text)}")
                    yield DUPLICATE_ENTRY.at(item.site, message, fixer, [(first[item.text].site, "It is first here.")])


@query
def _group_kind(dataset: Dataset, name: str) -> tuple[str, str]:
    """Its type and the class of its members: all that a member's check needs, so no other edit runs thousands."""
    groups = dataset.named(name, dataset.model.targets["Group"])
    return (groups[0].record.text("group_type"), member_class(groups[0])) if len(groups) == 1 else ("", "")


@GROUP_MEMBER_KIND.each("Group_entity")
def check_member(dataset: Dataset, entry: Entity) -> Iterator[Finding]:
    group = entry.record.text("group")
    kind, wanted = _group_kind(dataset, group)
    member = dataset.target(entry, "entity") if wanted else None
    if member and not member.is_a(wanted):
        message = (
            f"{quoted(member.name)} is {with_article(member.label)}, but the {kind} group {quoted(group)} "
            f"holds only {dataset.model.classes[wanted].label}s. Name one of those, or change its group_type."
        )
        fixer = either(partial(_retype_group, entry), partial(delete_entity, entry))
        yield GROUP_MEMBER_KIND.at(entry.record.fields["entity"].site, message, fixer)


@SOLVE_CYCLE.whole
def check_solves(dataset: Dataset) -> Iterator[Finding]:
    reached_from: dict[Entity, Entity] = {}
    for start in dataset.of_class("Solve_pattern"):
        path = []
        solve: Entity | None = start
        while solve and solve not in reached_from:
            reached_from[solve] = start
            path.append(solve)
            solve = dataset.target(solve, "contains_solve_pattern")
        if solve and reached_from[solve] is start and path:
            names = [clipped(each.name) for each in (*path[path.index(solve) :], solve)]
            route = " > ".join(names if len(names) < 8 else [*names[:3], "…", *names[-3:]])
            message = (
                f"The solve {quoted(solve.name)} contains itself ({route}) and would never end. Remove this field."
            )
            last = path[-1].record.fields["contains_solve_pattern"]
            yield SOLVE_CYCLE.at(last.site, message, partial(delete_field, path[-1].record, last.key))
