import codecs
import os
import random
from pathlib import Path

import pytest
import yaml

from cesm_lsp.text.files import MAX_SIZE
from tests.cli.samples import WORKFLOW, WRONG
from tests.support.datasets import ROOT, SMALL

COMMANDS = [("check",), ("check", "--fix"), ("format",), ("graph",), ("rename", "a", "b")]


def run_on(cli, command, name):
    return cli(command[0], name, *command[1:])


def test_a_folder_gives_its_cesm_files_only(cli, write):
    write("cesm.toml", 'exclude = ["results/**", "*.old.yaml"]\n')
    skipped = ".a.yaml", ".git/a.yaml", "results/x/a.yaml", "in/a.old.yaml", "node_modules/a.yaml", "a.txt"
    for name in ("a.yaml", "in/Väst.YML", "in/results/a.yaml", *skipped):
        write(name, WRONG)
    write("ci.yaml", WORKFLOW)
    write("off.cesm.yaml", "# cesm: off\n" + WRONG)
    write("new.cesm.yaml", "")
    assert cli("check", "--format=json").files == ["a.yaml", "in/Väst.YML", "in/results/a.yaml", "new.cesm.yaml"]


def test_what_is_named_is_always_checked(cli, write):
    write("cesm.toml", 'exclude = ["results/**", "*.old.yaml"]\n')
    names = [".a.yaml", "a.txt", "ci.yaml", "off.yaml", "results/a.yaml"]
    for name, text in zip(names, [WRONG, WRONG, WORKFLOW, "# cesm: off\n" + WRONG, WRONG], strict=True):
        write(name, text)
    assert cli("check", "--format=json", *names).files == names
    write("results/a.old.yaml", WRONG)
    assert cli("check", "--format=json", "results").files == ["results/a.yaml"]


def test_the_pre_commit_hooks_touch_only_cesm_files(cli, write):
    write("cesm.toml", 'exclude = ["results"]\n')
    untidy = WRONG.replace("id: 1", "id:    1")
    paths = write("a.yaml", untidy), write("results/a.yaml", untidy), write("ci.yaml", WORKFLOW)
    hooks = {
        hook["id"]: hook["entry"].split()[1:] for hook in yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
    }
    assert cli(*hooks["cesm-check"], "--format=json", *paths).files == ["a.yaml"]
    assert cli(*hooks["cesm-format"], *paths).status == 0
    assert [path.read_text() for path in paths] == [WRONG, untidy, WORKFLOW]
    assert cli(*hooks["cesm-check"], "ci.yaml").status == 0


def test_paths_may_repeat_follow_options_and_hold_wildcards(cli, write):
    for name in ("a.yaml", "b.yaml", "[x]/c.yaml"):
        write(name, SMALL)
    assert cli("check", "a.yaml", "--strict", "b.yaml", "./a.yaml", ".").out == "No problems found in 3 files.\n"
    assert cli("check", "*.yaml", "[x]/*.yaml").out == "No problems found in 3 files.\n"


def test_finding_nothing_is_said_in_every_format(cli):
    assert cli("check") == (0, b"No CESM files were checked.\n", "")
    assert cli("check", "--format=json") == (0, b"[]\n", "cesm-lsp: No CESM files were checked.\n")


@pytest.mark.parametrize("name", ["absent.yaml", "x" * 5000, "a.yaml/b.yaml", "", "*.yml"], ids=lambda name: name[:12])
def test_a_file_that_cannot_be_read_does_not_stop_the_others(cli, write, name):
    outcome = cli("check", "--format=json", name, write("a.yaml", WRONG))
    assert (outcome.status, outcome.files, outcome.err.count("\n")) == (2, ["a.yaml"], 1)
    assert name in outcome.err


@pytest.mark.parametrize("command", COMMANDS, ids=" ".join)
def test_an_unreadable_file_is_named(cli, write, monkeypatch, command):
    # Root can read a file of any mode, so the refusal is simulated.
    def refuse(path):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr("cesm_lsp.cli.inputs.read_file", refuse)
    outcome = run_on(cli, command, write("a.yaml", SMALL))
    assert (outcome.status, outcome.err) == (2, "cesm-lsp: Cannot read a.yaml: Permission denied.\n")


@pytest.mark.skipif(os.name != "posix", reason="needs named pipes and symbolic links")
def test_pipes_loops_and_dead_links_in_a_folder(cli):
    os.mkfifo("pipe.yaml")
    Path("loop").symlink_to(".")
    Path("gone.cesm.yaml").symlink_to("nowhere")
    outcome = cli("check")
    assert (outcome.status, outcome.err) == (2, "cesm-lsp: Cannot read gone.cesm.yaml: No such file or directory.\n")


@pytest.mark.parametrize("command", COMMANDS, ids=" ".join)
@pytest.mark.parametrize(
    "content",
    [b"", b"- 1", random.Random(1).randbytes(3000), SMALL.encode("utf-16-le"), codecs.BOM_UTF16_LE + b"a", b"[" * 100],
    ids=["empty", "list", "binary", "unmarked", "cut", "deep"],
)
def test_no_dataset_gives_a_message_and_is_left_alone(cli, write, command, content):
    path = write("a.yaml", content)
    outcome = run_on(cli, command, path)
    assert "fault in cesm-lsp" not in outcome.err
    assert outcome.status != 0 or (command[0] in ("format", "graph") and content in (b"", b"- 1"))
    assert path.read_bytes().rstrip() == content.rstrip()


def test_an_oversized_file(cli, write):
    for path in write("big.yaml", SMALL), write("other.yaml", WORKFLOW):
        os.truncate(path, MAX_SIZE + 1)
    outcome = cli("check", "--format=json", "--fix")
    assert (outcome.status, outcome.files, outcome.codes) == (1, ["big.yaml"], ["limit-exceeded"])
    for command in COMMANDS[2:]:
        outcome = run_on(cli, command, "big.yaml")
        assert outcome.status == 2
        assert "larger than 200 MB" in outcome.err


@pytest.mark.parametrize("command", COMMANDS[3:], ids=" ".join)
def test_a_folder_where_one_file_is_needed(cli, command):
    assert run_on(cli, command, ".") == (2, b"", "cesm-lsp: . is a folder. Name one dataset.\n")


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_every_encoding_gives_the_same_findings(cli, write, encoding, newline):
    text = WRONG.replace("east", "öst")
    write("a.yaml", text)
    expected = cli("check", "--format=json").json
    write("a.yaml", text.replace("\n", newline).encode(encoding))
    found = cli("check", "--format=json").json
    assert [each for each in found if each["code"] != "not-utf8"] == expected
    assert len(found) - len(expected) == (encoding == "cp1252")
