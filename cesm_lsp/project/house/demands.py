"""What a JSON Schema keyword asks for, in words that follow "must"."""

from __future__ import annotations

import json
from typing import Any

from cesm_lsp.text.wording import clipped, counted, listed, quoted

_LONGEST = 200
_TYPES = {
    "string": "text",
    "number": "a number",
    "integer": "a whole number",
    "boolean": "true or false",
    "array": "a list",
    "object": "a set of fields",
    "null": "empty",
}
_COMPARISONS = {
    "minimum": "be at least",
    "maximum": "be at most",
    "exclusiveMinimum": "be more than",
    "exclusiveMaximum": "be less than",
    "multipleOf": "be a multiple of",
    "const": "be",
}
_COUNTS = {
    "minLength": ("at least", "character"),
    "maxLength": ("at most", "character"),
    "minItems": ("at least", "item"),
    "maxItems": ("at most", "item"),
    "minProperties": ("at least", "field"),
    "maxProperties": ("at most", "field"),
}


def _shown(value: Any) -> str:
    return clipped(json.dumps(value, ensure_ascii=False))


def field_name(name: str) -> str:
    return clipped(name) if name.isidentifier() else quoted(name)


def missing_fields(error: Any) -> list[str]:
    """For `required`, which in draft 3 is a flag on the field."""
    names = error.validator_value
    return [each for each in names if each not in error.instance] if isinstance(names, list) else [error.path[-1]]


def demand(error: Any) -> str:
    keyword, limit = error.validator, error.validator_value
    if keyword is None:
        return "be left out"
    if keyword == "required":
        return f"have {listed(map(field_name, missing_fields(error)), 'and')}"
    if keyword == "type":
        names = limit if isinstance(limit, list) else [limit]
        return f"be {listed(_TYPES.get(str(name), str(name)) for name in names)}"
    if keyword == "enum" and limit:
        return f"be {clipped(listed(map(_shown, limit)), _LONGEST)}"
    if keyword == "pattern":
        return f"match the pattern {clipped(limit, _LONGEST)}"
    if keyword == "uniqueItems":
        return "not repeat an earlier item"
    if keyword in _COMPARISONS:
        # Draft 4 makes a bound exclusive with a flag beside it.
        exclusive = f"exclusive{keyword.title()}"
        return f"{_COMPARISONS[exclusive if error.schema.get(exclusive) is True else keyword]} {_shown(limit)}"
    if keyword in _COUNTS:
        bound, noun = _COUNTS[keyword]
        return f"have {bound} {counted(int(limit), noun)}"
    return _compound_demand(error) or f"meet the rule {quoted(keyword)} at {_schema_path(error)}"


def _schema_path(error: Any) -> str:
    return clipped("/".join(map(str, error.absolute_schema_path)), _LONGEST)


def _compound_demand(error: Any) -> str | None:
    keyword, limit, instance = error.validator, error.validator_value, error.instance
    if keyword in ("dependentRequired", "dependencies"):
        for field, needs in limit.items():
            absent = [each for each in needs if each not in instance] if isinstance(needs, list) else []
            if field in instance and absent:
                return f"have {listed(map(field_name, absent), 'and')}, because it has {field_name(field)}"
    if keyword == "not" and isinstance(limit, dict) and len(limit) == 1:
        if limit.get("required"):
            return f"not have {listed(map(field_name, limit['required']), 'together with')}"
        if "const" in limit or "enum" in limit:
            return f"not be {_shown(instance)}"
        if "pattern" in limit:
            return f"not match the pattern {clipped(limit['pattern'], _LONGEST)}"
    if keyword in ("anyOf", "oneOf") and error.context and not any(each.path for each in error.context):
        branches: dict[object, dict[str, None]] = {}
        for each in error.context:
            branches.setdefault(each.schema_path[0] if each.schema_path else None, {})[demand(each)] = None
        return clipped(", or ".join(dict.fromkeys(" and ".join(each) for each in branches.values())), 2 * _LONGEST)
    return None
