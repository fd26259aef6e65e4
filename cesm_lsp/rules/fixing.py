"""Gathers the safe fixes of a dataset."""

from __future__ import annotations

from collections.abc import Iterable

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.rules.base import Fix
from cesm_lsp.rules.checker import Result
from cesm_lsp.text.edits import Edit


def safe_fixes(dataset: Dataset, results: Iterable[Result]) -> list[Fix]:
    findings = (result.finding for result in results if result.finding.rule.safe_fixes)
    return [fix for finding in findings for fix in finding.fixes(dataset) if fix.safe]


def has_safe_fix(dataset: Dataset, result: Result) -> bool:
    return bool(safe_fixes(dataset, [result]))


def combined(fixes: Iterable[Fix]) -> list[Edit]:
    """The edits of the fixes, less any that overlaps an earlier one."""
    edits: list[Edit] = []
    for edit in sorted(edit for fix in fixes for edit in fix.edits):
        if not edits or edit.start >= edits[-1].end:
            edits.append(edit)
    return edits
