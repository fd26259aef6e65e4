"""A small dataset that both builds import, held as lists and dictionaries of YAML text so that it can be varied."""

import json
from datetime import datetime, timedelta, timezone

STEPS = 10


def quoted(text):
    return json.dumps(text, ensure_ascii=False)


def stamp(hours, offset=0, form='"{date}T{time}:00{zone}"', start=datetime(2031, 3, 1)):
    """`hours` after the start in UTC, on the clock of an offset. An offset of None writes no zone."""
    moment = start + timedelta(hours=hours + (offset or 0))
    full = "" if offset is None else moment.replace(tzinfo=timezone(timedelta(hours=offset))).isoformat()[19:]
    parts = {"date": moment.date(), "time": moment.isoformat()[11:16], "full": full}
    return form.format(**parts, zone=full.replace("+00:00", "Z"), short=full[:3], tight=full.replace(":", ""))


def flow(value, quote=""):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{quote}{key}{quote}: {flow(each, quote)}" for key, each in value.items()) + "}"
    return "[" + ", ".join(flow(each, quote) for each in value) + "]" if isinstance(value, list) else value


def block(fields, expanded):
    for key, value in fields.items():
        if value and isinstance(value, dict):
            yield f"{key}:"
            yield from (f"  {line}" for line in block(value, expanded))
        elif value and isinstance(value, list) and (expanded or isinstance(value[0], dict)):
            yield f"{key}:"
            for item in value:
                lines = block(item, expanded) if isinstance(item, dict) else [item]
                yield from (f"  {' ' if index else '-'} {line}" for index, line in enumerate(lines))
        else:
            yield f"{key}: {flow(value)}".rstrip()


def joined(source, sink, **fields):
    return {"name": f"{source}.{sink}", "source": source, "sink": sink, **fields}


class Draft:
    def __init__(self, random):
        self.random = random
        self.layout = random.choice(["block", "block", "expanded", "flow"])
        self.before = self.after = ""
        self.encoding, self.newline = "utf-8", random.choice(["\n", "\n", "\r\n"])
        self.replacements = []
        series = self.series
        self.data = {
            "id": "1",
            "timeline": [stamp(hour) for hour in range(STEPS)],
            "currency": "EUR",
            "reference_year": '"2025"',
            "balance": [{"name": name, "flow_profile": series(-90, -10)} for name in ("west", "east")]
            + [{"name": "hub"}],
            "storage": [{"name": "lake", "flow_profile": series(1, 9)}, {"name": "tank"}],
            "commodity": [{"name": name, "commodity_type": "fuel"} for name in ("gas", "coal")],
            "unit": [{"name": name} for name in ("turbine", "wind", "solar")],
            "node_to_unit": [joined("gas", "turbine"), joined("coal", "turbine")],
            "unit_to_node": [
                joined("turbine", "hub", capacity="300"),
                joined("wind", "west", profile_limit_upper=series(0, 1)),
                joined("solar", "west", profile_limit_upper=series(0, 1)),
            ],
            "link": [{"name": f"to_{end}", "node_A": "hub", "node_B": end} for end in ("west", "east", "lake", "tank")],
            "group": [{"name": "grid", "group_type": "node"}],
            "group_entity": [{"name": f"grid.{end}", "group": "grid", "entity": end} for end in ("west", "hub")],
            "period": [{"name": "y2030"}, {"name": "y2040"}],
            "solve_pattern": [
                {
                    "name": name,
                    "start_time_durations": [{"start_time": stamp(hour), "duration": "PT4H"}],
                    "periods_realise_operations": ["y2030", "y2040"],
                }
                for hour, name in enumerate(("plan", "run"))
            ],
            "system": [{"name": "study", "solve_order": ["plan", "run"]}],
            "constraint": [{"name": name, "constant": series(5, 50)} for name in ("cap", "floor")],
        }

    def number(self, low, high):
        return f"{self.random.uniform(low, high):.2f}"

    def series(self, low, high):
        return [self.number(low, high) for _ in range(STEPS)]

    def set(self, collection, field, value, index=0):
        self.data[collection][index][field] = value

    @property
    def windows(self):
        return [each for solve in self.data["solve_pattern"] for each in solve.get("start_time_durations", [])]

    def rename(self, old, new):
        """`new` is YAML text. Names that are made of two follow."""
        text = json.loads(new) if new.startswith('"') else new

        def renamed(value):
            if isinstance(value, dict):
                return {key: renamed(each) for key, each in value.items()}
            if isinstance(value, list):
                return list(map(renamed, value))
            parts = (json.loads(value) if value.startswith('"') and "\\U" not in value else value).split(".")
            if len(parts) == 2 and old in parts:
                return quoted(".".join(text if part == old else part for part in parts))
            return new if value == old else value

        self.data = renamed(self.data)

    def encoded(self):
        if self.layout == "json":
            text = flow(self.data, '"') + "\n"
        elif self.layout == "flow":
            lists = {key: [flow(each) for each in value] for key, value in self.data.items() if isinstance(value, list)}
            text = "".join(f"{line}\n" for line in block(self.data | lists, True))
        else:
            text = "".join(f"{line}\n" for line in block(self.data, self.layout == "expanded"))
        for old, new in self.replacements:
            text = text.replace(old, new, 1)
        return (self.before + text + self.after).replace("\n", self.newline).encode(self.encoding)
