"""Formatting generated messy datasets and the YAML test suite, with PyYAML as the judge of the data."""

import json
import random
import re
from datetime import datetime, timedelta
from itertools import pairwise

import pytest
import yaml

from cesm_lsp.edit.formatting import FormatRefused, SeriesLayout, can_relayout, format_edits, series_edits
from cesm_lsp.edit.formatting.walking import fields_in
from cesm_lsp.syntax.parser import parse
from cesm_lsp.syntax.tree import Sequence
from cesm_lsp.text.edits import apply_edits
from tests.support.datasets import dataset_of

SEEDS = range(60)
NUMBERS = ["0", "1", "-602.10", "20000000.0", "0.03", "1.5e+3"]
ODD_VALUES = ["null", "1e3", ".5", "+1", "~", "007", "'12'", "!!float 3", ".nan"]
TIMESTAMPS = ["2023-01-01T00:00:00Z", "'2023-01-01T01:00'", '"2023-01-01T02:00:00+02:00"', "2023-01-01 03:00:00"]
NAMES = ["west", "natural gas", "'a, b'", '"x # y"', "Göteborg", "'2030'", "wind😀", "a#b", "!!str 5"]


class Mess:
    """Writes a valid dataset as carelessly as YAML allows."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.chattiness = self.random.choice([0, 0.03, 0.2])
        self.serial = 0
        self.anchors = []

    def text(self):
        pick = self.random.choice
        margin = pick([0, 0, 0, 2])
        opening = pick(["", "", "---\n", "%YAML 1.1\n---  \n", "\n  # note 0\n"])
        fields = pick([self.timeline(margin), ""]) + self.mapping(margin, 0)
        text = opening + " " * margin + fields + pick(["", self.line_break(0), "\n\n\n", "\n...\n"])
        line_ends = pick([["\n"], ["\n"], ["\r\n"], ["\r"], ["\n", "\r\n", "\r"]])
        return pick(["", "", "\ufeff"]) + re.sub("\n", lambda _: pick(line_ends), text)

    def timeline(self, column):
        step = timedelta(hours=self.random.choice([0.25, 5, 8, 24]))
        start = datetime(2030, 1, 1, self.random.choice([0, 17]))
        steps = [(start + index * step).isoformat() for index in range(self.random.choice([3, 12, 30]))]
        return "timeline:" + self.list_of(steps, column) + self.line_break(column)

    def chance(self, share):
        return self.random.random() < share

    def blanks(self, least=0):
        return " " * (least + self.random.choice([0, 0, 0, 0, 1, 3]))

    def unique(self, prefix):
        self.serial += 1
        return f"{prefix}{self.serial}"

    def comment(self):
        return self.unique(self.random.choice(["# note ", "#note, - it's [", "# cesm: ignore[x] "])) + self.blanks()

    def line_break(self, column):
        text = self.blanks(1) + self.comment() if self.chance(self.chattiness) else self.blanks()
        while self.chance(self.chattiness):
            text += "\n" + " " * self.random.randrange(9) + self.random.choice(["", self.comment()])
        return text + "\n" + " " * column

    def mapping(self, column, depth):
        text = ""
        for index in range(self.random.randint(1, 4) + 2 * (depth == 0)):
            if index:
                text += self.line_break(column)
            text += self.random.choice(["{}", "{}", "'{}'"]).format(self.unique("key")) + self.blanks() + ":"
            text += self.value(column, depth)
        return text

    def value(self, column, depth):
        if self.anchors and self.chance(0.05):
            return self.blanks(1) + "*" + self.random.choice(self.anchors)
        anchor = self.unique("id") if self.chance(0.1) else ""
        kinds = [self.name, self.name, self.series, self.series, self.names, self.long_text, self.flow_mapping]
        kinds += [self.entities] * 4 + [self.nested] if depth < 2 else []
        text = (anchor and self.blanks(1) + "&" + anchor) + self.random.choice(kinds)(column, depth)
        self.anchors += [anchor] * bool(anchor)
        return text

    def lead(self, column):
        return self.line_break(column + self.random.randint(1, 4)) if self.chance(0.1) else self.blanks(1)

    def name(self, column, depth):
        return "" if self.chance(0.1) else self.lead(column) + self.random.choice(NAMES + NUMBERS)

    def long_text(self, column, depth):
        margin = "\n" + " " * (column + 3)
        if self.chance(0.5):
            quote = self.random.choice(["", "'", '"'])
            return f" {quote}one{self.blanks()}{margin}two\n{margin}{self.blanks()}three{quote}"
        header = self.random.choice(["|", ">", "|-", ">+", "|3", "|  # " + self.unique("note ")])
        # The field after it keeps stray comments out of the text.
        after = "\n" + " " * column + self.unique("key") + ": 1"
        last_line = self.random.choice(["", margin, margin + " "])
        return f" {header}{margin}one  {margin}  # text\n{margin}- 1{last_line}{after}"

    def series(self, column, depth):
        pool = self.random.choice([NUMBERS, NUMBERS, TIMESTAMPS])
        length = self.random.choice([1, 2, 3, 12, 25])
        return self.list_of(
            [self.random.choice(ODD_VALUES if self.chance(0.05) else pool) for _ in range(length)], column
        )

    def names(self, column, depth):
        return self.list_of(self.random.sample(NAMES, 3), column)

    def list_of(self, values, column):
        if self.chance(0.5):
            return self.lead(column) + self.bracketed("[", values, "]", column)
        dashes = column + self.random.choice([0, 0, 2, 3, 4])
        return "".join(f"{self.line_break(dashes)}-{self.blanks(1)}{value}" for value in values)

    def bracketed(self, opening, members, closing, column):
        wrapping = self.random.choice([0, 0.2, 1])

        def gap():
            return self.line_break(column + self.random.randint(1, 6)) if self.chance(wrapping) else self.blanks()

        listed = ",".join(gap() + member + self.blanks() * self.chance(0.1) for member in members)
        return opening + listed + "," * self.chance(0.1) + gap() + closing

    def flow_mapping(self, column, depth):
        numbers = self.bracketed("[", self.random.choices(NUMBERS, k=self.random.choice([2, 12])), "]", column)
        pairs = [f"name:{self.blanks(1)}{self.random.choice(NAMES)}", f'"profile":{self.blanks()}{numbers}']
        return self.lead(column) + self.bracketed("{", pairs, "}", column)

    def nested(self, column, depth):
        inner = column + self.random.randint(1, 5)
        return self.line_break(inner) + self.mapping(inner, depth + 1)

    def entities(self, column, depth):
        dashes = column + self.random.choice([0, 1, 2, 4])
        text = ""
        for _ in range(self.random.randint(1, 3)):
            padding = self.blanks(1)
            inner = dashes + 1 + len(padding)
            text += self.line_break(dashes) + "-"
            if self.chance(0.15):
                text += self.flow_mapping(dashes, depth)
            else:
                text += (self.line_break(inner) if self.chance(0.1) else padding) + self.mapping(inner, depth + 1)
        return text


def events(text):
    fields = ("value", "style", "anchor", "tag", "implicit")
    return [(type(event), *(getattr(event, name, None) for name in fields)) for event in yaml.parse(text)]


def comments(text):
    return re.findall(r"#(?: ?note| cesm)[^\r\n]*?\d+", text)


def governed_values(text):
    """For each directive, the positions among all scalars of those on the line that it governs."""
    lines = re.split(r"\r\n?|\n", text)
    scalars = [event for event in yaml.parse(text) if isinstance(event, yaml.ScalarEvent)]
    governed = []
    for number, line in enumerate(lines):
        if "# cesm:" in line:
            code = (index for index in range(number, len(lines)) if lines[index].strip("\ufeff ")[:1] not in ("", "#"))
            target = next(code, None)
            governed.append([i for i, each in enumerate(scalars) if each.value and each.start_mark.line == target])
    return governed


def formatted(text, layout, indent=None, **options):
    edits = format_edits(parse(text, **options), layout, indent)
    assert all(first.end <= second.start for first, second in pairwise(edits))
    assert not any(text[max(at - 1, 0) : at + 1] == "\r\n" for edit in edits for at in edit[:2] if at)
    return apply_edits(text, edits)


@pytest.mark.parametrize("seed", SEEDS)
def test_formatting_keeps_the_meaning_and_settles_in_one_run(seed):
    text = Mess(seed).text()
    data, directives = events(text), governed_values(text)
    indent = [None, None, 2, 4][seed % 4]
    for layout in SeriesLayout:
        result = formatted(text, layout, indent)
        assert events(result) == data
        assert comments(result) == comments(text)
        assert governed_values(result) == directives
        assert formatted(result, layout, indent) == result
        assert formatted(result, SeriesLayout.KEEP, indent) == result or layout is not SeriesLayout.DAILY
        assert formatted(text, layout, indent, cut=False, shortest_run=None) == result


@pytest.mark.parametrize("seed", SEEDS[:30])
def test_laying_out_one_series_keeps_the_meaning(seed):
    text = Mess(seed).text()
    document = parse(text)
    assert not document.problems
    lists = [(key, value) for _, key, value in fields_in(document.root) if isinstance(value, Sequence)]
    for key, value in lists:
        for layout in SeriesLayout:
            edits = series_edits(document, key, value, layout)
            assert can_relayout(document, key, value, layout) == bool(edits)
            if edits:
                result = apply_edits(text, edits)
                assert result != text
                assert events(result) == events(text)
                assert comments(result) == comments(text)


def messy_json(seed):
    rng = random.Random(seed)

    def series():
        return rng.choices([0, -602.1, 0.03, 1e-05, None], [9, 9, 9, 1, 1], k=rng.choice([0, 2, 30]))

    fields = {
        "id": 1,
        "timeline": [f"2030-01-0{1 + step // 4}T{step % 4 * 6:02}:00:00Z" for step in range(30)],
        "balance": [{"name": f"n{index}, #[", "flow_profile": series()} for index in range(rng.randrange(4))],
        "link": [{"name": "a", "efficiency": {"forward": series()}}, {}],
        "other": rng.choice([series(), {"a": series()}, [{"a": series()}]]),
    }
    text = json.dumps(dict(rng.sample(list(fields.items()), rng.randint(1, 5))), indent=rng.choice([None, 0, 2, "\t"]))
    gaps = ["", "", " ", "  ", "\n", "\n    "][: rng.choice([1, 4, 6])]
    text = re.sub(r'"[^"]*"|([][{},:])', lambda found: found[0] + rng.choice(gaps) * bool(found[1]), text)
    return rng.choice(["", "", " ", "\n", "\ufeff"]) + text.replace("\n", rng.choice(["\n", "\r\n"]))


@pytest.mark.parametrize("seed", SEEDS)
def test_json_in_pieces_is_formatted_like_json_read_whole(seed):
    text = messy_json(seed)
    whole, in_pieces = parse(text, cut=False), dataset_of(text).document
    assert len(in_pieces.pieces) > 1
    for layout in SeriesLayout:
        result = formatted(text, layout, cut=False)
        assert json.loads(result.encode()) == json.loads(text.encode())
        assert formatted(text, layout) == apply_edits(text, format_edits(in_pieces, layout)) == result
        assert formatted(result, layout) == result
        for one, other in zip(fields_in(whole.root), fields_in(in_pieces.root), strict=True):
            if isinstance(one[2], Sequence):
                assert series_edits(in_pieces, *other[1:], layout) == series_edits(whole, *one[1:], layout)


def test_the_yaml_test_suite_is_formatted_safely_or_refused(shared_data):
    cases = json.loads((shared_data / "yaml-test-suite" / "cases.json").read_text(encoding="utf-8"))
    readable, refused = set(), set()
    for case in cases:
        text = case["yaml"]
        if not case["invalid"] and not parse(text).problems:
            readable.add(case["id"])
        try:
            data = events(text)
        except yaml.YAMLError:
            data = None
        for layout, indent in zip(SeriesLayout, (None, 4, 3, None), strict=True):
            try:
                result = formatted(text, layout, indent)
            except FormatRefused:
                refused.add(case["id"])
                continue
            if not case["invalid"]:
                assert data is None or events(result) == data, case["id"]
                assert formatted(result, layout, indent) == result, case["id"]
    assert len(refused & readable) <= len(readable) // 50, sorted(refused & readable)
