import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from tests.cli.samples import EXTENSION, WRONG
from tests.support.datasets import EXAMPLE, HEAD, SMALL, THIN, changed

AWKWARD = [
    *("node", "end", "a -> b", 'say "hi"', "back\\", "\\N \\l", "<b>x</b>", "&lt; &", "{a|b}", "Väst 東京"),
    *("#35;", "`a` **b** _c_", "12. item", "- item", "%%{init}%%", "fa:fa-car", "$$x$$", 'x"]; click n1'),
]
AWKWARD_DATASET = (
    HEAD
    + f"balance: {json.dumps([{'name': name} for name in AWKWARD])}\n"
    + f"link: {json.dumps([{'name': name + '!', 'node_A': name, 'node_B': 'node'} for name in AWKWARD[1:]])}\n"
).encode()
LABELS = sorted([*AWKWARD, *(name + "!" for name in AWKWARD[1:])])


def drawn_texts(dot):
    if not shutil.which("dot"):
        pytest.skip("Graphviz (dot) is not installed")
    done = subprocess.run(["dot", "-Tsvg"], input=dot, capture_output=True, check=True)
    assert done.stderr == b""
    return sorted(each.text for each in ElementTree.fromstring(done.stdout).iterfind(".//{*}text"))


def test_graphviz_shows_awkward_names_as_they_are(cli):
    assert drawn_texts(cli("graph", "-", stdin=AWKWARD_DATASET).data) == LABELS


def test_graphviz_takes_control_characters_and_endless_names(cli):
    text = HEAD + f'balance: [{{name: "a\\nb\\0"}}, {{name: {"x" * 20_000}}}, {{}}]\n'
    assert drawn_texts(cli("graph", "-", stdin=text.encode()).data) == ["a\\nb\\x00", "x" * 199 + "…"]


def test_graphviz_draws_the_example(cli):
    names = {node["name"] for node in cli("graph", EXAMPLE, "--format=json").json["nodes"]}
    assert names < set(drawn_texts(cli("graph", EXAMPLE).data))


def test_mermaid_labels_hold_no_markup(cli):
    out = cli("graph", "-", "--format=mermaid", stdin=AWKWARD_DATASET).out
    labels = re.findall(r'"([^"]*)"', out)
    assert all(re.fullmatch(r"(?!-|\d+\.)([^\W_]|[ .,-]|#\d+;)+", label) for label in labels)
    assert sorted(re.sub(r"#(\d+);", lambda code: chr(int(code[1])), label) for label in labels) == LABELS


def test_json_has_nodes_and_edges(cli):
    graph = cli("graph", "-", "--format=json", stdin=SMALL.encode()).json
    shapes = {"west": "balance", "east": "balance", "battery": "storage", "gas": "commodity", "ocgt": "unit"}
    assert {node["name"]: node["shape"] for node in graph["nodes"]} == shapes
    port = next(edge for edge in graph["edges"] if edge["name"] == "ocgt.west")
    assert (port["type"], port["source"], port["target"], port["capacity"]) == ("port", "unit:ocgt", "balance:west", 50)


def test_an_undefined_name_is_drawn_in_red(cli):
    outcome = cli("graph", "-", stdin=WRONG.encode())
    assert outcome.status == 0
    assert '[label="wset", shape=octagon, color=red]' in outcome.out


@pytest.mark.parametrize("style", ["dot", "mermaid"])
def test_a_teams_own_kind_of_node_is_drawn(cli, write, style):
    hubs = "  Hub: {is_a: Node}\n  Dataset: {attributes: {hub: {range: Hub, multivalued: true, inlined: true}}}\n"
    path = write("a.yaml", SMALL + "hub: [{name: pier}]\n")
    outcome = cli("graph", path, "--format", style, "--schema", write("x.yaml", EXTENSION + hubs))
    assert (outcome.status, outcome.err) == (0, "")
    assert '"pier"' in outcome.out


def test_a_syntax_error_gives_what_can_be_drawn_and_a_warning(cli):
    outcome = cli("graph", "-", stdin=changed("-90]", "-90").encode())
    assert outcome.status == 1
    assert "ocgt" in outcome.out
    assert "may be missing" in outcome.err


def sized(count, capacity=250, opening=""):
    links, units = (f", {name}_existing: {count}" if count is not None else "" for name in ("links", "units"))
    return (
        f"{opening}{HEAD}balance: [{{name: a}}, {{name: b}}]\ncommodity: [{{name: gas}}]\nunit: [{{name: u{units}}}]\n"
        "node_to_unit: [{name: gas.u, source: gas, sink: u, capacity: 900}]\n"
        f"unit_to_node: [{{name: u.a, source: u, sink: a, capacity: {capacity}}}]\n"
        f"link: [{{name: line, node_A: a, node_B: b, capacity: {capacity}{links}}}]\n"
    ).encode()


@pytest.mark.parametrize(
    ("dataset", "label", "total"),
    [
        (sized(2), "2 × 250 MW", 500),
        (sized(1), "250 MW", 250),
        (sized(0.5), "0.5 × 250 MW", 125),
        (sized(0), "0 × 250 MW", 0),
        (sized(None), "0 × 250 MW", 0),
        (sized("{period: [p, q], value: [4, 2]}"), "2–4 × 250 MW", 1000),
        (sized(None, opening="# cesm: partial\n"), "250 MW", None),
        (sized("two"), "250 MW", None),
        (sized(".inf"), "250 MW", None),
    ],
)
def test_links_and_ports_show_what_exists_in_total(cli, dataset, label, total):
    dot = cli("graph", "-", stdin=dataset).out
    assert f'[label="{label}"' in dot
    assert f'[label="line, {label}"' in dot
    graph = cli("graph", "-", "--format=json", stdin=dataset).json
    assert [(edge["capacity"], edge["total_capacity"]) for edge in graph["edges"][1:]] == [(250, total)] * 2
    assert (graph["nodes"][-1]["total_capacity"], graph["nodes"][-1]["fuel"]) == (total, "gas")


def test_a_unit_without_output_capacity_has_that_of_its_input(cli):
    assert cli("graph", "-", "--format=json", stdin=sized(2, "null")).json["nodes"][-1]["total_capacity"] == 1800


def test_short_nodes_and_limiting_links_are_marked(cli):
    graph = cli("graph", "-", "--format=json", stdin=THIN.encode()).json
    assert [node["name"] for node in graph["nodes"] if node["short"]] == ["town"]
    assert [edge["name"] for edge in graph["edges"] if edge["limiting"]] == ["cable"]
    assert cli("graph", "-", stdin=THIN.encode()).out.count("color=orange") == 2
    mermaid = cli("graph", "-", "--format=mermaid", stdin=THIN.encode()).out
    assert mermaid.endswith("  style n2 stroke:orange\n  linkStyle 1 stroke:orange\n")
