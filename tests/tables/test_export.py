"""The folder and the workbook that an export writes."""

import json
import os
from datetime import datetime
from pathlib import Path

import pytest
from openpyxl import load_workbook

from tests.support.datasets import EXAMPLE, MISTAKES, SMALL, changed
from tests.tables.studies import data_in, differences, rows_of

FORMULAS = ["=1+1", "+1", "-1", "@A1"]
RISKY = changed("unit:\n", "unit:\n" + "".join(f"  - {{name: '{e}', description: '{e}'}}\n" for e in FORMULAS))


@pytest.fixture
def reference():
    if "CESM_TEST_DATA" not in os.environ:
        pytest.skip("CESM_TEST_DATA does not name the folder with the CESM project's samples")
    return Path(os.environ["CESM_TEST_DATA"], "reference")


def cells_of(path):
    def plain(cell):
        return cell.removesuffix(".0").removesuffix(" 00:00:00")

    header, *rows = rows_of(path)
    return {(row[0][:19], name): plain(cell) for row in rows for name, cell in zip(header, row, strict=True)}


def test_the_folder_holds_the_cesm_projects_own_tables(cli, reference):
    cli("export", reference / "samples" / "cesm-sample.yaml", "out")
    theirs = reference / "sample-as-csv"
    metadata = json.loads((theirs / "_metadata.json").read_text())
    assert metadata.items() <= json.loads(Path("out/_metadata.json").read_text()).items()
    for name in metadata:
        ours = {(row.removesuffix(" 00:00:00"), key): cell for (row, key), cell in cells_of(f"out/{name}.csv").items()}
        for (row, key), cell in cells_of(theirs / f"{name}.csv").items():
            assert ours[row.removesuffix(" 00:00:00"), key] == cell


def test_the_cesm_projects_tables_give_its_sample(cli, reference):
    cli("import", "new.yaml", reference / "sample-as-csv", "--currency=EUR", "--reference-year=2025")
    found = differences(data_in(reference / "samples" / "cesm-sample.yaml"), data_in("new.yaml"))
    assert {(old, new) for _, old, new in found} == {("2023-01-01T00:00", "2023-01-01T00:00:00Z")}


@pytest.mark.parametrize("out", ["tables", "book.xlsx"])
@pytest.mark.parametrize(
    "text",
    [
        EXAMPLE.read_text("utf-8"),
        MISTAKES.read_text("utf-8"),
        changed("-95, -90", "null, NA"),
        changed("-95, -90", "1e3, 010, .nan, 4"),
        changed("capacity: 50", "capacity: '50'\n    fixed_cost: lots\n    description: [a]"),
        changed("T01:00:00Z", "T1h"),
        changed("T02:00:00Z", "T04:00:00+02:00"),
    ],
    ids=["example", "mistakes", "gaps", "too long", "misfits", "broken timeline", "two offsets"],
)
def test_mistakes_survive_a_round_trip(cli, write, text, out):
    assert cli("export", write("a.yaml", text), out).status == 0
    assert "No changes" in cli("import", "a.yaml", out).out
    assert Path("a.yaml").read_bytes() == text.encode()


@pytest.mark.parametrize("text", [changed("-90]", "-90"), changed("name: east", "name: west"), "- a"])
def test_a_dataset_whose_entities_are_unclear_is_refused(cli, write, text):
    assert cli("export", write("a.yaml", text), "out").status == 2
    assert not Path("out").exists()


def test_text_is_never_a_formula(cli, write):
    cli("export", write("a.yaml", RISKY), "out")
    assert [row[0] for row in rows_of("out/unit.csv")[1:5]] == [f"'{each}" for each in FORMULAS]
    cli("export", "a.yaml", "out.xlsx")
    cells = load_workbook("out.xlsx")["unit"]["A"][1:5]
    assert [(cell.value, cell.data_type, cell.quotePrefix) for cell in cells] == [(e, "s", True) for e in FORMULAS]


