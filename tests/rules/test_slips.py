"""One slip in a clean dataset gives one error or warning."""

from collections import defaultdict
from random import Random

import pytest

from cesm_lsp.dataset.loader import load
from cesm_lsp.rules.base import Severity
from cesm_lsp.rules.checker import Checker
from tests.rules.checking import check, results_of, seen
from tests.rules.slips import slips
from tests.support.datasets import EXAMPLE, dataset_of
from tests.syntax.equalities import pure_parser

TEXT = EXAMPLE.read_text(encoding="utf-8")
EACH_KIND = 25
BY_KIND = defaultdict(list)
for kind, line, text in slips(TEXT, Random(1)):
    BY_KIND[kind].append((line, text))


def sample(kind, size):
    return Random(kind).sample(BY_KIND[kind], min(size, len(BY_KIND[kind])))


@pytest.mark.parametrize("kind", BY_KIND)
def test_one_slip_gives_one_diagnostic(kind):
    dataset, checker = dataset_of(TEXT), Checker()
    for line, text in sample(kind, EACH_KIND):
        dataset = load(text, dataset.model, dataset)
        found = seen(each for each in results_of(dataset, checker) if each.severity is not Severity.HINT)
        assert len(found) == 1, (line, found)


def test_two_slips_give_two_diagnostics():
    random, lines = Random(2), TEXT.split("\n")
    changes = [
        (index, line)
        for kind in ("misspelt key", "misspelt value", "unit", "blank", "no space", "open quote", "line lost")
        for line, text in sample(kind, EACH_KIND)
        for index, (old, new) in enumerate(zip(lines, text.split("\n"), strict=True))
        if old != new
    ]
    dataset, checker = dataset_of(TEXT), Checker()
    for _ in range(100):
        pair = dict(random.sample(changes, 2))
        # Far enough apart to be in different entities.
        if max(pair) - min(pair) > 15:
            text = "\n".join(pair.get(index, line) for index, line in enumerate(lines))
            dataset = load(text, dataset.model, dataset)
            found = seen(each for each in results_of(dataset, checker) if each.severity is not Severity.HINT)
            assert len(found) == 2, (pair, found)


@pytest.mark.parametrize("kind", BY_KIND)
def test_the_pure_parser_finds_the_same(kind):
    [(_, text)] = sample(kind, 1)
    expected = check(text)
    with pure_parser():
        assert check(text) == expected
