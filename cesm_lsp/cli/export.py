"""`cesm-lsp export`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from cesm_lsp.cli.console import CANNOT_RUN, CLEAN, CommandError, inert
from cesm_lsp.cli.inputs import Inputs
from cesm_lsp.cli.options import settings_options
from cesm_lsp.rules.team.house import HOUSE_RULE
from cesm_lsp.tables.errors import TableError
from cesm_lsp.tables.exporting import export_tables
from cesm_lsp.text.wording import counted, printable


def declare(parser: ArgumentParser) -> None:
    settings_options(parser)
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("out", metavar="OUT", help="a workbook if it ends in .xlsx, and else a folder of CSV files")
    parser.add_argument("--force", action="store_true", help="overwrite what is not an earlier export, or was edited")


def run(options: Namespace) -> int:
    if not options.out:
        raise CommandError("The name to export to is empty.")
    inputs = Inputs(options, [HOUSE_RULE.code])
    dataset = inputs.one(options.file).dataset()
    # Without the team's schema, its fields would get the wrong tables.
    if inputs.report_problems():
        return CANNOT_RUN
    try:
        count = export_tables(
            dataset, Path(options.out), options.force, lambda doing, share: inputs.progress.show(f"{share:.0%} {doing}")
        )
    except TableError as error:
        raise CommandError(f"Nothing was exported. {error}") from None
    finally:
        inputs.progress.clear()
    print(inert(printable(f"Exported {counted(count, 'table')} to {options.out}.")))
    return CLEAN
