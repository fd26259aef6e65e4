"""Random datasets, and random damage to them."""

import json

import yaml

NAMES = ["west", "Malmö", "a.b", "NO", "2030", "it's", "a: b", "x # y", "😀", "", "- 1", "[1, 2, 3]", "two\nlines"]
NUMBERS = [0, 1, -5, 8784, 0.5, -37.33, 1.5e-07, 1.5e22, 10**12]
SPELLINGS = [
    *[
        "0.5",
        "0",
        "1",
        "-37.33",
        "1.5e-07",
        "1e-05",
        "1E+16",
        "1.0e10",
        "1.e-05",
        "0.",
        ".5",
        "-.5",
        "+5",
        "1.0e-300",
        "1.5e+002",
    ],
    *[
        "010",
        "08",
        "007",
        "0x1F",
        "1_000",
        "1e999",
        "9e+308",
        "1e+0002",
        "0.5f0",
        "1.0f-5",
        "5L",
        "1//2",
        "(0.5+0j)",
        "5-",
    ],
    *[
        "null",
        "~",
        "NA",
        "NaN",
        "nan",
        ".nan",
        "-Inf",
        ".inf",
        "None",
        "<NA>",
        "missing",
        "NA_real_",
        ".na.real",
        "n/a",
        "TRUE",
    ],
    *["np.float64(0.5)", "np.float32(-1e-05)", "np.int64(3)", "np.float64(nan)", "Decimal('0.50')", "sqrt(2)"],
    *[
        "'0.5'",
        '"0.5"',
        "'1e-05'",
        "'010'",
        "'12'",
        '"-3"',
        "''",
        '""',
        '"NA"',
        '"0,5"',
        "'1,234.5'",
        '"#N/A"',
        '"np.float64(1.0)"',
    ],
    *["50%", "5 MW", "1 234", "1\xa0234", "−0.5", "$5", "0.5 0.6"],
]
"""What programs write in a series. All are valid inside brackets."""
ONLY_AFTER_A_DASH = ["0,5", "1.234,5", "", "#N/A", "#DIV/0!"]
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


def odd_series(rng, length):
    """A list in a few odd spellings, to stand after the colon of an entity's field."""
    separator = rng.choice(
        [", ", ", ", ",", ",\n    ", " ,\t", ", # 9, 'x'\n    ", *["\n  - "] * 3, "  # 7 -\n\n    -  "]
    )
    is_block = "," not in separator
    spellings = rng.sample(SPELLINGS + ONLY_AFTER_A_DASH * 2 * is_block, rng.randint(1, 4))
    body = separator.join(rng.choices([*spellings, *["0.25"] * rng.randrange(3)], k=length))
    return separator + body if is_block else f" [{body}]"


def odd_dataset_text(rng):
    entities = (f"- name: a\n  flow_profile:{odd_series(rng, rng.randrange(1, 14))}\n" for _ in range(2))
    return ("id: 1\nbalance:\n" + "".join(entities)).replace("\n", rng.choice(["\n", "\n", "\r\n", "\r"]))


def json_text(rng):
    separators = rng.choice([None, None, (",", ":")])
    text = json.dumps(dataset(rng), indent=rng.choice([None, 0, 2, "\t"]), separators=separators, ensure_ascii=False)
    return rng.choice(["", "", "# cesm: on\n", "\ufeff"]) + text + rng.choice(["", "\n"])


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