def test_the_workbook_is_made_for_a_person(cli, write):
    cli("export", write("a.yaml", SMALL), "out.xlsx")
    book = load_workbook("out.xlsx")
    assert {sheet.freeze_panes for sheet in book} == {"B2"}
    assert {"capacity (MW)", "investment_cost (EUR/kW)"} < {cell.value for cell in book["unit_to_node"][1]}
    assert [cell.value for cell in book["balance.ts.flow_profile"][3]] == [datetime(2030, 1, 1, 1), -95]
    assert book["timeline"].column_dimensions["A"].width > len("2030-01-01 00:00")
    assert '"linear,integer"' in [each.formula1 for each in book["unit"].data_validations.dataValidation]


def test_only_an_earlier_export_is_overwritten(cli, write):
    write("a.yaml", SMALL)
    for out, path in ("out", write("out/unit.csv", "mine")), ("b.xlsx", write("b.xlsx", "mine")):
        outcome = cli("export", "a.yaml", out)
        assert (outcome.status, "--force" in outcome.err, path.read_text()) == (2, True, "mine")
        assert cli("export", "a.yaml", out, "--force").status == 0
        assert cli("export", "a.yaml", out).status == 0
    assert cli("export", "a.yaml", "a.yaml", "--force").status == 2


def test_stale_tables_go_and_other_files_stay(cli, write):
    cli("export", write("a.yaml", SMALL), "out")
    notes = write("out/notes.csv", "mine")
    assert cli("export", write("a.yaml", changed("    flow_profile: [-80, -95, -90]\n", "")), "out").status == 0
    assert (notes.read_text(), list(Path("out").glob("*.ts.*"))) == ("mine", [])


@pytest.mark.parametrize("out", ["tables", "book.xlsx"])
def test_edits_are_not_overwritten_until_they_are_imported(cli, write, out):
    cli("export", write("a.yaml", SMALL), out)
    if out == "tables":
        write("tables/unit.csv", Path("tables/unit.csv").read_text().replace("38", "40"))
    else:
        book = load_workbook(out)
        book["unit"]["E2"] = 40
        book.save(out)
    assert "was edited" in cli("export", "a.yaml", out).err
    cli("import", "a.yaml", out)
    assert Path("a.yaml").read_text() == changed("38", "40")
    assert cli("export", "a.yaml", out).status == 0


SCHEMA = """
id: urn:ours
name: ours
enums: {Grade: {permissible_values: {'a,b': null, c: null}}}
classes:
  Site: {is_a: Entity, attributes: {area: {range: float}}}
  Dataset: {attributes: {site: {range: Site, multivalued: true, inlined: true}, author: {range: string}}}
  Unit:
    attributes:
      grade: {range: Grade}
      retired: {range: boolean}
      built: {range: datetime}
      tags: {range: string, multivalued: true}
"""


@pytest.mark.parametrize("out", ["tables", "book.xlsx"])
@pytest.mark.parametrize("sites", ["\n  - name: s\n    area: 1.5\n", "\n  s:\n    area: 1.5\n"])
def test_a_teams_own_fields(cli, write, out, sites):
    write("cesm.toml", f'schema = "{write("ours.yaml", SCHEMA)}"')
    own = "38\n    grade: a,b\n    retired: false\n    built: '2001-02-03T04:05:00Z'\n    tags: [x, '1']"
    text = changed("38", own) + f"author: Ann\nsite:{sites}"
    assert cli("export", write("a.yaml", text), out).err == ""
    assert "No changes" in cli("import", "a.yaml", out).out
    assert cli("import", "new.yaml", out).err == ""
    assert data_in("new.yaml") == data_in("a.yaml") | {"site": [{"name": "s", "area": 1.5}], "reference_year": 2025}
    cli("import", "a.yaml", write("site.csv", "site,area\ns,2.5"))
    assert Path("a.yaml").read_text() == text.replace("1.5", "2.5")
    assert cli("import", "a.yaml", write("site.csv", "site,area\nt,2"), "--prune").err == ""
    assert data_in("a.yaml")["site"] in ([{"name": "t", "area": 2}], {"t": {"area": 2}})
