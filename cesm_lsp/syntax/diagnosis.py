"""Turns a parser's failure into its likely cause, in the user's terms, and a repair that lets reading go on."""

from __future__ import annotations

import json
import re
from itertools import islice

from cesm_lsp.syntax.builder import Failure
from cesm_lsp.syntax.delimiters import CLOSERS, find_unclosed, quote_end
from cesm_lsp.syntax.indentation import misindented, odd_spacing, off_margin
from cesm_lsp.syntax.mistake import Diagnosis, Line, Margin
from cesm_lsp.syntax.tree import ProblemKind
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.wording import CURLY_QUOTES, clipped, quoted

UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
CONFLICT_MARKER = r"(?:<{7}|={7}|>{7}|\|{7})(?: [^\r\n]*)?(?![^\r\n])"
_CONFLICT = re.compile(rf"(?<![^\r\n]){CONFLICT_MARKER}")
_SQUEEZED = re.compile(r"([^\W\d][\w.-]*):(?=\S)")
_WORD = re.compile(r"([^\W\d][\w.-]*)([ \t]*=)?")
_NUMBER = re.compile(r"""['"]?[-+]?\.?[0-9]\S*""")
_FOREIGN_COMMENT = ("//", "/*", ";", "%", "-- ")
_LAST_WORD = re.compile(r"""(?:"[^"]*"|'[^']*'|[^\s,\[\]{}]+)\s*$""")
_QUOTED_KEY = re.compile(r"""[{,]\s*(?:"[^"]*"|'[^']*')\s*$""")
_LOOK_BACK = 200
_MOST_DELETED = 10_000
_BACKSLASH = "Inside double quotes a backslash starts an escape. Write it twice (\\\\), or use single quotes."
_CURLY = "YAML does not take curly quotes, as a word processor writes them, for quotes. Use straight ones."
_MISSING_COMMA = "Inside brackets, items are separated by commas. Add one before this, or put the text in quotes."


def squeezed_message(key: str) -> str:
    return f'Put a space after the colon: "{clipped(key)}: …". Without it, YAML reads the line as one piece of text.'


def unprintable(text: str) -> Diagnosis | None:
    found = UNPRINTABLE.search(text)
    if not found:
        return None
    message = f"The invisible control character U+{ord(found[0]):04X} is not allowed in YAML. Delete it."
    repairs = [Edit(*each.span(), "") for each in islice(UNPRINTABLE.finditer(text), _MOST_DELETED)]
    return Diagnosis(*found.span(), message, repairs, cure="Delete the control characters")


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


def _surplus(at: int, message: str) -> Diagnosis:
    return Diagnosis(at, at + 1, message, [Edit(at, at + 1, "")], at + 1, cure="Delete it")


def _closes_nothing(text: str, at: int) -> Diagnosis:
    return _surplus(at, f"This {text[at]} closes nothing. Delete it, or add the opening bracket.")


def _as_text(start: int, end: int, value: str) -> list[Edit]:
    return [Edit(start, end, json.dumps(value, ensure_ascii=False))]


def _backslashes(text: str, start: int, end: int) -> Diagnosis:
    return Diagnosis(
        start, end, _BACKSLASH, _as_text(start, end, text[start + 1 : end - 1]), end, cure="Write each backslash twice"
    )


def _unclosed(text: str, failure: Failure) -> Diagnosis | None:
    found = find_unclosed(text, failure.at)
    if not found or found.opening > failure.at:
        return None
    start, end = found
    opener, last = text[start], text[end - 1]
    closer = CLOSERS[opener]
    if opener in "'\"":
        if end == start + 1 and text.endswith(tuple(CLOSERS.values()), 0, start):
            return _surplus(start, "This quote closes nothing. Delete it.")
        if opener == '"' and text.endswith('\\"', start, end):
            return _backslashes(text, start, end)
        if last in CURLY_QUOTES:
            return Diagnosis(start, start + 1, _CURLY, [Edit(end - 1, end, closer)], end, cure="Use a straight quote")
        message = f"This quote is never closed. Add {closer} at the end of the text."
        return Diagnosis(start, start + 1, message, [Edit(end, end, closer)], end, cure=f"Add {closer}")
    spare = {closing: text.count(closing) > text.count(opening) for opening, closing in ("[]", "{}")}
    wrong_closer = spare.get(text[end : end + 1], False)
    if wrong_closer and text.count(closer) >= text.count(opener):
        return _closes_nothing(text, end)
    message = f"This bracket is never closed. Add {closer} after the last item."
    return Diagnosis(start, start + 1, message, [Edit(end, end + wrong_closer, closer)], end, cure=f"Add {closer}")


def _without_dash(line: Line) -> Diagnosis | None:
    number = _NUMBER.match(line.content)
    neighbours = (next(line.above(), None), next(line.below(), None))
    if line.dashed or not number or not any(each and each.dashed for each in neighbours):
        return None
    message = f'Each item of this list starts with a dash and a space. Write "- {clipped(number[0])}".'
    return Diagnosis(line.first, line.content_end, message, [Edit(line.first, line.first, "- ")], cure="Add the dash")


