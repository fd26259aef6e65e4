"""What the two rules say and mend. `test_proof.py` holds when they speak."""

import json
import subprocess
import sys
from dataclasses import replace

import pytest

from cesm_lsp.project.report import check_text
from cesm_lsp.project.settings import SettingsFinder
from cesm_lsp.schema.builtin import builtin_model
from cesm_lsp.targets.objections import field_notes, objection
from cesm_lsp.targets.target import load_target, target_names
from cesm_lsp.text.edits import apply_edits
from cesm_lsp.text.files import TextFile
from scripts.generate_targets_page import PAGE, page
from tests.rules import layouts
from tests.support.datasets import EXAMPLE, HEAD, ROOT, changed
from tests.support.lsp import Client
from tests.targets.checking import MISREAD, REFUSAL, report_of, safely_fixed, warnings_of

VILLAGE_FILE = ROOT / "examples" / "village.cesm.yaml"
VILLAGE = VILLAGE_FILE.read_text(encoding="utf-8")
REGENERATED = "importer-regenerated"


def window(steps, *starts, duration="PT1H"):
    windows = "".join(f"      - start_time: {start}\n        duration: {duration}\n" for start in starts)
    return f"timeline: [{', '.join(steps)}]\nsolve_pattern:\n  - name: run\n    start_time_durations:\n{windows}"


def codes(text, target=""):
    return [each.finding.rule.code for each in warnings_of(text, target)]


def after_first_fix(text, target=""):
    result = warnings_of(text, target)[0]
    fix = result.finding.fixes(result.dataset)[0]
    return apply_edits(text, fix.edits), fix.safe


def test_the_examples():
    assert report_of(VILLAGE, "importer").results == []
    assert codes(EXAMPLE.read_text(encoding="utf-8")) == []


def test_a_timeline_moves_to_utc_with_the_starts_that_lean_on_it():
    local = window(['"2030-03-31T01:00:00+01:00"', "'2030-03-31T03:00:00+02:00'"], '"2030-03-31T03:00:00"')
    assert codes(local) == [REFUSAL]
    assert safely_fixed(report_of(local)) == window(
        ['"2030-03-31T00:00:00Z"', "'2030-03-31T01:00:00Z'"], '"2030-03-31T01:00:00Z"'
    )


def test_every_start_gets_its_offset_at_once():
    steps = ["2030-01-01T00:00:00+02:00", "2030-01-01T01:00:00+02:00"]
    text = window(steps, "2030-01-01T00:00:00", "2030-01-01T01:00:00")
    assert codes(text) == [MISREAD]
    assert safely_fixed(report_of(text)) == window(steps, *steps)


def test_one_odd_step_in_a_long_timeline_is_found():
    steps = [f'"2030-01-01T{hour:02}:00:00Z"' for hour in range(24)]
    text = window([*steps[:11], steps[11].strip('"'), *steps[12:]], steps[0])
    assert [text[each.start : each.end] for each in warnings_of(text)] == ["2030-01-01T11:00:00Z"]
    assert safely_fixed(report_of(text)) == window(steps, steps[0])


def test_months_are_mended_safely_only_where_their_start_is_known():
    steps = [f'"2032-0{month}-01T00:00:00Z"' for month in (1, 2, 3)]
    assert after_first_fix(window(steps, steps[1], duration="P1M")) == (window(steps, steps[1], duration="P29D"), True)
    rolling = window(steps, steps[0], duration="P31D") + "    rolling_jump: "
    assert after_first_fix(rolling + "P1M\n") == (rolling + "P30D\n", False)


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("PT6H", "P1M", "duration-step"),
        ("PT6H", "PT100M", "duration-step"),
        ("PT6H", "-PT168H", "invalid-value"),
        ('T07:00:00Z"', 'T07:00:00"', "timeline-zone"),
        ("name: wind_turbine.village", "name: PT", "port-name"),
        ("efficiency: 95", "efficiency: high", "wrong-type"),
        ("regular_linear", "fancy", "invalid-value"),
    ],
)
def test_what_another_rule_reports_is_not_reported_twice(old, new, code):
    results = report_of(changed(old, new, VILLAGE), "importer").results
    assert [each.finding.rule.code for each in results] == [code]


def test_a_name_is_mended_by_a_rename():
    text = VILLAGE.replace(": battery", ": PT")
    assert after_first_fix(text) == (VILLAGE.replace(": battery", ": PT_node"), False)


def test_an_anchor_is_renamed_with_its_own_aliases_only():
    text = HEAD + "unit:\n" + "".join(f"  - {{name: {n}, startup_cost: &a 1, availability: *a}}\n" for n in "uv")
    head, _, last = text.partition("name: v")
    assert safely_fixed(report_of(text)) == f"{head}name: v{last.replace('&a', '&a_2').replace('*a', '*a_2')}"


@pytest.mark.parametrize("layout", [str, layouts.crlf, layouts.flow])
def test_coordinates_are_one_finding_with_a_count(layout):
    buses = [f"  - name: bus{n}\n" for n in range(585)]
    text = layout(HEAD + "balance:\n" + "".join(f"{bus}    latitude: 50\n    longitude: 9\n" for bus in buses))
    assert codes(text) == codes(text, REGENERATED) == []
    [result] = warnings_of(text, "importer")
    assert "585 balances" in result.message
    mended, is_safe = after_first_fix(text, "importer")
    assert not is_safe
    assert [list(each.record.fields) for each in report_of(mended).dataset.entities] == [["name"]] * 585


