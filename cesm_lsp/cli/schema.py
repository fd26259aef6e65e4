"""`cesm-lsp schema`."""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from cesm_lsp.cli.console import CANNOT_RUN, CLEAN, write_data
from cesm_lsp.cli.inputs import Inputs
from cesm_lsp.cli.options import settings_options
from cesm_lsp.rules.team.house import HOUSE_RULE
from cesm_lsp.schema.json_schema import json_schema


def declare(parser: ArgumentParser) -> None:
    settings_options(parser)


def run(options: Namespace) -> int:
    inputs = Inputs(options, [HOUSE_RULE.code])
    model = inputs.finder.settings_in(Path()).model
    if inputs.report_problems():
        return CANNOT_RUN
    write_data(json.dumps(json_schema(model), indent=2, ensure_ascii=False) + "\n")
    return CLEAN
