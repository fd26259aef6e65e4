"""Extends the built-in model with a newer CESM schema or a team's own."""

from __future__ import annotations

from pathlib import Path

from cesm_lsp.schema.builtin import builtin_model
from cesm_lsp.schema.model import Model, SchemaError
from cesm_lsp.schema.overlay import overlay
from cesm_lsp.schema.packages import needs, outdated_version


def extended_model(path: Path) -> tuple[Model, tuple[Path, ...]]:
    """The model, and the resolved paths of the files that it came from, `path` first."""
    try:
        return _load(path)
    except SchemaError as error:
        raise SchemaError(" ".join(str(error).splitlines())) from error
    except Exception as error:  # LinkML lets many malformed schemas through, to fail later in any way.
        if isinstance(error, ImportError) or outdated_version("linkml-runtime"):
            raise SchemaError(f"{path}: reading a schema {needs('linkml-runtime')}") from error
        reason = " ".join(str(error).split())[:200]
        raise SchemaError(f"{path}: this is not valid LinkML ({reason}).") from error


def _load(path: Path) -> tuple[Model, tuple[Path, ...]]:
    # These import LinkML, which is slow and may be absent.
    from cesm_lsp.schema.compile import compile_schema
    from cesm_lsp.schema.linkml_files import read_builtin, read_with_imports
    from cesm_lsp.schema.merge import merged

    files = read_with_imports(path)
    try:
        schema = merged(read_builtin(), [file.schema for file in files])
        model = overlay(
            builtin_model(),
            compile_schema(schema),
            roots={name for name, each in schema.classes.items() if each.tree_root},
            abstract={name for name, each in schema.classes.items() if each.abstract or each.mixin},
        )
    except SchemaError as error:
        raise SchemaError(f"{path}: {error}") from error
    return model, tuple(file.path for file in reversed(files))
