"""A dispatch of a dataset's plain data as a linear program. It shares no code with the supply check."""

from collections import defaultdict

import highspy

UNLIMITED = highspy.kHighsInf


def solved_steps(data):
    windows = data["solve_pattern"][0].get("start_time_durations")
    if windows is None:
        return list(range(len(data["timeline"])))
    spans = ((data["timeline"].index(each["start_time"]), int(each["duration"][2:-1])) for each in windows)
    return [step for start, hours in spans for step in range(start, start + hours)]


def flow(node, step):
    profile = node.get("flow_profile")
    if profile and "flow_annual" in node:
        return profile[step] * node["flow_annual"] / 8760 / abs(sum(profile) / len(profile))
    return profile[step] if profile else 0


def _at(value, step):
    return value[step] if isinstance(value, list) else value


def _limit(holder, asset, count, period, step):
    if "capacity" not in holder or "investment_method" in asset:
        return UNLIMITED
    existing = asset[count]
    if isinstance(existing, dict):
        existing = existing["value"][existing["period"].index(period)]
    limit = holder["capacity"] * existing * _at(holder.get("profile_limit_upper", 1), step)
    for each in [holder] if holder is asset else [holder, asset]:
        limit *= _at(each.get("availability", 100), step) / 100
    return limit


def least_unserved(data, period, is_counted=lambda name, step: True):
    """The fewest MWh that the counted nodes and steps go without, however the others fare. Surplus is discarded."""
    model, rows, steps = highspy.Highs(), defaultdict(list), solved_steps(data)
    model.silent()

    def column(most, *terms, cost=0):
        model.addCol(cost, 0, most, 0, [], [])
        for name, step, factor in terms:
            rows[name, step].append((model.getNumCol() - 1, factor))

    units = {unit["name"]: unit for unit in data["unit"]}
    for step, following in zip(steps, [*steps[1:], None], strict=True):
        for node in data["balance"]:
            column(max(-flow(node, step), 0), (node["name"], step, 1), cost=int(is_counted(node["name"], step)))
        for port in data["unit_to_node"]:
            column(_limit(port, units[port["source"]], "units_existing", period, step), (port["sink"], step, 1))
        for link in data["link"]:
            for start, end in (link["node_A"], link["node_B"]), (link["node_B"], link["node_A"]):
                most = _limit(link, link, "links_existing", period, step)
                column(most, (start, step, -1), (end, step, link["efficiency"] / 100))
        for tank in data["storage"]:
            column(tank["storage_capacity"], (tank["name"], step, -1), (tank["name"], following, 0.99))
    for tank in data["storage"]:
        column(tank["storage_capacity"], (tank["name"], steps[0], 1))
    for node in data["balance"] + data["storage"]:
        for step in steps:
            columns, factors = zip(*rows[node["name"], step], strict=True)
            model.addRow(-flow(node, step), UNLIMITED, len(columns), columns, factors)
    model.run()
    assert model.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return model.getObjectiveValue()
