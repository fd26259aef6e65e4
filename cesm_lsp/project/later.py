"""The later pass: the checks that are too slow for every keystroke."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.project.settings import Settings
from cesm_lsp.rules.base import Finding
from cesm_lsp.rules.engine import later_findings
from cesm_lsp.rules.team.house import without_echoes
from cesm_lsp.schema.model import SchemaError


class LaterPass(NamedTuple):
    findings: list[Finding]
    crashed: list[str]
    """The built-in checks that failed. Each was logged."""
    problems: list[str]
    """Why the house rules could not be applied."""


def later_pass(
    dataset: Dataset, settings: Settings, earlier: list[Finding], heartbeat: Callable[[], None] = lambda: None
) -> LaterPass:
    """`heartbeat` is called often, and may raise to abandon the work."""
    findings, crashed = later_findings(dataset, earlier, heartbeat)
    try:
        house = settings.house_rules.check(dataset, heartbeat) if settings.house_rules else []
    except SchemaError as error:
        return LaterPass(findings, crashed, [str(error)])
    return LaterPass(findings + without_echoes(house, earlier), crashed, [])
