"""Visits the fields of a tree."""

from collections.abc import Iterator

from cesm_lsp.syntax.tree import Mapping, Node, Sequence


def fields_in(node: Node | None) -> Iterator[tuple[Mapping, Node, Mapping | Sequence]]:
    """Each field whose value is a list or a mapping, in the order written, after the mapping that holds it."""
    if isinstance(node, Mapping):
        for key, value in node.pairs:
            if isinstance(value, Mapping | Sequence):
                yield node, key, value
                yield from fields_in(value)
    elif isinstance(node, Sequence):
        for item in node.items:
            if isinstance(item, Mapping | Sequence):
                yield from fields_in(item)
