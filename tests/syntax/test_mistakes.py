"""Each row damages a sound dataset. ‸ marks where the one problem must start."""

import json
import re

import pytest

from cesm_lsp.syntax.data import DataBuilder, fields_of, to_data
from cesm_lsp.syntax.parser import parse
from cesm_lsp.syntax.tree import Mapping, ProblemKind, Sequence
from tests.syntax.equalities import assert_edits_agree, assert_parsers_agree

BLOCK = """\
id: 0
timeline: ['2030-01-01T00:00:00Z', '2030-01-01T01:00:00Z',
  '2030-01-01T02:00:00Z']
currency: EUR
balance:
- name: west
  latitude: 60
  description: "The west"
  flow_profile: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
    11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
  penalty: 1000
- name: east
  description: 'The east'
  flow_profile:
  - -4
  - -5
  - -6
  cost: {period: [y1, y2], value: [7, 8]}
  alternative_names: ["E", "Ost"]
  longitude: 25
unit:
- name: coal
  capacity: 5
  efficiency: 38
  investment:
    period: [y3]
    value: [9]
  availability: 1
- name: wind
  file: "data"
reference_year: '2030'
"""
TAB, INDENT, DASH = "a tab", "Line it up", "Line its dash up"
BRACKET, BRACE = "bracket is never closed. Add ]", "bracket is never closed. Add }"
SINGLE, DOUBLE = "quote is never closed. Add '", 'quote is never closed. Add "'
SPACE, COLON, COMMA = "space after the colon", "needs a colon", "comma"
NO_BREAK, CURLY, CONFLICT = "no-break space", "curly quotes", "merge-conflict"

