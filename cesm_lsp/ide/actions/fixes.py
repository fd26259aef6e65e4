"""The quick fixes for the findings at the cursor."""

from __future__ import annotations

from collections.abc import Iterator

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.ide.actions.action import Action, ActionKind
from cesm_lsp.ide.cursor import Range, nodes_at
from cesm_lsp.rules.checker import Result
from cesm_lsp.rules.fixing import combined, has_safe_fix, safe_fixes
from cesm_lsp.rules.reading.yaml import LIMIT_EXCEEDED, YAML_SYNTAX
from cesm_lsp.rules.suppression import ignore_here
from cesm_lsp.syntax.tree import Scalar
from cesm_lsp.text.edits import LazyEdits

FIX_ALL = "Fix all that is safe to fix"
_MOST_FINDINGS = 20


def fix_all(dataset: Dataset, results: list[Result]) -> Iterator[Action]:
    if any(has_safe_fix(dataset, result) for result in results):
        yield Action(FIX_ALL, ActionKind.FIX_ALL, LazyEdits(lambda: combined(safe_fixes(dataset, results))))


def quick_fixes(dataset: Dataset, results: list[Result], place: Range) -> Iterator[Action]:
    here = [result for result in results if result.start <= place.end and place.start <= result.end][:_MOST_FINDINGS]
    for result in here:
        for index, fix in enumerate(result.finding.fixes(dataset)):
            is_preferred = index == 0 and (fix.safe or fix.title.startswith(("Change", "Swap")))
            yield Action(fix.title, ActionKind.FIX, fix.edits, result, is_preferred, fix.sequel)
    if any(has_safe_fix(dataset, result) for result in here):
        others = (result for result in results if result not in here)
        if len(here) > 1 or any(has_safe_fix(dataset, result) for result in others):
            # VS Code lists a fix that has no diagnostic after all that have one, and so after Ignore.
            yield from (action._replace(kind=ActionKind.FIX, result=here[0]) for action in fix_all(dataset, results))
    for result in {result.finding.rule: result for result in reversed(here)}.values():
        # Silencing these would only hide that the file cannot be read.
        if result.finding.rule in (YAML_SYNTAX, LIMIT_EXCEEDED):
            continue
        fix = ignore_here(dataset, result.finding)
        at = fix.edits[0].start
        # Where the line goes on with text from the one above, a comment would become part of that text.
        if not any(isinstance(node, Scalar) and dataset.document.start(node) < at for node in nodes_at(dataset, at)):
            yield Action(fix.title, ActionKind.IGNORE, fix.edits, result)
