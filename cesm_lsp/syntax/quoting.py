"""Writes text as a scalar that every YAML reader gives back unchanged."""

import re

from cesm_lsp.syntax.scalars import Type, plain_type

# Stricter than YAML, so that the result is safe in block and flow style alike.
_SAFE_PLAIN = re.compile(r"""[^-?:,\[\]{}#&*!|>'"%@`<=\s](?:[^,\[\]{}:#?]|(?<=\S)#)*(?<!\s)""")
_NUMBER_LIKE = re.compile(r"[-+]?(?:[0-9_]*\.?[0-9_]*(?:[eE][-+]?[0-9]+)?|0o[0-7]+)")
_ESCAPES = {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\t": "\\t", "\r": "\\r"}


def _escape(char: str) -> str:
    if char in _ESCAPES or char.isprintable():
        return _ESCAPES.get(char, char)
    return f"\\u{ord(char):04x}" if ord(char) <= 0xFFFF else f"\\U{ord(char):08x}"


def needs_quotes(text: str) -> bool:
    if not text.isprintable() or not _SAFE_PLAIN.fullmatch(text) or text.startswith("..."):
        return True
    return plain_type(text) is not Type.TEXT or (any(map(str.isdigit, text)) and bool(_NUMBER_LIKE.fullmatch(text)))


def scalar_text(text: str, style: str = "") -> str:
    """In the given quoting style where that can hold the text, and in double quotes otherwise."""
    if style == "'" and text.isprintable():
        return "'" + text.replace("'", "''") + "'"
    if style not in ("'", '"') and not needs_quotes(text):
        return text
    return '"' + "".join(map(_escape, text)) + '"'
