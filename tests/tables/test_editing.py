"""What an import does to the text of a dataset."""

from pathlib import Path

import pytest

from tests.support.datasets import HEAD, SMALL, changed
from tests.tables.studies import data_in

FLOW = "balance.ts.flow_profile.csv"
HOURS = [f"2030-01-01 0{hour}:00" for hour in range(6)]


def series(header, *rows, times=HOURS):
    return "\n".join([f"datetime,{header}", *map("{},{}".format, times, rows)])


@pytest.fixture
def imported(cli, write):
    def run(tables, *flags, text=SMALL):
        outcome = cli("import", write("a.yaml", text), *(write(*each) for each in tables.items()), *flags)
        assert (outcome.status in (0, 1), outcome.err) == (True, "")
        return Path("a.yaml").read_bytes().decode()

    return run


@pytest.mark.parametrize(
    ("name", "table", "old", "new"),
    [
        ("unit.csv", "unit,efficiency\nocgt,41.5", "efficiency: 38", "efficiency: 41.5"),
        ("unit.csv", "unit,efficiency\nocgt,38.00", "id: 1", "id: 1"),
        ("unit.csv", "unit,efficiency\nocgt,", "    efficiency: 38\n", ""),
        ("unit.csv", "unit,efficiency\nocgt", "id: 1", "id: 1"),
        ("unit.csv", "unit,startup_cost\nocgt,1e3", "efficiency: 38\n", "efficiency: 38\n    startup_cost: 1.0e+03\n"),
        ("unit.csv", "unit,startup_method\nNO,Linear", "38\n", '38\n  - name: "NO"\n    startup_method: linear\n'),
        ("balance.csv", "balance,flow_profile\nwest,", "id: 1", "id: 1"),
        ("unit_to_node.csv", "source,sink,capacity\nocgt,west,60", "capacity: 50", "capacity: 60"),
        (
            "unit_to_node.csv",
            "name,source,sink\n,ocgt,east",
            "cost: 500\n",
            "cost: 500\n  - name: ocgt.east\n    source: ocgt\n    sink: east\n",
        ),
        (
            "group.csv",
            "group,group_type\ng,node",
            "[invest]\n",
            "[invest]\n\ngroup:\n  - name: g\n    group_type: node\n",
        ),
        ("dataset.csv", "currency\nNOK", "EUR", "NOK"),
        ("dataset.csv", "id,reference_year\n1,2025", "id: 1", "id: 1"),
        ("system.csv", "system,solve_order\nstudy,invest; run", "[invest]", "[invest, run]"),
        (
            "solve_pattern.csv",
            "name,rolling_jump\ninvest,7 days 00:00:00",
            "y2040]\n",
            "y2040]\n    rolling_jump: P7D\n",
        ),
        ("solve_pattern.array.periods_realise_investments.csv", "index,invest\n0,\n1,y2040", "y2030, y2040", "y2040"),
        (
            "storage.map.investment_cost.csv",
            "period,battery\ny2030,5\ny2040,4",
            "cost: 300",
            "cost:\n      period: [y2030, y2040]\n      value: [5, 4]",
        ),
        (FLOW, series("west", -80.0, -96, -90), "-95", "-96"),
        (FLOW, series("west", -90, -96, -80, times=HOURS[2::-1]), "-95", "-96"),
        (FLOW, "west\n-80\n-96\n-90", "-95", "-96"),
        (FLOW, "hour,west\n2,-96\n1,-80\n3,-90", "-95", "-96"),
        (FLOW, series("west", "", "", ""), "    flow_profile: [-80, -95, -90]\n", ""),
        (FLOW, series("east", 1, 2, 3), "name: east\n", "name: east\n    flow_profile: [1, 2, 3]\n"),
    ],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_only_what_differs_is_rewritten(imported, name, table, old, new, newline):
    assert imported({name: table}, text=SMALL.replace("\n", newline)) == changed(old, new).replace("\n", newline)


def test_comments_and_quotes_stay(imported):
    text = f"{HEAD}unit:\n# Old.\n- name: a  # first\n  description: 'x'  # why\n  efficiency: 38  # rated\n"
    text += "  availability:  # by hour\n  - 1  # night\n  - 2\n  - 3\n"
    tables = {"unit.csv": "unit,description,efficiency\na,it's,", "unit.ts.availability.csv": series("a", 5, 2, 3)}
    expected = text.replace("'x'", "'it''s'").replace("efficiency: 38  ", "").replace("- 1", "- 5")
    assert imported(tables, text=text) == expected


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (":  # per kWh\n      period: [y2030]\n      value: [5]", ": 7  # per kWh"),
        (": &cost  # per kWh\n      period: [y2030]\n      value: [5]", ": &cost 7  # per kWh"),
        (": {period: [y2030], value: [5]}  # per kWh", ": 7  # per kWh"),
        (":", ": 7"),
        (":   # to do", ": 7   # to do"),
        (": ~", ": 7"),
        (": !!str 5", ": 7"),
    ],
)
def test_a_number_takes_the_place_of_anything(imported, old, new):
    table = {"storage.csv": "storage,investment_cost\nbattery,7"}
    assert imported(table, text=changed(": 300", old)) == changed(": 300", new)


