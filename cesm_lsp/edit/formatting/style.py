"""Finds the indentation that most of a file already has."""

from collections import Counter
from collections.abc import Container
from typing import NamedTuple

from cesm_lsp.edit.formatting.gaps import GAP, has_break, visible_column
from cesm_lsp.edit.formatting.walking import fields_in
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Mapping, Node, Sequence
from cesm_lsp.text.lines import column, indentation, skip

_DEFAULT_WIDTH = 2
_WIDTHS = range(1, 9)


class Style(NamedTuple):
    width: int
    flush_dashes: bool

    @property
    def dash_offset(self) -> int:
        """From a key to the dashes of its list."""
        return 0 if self.flush_dashes else self.width


DEFAULT_STYLE = Style(_DEFAULT_WIDTH, flush_dashes=False)


def prevailing_style(document: Document, ignored: Container[Node] = ()) -> Style:
    """Each nested field or entity has a vote, and a list of plain values has one in all."""
    text, root = document.text, document.root
    fields: Counter[int] = Counter()
    dashes: Counter[int] = Counter()
    if isinstance(root, Mapping | Sequence) and root.flow:
        opening = document.start(root)
        first = skip(GAP, text, opening + 1)
        if has_break(text, opening, first):
            fields[column(text, first) - indentation(text, opening)] += 1
    for mapping, _, value in fields_in(root):
        if value.flow or value in ignored:
            continue
        start = skip(GAP, text, document.start(value))
        if (depth := column(text, start)) == indentation(text, start):
            steps = fields if isinstance(value, Mapping) else dashes
            steps[depth - key_column(document, mapping)] += _votes(value)
    flush = 2 * dashes[0] > dashes.total()
    widths = fields if flush else dashes + fields
    return Style(next((width for width, _ in widths.most_common() if width in _WIDTHS), _DEFAULT_WIDTH), flush)


def key_column(document: Document, mapping: Mapping) -> int:
    return visible_column(document.text, document.start(mapping))


def _votes(node: Mapping | Sequence) -> int:
    if isinstance(node, Mapping):
        return len(node.pairs)
    return len(node.items) if node.items and isinstance(node.items[0], Mapping) else 1
