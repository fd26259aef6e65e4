"""Random datasets with every shape of value, written in the many ways that YAML allows."""

import csv
import json
import re
from datetime import UTC, datetime, timedelta
from pathlib import Path

import yaml

NAMES = ["west", "NO", "2030", "007", "=SUM(A1)", "-x", "+1", "@home", "'=q", "Åland ø", "a,b", 'say "hi"', "a (MW)"]
NAMES += ["a", "datetime", "x::y", "<r>b</r>", " padded ", "1,5", "true", "[b]", "name", "#1", "东"]
TEXTS = [*NAMES, "two\nlines", "ends\n", "tab\there", "a; b", "{x: 1}", "\tlead", "cr\r\nlf", "1/2/2030"]


def number(rng):
    small = rng.choice([1e-7, 0.1 + 0.2, 1e21, 1.234, 12.5, 0])
    return rng.choice([rng.randrange(1, 2000), round(rng.uniform(-900, 900), rng.randrange(1, 4)), small])


def study(rng):
    count, start = rng.choice([1, 3, 12, 30]), datetime(2030, 1, 31, 20, tzinfo=UTC)
    zone = rng.choice(["Z", "Z", "+02:00", ""])
    steps = [f"{start + timedelta(hours=hour):%Y-%m-%dT%H:%M:%S}{zone}" for hour in range(count)]
    periods, made = ["y2030", "2040", "y2050"], []

    def series():
        # The same list twice becomes an anchor and an alias.
        made.append(rng.choice(made) if made and rng.random() < 0.4 else [number(rng) for _ in steps])
        return made[-1]

    def cost():
        chosen = [each for each in periods if rng.random() < 0.7]
        return (
            {"period": chosen, "value": [number(rng) for _ in chosen]} if chosen and rng.random() < 0.5 else number(rng)
        )

    def entities(names, **fields):
        fields |= {"description": lambda: rng.choice(TEXTS), "alternative_names": lambda: rng.sample(NAMES, 2)}
        return [{"name": name} | {k: make() for k, make in fields.items() if rng.random() < 0.6} for name in names]

    def curve():
        return [
            {"operating_point": point, "conversion_rate": number(rng)} for point in (100, 70, 40)[: rng.randint(1, 3)]
        ]

    def efficiency():
        return rng.choice([number(rng), series(), {"forward": series(), "reverse": number(rng)}, {"forward": 98}])

    def windows():
        return [{"start_time": step, "duration": rng.choice(["PT1H", "P7D"])} for step in steps[: rng.randint(1, 2)]]

    nodes, units = rng.sample(NAMES, 3), rng.sample(NAMES, 3)
    data = {"id": 3, "timeline": steps, "currency": "EUR", "reference_year": 2025}
    data["balance"] = entities(nodes, flow_profile=series, penalty_upward=cost, flow_annual=lambda: number(rng))
    data["unit"] = entities(
        units,
        conversion_rates=curve,
        availability=lambda: rng.choice([series(), 90]),
        conversion_method=lambda: "constant_efficiency",
        owner=lambda: rng.choice([5, "6", "us", True, {"a": [1, "b"]}, ["x", "y", 2]]),
    )
    ports = entities(map("{}.{}".format, units, nodes), capacity=lambda: number(rng), profile_limit_upper=series)
    data["unit_to_node"] = [each | {"source": u, "sink": n} for each, u, n in zip(ports, units, nodes, strict=True)]
    data["link"] = [
        each | {"node_A": nodes[0], "node_B": nodes[1]} for each in entities(["l1", "l2"], efficiency=efficiency)
    ]
    data["period"] = entities(periods)
    data["solve_pattern"] = entities(
        ["s1", "s2"],
        start_time_durations=windows,
        rolling_jump=lambda: "PT2H",
        periods_additional_investments_horizon=lambda: rng.sample(periods, 2),
        periods_additional_operations_horizon=lambda: periods[:1],
    )
    return data


def written(data, rng):
    style = rng.choice([None, None, False, False, True, "json"])
    if style == "json":
        # Python's 1e-07 is text to YAML 1.1.
        text = re.sub(r"(?<=\s1)e(?=[-+])|(?<=\[1)e(?=[-+])", ".0e", json.dumps(data, indent=rng.choice([None, 2])))
    else:
        options = {"indent": rng.choice([2, 4]), "width": rng.choice([40, 9999]), "allow_unicode": True}
        text = yaml.safe_dump(data, default_flow_style=style, sort_keys=rng.random() < 0.3, **options)
        text = "# A study.\n" + re.sub(r"(?m)^([ -]*(?:capacity|flow_annual): [-\d.]+)$", r"\1  # checked", text)
    return (text if rng.random() < 0.7 else text.rstrip()).replace("\n", rng.choice(["\n", "\r\n"]))


def data_in(path):
    """As a reader that shares no code with the product sees it."""
    return yaml.safe_load(Path(path).read_bytes())


def rows_of(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.reader(stream))


def save_rows(path, rows):
    with Path(path).open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows(rows)


def differences(old, new, path=()):
    if isinstance(old, dict) and isinstance(new, dict):
        return [each for key in old | new for each in differences(old.get(key), new.get(key), (*path, key))]
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [
            each for index, pair in enumerate(zip(old, new, strict=True)) for each in differences(*pair, (*path, index))
        ]
    return [] if old == new else [(path, old, new)]
