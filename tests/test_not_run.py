"""The last lines of `make test`."""

import subprocess
import sys

from tests.support.datasets import ROOT

SKIPPING = """
import pytest

@pytest.mark.parametrize("each", [1, 2])
def test_data(each):
    pytest.skip("CESM_TEST_DATA is not set")

def test_tool():
    pytest.skip("Graphviz (dot) is not installed")
"""


def run(folder, *arguments):
    return subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True, text=True, check=True).stdout


def summary(folder, tests, *reports):
    (folder / "test_it.py").write_text(tests)
    run(folder, "-m", "pytest", "--junitxml=python.xml", "test_it.py")
    return run(folder, ROOT / "scripts" / "report_not_run.py", "Python=python.xml", *reports).strip().splitlines()


def test_each_reason_is_counted_and_has_its_remedy(tmp_path):
    heading, data, get_data, tool, get_tool, editor = summary(tmp_path, SKIPPING, "Real VS Code=absent.xml")
    assert heading == "NOT RUN"
    assert (data, tool) == (
        "  Python: 2 tests (CESM_TEST_DATA is not set)",
        "  Python: 1 test (Graphviz (dot) is not installed)",
    )
    assert "Set CESM_TEST_DATA" in get_data
    assert "Install it" in get_tool
    assert editor.startswith("  Real VS Code: every test, because a step before them failed")


def test_a_full_run_says_so(tmp_path):
    assert summary(tmp_path, "def test_it(): pass") == ["Every test ran."]
