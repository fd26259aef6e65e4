"""The example dataset, written afresh by PyYAML or as JSON, with and without one change."""

import copy
import json
import lzma
import random
import re
from datetime import datetime, timedelta, timezone

import pytest
import yaml

from cesm_lsp.edit.formatting import SeriesLayout, format_edits
from cesm_lsp.syntax.parser import parse
from cesm_lsp.text.edits import apply_edits
from tests.compare.comparing import ISLAND, island_data, lines, rows

DATA = island_data()


def respelt(value, rng, shared, key=None):
    """Equal lists become one object, which PyYAML writes as an alias."""
    if isinstance(value, dict):
        return {name: respelt(value[name], rng, shared, name) for name in rng.sample(list(value), len(value))}
    if isinstance(value, list):
        items = [respelt(each, rng, shared) for each in value]
        if isinstance(value[0], dict) and "name" in value[0] and key != "period":
            rng.shuffle(items)
        return shared.setdefault(repr(value), items)
    if isinstance(value, int):
        return rng.choice([value, float(value)])
    if isinstance(value, str) and (hours := re.fullmatch(r"PT(\d+)H", value)):
        return rng.choice([value, f"PT{int(hours[1]) * 60}M", f"P0DT{int(hours[1]) * 3600}S"])
    if isinstance(value, str) and value.endswith(":00Z"):
        zone = timezone(timedelta(minutes=rng.choice([0, 60, -210])))
        return datetime.fromisoformat(value).astimezone(zone).isoformat(rng.choice("T "))
    return value


def rewritten(data, seed):
    rng = random.Random(seed)
    data = respelt(data, rng, {})
    if seed % 4 == 0:
        return json.dumps(data, indent=rng.choice([None, 2]))
    options = {"default_flow_style": rng.choice([None, False, True]), "indent": rng.choice([2, 4])}
    text = yaml.safe_dump(data, sort_keys=False, width=rng.choice([40, 9999]), **options)
    return f"# {seed}\n{text}".replace("\n", rng.choice(["\n", "\r\n"]))


def leaves(value, path=()):
    if not isinstance(value, dict | list):
        yield path
        return
    for key, each in value.items() if isinstance(value, dict) else enumerate(value):
        yield from leaves(each, (*path, key))


@pytest.mark.parametrize("seed", range(16))
def test_any_reformat_or_respelling_is_no_change(seed):
    text = rewritten(DATA, seed)
    assert lines(ISLAND, text) == []
    formatted = apply_edits(text, format_edits(parse(text), list(SeriesLayout)[seed // 4]))
    assert lines(formatted, ISLAND) == []


@pytest.mark.parametrize("seed", range(120))
def test_any_one_changed_value_is_found(seed):
    rng = random.Random(seed)
    paths = [path for path in leaves(DATA) if path[-1] != "name" and path[0] != "timeline"]
    # By field, or nearly every choice would be a step of a series.
    kind = rng.choice(sorted({path[2:3] for path in paths}))
    *way, last = path = rng.choice([path for path in paths if path[2:3] == kind])
    holder = data = copy.deepcopy(DATA)
    for key in way:
        holder = holder[key]
    holder[last] += "x" if isinstance(holder[last], str) else rng.choice([1, -1e-9])
    [row] = rows(ISLAND, rewritten(data, seed * 4))
    where = (path[0], DATA[path[0]][path[1]]["name"], path[2]) if way else (None, None, last)
    assert (row["change"], row["collection"], row["name"], row["field"]) == ("changed", *where)
    assert row["old"] != row["new"]


def test_one_hour_is_found_in_a_real_year(rts_year, shared_data):
    inline = lzma.decompress((shared_data / "rts-gmlc" / "rts-inline.yaml.xz").read_bytes()).decode()
    [row] = rows(rts_year, re.sub(r"flow_profile: \[[^,]*", "flow_profile: [7", inline, count=1))
    assert (row["new"]["differing"], row["new"]["largest_change"]) == (1, {"time": "2020-01-01T00:00:00Z", "value": 7})
