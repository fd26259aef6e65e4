"""Mistakes in the YAML itself, and in how the file is saved."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.rules.base import Finding, Rule, Severity, first_few
from cesm_lsp.rules.reading.repairs import syntax_fixes
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.scalars import SUPPORTED_TAGS
from cesm_lsp.syntax.tree import ProblemKind
from cesm_lsp.text.wording import clipped, quoted

YAML_SYNTAX = Rule(
    "yaml-syntax",
    Severity.ERROR,
    what="The file is not well-formed YAML.",
    why="No tool can load it. The usual causes are a tab, uneven indentation, a bracket or quote left open, a missing "
    "space after a colon, an alias without its anchor, and a merge-conflict marker.",
    cure="Mend the spot that the message points at. The rest of the file is checked meanwhile.",
    example="balance:\n  - name: west\n    flow_profile: [-80, -95, -90«→]»\n    penalty_upward: 1000\n",
    fix="Lines up a dash or a field, adds or deletes the character that the message names, replaces tabs, or keeps "
    "one side of a merge conflict.",
)
MULTIPLE_DOCUMENTS = Rule(
    "multiple-documents",
    Severity.ERROR,
    what="A `---` line starts a second YAML document that is not empty.",
    why="A dataset is one document. What follows the line is not part of it.",
    cure="Delete the line, or move what follows to a file of its own.",
    example="«---\n→»balance:\n  - name: west\n",
    fix="Deletes the line.",
)
UNSUPPORTED_TAG = Rule(
    "unsupported-tag",
    Severity.ERROR,
    what="A value has a tag such as `!!python/object` or `!include`.",
    why="Only the program that wrote the tag can read it. Python writes such tags for NumPy arrays and numbers.",
    cure="Write the plain value. In Python, call `.tolist()` on arrays and `float()` on numbers before dumping.",
    example="balance:\n  - name: west\n    flow_profile: «!include demand.csv→[-80, -95, -90]»\n",
)
LIMIT_EXCEEDED = Rule(
    "limit-exceeded",
    Severity.ERROR,
    what="The file is past a limit of size, nesting or alias expansion.",
    why="The limits are far above real use. They keep a runaway file from taking all of the machine's memory.",
    cure="Split the dataset, or take out the extra nesting or aliases.",
    example="balance:\n  - name: west\n    alternative_names: «&names [W, *names]→[W]»\n",
)
NOT_UTF8 = Rule(
    "not-utf8",
    Severity.WARNING,
    what="A file on disk is neither UTF-8 nor UTF-16 with a byte-order mark. It is read as Windows-1252.",
    why="Other tools will refuse the file, or garble names with letters such as ö.",
    cure='Save it as UTF-8. In Python, open the file with `encoding="utf-8"`.',
    example="# Saved as «Windows-1252→UTF-8»\nbalance:\n  - name: Malmö\n",
)
_RULES = {
    ProblemKind.SYNTAX: YAML_SYNTAX,
    ProblemKind.CONFLICT: YAML_SYNTAX,
    ProblemKind.LIMIT: LIMIT_EXCEEDED,
    ProblemKind.EXTRA_DOCUMENT: MULTIPLE_DOCUMENTS,
}
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")


def legacy_encoding(document: Document) -> Finding:
    found = _NOT_ASCII.search(document.text)
    start, end = found.span() if found else (0, 0)
    message = (
        f"The file is not UTF-8, so it was read as Windows-1252, where this is {quoted(document.text[start:end])}. "
        "Save it as UTF-8, or other tools may garble or refuse it."
    )
    return NOT_UTF8.at(document.span(start, end), message)


@YAML_SYNTAX.whole
def check_document(dataset: Dataset) -> Iterator[Finding]:
    document = dataset.document
    for problem in document.problems:
        yield _RULES[problem.kind].at(problem.span, problem.message, partial(syntax_fixes, problem))
    for tree in document.tagged:
        outermost = []
        reach = -1
        for tag in tree.tags:
            if tag.name not in SUPPORTED_TAGS and tag.start >= reach and not dataset.is_damaged(tag):
                outermost.append(tag)
                reach = tag.node.end
        for tag, rest in first_few(outermost, "tag"):
            advice = "Write the value itself here."
            if "python/" in tag.name:
                advice = "Before dumping from Python, call .tolist() on arrays, float() on numbers, list() on tuples."
            yield UNSUPPORTED_TAG.at(tag, f"CESM tools cannot read the tag {clipped(tag.name)}. {advice}{rest}")
