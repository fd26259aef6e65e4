"""Random datasets, and random damage to them."""

import json

import yaml

NAMES = ["west", "Malmö", "a.b", "NO", "2030", "it's", "a: b", "x # y", "😀", "", "- 1", "[1, 2, 3]", "two\nlines"]
NUMBERS = [0, 1, -5, 8784, 0.5, -37.33, 1.5e-07, 1.5e22, 10**12]
FRAGMENTS = [
    *"[]{}'\",:-#&*!|>?%@`\\\t \n\r0.",
    *["\n", "\n ", "\n  ", "\n- ", "\n  - ", "\r\n", ": ", "- ", ", ", " #", " # 1, 2\n", "\n\n", "\n# it's\n", "name"],
    *["&a ", "*a", "<<: *a", "!!str ", "|\n", ">-\n", "? ", "\n---\n", "\n...\n", "%YAML 1.2\n", "\n=======\n"],
    *["1, 2, 3, ", "\n  - 1\n  - 2\n", "2020-01-01T00:00:00Z", "1e3", "010", "x: y\n", "\nkey:\n"],
    *["ö", "😀", "\xa0", "\ufeff", "\u2028", "\x85", "\f", "\0", "“"],
]


def series(rng):
    return [rng.choice(NUMBERS if rng.random() < 0.95 else [None, "n/a", True]) for _ in range(rng.randrange(12))]


def dataset(rng):
    shared = series(rng)

    def entity():
        fields = {
            "capacity": rng.choice(NUMBERS),
            "profile": rng.choice([shared, series(rng)]),
            "members": rng.sample(NAMES, 2),
            "cost": {"period": ["y2030"], "value": series(rng)},
            "description": " ".join(rng.sample(NAMES, 4)),
        }
        return {"name": rng.choice(NAMES), **dict(rng.sample(list(fields.items()), rng.randrange(4)))}

    data = {"id": 1, "timeline": [f"2030-01-01T{hour:02}:00:00Z" for hour in range(rng.randrange(10))]}
    for collection in rng.sample(["balance", "unit", "link"], rng.randint(1, 2)):
        data[collection] = [entity() for _ in range(rng.randrange(4))]
    return data | {"currency": "EUR"}


class _IndentedDashes(yaml.SafeDumper):
    def increase_indent(self, flow=False, indentless=False):
        return super().increase_indent(flow, False)


def dataset_text(rng):
    data = dataset(rng)
    if rng.random() < 0.15:
        text = json.dumps(data, indent=rng.choice([None, 0, 2]), ensure_ascii=False)
    else:
        text = yaml.dump(
            data,
            Dumper=rng.choice([yaml.SafeDumper, _IndentedDashes]),
            default_flow_style=rng.choice([None, None, None, False, False, True]),
            indent=rng.choice([2, 2, 4]),
            width=rng.choice([30, 80, 10_000]),
            sort_keys=rng.random() < 0.3,
            allow_unicode=rng.random() < 0.7,
            explicit_start=rng.random() < 0.2,
        )
    return text.replace("\n", rng.choice(["\n", "\n", "\r\n", "\r"]))


def mutated(rng, text):
    at = rng.randint(0, len(text))
    if rng.random() < 0.3:
        at = text.rfind("\n", 0, at) + 1
    other = rng.randint(0, len(text))
    inserted = rng.choice(["", rng.choice(FRAGMENTS), rng.choice(FRAGMENTS), text[other : other + rng.randrange(30)]])
    return text[:at] + inserted + text[at + rng.choice([0, 0, 0, 1, 1, 2, 20]) :]


def edit_series(rng, text, length):
    """Each text is an edit away from an earlier one, so that mistakes are both made and undone."""
    texts = [text]
    for _ in range(length):
        texts.append(mutated(rng, rng.choice([text, texts[-1], texts[-1]])))
    return [*texts, text]
