"""jsonschema's validator, made interruptible and quick on long series."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from itertools import islice, product
from typing import Any

import jsonschema

from cesm_lsp.project.house.loading import Policy
from cesm_lsp.rules.base import FEW
from cesm_lsp.text.patterns import Matcher

Heartbeat = Callable[[], None]
_BOUNDS = {"type", "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"}
_STRETCH = 512


def errors_in(data: Any, policy: Policy, heartbeat: Heartbeat) -> Iterator[Any]:
    def interruptible(check: Callable[..., Any]) -> Callable[..., Any]:
        def keyword(validator: Any, rule: Any, instance: Any, schema: Any) -> Any:
            heartbeat()
            return check(validator, rule, instance, schema)

        return keyword

    stock = policy.draft.VALIDATORS
    keywords = {**stock, "items": _Items(stock["items"]), "uniqueItems": _unique_items(heartbeat)}
    keywords["properties"] = _with_forbidden_fields(stock["properties"])
    keywords |= _with_timed_patterns(stock, policy)
    keywords = {name: interruptible(check) for name, check in keywords.items()}
    extended = jsonschema.validators.extend(policy.draft, keywords)  # type: ignore[no-untyped-call]
    yield from extended({"$ref": policy.path.as_uri()}, registry=policy.registry).iter_errors(data)


def _with_timed_patterns(stock: dict[str, Callable[..., Any]], policy: Policy) -> dict[str, Callable[..., Any]]:
    """The keywords that search with the team's patterns. They raise `RunawayPattern` where jsonschema's would hang."""
    matches = Matcher().matches

    def pattern(validator: Any, rule: Any, instance: Any, schema: Any) -> Iterator[Any]:
        if isinstance(instance, str) and not matches(rule, instance):
            yield jsonschema.ValidationError("no match")

    def tried_first(name: str) -> Callable[..., Any]:
        def keyword(validator: Any, rule: Any, instance: Any, schema: Any) -> Any:
            patterns = policy.key_patterns if name == "unevaluatedProperties" else schema.get("patternProperties", ())
            for each, key in product(patterns, instance if isinstance(instance, dict) else ()):
                matches(each, key)
            return stock[name](validator, rule, instance, schema)

        return keyword

    on_keys = stock.keys() & {"patternProperties", "additionalProperties", "unevaluatedProperties"}
    return {"pattern": pattern} | {name: tried_first(name) for name in on_keys}


def _with_forbidden_fields(stock: Callable[..., Any]) -> Callable[..., Iterator[Any]]:
    """For `"field": false`, jsonschema's error does not say which field it was."""

    def keyword(validator: Any, rules: Any, instance: Any, schema: Any) -> Iterator[Any]:
        forbidden = [name for name, rule in rules.items() if rule is False]
        for name in forbidden if isinstance(instance, dict) else ():
            for error in validator.descend(instance[name], False) if name in instance else ():
                error.path.append(name)
                error.schema_path.append(name)
                yield error
        others = {name: rule for name, rule in rules.items() if rule is not False} if forbidden else rules
        yield from stock(validator, others, instance, schema)

    return keyword


class _Items:
    """The `items` keyword. A series gives its first few bad values only, however many aliases repeat it."""

    def __init__(self, stock: Callable[..., Any]) -> None:
        self._stock = stock
        self._faults: dict[tuple[int, int], list[int]] = {}

    def __call__(self, validator: Any, rule: Any, instance: Any, schema: Any) -> Iterator[Any]:
        is_series = isinstance(instance, list) and instance and not isinstance(instance[0], dict)
        if not is_series or not isinstance(rule, dict) or "prefixItems" in schema:
            yield from self._stock(validator, rule, instance, schema)
            return
        key = id(instance), id(rule)
        if key not in self._faults:
            self._faults[key] = list(islice(_faulty_steps(validator, rule, instance), FEW))
        for step in self._faults[key]:
            yield from validator.descend(instance[step], rule, path=step)


def _faulty_steps(validator: Any, rule: dict[str, Any], series: list[Any]) -> Iterator[int]:
    verdicts: dict[tuple[type, Any], bool] = {}

    def passes(value: Any) -> bool:
        if isinstance(value, dict | list):
            return not any(validator.descend(value, rule))
        key = type(value), value
        if key not in verdicts:
            verdicts[key] = not any(validator.descend(value, rule))
        return verdicts[key]

    is_range = rule.keys() & validator.VALIDATORS.keys() <= _BOUNDS and "number" in rule.get("type", "number")
    for start in range(0, len(series), _STRETCH):
        stretch = series[start : start + _STRETCH]
        # Where the rule is only a range, the two extremes speak for all the numbers between them.
        if not (is_range and _are_numbers(stretch) and passes(min(stretch)) and passes(max(stretch))):
            yield from (step for step, value in enumerate(stretch, start) if not passes(value))


def _are_numbers(values: list[Any]) -> bool:
    return set(map(type, values)) <= {int, float}


def _unique_items(heartbeat: Heartbeat) -> Callable[..., Iterator[Any]]:
    """jsonschema compares each entity with every other, and does not say which one is the repeat."""

    def frozen(value: Any) -> Hashable:
        if isinstance(value, dict):
            heartbeat()
            return frozenset((key, frozen(inner)) for key, inner in value.items())
        if isinstance(value, list):
            heartbeat()
            return tuple(map(frozen, value))
        return (bool, value) if isinstance(value, bool) else value

    def keyword(validator: Any, rule: Any, instance: Any, schema: Any) -> Iterator[Any]:
        first_at: dict[Hashable, int] = {}
        items = enumerate(instance) if rule and isinstance(instance, list) else ()
        repeats = (index for index, item in items if first_at.setdefault(frozen(item), index) != index)
        for index in islice(repeats, FEW):
            yield jsonschema.ValidationError("repeated", path=[index])

    return keyword
