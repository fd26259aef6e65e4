"""Reads the LinkML annotations that say what LinkML itself cannot. docs/extending.md lists them."""

from __future__ import annotations

import re
from typing import Any, Literal, cast

from cesm_lsp.schema.model import Parameter, SchemaError

Annotations = dict[str, Any]

_PARAMETER = re.compile(r"(\w+)(?: as (number|list))?( on ports)?")


def annotations_of(element: Any) -> Annotations:
    tags = element.annotations
    # On a copied element, iteration also yields LinkML's private attributes.
    return {str(tag): tags[tag].value for tag in tags or () if not tag.startswith("_")}


def flag(annotations: Annotations, tag: str, default: bool = False) -> bool:
    text = str(annotations.get(tag, default)).lower()
    if text not in ("true", "yes", "false", "no"):
        raise SchemaError(f'{tag} must be true or false, not "{text}".')
    return text in ("true", "yes")


def number(value: Any, what: str) -> float | None:
    try:
        return None if value is None else float(value)
    except (TypeError, ValueError):
        raise SchemaError(f'{what} must be a number, not "{value}".') from None


def names(annotations: Annotations, tag: str) -> tuple[str, ...]:
    value = annotations.get(tag) or ""
    items = value if isinstance(value, list) else str(value).split(",")
    return tuple(name for item in items if (name := str(item).strip()))


def percentage(annotations: Annotations) -> Literal["", "share", "rate"]:
    value = str(annotations.get("percentage", ""))
    if value not in ("", "share", "rate"):
        raise SchemaError(f'percentage must be share or rate, not "{value}".')
    return cast(Literal["", "share", "rate"], value)


def misplaced(annotations: Annotations) -> dict[str, str]:
    prefix = "misplaced."
    return {tag.removeprefix(prefix): str(text) for tag, text in annotations.items() if tag.startswith(prefix)}


def needs(annotations: Annotations) -> tuple[tuple[Parameter, ...], ...]:
    return tuple(tuple(map(_parameter, need.split("|"))) for need in names(annotations, "needs"))


def _parameter(text: str) -> Parameter:
    match = _PARAMETER.fullmatch(" ".join(text.split()))
    if not match:
        raise SchemaError(
            f'"{text.strip()}" in needs must be a field name, perhaps followed by "as number", "as list" or "on ports".'
        )
    return Parameter(match[1], cast(Literal["", "number", "list"], match[2] or ""), on_ports=bool(match[3]))
