"""What LinkML's validator accepts is accepted, by the checker and by the exported JSON Schema."""

import json

import jsonschema
import pytest
from ruamel.yaml import YAML

from cesm_lsp.dataset.loader import load
from cesm_lsp.ide.navigation import rename
from cesm_lsp.project.report import check_text
from cesm_lsp.project.settings import SettingsFinder
from cesm_lsp.schema.extension import extended_model
from cesm_lsp.schema.json_schema import json_schema
from cesm_lsp.text.edits import apply_edits
from cesm_lsp.text.files import TextFile
from tests.schema.linkml_cases import CASES, Case

each_case = pytest.mark.parametrize("case", CASES.values(), ids=CASES)


def checker(case, folder):
    case.write(folder)
    (folder / "cesm.toml").write_text('schema = "ours.yaml"\n')
    settings = SettingsFinder().settings_in(folder)
    assert settings.problems == []

    def check(value):
        report = check_text("data.yaml", TextFile(case.dataset(value)), settings)
        assert not report.failures
        return [each for each in map(report.diagnostic, report.results) if each.code != "unused-entity"]

    return check


@each_case
def test_the_checker(case, tmp_path):
    check = checker(case, tmp_path)
    for value in *case.good, *case.missed:
        found = [(each.code, case.unchecked in each.message) for each in check(value)]
        assert found == [("not-checked", True)] * bool(case.unchecked), (value, check(value))
    for value in case.bad:
        assert [each.severity for each in check(value) if each.code != "not-checked"] == ["error"], (
            value,
            check(value),
        )


@each_case
def test_the_json_schema(case, tmp_path):
    schema = json_schema(extended_model(case.write(tmp_path))[0])
    jsonschema.Draft7Validator.check_schema(schema)
    for value in *case.good, *case.missed, *case.bad:
        data = json.loads(json.dumps(YAML(typ="safe").load(case.dataset(value))))
        assert jsonschema.Draft7Validator(schema).is_valid(data) == (value not in case.bad), value


@each_case
def test_the_cases_are_true_to_linkml(case, tmp_path, monkeypatch):
    command = pytest.importorskip("linkml.validator.cli", reason="needs `pip install linkml`").cli
    from click.testing import CliRunner

    monkeypatch.chdir(tmp_path)
    case.write(tmp_path)
    for value in *case.good, *case.missed, *case.bad:
        (tmp_path / "data.yaml").write_text(case.dataset(value))
        result = CliRunner().invoke(command, ["--schema", "ours.yaml", "data.yaml"], catch_exceptions=False)
        assert (result.exit_code == 0) == (value in case.good), (value, result.output)


def test_a_number_between_two_ranges_is_told_of_both(tmp_path):
    (found,) = checker(CASES["two ranges"], tmp_path)("5")
    assert found.message == "x must be between 10 and 20, or at most 0, not 5."


def test_a_runaway_pattern_is_given_up_once(tmp_path):
    name = "a" * 50 + "1"
    (found,) = checker(Case("{pattern: '^([a-z]+_?)+$'}", [name]), tmp_path)(name)
    assert found.code == "not-checked" and "takes too long" in found.message


def test_an_entity_in_a_dictionary_is_renamed_from_its_key(tmp_path):
    (tmp_path / "ours.yaml").write_text("""
        classes:
          Company: {is_a: Entity}
          Dataset: {attributes: {company: {range: Company, multivalued: true, inlined: true}}}
          Unit: {attributes: {owner: {range: Company}}}
        """)
    text = "company:\n  acme:\n    description: Old\n  bolt:\nunit:\n  - {name: a, owner: bolt}\n"
    dataset = load(text, extended_model(tmp_path / "ours.yaml")[0])
    assert apply_edits(text, rename(dataset, text.index("bolt"), "nut")) == text.replace("bolt", "nut")
