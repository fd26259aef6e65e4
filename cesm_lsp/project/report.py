"""Checks one text once, as the command line and the Python functions do."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.loader import load, load_document
from cesm_lsp.project.later import later_pass
from cesm_lsp.project.settings import Settings
from cesm_lsp.rules.base import Finding
from cesm_lsp.rules.checker import Result, select
from cesm_lsp.rules.engine import Checker
from cesm_lsp.rules.importer.files import refused_encoding
from cesm_lsp.rules.reading.yaml import legacy_encoding
from cesm_lsp.syntax.parser import TOO_LARGE, Progress, refused
from cesm_lsp.syntax.tree import ProblemKind
from cesm_lsp.text.buffer import Buffer
from cesm_lsp.text.files import LEGACY, TextFile


@dataclass(frozen=True)
class Diagnostic:
    """One finding. Lines and columns count from 1, in code points, and the end is just past the last character."""

    file: str
    code: str
    severity: str
    """`error`, `warning` or `hint`."""
    message: str
    line: int
    column: int
    end_line: int
    end_column: int


@dataclass
class Report:
    name: str
    dataset: Dataset
    results: list[Result]
    failures: list[str]
    """What kept the check from being complete."""

    @cached_property
    def buffer(self) -> Buffer:
        return Buffer(self.dataset.document.text)

    def diagnostic(self, result: Result) -> Diagnostic:
        line, column = self.buffer.position(result.start)
        end_line, end_column = self.buffer.position(result.end)
        finding = result.finding
        place = line + 1, column + 1, end_line + 1, end_column + 1
        return Diagnostic(self.name, finding.rule.code, result.severity.value, result.message, *place)


def encoding_findings(dataset: Dataset, encoding: str) -> list[Finding]:
    """Only a file on disk has an encoding, so no check of the dataset can know it."""
    if dataset.document.root is None:
        return []
    return [legacy_encoding(dataset.document)] if encoding == LEGACY else list(refused_encoding(dataset, encoding))


def check_text(
    name: str, file: TextFile | None, settings: Settings, partial: bool = False, progress: Progress | None = None
) -> Report:
    """`file` is None for one that is too large to read."""
    if file is None:
        dataset = load_document(refused("", ProblemKind.LIMIT, TOO_LARGE), settings.model)
    else:
        dataset = load(file.text, settings.model, progress=progress)
    if partial:
        dataset.verbs.add("partial")
    checker = Checker()
    findings = checker.findings(dataset)
    findings += encoding_findings(dataset, file.encoding) if file else []
    later = later_pass(dataset, settings, findings)
    crashed = [*checker.failures, *later.crashed]
    failures = [f"{name}: the check {check} failed, which is a fault in cesm-lsp." for check in crashed]
    results = select(dataset, findings + later.findings, settings.config.levels)
    return Report(name, dataset, results, failures + later.problems)
