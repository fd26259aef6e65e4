"""The pieces of a text in order. An edit splices the table, with no step in Python for the pieces that it leaves."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from itertools import accumulate, compress, count
from operator import attrgetter, is_not
from typing import NamedTuple, TypeVar

from cesm_lsp.syntax.pieces import Piece, Role
from cesm_lsp.syntax.tree import Node, Sequence, Source

T = TypeVar("T")
_source_of = attrgetter("tree.source")


class Change(NamedTuple):
    """From the index `first` on, `came` stands where `gone` stood. A piece that only moved is in both."""

    first: int
    gone: list[Piece]
    came: list[Piece]

    def trimmed(self) -> Change:
        """Without the pieces that are the same at either end."""
        first, gone, came = self
        head = _same_start(gone, came)
        gone, came = gone[head:], came[head:]
        tail = _same_start(gone[::-1], came[::-1])
        return Change(first + head, gone[: len(gone) - tail], came[: len(came) - tail])

    def applied(self, column: list[T], values: list[T]) -> list[T]:
        """A list with an entry for each piece, after the change. `values` are for the pieces that came."""
        changed = column.copy()
        changed[self.first : self.first + len(self.gone)] = values
        return changed


def _same_start(one: list[Piece], other: list[Piece]) -> int:
    return next(compress(count(), map(is_not, one, other)), min(len(one), len(other)))


def _lone_item(piece: Piece) -> Node | None:
    root = piece.tree.root
    return root.items[0] if piece.role is Role.ITEM and isinstance(root, Sequence) and len(root.items) == 1 else None


def _is_marked(piece: Piece) -> bool:
    tree = piece.tree
    return bool(tree.problem or tree.aliases or tree.anchors or tree.tags)


class PieceTable(Mapping[Source, int]):
    """Immutable. As a mapping, it gives the offset of each piece's source."""

    def __init__(self) -> None:
        self.pieces: list[Piece] = []
        self.starts = [0]
        self.indexes: dict[Source, int] = {}
        self.size = 0
        self.lone_items: list[Node | None] = []
        """For each piece that is one item of a list, that item."""
        self.joints: list[Piece] = []
        """The other pieces."""
        self.marked: list[Piece] = []
        """Those with a problem, an anchor, an alias or a tag. It is the same list while they stay the same."""
        self._lengths: list[int] = []

    def __getitem__(self, source: Source) -> int:
        return self.starts[self.indexes[source]]

    def __contains__(self, source: object) -> bool:
        return source in self.indexes

    def __iter__(self) -> Iterator[Source]:
        return map(_source_of, self.pieces)

    def __len__(self) -> int:
        return len(self.pieces)

    def changed(self, change: Change) -> PieceTable:
        first, gone, came = change
        items = list(map(_lone_item, came))
        table = PieceTable()
        table.pieces = change.applied(self.pieces, came)
        table.lone_items = change.applied(self.lone_items, items)
        table._lengths = change.applied(self._lengths, [len(piece.tree.source.text) for piece in came])
        table.starts = self.starts[:first]
        table.starts += accumulate(table._lengths[first:], initial=self.starts[first])
        table.indexes = self.indexes.copy()
        for piece in gone:
            del table.indexes[piece.tree.source]
        moved = came if len(came) == len(gone) else table.pieces[first:]
        table.indexes.update(zip(map(_source_of, moved), count(first)))
        table.size = self.size + sum([piece.size for piece in came]) - sum([piece.size for piece in gone])
        joints = [piece for piece, item in zip(came, items, strict=True) if item is None]
        table.joints = self._spliced(self.joints, change, joints)
        table.marked = self._spliced(self.marked, change, list(filter(_is_marked, came)))
        return table

    def _spliced(self, some: list[Piece], change: Change, came: list[Piece]) -> list[Piece]:
        start, end = (
            bisect_left(some, index, key=lambda piece: self.indexes[piece.tree.source])
            for index in (change.first, change.first + len(change.gone))
        )
        return some[:start] + came + some[end:] if came or start < end else some
