"""Reads one source into a tree, whatever is wrong with it."""

from __future__ import annotations

import re
from collections import Counter

from cesm_lsp.syntax import events
from cesm_lsp.syntax.builder import TOO_DEEP, Builder, Failure
from cesm_lsp.syntax.diagnosis import diagnose, unprintable
from cesm_lsp.syntax.limits import MAX_DEPTH, check_size
from cesm_lsp.syntax.mistake import Diagnosis, Line, Margin
from cesm_lsp.syntax.skeleton import Skeleton
from cesm_lsp.syntax.tree import Mapping, Problem, ProblemKind, Run, Span, Tree
from cesm_lsp.text.lines import indentation, line_end, line_start

_MAX_REPAIRS = 6
_SMALL = 20_000
# What the C parser, an old libyaml, refuses in valid YAML: 12:00 inside brackets, JSON's escapes, %YAML 1.2.
_C_QUIRK = re.compile("unexpected ':'|escape|incompatible")
# What it reads otherwise than the pure one: tags, odd characters in an anchor, a mark or question mark in mid-text.
_C_MISREADS = re.compile(
    r"(?<!\w)!|[&*][\w-]+[?:%@`]|[\ufeff\x85\u2028\u2029]|[\[{,]\s*[?:]|\s:\S|[|>][-+0-9 ]*+(?:\t|(?<! )#)"
)
_QUOTE_IN_COMMENT = re.compile(r"""#[^\r\n'"#]*+['"]""")


def _attempt(skeleton: Skeleton, margin: Margin | None) -> tuple[Builder, Failure | None]:
    text = skeleton.text
    builder = Builder(skeleton)
    small = len(text) < _SMALL
    use_c = events.C_PARSER is not None and not (small and _C_MISREADS.search(text))
    failure = builder.build(events.c_events(text) if use_c else events.pure_events(text))
    if use_c and failure and failure.problem != TOO_DEEP and (small or _C_QUIRK.search(failure.problem)):
        builder = Builder(skeleton)
        failure = builder.build(events.pure_events(text))
    root = builder.tree.root
    if margin and not margin.dashed and root and not failure:
        first = indentation(text, 0)
        is_field = isinstance(root, Mapping) and not root.flow and root.start <= line_end(root.source.text, 0)
        if not is_field or (first != margin.column and not skeleton.repairs):
            failure = Failure("", first, "simple key", first)
    return builder, failure


def _problem(skeleton: Skeleton, found: Diagnosis, trusted: bool, confirmed: list[Run]) -> Problem:
    source, locate = skeleton.source, skeleton.in_source
    span = Span(source, locate(found.start), locate(found.end))
    if trusted and found.reach is not None:
        damaged = Span(source, line_start(source.text, span.start), max(locate(found.reach), span.end))
        # A run that turned out to be part of a text has left its stand-in there.
        if all(run.overlaps(damaged) for run in set(skeleton.runs).difference(confirmed)):
            return Problem(found.kind, span, found.message, damaged)
    return Problem(found.kind, span, found.message, Span(source, 0, len(source.text)))


def _recover(builder: Builder, found: Diagnosis, margin: Margin | None) -> Tree:
    """Reports the first mistake only: the later ones are often its echoes."""
    skeleton = patched = builder.skeleton
    latest, trusted = found, False
    tries: Counter[int] = Counter()
    for _ in range(_MAX_REPAIRS if len(skeleton.text) < _SMALL else 2):
        line = line_start(skeleton.source.text, patched.in_source(latest.start))
        tries[line] += 1
        # A second repair on the same line finishes the first: ["west needs a quote and a bracket.
        patched = patched.repaired(latest.repairs if tries[line] <= 2 else Line(patched.text, latest.start).blanked())
        if control := unprintable(patched.text):
            latest = control
            continue
        builder, failure = _attempt(patched, margin)
        if not failure:
            trusted = tries.total() == tries[line] <= 2 and latest.reach is not None
            break
        if failure.problem == TOO_DEEP:
            break
        latest = diagnose(patched.text, failure, margin)
    builder.tree.problem = _problem(skeleton, found, trusted, builder.confirmed)
    if found.cure:
        builder.tree.problem.cure, builder.tree.problem.repairs = found.cure, skeleton.as_edits(found.repairs)
    return builder.tree


def _too_deep(builder: Builder, failure: Failure) -> Tree:
    tree, at = builder.tree, builder.skeleton.in_source(failure.at)
    message = (
        f"Lists and fields are nested more than {MAX_DEPTH} deep here; a dataset needs 6. Remove the extra levels."
    )
    whole = Span(tree.source, 0, len(tree.source.text))
    tree.problem = Problem(ProblemKind.LIMIT, Span(tree.source, at, at + 1), message, whole)
    return tree


def _false_runs(builder: Builder, failure: Failure | None) -> set[Run]:
    """The runs that are not lists after all. After a failure, only those that may have hidden a closing quote."""
    confirmed = set(builder.confirmed)
    return {
        run
        for at, run in builder.skeleton.stand_ins.items()
        if run not in confirmed and (not failure or (at < failure.at and _QUOTE_IN_COMMENT.search(run.written)))
    }


def read(skeleton: Skeleton, margin: Margin | None = None) -> Tree:
    """`margin` is for a source that was cut out of a document."""
    while True:
        if control := unprintable(skeleton.text):
            return _recover(Builder(skeleton), control, margin)
        builder, failure = _attempt(skeleton, margin)
        false_runs = _false_runs(builder, failure) if skeleton.runs else None
        if not false_runs:
            break
        skeleton = Skeleton(skeleton.source, [run for run in skeleton.runs if run not in false_runs], skeleton.repairs)
        check_size(skeleton.size)
    if not failure:
        return builder.tree
    if failure.problem == TOO_DEEP:
        return _too_deep(builder, failure)
    tree = _recover(builder, diagnose(skeleton.text, failure, margin), margin)
    tree.left_open = builder.left_open
    return tree