IN_BLOCK_STYLE = [
    ("  latitude", "‸\tlatitude", TAB),
    ("  penalty", "  ‸\tpenalty", TAB),
    ("  efficiency", "‸\tefficiency", TAB),
    ("- name: east", "‸\t- name: east", TAB),
    ("- name: coal", "‸\t- name: coal", TAB),
    ("- name: east", "-‸\tname: east", TAB),
    ("  - -5", "‸\t- -5", TAB),
    ("currency", "‸\tcurrency", TAB),
    ("currency", "‸\t\ncurrency", TAB),
    ("id: 0", "‸\tid: 0", TAB),
    ("  latitude", "   ‸latitude", INDENT),
    ("  latitude", " ‸latitude", INDENT),
    ("  efficiency", "    ‸efficiency", INDENT),
    ("  efficiency", " ‸efficiency", INDENT),
    ("  penalty", "   ‸penalty", INDENT),
    ("  longitude", " ‸longitude", INDENT),
    ("  availability", "   ‸availability", INDENT),
    ("    value: [9]", "     ‸value: [9]", INDENT),
    ("    period: [y3]", "     ‸period: [y3]", INDENT),
    ("currency", " ‸currency", INDENT),
    ("timeline", " ‸timeline", INDENT),
    ("id: 0", " ‸id: 0", INDENT),
    ("unit:", " ‸unit:", INDENT),
    ("balance:", " ‸balance:", INDENT),
    ("- name: east", " ‸- name: east", DASH),
    ("- name: east", "  ‸- name: east", DASH),
    ("- name: wind", "    ‸- name: wind", DASH),
    ("- name: west", " ‸- name: west", DASH),
    ("- name: west", "  ‸- name: west", DASH),
    ("- name: east", "⇤‸- name: east", DASH),
    ("- name: coal", "⇤‸- name: coal", DASH),
    ("  - -5", " ‸- -5", DASH),
    ("  - -4", "   ‸- -4", DASH),
    ("  - -5", "⇤‸- -5", DASH),
    ("  efficiency", "⇤‸efficiency", INDENT),
    ("  latitude", "⇤‸latitude", INDENT),
    ("  flow_profile:\n", "⇤‸flow_profile:\n", INDENT),
    ("  investment", "⇤‸investment", INDENT),
    ("  penalty", "⇤‸penalty", INDENT),
    ("- name: west", "  ‸name: west", '"- "'),
    ("- name: east", "‸name: east", '"- "'),
    ("- name: east", "‸-name: east", '"- "'),
    ("- name: west", "‸-name: west", '"- "'),
    ("- name: east", "⇤‸x- name: east", '"- "'),
    ("  - -5", "  ‸-5", '"- -5"'),
    ("  - -4", "  ‸-4", '"- -4"'),
    ("  - -6", "  ‸-6", '"- -6"'),
    ("  - -5", "  ‸5", '"- 5"'),
    (r"[1, 2, …20]", "‸[1, 2, …20", BRACKET),
    ("['2030…02:00:00Z']", "‸['2030…02:00:00Z'", BRACKET),
    ("[y3]", "‸[y3", BRACKET),
    ("[y3]", "‸[y3  # why", BRACKET),
    ("[y3]", "‸[", BRACKET),
    ("[y3]", "‸[y3}", BRACKET),
    ("[7, 8]", "‸[7, 8", BRACKET),
    ("[y1, y2]", "‸[y1, y2", BRACKET),
    ("{period: [y1, y2], value: [7, 8]}", "‸{period: [y1, y2], value: [7, 8]", BRACE),
    ("name: west", "name: ‸[west", BRACKET),
    ('"The west"', '‸"The west', DOUBLE),
    ('"The west"', "‸\"The west'", DOUBLE),
    ("'The east'", "‸'The east", SINGLE),
    ("name: west", 'name: ‸"west', DOUBLE),
    ("name: east", "name: ‸'east", SINGLE),
    ("  capacity", '  ‸"capacity', DOUBLE),
    ('"E", ', '‸"E, ', DOUBLE),
    ('"Ost"', '‸"Ost', DOUBLE),
    ("13, ", '‸"13, ', DOUBLE),
    ("'2030-01-01T00:00:00Z'", "‸'2030-01-01T00:00:00Z", SINGLE),
    ("'2030-01-01T01:00:00Z'", "‸'2030-01-01T01:00:00Z", SINGLE),
    ("'2030-01-01T02:00:00Z'", "‸'2030-01-01T02:00:00Z", SINGLE),
    ("EUR", "‸'EUR", SINGLE),
    ("'2030'", "‸'2030", SINGLE),
    ("'The east'", "‸'The east's end'", "apostrophe"),
    ('"The west"', '‸"The" west', "after the closing quote"),
    ("20]", "20]‸]", "closes nothing"),
    ("[7, 8]}", "[7, 8]}‸}", "closes nothing"),
    ("[7, 8]}", "[7, 8]‸]}", "closes nothing"),
    ("  penalty", "  ‸]\n  penalty", "closes nothing"),
    ("currency", "‸]\ncurrency", "closes nothing"),
    ("[9]", "[9] ‸MW", "after the closing bracket"),
    ("[9]", '[9]‸"', "closes nothing"),
    ('"The west"', '"The west"‸"', "closes nothing"),
    ("[9]", "[9, ‸@x]", "starts with @"),
    ("[9]", "[9]‸,", "comma"),
    ("capacity: 5", "‸capacity:5", SPACE),
    ("efficiency: 38", "‸efficiency:38", SPACE),
    ("longitude: 25", "‸longitude:25", SPACE),
    ("name: west", "‸name:west", SPACE),
    ("period: [y3]", "‸period:[y3]", SPACE),
    ("flow_profile: [1", "‸flow_profile:[1", SPACE),
    ("currency: EUR", "‸currency:EUR", SPACE),
    ("id: 0", "‸id:0", SPACE),
    ("- name: east", "- ‸lat\n  name: east", COLON),
    ("capacity: 5", "‸capa", COLON),
    ("efficiency: 38", "‸effi", COLON),
    ("longitude: 25", "‸long", COLON),
    ("penalty: 1000", "‸penalty 1000", COLON),
    ("investment:", "‸investment", COLON),
    ("flow_profile:\n", "‸flow_profile\n", COLON),
    ("currency: EUR", "‸curr", COLON),
    ("id: 0", "‸i", COLON),
    ("unit:", "‸unit", COLON),
    ("balance:", "‸balance", COLON),
    ("reference_year: '2030'", "‸refer", COLON),
    ("- name: east", "⇤‸sto\n- name: east", COLON),
    ("capacity: 5", "‸capacity = 5", 'not "="'),
    ("currency: EUR", "‸currency=EUR", 'not "="'),
    ("capacity: 5", "capacity: ‸a: b", "Put the text in quotes"),
    ("name: coal", "name: ‸coal: old", "Put the text in quotes"),
    ("EUR", "‸EUR: euro", "Put the text in quotes"),
    ("capacity: 5", "capacity: ‸- 5", "line below"),
    ("capacity: 5", "capacity: ‸-", "in quotes"),
    ("capacity: 5", "capacity: ‸%5", "starts with %"),
    ("capacity: 5", "capacity: ‸>5 MW", "starts with >"),
    ("capacity: 5", "capacity: ‸*big", "no anchor"),
    ('"data"', '‸"C:\\Users\\me\\data.csv"', "backslash"),
    ('"data"', '‸"D:\\data\\"', "backslash"),
    ('"E", "Ost"', '"E" ‸"Ost"', COMMA),
    ("y2], value", "y2] ‸value", COMMA),
    ("01:00:00Z',\n  ", "01:00:00Z'\n  ‸", COMMA),
    ("13, ", "13,‸, ", "no value before this comma"),
    ("  efficiency", "‸\xa0\xa0efficiency", NO_BREAK),
    ("  efficiency", " ‸\xa0efficiency", NO_BREAK),
    ("efficiency: 38", "efficiency:‸\xa038", NO_BREAK),
    ("- name: east", "-‸\xa0name: east", NO_BREAK),
    ("- name: west", "-‸\xa0name: west", NO_BREAK),
    ("currency: EUR", "currency:‸\xa0EUR", NO_BREAK),
    ('"The west"', "‸“West: the coast”", CURLY),
    ('"The west"', '‸"The west”', CURLY),
    ("- name: east", "‸– name: east", "dash"),
    ("capacity: 5", "capacity: 5‸\x0c", "U+000C"),
    ("  capacity: 5", "  ‸// in MW\n  capacity: 5", "#"),
    ("  capacity: 5\n", "⇤‸<<<<<<< HEAD\n  capacity: 5\n⇤=======\n  capacity: 6\n⇤>>>>>>> new\n", CONFLICT),
    ("- name: wind\n", "⇤‸<<<<<<< HEAD\n- name: wind\n⇤=======\n- name: sun\n⇤>>>>>>> new\n", CONFLICT),
    ("- name: west\n", "⇤‸<<<<<<< HEAD\n- name: west\n⇤=======\n- name: sun\n⇤>>>>>>> new\n", CONFLICT),
    ("id: 0\n", "‸<<<<<<< HEAD\nid: 0\n=======\nid: 1\n>>>>>>> new\n", CONFLICT),
]

