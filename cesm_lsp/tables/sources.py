"""Says which table each sheet of the sources is."""

from __future__ import annotations

import difflib
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from cesm_lsp.edit.content import Content
from cesm_lsp.tables.catalogue import Catalogue, Form, Table, folded
from cesm_lsp.tables.errors import Budget, TableError, Undecided
from cesm_lsp.tables.options import Options
from cesm_lsp.tables.sheets import Sheet, source_files
from cesm_lsp.tables.text_sheets import TextSheet
from cesm_lsp.text.wording import quoted

_ADVICE = "such as --table unit or --table balance.ts.flow_profile"


def _unusual_texts(content: Content) -> set[str]:
    rows = ((name, *fields.values()) for named in content.entities.values() for name, fields in named.items())
    return {text for row in rows for text in row if isinstance(text, str) and not text.isascii()}


def open_sources(
    paths: list[Path], content: Content, options: Options, notes: list[str], closing: ExitStack
) -> list[list[Sheet]]:
    """The sheets of each source. Nothing of their cells is read yet."""
    budget, known = Budget(), _unusual_texts(content)
    sources: list[list[Sheet]] = []
    for source in paths:
        sources.append([])
        for path, is_workbook in source_files(source):
            if is_workbook:
                from cesm_lsp.tables.workbook_sheets import workbook_sheets

                sheets = workbook_sheets(path, budget, closing)
                sheets[0].file_name = path.stem if len(sheets) == 1 else ""
                sources[-1] += sheets
            else:
                sources[-1].append(TextSheet(path, budget, options.encoding, known, notes))
    return sources


def _near(catalogue: Catalogue, name: str, likeness: float) -> str:
    names = {folded(table.name): table.name for table in catalogue.tables}
    near = difflib.get_close_matches(folded(name), names, 1, likeness)
    return f" Did you mean {quoted(names[near[0]])}?" if near else ""


def identify(
    sheets: list[Sheet], catalogue: Catalogue, chosen: str, skipped: list[Sheet]
) -> Iterator[tuple[Table, Sheet]]:
    """For one source. A sheet that is no table, such as one of notes, is added to `skipped`."""
    table = catalogue.find(chosen) if chosen else None
    if chosen and table is None:
        raise TableError(f"There is no table {quoted(chosen)}.{_near(catalogue, chosen, 0.6)} Name one {_ADVICE}.")
    named = {sheet: catalogue.find(sheet.name) or catalogue.find(sheet.file_name) for sheet in sheets}
    unnamed = [sheet for sheet in sheets if named[sheet] is None and not sheet.is_hidden]
    if table and table not in named.values():
        for sheet in unnamed:
            named[sheet], sheet.is_candidate = table, len(sheets) > 1
    for sheet in unnamed:
        if named[sheet] is None:
            near = _near(catalogue, sheet.name, 0.85)
            if near or not any(named.values()) or any(f".{form}." in sheet.name for form in Form if form):
                advice = f"Rename it, or say which table it is with an option {_ADVICE}."
                cause = f"{sheet.label}: its name is not that of a table.{near}"
                raise Undecided(cause, advice, "table", (each.name for each in catalogue.tables))
            skipped.append(sheet)
    yield from ((each, sheet) for sheet, each in named.items() if each)
