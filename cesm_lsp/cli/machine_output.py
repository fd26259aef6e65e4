"""Reports for programs: `json`, `github` and `sarif`. The first and last are ASCII, and so safe on any console."""

from __future__ import annotations

import json
import os
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any, TextIO

from cesm_lsp import __version__
from cesm_lsp.cli.console import portable_path, write_data
from cesm_lsp.project.report import Diagnostic, Report
from cesm_lsp.project.settings import absolute
from cesm_lsp.rules.catalogue import RULES
from cesm_lsp.text.wording import printable

_GITHUB_LEVELS = {"error": "error", "warning": "warning", "hint": "notice"}
_SARIF_LEVELS = {"error": "error", "warning": "warning", "hint": "note"}
_IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A", ":": "%3A", ",": "%2C"})


def _path_in_repository(name: str) -> Path:
    """GitHub looks a path up from the repository's root, whichever folder the step ran in."""
    path, workspace = absolute(Path(name)), os.environ.get("GITHUB_WORKSPACE")
    folders = list(path.parents) if name != "<stdin>" else []
    tops = [each for each in folders if workspace and os.path.realpath(each) == os.path.realpath(workspace)]
    inside = folders[: folders.index(tops[0]) + 1] if tops else folders
    clones = [each for each in inside if os.path.lexists(each / ".git")]
    # Around the current folder first, so that a file in a submodule keeps the submodule's folder.
    # Without Git on the runner, the checkout is a plain copy in the workspace.
    roots = [*filter(Path.cwd().is_relative_to, clones), *clones, *tops]
    return path.relative_to(roots[0]) if roots else portable_path(name)


def _workflow_command(found: Diagnostic) -> str:
    file = printable(Path(found.file).as_posix())
    properties: dict[str, object] = {"file": file, "line": found.line, "endLine": found.end_line}
    # GitHub rejects columns on an annotation of several lines.
    if found.line == found.end_line:
        properties |= {"col": found.column, "endColumn": found.end_column}
    properties["title"] = f"cesm-lsp ({found.code})"
    listed = ",".join(f"{key}={str(value).translate(_IN_PROPERTY)}" for key, value in properties.items())
    # GitHub keeps ten annotations of a level, and of the rest only the message, in the log.
    message = f"{file}:{found.line}:{found.column}: {printable(found.message)}"
    return f"::{_GITHUB_LEVELS[found.severity]} {listed}::{message.translate(_IN_MESSAGE)}\n"


def _sarif_uri(name: str) -> str:
    from urllib.parse import quote

    path = Path(name)
    return path.as_uri() if path.is_absolute() else quote(path.as_posix(), errors="surrogateescape")


def _sarif_message(text: str) -> dict[str, str]:
    """In a SARIF message, [text](target) is a link and {0} a placeholder."""
    if "](" in text:
        text = text.replace("\\", "\\\\").replace("[", "\\[").replace("]", "\\]")
    return {"text": text.replace("{", "{{").replace("}", "}}")}


def _sarif_result(found: Diagnostic) -> dict[str, Any]:
    region = {
        "startLine": found.line,
        "startColumn": found.column,
        "endLine": found.end_line,
        "endColumn": found.end_column,
    }
    return {
        "ruleId": found.code,
        "ruleIndex": list(RULES).index(found.code),
        "level": _SARIF_LEVELS[found.severity],
        "message": _sarif_message(found.message),
        "locations": [{"physicalLocation": {"artifactLocation": {"uri": _sarif_uri(found.file)}, "region": region}}],
    }


def _sarif(diagnostics: list[Diagnostic]) -> dict[str, Any]:
    rules = [
        {
            "id": rule.code,
            "shortDescription": {"text": rule.what},
            "fullDescription": {"text": rule.why},
            "help": {"text": rule.cure},
            "defaultConfiguration": {"level": _SARIF_LEVELS[rule.severity]},
        }
        for rule in RULES.values()
    ]
    run = {
        "tool": {"driver": {"name": "cesm-lsp", "version": __version__, "rules": rules}},
        "columnKind": "unicodeCodePoints",
        "results": list(map(_sarif_result, diagnostics)),
    }
    return {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}


def json_text(data: object) -> str:
    """With `##` escaped, since a CI service would act on `##[…]` in its log."""
    return json.dumps(data, indent=2).replace("##", "#\\u0023") + "\n"


class MachineReporter:
    def __init__(self, style: str, stream: TextIO) -> None:
        self._style = style
        self._stream = stream
        self._diagnostics: list[Diagnostic] = []

    def add(self, report: Report) -> None:
        if self._style != "json":
            report = replace(report, name=str(_path_in_repository(report.name)))
        self._diagnostics += map(report.diagnostic, report.results)

    def finish(self, summary: str) -> None:
        if self._style == "github":
            text = "".join(map(_workflow_command, self._diagnostics))
        else:
            data = _sarif(self._diagnostics) if self._style == "sarif" else list(map(vars, self._diagnostics))
            text = json_text(data)
        if self._stream is sys.stdout:
            write_data(text)
        else:
            self._stream.write(text)
