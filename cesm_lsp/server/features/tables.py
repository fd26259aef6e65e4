"""Exports an open document as tables, and imports tables into it. The requests are described in docs/protocol.md."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from cesm_lsp.server.requests import Feature, Refusal, View
from cesm_lsp.server.session import path_of
from cesm_lsp.tables.errors import TableError, Undecided

_MOST_CHANGES = 2_000
Answer = dict[str, Any]


def _path(uri: object) -> Path:
    if path := path_of(str(uri)):
        return path
    raise TableError("Tables must be files on the machine where the server runs.")


def _export(view: View, params: Any) -> Answer:
    from cesm_lsp.tables.exporting import export_tables

    out, force = _path(getattr(params, "out", "")), getattr(params, "force", False) is True
    return {"tables": export_tables(view.dataset, out, force, view.report)}


def _import(view: View, params: Any) -> Answer:
    from cesm_lsp.compare import compare, summary, text_lines
    from cesm_lsp.tables.importing import import_tables
    from cesm_lsp.tables.options import Options

    def text(name: str) -> str:
        return str(getattr(params, name, None) or "").strip()

    options = Options(
        table=text("table"),
        columns={str(each.header): str(each.name) for each in getattr(params, "columns", None) or ()},
        scale=text("scale"),
        prune=getattr(params, "prune", False) is True,
        currency=text("currency"),
        reference_year=text("referenceYear"),
        decimal=text("decimal"),
        dates=text("dates"),
        encoding=text("encoding"),
    )
    sources = list(map(_path, getattr(params, "sources", None) or ()))
    imported = import_tables(view.dataset, sources, options, view.report)
    changes = compare(view.dataset, imported.dataset)
    return {
        "version": view.mapper.version,
        "edits": [{"range": _range(view, edit.start, edit.end), "newText": edit.text} for edit in imported.edits],
        "summary": summary(changes),
        "changes": text_lines(changes, _MOST_CHANGES),
        "notes": imported.notes,
    }


def _range(view: View, start: int, end: int) -> Answer:
    ends = {"start": view.mapper.position(start), "end": view.mapper.position(end)}
    return {name: {"line": each.line, "character": each.character} for name, each in ends.items()}


def _asking(work: Callable[[View, Any], Answer], view: View, params: Any) -> Answer:
    """Where the command line would advise an option, an editor asks for it."""
    try:
        return work(view, params)
    except Undecided as doubt:
        question = {"message": doubt.cause, "option": doubt.option, "choices": doubt.choices, "header": doubt.header}
        return {"question": question}
    except TableError as error:
        raise Refusal(str(error)) from None


FEATURES = tuple(
    Feature(method, partial(_asking, work), uri_of=lambda params: str(params.textDocument.uri))
    for method, work in (("cesm/exportTables", _export), ("cesm/importTables", _import))
)
