"""`cesm-lsp check`."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections import Counter

from cesm_lsp.cli.console import CANNOT_RUN, CLEAN, FOUND_ERRORS, CommandError, complain
from cesm_lsp.cli.diffs import print_diff
from cesm_lsp.cli.inputs import STANDARD_INPUT, Input, Inputs
from cesm_lsp.cli.machine_output import MachineReporter
from cesm_lsp.cli.options import path_options, settings_options
from cesm_lsp.cli.text_output import TextReporter
from cesm_lsp.project.report import Report, check_text
from cesm_lsp.rules.base import Severity
from cesm_lsp.rules.catalogue import RULES, unknown_code_message
from cesm_lsp.rules.fixing import combined, safe_fixes
from cesm_lsp.targets.target import target_names
from cesm_lsp.text.edits import apply_edits
from cesm_lsp.text.wording import counted, listed


def _ignored(options: Namespace) -> list[str]:
    codes = [code.strip() for given in options.ignore for code in given.split(",") if code.strip()]
    for code in codes:
        if code not in RULES:
            raise CommandError(f"--ignore: {unknown_code_message(code)}")
    return codes


class _Run:
    def __init__(self, options: Namespace) -> None:
        self.options = options
        self.inputs = Inputs(options, _ignored(options))
        self.found: Counter[Severity] = Counter()
        self.files = self.fixed = self.fixable = 0

    def check(self, source: Input) -> Report:
        def show_progress(share: float) -> None:
            self.inputs.progress.show(f"{source.name}: {share:.0%} read")

        report = check_text(source.name, source.file, source.settings, self.options.partial, show_progress)
        self.inputs.progress.clear()
        fixes = safe_fixes(report.dataset, report.results)
        if self.options.diff and fixes:
            print_diff(source.name, source.contents, combined(fixes))
        elif self.options.fix and not self.options.diff and (fixes or source.path is None):
            text = apply_edits(source.contents.text, combined(fixes))
            try:
                source.write(text)
            except CommandError as error:
                self.inputs.note(str(error))
            else:
                self.fixed += len(fixes)
                report = check_text(
                    source.name, source.contents._replace(text=text), source.settings, self.options.partial
                )
                fixes = safe_fixes(report.dataset, report.results)
        self.files += 1
        self.fixable += len(fixes)
        self.found.update(result.severity for result in report.results)
        for failure in report.failures:
            self.inputs.note(failure)
        return report

    def summary(self) -> str:
        counts = [counted(self.found[level], level.value) for level in Severity if self.found[level]]
        lines = [f"Fixed {counted(self.fixed, 'problem')}."] * bool(self.fixed)
        verdict = f"Found {listed(counts, 'and')}" if counts else "No problems found"
        lines.append(f"{verdict} in {counted(self.files, 'file')}.")
        if self.fixable:
            lines.append(f"{self.fixable:,} can be fixed safely with --fix.")
        return "\n".join(lines) if self.files else "No CESM files were checked."


def declare(parser: ArgumentParser) -> None:
    settings_options(parser)
    path_options(parser)
    parser.add_argument(
        "--format", choices=("full", "concise", "json", "github", "sarif"), default="full", help="default: full"
    )
    parser.add_argument("--strict", action="store_true", help="fail on warnings too")
    parser.add_argument("--fix", action="store_true", help="apply the fixes that cannot change the meaning")
    parser.add_argument("--diff", action="store_true", help="show what --fix would change, and write nothing")
    parser.add_argument(
        "--ignore", action="append", default=[], metavar="CODE", help="turn a rule off; can be repeated"
    )
    parser.add_argument("--partial", action="store_true", help="the files add to a dataset that is held elsewhere")
    parser.add_argument(
        "--target", metavar="NAME", help=f"also report what this program cannot take: {listed(target_names())}"
    )


def run(options: Namespace) -> int:
    checks = _Run(options)
    # Standard output is taken when it carries a diff or a fixed dataset.
    is_taken = options.diff or (options.fix and STANDARD_INPUT in options.paths)
    stream = sys.stderr if is_taken else sys.stdout
    is_text = options.format in ("full", "concise")
    reporter = (TextReporter if is_text else MachineReporter)(options.format, stream)
    for source in checks.inputs.each(options.paths, options.only_cesm):
        reporter.add(checks.check(source))
    reporter.finish(checks.summary())
    if not is_text and not checks.files:
        complain(checks.summary())
    if checks.inputs.report_problems():
        return CANNOT_RUN
    fails = checks.found[Severity.ERROR] or (options.strict and checks.found[Severity.WARNING])
    return FOUND_ERRORS if fails else CLEAN
