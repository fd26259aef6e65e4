"""Writes tables as a folder of CSV files, in the layout that the CESM project's own tools read."""

from __future__ import annotations

import hashlib
import json
import re
import tempfile
from datetime import datetime, timedelta
from itertools import zip_longest
from pathlib import Path

from cesm_lsp.dataset.times import parse_duration
from cesm_lsp.edit.content import Figures
from cesm_lsp.schema.model import Kind
from cesm_lsp.tables.errors import Progress
from cesm_lsp.tables.grids import Column, Grid
from cesm_lsp.tables.guarding import guarded
from cesm_lsp.tables.values import Figure

_METADATA = "_metadata.json"
_MANIFEST = "_cesm-lsp.json"
"""The files of the last export, each with its digest."""
_JOINT = "::"
# With the other separators, which a spreadsheet in another language splits at.
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')


def _field(cell: str | datetime) -> str:
    if isinstance(cell, datetime | Figure):
        return str(cell)
    text = guarded(cell, in_workbook=False)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _elapsed(cell: str | datetime) -> str | datetime:
    """A duration as pandas writes it, which has no months."""
    duration = parse_duration(cell) if isinstance(cell, str) else None
    if duration is None or duration.months or duration.seconds < 0:
        return cell
    days, seconds = divmod(duration.seconds, 86400)
    return f"{days} days {timedelta(seconds=seconds)!s:0>8}"


def _fields(column: Column) -> list[str]:
    if isinstance(column.cells, Figures):
        return column.cells.texts()
    is_duration = column.slot and column.slot.kinds == {Kind.DURATION}
    return [_field(_elapsed(cell) if is_duration else cell) for cell in column.cells]


def _has_levels(grid: Grid) -> bool:
    return bool(grid.levels) and not any(_JOINT in part for each in grid.columns for part in (each.header, *each.ends))


def _csv(grid: Grid) -> bytes:
    levels = _has_levels(grid)
    header = [_field(_JOINT.join((each.header, *each.ends)) if levels else each.header) for each in grid.columns]
    rows = zip_longest(*map(_fields, grid.columns), fillvalue="")
    text = "\n".join([",".join(header), *map(",".join, rows), ""])
    # Without the mark, Excel would read accented letters in its own code page.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "replace")


def _metadata(grid: Grid) -> dict[str, object]:
    is_timed = isinstance(grid.columns[0].cells[0], datetime)
    return {
        "index_type": "datetime" if is_timed else "multi" if grid.keys > 1 else "single",
        "index_count": grid.keys,
        "columns_multiindex": _has_levels(grid),
        "columns_levels": grid.levels if _has_levels(grid) else None,
    }


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def own_files(folder: Path) -> dict[Path, bool] | None:
    """What is left of the last export, and whether each file is as it was written. None if there was no export."""
    try:
        digests = json.loads((folder / _MANIFEST).read_bytes())
    except (OSError, ValueError, RecursionError):
        return None
    if not isinstance(digests, dict):
        return None
    present = (path for path in folder.iterdir() if path.name in digests and path.is_file())
    return {path: _digest(path.read_bytes()) == digests[path.name] for path in present}


def file_names(grids: list[Grid]) -> list[str]:
    return [*(f"{grid.name}.csv" for grid in grids), _METADATA]


def write_folder(grids: list[Grid], folder: Path, progress: Progress) -> None:
    """Files of an earlier export that are no longer needed go. Other files stay."""
    contents = []
    for index, grid in enumerate(grids):
        progress(f"Writing {grid.name}", index / len(grids))
        contents.append(_csv(grid))
    contents.append(json.dumps({grid.name: _metadata(grid) for grid in grids}, indent=2).encode())
    files = dict(zip(file_names(grids), contents, strict=True))
    files[_MANIFEST] = json.dumps({name: _digest(data) for name, data in files.items()}, indent=2).encode()
    folder.mkdir(parents=True, exist_ok=True)
    stale = [path for path in own_files(folder) or () if path.name not in files]
    with tempfile.TemporaryDirectory(dir=folder, prefix=".cesm-") as drafts:
        for name, data in files.items():
            Path(drafts, name).write_bytes(data)
        for name in files:
            Path(drafts, name).replace(folder / name)
    for path in stale:
        path.unlink()
