"""Reads one source into a tree, whatever is wrong with it."""

from __future__ import annotations

import re

from cesm_lsp.syntax import events
from cesm_lsp.syntax.builder import TOO_DEEP, Builder, Failure
from cesm_lsp.syntax.diagnosis import Diagnosis, diagnose, unprintable
from cesm_lsp.syntax.limits import MAX_DEPTH, MAX_STRUCTURE, LimitError
from cesm_lsp.syntax.runs import find_runs
from cesm_lsp.syntax.skeleton import Skeleton
from cesm_lsp.syntax.tree import Mapping, Problem, ProblemKind, Source, Span, Tree
from cesm_lsp.text.lines import line_end, line_start, skip

_MAX_REPAIRS = 6
_SMALL = 20_000
# What the C parser, an old libyaml, refuses in valid YAML: 12:00 inside brackets, JSON's escapes, %YAML 1.2.
_C_QUIRK = re.compile("unexpected ':'|escape|incompatible")
# What it reads otherwise than YAML 1.2 does: odd characters in an anchor, a mark or question mark in mid-text.
_C_MISREADS = re.compile(r"[&*][\w-]+[?:%@`]|[\ufeff\x85\u2028\u2029]|[\[{,]\s*[?:]|[|>][-+0-9]*#")
_BLANKS = re.compile(r"[ \t]*")


def _attempt(skeleton: Skeleton, fields_only: bool) -> tuple[Builder, Failure | None]:
    text = skeleton.text
    builder = Builder(skeleton)
    small = len(text) < _SMALL
    use_c = events.C_PARSER is not None and not (small and _C_MISREADS.search(text))
    failure = builder.build(events.c_events(text) if use_c else events.pure_events(text))
    if use_c and failure and (small or _C_QUIRK.search(failure.problem)):
        builder = Builder(skeleton)
        failure = builder.build(events.pure_events(text))
    root = builder.tree.root
    if fields_only and not failure:
        first = skip(_BLANKS, text, 0)
        if root and not (isinstance(root, Mapping) and not root.flow and root.start <= line_end(root.source.text, 0)):
            failure = Failure("", first, "simple key", first)
    return builder, failure


def _problem(skeleton: Skeleton, found: Diagnosis, trusted: bool) -> Problem:
    source, locate = skeleton.source, skeleton.in_source
    span = Span(source, locate(found.start), locate(found.end))
    damaged = Span(source, 0, len(source.text))
    if trusted and found.reach is not None:
        damaged = Span(source, line_start(source.text, span.start), max(locate(found.reach), span.end))
    return Problem(found.kind, span, found.message, damaged)


def _recover(skeleton: Skeleton, tree: Tree, found: Diagnosis, fields_only: bool) -> Tree:
    """Reports the first mistake only: the later ones are often its echoes."""
    patched, latest = skeleton, found
    trusted = False
    for _ in range(_MAX_REPAIRS if len(skeleton.text) < _SMALL else 2):
        patched = patched.repaired(latest.repairs)
        if control := unprintable(patched.text):
            latest = control
            continue
        builder, failure = _attempt(patched, fields_only)
        tree = builder.tree
        if not failure:
            # A second repair on the same line finishes the first: ["west needs a quote and a bracket.
            trusted = line_start(patched.text, latest.start) <= (found.reach or 0) and latest.reach is not None
            break
        if failure.problem == TOO_DEEP:
            break
        latest = diagnose(patched.text, failure)
    tree.problem = _problem(skeleton, found, trusted)
    return tree


def check_size(size: int) -> None:
    if size > MAX_STRUCTURE:
        raise LimitError(
            f"The file has over {MAX_STRUCTURE:,} lines and list items besides the plain numbers of its series, "
            "which is more than can be checked. Write series as unquoted numbers, or split the dataset."
        )


def read(skeleton: Skeleton, fields_only: bool = False) -> Tree:
    """`fields_only` is for a source that was cut out of a mapping, and so must be one itself."""
    source = skeleton.source
    if control := unprintable(skeleton.text):
        return _recover(skeleton, Tree(source), control, fields_only)
    builder, failure = _attempt(skeleton, fields_only)
    if not failure:
        if len(builder.confirmed) == len(skeleton.runs):
            return builder.tree
        skeleton = Skeleton(source, builder.confirmed)
        check_size(skeleton.size)
        return read(skeleton, fields_only)
    if failure.problem == TOO_DEEP:
        at = skeleton.in_source(failure.at)
        message = (
            f"Lists and fields are nested more than {MAX_DEPTH} deep here; a dataset needs 6. Remove the extra levels."
        )
        whole = Span(source, 0, len(source.text))
        builder.tree.problem = Problem(ProblemKind.LIMIT, Span(source, at, at + 1), message, whole)
        return builder.tree
    tree = _recover(skeleton, builder.tree, diagnose(skeleton.text, failure), fields_only)
    tree.left_open = failure.at >= len(skeleton.text.rstrip()) and bool(re.search("flow|quoted", failure.context))
    return tree


def read_text(text: str, fields_only: bool = False) -> Tree:
    source = Source(text)
    return read(Skeleton(source, find_runs(source)), fields_only)
