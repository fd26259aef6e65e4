"""A parsed document: its pieces, where they are, and what is wrong with its YAML."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections import ChainMap, abc
from functools import cached_property
from typing import NamedTuple, cast

from cesm_lsp.syntax.aliases import Aliases
from cesm_lsp.syntax.indentation import TAB_MESSAGE
from cesm_lsp.syntax.pieces import Piece, Role
from cesm_lsp.syntax.table import Change, PieceTable
from cesm_lsp.syntax.tree import Alias, Mapping, Node, Problem, ProblemKind, Sequence, Source, Span, Tree

_CONFLICT_END = re.compile(r"[\r\n]>{7}")


def _without_repeated_tabs(problems: list[Problem]) -> list[Problem]:
    """A file that is indented with tabs is one mistake."""
    first = next((problem for problem in problems if problem.message == TAB_MESSAGE), None)
    return [problem for problem in problems if problem is first or problem.message != TAB_MESSAGE]


class _Marks:
    """What the anchors, aliases, tags and problems of all pieces come to."""

    def __init__(self, marked: list[Piece]) -> None:
        trees = [piece.tree for piece in marked]
        aliases = Aliases(trees)
        self.tagged = [tree for tree in trees if tree.tags]
        self.anchors = aliases.anchors
        self.tree_problems = [tree.problem for tree in trees if tree.problem]
        self.problems = _without_repeated_tabs(self.tree_problems) + aliases.problems


class Reusable(NamedTuple):
    """What the next parse starts from."""

    margin: int
    """The column of the top-level keys."""
    as_cut: PieceTable


class Document:
    """Immutable. Unchanged pieces are shared with the document that it was edited from."""

    def __init__(
        self, text: str, table: PieceTable, change: Change, previous: Document | None, reusable: Reusable | None
    ) -> None:
        self.text = text
        self.table = table
        self.change = change
        """Which pieces went and came since the previous document. Without one, all came."""
        self.reusable = reusable
        self.pieces = table.pieces
        self.starts = table.starts
        self.offsets: abc.Mapping[Source, int] = table
        self._indexes = table.indexes
        self._whole = Source(text)
        """What the joining nodes of JSON are in, since they reach from bracket to bracket."""
        if self.pieces and self.pieces[-1].role is Role.CLOSER:
            self.offsets = ChainMap({self._whole: 0}, cast("dict[Source, int]", table))
            self._indexes = table.indexes | {self._whole: 0}
        self._marks: _Marks = (
            previous._marks if previous and previous.table.marked is table.marked else _Marks(table.marked)
        )
        self.tagged = self._marks.tagged
        self.anchors = self._marks.anchors
        self.tree_problems = self._marks.tree_problems
        """The problem of each piece that has one."""
        self.problems = self._marks.problems
        self.conflicts = self._conflicts()
        """The stretches between merge-conflict markers."""

    def _conflicts(self) -> list[range]:
        conflicts: list[range] = []
        ends_left = True
        for problem in self.tree_problems:
            start = self.start(problem.span)
            if problem.kind is ProblemKind.CONFLICT and not (conflicts and start in conflicts[-1]):
                end = _CONFLICT_END.search(self.text, max(start - 1, 0)) if ends_left else None
                ends_left = end is not None
                conflicts.append(range(start, end.end() if end else start + 1))
        return conflicts

    def start(self, span: Span) -> int:
        return self.starts[self._indexes[span.source]] + span.start

    def end(self, span: Span) -> int:
        return self.starts[self._indexes[span.source]] + span.end

    def range(self, span: Span) -> tuple[int, int]:
        base = self.starts[self._indexes[span.source]]
        return base + span.start, base + span.end

    def index_of(self, source: Source) -> int:
        return self._indexes[source]

    def piece_index(self, offset: int) -> int:
        return min(bisect_right(self.starts, offset), len(self.pieces)) - 1

    def span(self, start: int, end: int) -> Span:
        index = self.piece_index(start)
        return Span(self.pieces[index].tree.source, start - self.starts[index], end - self.starts[index])

    def resolve(self, node: Node) -> Node:
        """What an alias stands for. Any other node, and an alias with a problem, comes back as it is."""
        if isinstance(node, Alias) and node in self.anchors:
            return self.anchors[node].node
        return node

    @cached_property
    def aliased(self) -> set[Node]:
        """The nodes that an alias repeats."""
        return {anchor.node for anchor in self.anchors.values()}

    def problem_in(self, source: Source) -> Problem | None:
        return self.tree_of(source).problem

    def tree_of(self, source: Source) -> Tree:
        return self.pieces[self._indexes[source]].tree

    @cached_property
    def root(self) -> Node | None:
        """The pieces joined into one tree. In block style, a joining node has the span of its first part only."""
        joined: Mapping | None = None
        items: list[Node] = []
        lone_items = cast("list[Node]", self.table.lone_items)
        done = 0
        for piece in self.table.joints:
            index = self._indexes[piece.tree.source]
            items += lone_items[done:index]
            done = index + 1
            node = piece.tree.root
            if piece.role is Role.ITEM and isinstance(node, Sequence):
                items += node.items
            elif piece.role is Role.WHOLE:
                return node
            elif piece.role is Role.OPENER:
                opening = self.text.index("{", self.starts[index])
                joined = Mapping(self._whole, opening, self.starts[-2] + 1, [], True)
            elif piece.role is Role.LIST_END and joined:
                joined.pairs[-1][1].end = self.starts[index] + 1
            elif isinstance(node, Mapping):
                joined = joined or Mapping(node.source, node.start, node.end, [], False)
                joined.pairs += node.pairs
                if piece.role is Role.HEADER and node.pairs:
                    key, blank = node.pairs[-1]
                    items = []
                    place = Span(self._whole, *self.range(blank)) if joined.flow else blank
                    joined.pairs[-1] = key, Sequence(place.source, place.start, place.end, items, joined.flow)
        items += lone_items[done:]
        return joined
