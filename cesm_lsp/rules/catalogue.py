"""Every rule and check, gathered from the modules of the families."""

import importlib
from collections.abc import Iterator
from pathlib import Path

from cesm_lsp.dataset.similar import nearest
from cesm_lsp.rules.base import Rule
from cesm_lsp.text.wording import quoted

_FAMILIES = ("reading", "fields", "names", "time", "parameters", "system", "importer", "team")


def _rules_of(family: str) -> Iterator[Rule]:
    for path in sorted((Path(__file__).parent / family).glob("[!_]*.py")):
        module = importlib.import_module(f"{__package__}.{family}.{path.stem}")
        yield from (each for each in vars(module).values() if isinstance(each, Rule))


_FOUND = dict.fromkeys(rule for family in _FAMILIES for rule in _rules_of(family))
RULES: dict[str, Rule] = {rule.code: rule for rule in sorted(_FOUND, key=lambda rule: rule.code)}
CHECKS = sorted(
    (check for rule in _FOUND for check in rule.checks),
    key=lambda check: (
        _FAMILIES.index(check.function.__module__.split(".")[2]),
        check.function.__module__,
        check.function.__code__.co_firstlineno,
    ),
)
"""In the order of the families, then of the text, whichever module happened to be imported first."""

EXAMPLE_HEAD = {
    "id": "1",
    "timeline": '["2030-01-01T00:00:00Z", "2030-01-01T01:00:00Z", "2030-01-01T02:00:00Z"]',
    "currency": "EUR",
    "reference_year": '"2025"',
}
"""The fields that the rules' examples take for granted, unless they give their own."""


def unknown_code_message(code: str) -> str:
    near = nearest(code, RULES)
    advice = f"Did you mean {near[0]}?" if near else 'Run "cesm-lsp explain" for the list.'
    return f"There is no rule {quoted(code)}. {advice}"
