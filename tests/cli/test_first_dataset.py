"""Follows docs/first-dataset.md."""

import re
import shlex
from pathlib import Path
from textwrap import dedent

import yaml

from cesm_lsp.ide.completion import dataset_template
from tests.support.completing import accepted
from tests.support.datasets import ROOT

PAGE = (ROOT / "docs" / "first-dataset.md").read_text("utf-8")


def test_an_empty_file_and_a_spreadsheet_become_a_dataset_that_imports(cli, write):
    importing, checking = (shlex.split(line) for line in re.findall(r"(?m)^ +cesm-lsp (.*)", PAGE))
    text = accepted(dataset_template().plain() + "‸", "new demand", "town", "")
    text = accepted(text + "\n‸", "new fuel-burning plant", "ccgt", "58", "1", "gas", "30", "town", "90")
    write("study.cesm.yaml", text)
    write("hours.csv", dedent(re.search(r"(?s)```text\n(.*?) *```", PAGE)[1]))
    assert cli(*importing).status == 0
    text = Path("study.cesm.yaml").read_text("utf-8")
    write("study.cesm.yaml", text := accepted(text + "\n‸", "new solve with its period and system", "", "", "1", ""))
    assert cli(*checking).status == 0
    assert yaml.safe_load(text)["balance"][0]["flow_profile"] == [-60, -65.2026]
