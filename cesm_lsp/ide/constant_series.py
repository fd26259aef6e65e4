"""A new series that holds one number throughout."""

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.edit.formatting import Days, SeriesLayout, prevailing_layout, prevailing_style, series_text


def constant_series(dataset: Dataset, number: str, key_column: int) -> list[str]:
    """Its lines, from the opening bracket on: one day on each, unless the file keeps its series on one line."""
    document = dataset.document
    layout = SeriesLayout.INLINE if prevailing_layout(document) is SeriesLayout.INLINE else SeriesLayout.DAILY
    values = [number] * (dataset.timeline.count if dataset.timeline else 0)
    return series_text(values, Days.of(document), key_column, layout, prevailing_style(document)).lstrip().split("\n")
