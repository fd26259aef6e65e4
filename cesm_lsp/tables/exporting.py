"""Writes a dataset as a workbook or a folder, without destroying anyone's work."""

from __future__ import annotations

from pathlib import Path

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.tables.errors import Progress, TableError, Undecided, quietly
from cesm_lsp.tables.folder import file_names, own_files, write_folder
from cesm_lsp.tables.grids import Grid, grids_of
from cesm_lsp.tables.workbook import is_own_workbook, write_workbook


def _adds_nothing(dataset: Dataset, source: Path) -> bool:
    """Whether what was edited in an earlier export is in the dataset by now."""
    from cesm_lsp.tables.importing import import_tables
    from cesm_lsp.tables.options import Options

    try:
        outcome = import_tables(dataset, [source], Options())
    except TableError:
        return False
    return not outcome.edits and (outcome.took_all or source.is_dir())


def _not_ours(cause: str) -> Undecided:
    return Undecided(cause, "Choose another name, or overwrite it with --force.", "force")


def _require_ours(dataset: Dataset, grids: list[Grid], out: Path, is_workbook: bool) -> None:
    if is_workbook:
        is_untouched = is_own_workbook(out)
        if is_untouched is None:
            raise _not_ours(f"{out} exists, and is not an earlier export.")
        edited = [] if is_untouched else [out]
    else:
        own = own_files(out)
        if own is None and any(not path.name.startswith(".") for path in out.iterdir()):
            raise _not_ours(f"{out} holds files that are not an earlier export.")
        for path in map(out.joinpath, file_names(grids)):
            if path.exists() and path not in (own or ()):
                raise _not_ours(f"{path} is not from an earlier export.")
        edited = [path for path, is_untouched in (own or {}).items() if not is_untouched and path.suffix == ".csv"]
    if edited and not _adds_nothing(dataset, out):
        raise _not_ours(f"{edited[0]} was edited after it was exported, and holds changes that the dataset lacks.")


def export_tables(dataset: Dataset, out: Path, force: bool = False, progress: Progress = quietly) -> int:
    """Returns the number of tables. Raises `TableError`."""
    grids = grids_of(dataset)
    is_workbook = out.suffix.lower() == ".xlsx"
    try:
        if out.exists():
            if not (out.is_file() if is_workbook else out.is_dir()):
                wanted = "a workbook" if is_workbook else "a folder. A workbook's name ends in .xlsx"
                raise TableError(f"{out} exists, and is not {wanted}.")
            if not force:
                _require_ours(dataset, grids, out, is_workbook)
        (write_workbook if is_workbook else write_folder)(grids, out.resolve(), progress)
    except OSError as error:
        advice = " If it is open in a spreadsheet, close it." if isinstance(error, PermissionError) else ""
        raise TableError(f"Cannot write {out}: {error.strerror or error}.{advice}") from None
    return len(grids)
