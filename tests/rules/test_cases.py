import pytest

from cesm_lsp.rules.catalogue import RULES
from tests.rules.annotated import CASES
from tests.rules.checking import ON_WHOLE_SYSTEMS, check
from tests.syntax.equalities import pure_parser

# These need a file on disk, a configuration or a smaller budget, and are tested with those.
TESTED_ELSEWHERE = {"not-utf8", "house-rule", "not-checked", "supply-unchecked"}
JARGON = ("mapping", "scalar", "sequence", "token", "PeriodFloat", "None", "anyOf")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_a_case_gives_what_it_expects_and_nothing_else(case):
    text, unmet, unexpected = case.text, list(case.expected), []
    for found in check(text):
        if found.code in ON_WHOLE_SYSTEMS and not case.name.startswith("system"):
            continue
        if met := next((each for each in unmet if each.is_met_by(text, found)), None):
            unmet.remove(met)
        else:
            line = text.count("\n", 0, found.start)
            unexpected.append(f"{line}: {found.code} «{text[found.start : found.end][:50]}» {found.message}")
    assert not unmet and not unexpected, f"unexpected: {unexpected}, unmet: {[tuple(each) for each in unmet]}"


def test_every_rule_has_a_case():
    assert {each.code for case in CASES for each in case.expected} == RULES.keys() - TESTED_ELSEWHERE


def test_messages_are_short_plain_sentences():
    for message in {found.message for case in CASES for found in check(case.text)}:
        assert len(message) < 330 and message.isprintable() and message[-1] in ".?", message
        assert not any(word in message.replace("retyped-scalar", "") for word in JARGON), message


def test_the_pure_parser_finds_the_same():
    expected = [check(case.text) for case in CASES]
    with pure_parser():
        assert [check(case.text) for case in CASES] == expected
