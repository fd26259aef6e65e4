"""Reads any YAML to the letter: only its layout is dropped. Order, quotes, anchors, tags and comments all count."""

from __future__ import annotations

import re

from cesm_lsp.compare.content import Content, Fields, Single
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Mapping, Node, Run, Scalar, Sequence, Span, children
from cesm_lsp.text.lines import LINE_BREAK, line_end

_COMMENT = re.compile(r"#[^\r\n]*")
# YAML forbids both characters, so no content can be mistaken for them.
_END = "\0"
_MARK = "\1"


class Spelling:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._properties: dict[Node, str] = {}
        self._not_comments: list[tuple[int, int]] = []
        for piece in document.pieces:
            for each in (*piece.tree.anchors, *piece.tree.tags):
                self._properties[each.node] = self._properties.get(each.node, "") + each.written + _MARK
                self._note_hash(each)
        self.content = self._read(document.root) if document.root else None

    def comments(self) -> list[str]:
        text = self._document.text
        found: list[str] = []
        done = 0
        for start, end in [*sorted(self._not_comments), (len(text), len(text))]:
            found += _COMMENT.findall(text, done, start)
            done = end
        return [comment.rstrip(" \t") for comment in found]

    def _read(self, node: Node) -> Content:
        if not isinstance(node, Mapping | Sequence):
            return Single(node, self._spelt(node))
        parts: list[Content] = [Single(node, (self._properties.get(node), isinstance(node, Mapping)))]
        if isinstance(node, Mapping):
            parts += map(self._read, children(node))
        elif any(isinstance(item, Mapping | Sequence) for item in node.items):
            parts += map(self._read, node.elements())
        elif node.items:
            # A run reads the same as its elements would one by one.
            parts.append(Single(node, _END.join(map(self._spelt, node.items))))
        # By position, so that a part that is lost shows where it was.
        return Fields(node, {str(position): part for position, part in enumerate(parts)})

    def _spelt(self, node: Node) -> str:
        if isinstance(node, Run):
            return _END.join(node.texts() if node.numeric else (each.written for each in node.scalars()))
        written = node.written
        if "#" in written:
            self._note_hash(node)
        if isinstance(node, Scalar) and (node.style in ("|", ">") or LINE_BREAK.search(written)):
            written = f"{_MARK}{node.style}{node.value!r}"
        return self._properties.get(node, "") + written

    def _note_hash(self, span: Span) -> None:
        start, end = self._document.range(span)
        if isinstance(span, Scalar) and span.style in ("|", ">"):
            start = min(line_end(self._document.text, start), end)
        self._not_comments.append((start, end))
