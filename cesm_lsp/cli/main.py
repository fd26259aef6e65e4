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
from typing import NoReturn

from cesm_lsp import __version__
from cesm_lsp.cli.console import CANNOT_RUN, CommandError, complain

_INTERRUPTED = 130
_SETTINGS = {"--config": "use this in place of the nearest cesm.toml", "--schema": "a LinkML schema that extends CESM"}
_PATHS = "files, folders to search for CESM files, or - for standard input (default: the current folder)"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        complain(f'{message}. See "{self.prog} --help".')
        raise SystemExit(CANNOT_RUN)


def _server_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--stdio", action="store_true", default=argparse.SUPPRESS, help="speak LSP on stdio (the default)"
    )
    parser.add_argument(
        "--clientProcessId", type=int, metavar="PID", default=argparse.SUPPRESS, help="exit when this process does"
    )


def _path_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="*", metavar="PATH", help=_PATHS)
    parser.add_argument("--only-cesm", action="store_true", help="skip named files that are excluded or not CESM")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="cesm-lsp",
        description="Checks CESM energy-system datasets, and serves editors. Started by an editor, it is the server.",
        epilog="Exit status: 0 no errors, 1 errors, 2 could not run.",
    )
    parser.add_argument("--version", action="version", version=f"cesm-lsp {__version__}")
    _server_options(parser)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    def command(name: str, summary: str, settings: Sequence[str] = tuple(_SETTINGS)) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        for flag in settings:
            added.add_argument(flag, type=Path, metavar="FILE", help=_SETTINGS[flag])
        return added

    check = command("check", "find the mistakes in datasets")
    _path_options(check)
    check.add_argument(
        "--format", choices=("full", "concise", "json", "github", "sarif"), default="full", help="default: full"
    )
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

    formatter = command("format", "make indentation and spacing consistent", ["--config"])
    _path_options(formatter)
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
    graph.add_argument("--format", choices=("dot", "mermaid", "json"), default="dot", help="default: dot")

    command("explain", "explain a rule, or list them all", []).add_argument("code", nargs="?", metavar="CODE")
    command("schema", "print the JSON Schema, for other tools")
    _server_options(command("serve", "run the language server on stdio", []))
    return parser


def _options(parser: argparse.ArgumentParser, arguments: list[str]) -> argparse.Namespace:
    if arguments and arguments[0].lower().endswith((".yaml", ".yml")):
        parser.error(f"Name a command first, as in: cesm-lsp check {arguments[0]}")
    options, rest = parser.parse_known_args(arguments)
    # argparse leaves over the paths that follow an option: check a.yaml --strict b.yaml
    if unknown := [each for each in rest if "paths" not in options or (each.startswith("-") and each != "-")]:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    if rest:
        options.paths += rest
    return options


def _prepare_streams() -> None:
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        # A scheduled task or pythonw.exe has none.
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open(mode, encoding="utf-8"))  # noqa: SIM115
    for stream in sys.stdout, sys.stderr:
        # A name that the console's code page lacks is spelt out, not fatal.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _drop_output() -> None:
    """Python would complain again when it flushes at exit."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def main(arguments: Sequence[str] | None = None) -> int:
    _prepare_streams()
    parser = _parser()
    options = _options(parser, list(sys.argv[1:] if arguments is None else arguments))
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
        _drop_output()
    except OSError as error:
        _drop_output()
        complain(f"Cannot go on: {error.strerror or error}.")
    except KeyboardInterrupt:
        return _INTERRUPTED
    except Exception as error:
        if os.environ.get("CESM_LSP_DEBUG"):
            raise
        complain(f"This is a fault in cesm-lsp: {error!r}. To report it, run again with CESM_LSP_DEBUG=1 set.")
    else:
        return status
    return CANNOT_RUN
