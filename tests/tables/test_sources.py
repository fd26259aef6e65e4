"""Tables as people save them give the clean result, or a message and an untouched file."""

import io
import zipfile
from datetime import datetime
from pathlib import Path

import pytest
import xlsxwriter
from openpyxl import Workbook

from cesm_lsp.tables import errors
from tests.support.datasets import SMALL, changed

FLOW = "balance.ts.flow_profile"
TEXT = changed("name: east\n", "name: east\n    flow_profile: [1, 2, 3]\n").replace("west", "süd")
CLEAN = "datetime,süd\n2030-01-01 00:00,-1080.5\n2030-01-01 01:00,-95\n2030-01-01 02:00,-90.25\n"
GERMAN = "Zeit;Süd [MW]\r\n01.01.2030 00:00;-1.080,5\r\n01.01.2030 01:00;-95\r\n01.01.2030 02:00;-90,25\r\n"
EXPECTED = changed("[-80, -95, -90]", "[-1080.5, -95, -90.25]", TEXT)


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def written_by_xlsxwriter(*stored):
    with xlsxwriter.Workbook(stream := io.BytesIO()) as book:
        sheet = book.add_worksheet("unit")
        sheet.write_column("A1", ["name", "ocgt"])
        sheet.write("B1", "efficiency")
        sheet.write_formula("B2", "=40+2", None, *stored)
    return stream.getvalue()


def repacked(data, change):
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream := io.BytesIO(), "w", 8) as new:
        for name in old.namelist():
            if part := change(old.read(name)) if "worksheets/" in name else old.read(name):
                new.writestr(name, part)
    return stream.getvalue()


ROWS = [[datetime(2030, 1, 1, hour), value] for hour, value in enumerate((-1080.5, -95, "-90,25"))]
FORMULA = workbook(Sheet1=[["time", "süd"], [ROWS[0][0], "=-2161/2"], *ROWS[1:]])
SAVED = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp850", "mac_roman")},
    "german": GERMAN.encode("cp1252"),
    "separator line": "sep=;\n" + GERMAN,
    "title": "Load, 2030; draft;\nsüd\n\n" + GERMAN,
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", " | "),
    "old mac": CLEAN.replace("\n", "\r"),
    "thousands": CLEAN.replace("-1080.5", '"-1,080.5"'),
    "empty rows and columns": ",,,\n" + "".join(f",{line},\n,,,\n\n" for line in CLEAN.splitlines()),
    "units row": CLEAN.replace("süd\n", "süd\n,MW\n"),
    "units row with a zone": CLEAN.replace("süd\n", "süd\nUTC,[MW]\n"),
    "zone in the header": CLEAN.replace("datetime", "Time UTC-1")
    .replace("2030-01-01 00", "2029-12-31 23")
    .replace(" 01:", " 00:")
    .replace(" 02:", " 01:"),
    "total and footnote": CLEAN + "Total,-1265.75\n\nSource: the grid operator, by mail\n",
    "date and hour": CLEAN.replace("datetime", "Date,Hour").replace("01 0", "01,").replace(":00", ""),
    "error in a title": workbook(Data=[["#REF!"], ["Time", "süd"], *ROWS]),
    "one column": "SÜD\n-1080,5\n-95\n-90,25",
    "pandas": CLEAN.replace("datetime", ""),
    "date and time": CLEAN.replace("datetime", "Date,Time").replace("01 0", "01,0"),
    "american": CLEAN.replace("2030-01-01 00:00", "1/1/30 12:00 AM").replace("2030-01-01 0", "1/1/30 "),
    "workbook": workbook(Notes=[["Made by us"]], Data=[["Demand"], [], ["Time", "süd (MW)"], *ROWS], Empty=[]),
    "stored value": repacked(
        FORMULA,
        lambda part: part.replace(b"<v></v>", b"<v/>").replace(b"<v />", b"<v/>").replace(b"<v/>", b"<v>-1080.5</v>"),
    ),
}


@pytest.mark.parametrize("form", SAVED)
def test_each_gives_the_clean_result(cli, write, form):
    outcome = cli("import", write("a.yaml", TEXT), write("load.dat", SAVED[form]), "--table", FLOW)
    assert (outcome.status, outcome.err) == (0, "")
    assert Path("a.yaml").read_text("utf-8") == EXPECTED


@pytest.mark.parametrize(
    ("text", "page"), [("Łódź, południe żółć", "cp1250"), ("Северная станция", "cp1251"), ("Malmö åt", "cp1252")]
)
def test_a_code_page_is_detected_and_said(cli, write, text, page):
    outcome = cli("import", write("a.yaml", SMALL), write("unit.csv", f"unit;description\nocgt;{text}".encode(page)))
    assert text in Path("a.yaml").read_text("utf-8")
    assert f"read as {page}" in outcome.out


