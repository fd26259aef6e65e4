import pytest

from cesm_lsp.text.edits import apply_edits
from tests.rules.checking import check, results_of
from tests.support.datasets import SMALL, changed, dataset_of


@pytest.mark.parametrize("name", ["west", "ocgt", "y2030", "invest"])
@pytest.mark.parametrize("pasted", ["“{}”", "‘{}’", "{}\xa0"])
def test_a_pasted_name_gets_one_finding_whose_fix_mends_every_reference(name, pasted):
    text = changed(f"name: {name}\n", f"name: {pasted.format(name)}\n")
    dataset = dataset_of(text)
    (result,) = results_of(dataset)
    assert text[result.start : result.end] == pasted.format(name)
    assert apply_edits(text, result.finding.fixes(dataset)[0].edits) == SMALL


def test_curly_quotes_may_be_part_of_a_name():
    assert check(SMALL.replace("y2030", "“y2030”")) == []
