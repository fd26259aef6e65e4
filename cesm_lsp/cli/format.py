"""`cesm-lsp format`."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace

from cesm_lsp.cli.console import CANNOT_RUN, CLEAN, FOUND_ERRORS, CommandError, inert
from cesm_lsp.cli.diffs import print_diff
from cesm_lsp.cli.inputs import STANDARD_INPUT, Input, Inputs
from cesm_lsp.cli.options import path_options, settings_options
from cesm_lsp.edit.formatting import FormatRefused, SeriesLayout, format_edits
from cesm_lsp.syntax.parser import parse
from cesm_lsp.text.edits import apply_edits
from cesm_lsp.text.wording import counted, printable


def _format(source: Input, options: Namespace) -> bool:
    """Returns whether the file was not yet formatted."""
    text = source.contents.text
    edits = format_edits(parse(text), SeriesLayout(options.series))
    if options.diff:
        print_diff(source.name, source.contents, edits)
    elif not options.check:
        source.write(apply_edits(text, edits))
    elif edits:
        print(inert(f"Would reformat {printable(source.name)}"))
    return bool(edits)


def declare(parser: ArgumentParser) -> None:
    settings_options(parser, "--config")
    path_options(parser)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a file would change")
    parser.add_argument("--diff", action="store_true", help="like --check, and show the changes")
    parser.add_argument(
        "--series",
        choices=[layout.value for layout in SeriesLayout],
        default="keep",
        help="as they are, on one line, a value a line, or a day a line",
    )


def run(options: Namespace) -> int:
    inputs = Inputs(options)
    outcomes = []
    for source in inputs.each(options.paths, options.only_cesm):
        inputs.progress.clear()
        try:
            outcomes.append(_format(source, options))
        except FormatRefused as refusal:
            inputs.note(f"{source.name}: {refusal}")
        except CommandError as error:
            inputs.note(str(error))
    is_trial, changed = options.check or options.diff, sum(outcomes)
    outcome = "would be reformatted" if is_trial else "reformatted"
    summary = f"{counted(changed, 'file')} {outcome}, {len(outcomes) - changed:,} already formatted."
    if not outcomes:
        summary = "No CESM files were formatted."
    if options.paths != [STANDARD_INPUT]:
        print(summary, file=sys.stderr if options.diff or STANDARD_INPUT in options.paths else sys.stdout)
    if inputs.report_problems():
        return CANNOT_RUN
    return FOUND_ERRORS if is_trial and changed else CLEAN
