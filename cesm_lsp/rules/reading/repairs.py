"""Quick fixes for syntax errors: the repairs that let reading go on, where they are what the message advises."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.edit.structure import coalesced, layout_of, replace
from cesm_lsp.rules.base import Fix
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.indentation import TAB_MESSAGE
from cesm_lsp.syntax.mistake import Line
from cesm_lsp.syntax.parser import read_variant
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.syntax.tree import Alias, Problem, ProblemKind
from cesm_lsp.text.difference import common_end, common_start
from cesm_lsp.text.edits import Edit, LazyEdits, apply_edits
from cesm_lsp.text.lines import line_end, line_start, next_line

_MARKER = re.compile(r"(?<![^\r\n])(<{7}|\|{7}|={7}|>{7})(?: [^\r\n]*)?(?:\r\n?|\n|\Z)")
_BARE_SEPARATOR = re.compile(r"(?:---|\.\.\.)[ \t]*(?:\r\n?|\n|\Z)")


def _repaired(document: Document, problem: Problem) -> Edit:
    """With the repair that the first one calls for, if that ends the trouble: a tab may stand for any depth."""
    source = problem.span.source
    piece, old = document.pieces[document.index_of(source)], source.text
    new = apply_edits(old, problem.repairs)
    if (then := read_variant(document, piece, new).problem) and then.repairs:
        whole = apply_edits(new, then.repairs)
        is_same_line = line_start(new, then.span.start) == line_start(old, problem.span.start)
        new = whole if is_same_line and not read_variant(document, piece, whole).problem else new
    head = common_start(old, new)
    tail = common_end(old, new, min(len(old), len(new)) - head)
    base = document.offsets[source]
    return Edit(base + head, base + len(old) - tail, new[head : len(new) - tail])


def _repairs(document: Document, problem: Problem) -> list[Edit]:
    """All the tabs of a file are one finding."""
    is_tab = problem.message == TAB_MESSAGE
    alike = [each for each in document.tree_problems if is_tab and each.message == TAB_MESSAGE and each.repairs]
    return coalesced(document, [_repaired(document, each) for each in alike or [problem]])


def _without_dash(dataset: Dataset, problem: Problem) -> Iterator[Fix]:
    """A dash before a field that starts no entity."""
    line = Line(problem.span.source.text, problem.span.start)
    is_field = any(line.key in cls.fields for cls in dataset.model.collections.values())
    if line.dashed and line.first == problem.span.start and is_field and line.key != "name":
        base, margin = dataset.document.offsets[problem.span.source], " " * layout_of(dataset).fields
        if line.indent == len(margin):
            yield Fix("Delete the dash", [Edit(base + line.start, base + line.content_start, margin)])


def _sides(document: Document, at: int) -> Iterator[Fix]:
    conflict = next((each for each in document.conflicts if at in each), range(0))
    end = next_line(document.text, conflict.stop)
    markers = list(_MARKER.finditer(document.text, conflict.start, end)) if conflict else []
    if "".join(marker[1][0] for marker in markers) in ("<=>", "<|=>"):
        opening, second, middle, closing = markers[0], markers[1], markers[-2], markers[-1]
        yield Fix("Keep the first version", [Edit(*opening.span(), ""), Edit(second.start(), closing.end(), "")])
        yield Fix("Keep the second version", [Edit(opening.start(), middle.end(), ""), Edit(*closing.span(), "")])


def syntax_fixes(problem: Problem, dataset: Dataset) -> Iterator[Fix]:
    document, span = dataset.document, problem.span
    start, end = document.range(span)
    if problem.kind is ProblemKind.CONFLICT:
        yield from _sides(document, start)
    elif problem.kind is ProblemKind.EXTRA_DOCUMENT:
        if separator := _BARE_SEPARATOR.match(document.text, start):
            yield Fix("Delete this line", [Edit(*separator.span(), "")])
    elif isinstance(span, Alias):
        if problem.kind is ProblemKind.SYNTAX and end == line_end(document.text, end):
            yield Fix("Put it in quotes", [replace(document, span, scalar_text(span.written, '"'))])
    else:
        yield from _without_dash(dataset, problem)
        if problem.repairs:
            yield Fix(problem.cure, LazyEdits(partial(_repairs, document, problem)))
