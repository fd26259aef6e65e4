"""The examples in the pages on the command line and on configuration."""

import re

from cesm_lsp.project.config import read_config
from tests.support.datasets import MISTAKES, ROOT, SMALL


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def example(name, language):
    return re.search(f"```{language}\n(.*?)```", page(name), re.DOTALL)[1]


def test_every_option_is_documented(cli):
    commands = re.findall(r"^    (\w+) ", cli("--help").out, re.MULTILINE)
    options = {option for command in commands for option in re.findall(r"--\w[\w-]+", cli(command, "--help").out)}
    manual = "".join(path.read_text("utf-8") for path in (ROOT / "docs").glob("*.md"))
    assert "--strict" in options
    assert {option for option in options if option not in manual} <= {"--help"}


def test_the_sample_report_is_real(cli, write):
    out = cli("check", write("examples/island-mistakes.cesm.yaml", MISTAKES.read_bytes())).out
    assert example("command-line.md", "text") in out.replace("\\", "/").replace("\r", "")


def test_the_sample_configuration_is_valid(write):
    assert read_config(write("cesm.toml", example("configuration.md", "toml"))).problems == []


def test_the_sample_house_rules_give_the_sample_message(cli, write):
    write("cesm.toml", 'house-rules = "policy.json"')
    write("policy.json", example("configuration.md", "json"))
    [found] = cli("check", "--format=json", write("a.yaml", SMALL)).json
    assert found["message"] == example("configuration.md", "text").strip()
