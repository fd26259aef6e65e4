"""Each action changes only what it says. That is worked out on plain data, and PyYAML reads the result."""

import json
import random
import re
from copy import deepcopy

import pytest
import yaml

from cesm_lsp.ide.actions import rewrites
from cesm_lsp.ide.cursor import Range
from cesm_lsp.text.edits import apply_edits
from tests.ide.systems import EXACT, STYLES, random_system
from tests.support.datasets import dataset_of

SEEDS = range(3)
ENDS = ("source", "sink", "node_A", "node_B", "group", "entity")
LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
every_style = pytest.mark.parametrize("style", STYLES)


def unshared(data):
    return json.loads(json.dumps(data))


def entities(data):
    return [(key, each) for key, items in data.items() if key != "timeline" and type(items) is list for each in items]


def actions_at(dataset, offset, word):
    return [action for action in rewrites(dataset, Range(offset, offset)) if action.title.startswith(word)]


def action_on(dataset, key, name, word):
    return actions_at(dataset, dataset.document.start(dataset.names[key][name].spot), word)[0]


def outcome(style, text, action, expected):
    result = apply_edits(text, action.edits)
    context = f"{action.title}\n{text}\n{result}"
    assert (json.loads(result) if "json" in style else yaml.load(result, LOADER)) == expected, context
    assert not re.search(r"(?<!\r)\n|\r(?!\n)" if "\r" in text else "\r", result), context
    assert re.findall(r"# above \d+", result) == re.findall(r"# above \d+", text), context
    return result


def assert_others_keep_their_bytes(dataset, result, data, expected):
    """But for an entity that takes over the value of an anchor that goes."""
    text, kept, done = dataset.document.text, entities(expected), 0
    for entity, (key, fields) in zip(dataset.entities, entities(data), strict=True):
        written = text[slice(*dataset.document.range(entity.record.site))]
        if (key, fields) in kept and "*" not in written:
            done = result.index(written, done) + len(written)


def without(data, key, name):
    data, gone = unshared(data), {name}
    while more := {each["name"] for _, each in entities(data) if gone & {each.get(end) for end in ENDS}} - gone:
        gone |= more
    for key, each in entities(data):
        if each["name"] in gone:
            data[key].remove(each)
        for field, value in list(each.items()):
            if type(value) is dict:
                [names] = value.keys() - {"value"}
                pairs = [pair for pair in zip(value[names], value["value"], strict=True) if pair[0] != name]
                each[field] = pairs and {names: [one for one, _ in pairs], "value": [other for _, other in pairs]}
            elif type(value) is list:
                each[field] = [item for item in value if item != name]
            if each[field] == [] or (field, value) == ("contains_solve_pattern", name):
                del each[field]
    return {key: value for key, value in data.items() if value != []}


@every_style
def test_delete(style):
    for data in map(random_system, map(random.Random, SEEDS)):
        text = STYLES[style](data)
        dataset = dataset_of(text)
        for key, entity in entities(data):
            action, expected = action_on(dataset, key, entity["name"], "Delete"), without(data, key, entity["name"])
            result = outcome(style, text, action, expected)
            assert_others_keep_their_bytes(dataset, result, data, expected)
            assert style not in EXACT or result == EXACT[style](expected), action.title
            assert "*" in text or not any(edit.text for edit in action.edits)
            counts = re.findall(r"(\d+) (?:port|link|group)", action.title)
            assert 1 + sum(map(int, counts)) == len(entities(data)) - len(entities(expected)), action.title


def with_copy(data, key, name, new):
    data = unshared(data)
    pending = [(key, next(each for each in data[key] if each["name"] == name), {"name": new})]
    for key, original, changes in pending:
        data[key].insert(data[key].index(original) + 1, original | changes)
        for other, each in entities(data):
            ends = ("group", "entity") if other == "group_entity" else ("source", "sink")
            for end in (end for end in ends if each.get(end) == original["name"]):
                renamed = each | {end: changes["name"]}
                pending.append((other, each, {end: changes["name"], "name": ".".join(map(renamed.get, ends))}))
    return data


