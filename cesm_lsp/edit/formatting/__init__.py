"""Makes indentation and spacing consistent, and lays out series, without changing data or comments."""

from cesm_lsp.edit.formatting.commands import can_relayout, format_edits, series_edits
from cesm_lsp.edit.formatting.refusal import FormatRefused
from cesm_lsp.edit.formatting.series import SeriesLayout

__all__ = ["FormatRefused", "SeriesLayout", "can_relayout", "format_edits", "series_edits"]
