"""Runs the checker for a test, and insists that no check crashed."""

from collections import Counter
from typing import NamedTuple

from cesm_lsp.rules.base import Severity
from cesm_lsp.rules.checker import Checker, select
from cesm_lsp.rules.engine import later_findings
from tests.support.datasets import dataset_of

ON_WHOLE_SYSTEMS = {
    *("no-supply", "supply-shortfall", "demand-sign", "dead-end", "free-energy", "idle-asset", "incomplete-entity"),
    *("series-outlier", "solve-periods", "window-overlap"),
}
"""The rules to which a fragment of a dataset, made to show another rule, need not answer."""


class Seen(NamedTuple):
    code: str
    start: int
    end: int
    message: str


def results_of(dataset, checker=None):
    checker = checker or Checker()
    findings = checker.findings(dataset)
    later = later_findings(dataset, findings, lambda: None)
    assert checker.failures == later.failures == []
    return select(dataset, findings + later.findings, {})


def seen(results):
    return [Seen(each.finding.rule.code, each.start, each.end, each.message) for each in results]


def check(text):
    return seen(results_of(dataset_of(text)))


def codes(text):
    return Counter(each.code for each in check(text))


def faults(text):
    """The errors and warnings."""
    return seen(each for each in results_of(dataset_of(text)) if each.severity is not Severity.HINT)
