"""Turns a parser's failure into its likely cause, in the user's terms, and a repair that lets reading go on."""

from __future__ import annotations

import re
from typing import NamedTuple

from cesm_lsp.syntax.builder import Failure
from cesm_lsp.syntax.delimiters import CLOSERS, find_unclosed
from cesm_lsp.syntax.tree import ProblemKind
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import indentation, line_end, line_start
from cesm_lsp.text.wording import CURLY_QUOTES, NO_BREAK_SPACES, clipped, quoted

UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
CONFLICT_MARKER = r"(?:<{7}|={7}|>{7}|\|{7})(?: [^\r\n]*)?(?![^\r\n])"
_CONFLICT = re.compile(rf"(?<![^\r\n]){CONFLICT_MARKER}")
_LEAD = re.compile(r"[ \t]*(?:-[ \t]+)*")
_SQUEEZED = re.compile(r"([^\W\d][\w.-]*):(?=\S)")
_WORD = re.compile(r"([^\W\d][\w.-]*)(?:[ \t]*=)?")
_KEY = re.compile(r"""(?:"[^"]*"|'[^']*'|[^\s'"\[{#][^#]*?)[ \t]*:(?:[ \t]+|$)""")
_BARE_DASH = re.compile(r"-(?=[^\s-])")


class Diagnosis(NamedTuple):
    start: int
    end: int
    message: str
    repairs: list[Edit]
    reach: int | None = None
    """Where the damage ends, if the repair leaves everything after that as the author meant it."""
    kind: ProblemKind = ProblemKind.SYNTAX


class _Line:
    def __init__(self, text: str, offset: int) -> None:
        self.start = line_start(text, offset)
        self.end = line_end(text, offset)
        self.whole = text[self.start : self.end]
        lead = _LEAD.match(self.whole)
        self.lead = lead[0] if lead else ""
        self.content_start = self.start + len(self.lead)
        self.content = self.whole[len(self.lead) :].rstrip()
        self.first = self.end - len(self.whole.lstrip(" \t"))

    def blanked(self, start: int | None = None) -> list[Edit]:
        return [Edit(self.start if start is None else start, self.end, "")]


def _previous(text: str, line: _Line) -> _Line | None:
    while line.start > 0:
        line = _Line(text, line.start - 1)
        if line.whole.strip() and not line.whole.lstrip().startswith("#"):
            return line
    return None


def squeezed_message(key: str) -> str:
    return f'Put a space after the colon: "{clipped(key)}: …". Without it, YAML reads the line as one piece of text.'


def unprintable(text: str) -> Diagnosis | None:
    found = UNPRINTABLE.search(text)
    if not found:
        return None
    message = f"The invisible control character U+{ord(found[0]):04X} is not allowed in YAML. Delete it."
    return Diagnosis(*found.span(), message, [Edit(*each.span(), "") for each in UNPRINTABLE.finditer(text)])


def _conflict(text: str) -> Diagnosis | None:
    markers = list(_CONFLICT.finditer(text))
    if not markers:
        return None
    message = (
        "This is a merge-conflict marker. Keep one of the two versions, "
        "and delete the lines that start with <<<<<<<, ======= and >>>>>>>."
    )
    repairs = [Edit(*marker.span(), "") for marker in markers]
    return Diagnosis(*markers[0].span(), message, repairs, kind=ProblemKind.CONFLICT)


def _unclosed(text: str, failure: Failure) -> Diagnosis | None:
    found = find_unclosed(text, failure.at)
    if not found or found.opening > failure.at:
        return None
    opener = text[found.opening]
    closer = CLOSERS[opener]
    what, where = ("bracket", "after the last item") if opener in "[{" else ("quote", "at the end of the text")
    message = f"This {what} is never closed. Add {closer} {where}."
    wrong_closer = opener in "[{" and text[found.closing : found.closing + 1] in ("]", "}")
    stray = wrong_closer and text.count("[") + text.count("{") == text.count("]") + text.count("}")
    repair = Edit(found.closing, found.closing + stray, closer)
    return Diagnosis(found.opening, found.opening + 1, message, [repair], found.closing)


def _odd_spacing(line: _Line) -> Diagnosis | None:
    if (tab := line.lead.find("\t")) >= 0:
        message = "YAML does not allow a tab for indentation. Replace it with spaces."
        return Diagnosis(line.start + tab, line.start + tab + 1, message, line.blanked())
    spaces = [line.start + index for index, char in enumerate(line.whole[:200]) if char in NO_BREAK_SPACES]
    if spaces and not _KEY.match(line.whole[: spaces[0] - line.start].strip() + " "):
        message = "This is a no-break space, as word processors and web pages write. Replace it with an ordinary space."
        return Diagnosis(spaces[0], spaces[0] + 1, message, [Edit(at, at + 1, " ") for at in spaces])
    return None


