"""What a scalar means. The CESM importer reads YAML 1.1, and most other tools read 1.2."""

from __future__ import annotations

import math
import re
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from cesm_lsp.syntax.runs import PLAIN_NUMBER
from cesm_lsp.syntax.tree import Alias, Node, Scalar


class Type(StrEnum):
    NULL = "null"
    BOOLEAN = "boolean"
    INTEGER = "integer"
    FLOAT = "float"
    DATE = "date"
    TEXT = "text"


_SPECIAL = r"[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN)"
_BASE_60 = r"(?::[0-5]?[0-9])+"
_YAML_11 = re.compile(
    r"(?P<null>|~|null|Null|NULL)"
    r"|(?P<boolean>yes|Yes|YES|no|No|NO|true|True|TRUE|false|False|FALSE|on|On|ON|off|Off|OFF)"
    rf"|(?P<integer>[-+]?(?:0b[01_]+|0x[0-9a-fA-F_]+|0[0-7_]*|[1-9][0-9_]*(?:{_BASE_60})?))"
    r"|(?P<float>(?:[-+]?[0-9][0-9_]*\.|\.(?=[0-9]))[0-9_]*(?:[eE][-+][0-9]+)?"
    rf"|[-+]?[0-9][0-9_]*{_BASE_60}\.[0-9_]*|{_SPECIAL})"
    r"|(?P<date>[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}(?:[Tt]|[ \t]+)[0-9]{1,2}:[0-9]{2}:[0-9]{2}"
    r"(?:\.[0-9]*)?(?:[ \t]*(?:Z|[-+][0-9]{1,2}(?::[0-9]{2})?))?)"
)
_NUMBER_12 = re.compile(
    rf"[-+]?(?:\.[0-9]+|[0-9]+(?:\.[0-9]*)?)(?:[eE][-+]?[0-9]+)?|0o[0-7]+|0x[0-9a-fA-F]+|{_SPECIAL}"
)
_PLAIN_NUMBER = re.compile(PLAIN_NUMBER)
_TAGGED = {"!!str": Type.TEXT, "!": Type.TEXT, "!!null": Type.NULL, "!!int": Type.INTEGER, "!!float": Type.FLOAT}
SUPPORTED_TAGS = frozenset((*_TAGGED, "!!bool", "!!timestamp", "!!seq", "!!map", "!!merge"))
_TYPES = {each.value: each for each in Type}
_NULLS = frozenset(("", "~", "null", "Null", "NULL"))


def plain_type(text: str) -> Type:
    """The type that YAML 1.1 gives to unquoted text."""
    if len(text) > len("false") and text[0].isalpha():
        return Type.TEXT
    found = _YAML_11.fullmatch(text)
    return _TYPES[found.lastgroup] if found and found.lastgroup else Type.TEXT


def scalar_type(scalar: Scalar) -> Type:
    if scalar.tag in _TAGGED:
        return _TAGGED[scalar.tag]
    return Type.TEXT if scalar.style and not scalar.tag else plain_type(scalar.value)


def is_null(node: Node) -> bool:
    return isinstance(node, Scalar) and node.value in _NULLS and scalar_type(node) is Type.NULL


def is_unreadable(node: Node) -> bool:
    """Of a resolved node: whether it is an alias to nothing or has an unknown tag."""
    return isinstance(node, Alias) or (node.tag is not None and node.tag not in SUPPORTED_TAGS)


def is_merge_key(node: Node) -> bool:
    return isinstance(node, Scalar) and node.value == "<<" and not node.style


class Number(NamedTuple):
    """A scalar as each version of YAML reads it; None where that is text."""

    yaml_11: float | None
    yaml_12: float | None
    is_quoted: bool = False

    @property
    def value(self) -> float:
        """The likelier meaning."""
        return self.yaml_12 if self.yaml_12 is not None else self.yaml_11 or 0.0

    @property
    def is_ambiguous(self) -> bool:
        return (self.is_quoted or self.yaml_11 != self.yaml_12) and math.isfinite(self.value)


def _convert(text: str, octal: bool) -> float | None:
    digits = text.replace("_", "").lstrip("+-").lower()
    try:
        if ":" in digits:
            size = 0.0
            for part in digits.split(":"):
                size = size * 60 + float(part)
        elif digits.startswith(("0b", "0o", "0x")):
            size = float(int(digits, 0))
        elif octal and digits.startswith("0") and digits.isdigit():
            size = float(int(digits, 8))
        else:
            size = float(digits[1:] if digits in (".inf", ".nan") else digits)
    except OverflowError:
        size = math.inf
    except ValueError:
        return None
    return -size if text.startswith("-") else size


@lru_cache(maxsize=256)
def _read_unusual(text: str, is_quoted: bool) -> Number | None:
    old = _convert(text, octal=True) if plain_type(text) in (Type.INTEGER, Type.FLOAT) else None
    new = _convert(text, octal=False) if _NUMBER_12.fullmatch(text) else None
    if new is None and (old is None or is_quoted):
        return None
    return Number(old, new, is_quoted)


def read_number(node: Node) -> Number | None:
    """None unless some reader would take the node for a number, or would but for its quotes."""
    if not isinstance(node, Scalar):
        return None
    if not node.style and not node.tag and _PLAIN_NUMBER.fullmatch(node.value):
        value = float(node.value)
        return Number(value, value)
    if node.tag in ("!!float", "!!int"):
        number = _read_unusual(node.value, False)
        return number and Number(number.value, number.value)
    return _read_unusual(node.value, bool(node.style) or node.tag in ("!!str", "!"))