@pytest.mark.parametrize("last", ["Total,80", "\nSource: the annual report,", "----,"])
def test_a_total_or_a_footnote_is_no_entity(imported, last):
    result = imported({"unit.csv": f"unit,efficiency\nocgt,38\nb,42\n{last}"})
    assert result == changed("38\n", "38\n  - name: b\n    efficiency: 42\n")


def test_a_name_whose_accents_are_stored_apart_is_the_same(imported):
    text = SMALL.replace("ocgt", "süd")
    assert imported({"unit.csv": "unit,efficiency\nsu\u0308d,38"}, text=text) == text


def test_a_new_entity_is_written_like_its_neighbour(imported):
    rows = {"unit.csv": "unit,efficiency\nc,5"}
    flow = f"{HEAD}unit:\n  - {{name: a}}\n"
    assert imported(rows, text=flow) == f"{flow}  - {{name: c, efficiency: 5}}\n"
    apart = f"{HEAD}unit:\n-   name: a\n\n-   name: b\n"
    assert imported(rows, text=apart) == f"{apart}\n-   name: c\n    efficiency: 5\n"


SHARED = f"{HEAD}unit:\n  - name: a\n    efficiency: &e 38\n  - name: b\n    efficiency: *e\n"
MERGED = f"{HEAD}unit:\n  - &base\n    name: a\n    efficiency: 38\n  - <<: *base\n    name: b\n"


@pytest.mark.parametrize(
    ("text", "rows", "expected"),
    [
        (SHARED, "a,40\nb,40", SHARED.replace("38", "40")),
        (SHARED, "a,40", SHARED.replace("38", "40").replace("*e", "38")),
        (SHARED, "b,40", SHARED.replace("*e", "40")),
        (SHARED, "a,", SHARED.replace("    efficiency: &e 38\n", "").replace("*e", "38")),
        (MERGED, "a,40\nb,40", MERGED.replace("38", "40")),
        (MERGED, "a,40", MERGED.replace("38", "40") + "    efficiency: 38\n"),
        (MERGED, "b,", MERGED + "    efficiency: null\n"),
    ],
)
def test_a_shared_value_changes_only_where_its_cell_did(imported, text, rows, expected):
    assert imported({"unit.csv": f"unit,efficiency\n{rows}"}, text=text) == expected


@pytest.mark.parametrize("text", [SHARED, MERGED])
def test_pruning_an_anchor_keeps_its_values_for_the_others(imported, text):
    result = imported({"unit.csv": "unit,efficiency\nb,38"}, "--prune", text=text)
    assert result == f"{HEAD}unit:\n  - name: b\n    efficiency: 38\n"


def test_a_series_that_is_still_shared_is_written_out_once(imported):
    text = HEAD + "balance:\n  - {name: a, flow_profile: &p [1, 2, 3]}\n"
    text += "".join(f"  - {{name: {name}, flow_profile: *p}}\n" for name in "bc")
    expected = text.replace("[1, 2", "[9, 2").replace("*p", "&p_2 [1, 2, 3]", 1).replace("*p", "*p_2")
    assert imported({FLOW: series("a", 9, 2, 3)}, text=text) == expected


