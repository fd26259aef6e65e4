"""Real Neovim, configured by the very lines of docs/neovim.md, driven by keystrokes."""

import json
import os
import re
import shutil
import subprocess
import sysconfig
from functools import partial
from pathlib import Path

import pytest
import yaml

import cesm_lsp
from tests.support.datasets import CURSOR, HEAD, ROOT, SMALL, changed
from tests.targets.checking import report_of

HERE = Path(__file__).parent
MANUAL = (ROOT / "docs" / "neovim.md").read_text("utf-8")
LUA_BLOCKS = re.findall(r"```lua\n(.*?)```", MANUAL, re.DOTALL)
FEATURES = ROOT / "tests" / "support" / "features"
DATASET = (FEATURES / "dataset.yaml").read_text("utf-8")
PAGES = {path.stem: json.loads(path.read_text("utf-8")) for path in sorted(FEATURES.glob("cases/*.json"))}
CASES = [case for cases in PAGES.values() for case in cases]
PATH = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]


def run_neovim(folder, scenario, text, more="", **variables):
    program = shutil.which("nvim", path=PATH)
    if not program:
        pytest.skip("Neovim (nvim) is not installed")
    (folder / "init.lua").write_text(LUA_BLOCKS[0] + more)
    (folder / "cesm.toml").touch()
    dataset = folder / "study.cesm.yaml"
    dataset.write_text(text, "utf-8")
    homes = {f"XDG_{name}_HOME": str(folder / name) for name in ("CONFIG", "DATA", "STATE", "CACHE")}
    command = [program, "--headless", "-n", "-i", "NONE", "-u", "init.lua", dataset.name]
    done = subprocess.run(
        [*command, "-c", f"lua require('{scenario}')"],
        cwd=folder,
        env={**os.environ, **homes, **variables, "PATH": PATH, "LUA_PATH": f"{HERE}/?.lua;;"},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=300,
    )
    assert done.stdout == "passed", done.stdout + done.stderr[-2000:]
    return dataset.read_text("utf-8")


@pytest.fixture
def neovim(tmp_path):
    return partial(run_neovim, tmp_path)


def replaced(text, replacements):
    for old, new in replacements.items():
        text = changed(old, new, text)
    return text


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    folder, placed = tmp_path_factory.mktemp("cases"), []
    for index, case in enumerate(CASES):
        before, after = replaced(DATASET, case["given"]).split(CURSOR)
        (folder / f"{index}.yaml").write_text(before + after, "utf-8")
        cursor = before.count("\n") + 1, len(before.rpartition("\n")[2].encode())
        placed.append({**case, "file": f"{index}.yaml", "cursor": cursor})
    (folder / "cases.json").write_text(json.dumps(placed))
    run_neovim(folder, "cases", DATASET)
    return json.loads((folder / "outcomes.json").read_text("utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_feature(outcomes, case):
    outcome = outcomes[case["name"]]
    assert "failure" not in outcome, outcome["failure"]
    if "gives" in case:
        assert outcome["shown"] == replaced(replaced(DATASET, case["given"]), case["gives"]).replace(CURSOR, "")
    else:
        assert (case.get("hover") or case.get("refusal") or case["definition"]) in outcome["shown"]


@pytest.mark.parametrize("page", PAGES)
def test_every_row_of_the_manual_has_a_case(page):
    manual = (ROOT / "docs" / f"{page}.md").read_text("utf-8").partition("## Navigation")[0]
    rows = set(re.findall(r"^\| (.+?) \|.*\n(?!\|---)", manual, re.MULTILINE))
    # Each editor builds a dataset from an empty file in a test of its own.
    assert rows - {"`‸` in an empty `*.cesm.yaml`"} == {case["row"] for case in PAGES[page] if "row" in case}


def test_navigation_decorations_and_a_field_on_an_opened_line(neovim):
    text = changed("97", "[97, 97, 97, 97]", DATASET)
    assert neovim("navigate", text) == changed("name: ocgt\n", "name: ocgt\n    description: Peaker\n", text)


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
def test_the_documented_formatting_shows_a_refusal_and_outwaits_a_slow_server(neovim):
    keys = re.search(r"`(:lua vim.lsp.buf.format.*?)`", MANUAL)[1]
    daily = 'vim.lsp.config("cesm", { settings = { cesm = { format = { series = "daily" } } } })\n'
    result = neovim("format", changed("capacity: 50", "capacity:    50", DATASET), daily, FORMAT_KEYS=keys)
    assert "capacity: 50" in result
    assert "flow_profile: [\n      -30, -45,\n      -40, -35]" in result


def test_a_mistyped_sink_is_found_completed_followed_and_renamed(neovim):
    good = SMALL.replace("name: west.east", "name: tie").replace("east", '"east, 2"')
    assert neovim("mend", changed("sink: väst", "sink: vsät", good.replace("west", "väst😀"))) == good.replace(
        "west", "north"
    ).replace("ocgt.north", '"ocgt.north"')


def test_a_file_type_of_its_own_keeps_yaml_highlighting(neovim):
    served = 'vim.lsp.config("cesm", { filetypes = { "yaml", "cesm" } })\nvim.lsp.enable("cesm")\n'
    assert neovim("own_type", SMALL, LUA_BLOCKS[-1] + served) == SMALL


def test_a_dataset_is_built_from_an_empty_file(neovim):
    text = neovim("author", "")
    data = yaml.safe_load(text)
    assert cesm_lsp.check(text) == []
    assert data["commodity"] == [{"name": "gas", "commodity_type": "fuel"}]
    [unit] = data["unit"]
    assert unit == {"name": "ocgt", "conversion_method": "constant_efficiency", "efficiency": 38, "units_existing": 1}
    assert data["node_to_unit"] == [{"name": "gas.ocgt", "source": "gas", "sink": "ocgt"}]
    assert [port["name"] for port in data["unit_to_node"]] == ["ocgt.grid", "ocgt.gas"]


def test_a_system_is_built_from_technologies(neovim):
    text = neovim("technologies", "")
    data = yaml.safe_load(text)
    assert report_of(text, "importer").results == []
    assert data["unit_to_node"][0] == {"name": "ccgt.south", "source": "ccgt", "sink": "south", "capacity": 70}
    assert [link["name"] for link in data["link"]] == ["south.battery", "north.south"]


def test_a_year_of_hours_is_completed(neovim):
    assert len(yaml.safe_load(neovim("timeline", "# cesm: on\nid: 1\ntimeline:\n"))["timeline"]) == 8784


@pytest.mark.parametrize(("dash", "field"), [("- ", 2), ("  - ", 4), ("-   ", 4), ("    - ", 6)])
def test_snippets_indent_like_the_file(neovim, dash, field):
    pad = " " * field
    text = (
        f"{HEAD}period:\n{dash}name: a\n{dash}name: b\nbalance:\n{dash}name: west\n{pad}penalty_upward:\n"
        f"unit:\n{dash}name: u\n{pad}conversion_rates:\ncommodity:\n{dash}name: gas\n{pad}commodity_type: fuel\n"
    )
    result = neovim("indent", text)
    data = yaml.safe_load(result)
    assert data["balance"][0]["penalty_upward"] == {"period": ["a", "b"], "value": ["number", "number"]}
    assert [point["operating_point"] for point in data["unit"][0]["conversion_rates"]] == [100, None]
    assert result.endswith(f"{dash}name: new_commodity\n{pad}commodity_type: emission\n")
