"""House rules: a team's own JSON Schema, with each finding at its place in the text."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from cesm_lsp.schema.model import SchemaError

if TYPE_CHECKING:
    from cesm_lsp.project.house.checking import HouseRules


def load_house_rules(path: Path, files: list[Path]) -> HouseRules:
    try:
        from cesm_lsp.project.house.checking import HouseRules
    except ImportError:
        advice = f'Run: "{sys.executable}" -m pip install jsonschema'
        raise SchemaError(f"house-rules needs the jsonschema package. {advice}") from None
    return HouseRules(Path(os.path.realpath(path)), files)