def test_absent_rows_and_columns_go_only_when_pruning(imported):
    tables = {"link.csv": "name\ncharger", "unit.csv": "unit,efficiency\nocgt,38", "period.csv": "period"}
    assert imported(tables) == SMALL
    expected = changed("  - name: west.east\n    node_A: west\n    node_B: east\n", "")
    expected = changed("    conversion_method: constant_efficiency\n", "", expected)
    assert imported(tables, "--prune") == changed("period:\n  - name: y2030\n  - name: y2040\n", "", expected)


def test_a_period_without_a_row_keeps_its_value(imported):
    text = changed("cost: 300", "cost: {period: [y2030, y2040], value: [5, 4]}")
    table = {"storage.map.investment_cost.csv": "period,battery\ny2040,3"}
    assert imported(table, text=text) == changed("[5, 4]", "[5, 3]", text)
    assert "{period: [y2040], value: [3]}" in imported(table, "--prune", text=text)


def test_scale_and_column(imported):
    flags = "--table", FLOW[:-4], "--column", "Load W=west", "--column", "note=", "--scale", "-0.001"
    table = series("Load W (kW),note", "80100,a", "95000,b", "90000,c")
    assert imported({"demand.csv": table}, *flags) == changed("-80,", "-80.1,")


def test_tables_that_replace_every_series_give_the_timeline(imported):
    imported({FLOW: series("west", 1, 2, 3, 4, times=HOURS[2:])})
    data = data_in("a.yaml")
    assert data["timeline"] == [f"2030-01-01T0{hour}:00:00Z" for hour in range(2, 6)]
    assert data["balance"][0]["flow_profile"] == [1, 2, 3, 4]


def test_times_without_a_zone_are_in_the_timelines(imported):
    text = SMALL.replace(":00Z", ":00+02:00")
    assert imported({FLOW: series("west", -80, -96, -90)}, text=text) == changed("-95", "-96", text)
    in_utc = "time (UTC),west\n2029-12-31 22:00,-80\n2029-12-31 23:00,-96\n2030-01-01 00:00,-90"
    assert imported({FLOW: in_utc}, text=text) == changed("-95", "-96", text)


def test_the_hour_that_summer_time_repeats(imported):
    steps = '["2030-10-27T01:00:00+02:00", "2030-10-27T02:00:00+02:00", "2030-10-27T02:00:00+01:00"]'
    text = changed(HEAD.splitlines()[1], f"timeline: {steps}")
    clock = ["27.10.2030 01:00", "27.10.2030 02:00", "27.10.2030 02:00"]
    assert imported({FLOW: series("west", -80, -96, -90, times=clock)}, text=text) == changed("-95", "-96", text)


def test_diff_writes_nothing(cli, write):
    outcome = cli("import", write("a.yaml", SMALL), write("unit.csv", "unit,efficiency\nocgt,40"), "--diff")
    assert "-    efficiency: 38\n+    efficiency: 40\n" in outcome.out
    assert (outcome.status, Path("a.yaml").read_text()) == (0, SMALL)


def test_it_ends_with_what_changed_and_what_check_finds(cli, write):
    outcome = cli("import", write("a.yaml", SMALL), write("link.csv", "name,node_B\ncharger,batery"))
    assert outcome.status == 1
    assert outcome.out.index("charger") < outcome.out.index("unknown-reference") < outcome.out.index("finds 1 error")


def test_a_new_file_from_one_table_of_series(cli, write):
    table = write(FLOW, series("west", -1, -2))
    assert "--currency and --reference-year" in cli("import", "new.yaml", table).err
    assert not Path("new.yaml").exists()
    assert cli("import", "new.yaml", table, "--currency", "EUR", "--reference-year", "2025").status != 2
    assert data_in("new.yaml") == {
        "id": 0,
        "timeline": ["2030-01-01T00:00:00Z", "2030-01-01T01:00:00Z"],
        "currency": "EUR",
        "reference_year": 2025,
        "balance": [{"name": "west", "flow_profile": [-1, -2]}],
    }
