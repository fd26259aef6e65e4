"""Edits that put items into a list, or in another order, in the list's own layout."""

from __future__ import annotations

from collections.abc import Iterator

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.fix import Fix
from cesm_lsp.edit.removal import dash_of, outer_start
from cesm_lsp.edit.samples import text_value
from cesm_lsp.edit.structure import end_of, flow_list, insert_fields, replace
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Node, Sequence
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import column, line_end, line_start, newline_at


def is_own_list(document: Document, site: Node) -> bool:
    """Whether it is a list that no alias repeats, so that it can change without changing another."""
    return isinstance(site, Sequence) and site not in document.aliased


def flow_gap(text: str, item: int) -> str:
    """What to put between an item in brackets and a new one after it."""
    start = line_start(text, item)
    is_alone = item - start < 200 and not text[start:item].strip()
    return f",{newline_at(text, item)}{text[start:item]}" if is_alone else ", "


def insert_after(document: Document, sequence: Sequence, item: Node, texts: list[str]) -> Edit:
    """Each text is one line."""
    text, end = document.text, end_of(document, item)
    if sequence.flow:
        gap = flow_gap(text, outer_start(document, item))
        return Edit(end, end, "".join(gap + each for each in texts))
    lead, end = newline_at(text, end) + " " * column(text, dash_of(document, item)), line_end(text, end)
    return Edit(end, end, "".join(f"{lead}- {each}" for each in texts))


def append_items(document: Document, sequence: Sequence, texts: list[str]) -> Edit:
    if not sequence.items:
        return replace(document, sequence, flow_list(texts))
    return insert_after(document, sequence, sequence.items[-1], texts)


def reordered(document: Document, items: list[Node], order: list[Node]) -> list[Edit]:
    """Each of `order` in the place of one of `items`. They hold no anchors, and are laid out alike."""
    return [replace(document, old, new.written) for old, new in zip(items, order, strict=True) if old is not new]


def listing(dataset: Dataset, holder: Entity, field: str, name: str, title: str) -> Iterator[Fix]:
    """Adds a name to a list of names, which need not be there yet."""
    document, record, text = dataset.document, holder.record, text_value(dataset, name)
    value = record.fields.get(field)
    if holder.broken or record.mapping is None or record.mapping in document.aliased:
        return
    if value is None:
        if not record.attempts(field):
            yield Fix(title, [insert_fields(document, record.mapping, [(field, flow_list([text]))])])
    elif value.is_absent and value.site is value.node:
        yield Fix(title, [replace(document, value.site, flow_list([text]))])
    elif isinstance(value.site, Sequence) and is_own_list(document, value.site):
        yield Fix(title, [append_items(document, value.site, [text])])
