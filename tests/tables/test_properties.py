"""What holds of every dataset."""

import os
import random
import re
from pathlib import Path

import pytest

from tests.tables.studies import data_in, differences, rows_of, save_rows, study, written

SEEDS = range(int(os.environ.get("CESM_TEST_SEEDS", "12")))


@pytest.fixture(params=SEEDS)
def rng(request, write):
    rng = random.Random(request.param)
    write("a.yaml", written(study(rng), rng))
    return rng


def succeeds(outcome):
    assert (outcome.status in (0, 1), outcome.err) == (True, "")


@pytest.mark.parametrize("out", ["tables", "book.xlsx"])
def test_a_round_trip_changes_nothing_and_loses_nothing(cli, rng, out):
    before = Path("a.yaml").read_bytes()
    succeeds(cli("export", "a.yaml", out))
    for flags in [], ["--prune"]:
        succeeds(cli("import", "a.yaml", out, *flags))
        assert Path("a.yaml").read_bytes() == before
    succeeds(cli("import", "new.yaml", out))
    assert differences(data_in("a.yaml"), data_in("new.yaml")) == []
    assert cli("format", "--check", "--series=daily", "new.yaml").status == 0


def test_one_cell_changes_one_value(cli, rng):
    succeeds(cli("export", "a.yaml", "tables"))
    tables = {path: rows_of(path) for path in sorted(Path("tables").glob("*.csv"))}
    cells = [
        (path, row, index)
        for path, rows in tables.items()
        for row in rows[1:]
        for index, cell in enumerate(row)
        if index and re.fullmatch(r"-?\d+\.\d+|[1-9]\d{0,2}", cell) and "names" not in path.name
    ]
    for step, (path, row, index) in enumerate(rng.sample(cells, 4)):
        before, comments = data_in("a.yaml"), Path("a.yaml").read_text("utf-8").count("# checked")
        row[index] = f"{step}.0625"
        save_rows(path, tables[path])
        succeeds(cli("import", "a.yaml", "tables"))
        [(_, _, new)] = differences(before, data_in("a.yaml"))
        assert str(new) == row[index]
        assert Path("a.yaml").read_text("utf-8").count("# checked") == comments


def test_any_dataset_can_be_made_of_any_other(cli, rng, write):
    """With pruning, and but for the tables that the other lacks."""
    other = study(rng)
    mine = data_in("a.yaml")
    for key in "balance", "unit":
        other[key][0]["name"] = next(
            (e["name"] for e in mine[key] if all(e["name"] != o["name"] for o in other[key])), other[key][0]["name"]
        )
    succeeds(cli("export", write("b.yaml", written(other, rng)), "tables"))
    succeeds(cli("export", "a.yaml", "old"))
    for path in Path("old").glob("*.*.csv"):
        if not Path("tables", path.name).exists():
            save_rows(Path("tables", path.name), [rows_of(path)[0][:1]])
    succeeds(cli("import", "a.yaml", "tables", "--prune"))
    assert differences(comparable(other), comparable(data_in("a.yaml"))) == []


def comparable(data):
    def by_name(entities):
        return {each["name"]: {key: plain(key, value) for key, value in each.items()} for each in entities}

    def plain(key, value):
        if key == "start_time_durations":
            return [each["duration"] for each in value]
        return (
            dict(zip(value["period"], value["value"], strict=True))
            if key == "penalty_upward" and isinstance(value, dict)
            else value
        )

    return {k: len(v) if k == "timeline" else by_name(v) if isinstance(v, list) else v for k, v in data.items()}
