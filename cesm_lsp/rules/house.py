"""A team's own JSON Schema, with each finding at its place in the text."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.rules.base import Finding, Rule, Severity
from cesm_lsp.schema.model import SchemaError
from cesm_lsp.syntax.data import DataBuilder, fields_of, to_data
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.parser import parse
from cesm_lsp.syntax.tree import Mapping, Node, Sequence, Span
from cesm_lsp.text.files import read_file
from cesm_lsp.text.wording import clipped, listed, quoted

HOUSE_RULE = Rule(
    "house-rule",
    Severity.ERROR,
    what="The dataset breaks the JSON Schema that `house-rules` names in the configuration.",
    why="A team can ask more of its datasets than CESM does. In the example, every unit must have a description.",
    cure="Do what the message asks, or take it up with whoever keeps the house rules.",
    example="unit:\n  - name: ocgt\n«→    description: Peaking gas turbine\n»",
)
_MOST_PER_LIST = 3
_SHAPE_RULES = ("unknown-field", "wrong-type", "invalid-value", "retyped-scalar", "series-value")
_DEMANDS = {
    "minimum": "be at least {}",
    "maximum": "be at most {}",
    "exclusiveMinimum": "be more than {}",
    "exclusiveMaximum": "be less than {}",
    "multipleOf": "be a multiple of {}",
    "const": "be {}",
    "enum": "be one of {}",
    "type": "be of the type {}",
    "pattern": "match the pattern {}",
    "minLength": "have at least {} characters",
    "maxLength": "have at most {} characters",
    "minItems": "have at least {} items",
    "maxItems": "have at most {} items",
    "uniqueItems": "hold nothing twice",
}


class _Values(list[Any]):
    """jsonschema prints the value into every message, which for a series takes longer than the check."""

    def __repr__(self) -> str:
        return "[…]"


class _Data(DataBuilder):
    """Leaves out null fields, which CESM takes for absent ones."""

    def __init__(self, document: Document, heartbeat: Callable[[], None]) -> None:
        super().__init__(document)
        self._heartbeat = heartbeat

    def convert(self, node: Node | None) -> Any:
        self._heartbeat()
        data = super().convert(node)
        if isinstance(data, dict):
            return {key: value for key, value in data.items() if value is not None}
        return _Values(data) if isinstance(data, list) else data


class HouseRules:
    def __init__(self, path: Path) -> None:
        self._path = path
        self.files = [path]
        """Every file that the rules were read from."""
        try:
            import jsonschema
            import referencing.jsonschema
        except ImportError:
            advice = f'Run: "{sys.executable}" -m pip install jsonschema'
            raise SchemaError(f"house-rules needs the jsonschema package. {advice}") from None
        schema = self._read(path)
        self._draft: Any = jsonschema.validators.validator_for(schema, jsonschema.Draft202012Validator)
        self._check_schema(path, schema)
        self._resources = {path.as_uri(): schema}
        self._gather(path, schema)
        dialect = referencing.jsonschema.specification_with(self._draft.META_SCHEMA["$schema"])
        resources = ((uri, dialect.create_resource(each)) for uri, each in self._resources.items())
        self._registry = referencing.Registry().with_resources(resources)

    def _read(self, path: Path) -> Any:
        try:
            text = read_file(path).text
            if path.suffix not in (".yaml", ".yml"):
                return json.loads(text)
        except OSError as error:
            raise SchemaError(f"Cannot read the house rules in {path}: {error.strerror}.") from None
        except (ValueError, RecursionError) as error:
            raise SchemaError(f"The house rules in {path} are not valid JSON: {error}.") from None
        document = parse(text)
        if document.problems:
            raise SchemaError(f"The house rules in {path} are not valid YAML: {document.problems[0].message}")
        return to_data(document)

    def _check_schema(self, path: Path, schema: Any) -> None:
        import jsonschema

        try:
            self._draft.check_schema(schema)
        except jsonschema.SchemaError as error:
            where = "/".join(map(str, error.absolute_path)) or "the top"
            raise SchemaError(
                f"{path} is not a valid JSON Schema: at {where}, {clipped(error.message, 200)}."
            ) from None

    def _gather(self, path: Path, part: Any) -> None:
        """Reads the local files that `$ref` names. Nothing is ever fetched: the registry holds only these."""
        from urllib.parse import unquote

        if isinstance(part, dict):
            target = part["$ref"].partition("#")[0] if isinstance(part.get("$ref"), str) else ""
            root = self._resources[path.as_uri()]
            if target and target != (root.get("$id") if isinstance(root, dict) else None):
                if "://" in target or target.startswith(("//", "\\\\")):
                    advice = "Save a copy beside the rules, and refer to that."
                    raise SchemaError(f"{path} refers to {clipped(target, 200)}, but nothing is downloaded. {advice}")
                other = (path.parent / unquote(target)).resolve()
                part["$ref"] = other.as_uri() + part["$ref"][len(target) :]
                if other.as_uri() not in self._resources:
                    self.files.append(other)
                    self._resources[other.as_uri()] = schema = self._read(other)
                    self._check_schema(other, schema)
                    self._gather(other, schema)
        for inner in part.values() if isinstance(part, dict) else part if isinstance(part, list) else ():
            self._gather(path, inner)

    def _validator(self, heartbeat: Callable[[], None]) -> Any:
        import jsonschema

        check_items = self._draft.VALIDATORS["items"]

        def items(validator: Any, rule: Any, instance: Any, schema: Any) -> Iterator[Any]:
            heartbeat()
            is_series = isinstance(instance, list) and instance and not isinstance(instance[0], dict)
            for count, error in enumerate(check_items(validator, rule, instance, schema), 1):
                yield error
                if is_series and count == _MOST_PER_LIST:
                    return

        extended = jsonschema.validators.extend(self._draft, {"items": items})  # type: ignore[no-untyped-call]
        schema = self._resources[self._path.as_uri()]
        if isinstance(schema, dict):
            # With $schema in it, jsonschema would go back to its own class wherever a $ref leads to the top.
            schema.pop("$schema", None)
        return extended(schema, registry=self._registry)

    def check(self, dataset: Dataset, heartbeat: Callable[[], None]) -> list[Finding]:
        """`heartbeat` is called often, and may raise to abandon the work."""
        from referencing.exceptions import Unresolvable

        document = dataset.document
        if document.problems or document.root is None:
            return []
        data = _Data(document, heartbeat).convert(document.root)
        try:
            return [_finding(dataset, error) for error in self._validator(heartbeat).iter_errors(data)]
        except Unresolvable as error:
            raise SchemaError(f"{self._path} refers to {clipped(str(error.ref), 200)}, which is not there.") from None
        except RecursionError:
            raise SchemaError(f"The $ref entries of {self._path} go round in a circle.") from None


def _unexpected(error: Any) -> list[str]:
    allowed, patterns = error.schema.get("properties", {}), error.schema.get("patternProperties", {})
    return [key for key in error.instance if key not in allowed and not any(re.search(each, key) for each in patterns)]


def _finding(dataset: Dataset, error: Any) -> Finding:
    document = dataset.document
    node, key = document.root, None
    subject, entity = "the dataset", ""
    for step in error.absolute_path:
        parent = node and document.resolve(node)
        if isinstance(parent, Mapping):
            key, node = fields_of(document, parent)[step]
            subject = clipped(step)
        elif isinstance(parent, Sequence):
            key, node = None, parent.element(step)
            member = document.resolve(node)
            name = fields_of(document, member).get("name") if isinstance(member, Mapping) else None
            if name and not entity:
                cls = dataset.model.collections.get(subject)
                subject = entity = (
                    f"the {cls.label if cls else subject} {quoted(name[1].written.strip(chr(34) + chr(39)))}"
                )
                key = name[1]
            else:
                subject = f"item {step + 1:,} of {subject}"
    if entity and entity != subject:
        subject += f" of {entity}"
    whole = node is document.root or node is None
    span: Span = document.span(0, 0) if whole or node is None else node
    if key and isinstance(node, Mapping | Sequence):
        span = key
    keyword, limit = error.validator, error.validator_value
    if keyword == "required":
        demand = f"have {listed((clipped(each) for each in limit if each not in error.instance), 'and')}"
    elif keyword == "additionalProperties" and (extra := _unexpected(error)):
        demand = f"not have {listed(map(clipped, extra))}"
        mapping = node and document.resolve(node)
        span = fields_of(document, mapping)[extra[0]][0] if isinstance(mapping, Mapping) else span
    elif keyword in _DEMANDS:
        shown = listed(map(str, limit)) if isinstance(limit, list) and limit else str(limit)
        demand = _DEMANDS[keyword].format(clipped(shown, 200))
    elif keyword is None:
        demand = "be left out"
    else:
        demand = f"meet the rule {quoted(keyword)} at {clipped('/'.join(map(str, error.absolute_schema_path)), 200)}"
    reason = error.schema.get("description") if isinstance(error.schema, dict) else None
    message = f"By your team's house rules, {subject} must {demand}." + (f" {clipped(reason, 300)}" if reason else "")
    return HOUSE_RULE.at(span, message, subject=(span.source, span.start, message))


def without_echoes(house: list[Finding], built_in: list[Finding]) -> list[Finding]:
    """A value that already has an error needs no second one for breaking a house rule too."""
    spots = {(each.span.source, each.span.start) for each in built_in if each.rule.code in _SHAPE_RULES}
    return [each for each in house if (each.span.source, each.span.start) not in spots]
