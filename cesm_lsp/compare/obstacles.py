"""Why a text cannot be taken for what it says."""

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.text.buffer import Buffer


def obstacle(dataset: Dataset, name: str) -> str | None:
    """A message for the user. An empty text is a dataset with nothing in it."""
    document = dataset.document
    if document.problems:
        first = min(document.problems, key=lambda problem: document.start(problem.span))
        line = Buffer(document.text).line(document.start(first.span)) + 1
        return f"Cannot compare {name}. Line {line}: {first.message}"
    if dataset.root.record.mapping is None:
        return f"Cannot compare {name}. It is not a CESM dataset, which has fields such as id at its top level."
    return None
