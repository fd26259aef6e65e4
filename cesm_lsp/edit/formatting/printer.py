"""Walks the tree beside the text, and decides where each token goes."""

import re

from cesm_lsp.edit.formatting.gaps import BREAK, GAP, has_break, visible_column
from cesm_lsp.edit.formatting.long_scalars import reindent_block, reindent_wrapped
from cesm_lsp.edit.formatting.refusal import unsafe_at
from cesm_lsp.edit.formatting.relayout import Relayout
from cesm_lsp.edit.formatting.runs import respace_run
from cesm_lsp.edit.formatting.style import Style
from cesm_lsp.edit.formatting.writer import Level, Writer
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Alias, Mapping, Node, Run, Scalar, Sequence, children
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import skip

_MARKER = re.compile(r"(?:---|\.\.\.)(?![^ \t\r\n])|%[^ \t\r\n]*(?:[ \t]+[^ \t\r\n#][^ \t\r\n]*)*")
_BLOCK_COLON = re.compile(r":(?![^ \t\r\n])")
# YAML 1.1 takes these for line breaks and 1.2 does not, so outside quotes no indentation is right for both.
_DISPUTED_BREAK = re.compile("[\x85\u2028\u2029]")
_DASH_WIDTH = len("- ")


class Printer:
    """Every `indent` is the column that a token gets if it starts a line; `spacing` precedes it otherwise."""

    def __init__(self, document: Document, style: Style, relayouts: dict[Node, Relayout]) -> None:
        self._document = document
        self._text = document.text
        self._style = style
        self._relayouts = relayouts
        self._out = Writer(document.text)
        self._block = Level(-1, -1)
        self._flow_depth = 0
        self._final_newline = True
        self._property_ends = dict(
            document.range(each) for piece in document.pieces for each in (*piece.tree.anchors, *piece.tree.tags)
        )
        self._bare_end = -1
        """Where the last indicator, anchor or tag ends. Punctuation that touched it would become part of it."""

    def edits(self) -> list[Edit]:
        self._markers()
        if root := self._document.root:
            self._node(root, 0)
        self._markers()
        if self._out.ahead < len(self._text):
            raise unsafe_at(self._text, self._out.ahead)
        return self._out.finish(self._final_newline)

    def _markers(self) -> None:
        out = self._out
        while (found := _MARKER.match(self._text, out.ahead)) and out.old_column == 0:
            out.token(found.end(), 0)

    def _indicator(self, indicator: str, indent: int, spacing: str = " ") -> None:
        out = self._out
        if not out.at(indicator):
            raise unsafe_at(self._text, out.ahead)
        out.token(out.ahead + 1, indent, spacing)
        self._bare_end = out.position

    def _spacing_before_punctuation(self) -> str:
        return " " if self._bare_end == self._out.position < self._out.ahead else ""

    def _node(self, node: Node, indent: int, spacing: str = " ", block_indent: int | None = None) -> None:
        """`block_indent` is for keys or dashes that start on a line of their own, where that differs."""
        out = self._out
        start, end = self._document.range(node)
        while out.ahead < start and out.ahead in self._property_ends:
            out.token(self._property_ends[out.ahead], indent, spacing)
            self._bare_end, spacing = out.position, " "
        if not isinstance(node, Mapping | Sequence):
            if start < end:
                self._leaf(node, start, end, indent, spacing)
        elif relayout := self._relayouts.get(node):
            self._series(relayout, indent, spacing)
        elif node.flow:
            self._flow_depth += 1
            self._flow(node, indent, spacing)
            self._flow_depth -= 1
        elif out.starts_line:
            self._block_collection(node, indent if block_indent is None else block_indent)
        else:
            self._block_collection(node, self._block.new + _DASH_WIDTH)

    def _series(self, relayout: Relayout, indent: int, spacing: str) -> None:
        out = self._out
        if relayout.start > out.position:
            out.gap(indent, spacing)
        margin = out.line_indent if self._flow_depth else self._block.new
        is_json = self._block.new < 0
        out.replace(relayout.end, relayout.render(margin, self._style, closes_apart=is_json))
        if relayout.is_in_rows and not is_json:
            out.line_indent = margin + self._style.width

    def _leaf(self, node: Node, start: int, end: int, indent: int, spacing: str) -> None:
        out = self._out
        if out.ahead != start:
            raise unsafe_at(self._text, out.ahead)
        if not out.at(("'", '"')) and (disputed := _DISPUTED_BREAK.search(self._text, start, end)):
            raise unsafe_at(self._text, disputed.start())
        written = None
        if isinstance(node, Scalar) and node.style in ("|", ">"):
            step = max(indent - self._block.new, 1) if self._block.new >= 0 else self._style.width
            end, written, needs_open_end = reindent_block(self._text, start, *self._block, step)
            self._final_newline = not needs_open_end
        elif has_break(self._text, start, end):
            written = reindent_wrapped(node.written, indent or self._style.width)
        out.token(end, indent, spacing, written)

    def _block_collection(self, node: Mapping | Sequence, indent: int) -> None:
        outer, self._block = self._block, Level(self._out.old_column, indent)
        if isinstance(node, Mapping):
            for key, value in node.pairs:
                self._block_pair(key, value, indent)
        else:
            self._block_items(node, indent)
        self._out.closed.append(self._block)
        self._block = outer

    def _block_items(self, sequence: Sequence, indent: int) -> None:
        out = self._out
        first_edit = len(out.edits)
        dash_is_passed = False
        for item in sequence.regular_items():
            if not dash_is_passed:
                self._indicator("-", indent)
            dash_is_passed = isinstance(item, Run)
            out.line_indent = indent + _DASH_WIDTH
            if isinstance(item, Run):
                out.token(self._document.end(item), indent + _DASH_WIDTH, " ", respace_run(item, indent))
            else:
                self._node(item, indent + _DASH_WIDTH)
        if sequence.items and not isinstance(sequence.items[0], Mapping):
            out.merge_edits(first_edit)

    def _block_pair(self, key: Node, value: Node, indent: int) -> None:
        out, style = self._out, self._style
        if self._is_explicit(key):
            self._indicator("?", indent)
            self._node(key, indent + _DASH_WIDTH)
            if not _BLOCK_COLON.match(self._text, out.ahead) or out.old_column != self._block.old:
                return
        else:
            self._node(key, indent)
        self._colon(key, indent)
        out.line_indent = indent
        self._node(
            value, indent + style.width, " ", indent + style.dash_offset if isinstance(value, Sequence) else None
        )
        if isinstance(value, Scalar) and value.is_blank:
            # Comments that are indented under an empty field stand for its content.
            out.closed.append(Level(self._block.old + 1, indent + style.width))

    def _is_explicit(self, key: Node) -> bool:
        return self._out.at("?") and (self._out.ahead < self._document.start(key) or key.start == key.end)

    def _colon(self, key: Node, indent: int) -> None:
        out = self._out
        is_apart = out.position < out.ahead and (isinstance(key, Alias) or key.start == key.end)
        self._indicator(":", indent, " " if is_apart else "")

    def _flow(self, node: Mapping | Sequence, indent: int, spacing: str) -> None:
        out = self._out
        if isinstance(node, Mapping) and not self._is_braced(node):
            self._flow_pair(*node.pairs[0], indent, spacing)
            return
        first_edit = len(out.edits)
        self._indicator("{" if isinstance(node, Mapping) else "[", indent, spacing)
        self._bare_end = -1
        margin = out.line_indent
        inner = self._flow_indent(node, margin)
        spacing = ""
        if isinstance(node, Mapping):
            for key, value in node.pairs:
                self._flow_pair(key, value, inner, spacing)
                self._comma(inner)
                spacing = " "
        else:
            for item in node.regular_items():
                self._flow_item(item, inner, spacing)
                spacing = " "
        self._closing_bracket(margin, inner)
        if isinstance(node, Sequence) and node.items and not isinstance(node.items[0], Mapping):
            out.merge_edits(first_edit)

    def _is_braced(self, mapping: Mapping) -> bool:
        """In a list, one pair may go without braces."""
        start = self._document.start
        return self._out.at("{") and not (mapping.pairs and start(mapping.pairs[0][0]) == start(mapping))

    def _flow_indent(self, node: Mapping | Sequence, margin: int) -> int:
        """Wrapped lines are one level in, or under the first member where they already were."""
        out, text = self._out, self._text
        stepped = margin + self._style.width
        wrapped = None if out.starts_line else self._first_wrapped_member(node)
        if wrapped is None:
            return stepped
        new_column = out.new_column()
        if visible_column(text, wrapped) == out.old_column:
            return new_column
        follows_dash = new_column - 1 == margin == self._block.new + _DASH_WIDTH
        return margin if follows_dash else stepped

    def _first_wrapped_member(self, node: Mapping | Sequence) -> int | None:
        position = self._out.position
        for member in children(node):
            start, end = self._document.range(member)
            if found := BREAK.search(self._text, position, end if isinstance(member, Run) else start):
                return skip(GAP, self._text, found.start())
            position = end
        return None

    def _flow_item(self, item: Node, indent: int, spacing: str) -> None:
        if isinstance(item, Run):
            start, end = self._document.range(item)
            self._out.token(end, indent, spacing, respace_run(item, indent))
            if has_break(self._text, start, end):
                self._out.line_indent = indent
        else:
            self._node(item, indent, spacing)
            self._comma(indent)

    def _flow_pair(self, key: Node, value: Node, indent: int, spacing: str) -> None:
        if self._is_explicit(key):
            self._indicator("?", indent, spacing)
            spacing = " "
        self._node(key, indent, spacing)
        if self._out.at(":"):
            self._colon(key, indent)
            self._node(value, indent)

    def _comma(self, indent: int) -> None:
        if self._out.at(","):
            self._out.token(self._out.ahead + 1, indent, self._spacing_before_punctuation())

    def _closing_bracket(self, margin: int, inner: int) -> None:
        out = self._out
        if not out.at(("]", "}")):
            raise unsafe_at(self._text, out.ahead)
        # Strict YAML wants the bracket deeper than its key, so it only lines up with the key if it did before.
        if margin <= self._block.new and out.starts_line and out.old_column > self._block.old:
            margin += self._style.width
        out.gap(margin, self._spacing_before_punctuation(), comment_indent=inner)
        out.replace(out.ahead + 1, None)