@every_style
def test_duplicate_only_adds_and_delete_undoes_it(style):
    for data in map(random_system, map(random.Random, SEEDS)):
        text = STYLES[style](data)
        dataset = dataset_of(text)
        for key, entity in (each for each in entities(data) if each[0] in ("unit", "balance", "link")):
            action = action_on(dataset, key, entity["name"], "Duplicate")
            new = action.sequel.name
            assert new == ("bus_2" if entity["name"] == "bus_1" else entity["name"] + "_2")
            result = outcome(style, text, action, with_copy(data, key, entity["name"], new))
            assert all(edit.start == edit.end for edit in action.edits)
            undone = apply_edits(result, action_on(dataset_of(result), key, new, "Delete").edits)
            assert undone == text


MISPLACED = [
    ("unit", "unit_to_node", "capacity"),
    ("unit", "unit_to_node", "profile_limit_upper"),
    ("unit", "unit_to_node", "investment_cost"),
    ("unit_to_node", "unit", "discount_rate"),
    ("unit_to_node", "unit", "startup_cost"),
]


@every_style
def test_move(style):
    for chance in map(random.Random, SEEDS):
        system = random_system(chance)
        for key, home, field in MISPLACED:
            data = deepcopy(system)
            port = data["unit_to_node"][0]
            pair = {"unit_to_node": port, "unit": next(each for each in data["unit"] if each["name"] == port["source"])}
            values = [each for _, entity in entities(data) for each in entity.values() if type(each) in (list, dict)]
            fields = list(pair[key].items())
            fields.insert(chance.randint(0, len(fields)), (field, value := chance.choice([50, chance.choice(values)])))
            pair[key].clear()
            pair[key].update(fields)
            text, before = STYLES[style](data), unshared(data)
            pair[home][field] = pair[key].pop(field)
            dataset = dataset_of(text)
            action = actions_at(dataset, text.index(field), "Move")[0]
            result = outcome(style, text, action, unshared(data))
            assert_others_keep_their_bytes(dataset, result, before, unshared(data))
            assert sorted(re.findall(r"\d+  # on \d+", result)) == sorted(re.findall(r"\d+  # on \d+", text))
            assert style not in ("flush", "indented") or result == EXACT[style](data), value


@every_style
def test_ports_and_links_are_only_added(style):
    for data in map(random_system, map(random.Random, SEEDS)):
        data["balance"].append({"name": "isle"})
        data["unit"].append({"name": "new"})
        text, node = STYLES[style](data), data["balance"][0]["name"]
        dataset = dataset_of(text)
        port = {"name": f"new.{node}", "source": "new", "sink": node}
        action = action_on(dataset, "unit", "new", "Add an output port")
        outcome(style, text, action, data | {"unit_to_node": [*data["unit_to_node"], port]})
        link = {"name": f"isle.{node}", "node_A": "isle", "node_B": node, "capacity": None, "links_existing": 1}
        connecting = action_on(dataset, "balance", "isle", "Connect")
        outcome(style, text, connecting, data | {"link": [*data["link"], link]})
        assert all(edit.start == edit.end for edit in (*action.edits, *connecting.edits))


@every_style
def test_a_series_is_scaled_and_scaled_back(style):
    for data in map(random_system, map(random.Random, SEEDS)):
        data["balance"][0]["flow_profile"] = series = [-80, 0, 12.5, 7, -3, 1, 2, 3, 4]
        text = STYLES[style](data)
        for there, back, factor in ("Negate", "Negate", -1), ("Multiply by 1,000", "Divide by 1,000", 1000):
            data["balance"][0]["flow_profile"] = [each * factor for each in series]
            [action] = actions_at(dataset_of(text), text.index("flow_profile"), there)
            result = outcome(style, text, action, data)
            [action] = actions_at(dataset_of(result), text.index("flow_profile"), back)
            assert apply_edits(result, action.edits) == text
