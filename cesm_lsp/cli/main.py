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
_COMMANDS = {
    "check": "find the mistakes in datasets",
    "rename": "rename an entity and everything that refers to it",
    "format": "make indentation and spacing consistent",
    "timeline": "set the timeline, and cut the series and windows to match",
    "export": "write a dataset as a workbook or a folder of CSV files",
    "import": "bring a workbook or CSV files into a dataset",
    "diff": "compare two datasets by what they say",
    "graph": "print the network of a dataset",
    "explain": "explain a rule, or list them all",
    "schema": "print the JSON Schema, for other tools",
    "serve": "run the language server on stdio",
}
"""Each but the last is a module here, with the functions `declare` and `run`."""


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


def _parser(arguments: Sequence[str]) -> argparse.ArgumentParser:
    parser = _Parser(
        prog="cesm-lsp",
        description="Checks CESM energy-system datasets, and serves editors. Started by an editor, it is the server.",
        epilog="Exit status: 0 no errors, 1 errors, 2 could not run.",
    )
    parser.add_argument("--version", action="version", version=f"cesm-lsp {__version__}")
    _server_options(parser)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        if name == "serve":
            _server_options(command)
        elif name == next(filter(_COMMANDS.__contains__, arguments), None):
            importlib.import_module(f"cesm_lsp.cli.{name}").declare(command)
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
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    parser = _parser(arguments)
    options = _options(parser, arguments)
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
