"""What LinkML definitions ask of a value: the limits that the model keeps, and the demands that it cannot."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any, TypedDict

from cesm_lsp.schema import annotations as read
from cesm_lsp.schema.model import NUMERIC, Kind, SchemaError

_UNCHECKED_OF_VALUE = (
    *("all_of", "none_of", "union_of", "structured_pattern", "equals_expression", "range_expression", "enum_range"),
    *("minimum_cardinality", "maximum_cardinality", "exact_cardinality", "has_member", "all_members"),
    *("list_elements_unique", "designates_type", "bindings", "subproperty_of", "values_from"),
)
UNCHECKED_OF_CLASS = ("rules", "unique_keys", "any_of", "all_of", "none_of", "exactly_one_of", "slot_conditions")
_DYNAMIC_ENUM = ("reachable_from", "matches", "concepts", "include", "minus", "code_set", "pv_formula")


class Limits(TypedDict):
    minimum: float | None
    maximum: float | None
    pattern: str


def first(definitions: Iterable[Any], metaslot: str) -> Any:
    """What the first definition that has the key gives for it."""
    return next((value for each in definitions if (value := getattr(each, metaslot, None)) not in (None, [])), None)


def limits(definitions: list[Any], kinds: Iterable[Kind]) -> Limits:
    """Bounds are kept only for numbers, and for records, whose numbers take them."""
    least = most = None
    if any(kind in (*NUMERIC, Kind.RECORD) for kind in kinds):
        least = most = read.number(first(definitions, "equals_number"), "equals_number")
        if least is None:
            least = read.number(first(definitions, "minimum_value"), "minimum_value")
            most = read.number(first(definitions, "maximum_value"), "maximum_value")
    return Limits(minimum=least, maximum=most, pattern=_pattern(definitions))


def _pattern(definitions: list[Any]) -> str:
    nearest = next((each for each in definitions if each.pattern or each.structured_pattern), None)
    pattern = str(nearest.pattern) if nearest and not nearest.structured_pattern else ""
    try:
        re.compile(pattern)
    except re.error as error:
        raise SchemaError(f'the pattern "{pattern}" is not a regular expression ({error}).') from None
    return pattern


def allowed_texts(definitions: list[Any]) -> list[str]:
    for each in definitions:
        if each.equals_string is not None or each.equals_string_in:
            return [str(text) for text in each.equals_string_in or [each.equals_string]]
    return []


def _used(definitions: Iterable[Any], metaslots: Iterable[str]) -> list[str]:
    return [name for each in definitions for name in metaslots if getattr(each, name, None)]


def unchecked_of_value(definitions: list[Any]) -> list[str]:
    absent = ["value_presence"] if presence(definitions) == "ABSENT" else []
    return _used(definitions, _UNCHECKED_OF_VALUE) + absent


def unchecked_of_class(ancestors: list[Any]) -> tuple[str, ...]:
    extra = first(ancestors, "extra_slots")
    return tuple(
        dict.fromkeys(_used(ancestors, UNCHECKED_OF_CLASS) + ["extra_slots"] * bool(extra and extra.range_expression))
    )


def is_open(ancestors: list[Any]) -> bool:
    extra = first(ancestors, "extra_slots")
    return bool(extra and (extra.range_expression if extra.allowed is None else extra.allowed))


def presence(definitions: list[Any]) -> str:
    return str(first(definitions, "value_presence") or "")


def outside_sources(enum: Any) -> list[str]:
    """The keys by which an enum draws its values from an ontology, which is out of reach."""
    return _used([enum], _DYNAMIC_ENUM)
