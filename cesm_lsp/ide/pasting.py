"""What to insert in place of cells that are about to be pasted."""

from __future__ import annotations

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.loader import load
from cesm_lsp.rules.reading.pasted import make_list, pasted_places
from cesm_lsp.text.edits import Edit, apply_edits


def paste_edit(dataset: Dataset, start: int, end: int, text: str) -> Edit | None:
    """The quick fix that the paste would get, as an edit of the text before it. None unless there is just one."""
    text = text.rstrip("\r\n")
    pasted = load(apply_edits(dataset.document.text, [Edit(start, end, text)]), dataset.model, dataset)
    stop = start + len(text)
    for place in pasted_places(pasted):
        fixes = list(make_list(place, pasted)) if place.paste.start < stop and start < place.paste.end else []
        if len(fixes) == 1:
            [edit] = fixes[0].edits
            first, last = min(edit.start, start), max(edit.end, stop)
            whole = pasted.document.text
            return Edit(first, last - stop + end, whole[first : edit.start] + edit.text + whole[edit.end : last])
    return None
