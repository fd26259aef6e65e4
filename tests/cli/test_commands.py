import pytest

import cesm_lsp
from cesm_lsp.rules.catalogue import RULES
from tests.cli.samples import EXTENSION
from tests.support.datasets import EXAMPLE, ROOT


def test_version(cli):
    assert cli("--version") == (0, f"cesm-lsp {cesm_lsp.__version__}\n".encode(), "")


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["model.yaml"], "cesm-lsp check model.yaml"),
        (["chek"], "check"),
        (["check", "--stricter"], "--stricter"),
        (["check", "--format", "xml"], "sarif"),
        (["rename", "a.yaml", "old"], "NEW"),
        (["graph", "a.yaml", "b\x1b.yaml"], "b\\x1b.yaml"),
        (["explain", "unused-entitiy"], "Did you mean unused-entity?"),
    ],
)
def test_a_wrong_command_line_gets_one_line(cli, arguments, advice):
    outcome = cli(*arguments)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert advice in outcome.err


def test_explain_covers_every_rule(cli):
    listing = cli("explain").out
    for code, rule in RULES.items():
        assert f"\n{code} " in f"\n{listing}"
        explanation = " ".join(cli("explain", code).out.split())
        for part in (rule.what, rule.why, rule.cure, rule.wrong, rule.right):
            assert " ".join(part.split()) in explanation


def test_schema_prints_the_committed_file(cli):
    assert cli("schema") == (0, (ROOT / "schema/cesm.schema.json").read_bytes(), "")


def test_schema_includes_an_extension_or_prints_nothing(cli, write):
    assert '"backup"' in cli("schema", "--schema", write("x.yaml", EXTENSION)).out
    assert cli("schema", "--schema", write("x.yaml", "classes: ["))[:2] == (2, b"")


def test_a_fault_of_our_own_is_no_verdict_on_the_dataset(cli, monkeypatch):
    monkeypatch.setattr("cesm_lsp.cli.check.check_text", lambda *_: 1 / 0)
    outcome = cli("check", EXAMPLE)
    assert (outcome.status, outcome.err.count("\n")) == (2, 1)
    monkeypatch.setenv("CESM_LSP_DEBUG", "1")
    with pytest.raises(ZeroDivisionError):
        cli("check", EXAMPLE)
