from pathlib import Path

import pytest

from tests.support.datasets import changed

WRONG = changed("sink: west", "sink: wset")


@pytest.fixture(autouse=True)
def outside_github(monkeypatch):
    monkeypatch.delenv("GITHUB_WORKSPACE", raising=False)


def reported_path(cli, *arguments, **options):
    [found] = cli("check", "--format=json", *arguments, **options).json
    [result] = cli("check", "--format=sarif", *arguments, **options).json["runs"][0]["results"]
    path = result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"].replace("%3Cstdin%3E", "<stdin>")
    [line] = cli("check", "--format=github", *arguments, **options).out.splitlines()
    assert line.startswith(f"::error file={path},")
    assert line.endswith(f"::{path}:{found['line']}:{found['column']}: {found['message']}")
    return path


@pytest.mark.parametrize("marker", [".git/HEAD", ".git", None], ids=["clone", "work tree", "plain copy"])
def test_paths_start_at_the_root_of_the_repository(cli, write, monkeypatch, marker):
    path = write("studies/north/a.yaml", WRONG).absolute()
    write("studies/b.yaml", WRONG)
    if marker:
        write(marker, "")
    else:
        monkeypatch.setenv("GITHUB_WORKSPACE", str(Path.cwd()))
    monkeypatch.chdir("studies/north")
    assert reported_path(cli) == reported_path(cli, "a.yaml") == reported_path(cli, path) == "studies/north/a.yaml"
    assert reported_path(cli, "../b.yaml") == "studies/b.yaml"
    assert reported_path(cli, "-", stdin=WRONG.encode()) == "<stdin>"
    assert cli("check", "--format=json", "a.yaml").files == ["a.yaml"]


def test_a_checkout_below_the_workspace_is_the_root_and_a_submodule_is_not(cli, write, monkeypatch):
    monkeypatch.setenv("GITHUB_WORKSPACE", str(Path.cwd()))
    write("inner/.git", "")
    write("inner/a.yaml", WRONG)
    assert reported_path(cli, "inner/a.yaml") == "a.yaml"
    write(".git/HEAD", "")
    assert reported_path(cli, "inner/a.yaml") == "inner/a.yaml"
