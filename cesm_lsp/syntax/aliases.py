"""Resolves aliases across the pieces of a document, without ever expanding them."""

from __future__ import annotations

import re
from collections.abc import Iterable

from cesm_lsp.syntax.limits import MAX_ALIASED, MAX_DEPTH
from cesm_lsp.syntax.tree import Alias, Node, Problem, ProblemKind, Property, Tree, children
from cesm_lsp.text.wording import clipped

_ANCHOR = re.compile(r"&([^\s,\[\]{}]+)")


class Aliases:
    def __init__(self, trees: Iterable[Tree]) -> None:
        self.anchors: dict[Alias, Property] = {}
        """An alias with a problem has no entry."""
        self.problems: list[Problem] = []
        self._defined: dict[str, Property] = {}
        self._extents: dict[Node, tuple[int, int]] = {}
        self._repeated = 0
        self._lost: set[str] = set()
        for tree in trees:
            if tree.problem:
                self._lost.update(_ANCHOR.findall(tree.source.text))
            for mark in sorted([*tree.anchors, *tree.aliases], key=lambda mark: mark.start):
                if isinstance(mark, Property):
                    self._defined[mark.name] = mark
                elif isinstance(mark, Alias) and self._repeated <= MAX_ALIASED:
                    self._resolve(mark)

    def _resolve(self, alias: Alias) -> None:
        anchor = self._defined.get(alias.name)
        name = clipped(alias.name)
        if anchor is None:
            if alias.name not in self._lost:
                advice = f"Mark the value to repeat with &{name} further up, or put the text in quotes."
                self._refuse(alias, ProblemKind.SYNTAX, f"The alias *{name} has no anchor above it. {advice}")
            return
        if anchor.node.source is alias.source and anchor.node.start <= alias.start < anchor.node.end:
            message = f"The alias *{name} is inside the value that it repeats, which would never end. Write it out."
            self._refuse(alias, ProblemKind.LIMIT, message)
            return
        size, depth = self._extent(anchor.node)
        self._repeated += size
        if self._repeated > MAX_ALIASED or depth > MAX_DEPTH:
            self._repeated = MAX_ALIASED + 1
            limit = f"nest more than {MAX_DEPTH} deep" if depth > MAX_DEPTH else f"repeat over {MAX_ALIASED:,} values"
            self._refuse(alias, ProblemKind.LIMIT, f"By here, aliases {limit}. Use fewer aliases inside aliases.")
            return
        self.anchors[alias] = anchor

    def _refuse(self, alias: Alias, kind: ProblemKind, message: str) -> None:
        self.problems.append(Problem(kind, alias, message, alias))

    def _extent(self, node: Node) -> tuple[int, int]:
        """How many nodes it stands for, and how deep they go."""
        if isinstance(node, Alias) and node in self.anchors:
            node = self.anchors[node].node
        members = children(node)
        if not members:
            return 1, 0
        if node not in self._extents:
            sizes, depths = zip(*map(self._extent, members), strict=True)
            self._extents[node] = 1 + sum(sizes), 1 + max(depths)
        return self._extents[node]
