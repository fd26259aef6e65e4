"""The nodes of a parsed text. Offsets count from the start of a node's own source, so edits elsewhere keep them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import islice

from cesm_lsp.text.edits import Edit


@dataclass(slots=True, eq=False)
class Source:
    """The text of one piece of a document. Its identity tells where a span is."""

    text: str


@dataclass(slots=True, eq=False)
class Span:
    source: Source = field(repr=False)
    start: int
    end: int

    @property
    def written(self) -> str:
        return self.source.text[self.start : self.end]

    def overlaps(self, other: Span) -> bool:
        """Touching counts."""
        return self.source is other.source and self.start <= other.end and other.start <= self.end


@dataclass(slots=True, eq=False)
class Node(Span):
    """Its span leaves out its anchor and tag."""

    tag: str | None = field(default=None, kw_only=True)


@dataclass(slots=True, eq=False)
class Scalar(Node):
    value: str
    style: str = ""
    """Empty for a plain scalar, else its first character: a quote, `|` or `>`."""

    @property
    def is_blank(self) -> bool:
        return self.start == self.end and not self.value


@dataclass(slots=True, eq=False)
class Alias(Node):
    name: str


@dataclass(slots=True, eq=False)
class Mapping(Node):
    pairs: list[tuple[Node, Node]]
    flow: bool


@dataclass(slots=True, eq=False)
class Sequence(Node):
    items: list[Node]
    """A `Run` among them stands for many elements."""
    flow: bool

    @property
    def length(self) -> int:
        return sum(item.count if isinstance(item, Run) else 1 for item in self.items)

    def elements(self) -> Iterator[Node]:
        """Every element as a node of its own. Slow on a series."""
        for item in self.items:
            if isinstance(item, Run):
                yield from item.scalars()
            else:
                yield item

    def regular_items(self) -> list[Node]:
        """The items with each odd run spelt out, so that a run that is left holds plain numbers or timestamps."""
        items: list[Node] = []
        for item in self.items:
            items += item.scalars() if isinstance(item, Run) and item.kind is RunKind.ODD else [item]
        return items

    def element(self, index: int) -> Node:
        for item in self.items:
            if not isinstance(item, Run):
                if index == 0:
                    return item
                index -= 1
            elif index < item.count:
                return item.scalar(index)
            else:
                index -= item.count
        raise IndexError(index)

    def element_at(self, offset: int) -> tuple[int, Node] | None:
        """The element that touches an offset in this sequence's source, with its index."""
        before = 0
        for item in self.items:
            if item.start <= offset <= item.end:
                if not isinstance(item, Run):
                    return before, item
                if found := item.scalar_at(offset):
                    return before + found[0], found[1]
            before += item.count if isinstance(item, Run) else 1
        return None


_QUOTED = r"""'[^']*+'|"[^"]*+\""""
# Also a comment, to be passed over. After a dash, an element may be nothing at all.
_FLOW_ELEMENT = re.compile(rf"({_QUOTED}|[^ \t\r\n,#]++(?> [^ \t\r\n,#]++)*+|#[^\r\n]*+)")
_BLOCK_ELEMENT = re.compile(
    rf"({_QUOTED}|(?!-(?![^ \r\n]))[^ \t\r\n#]++(?> [^ \t\r\n#]++)*+|#[^\r\n]*+.|(?<=[ \r\n]-)(?= *+[\r\n#]))",
    re.DOTALL,
)
_COMMENT = re.compile(r"#[^\r\n]*")


class RunKind(Enum):
    SHARES = auto()
    """Plain numbers that are seen to lie from 0 to 1."""
    NUMBERS = auto()
    """Plain numbers: finite, and the same in every version of YAML."""
    TIMESTAMPS = auto()
    ODD = auto()
    """Numbers in any spelling, and what programs write for a gap: '0.5', 1e-05, np.float64(0.5), NA."""


def unquoted(spelling: str) -> tuple[str, str]:
    """The value and the style of a run's element."""
    return (spelling[1:-1], spelling[0]) if spelling.startswith(("'", '"')) else (spelling, "")


