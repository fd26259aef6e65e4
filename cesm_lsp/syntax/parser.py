"""Text to document, reusing the pieces of an earlier one."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache

from cesm_lsp.syntax.braces import BraceCutter, UncutError, read_in_braces, starts_json
from cesm_lsp.syntax.delimiters import find_close
from cesm_lsp.syntax.document import Document, Reusable
from cesm_lsp.syntax.limits import MAX_DEPTH, MAX_PIECES, LimitError, check_size
from cesm_lsp.syntax.mistake import Margin
from cesm_lsp.syntax.pieces import IN_BRACES, Cut, Cutter, Piece, Role
from cesm_lsp.syntax.reader import read
from cesm_lsp.syntax.runs import MIN_RUN, find_runs
from cesm_lsp.syntax.simple import read_simple
from cesm_lsp.syntax.skeleton import Skeleton
from cesm_lsp.syntax.table import Change, PieceTable
from cesm_lsp.syntax.tree import Problem, ProblemKind, Source, Span, Tree
from cesm_lsp.text.difference import common_end, common_start
from cesm_lsp.text.files import MAX_SIZE
from cesm_lsp.text.lines import line_end, skip

Progress = Callable[[float], None]
"""Told the share of the work that is done. It may raise to abandon the work."""
_Known = dict[tuple[str, Role, int], Piece]

TOO_LARGE = f"The file is larger than {MAX_SIZE // 1_000_000} MB, which is more than can be checked. Split the dataset."
_WITHOUT_DATA = frozenset((Role.PREAMBLE, Role.TRAILER, Role.OPENER, Role.LIST_END, Role.CLOSER))
_NO_CONTENT = re.compile(r"(?>\s+|#[^\r\n]*|(?<![^\r\n])(?:(?:---|\.\.\.)(?!\S)|%[^\r\n]*))*+")


def parse(
    text: str,
    previous: Document | None = None,
    *,
    whole_keys: frozenset[str] = frozenset(),
    list_keys: frozenset[str] = frozenset(),
    cut: bool = True,
    shortest_run: int | None = MIN_RUN,
    progress: Progress | None = None,
) -> Document:
    """Never fails: what is wrong is in the document's problems.

    The lists under `whole_keys` stay in one piece. A word of `list_keys` starts a new list even without its colon.
    `previous` must have been parsed with the same options. `cut=False` and `shortest_run=None` turn off the shortcuts.
    """
    if len(text) > MAX_SIZE:
        return refused(text, ProblemKind.LIMIT, TOO_LARGE, previous)
    if "\0" in text[:4096] and text.count("\0", 0, 4096) > 1:
        message = "This is not a text file, or it is UTF-16 without a byte-order mark. Save the dataset as UTF-8 text."
        return refused(text, ProblemKind.SYNTAX, message, previous)
    try:
        return _Parse(Cutter(text, whole_keys, list_keys), cut, shortest_run, progress).document(previous)
    except LimitError as error:
        return refused(text, ProblemKind.LIMIT, str(error), previous)


def refused(text: str, kind: ProblemKind, message: str, previous: Document | None = None) -> Document:
    source = Source(text)
    problem = Problem(kind, Span(source, 0, 0), message, Span(source, 0, len(text)))
    return _assembled(text, [Piece(Role.WHOLE, -1, Tree(source, problem=problem))], previous)


def _assembled(text: str, pieces: list[Piece], previous: Document | None, reusable: Reusable | None = None) -> Document:
    table = previous.table if previous else PieceTable()
    change = Change(0, table.pieces, pieces).trimmed()
    return Document(text, table.changed(change), change, previous, reusable)


def _trailer(source: Source) -> Tree:
    text = source.text
    if skip(_NO_CONTENT, text, 0) == len(text):
        return Tree(source)
    message = (
        "A second YAML document starts here, but a dataset is one. Delete this line, or move the rest to its own file."
    )
    span = Span(source, 0, min(3, line_end(text, 0)))
    return Tree(source, problem=Problem(ProblemKind.EXTRA_DOCUMENT, span, message, Span(source, 0, len(text))))


@lru_cache(maxsize=64)
def _margin(role: Role, dash: int, root: int) -> Margin | None:
    if role is Role.WHOLE:
        return None
    return Margin(dash, True) if role is Role.ITEM else Margin(root, False)


def read_variant(document: Document, piece: Piece, text: str) -> Tree:
    """What one piece of a document would be if it had another text."""
    source = Source(text)
    skeleton = Skeleton(source, find_runs(source))
    if piece.dash == IN_BRACES:
        return read_in_braces(skeleton, piece.role)
    return read(skeleton, _margin(piece.role, piece.dash, document.reusable.margin if document.reusable else 0))


def _by_content(pieces: list[Piece]) -> _Known:
    return {(piece.tree.source.text, piece.role, piece.dash): piece for piece in pieces}


def _only_joined(document: Document | None, as_cut: PieceTable) -> list[Piece]:
    """The sound pieces that joining made."""
    pieces = document.pieces if document and document.table is not as_cut else []
    return [piece for piece in pieces if piece.tree.source not in as_cut and not piece.tree.problem]


class _Parse:
    def __init__(self, cutter: Cutter, cut: bool, shortest_run: int | None, progress: Progress | None) -> None:
        self.cutter = cutter
        self.text = cutter.text
        self.cut = cut
        self.shortest_run = shortest_run
        self.progress = progress

    def document(self, previous: Document | None) -> Document:
        cutter = self.cutter
        if self.cut and starts_json(self.text, cutter.content_start):
            with suppress(UncutError):
                return self._in_pieces(BraceCutter(self.text, cutter.content_start, cutter.list_keys), previous)
        elif self.cut and cutter.is_block_mapping():
            return self._in_pieces(cutter, previous)
        return _assembled(self.text, self._read(list(cutter.whole()), {}, 0), previous)

    def _in_pieces(self, cutter: Cutter | BraceCutter, previous: Document | None) -> Document:
        earlier = previous if previous and previous.reusable and previous.reusable.margin == cutter.root else None
        old = earlier.reusable.as_cut if earlier and earlier.reusable else PieceTable()
        change = self._change(cutter, old, earlier.text if earlier else "")
        table = old.changed(change)
        reusable = Reusable(cutter.root, table)
        known = _by_content(_only_joined(earlier, old))
        if cutter is self.cutter and self._has_open_ends(table, known):
            return _assembled(self.text, self._joined(table, known), previous, reusable)
        if previous and previous.table is not old:
            change = Change(0, previous.pieces, table.pieces).trimmed()
        return Document(self.text, table, change, previous, reusable)

    def _change(self, cutter: Cutter | BraceCutter, old: PieceTable, old_text: str) -> Change:
        text, starts, pieces = self.text, old.starts, old.pieces
        # Where a piece ends, and what it is, depends on the next two.
        kept = max(bisect_right(starts, common_start(text, old_text)) - 1 - 3, 0)
        start = starts[kept]
        same_from = len(text) - common_end(text, old_text, min(len(text), len(old_text)) - start)
        same_from, growth = max(same_from, start + 1), len(text) - len(old_text)
        cuts: list[Cut] = []
        resume = len(pieces)
        for cut in cutter.cuts(start, pieces[kept - 1] if kept else None):
            if cut.start >= same_from:
                index = bisect_left(starts, cut.start - growth)
                if starts[index] == cut.start - growth and (pieces[index].role, pieces[index].dash) == cut[2:]:
                    resume = index
                    break
            cuts.append(cut)
            if len(cuts) > MAX_PIECES:
                break
        if kept + len(cuts) + len(pieces) - resume > MAX_PIECES:
            raise LimitError(f"The file has over {MAX_PIECES:,} entities, which is more than can be checked. Split it.")
        gone = pieces[kept:resume]
        came = self._read(cuts, _by_content(gone), old.size - sum([piece.size for piece in gone]))
        return Change(kept, gone, came).trimmed()

    def _read(self, cuts: list[Cut], known: _Known, size: int) -> list[Piece]:
        pieces: list[Piece] = []
        unread: list[tuple[Piece, Skeleton]] = []
        for cut in cuts:
            written = self.text[cut.start : cut.end]
            piece = known.pop((written, cut.role, cut.dash), None) if known else None
            if piece is None:
                source = Source(written)
                piece = Piece(cut.role, cut.dash, _trailer(source) if cut.role is Role.TRAILER else Tree(source))
                if cut.role not in _WITHOUT_DATA:
                    skeleton = Skeleton(source, find_runs(source, self.shortest_run) if self.shortest_run else [])
                    piece.size = skeleton.size
                    unread.append((piece, skeleton))
                self._report(cut.end / (len(self.text) or 1) / 2)
            size += piece.size
            check_size(size)
            pieces.append(piece)
        for done, (piece, skeleton) in enumerate(unread):
            if piece.dash == IN_BRACES:
                piece.tree = read_in_braces(skeleton, piece.role)
            else:
                margin = _margin(piece.role, piece.dash, self.cutter.root)
                piece.tree = (self.cut and read_simple(skeleton, margin)) or read(skeleton, margin)
            self._report(0.5 + done / len(unread) / 2)
        return pieces

    def _report(self, share: float) -> None:
        if self.progress:
            self.progress(share)

    def _has_open_ends(self, table: PieceTable, known: _Known) -> bool:
        """Whether a quote or bracket that one piece leaves open is closed in a later one."""
        for piece in table.marked:
            start = table[piece.tree.source]
            if piece.tree.left_open is not None and (longer := self._closed(piece, start, known)):
                known.update(_by_content([longer]))
                return True
        return False

    def _joined(self, table: PieceTable, known: _Known) -> list[Piece]:
        """Parsers let a quote or bracket go on at the margin, where it looks like the next piece."""
        by_start = dict(zip(table.starts, table.pieces, strict=False))
        joined: list[Piece] = []
        start = 0
        in_step = True
        while start < len(self.text):
            piece = by_start.get(start)
            if piece is None or not in_step:
                role, dash = self.cutter.classify(start, joined[-1])
                in_step = piece is not None and (piece.role, piece.dash) == (role, dash)
                if piece is None or not in_step:
                    [piece] = self._read([Cut(start, self.cutter.end(start, role, dash), role, dash)], known, 0)
            if piece.tree.left_open is not None and (longer := self._closed(piece, start, known)):
                piece, in_step = longer, False
            joined.append(piece)
            start += len(piece.tree.source.text)
        return joined

    def _closed(self, piece: Piece, start: int, known: _Known) -> Piece | None:
        """The piece taken as far as what it left open closes."""
        for _ in range(MAX_DEPTH):
            if piece.tree.left_open is None:
                return None if piece.tree.problem else piece
            close = find_close(self.text, start + piece.tree.left_open)
            if close is None or close <= start + len(piece.tree.source.text):
                break
            end = self.cutter.end(start, piece.role, piece.dash, beyond=close)
            [piece] = self._read([Cut(start, end, piece.role, piece.dash)], known, 0)
        return None
