"""The engine, with checks that it has never heard of."""

import pytest

from cesm_lsp.dataset.loader import load
from cesm_lsp.dataset.queries import query
from cesm_lsp.rules import engine
from cesm_lsp.rules.base import Cause, Rule, Severity
from cesm_lsp.rules.checker import select
from tests.rules.annotated import with_example_head
from tests.support.datasets import dataset_of

TEXT = with_example_head("""\
balance:
  - name: west
  - name: east
  - name: north
link:
  - name: tie
    node_A: west
    node_B: east
""")


@pytest.fixture
def rule():
    return Rule("trial", Severity.HINT, "", "", "", "")


@pytest.fixture
def messages(rule, monkeypatch):
    """Checks each text that it is given as the next version, with the trial rule alone."""
    checker, versions = engine.Checker(), [dataset_of("")]

    def check(text):
        monkeypatch.setattr(engine, "CHECKS", rule.checks)
        monkeypatch.setattr(engine, "_RANK", dict.fromkeys(rule.checks, 0))
        versions.append(load(text, versions[-1].model, versions[-1]))
        return [each.message for each in select(versions[-1], checker.findings(versions[-1]), {})]

    return check


def test_a_check_runs_again_only_when_what_it_read_has_changed(rule, messages):
    ran = []

    @rule.each("Balance")
    def check(dataset, entity):
        ran.append(entity.name)
        if not dataset.uses(entity):
            yield rule.at(entity.spot, f"{entity.name} in {dataset.currency}")

    assert messages(TEXT) == ["north in EUR"]
    ran.clear()
    assert (messages(TEXT.replace("id: 1", "id: 2")), ran) == (["north in EUR"], [])
    assert (messages(TEXT.replace("EUR", "USD")), ran) == (["north in USD"], ["north"])
    assert messages(TEXT.replace("B: east", "B: north")) == ["east in EUR"]


def test_a_query_that_gives_the_same_spares_its_readers(rule, messages):
    ran = []

    @query
    def links(dataset):
        return list(dataset.of_class("Link"))

    @query
    def link_count(dataset):
        return len(links(dataset))

    @rule.whole
    def check(dataset):
        ran.append(True)
        yield rule.at(next(dataset.of_class("Balance")).spot, str(link_count(dataset)))

    assert messages(TEXT) == messages(TEXT + "    capacity: 5\n") == ["1"]
    assert len(ran) == 1
    assert messages(TEXT + "  - name: second\n") == ["2"]


def test_a_wording_cannot_keep_an_old_version(rule, messages):
    @rule.each("Link")
    def check(dataset, entity):
        yield rule.at(entity.spot, lambda _: dataset.currency)

    with pytest.raises(RuntimeError, match="after its check"):
        messages(TEXT)


def test_one_cause_is_folded_after_what_is_silenced(rule, messages):
    @rule.each("Balance")
    def check(dataset, entity):
        yield rule.at(entity.spot, f"{entity.name}.", cause=Cause("all", "balance", shown=1))

    assert messages(TEXT) == ["west. The same goes for 2 more balances."]
    assert messages(TEXT.replace("west\n", "west  # cesm: ignore[trial]\n", 1)) == [
        "east. The same goes for 1 more balance."
    ]


def test_a_check_that_fails_leaves_the_others(rule, messages):
    @rule.each("Link")
    def failing(dataset, entity):
        raise KeyError

    @rule.each("Link")
    def working(dataset, entity):
        yield rule.at(entity.spot, "found")

    assert messages(TEXT) == ["found"]
