"""Seeded random systems, as data and as text in every style."""

import json
import re

import yaml

from tests.support.datasets import HEAD

AWKWARD = ["NO", "2030", "a, b", "it's", "ö😀", "x: y", "#1", "bus_1"]


def random_system(chance):
    names = iter(chance.sample([*AWKWARD, *(f"e{letter}" for letter in "abcdefghijklmnopqrstuvw")], 25))
    shared = [[-chance.randint(1, 99) for _ in range(9)] for _ in range(2)]

    def some(count):
        return [next(names) for _ in range(chance.randint(*count))]

    def pick(items):
        return chance.sample(items, chance.randint(1, len(items)))

    def amount(key="period"):
        chosen = chance.choice([lists[key], pick(lists[key])])
        values = chance.choice([costs[len(chosen)], [chance.randint(1, 99) for _ in chosen]])
        return {key: chosen, "value": values} if key != "period" or chance.random() < 0.7 else 7

    def entity(name, **fields):
        pairs = [("name", name), *((key, each) for key, each in fields.items() if key in ENDS or chance.random() < 0.7)]
        return dict(chance.sample(pairs, len(pairs)) if chance.random() < 0.3 else pairs)

    lists = {"period": some((1, 3)), "constraint": some((1, 2))}
    costs = {count: list(range(1, count + 1)) for count in (1, 2, 3)}
    nodes, units, solves, common = some((2, 4)), some((1, 3)), some((1, 2)), amount()
    ends = [(unit, node) for unit in units for node in nodes]
    data = {
        "balance": [entity(each, flow_profile=chance.choice(shared), penalty_upward=common) for each in nodes],
        "unit": [entity(each, efficiency=40, description="Two\nlines", units_existing=amount()) for each in units],
        "node_to_unit": [entity(f"{node}.{unit}", source=node, sink=unit) for unit, node in pick(ends)[:2]],
        "unit_to_node": [
            entity(f"{unit}.{node}", source=unit, sink=node, constraint_flow_coefficient=amount("constraint"))
            for unit, node in pick(ends)[:4]
        ],
        "link": [entity(each, node_A=nodes[0], node_B=nodes[-1], fixed_cost=amount()) for each in some((1, 2))],
        "group": [entity("g", group_type="node")],
        "period": [entity(each, years_represented=5) for each in lists["period"]],
        "constraint": [entity(each, constant=chance.choice(shared)) for each in lists["constraint"]],
        "solve_pattern": [entity(each, periods_realise_operations=pick(lists["period"])) for each in solves],
        "system": [entity("study", solve_order=solves)],
    }
    if solves[1:]:
        data["solve_pattern"][0]["contains_solve_pattern"] = solves[1]
    members = [each["name"] for key in ("balance", "unit", "unit_to_node", "link") for each in data[key]]
    data["group_entity"] = [entity(f"g.{each}", group="g", entity=each) for each in pick(members)[:4]]
    head = yaml.safe_load(HEAD) | {"timeline": [f"2030-01-01T0{hour}:00:00Z" for hour in range(9)]}
    return head | dict(chance.sample(list(data.items()), len(data)))


ENDS = ("source", "sink", "node_A", "node_B", "group", "entity", "group_type")


class _Anchoring(yaml.SafeDumper):
    """Repeats by an alias each list or per-period value that is one object."""


class _Plain(yaml.SafeDumper):
    def ignore_aliases(self, data):
        return True


class _Indenting(_Plain):
    def increase_indent(self, flow=False, indentless=False):
        return super().increase_indent(flow, False)


def _dumper(dumper, **options):
    return lambda data: yaml.dump(data, Dumper=dumper, sort_keys=False, allow_unicode=True, **options)


def _commented(data):
    """A numbered comment after each number, and a comment and a blank line above each entity."""
    numbers = iter(range(10_000))
    text = _dumper(_Indenting, default_flow_style=False)(data)
    text = re.sub(r"(?m)(?<=: )\d+$", lambda found: f"{found[0]}  # on {next(numbers)}", text)
    return re.sub(r"(?m)^(?=  - \w+: )", lambda _: f"\n  # above {next(numbers)}\n", text)


def _named_by_alias(data):
    """Each plain name is an anchor where it first stands, and an alias after that."""
    seen = set()

    def mark(found):
        is_new = found[0] not in seen
        seen.add(found[0])
        return f"&{found[0]} {found[0]}" if is_new else f"*{found[0]}"

    return re.sub(r"(?m)(?<=[:-] )e[a-w]$", mark, _dumper(_Plain)(data))


EXACT = {
    "flush": _dumper(_Plain),
    "indented": _dumper(_Indenting),
    "json": lambda data: json.dumps(data, indent=2, ensure_ascii=False),
    "json on one line": lambda data: json.dumps(data, ensure_ascii=False),
}
"""The styles in which the text follows from the data alone."""
STYLES = EXACT | {
    "crlf": lambda data: "\ufeff" + _commented(data).replace("\n", "\r\n").rstrip(),
    "comments": _commented,
    "wide": _dumper(_Indenting, indent=4, default_flow_style=None, width=30),
    "flow": _dumper(_Plain, default_flow_style=True, width=60),
    "anchors": _dumper(_Anchoring),
    "anchors in flow": _dumper(_Anchoring, default_flow_style=True),
    "anchors on wrapped lists": _dumper(_Anchoring, default_flow_style=None, width=30),
    "names by alias": _named_by_alias,
}
