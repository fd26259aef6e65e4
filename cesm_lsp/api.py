"""The functions that `cesm_lsp` offers to Python programs."""

from __future__ import annotations

import os
import warnings
from pathlib import Path

from cesm_lsp.project.report import Diagnostic, Report, check_text
from cesm_lsp.project.settings import Settings, SettingsFinder
from cesm_lsp.text.files import TextFile, TooLargeError, read_file

__all__ = ["Diagnostic", "check", "check_file"]


def check(text: str) -> list[Diagnostic]:
    """Checks a dataset given as YAML text, with no configuration. Each diagnostic's `file` is `<text>`."""
    if not isinstance(text, str):
        raise TypeError(f"check() takes YAML text, not {type(text).__name__}. For a file, call check_file().")
    return _diagnostics(check_text("<text>", TextFile(text.removeprefix("\ufeff")), Settings()), [])


def check_file(path: str | os.PathLike[str]) -> list[Diagnostic]:
    """Checks a file under its nearest configuration, as `cesm-lsp check` does.

    Raises OSError if the file cannot be read. A mistake in the configuration is issued as a Python warning.
    """
    try:
        file = read_file(Path(path))
    except TooLargeError:
        file = None
    settings = SettingsFinder().settings_in(Path(path).parent)
    return _diagnostics(check_text(os.fspath(path), file, settings), settings.problems)


def _diagnostics(report: Report, problems: list[str]) -> list[Diagnostic]:
    for problem in (*problems, *report.failures):
        warnings.warn(problem, stacklevel=3)
    return [report.diagnostic(result) for result in report.results]
