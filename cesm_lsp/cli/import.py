"""`cesm-lsp import`."""

from __future__ import annotations

import os
import re
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from contextlib import redirect_stdout
from dataclasses import replace
from pathlib import Path
from typing import TextIO

from cesm_lsp.cli.console import CANNOT_RUN, CLEAN, FOUND_ERRORS, CommandError, inert
from cesm_lsp.cli.diff import print_changes
from cesm_lsp.cli.diffs import print_diff
from cesm_lsp.cli.inputs import STANDARD_INPUT, Input, Inputs
from cesm_lsp.cli.options import settings_options
from cesm_lsp.cli.text_output import TextReporter
from cesm_lsp.compare import compare
from cesm_lsp.project.report import Report, check_text
from cesm_lsp.rules.base import Severity
from cesm_lsp.tables.dates import ORDERS
from cesm_lsp.tables.errors import TableError
from cesm_lsp.tables.importing import import_tables
from cesm_lsp.tables.options import MARKS, Options
from cesm_lsp.text.files import TextFile, create_file
from cesm_lsp.text.wording import counted, listed, printable, quoted

_MOST_CHANGES = 30
_MOST_FINDINGS = 10
_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm")


def declare(parser: ArgumentParser) -> None:
    settings_options(parser)
    # Before Python 3.14, -1e-3 would be taken for an option.
    parser._negative_number_matcher = re.compile(r"-\.?\d")
    add = parser.add_argument
    add("file", metavar="FILE", help="the dataset to edit, or to write if there is none")
    add("paths", nargs="+", metavar="SOURCE", help="a workbook, a folder of CSV files, or one table")
    add("--table", default="", metavar="NAME", help="which table a file is, such as unit or balance.ts.flow_profile")
    add("--column", action="append", default=[], metavar="HEADER=NAME", help="map a header; HEADER= leaves it out")
    add("--scale", default="", metavar="N", help="multiply the series: -1 for demand, 0.001 for kW")
    add("--prune", action="store_true", help="remove the entities and fields that a table has no row or column for")
    add("--diff", action="store_true", help="show the change, and write nothing")
    add("--currency", default="", metavar="CODE", help="such as EUR, where the tables lack it")
    add("--reference-year", default="", metavar="YEAR", help="the year of the prices, where the tables lack it")
    add("--decimal", choices=MARKS, help="the decimal mark, for a table whose numbers are all like 1,234")
    add("--dates", choices=ORDERS, help="for a table whose dates are all like 01/02/2030")
    add("--encoding", default="", metavar="NAME", help="of CSV files that are not Unicode, such as cp1250")


def _options(options: Namespace) -> Options:
    if malformed := [each for each in options.column if "=" not in each]:
        raise CommandError(f"--column {quoted(malformed[0])}: write it as HEADER=NAME.")
    pairs = (each.rpartition("=") for each in options.column)
    return Options(
        table=options.table,
        columns={header.strip(): name.strip() for header, _, name in pairs},
        scale=options.scale,
        prune=options.prune,
        currency=options.currency,
        reference_year=options.reference_year,
        decimal=options.decimal or "",
        dates=options.dates or "",
        encoding=options.encoding,
    )


def _create(name: str, text: str) -> None:
    try:
        create_file(Path(name), text)
    except OSError as error:
        raise CommandError(f"Cannot write {name}: {error.strerror}.") from None


def _print_findings(report: Report, stream: TextIO) -> None:
    levels = list(Severity)
    gravest = sorted(report.results, key=lambda result: levels.index(result.severity))[:_MOST_FINDINGS]
    TextReporter("concise", stream).add(replace(report, results=gravest))
    found = Counter(result.severity for result in report.results)
    counts = [counted(found[level], level.value) for level in levels if found[level]]
    rest = ' For all of them, run "cesm-lsp check".' * (len(report.results) > _MOST_FINDINGS)
    print(f"The check finds {listed(counts, 'and') if counts else 'no problems'}.{rest}", file=stream)


def run(options: Namespace) -> int:
    name, inputs = options.file, Inputs(options)
    if name.lower().endswith(_TABLE_SUFFIXES):
        raise CommandError(f"Name the dataset first, as in: cesm-lsp import dataset.yaml {name}")
    is_new = name not in (STANDARD_INPUT, "") and not os.path.lexists(name)
    source = Input(name, Path(name), TextFile(""), inputs.finder) if is_new else inputs.one(name)
    dataset = source.dataset()
    # Without the team's schema, its columns would fit nothing.
    if inputs.report_problems():
        return CANNOT_RUN
    try:
        imported = import_tables(
            dataset,
            list(map(Path, options.paths)),
            _options(options),
            lambda doing, share: inputs.progress.show(f"{share:.0%} {doing}"),
        )
    except TableError as error:
        raise CommandError(f"Nothing was imported. {error}") from None
    finally:
        inputs.progress.clear()
    text = imported.dataset.document.text
    if options.diff:
        print_diff(source.name, source.contents, imported.edits)
    elif is_new:
        _create(name, text)
    else:
        source.write(text)
    stream = sys.stderr if options.diff or source.path is None else sys.stdout
    done = ("Would write" if is_new else "Would change") if options.diff else "Wrote" if is_new else "Changed"
    verdict = f"{done} {source.name}:" if imported.edits else f"No changes: {source.name} says what the tables say."
    print(*(inert(printable(line)) for line in (*imported.notes, verdict)), sep="\n", file=stream)
    if imported.edits:
        with redirect_stdout(stream):
            print_changes(compare(dataset, imported.dataset), _MOST_CHANGES)
    report = check_text(source.name, source.contents._replace(text=text), source.settings)
    _print_findings(report, stream)
    for failure in report.failures:
        inputs.note(failure)
    inputs.report_problems()
    has_errors = any(result.severity is Severity.ERROR for result in report.results)
    return FOUND_ERRORS if has_errors and not options.diff else CLEAN
