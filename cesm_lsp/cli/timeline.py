"""`cesm-lsp timeline`."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace

from cesm_lsp.cli.console import CANNOT_RUN, CLEAN, CommandError, inert
from cesm_lsp.cli.diffs import print_diff
from cesm_lsp.cli.inputs import Inputs
from cesm_lsp.cli.options import settings_options
from cesm_lsp.edit.timeline import NotCovered, TimelineRefused, asked_steps, set_timeline
from cesm_lsp.rules.team.house import HOUSE_RULE


def declare(parser: ArgumentParser) -> None:
    settings_options(parser)
    add = parser.add_argument
    add("file", metavar="FILE")
    add("--start", required=True, metavar="TIME", help="the first step, such as 2030-01-01 or 2030-01-01T06:00+02:00")
    add("--length", required=True, metavar="DURATION", help="such as P1D, P7D or P1Y")
    add("--step", metavar="DURATION", help="such as PT1H or PT15M (default: the present one, or an hour)")
    add("--repeat", action="store_true", help="repeat the series' values over steps that they do not cover")
    add("--diff", action="store_true", help="show the change, and write nothing")


def run(options: Namespace) -> int:
    inputs = Inputs(options, [HOUSE_RULE.code])
    source = inputs.one(options.file)
    dataset = source.dataset()
    # Without the team's schema, the series that it adds would be left as they are.
    if inputs.report_problems():
        return CANNOT_RUN
    try:
        steps = asked_steps(dataset.timeline, options.start, options.length, options.step)
        retimed = set_timeline(dataset, steps, options.repeat)
    except TimelineRefused as refusal:
        advice = " For a draft, --repeat repeats the values that there are." * isinstance(refusal, NotCovered)
        raise CommandError(f"{source.name} is left as it is. {refusal}{advice}") from None
    if options.diff:
        print_diff(source.name, source.contents, retimed.edits)
    else:
        source.write(retimed.text)
    verb = "already has" if not retimed.edits else "would have" if options.diff else "now has"
    lines = f"{source.name} {verb} {retimed.summary}", *retimed.notes
    print(*map(inert, lines), sep="\n", file=sys.stderr if options.diff or source.path is None else sys.stdout)
    return CLEAN