def test_a_percent_format_is_read_as_it_is_shown(cli, write):
    book = Workbook()
    book.active.title = "Unit"
    book.active.append(["Name", "Efficiency (%)"])
    book.active.append(["ocgt", 0.415])
    book.active["B2"].number_format = "0.0%"
    book.save("b.xlsx")
    cli("import", write("a.yaml", SMALL), "b.xlsx")
    assert Path("a.yaml").read_text() == changed("38", "41.5")


def test_a_name_has_no_say_in_the_decimal_mark(cli, write):
    cli("import", write("a.yaml", SMALL), write("unit.csv", 'unit,efficiency,description\nocgt,38.125,"1,5"'))
    assert "efficiency: 38.125\n" in Path("a.yaml").read_text()


def without(line):
    return "".join(each for index, each in enumerate(CLEAN.splitlines(True)) if index != line)


@pytest.mark.parametrize(
    ("name", "table", "message"),
    [
        (FLOW, without(2), "row 3: the step 2030-01-01T01:00:00Z is missing before this row"),
        (FLOW, without(3), "row 3: the step 2030-01-01T02:00:00Z is missing after this row"),
        (FLOW, CLEAN.replace("02:00", "01:00"), "row 4: the step 2030-01-01T01:00:00Z is repeated from row 3"),
        (FLOW, CLEAN.replace("2030", "2031"), 'they lack flow_profile of "east"'),
        (FLOW, "t,süd,east\n2031-01-01,1,1\n2031-01-02,1,1\n2031-01-04,1,1", "row 4: a step is missing between"),
        (FLOW, "süd\n1\n2", "has 2 rows and no time column, but the timeline has 3 steps"),
        (FLOW, CLEAN.replace("süd", "sued"), 'row 1: the column "sued" fits no balance. Did you mean "süd"?'),
        (FLOW, "Zeit;Last\n1.1.2030 0:00;1,5\n1.1.2030 1:00;2,5", 'row 1: the column "Last" fits no balance'),
        (FLOW, CLEAN.replace("-95", ""), 'row 3, column "süd": the cell is empty'),
        (FLOW, CLEAN.replace("-95", "n/a"), 'row 3, column "süd": "n/a" is not a number'),
        (FLOW, CLEAN.replace("-95", "-95,5"), 'row 3: "5" is in a column that has no header'),
        (FLOW, CLEAN.replace("-95", '"-95'), "row 3: a quote is opened and never closed"),
        (FLOW, CLEAN.replace("süd", "süd (kW)"), "--scale 0.001"),
        (
            FLOW,
            "süd\n1.200\n950\n1.100",
            'row 2, column "süd": "1.200" can mean 1.200 or 1200. Say which with --decimal',
        ),
        (FLOW, "t,süd,east\n1/2/2031 0:00,1,1\n1/2/2031 1:00,1,1", "1 February or 2 January. Say which with --dates"),
        (FLOW, FORMULA, 'sheet "Sheet1", row 2: cell B2 has a formula that was never calculated'),
        ("unit", workbook(unit=[["unit", "description"], ["ocgt", "#REF!"]]), "cell B2 shows the error #REF!"),
        ("unit", "unit,efficiency\nocgt,1\nocgt,2", 'row 3: the unit "ocgt" is repeated from row 2'),
        ("unit", "unit,efficiency\n,1", "row 2: this unit has no name"),
        ("unit", "unit,efficiency,Efficiency\nocgt,1,2", "are the same"),
        ("unit", "unit,eficiency\nocgt,1", 'fits no field of a unit. Did you mean "efficiency"?'),
        ("unit_to_node", "name,capacity (kW)\nocgt.süd,1", "but capacity is in MW"),
        ("solve_pattern", "name,rolling_jump\ninvest,2", "is not a duration"),
        ("unit", written_by_xlsxwriter(), "cell B2 has a formula that was never calculated"),
        ("unit", "name,payback_time (months)\nocgt,24", "but payback_time is in years"),
        ("commodity", "name,price_per_unit\n-,EUR/kWh\ngas,9", "but price_per_unit is in EUR/MWh"),
        ("commodity", "name,price_per_unit (EUR/GJ)\ngas,9", "but price_per_unit is in EUR/MWh"),
        (FLOW, "hour,süd\n1,5\n2,5\n4,5", 'row 4, column "hour": the steps are numbered, and step 3 is missing'),
        (FLOW, "hour,süd\n1,5\n1,5\n2,5", 'row 3, column "hour": the steps are numbered, and step 1 is repeated'),
        ("units", "unit\nocgt", 'Did you mean "unit"?'),
        ("unit", "", "is empty"),
        ("unit", "unit,description\nocgt,Süd Café".encode() + b"\xe9", "row 2: a character is not UTF-8"),
        ("unit", b"\x89PNG\0\0\0\r\n" * 9, "neither a text table nor"),
        ("unit", b"\xd0\xcf\x11\xe0", "old format"),
        ("unit", repacked(workbook(unit=[["a"]], link=[]), lambda e: b"<row" in e and e), "one of its sheets is lost"),
        ("unit", FORMULA[:900], "is damaged"),
    ],
    ids=lambda each: each[:30] if isinstance(each, str) else "bytes",
)
def test_what_is_unclear_is_refused(cli, write, name, table, message):
    outcome = cli("import", write("a.yaml", TEXT), write(f"{name}.csv", table))
    assert (outcome.status, Path("a.yaml").read_text("utf-8")) == (2, TEXT)
    assert f"{name}.csv" in outcome.err
    assert message in outcome.err


