"""Checks a text as the command line does, under a target or under none."""

from functools import cache

from cesm_lsp.project.config import Config
from cesm_lsp.project.report import check_text
from cesm_lsp.project.settings import load_settings
from cesm_lsp.rules.fixing import combined, safe_fixes
from cesm_lsp.text.edits import apply_edits
from cesm_lsp.text.files import TextFile

REFUSAL, MISREAD = CODES = ("importer-refusal", "importer-misread")


@cache
def settings_for(target):
    return load_settings(Config(target=target))


def report_of(file, target=""):
    report = check_text("dataset", TextFile(file) if isinstance(file, str) else file, settings_for(target))
    assert report.failures == []
    return report


def warnings_of(file, target=""):
    return [each for each in report_of(file, target).results if each.finding.rule.code in CODES]


def safely_fixed(report):
    return apply_edits(report.dataset.document.text, combined(safe_fixes(report.dataset, report.results)))
