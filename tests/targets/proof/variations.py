"""Ways to vary a draft: every field in every shape, awkward names, every form of time, and corners of YAML."""

from datetime import datetime
from functools import partial
from itertools import product

from tests.targets.proof.draft import STEPS, flow, quoted, stamp

PORTS = "node_to_unit unit_to_node"
NODES = "balance storage commodity"
EVERY = f"{NODES} unit {PORTS} link group group_entity period solve_pattern system constraint"
SHAPES = {
    "number": lambda draft: draft.number(20, 60),
    "whole": lambda draft: "40",
    "series": lambda draft: draft.series(20, 60),
    "level series": lambda draft: ["40"] * STEPS,
    "shares": lambda draft: draft.series(0, 1),
    "periods": lambda draft: {"period": ["y2030", "y2040"], "value": ["30", "40.5"]},
    "level periods": lambda draft: {"period": ["y2030", "y2040"], "value": ["30", "30"]},
    "points": lambda draft: [{"operating_point": point, "conversion_rate": "40"} for point in ("100", "50")],
    "two numbers": lambda draft: {"forward": "98", "reverse": "95"},
    "equal numbers": lambda draft: {"forward": "98", "reverse": "98"},
    "one number": lambda draft: {"forward": "98"},
    "two series": lambda draft: {"forward": draft.series(90, 99), "reverse": draft.series(90, 99)},
    "one series": lambda draft: {"reverse": draft.series(90, 99)},
    "number and series": lambda draft: {"forward": "98", "reverse": draft.series(90, 99)},
    "coefficients": lambda draft: {"constraint": ["cap", "floor"], "value": ["0.2", "1"]},
    "periods listed": lambda draft: ["y2040", "y2030"],
    "names": lambda draft: ["A1", '"PT"'],
    "empty": lambda draft: [],
    "blank": lambda draft: "",
}
BY_PERIOD = "number|periods"
# The collections, their fields, and the shapes or texts that each is given.
FIELDS = [
    (EVERY, "description", "P2D"),
    (EVERY, "alternative_names", "names"),
    (EVERY, "semantic_id", "grid:one"),
    (f"{NODES} unit", "latitude longitude", "number"),
    ("balance", "latitude", "null|blank"),
    ("balance", "node_type", "Balance"),
    ("storage", "node_type", "Storage"),
    ("commodity", "node_type", "Commodity"),
    ("balance storage", "flow_scaling_method", "use_profile_directly|scale_to_annual"),
    ("balance storage", "flow_annual", "number"),
    ("balance storage", "flow_profile", "series|null"),
    ("balance storage", "penalty_upward penalty_downward", BY_PERIOD),
    ("storage unit link", "investment_method", "not_allowed|no_limits"),
    ("storage unit link", "discount_rate payback_time", BY_PERIOD),
    (f"storage unit link {PORTS}", "availability", "number|series|level series"),
    (f"storage link {PORTS}", "investment_cost fixed_cost", f"{BY_PERIOD}|whole"),
    ("storage", "storage_capacity storage_loss_from_stored_energy", "number"),
    ("storage", "storages_existing", BY_PERIOD),
    ("storage", "investment_cost", "1.5e+3|100000000000000000000|9007199254740993|-0.0|+5|.5|0x1F|!!float 5"),
    ("storage", "fixed_cost storage_capacity", '!!int 5|!!int 5.0|!!int 010|!!float "5"|!!float 1e3|! 5|1.0e+308|5.'),
    ("commodity", "commodity_type", "emission"),
    ("commodity", "price_per_unit", f"{BY_PERIOD}|level periods|null"),
    ("unit", "conversion_method", "constant_efficiency|two_point_efficiency"),
    ("unit", "startup_method", "linear|integer|null"),
    ("unit", "units_existing", BY_PERIOD),
    ("unit", "startup_cost", "number"),
    ("unit link", "efficiency", "number|null"),
    ("unit link", "conversion_rates", "number|points|empty|null"),
    ("link", "efficiency", "series|level series|two numbers|equal numbers|one number"),
    ("link", "efficiency", "two series|one series|number and series"),
    ("link", "transfer_method", "regular_linear"),
    ("link", "links_existing operational_cost", BY_PERIOD),
    (f"link {PORTS}", "capacity", "number"),
    (PORTS, "other_operational_cost", BY_PERIOD),
    (PORTS, "profile_limit_upper profile_limit_lower", "shares"),
    (PORTS, "constraint_flow_coefficient", "coefficients"),
    (PORTS, "inertia_constant", "number"),
    ("group", "group_type", "power_grid|link"),
    ("group", "invest_max_total", "number"),
    ("period", "years_represented", "number"),
    ("solve_pattern", "solve_mode", "single_solve|rolling_solve"),
    ("solve_pattern", "periods_realise_investments periods_pass_storage_data", "periods listed|empty"),
    ("solve_pattern", "periods_additional_operations_horizon periods_additional_investments_horizon", "periods listed"),
    ("solve_pattern", "periods_realise_operations", "[y2040]|empty|null"),
    ("solve_pattern", "start_time_durations", "empty|null"),
    ("solve_pattern", "contains_solve_pattern", "run"),
    ("system", "inflation_rate", BY_PERIOD),
    ("constraint", "sense", "equal|greater_than|less_than"),
    ("constraint", "constant", "number|series"),
    ("balance", "alternative_names", '[a, ""]|[a, null]|[=]|[a?b]|[?a]|[a:b]|[:a]|[-a]|[a, b,]|empty|[PT1H, x]'),
    ("balance", "description", '=|<<|""|!!str 2030|! text|"a\\/b"|"\\ud83d\\ude00"|"\\U0001F600"|"\\u00e9"|y|😀'),
    ("balance", "description", "'a\tb'|a\u2028b|'a\u2028b'|'a\x85b'|a\u00a0b|\"a\\'b\"|'a\ufeffb'"),
]
NAMES = [
    *("PT", "P2D", "P1M", "P1Y", "P2W", "PT5H", "P1DT", "PT1.5S", "P100M", "P", "P1", "P2030", "pt", "PTX", "PL"),
    *("datetime", "Datetime", "index", "Index", "level_0", "name", "period", "a.b", "a::b", "a b", "Malmö", "nan"),
    *("=", '"="', "<<", "NO", '"NO"', '"2030"', "2030", '"null"', '"1e3"', "1e3", "y", "0o7"),
    *(
        quoted(name)
        for name in ('say "a"', "it's", " west", "a,b", "a:", ":a", "P2D\n", "a\nb", "a\tb", "x" * 300, "İ", "P٣D")
    ),
]
NAMED = ["west", "hub", "lake", "gas", "wind", "to_east", "grid", "y2030", "y2040", "plan", "study", "cap"]
NAME_PAIRS = [("Coast", "coast"), ("Öland", "öland"), ("coast", "coast_1"), ("index", "level_0"), ("P1D", "P2D")]
PAIRED = [("west", "east"), ("west", "hub"), ("west", "lake"), ("wind", "solar"), ("plan", "run"), ("cap", "floor")]
PAIRED += [("y2030", "y2040"), ("to_east", "to_west")]
DURATIONS = (
    "PT2H PT96H PT99H PT100H PT168H PT8760H PT002H PT60M PT240M PT7200S PT1H60M PT1H120M P1D P1DT P365D P1DT100H"
)
DURATIONS += " P1M P0M1D P000M1D P1Y P0Y1D P0Y0M0DT2H0M0S P106751D P106752D PT90M PT100M"
FORMS = [
    '"{date}T{time}:00{zone}"',
    "{date}T{time}:00{zone}",
    "'{date} {time}:00{full}'",
    "{date} {time}:00{full}",
    "{date}T{time}{zone}",
    '"{date}T{time}:00.000{zone}"',
    '"{date}T{time}:00,0{zone}"',
    '"{date}T{time}:00{tight}"',
    '"{date}T{time}:00{short}"',
    "{date}T{time}:00{short}",
    "{date}T{time}{short}",
]
OFFSETS = [0, None, 2, -5]
MONTHS = [stamp(0, start=datetime(2031, month + 1, 1)) for month in range(STEPS)]


