"""Imports files with the real CESM importer, and compares what it stored with what was written.

Run it with a Python that has the importer's dependencies. It shares no code with cesm-lsp.

    python oracle.py CHECKOUT [--classes FILE] [--json] DATASET...

`--classes` names the output of gen-pydantic, for the regenerated build.
"""

import argparse
import contextlib
import functools
import importlib.util
import io
import json
import re
import sys
import tempfile
import warnings
from datetime import UTC, datetime, timedelta
from numbers import Real
from pathlib import Path

import yaml

NEVER_STORED = {"description", "alternative_names", "semantic_id", "node_type"}
DURATIONS = {"rolling_jump", "rolling_additional_horizon", "time_resolution"}
WORDS = re.compile(r"name|source|sink|node_[AB]|group|entity|sense|contains_.*|.*_(method|type|mode)")
NAME_LISTS = re.compile(r"periods_.*|solve_order")


class Differs(Exception):
    pass


def expect(condition, what, found):
    if not condition:
        raise Differs(f"{what} is stored as {found!r:.120}")


def plain(node):
    """Every scalar as its text, so that no version of YAML has a say."""
    if isinstance(node, yaml.MappingNode):
        return {key.value: plain(value) for key, value in node.value}
    if isinstance(node, yaml.SequenceNode):
        return [plain(each) for each in node.value]
    return None if node.tag.endswith(":null") else node.value


def in_utc(moment):
    return moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment


def length(text):
    """None with months or years, which no fixed length equals."""
    found = re.fullmatch(r"P(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?", text)
    return found and timedelta(
        **dict(zip(("days", "hours", "minutes", "seconds"), map(int, found.groups(0)), strict=True))
    )


def is_number(cell, text):
    with contextlib.suppress(TypeError, ValueError):
        return isinstance(cell, Real) and float(cell) == (int(text, 0) if "x" in text else float(text))
    return False


def column(tables, table, entity):
    label = (entity["name"], entity["source"], entity["sink"]) if "source" in entity else entity["name"]
    columns = list(tables[table].columns) if table in tables else []
    expect(label in columns, f"the column {label} of {table}", columns)
    return tables[table].iloc[:, columns.index(label)]


def compare_windows(stored, windows, steps):
    by_clock = {step.replace(tzinfo=None): step for step in reversed(steps)}
    written = set()
    for window in windows:
        start = datetime.fromisoformat(window["start_time"])
        if not start.tzinfo and steps:
            start = by_clock.get(start, start.replace(tzinfo=steps[0].tzinfo))
        written.add((in_utc(start), length(window["duration"])))
    found = set(stored.dropna().items())
    expect(found == written, "a window", found)


def compare_field(tables, collection, entity, row, field, steps):
    value, what = entity[field], f"{field} of {entity['name']}"
    if field == "start_time_durations":
        compare_windows(column(tables, f"{collection}.map.{field}", entity), value, steps)
    elif NAME_LISTS.fullmatch(field):
        stored = list(column(tables, f"{collection}.array.{field}", entity))
        expect(stored == value, what, stored)
    elif isinstance(value, list):
        stored = column(tables, f"{collection}.ts.{field}", entity)
        expect(list(stored.index) == list(map(in_utc, steps)), f"the time of {what}", list(stored.index))
        expect(all(map(is_number, stored, value)), what, list(stored))
    elif isinstance(value, dict):
        stored = column(tables, f"{collection}.map.{field}", entity) if row.get(field) is None else None
        expect(stored is not None, what, row.get(field))
        names, numbers = value.values()
        expect(list(stored.index) == names and all(map(is_number, stored, numbers)), what, stored)
    elif field in DURATIONS:
        expect(length(value) is not None and row.get(field) == length(value), what, row.get(field))
    else:
        cell = row.get(field)
        expect(cell == value if WORDS.fullmatch(field) else is_number(cell, value), what, cell)


def compare(written, tables):
    steps = [datetime.fromisoformat(step) for step in written.get("timeline") or []]
    stored = list(tables["timeline"].index) if "timeline" in tables else []
    expect(stored == list(map(in_utc, steps)), "the timeline", stored)
    for collection, entities in written.items():
        if collection != "timeline" and isinstance(entities, list) and entities:
            table = tables[collection]
            rows = table.rename_axis(["name", *table.index.names[1:]]).reset_index().to_dict("records")
            expect(len(rows) == len(entities), collection, rows)
            for entity, row in zip(entities, rows, strict=True):
                for field, value in entity.items():
                    if field not in NEVER_STORED and value not in (None, []):
                        compare_field(tables, collection, entity, row, field, steps)


class Importer:
    def __init__(self, checkout, classes):
        sys.path.insert(0, str(checkout / "src"))
        if classes:
            spec = importlib.util.spec_from_file_location("generated.cesm_pydantic", classes)
            sys.modules[spec.name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(sys.modules[spec.name])
        self.main = importlib.import_module("readers.from_yaml").main
        self.read = importlib.import_module("readers.from_duckdb").dataframes_from_duckdb
        self.schema = checkout / "model" / "cesm_v0.1.0.yaml"
        # Reading the same schema again would take most of each import.
        frames = importlib.import_module("core.linkml_to_dataframes")
        frames.SchemaView = functools.cache(frames.SchemaView)

    def verdict(self, path):
        """`same`, `misread` or `refused`, and the reason."""
        data = path.read_bytes()
        with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
            database = f"{folder}/cesm.duckdb"
            # A file that adds to a dataset is imported without clearing the database.
            clear = [] if b"# cesm: partial" in data else ["--clear-target-db"]
            sys.argv = ["from_yaml", str(path.absolute()), database, "--schema", str(self.schema), *clear]
            try:
                self.main()
            except Exception as error:
                return "refused", " ".join(f"{type(error).__name__}: {error}".split())[:200]
            try:
                tables = self.read(database)
            except Exception as error:
                return "misread", f"the importer's own reader fails on the database: {error}"
        try:
            compare(plain(yaml.compose(data, yaml.CSafeLoader)), tables)
        except Differs as error:
            return "misread", str(error)
        return "same", ""


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkout", type=Path)
    parser.add_argument("datasets", type=Path, nargs="+")
    parser.add_argument("--classes", type=Path)
    parser.add_argument("--json", action="store_true")
    options = parser.parse_intermixed_args()
    warnings.simplefilter("ignore")
    importer = Importer(options.checkout, options.classes)
    verdicts = {str(path): importer.verdict(path) for path in options.datasets}
    lines = (f"{name}: {verdict}{reason and ': '}{reason}" for name, (verdict, reason) in verdicts.items())
    print(json.dumps(verdicts) if options.json else "\n".join(lines))
    return 0 if options.json else any(verdict != "same" for verdict, _ in verdicts.values())


if __name__ == "__main__":
    sys.exit(main())
