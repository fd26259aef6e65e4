"""Why a file is left as it is."""

from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import ProblemKind
from cesm_lsp.text.buffer import Buffer

_REASONS = {
    ProblemKind.SYNTAX: "Fix the YAML syntax error on line {} before formatting.",
    ProblemKind.CONFLICT: "Resolve the merge conflict on line {} before formatting.",
    ProblemKind.LIMIT: "The file cannot be formatted: it exceeds a limit on size, nesting or aliases on line {}.",
    ProblemKind.EXTRA_DOCUMENT: "Remove the second YAML document, which starts on line {}, before formatting.",
}


class FormatRefused(Exception):
    """The message is one sentence, written for the user."""


def _line_number(text: str, offset: int) -> int:
    return Buffer(text).line(offset) + 1


def refuse_problems(document: Document) -> None:
    if document.problems:
        first = min(document.problems, key=lambda problem: document.start(problem.span))
        raise FormatRefused(_REASONS[first.kind].format(_line_number(document.text, document.start(first.span))))


def unsafe_at(text: str, offset: int) -> FormatRefused:
    line = _line_number(text, offset)
    return FormatRefused(f"The file is left as it is, because formatting could change what line {line} means.")