def _not_a_field(line: Line) -> Diagnosis | None:
    """A line that stands where `key: value` should."""
    start = line.content_start
    if odd := odd_spacing(line):
        return odd
    if line.content.startswith(_FOREIGN_COMMENT):
        message = "A comment starts with # in YAML. Put # at the start of this line."
        return Diagnosis(start, line.content_end, message, [Edit(start, start, "# ")], line.end, cure="Start it with #")
    if line.key:
        return None
    if found := _SQUEEZED.match(line.content):
        end = start + found.end()
        return Diagnosis(start, end, squeezed_message(found[1]), [Edit(end, end, " ")], line.end, cure="Add the space")
    if found := _WORD.match(line.content):
        end, example = start + found.end(1), f'"{clipped(found[1])}: …"'
        message = f"{quoted(found[1])} needs a colon and a value after it: {example}."
        if found[2]:
            message = f'A field takes a colon, not "=". Write {example}.'
        elif line.content.count(" ") > 1:
            message += " If the line is a note, start it with #."
        colon = Edit(end, start + found.end(), ":" if line.content[found.end() :][:1] in ("", " ") else ": ")
        return Diagnosis(start, end, message, [colon], line.end, cure="Write a colon")
    return _without_dash(line)


def _in_brackets(text: str, failure: Failure) -> Diagnosis:
    at = min(failure.at, len(text) - 1)
    near = max(at - _LOOK_BACK, 0)
    if text[at] == ",":
        return _surplus(at, "There is no value before this comma. Add one, or delete the comma.")
    if text[at] == ":" and (key := _LAST_WORD.search(text, near, at)):
        at = key.start()
    elif "mapping" in failure.context and _QUOTED_KEY.search(text, near, at):
        return Diagnosis(
            at, at + 1, "Put a colon between the field and this value.", [Edit(at, at, ": ")], cure="Add the colon"
        )
    elif "node" in failure.context:
        message = f"Inside brackets, a value that starts with {clipped(text[at])} must be put in quotes."
        if text[at] == "-":
            message = "Inside brackets, items have commas between them and no dash. Delete this one."
        return Diagnosis(at, at + 1, message, [Edit(at, at + 1, "")], cure="Delete the dash" * (text[at] == "-"))
    return Diagnosis(at, at + 1, _MISSING_COMMA, [Edit(at, at, ",")], cure="Add the comma")


def _advice_on(value: str) -> str:
    if value.startswith(("'", '"')):
        return "Text goes on after the closing quote. Put it all inside, and write an apostrophe in '…' twice."
    if value.startswith(tuple(CURLY_QUOTES)):
        return _CURLY
    if value.startswith("```"):
        return "This line is a Markdown code fence, copied along with the dataset. Delete it."
    if value.startswith("- "):
        return "A list with dashes starts on the line below its field. Move it down, or write it as [a, b]."
    if ": " in value + " ":
        return 'This value contains ": ", which starts a new field. Put the text in quotes, or one field on each line.'
    if value and not value[0].isalnum():
        return f"A value that starts with {clipped(value[0])} must be put in quotes."
    return 'This line is not valid YAML. Write it as "field: value", or as a list item that starts with "- ".'


def _in_value(line: Line, at: int) -> Diagnosis:
    text, start, end = line.text, line.value_start, line.content_end
    rest = text[at:end]
    if rest.startswith(("]", "}")):
        return _closes_nothing(text, at)
    if rest.startswith(",") and rest[1:].lstrip()[:1] in ("", "#") and at > start:
        return _surplus(at, "A comma belongs only between items inside brackets. Delete this one.")
    if line.value.startswith(("[", "{")) and start < at < end:
        message = "Text goes on after the closing bracket. Move it inside, or delete it."
        return Diagnosis(at, end, message, line.blanked(at), end, cure="Delete the rest of the line")
    if line.key:
        cure = (
            "" if " #" in line.value or line.value.startswith(("'", '"', "- ", *CURLY_QUOTES)) else "Put it in quotes"
        )
        return Diagnosis(start, end, _advice_on(line.value), _as_text(start, end, line.value), end, cure=cure)
    return Diagnosis(
        start, end, _advice_on(line.value), line.blanked(), cure="Delete it" * line.value.startswith("```")
    )


def _in_block(text: str, failure: Failure) -> Diagnosis:
    if "simple key" in failure.context:
        line = Line(text, failure.context_at)
        return _not_a_field(line) or _in_value(line, failure.context_at)
    line = Line(text, min(failure.at, len(text.rstrip(" \r\n"))))
    if odd := odd_spacing(line):
        return odd
    previous = next(line.above(), None)
    if line.key and "mapping values" in failure.problem and failure.at < line.value_start:
        # The parser took this line for more of the text above it.
        return (previous and _not_a_field(previous)) or misindented(line)
    if failure.at <= line.first and line.content[:1] not in ("]", "}"):
        if "cannot start" in failure.problem or not (line.key or line.dashed):
            return _not_a_field(line) or _in_value(line, failure.at)
        if previous and line.key and previous.column == line.column and _SQUEEZED.match(previous.content):
            # A comment has ended the text above, so the parser got as far as this line.
            return _not_a_field(previous) or misindented(line)
        return (previous and _without_dash(previous)) or misindented(line)
    return _in_value(line, failure.at)


def diagnose(text: str, failure: Failure, margin: Margin | None) -> Diagnosis:
    if found := _conflict(text) or (margin and off_margin(text, margin)) or _unclosed(text, failure):
        return found
    if "double-quoted" in failure.context and (end := quote_end(text, failure.context_at)):
        return _backslashes(text, failure.context_at, end)
    return _in_brackets(text, failure) if "flow" in failure.context else _in_block(text, failure)