def test_efficiency_is_respelt_in_the_whole_file_and_back():
    respelt = safely_fixed(report_of(VILLAGE, REGENERATED))
    assert respelt == VILLAGE.replace(" efficiency:", " conversion_rates:")
    assert safely_fixed(report_of(respelt, "importer")) == VILLAGE


@pytest.mark.parametrize(
    ("collection", "written", "mended"),
    [
        ("constraint", "constant: 12", "constant: [12, 12, 12]"),
        ("constraint", "constant: 12  # t", "constant: [12, 12, 12]  # t"),
        ("unit", "availability:\n      - 90\n      - 90\n      - 90", "availability: 90"),
        ("unit", "availability: [90, 90, 80]", None),
        ("unit", "availability:\n      - 90  # winter\n      - 90\n      - 90", None),
        ("unit", "availability: &a [90, 90, 90]", None),
        ("unit", "units_existing: {period: [a, b], value: [2, 2]}", "units_existing: 2"),
        ("unit", "units_existing: {period: [a], value: [2]}", None),
        ("unit", "efficiency: 40\n    conversion_rates: 40", "efficiency: 40"),
        ("unit", "efficiency: 40\n    conversion_rates: 45", None),
        ("link", "efficiency: {forward: 98, reverse: 98}", "efficiency: 98"),
        ("link", "efficiency: {forward: 98}", None),
    ],
)
def test_a_value_is_respelt_only_where_nothing_is_lost(collection, written, mended):
    head = f"{HEAD}period: [{{name: a}}, {{name: b}}]\n{collection}:\n  - name: x\n    "
    assert len(codes(f"{head}{written}\n", "importer")) == 1
    assert safely_fixed(report_of(f"{head}{written}\n", "importer")) == f"{head}{mended or written}\n"


@pytest.mark.parametrize("indent", [None, 2])
def test_json_stays_json(indent):
    data = json.loads(layouts.as_json(HEAD)) | {"constraint": [{"name": "c", "constant": 1}]}
    data["unit"] = [{"name": "u", "conversion_rates": 40, "latitude": None, "longitude": None}]
    mended = json.loads(safely_fixed(report_of(json.dumps(data, indent=indent), "importer")))
    assert (mended["unit"], mended["constraint"][0]["constant"]) == ([{"name": "u", "efficiency": 40}], [1, 1, 1])


def test_objections_for_hover_and_completion():
    model = replace(builtin_model(), target="importer")
    unit = model.classes["Unit"]
    assert objection(builtin_model(), unit, unit.fields["latitude"]) is None
    assert objection(model, unit, unit.fields["availability"]) is None
    assert objection(model, unit, unit.fields["startup_method"], choice="linear").is_refusal
    assert field_notes(model, unit, unit.fields["availability"]) == [
        "The CESM importer refuses availability as a series. It takes one number."
    ]


@pytest.mark.parametrize("name", target_names())
def test_a_data_file_names_only_what_the_model_has(name):
    model, target = builtin_model(), load_target(name)
    for cls, fields in (*target.takes.items(), *target.stores_as_text.items()):
        assert fields.keys() <= model.classes[cls].fields.keys()


def test_the_page_is_not_stale():
    assert PAGE.read_text(encoding="utf-8") == page(), "run scripts/generate_targets_page.py"


def test_what_an_extension_adds_is_refused(tmp_path):
    (tmp_path / "ours.yaml").write_text("classes:\n  Unit:\n    attributes:\n      owner: {range: string}\n")
    (tmp_path / "cesm.toml").write_text('schema = "ours.yaml"\ntarget = "importer"\n')
    settings = SettingsFinder().settings_in(tmp_path)
    text = changed("efficiency: 42", "efficiency: 42\n    owner: us", VILLAGE)
    [result] = check_text("a", TextFile(text), settings).results
    assert "does not know owner" in result.message


def run(folder, *arguments):
    command = [sys.executable, "-m", "cesm_lsp", "check", "--strict", *arguments, str(folder / "a.cesm.yaml")]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_choosing_a_target(tmp_path):
    (tmp_path / "a.cesm.yaml").write_text(VILLAGE, encoding="utf-8")
    (tmp_path / "cesm.toml").write_text(f'target = "{REGENERATED}"\n')
    assert (run(tmp_path).returncode, run(tmp_path, "--target", "importer").returncode) == (1, 0)
    client = Client()
    document = client.open(VILLAGE, (tmp_path / "a.cesm.yaml").as_uri())
    assert [each["code"] for each in document.diagnostics(bool)] == [REFUSAL]
    client.close()


@pytest.mark.parametrize(
    ("line", "flags"), [('target = "importr"', []), ("target = 1", []), ("", ["--target", "../x"])]
)
def test_an_unknown_target(tmp_path, line, flags):
    (tmp_path / "a.cesm.yaml").write_text(VILLAGE, encoding="utf-8")
    (tmp_path / "cesm.toml").write_text(line)
    done = run(tmp_path, *flags)
    assert done.returncode == 2 and '"importer"' in done.stderr and "Traceback" not in done.stderr
