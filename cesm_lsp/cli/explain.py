"""`cesm-lsp explain`."""

from __future__ import annotations

import textwrap
from argparse import ArgumentParser, Namespace

from cesm_lsp.cli.console import CLEAN, CommandError
from cesm_lsp.rules.base import Rule
from cesm_lsp.rules.catalogue import RULES, unknown_code_message

_WIDTH = 100


def _wrapped(text: str, first: str = "") -> str:
    return textwrap.fill(text, _WIDTH, initial_indent=first, subsequent_indent=" " * len(first), break_on_hyphens=False)


def _explanation(rule: Rule) -> list[str]:
    return [
        f"{rule.code} ({rule.severity})",
        _wrapped(rule.what),
        _wrapped(f"Why it matters: {rule.why}"),
        "Example:\n" + textwrap.indent(rule.wrong.rstrip(), "    "),
        _wrapped(f"Cure: {rule.cure}"),
        textwrap.indent(rule.right.rstrip(), "    "),
        *([_wrapped(f"Quick fix: {rule.fix}")] if rule.fix else []),
        f"To silence it on one line: # cesm: ignore[{rule.code}]",
    ]


def declare(parser: ArgumentParser) -> None:
    parser.add_argument("code", nargs="?", metavar="CODE")


def run(options: Namespace) -> int:
    if options.code is None:
        for rule in RULES.values():
            print(_wrapped(rule.what, f"{rule.code:<22}{rule.severity:<9}"))
        print('\nRun "cesm-lsp explain CODE" for a rule\'s reason, example and cure.')
    elif options.code in RULES:
        print("\n\n".join(_explanation(RULES[options.code])))
    else:
        raise CommandError(unknown_code_message(options.code))
    return CLEAN