def test_one_scale_cannot_convert_two_units(cli, write):
    table = write(f"{FLOW}.csv", "süd (kW),east (MW)\n1,1\n2,2\n3,3")
    assert "differ in their unit" in cli("import", write("a.yaml", TEXT), table, "--scale", "-1e-3").err


def test_series_that_are_shorter_than_the_timelines_table_are_refused(cli, write):
    tables = write("timeline.csv", "index\n2030-01-01 00:00\n2030-01-01 01:00\n2030-01-01 02:00")
    outcome = cli("import", write("a.yaml", SMALL), tables, write(f"{FLOW}.csv", without(3).replace("süd", "west")))
    assert (outcome.status, "T02:00:00Z is missing after this row" in outcome.err) == (2, True)


@pytest.mark.parametrize(
    ("name", "table", "flags", "note"),
    [
        ("unit", "name,efficiency\nOCGT,40", (), '"OCGT" is new, and is not "ocgt"'),
        ("commodity", "name,price_per_unit (USD/MWh)\ngas,9", (), "is in EUR/MWh. The numbers were not converted"),
        (FLOW, CLEAN.replace("süd", "süd (kW)"), ("--scale", "-1"), "multiplied by -1, not 0.001"),
        (FLOW, CLEAN.replace("datetime", "Time (CET)"), (), "CET was taken for the timeline's zone"),
        (FLOW, CLEAN + "Sum,1", (), "row 5: a note or a total was left out"),
    ],
)
def test_what_may_be_a_slip_gets_a_note(cli, write, name, table, flags, note):
    assert note in cli("import", write("a.yaml", TEXT), write(f"{name}.csv", table), *flags).out


@pytest.mark.parametrize(
    "table",
    [
        written_by_xlsxwriter(42),
        workbook(unit=[["name", "efficiency", "check"], ["ocgt", 42, "#DIV/0!"]]),
        'name,efficiency\n-,%\n="ocgt",42',
    ],
    ids=["stored value", "error in a column that is left out", "units and marked text"],
)
def test_a_table_of_entities_as_it_was_saved(cli, write, table):
    cli("import", write("a.yaml", SMALL), write("unit.dat", table), "--column", "check=")
    assert Path("a.yaml").read_text() == changed("38", "42")


def test_a_merged_cell_counts_for_each_of_its_rows(cli, write):
    book = workbook(unit=[["name", "efficiency"], ["new", 42], ["ocgt"]])
    merged = b'</sheetData><mergeCells count="1"><mergeCell ref="B2:B3"/></mergeCells>'
    cli("import", write("a.yaml", SMALL), write("b.xlsx", repacked(book, lambda e: e.replace(b"</sheetData>", merged))))
    assert Path("a.yaml").read_text() == changed("38\n", "42\n  - name: new\n    efficiency: 42\n")


def test_a_header_with_a_unit_never_names_another_entity(cli, write):
    text = changed("name: west\n", "name: west\n    flow_scaling_method: use_profile_directly\n")
    cli("export", write("a.yaml", text.replace("east", "west (MW)")), "a.xlsx")
    assert "No changes" in cli("import", "a.yaml", "a.xlsx").out


def test_an_option_settles_what_is_unclear(cli, write):
    cli("import", write("a.yaml", TEXT), write(f"{FLOW}.csv", "süd\n1.200\n950\n1.100"), "--decimal", "comma")
    assert "[1200, 950, 1100]" in Path("a.yaml").read_text("utf-8")


def test_a_value_in_two_tables_is_refused(cli, write):
    tables = write("unit.csv", "unit,availability\nocgt,90"), write("unit.ts.availability.csv", "ocgt\n1\n2\n3")
    assert (
        'availability of "ocgt" is also given in unit.csv, row 2' in cli("import", write("a.yaml", TEXT), *tables).err
    )


@pytest.mark.parametrize(("limit", "message"), [("MAX_BYTES", "larger than the limit"), ("MAX_CELLS", "cells")])
def test_limits(cli, write, monkeypatch, limit, message):
    monkeypatch.setattr(errors, limit, 7)
    for source in write("unit.xlsx", workbook(unit=[["unit"]] * 9)), write("unit.csv", "unit\n" * 9):
        outcome = cli("import", write("a.yaml", SMALL), source)
        assert (outcome.status, message in outcome.err) == (2, True)


def test_a_workbook_with_entities_in_its_xml_is_refused(cli, write):
    declared = b'<!DOCTYPE worksheet [<!ENTITY a "ocgt">]><worksheet'
    book = repacked(workbook(unit=[["unit"], ["ocgt"]]), lambda part: part.replace(b"<worksheet", declared))
    assert "is damaged" in cli("import", write("a.yaml", SMALL), write("b.xlsx", book)).err
