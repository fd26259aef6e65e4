"""Builds a tree from one pass of parser events."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from ruamel.yaml import events as yaml
from ruamel.yaml.error import MarkedYAMLError

from cesm_lsp.syntax.events import EventSource
from cesm_lsp.syntax.limits import MAX_DEPTH
from cesm_lsp.syntax.skeleton import Skeleton
from cesm_lsp.syntax.tree import Alias, Mapping, Node, Property, Run, Scalar, Sequence, Tree
from cesm_lsp.text.lines import skip

_PROPERTY = re.compile(r"(!<[^>]*>|[&!][^\s,\[\]{}]*)(?>\s++|#[^\r\n]*+)*+")
COLON = re.compile(r"[ \t]*:")
_SURROGATE = re.compile("[\ud800-\udfff]")
TOO_DEEP = "too deep"


class Failure(NamedTuple):
    """Why a parser gave up, in offsets of the skeleton."""

    problem: str
    at: int
    context: str = ""
    context_at: int = 0


def whole_characters(value: str) -> str:
    """JSON writes an emoji as two escapes, which the parser leaves as two halves."""
    if value.isascii() or not _SURROGATE.search(value):
        return value
    return value.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")


class Builder:
    def __init__(self, skeleton: Skeleton) -> None:
        self.skeleton = skeleton
        self.tree = Tree(skeleton.source)
        self.confirmed: list[Run] = []
        """The runs whose stand-ins came back as list items."""
        self.left_open: int | None = None
        """Where in the source the quote or bracket is that the text ends inside."""
        self._open: list[tuple[Mapping | Sequence, list[Node]]] = []
        self._roots: list[Node] = []
        self._reached = 0

    def build(self, next_event: EventSource) -> Failure | None:
        """On failure the tree holds what came before it."""
        try:
            failure = self._consume(next_event)
        except MarkedYAMLError as error:
            at = error.problem_mark.index if error.problem_mark else self._reached
            context_at = error.context_mark.index if error.context_mark else at
            context = error.context or ""
            if "next token" in context and self._open and self._open[-1][0].flow:
                context = "flow node"
            failure = Failure(error.problem or "", at, context, context_at)
        except (ValueError, OverflowError, AssertionError):
            # The pure parser raises these for an escape beyond Unicode and for an unknown %YAML version.
            failure = Failure("", self._reached, "", self._reached)
        if failure and failure.at >= len(self.skeleton.text.rstrip()):
            quote = self.skeleton.in_source(failure.context_at) if "quoted" in failure.context else None
            self.left_open = next((node.start for node, _ in self._open if node.flow), quote)
        while self._open:
            self._close(None)
        self.tree.root = self._roots[0] if self._roots else None
        return failure

    def _consume(self, next_event: EventSource) -> Failure | None:
        source, stand_ins, locate = self.tree.source, self.skeleton.stand_ins, self.skeleton.in_source
        shifted = self.skeleton.text is not source.text
        siblings = self._roots
        while (event := next_event()) is not None:
            kind = type(event)
            at = start = event.start_mark.index
            self._reached = end = event.end_mark.index
            if shifted:
                start, end = locate(start), locate(end)
            node: Node
            if kind is yaml.ScalarEvent:
                if at in stand_ins and self._is_item(event, stand_ins[at]):
                    self.confirmed.append(stand_ins[at])
                    siblings.append(stand_ins[at])
                    continue
                node = Scalar(source, start, end, event.value, event.style or "")
                if event.style or event.anchor or event.ctag or not event.value:
                    self._refine(node, event, siblings)
                siblings.append(node)
            elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
                if len(self._open) >= MAX_DEPTH:
                    return Failure(TOO_DEEP, at)
                flow = bool(event.flow_style)
                collection = (Mapping if kind is yaml.MappingStartEvent else Sequence)(source, start, end, [], flow)
                self._take_properties(collection, event)
                siblings.append(collection)
                siblings = []
                self._open.append((collection, siblings))
            elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
                self._close(end)
                siblings = self._open[-1][1] if self._open else self._roots
            elif kind is yaml.AliasEvent:
                node = Alias(source, start, end, event.anchor)
                self.tree.aliases.append(node)
                siblings.append(node)
        return None

    def _is_item(self, event: Any, run: Run) -> bool:
        parent = self._open[-1][0] if self._open else None
        return event.value == "0" and isinstance(parent, Sequence) and parent.flow == run.flow

    def _refine(self, scalar: Scalar, event: Any, siblings: list[Node]) -> None:
        text = scalar.source.text
        if event.anchor or event.ctag:
            self._take_properties(scalar, event)
            scalar.start = min(scalar.start, scalar.end)
        elif not scalar.style and len(siblings) % 2 and self._open and isinstance(self._open[-1][0], Mapping):
            # The parsers disagree on where an absent value is.
            scalar.start = scalar.end = skip(COLON, text, siblings[-1].end)
        if scalar.style == '"':
            scalar.value = whole_characters(scalar.value)
        elif scalar.style in ("|", ">"):
            scalar.end = scalar.start + len(scalar.written.rstrip(" \t\r\n"))

    def _take_properties(self, node: Node, event: Any) -> None:
        for _ in range(bool(event.anchor) + bool(event.ctag)):
            found = _PROPERTY.match(node.source.text, node.start)
            if not found:
                return
            if found[1].startswith("&"):
                self.tree.anchors.append(Property(node.source, *found.span(1), event.anchor, node))
            else:
                node.tag = found[1].replace("!<tag:yaml.org,2002:", "!!").removesuffix(">")
                self.tree.tags.append(Property(node.source, *found.span(1), node.tag, node))
            node.start = found.end()

    def _close(self, end: int | None) -> None:
        node, members = self._open.pop()
        text = node.source.text
        if isinstance(node, Sequence):
            node.items = members
        else:
            if len(members) % 2:
                members.append(Scalar(node.source, members[-1].end, members[-1].end, ""))
            node.pairs = list(zip(members[::2], members[1::2], strict=True))
        last = members[-1].end if members else node.start
        bracketed = node.flow and text.startswith(("[", "{"), node.start)
        node.end = max(end, last) if bracketed and end is not None else last
