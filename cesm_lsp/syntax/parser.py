"""Text to document, reusing the pieces of an earlier one."""

from __future__ import annotations

import re
from collections.abc import Callable

from cesm_lsp.syntax.delimiters import AFTER_QUOTED, QUOTED
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.limits import MAX_PIECES, LimitError
from cesm_lsp.syntax.pieces import Cut, Cutter, Piece, Role
from cesm_lsp.syntax.reader import check_size, read, read_text
from cesm_lsp.syntax.runs import MIN_RUN, find_runs
from cesm_lsp.syntax.skeleton import Skeleton
from cesm_lsp.syntax.tree import Problem, ProblemKind, Source, Span, Tree
from cesm_lsp.text.files import MAX_SIZE
from cesm_lsp.text.lines import line_end, skip

Progress = Callable[[float], None]
"""Told the share of the work that is done. It may raise to abandon the work."""

TOO_LARGE = f"The file is larger than {MAX_SIZE // 1_000_000} MB, which is more than can be checked. Split the dataset."
_NO_CONTENT = re.compile(r"(?>\s+|#[^\r\n]*|(?<![^\r\n])(?:(?:---|\.\.\.)(?!\S)|%[^\r\n]*))*")
_FIELD_ROLES = (Role.FIELD, Role.HEADER, Role.STRAY)


def parse(
    text: str,
    previous: Document | None = None,
    *,
    whole_keys: frozenset[str] = frozenset(),
    cut: bool = True,
    shortest_run: int | None = MIN_RUN,
    progress: Progress | None = None,
) -> Document:
    """Never fails: what is wrong is in the document's problems.

    `previous` must have been parsed with the same options. `cut=False` and `shortest_run=None` turn off the shortcuts.
    """
    if len(text) > MAX_SIZE:
        return refused(text, ProblemKind.LIMIT, TOO_LARGE)
    if "\0" in text[:4096] and text.count("\0", 0, 4096) > 1:
        message = "This is not a text file, or it is UTF-16 without a byte-order mark. Save the dataset as UTF-8 text."
        return refused(text, ProblemKind.SYNTAX, message)
    try:
        return _Parse(Cutter(text, whole_keys), shortest_run, progress).document(previous, cut)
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


class _Parse:
    def __init__(self, cutter: Cutter, shortest_run: int | None, progress: Progress | None) -> None:
        self.cutter = cutter
        self.text = cutter.text
        self.shortest_run = shortest_run
        self.progress = progress

    def document(self, previous: Document | None, cut: bool) -> Document:
        cutter = self.cutter
        if not cut or not cutter.is_block_mapping():
            return self._whole()
        old = previous.reusable[1] if previous and previous.reusable and previous.reusable[0] == cutter.root else []
        pieces = self._pieces(old)
        document = Document(self.text, pieces, (cutter.root, pieces))
        if document.problems and self._may_close_later(document):
            whole = self._whole()
            if not any(piece.tree.problem for piece in whole.pieces if piece.role is Role.WHOLE):
                whole.reusable = document.reusable
                return whole
        return document

    def _whole(self) -> Document:
        return Document(self.text, self._read(list(self.cutter.whole()), [], 0))

    def _pieces(self, old: list[Piece]) -> list[Piece]:
        text = self.text
        kept = start = 0
        for piece in old:
            if not text.startswith(piece.tree.source.text, start):
                break
            kept += 1
            start += len(piece.tree.source.text)
        # Where a piece ends, and what it is, depends on the line after it.
        for _ in range(min(kept, 2)):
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
        for cut in self.cutter.cuts(start, old[kept - 1].dash if kept else -1):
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
        return head + self._read(cuts, old[kept:resume], sum([piece.size for piece in head + rest])) + rest

    def _read(self, cuts: list[Cut], old: list[Piece], size: int) -> list[Piece]:
        known = {(piece.tree.source.text, piece.role, piece.dash): piece for piece in old}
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
            piece.tree = read(skeleton, fields_only=piece.role in _FIELD_ROLES)
            self._report(0.5 + done / len(unread) / 2)
        return pieces

    def _report(self, share: float) -> None:
        if self.progress:
            self.progress(share)

    def _may_close_later(self, document: Document) -> bool:
        """Parsers let a quote or bracket go on at the margin, where it looks like the next piece."""
        index = next((index for index, piece in enumerate(document.pieces) if piece.tree.problem), None)
        if index is None or index + 1 == len(document.pieces):
            return False
        tree = document.pieces[index].tree
        if not tree.left_open or not tree.problem:
            return False
        if found := QUOTED.match(self.text, document.start(tree.problem.span)):
            return AFTER_QUOTED.match(self.text, found.end()) is not None
        joined = read_text("".join(piece.tree.source.text for piece in document.pieces[index : index + 2]))
        if joined.left_open:
            joined = read_text("".join(piece.tree.source.text for piece in document.pieces[index : index + 4]))
            return joined.left_open or not joined.problem or len(joined.source.text) < 1000
        return not joined.problem
