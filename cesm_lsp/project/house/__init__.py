"""House rules: a team's own JSON Schema, with each finding at its place in the text."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

from cesm_lsp.schema.model import SchemaError
from cesm_lsp.schema.packages import needs, outdated_version

if TYPE_CHECKING:
    from cesm_lsp.project.house.checking import HouseRules


def load_house_rules(path: Path, files: list[Path]) -> HouseRules:
    try:
        if outdated_version("jsonschema"):
            raise ImportError
        from cesm_lsp.project.house.checking import HouseRules
    except ImportError:
        raise SchemaError(f"house-rules {needs('jsonschema')}") from None
    return HouseRules(Path(os.path.realpath(path)), files)
