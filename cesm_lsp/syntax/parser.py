"""Text to document, reusing the pieces of an earlier one."""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import accumulate

from cesm_lsp.syntax.delimiters import find_close
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.limits import MAX_DEPTH, MAX_PIECES, LimitError, check_size
from cesm_lsp.syntax.mistake import Margin
from cesm_lsp.syntax.pieces import Cut, Cutter, Piece, Role
from cesm_lsp.syntax.reader import read
from cesm_lsp.syntax.runs import MIN_RUN, find_runs
from cesm_lsp.syntax.skeleton import Skeleton
from cesm_lsp.syntax.tree import Problem, ProblemKind, Source, Span, Tree
from cesm_lsp.text.files import MAX_SIZE
from cesm_lsp.text.lines import line_end, skip

Progress = Callable[[float], None]
"""Told the share of the work that is done. It may raise to abandon the work."""
_Known = dict[tuple[str, Role, int], Piece]

TOO_LARGE = f"The file is larger than {MAX_SIZE // 1_000_000} MB, which is more than can be checked. Split the dataset."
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
        return refused(text, ProblemKind.LIMIT, TOO_LARGE)
    if "\0" in text[:4096] and text.count("\0", 0, 4096) > 1:
        message = "This is not a text file, or it is UTF-16 without a byte-order mark. Save the dataset as UTF-8 text."
        return refused(text, ProblemKind.SYNTAX, message)
    try:
        return _Parse(Cutter(text, whole_keys, list_keys), shortest_run, progress).document(previous, cut)
    except LimitError as error:
        return refused(text, ProblemKind.LIMIT, str(error))


def refused(text: str, kind: ProblemKind, message: str) -> Document:
    source = Source(text)
    problem = Problem(kind, Span(source, 0, 0), message, Span(source, 0, len(text)))
    return Document(text, [Piece(Role.WHOLE, -1, Tree(source, problem=problem))])


def _trailer(source: Source) -> Tree:
    text = source.text
    if skip(_NO_CONTENT, text, 0) == len(text):
        return Tree(source)
    message = (
        "A second YAML document starts here, but a dataset is one. Delete this line, or move the rest to its own file."
    )
    span = Span(source, 0, min(3, line_end(text, 0)))
    return Tree(source, problem=Problem(ProblemKind.EXTRA_DOCUMENT, span, message, Span(source, 0, len(text))))


def _margin(piece: Piece, root: int) -> Margin | None:
    if piece.role is Role.WHOLE:
        return None
    return Margin(piece.dash, True) if piece.role is Role.ITEM else Margin(root, False)


def read_variant(document: Document, piece: Piece, text: str) -> Tree:
    """What one piece of a document would be if it had another text."""
    source = Source(text)
    return read(Skeleton(source, find_runs(source)), _margin(piece, document.reusable[0] if document.reusable else 0))


def _by_content(pieces: list[Piece]) -> _Known:
    return {(piece.tree.source.text, piece.role, piece.dash): piece for piece in pieces}


class _Parse:
    def __init__(self, cutter: Cutter, shortest_run: int | None, progress: Progress | None) -> None:
        self.cutter = cutter
        self.text = cutter.text
        self.shortest_run = shortest_run
        self.progress = progress

    def document(self, previous: Document | None, cut: bool) -> Document:
        cutter = self.cutter
        if not cut or not cutter.is_block_mapping():
            return Document(self.text, self._read(list(cutter.whole()), {}, 0))
        old = previous.reusable[1] if previous and previous.reusable and previous.reusable[0] == cutter.root else []
        pieces = self._pieces(old)
        joined = pieces
        if any(piece.tree.left_open is not None for piece in pieces):
            joined = self._joined(pieces, previous.pieces if previous and old else [])
        return Document(self.text, joined, (cutter.root, pieces))

    def _pieces(self, old: list[Piece]) -> list[Piece]:
        text = self.text
        kept = start = 0
        for piece in old:
            if not text.startswith(piece.tree.source.text, start):
                break
            kept += 1
            start += len(piece.tree.source.text)
        # Where a piece ends, and what it is, depends on the next two.
        for _ in range(min(kept, 3)):
            kept -= 1
            start -= len(old[kept].tree.source.text)
        tail: dict[int, int] = {}
        end = len(text)
        for index in range(len(old) - 1, kept, -1):
            written = old[index].tree.source.text
            end -= len(written)
            if end <= start or not text.startswith(written, end):
                break
            tail[end] = index
        cuts: list[Cut] = []
        resume = len(old)
        for cut in self.cutter.cuts(start, old[kept - 1] if kept else None):
            index = tail.get(cut.start, 0)
            if index and (old[index].role, old[index].dash) == (cut.role, cut.dash):
                resume = index
                break
            cuts.append(cut)
            if len(cuts) > MAX_PIECES:
                break
        if kept + len(cuts) + len(old) - resume > MAX_PIECES:
            raise LimitError(f"The file has over {MAX_PIECES:,} entities, which is more than can be checked. Split it.")
        head, rest = old[:kept], old[resume:]
        return head + self._read(cuts, _by_content(old[kept:resume]), sum([piece.size for piece in head + rest])) + rest

    def _read(self, cuts: list[Cut], known: _Known, size: int) -> list[Piece]:
        pieces: list[Piece] = []
        unread: list[tuple[Piece, Skeleton]] = []
        for cut in cuts:
            written = self.text[cut.start : cut.end]
            piece = known.pop((written, cut.role, cut.dash), None) if known else None
            if piece is None:
                source = Source(written)
                piece = Piece(cut.role, cut.dash, _trailer(source) if cut.role is Role.TRAILER else Tree(source))
                if cut.role not in (Role.PREAMBLE, Role.TRAILER):
                    skeleton = Skeleton(source, find_runs(source, self.shortest_run) if self.shortest_run else [])
                    piece.size = skeleton.size
                    unread.append((piece, skeleton))
                self._report(cut.end / (len(self.text) or 1) / 2)
            size += piece.size
            check_size(size)
            pieces.append(piece)
        for done, (piece, skeleton) in enumerate(unread):
            piece.tree = read(skeleton, _margin(piece, self.cutter.root))
            self._report(0.5 + done / len(unread) / 2)
        return pieces

    def _report(self, share: float) -> None:
        if self.progress:
            self.progress(share)

    def _joined(self, pieces: list[Piece], earlier: list[Piece]) -> list[Piece]:
        """Parsers let a quote or bracket go on at the margin, where it looks like the next piece."""
        starts = accumulate([len(piece.tree.source.text) for piece in pieces], initial=0)
        by_start = dict(zip(starts, pieces, strict=False))
        as_cut = set(pieces)
        known = _by_content([piece for piece in earlier if piece not in as_cut and not piece.tree.problem])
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
