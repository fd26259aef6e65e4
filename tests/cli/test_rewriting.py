"""`rename`, `format` and `check --fix`, and the diffs that they print."""

import os
import random
import shutil
import subprocess
from pathlib import Path

import pytest

from cesm_lsp.cli.diffs import print_diff
from cesm_lsp.text.edits import Edit, apply_edits
from cesm_lsp.text.files import TextFile
from tests.cli.samples import EXTENSION, FIXABLE
from tests.support.datasets import SMALL, changed

NEEDS_ALL = FIXABLE.replace("id: 1", "id:    1  # Väst").replace("study", "étude")
REWRITES = [("check", "--fix"), ("format", "--series=block"), ("rename", "invest", "plan")]
PATCHERS = {"git": ["git", "-c", "core.autocrlf=false", "apply", "-"], "patch": ["patch", "-p1", "--binary", "-F0"]}
each_rewrite = pytest.mark.parametrize("command", REWRITES, ids=lambda command: command[0])


@pytest.fixture(params=PATCHERS)
def apply_patch(request):
    if not shutil.which(request.param):
        pytest.skip(f"{request.param} is not installed")
    return lambda diff: subprocess.run(PATCHERS[request.param], input=diff, check=True)


@pytest.mark.skipif(os.name != "posix", reason="needs symbolic links and modes")
@each_rewrite
@pytest.mark.parametrize(("encoding", "newline"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")])
def test_a_rewrite_keeps_how_the_file_was_saved(cli, write, command, encoding, newline):
    expected = cli(command[0], "-", *command[1:], stdin=NEEDS_ALL.encode()).out
    assert expected != NEEDS_ALL
    target = write("real/a.yaml", NEEDS_ALL.replace("\n", newline).encode(encoding))
    target.chmod(0o640)
    Path("link.yaml").symlink_to(target)
    assert cli(command[0], "link.yaml", *command[1:]).status == 0
    assert target.read_bytes() == expected.replace("\n", newline).encode(encoding)
    assert Path("link.yaml").is_symlink()
    assert target.stat().st_mode & 0o777 == 0o640
    assert list(target.parent.iterdir()) == [target]


@each_rewrite
def test_a_read_only_file_is_left_alone(cli, write, monkeypatch, command):
    path = write("a.yaml", NEEDS_ALL)
    monkeypatch.setattr(os, "access", lambda *_: False)
    outcome = cli(command[0], path, *command[1:])
    assert (outcome.status, outcome.err) == (2, "cesm-lsp: Cannot write a.yaml: it is read-only.\n")
    assert path.read_text("utf-8") == NEEDS_ALL


@each_rewrite
@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.yaml", NEEDS_ALL.rstrip().encode()),
        ("my data/ö.yaml", NEEDS_ALL.replace("\n", "\r\n").encode("utf-8-sig")),
        ('a"\tb.yaml', NEEDS_ALL.encode("cp1252")),
        ("cr.yaml", NEEDS_ALL.replace("\n", "\r").encode()),
    ],
    ids=["no final newline", "BOM and CRLF", "Windows-1252", "CR"],
)
def test_applying_the_diff_equals_rewriting(cli, write, apply_patch, command, name, content):
    path = write(name, content)
    diff = cli(command[0], path.absolute(), *command[1:], "--diff").data
    assert path.read_bytes() == content
    apply_patch(diff)
    assert path.read_bytes() == cli(command[0], "-", *command[1:], stdin=content).data != content


def test_a_diff_of_any_edits_applies(capsysbinary, write, apply_patch):
    chance = random.Random(0)

    def some_text(longest):
        return "".join(chance.choices(["a", "b", "\n", "\n", "\r\n"], k=chance.randint(0, longest)))

    expected = {}
    for index in range(300):
        text = some_text(60) + "z" * chance.randint(0, 1) or "z"
        cuts = sorted(chance.choices([*range(len(text)), *[len(text)] * 4], k=6))
        edits = [Edit(start, end, some_text(3)) for start, end in zip(cuts[::2], cuts[1::2], strict=True)]
        expected[write(f"{index}.txt", text)] = apply_edits(text, edits).encode()
        print_diff(f"{index}.txt", TextFile(text), edits)
    apply_patch(capsysbinary.readouterr().out)
    assert {path: path.read_bytes() for path in expected} == expected


def test_rename_says_what_it_did(cli, write):
    path = write("a.yaml", SMALL)
    assert cli("rename", path, "west", "väst") == (
        0,
        'Renamed the balance "west" to "väst" in 5 places.\n'.encode(),
        "",
    )
    assert path.read_text("utf-8") == SMALL.replace("west", "väst")


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["wets", "x"], 'Did you mean "west"?'),
        (["west", "east"], "Nothing was renamed."),
        (["west", ""], "Nothing was renamed."),
        (["west", "x", "--collection", "nodes"], 'no collection "nodes"'),
        (["west", "x", "--collection", "unit"], 'Nothing under unit is named "west"'),
        (["invest", "x"], "--collection solve_pattern or --collection system"),
        (["west", "東"], "save it as UTF-8"),
        (["west", "x", "--schema", "absent.yaml"], "absent.yaml"),
    ],
)
def test_rename_refuses_with_the_reason(cli, write, arguments, reason):
    content = (changed("study", "invest") + "# é\n").encode("cp1252")
    outcome = cli("rename", write("a.yaml", content), *arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert reason in outcome.err
    assert Path("a.yaml").read_bytes() == content


def test_rename_picks_a_namesake_by_collection(cli):
    text = changed("study", "invest").encode()
    assert cli("rename", "-", "invest", "study", "--collection", "system", stdin=text).out == SMALL


def test_rename_follows_the_teams_schema_and_needs_no_house_rules(cli, write):
    write("cesm.toml", 'schema = "x.yaml"\nhouse-rules = "absent.json"\n')
    write("x.yaml", EXTENSION)
    text = changed("efficiency: 38", "efficiency: 38\n    backup: ocgt")
    assert cli("rename", "-", "ocgt", "gt", stdin=text.encode()).out == text.replace("ocgt", "gt")


@pytest.mark.parametrize("flag", ["--check", "--diff"])
def test_a_trial_format_fails_until_the_file_is_formatted(cli, write, flag):
    untidy = changed("id: 1", "id:   1")
    path = write("a.yaml", untidy)
    outcome = cli("format", flag)
    assert (outcome.status, path.read_text()) == (1, untidy)
    assert "a.yaml" in outcome.out
    assert cli("format") == (0, b"1 file reformatted, 0 already formatted.\n", "")
    assert (cli("format", flag).status, path.read_text()) == (0, SMALL)


def test_format_lays_out_series(cli):
    block = cli("format", "--series", "block", "-", stdin=SMALL.encode())
    assert "      - -80\n" in block.out
    assert cli("format", "--series", "inline", "-", stdin=block.data) == (0, SMALL.encode(), "")


def test_format_refuses_a_broken_file_and_does_the_rest(cli, write):
    broken = changed("-90]", "-90")
    paths = write("a.yaml", broken), write("b.yaml", changed("id: 1", "id:   1"))
    outcome = cli("format")
    assert (outcome.status, [path.read_text() for path in paths]) == (2, [broken, SMALL])
    assert outcome.err.startswith("cesm-lsp: a.yaml: ")


def test_format_loads_no_schema_but_reports_the_configuration(cli, write):
    write("cesm.toml", 'schema = "absent.yaml"\n')
    assert cli("format", write("a.yaml", SMALL)).status == 0
    write("cesm.toml", "exclud = []\n")
    assert "Did you mean exclude?" in cli("format", "a.yaml").err