def _not_a_field(line: _Line) -> Diagnosis | None:
    """A line that stands where `key: value` should."""
    start = line.content_start
    if odd := _odd_spacing(line):
        return odd
    if _KEY.match(line.content):
        return None
    if found := _SQUEEZED.match(line.content):
        end = start + found.end()
        return Diagnosis(start, end, squeezed_message(found[1]), [Edit(end, end, " ")], line.end)
    if found := _WORD.match(line.content):
        end = start + found.end(1)
        message = f'{quoted(found[1])} needs a colon and a value after it: "{clipped(found[1])}: …".'
        return Diagnosis(start, end, message, [Edit(end, start + found.end(), ": ")], line.end)
    if _BARE_DASH.match(line.content):
        message = 'A list item starts with a dash and a space: "- ". A negative number in a list is written "- -5".'
        return Diagnosis(start, start + len(line.content), message, [Edit(start + 1, start + 1, " ")])
    return None


def _in_brackets(text: str, failure: Failure) -> Diagnosis:
    at = min(failure.at, len(text) - 1)
    if text[at] == ",":
        return Diagnosis(
            at, at + 1, "There is no value before this comma. Add one, or delete the comma.", [Edit(at, at + 1, "")], at
        )
    message = "Inside brackets, items are separated by commas. Add the missing comma, or put this text in quotes."
    repair = Edit(at, at + 1, ",") if text[at] in ":-" else Edit(at, at, ",")
    return Diagnosis(at, at + 1, message, [repair])


def _in_value(text: str, line: _Line, failure: Failure) -> Diagnosis:
    key = _KEY.match(line.content)
    start = line.content_start + (key.end() if key else 0)
    end = max(line.content_start + len(line.content), start)
    value = text[start:end]
    at = min(max(failure.at, line.start), max(line.end - 1, line.start))
    if "escape" in failure.problem or "double-quoted" in failure.context:
        message = "Inside double quotes a backslash starts an escape. Write it twice (\\\\), or use single quotes."
    elif text[at : at + 1] in ("]", "}"):
        message = f"This {text[at]} closes nothing. Delete it, or add the opening bracket."
        start, end = at, at + 1
    elif value.startswith(("'", '"')):
        message = "Text goes on after the closing quote. Put it all inside, and write an apostrophe in '…' twice."
    elif value.startswith(("[", "{")):
        message = "Text goes on after the closing bracket. Move it inside, or delete it."
        start = at
    elif any(char in value for char in CURLY_QUOTES):
        message = "YAML does not take curly quotes, as a word processor writes them, for quotes. Use straight ones."
    elif ": " in value + " ":
        message = (
            'This value contains ": ", which starts a new field. Put the text in quotes, or one field on each line.'
        )
    elif value.startswith("- "):
        message = "A list with dashes starts on the line below its field. Move it down, or write it as [a, b]."
    elif value and not value[0].isalnum():
        message = f"A value that starts with {clipped(value[0])} must be put in quotes."
    else:
        message = 'This line is not valid YAML. Write it as "field: value", or as a list item that starts with "- ".'
    if key:
        return Diagnosis(start, end, message, line.blanked(line.content_start + key.end()), line.end)
    return Diagnosis(start, end, message, line.blanked())


def _misindented(text: str, line: _Line, previous: _Line | None) -> Diagnosis:
    advice = "Line it up with the other fields of its entity."
    if "-" in line.lead:
        advice = "Line its dash up with the other dashes of the list."
    elif previous and indentation(text, line.start) < len(previous.lead) and line.content.startswith("name:"):
        advice = 'Line it up with the other fields, or start a new entity with "- ".'
    message = f"The indentation of this line does not fit the lines above. {advice}"
    return Diagnosis(line.first, max(line.start + len(line.whole.rstrip()), line.first), message, line.blanked())


def diagnose(text: str, failure: Failure) -> Diagnosis:
    if found := _conflict(text) or _unclosed(text, failure):
        return found
    if "simple key" in failure.context:
        line = _Line(text, failure.context_at)
        return _not_a_field(line) or _in_value(text, line, failure._replace(at=failure.context_at))
    if "flow" in failure.context:
        return _in_brackets(text, failure)
    line = _Line(text, min(failure.at, len(text.rstrip())))
    previous = _previous(text, line)
    if odd := _odd_spacing(line):
        return odd
    key = _KEY.match(line.content)
    if key and "mapping values" in failure.problem and failure.at < line.content_start + key.end():
        # The parser took this line for more of the text above it.
        return (previous and _not_a_field(previous)) or _misindented(text, line, previous)
    if failure.at <= line.first and "cannot start" not in failure.problem and line.content[:1] not in ("]", "}"):
        return _misindented(text, line, previous)
    return _in_value(text, line, failure)
