"""Turns jsonschema's errors into findings."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.project.house.demands import demand, field_name, missing_fields
from cesm_lsp.project.house.places import Place, Places
from cesm_lsp.rules.base import Finding
from cesm_lsp.rules.team.house import HOUSE_RULE, Breach
from cesm_lsp.syntax.tree import Mapping, Span
from cesm_lsp.text.wording import clipped, listed


def _causes(error: Any) -> Iterator[Any]:
    """Where only one alternative of `anyOf` or `oneOf` is for this kind of value, what is wrong within that one."""
    branches: dict[object, list[Any]] = {}
    for each in error.context if error.validator in ("anyOf", "oneOf") else ():
        branches.setdefault(each.schema_path[0] if each.schema_path else None, []).append(each)
    fitting = [errors for errors in branches.values() if not any(map(_is_for_another_kind, errors))]
    if len(fitting) == 1:
        for each in fitting[0]:
            yield from _causes(each)
    else:
        yield error


def _is_for_another_kind(error: Any) -> bool:
    return error.validator in ("type", None) and not error.path


def _reason(error: Any) -> str:
    """The `description` beside the rule, or beside the alternatives that it is one of."""
    while error is not None:
        if isinstance(error.schema, dict) and isinstance(text := error.schema.get("description"), str):
            return f" {clipped(' '.join(text.split()), 300)}".rstrip()
        error = error.parent
    return ""


def _unexpected_fields(error: Any) -> list[str]:
    allowed, patterns = error.schema.get("properties", {}), error.schema.get("patternProperties", {})
    return [key for key in error.instance if key not in allowed and not any(re.search(each, key) for each in patterns)]


class Reporter:
    def __init__(self, dataset: Dataset, root: Mapping) -> None:
        self._root = root
        self._places = Places(dataset, root)
        self._is_partial = "partial" in dataset.verbs
        self._seen: set[object] = set()

    def findings(self, error: Any) -> Iterator[Finding]:
        for cause in _causes(error):
            for place, span, words in self._breaches(cause):
                is_on_whole = cause.validator in ("type", "enum", "const", "anyOf", "oneOf")
                value = (place.node.source, place.node.start) if is_on_whole else None
                # Without the entity's name in it, a value that aliases repeat is one mistake.
                breach = Breach(span.source, span.start, words, value)
                if breach not in self._seen:
                    self._seen.add(breach)
                    message = f"By your team's house rules, {place.title} must {words}.{_reason(cause)}"
                    yield HOUSE_RULE.at(span, message, subject=breach)

    def _breaches(self, error: Any) -> Iterator[tuple[Place, Span, str]]:
        path = list(error.absolute_path)
        if error.validator == "required":
            place = self._places.at(path if isinstance(error.validator_value, list) else path[:-1])
            if missing := [name for name in missing_fields(error) if self._is_ours_to_ask(place, name)]:
                yield place, place.span, f"have {listed(map(field_name, missing), 'and')}"
            return
        place = self._places.at(path)
        if error.validator == "additionalProperties":
            for name in _unexpected_fields(error):
                yield place, self._places.field(place, name).heading, f"not have {field_name(name)}"
        elif isinstance(error.instance, str) and (field := self._places.key_named(place, error.instance)):
            # Only `propertyNames` tests a text at the place of a set of fields.
            yield field._replace(title=f"the name of the field {field.title}"), field.heading, demand(error)
        else:
            yield place, place.span, demand(error)

    def _is_ours_to_ask(self, place: Place, name: str) -> bool:
        """What CESM itself requires is left to `missing-field`, and a partial file needs no top-level field."""
        if self._is_partial and place.node is self._root:
            return False
        return not (place.cls and name in place.cls.fields and place.cls.fields[name].required)
