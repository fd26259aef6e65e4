"""Makes indentation and spacing consistent, and lays out series, without changing data or comments."""

from cesm_lsp.edit.formatting.commands import can_relayout, format_edits, series_edits
from cesm_lsp.edit.formatting.days import Days
from cesm_lsp.edit.formatting.new_series import layout_of, prevailing_layout, series_text
from cesm_lsp.edit.formatting.refusal import FormatRefused
from cesm_lsp.edit.formatting.series import SeriesLayout
from cesm_lsp.edit.formatting.style import Style, prevailing_style

__all__ = [
    "Days",
    "FormatRefused",
    "SeriesLayout",
    "Style",
    "can_relayout",
    "format_edits",
    "layout_of",
    "prevailing_layout",
    "prevailing_style",
    "series_edits",
    "series_text",
]