@dataclass(slots=True, eq=False)
class Run(Node):
    """Consecutive numbers, or timestamps, of a sequence. It ends after the comma or dash that follows them."""

    count: int
    flow: bool
    kind: RunKind

    @property
    def numeric(self) -> bool:
        """Whether all its elements are plain numbers."""
        return self.kind is RunKind.SHARES or self.kind is RunKind.NUMBERS

    def texts(self) -> list[str]:
        """The value of each element."""
        if self.kind is RunKind.ODD:
            return [unquoted(spelling)[0] for spelling in self.spellings()]
        written = self.written
        if "#" in written:
            written = _COMMENT.sub("", written)
        if self.numeric:
            return written.replace(",", " ").split() if self.flow else written.split()[::2]
        bare = written[:-1].replace("'", "").replace('"', "")
        return list(map(str.strip, bare.split("," if self.flow else "- ")))

    def spellings(self) -> list[str]:
        """Each element as it is written."""
        found = self._element.findall(self.source.text, self.start, self.end)
        return [each for each in found if each[:1] != "#"] if "#" in self.written else found

    def cells(self) -> list[str]:
        """Like `spellings`, but several times faster, and perhaps with blanks around them."""
        written = self.written
        if "#" in written:
            if '"#' in written or "'#" in written:
                return self.spellings()
            written = _COMMENT.sub("", written)
        if self.flow and written.count(",") == self.count:
            cells = written[:-1].split(",")
        elif self.flow:
            # A comma inside quotes has a digit after it.
            cells = written[:-1].replace(",\n", ", ").replace(",\r", ", ").replace(',"', ', "').split(", ")
        else:
            *cells, _ = written.split("\n" + written.rpartition("\n")[2])
        return cells if len(cells) == self.count else self.spellings()

    def rewritten(self, changes: dict[str, str]) -> str:
        """Its text, with other spellings in the place of some."""
        parts = self._element.split(self.written)
        if "" in changes:
            changes = changes | {"": " " + changes[""]}
        parts[1::2] = map(changes.get, parts[1::2], parts[1::2])
        return "".join(parts)

    def scalars(self) -> Iterator[Scalar]:
        return map(self._scalar, self._matches())

    def scalar(self, index: int) -> Scalar:
        return self._scalar(next(islice(self._matches(), index, None)))

    def scalar_at(self, offset: int) -> tuple[int, Scalar] | None:
        for index, found in enumerate(self._matches()):
            if offset <= found.end():
                return (index, self._scalar(found)) if offset >= found.start() else None
        return None

    @property
    def _element(self) -> re.Pattern[str]:
        return _FLOW_ELEMENT if self.flow else _BLOCK_ELEMENT

    def _matches(self) -> Iterator[re.Match[str]]:
        matches = self._element.finditer(self.source.text, self.start, self.end)
        return (found for found in matches if found[0][:1] != "#") if "#" in self.written else matches

    def _scalar(self, found: re.Match[str]) -> Scalar:
        return Scalar(self.source, *found.span(), *unquoted(found[0]))


def children(node: Node) -> list[Node]:
    if isinstance(node, Mapping):
        return [child for pair in node.pairs for child in pair]
    return node.items if isinstance(node, Sequence) else []


def path_to(root: Node, offset: int) -> list[Node]:
    """The nodes that touch an offset in the root's source, outermost first."""
    path: list[Node] = []
    candidates = [root]
    while touching := [node for node in candidates if node.start <= offset <= node.end]:
        path.append(touching[-1])
        candidates = children(touching[-1])
    return path


class ProblemKind(Enum):
    SYNTAX = auto()
    CONFLICT = auto()
    LIMIT = auto()
    EXTRA_DOCUMENT = auto()


@dataclass(slots=True, eq=False)
class Problem:
    kind: ProblemKind
    span: Span
    message: str
    damaged: Span
    """The stretch in which the tree is a guess."""
    cure: str = ""
    repairs: list[Edit] = field(default_factory=list)
    """The quick fix that `cure` is the title of, in the offsets of the source."""


@dataclass(slots=True, eq=False)
class Property(Span):
    """An anchor or a tag as written, and the node that it is on."""

    name: str
    node: Node


@dataclass(slots=True, eq=False)
class Tree:
    """What was read from one source. With a problem, the root is a best guess."""

    source: Source
    root: Node | None = None
    anchors: list[Property] = field(default_factory=list)
    aliases: list[Alias] = field(default_factory=list)
    tags: list[Property] = field(default_factory=list)
    problem: Problem | None = None
    left_open: int | None = None
    """Where the quote or bracket is that the text ends inside."""
