"""Proves that a formatted text says what the original did, from the two trees alone."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from itertools import accumulate

from cesm_lsp.edit.formatting.gaps import COMMENT, has_break
from cesm_lsp.edit.formatting.refusal import FormatRefused, unsafe_at
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Mapping, Node, Run, Scalar, Sequence, Span, children
from cesm_lsp.text.lines import line_end

# YAML forbids both characters, so no content can be mistaken for them.
_END = "\0"
_MARK = "\1"


def verify_unchanged(original: Document, formatted: Document) -> None:
    if formatted.problems:
        raise FormatRefused("The file is left as it is, because its unusual YAML would not be valid once formatted.")
    before, after = _Content(original), _Content(formatted)
    old, new = "".join(before.parts), "".join(after.parts)
    if old != new:
        difference = bisect_left(range(len(old)), True, key=lambda index: not new.startswith(old[: index + 1]))
        raise unsafe_at(original.text, before.offset_of(difference))
    if before.comments() != after.comments():
        raise FormatRefused("The file is left as it is, because formatting would change one of its comments.")


class _Content:
    """A document spelt out without its layout. A run reads the same as its elements would one by one."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self.parts: list[str] = []
        self._nodes: list[Node] = []
        self._properties: dict[Node, str] = {}
        self._not_comments: list[tuple[int, int]] = []
        for piece in document.pieces:
            for each in (*piece.tree.anchors, *piece.tree.tags):
                self._properties[each.node] = self._properties.get(each.node, "") + each.written + _MARK
                self._note_hash(each)
        if document.root:
            self._add(document.root)

    def offset_of(self, index: int) -> int:
        """Where the node is that gave this character of the parts."""
        part = bisect_right(list(accumulate(map(len, self.parts))), index)
        return self._document.start(self._nodes[part]) if part < len(self._nodes) else len(self._document.text)

    def comments(self) -> list[str]:
        text = self._document.text
        found: list[str] = []
        done = 0
        for start, end in [*sorted(self._not_comments), (len(text), len(text))]:
            found += COMMENT.findall(text, done, start)
            done = end
        return [comment.rstrip(" \t") for comment in found]

    def _add(self, node: Node) -> None:
        properties = self._properties.get(node, "")
        self._nodes.append(node)
        if not isinstance(node, Mapping | Sequence):
            self.parts.append(properties + self._spelling(node) + _END)
            return
        self.parts.append(properties + _MARK + ("{" if isinstance(node, Mapping) else "[") + _END)
        for child in node.regular_items() if isinstance(node, Sequence) else children(node):
            self._add(child)
        self._nodes.append(node)
        self.parts.append(_MARK + "]" + _END)

    def _spelling(self, node: Node) -> str:
        if isinstance(node, Run):
            return _END.join(node.texts() if node.numeric else (each.written for each in node.scalars()))
        written = node.written
        if "#" in written:
            self._note_hash(node)
        if isinstance(node, Scalar) and (node.style in ("|", ">") or has_break(written, 0, len(written))):
            return f"{_MARK}{node.style}{node.value!r}"
        return written

    def _note_hash(self, span: Span) -> None:
        start, end = self._document.range(span)
        if isinstance(span, Scalar) and span.style in ("|", ">"):
            start = min(line_end(self._document.text, start), end)
        self._not_comments.append((start, end))
