"""Says what an import changed."""

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.edit.content import ContentReader
from cesm_lsp.tables.catalogue import rows_of
from cesm_lsp.text.wording import quoted

_MOST_LINES = 30


def summarise(old: Dataset, new: Dataset) -> list[str]:
    """A line for each change, up to a screenful."""
    reader = ContentReader()
    before, after = rows_of(reader.content(old)), rows_of(reader.content(new))
    lines = []
    for collection, rows in after.items():
        for name in before[collection] | rows:
            was, now = before[collection].get(name), rows.get(name)
            if was is None or now is None:
                lines.append(f"{'Added' if was is None else 'Removed'} {collection} {quoted(name)}")
            elif changed := [field for field in was | now if was.get(field) != now.get(field)]:
                lines.append(f"Changed {collection} {quoted(name)}: {', '.join(changed)}")
    return lines[:_MOST_LINES] + [f"and {len(lines) - _MOST_LINES:,} more"] * (len(lines) > _MOST_LINES)
