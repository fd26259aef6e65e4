"""Compares two versions of a dataset by what they say, or two documents by how they are spelt."""

from cesm_lsp.compare.changes import Action, Change, compare
from cesm_lsp.compare.reports import json_data, markdown, summary, text_lines

__all__ = ["Action", "Change", "compare", "json_data", "markdown", "summary", "text_lines"]
