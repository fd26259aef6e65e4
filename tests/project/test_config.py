import sys

import pytest

from cesm_lsp.project.config import find_config, read_config
from cesm_lsp.project.settings import load_settings
from cesm_lsp.rules.base import Severity


@pytest.fixture
def configured(tmp_path):
    def read(text, name="cesm.toml", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return read_config(tmp_path / name)

    return read


def test_the_nearest_file_with_settings_wins(tmp_path):
    inner = tmp_path / "a" / "b"
    inner.mkdir(parents=True)
    (tmp_path / "cesm.toml").write_text("")
    (inner / "pyproject.toml").write_text('[project]\ndependencies = ["cesm-lsp"]\n')
    assert find_config(inner) == tmp_path / "cesm.toml"
    (inner.parent / "pyproject.toml").write_text("[tool.cesm-lsp.rules]\n")
    assert find_config(inner) == inner.parent / "pyproject.toml"
    (inner.parent / "cesm.toml").write_text("")
    assert find_config(inner) == inner.parent / "cesm.toml"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    ("name", "heading"), [("cesm.toml", ""), ("cesm.toml", "[tool.cesm-lsp]"), ("pyproject.toml", "[tool.cesm-lsp]")]
)
def test_every_setting(configured, tmp_path, name, heading, encoding):
    text = f"""{heading}
exclude = ["results/**"]
schema = 'väst\\x.yaml'
house-rules = "policy.json"
rules = {{unused-entity = "off", not-utf8 = "error"}}
"""
    config = configured(text.replace("\n", "\r\n"), name, encoding)
    assert config.problems == []
    assert (config.schema, config.house_rules) == (tmp_path / "väst" / "x.yaml", tmp_path / "policy.json")
    assert config.levels == {"unused-entity": None, "not-utf8": Severity.ERROR}
    assert config.excludes(tmp_path / "results" / "a.yaml")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('exclude = "results"', "exclude must be a list"),
        ('exclude = ["!keep.yaml"]', "exclude cannot take a file back"),
        ("schema = 1", "schema must be the name of a file"),
        ('schema = "https://example.org/x.yaml"', "schema must be a local file"),
        (r"house-rules = '\\server\share\x.json'", "house-rules must be a local file"),
        (r'schema = "team\new.yaml"', "schema has a backslash"),
        (r'schema = "C:\Users\x.yaml"', "forward slashes"),
        ('house_rules = "x.json"', "Did you mean house-rules?"),
        ('unused-entity = "off"', "Put it under [rules]"),
        ("rules = []", "rules must be a table"),
        ('[rules]\nunused-entty = "off"', "Did you mean unused-entity?"),
        ("[rules]\nunused-entity = false", 'rules.unused-entity must be "off"'),
        ("[rules]\nunused-entity = off", "in quotes"),
        ("[rules]\nunused-entity = off\n", "unused-entity = off"),
        ('schema =\u00a0"x.yaml"', "no-break space"),
        ("# Ours\rrules = {}\r", "line ends"),
        ("schema = “x.yaml”", "curly quotes"),
        ('[rules]\nschema = "x.yaml"', "schema is under [rules]"),
        ("tool = {cesm-lsp = 1}", "tool.cesm-lsp must be a table"),
        ("a = " + "[" * 5000, "not valid TOML"),
    ],
    ids=lambda text: text[:30],
)
def test_a_mistake_gets_one_message(configured, text, words):
    [problem] = configured(text).problems
    assert "cesm.toml" in problem
    assert words in problem


def test_a_code_page_matters_only_in_a_value(configured):
    assert configured('exclude = ["a"]  # väst', encoding="cp1252").problems == []
    [problem] = configured('exclude = ["запад"]', encoding="cp1251").problems
    assert "exclude may be misread" in problem


def test_the_rest_holds_despite_a_mistake(configured):
    assert configured('colour = 1\n[rules]\nx = "off"\nnot-utf8 = "off"').levels == {"not-utf8": None}


@pytest.mark.parametrize(
    ("pattern", "excluded", "kept"),
    [
        ("results", "a/results/x.yaml", "results2/x.yaml"),
        ("results/", "results/a/x.yaml", "results.yaml"),
        ("results/**", "results/a/x.yaml", "a/results/x.yaml"),
        ("./a.yaml", "a.yaml", "b/a.yaml"),
        ("/a.yaml", "a.yaml", "b/a.yaml"),
        ("old\\*.yaml", "old/a.yaml", "old/b/a.yml"),
        ("**/run?/*.yaml", "run1/a.yaml", "run10/a.yaml"),
        ("a (1)+.yaml", "a (1)+.yaml", "a 1.yaml"),
        ("*", "a.yaml", "."),
    ],
)
def test_exclude_patterns(configured, tmp_path, pattern, excluded, kept):
    config = configured(f"exclude = ['{pattern}']")
    assert config.excludes(tmp_path / excluded)
    assert not config.excludes(tmp_path / kept)
    assert not config.excludes(tmp_path.parent / excluded)


def test_house_rules_that_are_off_are_not_read(configured):
    assert load_settings(configured('house-rules = "absent.json"\nrules.house-rule = "off"')).problems == []


def test_house_rules_say_how_to_get_jsonschema(configured, monkeypatch):
    monkeypatch.setitem(sys.modules, "cesm_lsp.project.house.checking", None)
    [problem] = load_settings(configured('house-rules = "policy.json"')).problems
    assert problem.endswith("-m pip install jsonschema")
