"""Fixes that write another timestamp, as the importer needs it beside the others."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.times import parse_timestamp
from cesm_lsp.edit.start_times import rewrite_start, rewrite_step
from cesm_lsp.rules.base import Fix, Fixer
from cesm_lsp.syntax.tree import Node

_QUOTES = "'\" "


def retiming(site: Node, texts: Iterable[str], is_step: bool = False) -> Fixer:
    """A fix for each timestamp, for a `start_time` or a step of the timeline."""
    moments = list(filter(None, map(parse_timestamp, texts)))

    def fixes(dataset: Dataset) -> Iterator[Fix]:
        for moment in moments:
            edits = (rewrite_step if is_step else rewrite_start)(dataset, site, moment)
            yield Fix(f"Change to {edits[0].text.strip(_QUOTES)}", edits)

    return fixes