JSON = json.dumps(to_data(parse(BLOCK)), indent=2)
IN_JSON = [
    ('"latitude": 60,\n      "', '"latitude": 60\n      ‸"', COMMA),
    ('"EUR",\n  "', '"EUR"\n  ‸"', COMMA),
    ('},\n    {\n      "name": "east"', '}\n    ‸{\n      "name": "east"', COMMA),
    ('"The west"', '‸"The west', DOUBLE),
    ('"latitude"', '‸"latitude', DOUBLE),
    ('"latitude": 60', '"latitude" ‸60', "colon"),
    ('"data"', '‸"C:\\Users\\me"', "backslash"),
    ("[\n        1,…20\n      ]", "‸[\n        1,…20\n      ", BRACKET),
    ('{\n      "name": "coal"…1\n    }', '‸{\n      "name": "coal"…1\n    ', BRACE),
    ('{\n  "id"…"2030"\n}', '‸{\n  "id"…"2030"\n', BRACE),
    ('"2030"\n}', '"2030"\n}‸}', "closes nothing"),
    ('  "id": 0,\n', '‸<<<<<<< HEAD\n  "id": 0,\n=======\n  "id": 1,\n>>>>>>> new\n', CONFLICT),
]

FLOW = """\
id: 0
balance:
- {name: west, flow_profile: [1, 2, 3], description: "The west"}
- {name: east, latitude: 60}
unit: [
  {name: coal, capacity: 5},
  {name: wind, file: "data"}
]
currency: EUR
"""
IN_FLOW_STYLE = [
    ("{name: east, latitude: 60}", "‸{name: east, latitude: 60", BRACE),
    ("{name: coal, capacity: 5}", "‸{name: coal, capacity: 5", BRACE),
    ("[1, 2, 3]", "‸[1, 2, 3", BRACKET),
    ('[\n  {…"}\n]', '‸[\n  {…"}\n', BRACKET),
    ('"The west"', '‸"The west', DOUBLE),
    ("east, latitude", "east ‸latitude", COMMA),
    ("5},\n  {", "5}\n  ‸{", COMMA),
    ("60}", "60}‸,", COMMA),
    ("60}", "60}‸}", "closes nothing"),
]


