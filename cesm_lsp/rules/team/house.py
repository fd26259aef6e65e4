"""The rule for a team's own JSON Schema, which `cesm_lsp.project.house` loads and applies."""

from __future__ import annotations

from typing import NamedTuple

from cesm_lsp.rules.base import Finding, Rule, Severity
from cesm_lsp.syntax.tree import Source

HOUSE_RULE = Rule(
    "house-rule",
    Severity.ERROR,
    what="The dataset breaks the JSON Schema that `house-rules` names in the configuration.",
    why="A team can ask more of its datasets than CESM does. In the example, every unit must have a description.",
    cure="Do what the message asks, or take it up with whoever keeps the house rules.",
    example="unit:\n  - name: ocgt\n«→    description: Peaking gas turbine\n»",
)
_SHAPE_RULES = ("unknown-field", "wrong-type", "invalid-value", "retyped-scalar", "series-value")


class Breach(NamedTuple):
    """The subject of a house-rule finding."""

    source: Source
    start: int
    demand: str
    value: tuple[Source, int] | None
    """Where the value starts, if the demand is on the value as a whole. A list is reported at its key instead."""


def without_echoes(house: list[Finding], built_in: list[Finding]) -> list[Finding]:
    """A value that already has an error needs no second one for breaking a house rule too."""
    spots = {(each.span.source, each.span.start) for each in built_in if each.rule.code in _SHAPE_RULES}

    def is_echo(finding: Finding) -> bool:
        value = finding.subject.value if isinstance(finding.subject, Breach) else None
        return value in spots or (finding.span.source, finding.span.start) in spots

    return [each for each in house if not is_echo(each)]
