"""Real Neovim, configured by the very lines of docs/neovim.md, driven by keystrokes."""

import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest
import yaml

import cesm_lsp
from tests.support.datasets import HEAD, ROOT, SMALL, changed

HERE = Path(__file__).parent
LUA_BLOCKS = re.findall(r"```lua\n(.*?)```", (ROOT / "docs" / "neovim.md").read_text("utf-8"), re.DOTALL)
PATH = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]


@pytest.fixture
def neovim(tmp_path):
    def run(scenario, text, more=""):
        (tmp_path / "init.lua").write_text(LUA_BLOCKS[0] + more)
        dataset = tmp_path / "study.cesm.yaml"
        dataset.write_text(text, "utf-8")
        folders = {f"XDG_{name}_HOME": str(tmp_path / name) for name in ("CONFIG", "DATA", "STATE", "CACHE")}
        environment = {**os.environ, **folders, "PATH": PATH, "LUA_PATH": f"{HERE}/?.lua;;"}
        command = [shutil.which("nvim", path=PATH), "--headless", "-n", "-i", "NONE", "-u", "init.lua", dataset.name]
        done = subprocess.run(
            [*command, "-c", f"lua require('{scenario}')"],
            cwd=tmp_path,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=180,
        )
        assert done.stdout == "passed", done.stdout + done.stderr[-2000:]
        return dataset.read_text("utf-8")

    return run


def test_a_mistyped_sink_is_found_completed_followed_and_renamed(neovim):
    good = SMALL.replace("name: west.east", "name: tie").replace("east", '"east, 2"')
    assert neovim("mend", changed("sink: väst", "sink: vsät", good.replace("west", "väst😀"))) == good.replace(
        "west", "north"
    )


def test_a_file_type_of_its_own_keeps_yaml_highlighting(neovim):
    served = 'vim.lsp.config("cesm", { filetypes = { "yaml", "cesm" } })\nvim.lsp.enable("cesm")\n'
    assert neovim("own_type", SMALL, LUA_BLOCKS[-1] + served) == SMALL


def test_a_dataset_is_built_from_an_empty_file(neovim):
    text = neovim("author", "")
    data = yaml.safe_load(text)
    assert cesm_lsp.check(text) == []
    assert data["commodity"] == [{"name": "gas", "commodity_type": "fuel"}]
    assert data["unit"] == [{"name": "ocgt", "conversion_method": "constant_efficiency", "efficiency": 38}]
    assert data["node_to_unit"] == [{"name": "gas.ocgt", "source": "gas", "sink": "ocgt"}]
    assert [port["name"] for port in data["unit_to_node"]] == ["ocgt.grid", "ocgt.gas"]


@pytest.mark.parametrize(("dash", "field"), [("- ", 2), ("  - ", 4), ("-   ", 4), ("    - ", 6)])
def test_snippets_indent_like_the_file(neovim, dash, field):
    pad = " " * field
    text = (
        f"{HEAD}period:\n{dash}name: a\n{dash}name: b\nbalance:\n{dash}name: west\n{pad}penalty_upward:\n"
        f"unit:\n{dash}name: u\n{pad}conversion_rates:\ncommodity:\n{dash}name: gas\n{pad}commodity_type: fuel\n"
    )
    result = neovim("indent", text)
    data = yaml.safe_load(result)
    assert data["balance"][0]["penalty_upward"] == {"period": ["a", "b"], "value": [0, 0]}
    assert [point["operating_point"] for point in data["unit"][0]["conversion_rates"]] == [100, 50]
    assert result.endswith(f"{dash}name: new_commodity\n{pad}commodity_type: emission\n")
