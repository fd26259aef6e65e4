"""Files as people save them give the findings of the clean file, or a message that names the cause."""

import re
from datetime import datetime

import pytest
import yaml

from tests.rules import layouts
from tests.rules.annotated import CASES
from tests.rules.checking import check, codes
from tests.support.datasets import EXAMPLE, MISTAKES, changed


def dumped_with_aliases(text):
    data = yaml.safe_load(text)
    data["timeline"] = [datetime.fromisoformat(step) for step in data["timeline"]]
    data["solve_pattern"][0]["start_time_durations"][0]["start_time"] = data["timeline"][0]
    data["solve_pattern"][1]["periods_realise_operations"] = data["solve_pattern"][0]["periods_realise_investments"]
    text = yaml.safe_dump(data)
    assert "*id002" in text
    return text


def mixed_line_ends(text):
    return "".join(line + ("\r\n", "\n", " \r")[index % 3] for index, line in enumerate(text.splitlines()))


WAYS = {
    "CRLF": layouts.crlf,
    "CR": lambda text: text.replace("\n", "\r"),
    "mixed line ends": mixed_line_ends,
    "byte-order mark": lambda text: "\ufeff" + text,
    "no final newline": str.rstrip,
    "trailing spaces": lambda text: text.replace("\n", "  \n"),
    "all indented": lambda text: re.sub(r"(?m)^", "   ", text),
    "flush dashes": layouts.flush,
    "four spaces": layouts.four_spaces,
    "flow": layouts.flow,
    "dashes on their own lines": lambda text: text.replace("  - name:", "  -\n    name:"),
    "quoted keys": lambda text: re.sub(r"(?m)^([ -]*)(\w+):", r"\1'\2':", text),
    "spaces before colons": lambda text: re.sub(r"(?m)^([ -]*\w+):", r"\1 :", text),
    "comments anywhere": lambda text: text.replace("\n", "  # it's [1, 2\n# name: x\n\n"),
    "comments in block series": lambda text: layouts.flush(text).replace("\n", " # - 5, 'a\n"),
    "document markers": lambda text: f"%YAML 1.1\n---\n{text}...\n",
    "JSON": lambda text: layouts.as_json(text, indent=2),
    "compact JSON": lambda text: layouts.as_json(text, separators=(",", ":")),
    "JSON with tabs": lambda text: layouts.as_json(text, indent="\t", sort_keys=True),
    "sorted keys and aliases": dumped_with_aliases,
    "wrapped lines": lambda text: yaml.safe_dump(yaml.safe_load(text), default_flow_style=None, width=30),
    "unquoted timestamps": lambda text: re.sub(r'"(2030-[^"]*)"', r"\1", text),
}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("path", [EXAMPLE, MISTAKES], ids=["clean", "mistakes"])
def test_the_findings_stay_the_same(path, way):
    text = path.read_text(encoding="utf-8")
    assert sorted(each.message for each in check(WAYS[way](text))) == sorted(each.message for each in check(text))


def test_names_need_not_be_ascii():
    text = MISTAKES.read_text(encoding="utf-8")
    assert codes(text.replace("town", "Tórshavn_🏝")) == codes(text)


@pytest.mark.parametrize("layout", [layouts.crlf, layouts.flush, layouts.four_spaces])
def test_every_case_gives_the_same_in_another_layout(layout):
    for case in CASES:
        if layout is layouts.crlf or layouts.can_be_restyled(case.text):
            assert codes(layout(case.text)) == codes(case.text), case.name


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("efficiency: 91", "efficiency:\xa091", "no-break space"),
        ("efficiency: 91", "efficiency: 91\xa0", "no-break space"),
        ("efficiency: 91", "efficiency\xa0: 91", "no-break space"),
        ("    efficiency: 91", "\xa0\xa0\xa0\xa0efficiency: 91", "no-break space"),
        ("    efficiency: 91", " \xa0 \xa0efficiency: 91", "no-break space"),
        ("- name: harbour", "-\xa0name: harbour", "no-break space"),
        ("- name: harbour", "- name:\xa0harbour", "no-break space"),
        ("currency: EUR", "currency:\xa0EUR", "no-break space"),
        ("sink: harbour", "sink: harbour\xa0", "no-break space"),
        ("flow_annual: 140000", "flow_annual: 140\xa0000", "no-break space"),
        ("[-62, -58,", "[-62,\xa0-58,", "no-break space"),
        ('"2025"', "“2025”", "curly quotes"),
        ("sink: harbour", "sink: ‘harbour’", "curly quotes"),
        ("- name: harbour", "- name: “harbour”", "curly quotes"),
        ("- name: harbour", "- name: harbour\xa0", "no-break space"),
        ("sense: less_than", "sense: “less_than”", "curly quotes"),
        ('"2030-04-15T01:00:00Z"', "“2030-04-15T01:00:00Z”", "curly quotes"),
        ("longitude: -9.41", "longitude: –9.41", "dash"),
        ("[-62, -58,", "[−62, -58,", "dash"),
        ("- name: harbour", "– name: harbour", "dash"),
    ],
)
def test_a_look_alike_character_is_named(old, new, cause):
    found = check(changed(old, new, EXAMPLE.read_text(encoding="utf-8")))
    assert found and all(cause in each.message for each in found), [each.message for each in found]
