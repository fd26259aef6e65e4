"""What must hold for any text. Shared by the tests and scripts/fuzz_reader.py."""

from contextlib import contextmanager
from unittest import mock

from cesm_lsp.syntax import braces, events, parser
from cesm_lsp.syntax.data import to_data
from cesm_lsp.syntax.parser import parse
from cesm_lsp.syntax.tree import Alias, Mapping, Run, Scalar, children

SHORTCUTS = {"shortest_run": 1, "whole_keys": frozenset({"timeline"}), "list_keys": frozenset({"unit", "link"})}


def _decline(*_):
    return None


@contextmanager
def no_simple_reading():
    with mock.patch.object(parser, "read_simple", _decline), mock.patch.object(braces, "read_simple", _decline):
        yield


@contextmanager
def pure_parser():
    saved, events.C_PARSER = events.C_PARSER, None
    try:
        yield
    finally:
        events.C_PARSER = saved


def outline(document, node, depth=0, joined_levels=0):
    """Every node with its place in the document, and runs spelt out."""
    if node is None:
        return []
    if isinstance(node, Run):
        scalars = list(node.scalars())
        assert node.texts() == [scalar.value for scalar in scalars]
        assert (
            [cell.strip(" \t\r\n") for cell in node.cells()] == node.spellings() == [each.written for each in scalars]
        )
        assert node.rewritten({}) == node.written
        assert node.count == len(scalars)
        return [row for scalar in scalars for row in outline(document, scalar, depth)]
    assert 0 <= node.start <= node.end <= len(node.source.text)
    span = document.range(node)
    if isinstance(node, Scalar):
        return [(depth, span, node.tag, node.style, node.value)]
    if isinstance(node, Alias):
        return [(depth, span, node.name, document.start(document.resolve(node)) if joined_levels == 0 else None)]
    # A node that joins pieces has the span of its first part only.
    joined = depth < joined_levels and not node.flow
    head = (depth, None if joined else span, node.tag, node.flow, isinstance(node, Mapping))
    return [head, *(row for child in children(node) for row in outline(document, child, depth + 1, joined_levels))]


def problems(document):
    rows = []
    for problem in document.problems:
        for span in (problem.span, problem.damaged):
            assert 0 <= span.start <= span.end <= len(span.source.text)
        rows.append((problem.kind, document.range(problem.span), problem.message, document.range(problem.damaged)))
    return rows


def snapshot(document):
    assert "".join(piece.tree.source.text for piece in document.pieces) == document.text
    pieces = [(piece.role, piece.dash, outline(document, piece.tree.root)) for piece in document.pieces]
    return problems(document), document.conflicts, document.starts, pieces, repr(to_data(document))


def meaning(document):
    """The shortcuts recover better than the plain parse, so of a broken text only the verdict is compared."""
    if document.problems:
        return None
    return outline(document, document.root, joined_levels=2), repr(to_data(document))


def assert_shortcuts_agree(text):
    assert meaning(parse(text, **SHORTCUTS)) == meaning(parse(text, cut=False, shortest_run=None))


def assert_simple_reading_agrees(text):
    """Piece by piece, so that it holds in a broken document too."""
    document = parse(text, **SHORTCUTS)
    with no_simple_reading():
        assert snapshot(parse(text, **SHORTCUTS)) == snapshot(document)


@no_simple_reading()
def assert_parsers_agree(text):
    with pure_parser():
        pure = snapshot(parse(text, **SHORTCUTS))
    assert snapshot(parse(text, **SHORTCUTS)) == pure


def assert_edits_agree(texts):
    document = None
    for text in texts:
        before = document.pieces if document else []
        document = parse(text, document, **SHORTCUTS)
        first, gone, came = document.change
        assert before[first : first + len(gone)] == gone
        assert before[:first] + came + before[first + len(gone) :] == document.pieces
        assert dict(document.table) == {
            p.tree.source: at for p, at in zip(document.pieces, document.starts[:-1], strict=True)
        }
        assert snapshot(document) == snapshot(parse(text, **SHORTCUTS))