def field(collection, name, shape, draft):
    draft.set(collection, name, SHAPES[shape](draft) if shape in SHAPES else shape)


def renamed(pairs, draft):
    for old, new in pairs:
        draft.rename(old, new)


def duration(name, text, monthly, draft):
    if monthly:
        draft.data["timeline"] = MONTHS
        for window in draft.windows:
            window |= {"start_time": MONTHS[1], "duration": "P28D"}
    (draft.windows[0] if name == "duration" else draft.data["solve_pattern"][0])[name] = text


def timeline(early, late, draft):
    """Each half has an offset and a form."""
    draft.data["timeline"] = [stamp(hour, *(early if hour < STEPS // 2 else late)) for hour in range(STEPS)]


def starts(first, second, hours, draft):
    for window, hour, spelling in zip(draft.windows, hours, (first, second), strict=False):
        window["start_time"] = stamp(hour, *spelling)


def local_starts(early, late, form, draft):
    timeline((early, form), (late, form), draft)
    for window, hour, offset in zip(draft.windows, (0, 6), (early, late), strict=False):
        window["start_time"] = stamp(hour + offset, None, form)


def windows(spans, draft):
    draft.set("solve_pattern", "start_time_durations", [{"start_time": stamp(at), "duration": to} for at, to in spans])


def top(fields, draft):
    draft.data = {key: value for key, value in (draft.data | fields).items() if value is not None}


def attributes(values, draft):
    vars(draft).update(values)


def anchored(first, second, draft):
    draft.set("balance", "penalty_upward", f"&{first} 900")
    draft.set("balance", "penalty_upward", f"*{first}", 1)
    draft.set("storage", "penalty_upward", f"&{second} 700")
    draft.set("storage", "penalty_upward", f"*{second}", 1)


def partial_file(kept, draft):
    draft.before = "# cesm: partial\n"
    draft.data = {key: draft.data[key] for key in kept.split()}


def alone(collection, name, draft):
    draft.data[collection] = draft.data[collection][:1]
    if collection == "link":
        draft.rename("west", name)
    else:
        draft.rename(draft.data[collection][0]["name"], name)


def aliased(which, draft):
    solve, (west, east, _) = draft.data["solve_pattern"][0], draft.data["balance"]
    if which == "series":
        west["flow_profile"], east["flow_profile"] = f"&load {flow(west['flow_profile'])}", "*load"
    elif which == "step":
        draft.data["timeline"][0] = f"&first {draft.data['timeline'][0]}"
        solve["start_time_durations"][0]["start_time"] = "*first"
    else:
        draft.windows[0]["duration"], draft.windows[1]["duration"] = f"&long {which}", "*long"


def era(year, offset, draft):
    draft.data["timeline"] = [stamp(hour, offset, start=datetime(year, 1, 2)) for hour in range(STEPS)]
    for window, step in zip(draft.windows, draft.data["timeline"], strict=False):
        window["start_time"] = step


def twin_units(field_name, draft):
    renamed([("wind", "Solar")], draft)
    for port in draft.data["unit_to_node"][1:]:
        del port["profile_limit_upper"]
    for index in 1, 2:
        draft.set("unit", field_name, draft.series(50, 99), index)


def outside(periods, draft):
    partial_file("id timeline currency reference_year solve_pattern", draft)
    for solve in draft.data["solve_pattern"]:
        solve["periods_realise_operations"] = periods


def _fields():
    for collections, names, shapes in FIELDS:
        for each in product(collections.split(), names.split(), shapes.split("|")):
            yield partial(field, *each)
    for fields in (
        *({"entity": value} for value in (["west"], [], "null")),
        *({"reference_year": "2025"}, {"id": "1.0"}, {"constraint": []}, {"constraint": "null"}),
        {"system": [{"name": "a", "solve_order": ["plan", "run"]}, {"name": "b", "solve_order": ["run"]}]},
        {"system": [{"name": "a", "solve_order": ["plan", "run"]}, {"name": "b", "solve_order": ["run", "run"]}]},
    ):
        yield partial(top, fields)
    head = "id currency reference_year"
    for kept in (f"{head} unit", f"{head} balance", f"{head} timeline balance", "unit", f"{head} solve_pattern"):
        yield partial(partial_file, kept)


def _names():
    for index, name in enumerate(NAMES):
        is_special = name in ("PT", "P2D", "datetime", "Datetime", "index", "Index", "a::b")
        for old in NAMED if is_special else ("west", "plan", NAMED[index % len(NAMED)]):
            yield partial(renamed, [(old, name)])
    for olds, news in product(PAIRED, NAME_PAIRS):
        yield partial(renamed, list(zip(olds, news, strict=True)))
    for name in ("old.west", "wind_west", "a.wind.west"):
        yield partial(field, "unit_to_node", "name", name)
    for collection, name in product(("link", "constraint"), ("PT", "P2D")):
        yield partial(alone, collection, name)
    yield partial(twin_units, "availability")
    yield from (partial(outside, periods) for periods in (["PT", "y1"], ["y1", "PT"], ["P1D", "P2D"]))


def _times():
    names = ("duration", "rolling_jump", "rolling_additional_horizon", "time_resolution")
    for index, text in enumerate(DURATIONS.split()):
        yield from (partial(duration, name, text, False) for name in (names[0], names[1 + index % 3]))
    yield from (partial(duration, names[2], text, False) for text in ("PT0H", "P0D", "PT000H", "P0Y", "P0M"))
    for name, text in product(names[:2], ("P1M", "P3M", "P1Y", "P1M1D", "P31D", "PT744H")):
        yield partial(duration, name, text, True)
    for spelling in product(OFFSETS[:3], FORMS):
        yield partial(timeline, spelling, spelling)
        yield partial(starts, spelling, spelling, (0, 1))
    spellings = [*product(OFFSETS, FORMS[:2]), (0, FORMS[4]), (0, FORMS[3])]
    for index, first in enumerate(spellings):
        for second in spellings[index + 1 :]:
            yield partial(timeline, first, second)
            yield partial(starts, first, second, (0, 1))
        yield partial(starts, first, spellings[0], (2, 2))
    for offsets, form in product(((2, 2), (-5, -5), (1, 2), (0, 1), (5.5, 5.5)), FORMS[:2]):
        yield partial(local_starts, *offsets, form)
    yield from (partial(era, year, offset) for year, offset in product((1600, 1969, 2300), (0, 2)))
    yield from (partial(aliased, which) for which in ("step", "PT240M", "PT4H"))
    for form in ("!!str {date}T{time}:00{zone}", '!!timestamp "{date}T{time}:00{zone}"', "{date}T{time}:00-00:00"):
        yield from (partial(timeline, (0, form), (0, other)) for other in (form, *FORMS[:2]))
    for spans in ((0, 4), (4, 0), (0, 0)):
        yield from (partial(windows, list(zip(spans, ("PT2H", length), strict=True))) for length in ("PT2H", "PT3H"))


def _files():
    for values in (
        *({"encoding": name} for name in ("utf-8-sig", "utf-16", "utf-32")),
        *({"before": text} for text in ("---\n", "%YAML 1.1\n---\n", "%YAML 1.2\n---\n", "%OWN x\n---\n", "...\n")),
        *({"before": text} for text in ("---\n---\n", "# a\u2028b\n", "\t\n", "\t# note\n")),
        *({"after": text} for text in ("...\n", "---\n", "---\n# more\n", "...\n---\n", "...\n...\n", "\t\n", " \t\n")),
        {"newline": "\r"},
        {"layout": "json"},
        *({"layout": "json", "replacements": [pair]} for pair in (('"id": 1, ', '\n\t"id":1,\n\t'), ("{", "\t{"))),
        *(
            {"layout": "json", side: text}
            for side, text in (("after", "---\n"), ("after", "\t\n"), ("before", "---\n---\n"))
        ),
        *({"before": f"{line}\n---\n"} for line in ("%YAML 1.0", "%YAML 1.3", "%TAG !e! tag:example.org,2030:")),
        *(
            {"replacements": [pair]}
            for pair in (("id: 1", "id:\t1"), ("id: 1", "id: 1\t# note"), ("id: 1", "? id\n: 1"))
        ),
        *({"replacements": [("  - ", dash)], "layout": "flow"} for dash in ("  -\t", "  - \t", "\t\n  - ")),
        *({"replacements": [(", node_A", f",{gap}node_A")], "layout": "flow"} for gap in ("\t", "\n", "\n    \t")),
        {"replacements": [("{name: hub}", "{name: hub, description:}")], "layout": "flow"},
        {"replacements": [("{name: hub}", "{name: hub, description:, flow_annual: 5}")], "layout": "flow"},
        {"replacements": [("{name: hub}", "{name: hub, description}")], "layout": "flow"},
        {"replacements": [("{name: hub}", "{<<: {flow_annual: 5}, name: hub}")], "layout": "flow"},
        {"replacements": [("{name: hub}", "!!map {name: hub}")], "layout": "flow"},
        {"replacements": [("name: hub\n", "name: hub\n    description: |\n      \ta\n")], "layout": "block"},
        {"replacements": [("name: hub\n", "name: hub\n    description: |\n      a\n      \tb\n")], "layout": "block"},
    ):
        yield partial(attributes, values)
    for pair in (("a", "b"), ("a", "a"), ("a-1", "b_2"), ("a.b", "c"), ("höhe", "c"), ("a/b", "a_b")):
        yield partial(anchored, *pair)
    yield partial(aliased, "series")


FAMILIES = {"fields": list(_fields()), "names": list(_names()), "times": list(_times()), "files": list(_files())}
