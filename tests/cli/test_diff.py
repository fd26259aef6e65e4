import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.cli.samples import EXTENSION
from tests.compare.comparing import ISLAND, replaced
from tests.support.datasets import ROOT, SMALL, changed

MANUAL = (ROOT / "docs" / "comparing.md").read_text("utf-8")
LARGER = changed("capacity: 50", "capacity: 60")
LINE = "~ unit_to_node ocgt.west: capacity 50 → 60 MW"


def example(language):
    return re.search(f"```{language}\n(.*?)```", MANUAL, re.DOTALL)[1]


def test_the_sample_report_is_real(cli, write):
    scenario = replaced(ISLAND, "-9.6,", "-12,", "wind_turbine", "turbine", "capacity: 6", "capacity: 8")
    scenario = replaced(scenario, "\n# First", "  - {name: y2050, years_represented: 10}\n# First")
    outcome = cli("diff", write("a.yaml", ISLAND), write("b.yaml", scenario))
    assert (outcome.status, outcome.out.splitlines()) == (1, example("text").splitlines())


@pytest.mark.parametrize(("format", "out"), [("text", "No changes."), ("markdown", "No changes."), ("json", "[]")])
def test_the_same_data(cli, write, format, out):
    windows = SMALL.replace("\n", "\r\n").encode("utf-16")
    outcome = cli("diff", "--format", format, write("a.yaml", windows), "-", stdin=SMALL.encode())
    assert (outcome.status, outcome.out.strip(), outcome.err) == (0, out, "")


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (None, "Cannot read b.yaml"),
        (changed("[invest]", "[invest"), "Cannot compare b.yaml. Line 44: "),
        ("id: 1\n<<<<<<< ours\na: 1\n=======\na: 2\n>>>>>>> theirs\n", "Line 2"),
        ('{"id": 1, "unit": [{"name": "a" "b"}]}', "Line 1"),
        ("just words", "not a CESM dataset"),
    ],
)
def test_trouble_on_either_side(cli, write, text, reason):
    files = write("a.yaml", SMALL), write("b.yaml", text) if text else "b.yaml"
    for pair in files, files[::-1]:
        outcome = cli("diff", *pair)
        assert (outcome.status, outcome.out) == (2, "")
        assert reason in outcome.err


def test_only_our_own_colours_reach_a_terminal(cli, write, monkeypatch):
    files = write("a.yaml", SMALL), write("b.yaml", changed("  - name: east", '  - name: east\n  - name: "\\e[2J"'))
    assert cli("diff", *files).out.splitlines()[0] == r"+ balance \x1b[2J added"
    monkeypatch.setenv("FORCE_COLOR", "1")
    assert cli("diff", *files).out.splitlines()[0] == "\x1b[32m+ balance \\x1b[2J added\x1b[0m"


def test_a_reference_of_an_extension_follows_a_rename(cli, write):
    write("study/cesm.toml", 'schema = "ours.yaml"')
    write("study/ours.yaml", EXTENSION)
    old = changed("efficiency: 38", "efficiency: 38\n  - name: spare\n    backup: ocgt")
    outcome = cli("diff", "--format=json", write("copy.yaml", old), write("study/a.yaml", old.replace("ocgt", "ct")))
    assert [(row["change"], row["name"]) for row in outcome.json] == [("renamed", "ct")]


@pytest.mark.skipif(not shutil.which("git"), reason="Git is not installed")
def test_git_with_the_manuals_set_up(write, tmp_path):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    config = write(tmp_path / "gitconfig", example("ini") + "[user]\nname = A\nemail = a@example.org\n")
    env = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    env |= {"PATH": path, "GIT_CONFIG_GLOBAL": str(config), "GIT_CONFIG_NOSYSTEM": "1", "PYTHONUTF8": "1"}

    def run(command):
        arguments = shlex.split(command, comments=True)
        return subprocess.run(arguments, cwd="repo", env=env, check=True, capture_output=True, encoding="utf-8").stdout

    write("repo/a study.yaml", SMALL)
    write("repo/b/gone.yaml", "id: 1\n")
    for command in "git init", "git add .", "git commit -m First":
        run(command)
    write("repo/a study.yaml", LARGER)
    write("repo/notes.txt", "Not YAML: [")
    write("repo/new.yaml", "unit: [{name: ct}]\n")
    Path("repo/b/gone.yaml").unlink()
    run("git add .")
    uncommitted, committed = re.findall("^git difftool .*", MANUAL, re.MULTILINE)
    expected = ["a study.yaml", LINE, "1 entity changed."]
    expected += ["b/gone.yaml", "~ id 1 → (none)", "1 change to the dataset as a whole."]
    expected += ["new.yaml", "+ unit ct added", "1 entity added."]
    assert run(uncommitted).splitlines() == expected
    run("git commit -m Second")
    assert run(committed).splitlines() == expected