def indent_dashes(text):
    """Indents the lists of entities, save the lines that start with ⇤."""
    head, rest = re.split("(?<=EUR\n)|(?=balance)", text, maxsplit=1)
    return head + re.sub(r"(?m)^(?!⇤| ?‸?(?:balance|unit|refer))(?=.)", "  ", rest)


def damage(text, old, new):
    """In both, … stands for the text in between."""
    found = re.search(re.escape(old).replace("…", "(.*?)"), text, re.DOTALL)
    return text[: found.start()] + new.replace("…", found[1] if "…" in old else "") + text[found.end() :]


def cases():
    for layout, sound, rows in (
        ("flush", BLOCK, IN_BLOCK_STYLE),
        ("json", JSON, IN_JSON),
        ("flow", FLOW, IN_FLOW_STYLE),
    ):
        for old, new, advice in rows:
            marked = damage(sound, old, new)
            if not new.startswith("⇤‸- name"):
                yield pytest.param(sound, marked.replace("⇤", ""), advice, id=f"{layout} {new}")
            if sound is BLOCK:
                yield pytest.param(sound, indent_dashes(marked).replace("⇤", ""), advice, id=f"indented {new}")


def entities(document):
    sections = [value for _, value in document.root.pairs if isinstance(value, Sequence)]
    return [item for section in sections for item in section.items if isinstance(item, Mapping)]


def assert_damage_covers_every_guess(document, meant):
    """A field that is lost or changed must be in, or next to, a damaged stretch."""
    damaged = [problem.damaged for problem in document.problems]
    wholly = {span.source for span in damaged if span.written == span.source.text}
    lists = {name: meant[name] for name in ("balance", "unit")}
    by_name = {entity["name"]: entity for each in lists.values() for entity in each}
    for mapping in [document.root, *entities(document)]:
        fields = fields_of(document, mapping)
        sure = {name: pair for name, pair in fields.items() if not any(s.overlaps(n) for s in damaged for n in pair)}
        if mapping is document.root:
            assert set(sure) <= set(meant)
        elif "name" in sure and mapping.source not in wholly:
            found, expected = DataBuilder(document).convert(mapping), by_name[sure["name"][1].value]
            assert {name: found[name] for name in sure} == {name: expected.get(name) for name in sure}
            assert len(fields) >= len(expected)
            assert any(
                mapping in value.items for key, value in document.root.pairs if expected in lists.get(key.value, ())
            )


@pytest.mark.parametrize(("sound", "marked", "advice"), list(cases()))
def test_one_problem_at_the_thing_to_mend(sound, marked, advice):
    for newline in ("\n", "\r\n", "\r"):
        before, after = marked.replace("\n", newline).split("‸")
        document = parse(before + after, whole_keys=frozenset({"timeline"}), list_keys=frozenset({"balance", "unit"}))
        problem, *others = document.problems
        assert [
            each.message for each in others if not any(document.start(each.span) in r for r in document.conflicts)
        ] == []
        assert advice in problem.message
        assert document.text[: document.start(problem.span)] == before
        assert problem.kind is (ProblemKind.CONFLICT if advice is CONFLICT else ProblemKind.SYNTAX)
        if advice is not CONFLICT:
            assert_damage_covers_every_guess(document, to_data(parse(sound)))
        names = [fields_of(document, entity).get("name") for entity in entities(document)]
        for name in ("west", "east", "coal", "wind"):
            assert name not in document.text or any(pair and name in pair[1].written for pair in names)
    assert_parsers_agree(before + after)
    assert_edits_agree([sound.replace("\n", newline), before + after, sound.replace("\n", newline)])
