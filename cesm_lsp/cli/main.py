"""The command line. A command's module is imported only when it runs."""

from __future__ import annotations

import argparse
import gc
import importlib
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from cesm_lsp import __version__
from cesm_lsp.cli.console import CANNOT_RUN, CommandError, complain

_INTERRUPTED = 130
_PATHS = "files, folders to search for CESM files, or - for standard input (default: the current folder)"


def _server_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--stdio", action="store_true", default=argparse.SUPPRESS, help="speak LSP on stdio (the default)"
    )
    parser.add_argument(
        "--clientProcessId", type=int, metavar="PID", default=argparse.SUPPRESS, help="exit when this process does"
    )


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="cesm-lsp",
        description="Checks CESM energy-system datasets, and serves editors. Started by an editor, it is the server.",
        epilog="Exit status: 0 no errors, 1 errors, 2 could not run.",
    )
    parser.add_argument("--version", action="version", version=f"cesm-lsp {__version__}")
    _server_options(parser)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    def command(name: str, summary: str, is_configured: bool = True) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        if is_configured:
            added.add_argument("--config", type=Path, metavar="FILE", help="use this in place of the nearest cesm.toml")
            added.add_argument("--schema", type=Path, metavar="FILE", help="a LinkML schema that extends CESM")
        return added

    check = command("check", "find the mistakes in datasets")
    check.add_argument("paths", nargs="*", metavar="PATH", help=_PATHS)
    check.add_argument("--format", choices=("full", "concise", "json", "github", "sarif"), default="full")
    check.add_argument("--strict", action="store_true", help="fail on warnings too")
    check.add_argument("--fix", action="store_true", help="apply the fixes that cannot change the meaning")
    check.add_argument("--diff", action="store_true", help="show what --fix would change, and write nothing")
    check.add_argument("--ignore", action="append", default=[], metavar="CODE", help="turn a rule off; can be repeated")
    check.add_argument("--partial", action="store_true", help="the files add to a dataset that is held elsewhere")

    rename = command("rename", "rename an entity and everything that refers to it")
    rename.add_argument("file", metavar="FILE")
    rename.add_argument("old", metavar="OLD")
    rename.add_argument("new", metavar="NEW")
    rename.add_argument("--collection", help="which of several namesakes, such as balance or unit")
    rename.add_argument("--diff", action="store_true", help="show the change, and write nothing")

    formatter = command("format", "make indentation and spacing consistent")
    formatter.add_argument("paths", nargs="*", metavar="PATH", help=_PATHS)
    formatter.add_argument("--check", action="store_true", help="write nothing, and fail if a file would change")
    formatter.add_argument("--diff", action="store_true", help="like --check, and show the changes")
    formatter.add_argument(
        "--series",
        choices=("keep", "inline", "block"),
        default="keep",
        help="as they are, on one line, or a value a line",
    )

    graph = command("graph", "print the network of a dataset")
    graph.add_argument("file", metavar="FILE")
    graph.add_argument("--format", choices=("dot", "mermaid", "json"), default="dot")

    command("explain", "explain a rule, or list them all", False).add_argument("code", nargs="?", metavar="CODE")
    command("schema", "print the JSON Schema, for other tools")
    _server_options(command("serve", "run the language server on stdio", False))
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in sys.stdout, sys.stderr:
        # A name that the console's code page lacks is spelt out, not fatal.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    parser = _parser()
    options = parser.parse_args(arguments)
    if options.command is None and "stdio" not in options and sys.stdin.isatty():
        parser.print_help()
        return 0
    if options.command in (None, "serve"):
        from cesm_lsp.server.app import serve

        serve(getattr(options, "clientProcessId", None))
    # A dataset is many small objects that live to the end, and looking for cycles among them doubles the time.
    gc.set_threshold(1_000_000)
    try:
        status: int = importlib.import_module(f"cesm_lsp.cli.{options.command}").run(options)
        sys.stdout.flush()
    except CommandError as error:
        complain(str(error))
    except MemoryError:
        complain("There is not enough memory for this file. Split the dataset.")
    except BrokenPipeError:
        # Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        complain(f"Cannot go on: {error.strerror or error}.")
    except KeyboardInterrupt:
        return _INTERRUPTED
    else:
        return status
    return CANNOT_RUN
