"""Results as LSP diagnostics."""

from __future__ import annotations

from lsprotocol import types as lsp

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.rules.base import Severity
from cesm_lsp.rules.checker import Result
from cesm_lsp.server.convert import Mapper

MOST_DIAGNOSTICS = 500
_SOURCE = "cesm"
_SEVERITIES = {
    Severity.ERROR: lsp.DiagnosticSeverity.Error,
    Severity.WARNING: lsp.DiagnosticSeverity.Warning,
    Severity.HINT: lsp.DiagnosticSeverity.Hint,
}


def to_diagnostic(dataset: Dataset, result: Result, mapper: Mapper) -> lsp.Diagnostic:
    finding = result.finding
    related = [
        lsp.DiagnosticRelatedInformation(mapper.location(dataset.document.range(span)), note)
        for span, note in finding.related
    ]
    return lsp.Diagnostic(
        mapper.range((result.start, result.end)),
        result.message,
        _SEVERITIES[result.severity],
        finding.rule.code,
        source=_SOURCE,
        tags=[lsp.DiagnosticTag.Unnecessary] if finding.rule.code.startswith("unused-") else None,
        related_information=related or None,
    )


def to_diagnostics(dataset: Dataset, results: list[Result], mapper: Mapper) -> list[lsp.Diagnostic]:
    if len(results) <= MOST_DIAGNOSTICS:
        return [to_diagnostic(dataset, result, mapper) for result in results]
    ranked = sorted(results, key=lambda result: _SEVERITIES[result.severity])
    left_out = ranked[MOST_DIAGNOSTICS:]
    message = f'{len(left_out):,} more problems are not shown. Mend these first, or run "cesm-lsp check" to list all.'
    note = lsp.Diagnostic(mapper.range((0, 0)), message, lsp.DiagnosticSeverity.Information, source=_SOURCE)
    return [*(to_diagnostic(dataset, result, mapper) for result in ranked[:MOST_DIAGNOSTICS]), note]
