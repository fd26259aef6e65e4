"""`cesm-lsp diff`."""

from __future__ import annotations

import json
import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from cesm_lsp.cli.console import CANNOT_RUN, CLEAN, CommandError, inert, uses_colour, write_data
from cesm_lsp.cli.inputs import STANDARD_INPUT, Input, Inputs
from cesm_lsp.cli.options import settings_options
from cesm_lsp.compare import Action, Change, compare, json_data, markdown, summary, text_lines
from cesm_lsp.compare.describe import ARROW
from cesm_lsp.compare.obstacles import obstacle
from cesm_lsp.compare.reports import SIGNS
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.loader import load
from cesm_lsp.rules.team.house import HOUSE_RULE
from cesm_lsp.schema.model import Model
from cesm_lsp.text.files import TextFile

_DIFFERENT = 1
_NO_FILE = ("/dev/null", os.devnull)
"""What Git names for the missing side of an added or deleted file, on Windows too."""
_COLOURS = {SIGNS[Action.ADDED]: 32, SIGNS[Action.REMOVED]: 31, SIGNS[Action.CHANGED]: 33, SIGNS[Action.RENAMED]: 36}


def declare(parser: ArgumentParser) -> None:
    settings_options(parser)
    parser.add_argument("old", metavar="OLD", help="a dataset, or - for standard input")
    parser.add_argument("new", metavar="NEW", help="likewise")
    parser.add_argument(
        "--format", choices=("text", "markdown", "json"), default="text", help="markdown suits a pull request"
    )
    parser.epilog = "Exit status: 0 the same data, 1 different, 2 could not compare."


def print_changes(changes: list[Change], limit: int | None = None) -> None:
    has_arrow = bool(ARROW.encode(sys.stdout.encoding or "utf-8", "ignore"))
    is_coloured = uses_colour()
    for line in text_lines(changes, limit):
        line = inert(line if has_arrow else line.replace(ARROW, "->"))
        head, colon, rest = line.partition(": ")
        print(f"\x1b[{_COLOURS[line[0]]}m{head}\x1b[0m{colon}{rest}" if is_coloured and line[0] in _COLOURS else line)
    print(f"{summary(changes)}.")


def _model(inputs: Inputs, sources: list[Input]) -> Model:
    """One for both. Git's copies lie outside the project, so the current folder's configuration is the last resort."""
    folders = [source.path.parent for source in sources if source.path]
    folder = next((each for each in folders if inputs.finder.config_in(each).path), Path())
    return inputs.finder.settings_in(folder).model


def _dataset(source: Input, model: Model) -> Dataset:
    dataset = load(source.contents.text, model)
    if reason := obstacle(dataset, source.name):
        raise CommandError(reason)
    return dataset


def run(options: Namespace) -> int:
    if options.old == options.new == STANDARD_INPUT:
        raise CommandError("Only one of the two datasets can come from standard input.")
    inputs = Inputs(options, [HOUSE_RULE.code])
    old, new = (
        Input(name, None, TextFile(""), inputs.finder) if name in _NO_FILE else inputs.one(name)
        for name in (options.old, options.new)
    )
    model = _model(inputs, [new, old])
    if inputs.report_problems():
        return CANNOT_RUN
    changes = compare(_dataset(old, model), _dataset(new, model))
    if options.format == "json":
        write_data(json.dumps(json_data(changes), indent=2) + "\n")
    elif options.format == "markdown":
        write_data(inert(markdown(changes)))
    else:
        print_changes(changes)
    return _DIFFERENT if changes else CLEAN
