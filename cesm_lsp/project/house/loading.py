"""Reads a JSON Schema and the local files that it refers to. Nothing here can fetch anything."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlsplit
from urllib.request import url2pathname

import jsonschema
from referencing import Registry
from referencing.exceptions import Unresolvable, Unretrievable
from referencing.jsonschema import specification_with

from cesm_lsp.project.config import is_remote
from cesm_lsp.schema.model import SchemaError
from cesm_lsp.syntax.data import to_data
from cesm_lsp.syntax.parser import parse
from cesm_lsp.text.buffer import Buffer
from cesm_lsp.text.files import read_file
from cesm_lsp.text.wording import clipped


class Policy(NamedTuple):
    path: Path
    draft: Any
    """jsonschema's validator class for the draft that the first file names."""
    registry: Registry[Any]
    """Holds every file, and has no way to retrieve another."""
    key_patterns: set[str]
    """Those of every `patternProperties`."""


def load_policy(path: Path, files: list[Path]) -> Policy:
    """Adds each file that it opens to `files`, a broken one too, so that an editor notices when that is mended."""
    try:
        return _Loader(path, files).policy()
    except RecursionError:
        raise SchemaError(f"The house rules in {path} are nested too deeply.") from None


def _refuse_constant(name: str) -> None:
    raise ValueError(f"{name} is not a number that JSON has")


def _json_fault(error: ValueError) -> str:
    if not isinstance(error, json.JSONDecodeError):
        return f"{error}."
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :]
    if not error.doc.strip():
        return "the file is empty."
    if after.startswith(("//", "/*", "#")):
        return f"line {error.lineno} has a comment, which JSON does not allow."
    if (before.endswith(",") and after.startswith(("]", "}"))) or "trailing comma" in error.msg:
        line = before.count("\n") + 1
        return f"line {line} has a comma after the last item. Remove it."
    line_text = error.doc.split("\n")[error.lineno - 1].strip()
    return f"{error.msg}: line {error.lineno}, column {error.colno}. The line is: {clipped(line_text)}"


def _read(path: Path) -> Any:
    try:
        file = read_file(path)
        text = file.text
        if file.is_legacy:
            # Read in the wrong code page, a pattern or a list of names would quietly match something else.
            raise SchemaError(f"The house rules in {path} are not UTF-8. Save the file as UTF-8.")
        if path.suffix.lower() not in (".yaml", ".yml"):
            return json.loads(text, parse_constant=_refuse_constant)
    except OSError as error:
        raise SchemaError(f"Cannot read the house rules in {path}: {error.strerror}.") from None
    except ValueError as error:
        raise SchemaError(f"The house rules in {path} are not valid JSON: {_json_fault(error)}") from None
    document = parse(text)
    for problem in document.problems:
        line = Buffer(text).line(document.start(problem.span)) + 1
        raise SchemaError(f"The house rules in {path} are not valid YAML, on line {line}: {problem.message}")
    return to_data(document)


def _draft_of(schema: Any) -> Any:
    if isinstance(schema, dict) and isinstance(schema.get("$schema"), str):
        try:
            return jsonschema.validators.validator_for(schema, jsonschema.Draft202012Validator)
        except ValueError:
            pass
    return jsonschema.Draft202012Validator


class _Loader:
    def __init__(self, path: Path, files: list[Path]) -> None:
        self._path = path
        self._files = files
        self._top = _read(path)
        self._draft = _draft_of(self._top)
        self._dialect = specification_with(self._draft.META_SCHEMA["$schema"])
        self._resources: dict[str, Any] = {}
        self._origins: dict[int, Path] = {}
        """The file of each subschema, by its identity."""
        self._followed: set[int] = set()
        self._key_patterns: set[str] = set()

    def policy(self) -> Policy:
        self._add(self._path.as_uri(), self._path, self._top)
        try:
            self._follow(self._top, self._registry(retrieve=self._retrieve).resolver(self._path.as_uri()), self._path)
            return Policy(self._path, self._draft, self._registry().crawl(), self._key_patterns)
        except ValueError as error:
            raise SchemaError(f"{self._path} has an $id that is not a valid address: {error}.") from None

    def _registry(self, **options: Any) -> Registry[Any]:
        registry: Registry[Any] = Registry(**options)
        return registry.with_resources(self._resources.items())

    def _check(self, path: Path, schema: Any) -> None:
        try:
            self._draft.check_schema(schema)
        except jsonschema.SchemaError as error:
            where = clipped("/".join(map(str, error.absolute_path)), 200) or "the top"
            reason = clipped(error.message, 200)
            raise SchemaError(f"{path} is not a valid JSON Schema: at {where}, {reason}.") from None

    def _add(self, uri: str, path: Path, schema: Any) -> None:
        self._check(path, schema)
        self._note_origin(schema, path)
        self._resources[uri] = resource = self._dialect.create_resource(schema)
        if isinstance(schema, dict) and (own := self._dialect.id_of(schema)):
            # Without its $id, the file's relative references lead to its neighbours on disk.
            del schema["$id" if "$id" in schema else "id"]
            self._resources.setdefault(own.rstrip("#"), resource)

    def _note_origin(self, schema: Any, path: Path) -> None:
        if isinstance(schema, dict):
            self._origins[id(schema)] = path
            self._key_patterns.update(schema.get("patternProperties", ()))
            # At a $schema, jsonschema would go back to its own validator class, which cannot be interrupted.
            schema.pop("$schema", None)
            for inner in self._dialect.subresources_of(schema):
                self._note_origin(inner, path)

    def _retrieve(self, uri: str) -> Any:
        if uri not in self._resources:
            parts = urlsplit(uri)
            # A relative reference stays on the share that the first file may be on.
            share = urlsplit(self._path.as_uri()).netloc
            if parts.scheme != "file" or parts.netloc != share or is_remote(local := url2pathname(parts.path)):
                raise LookupError(uri)
            path = Path(f"//{share}{local}" if share else local)
            self._files.append(path)
            self._add(uri, path, _read(path))
        return self._resources[uri]

    def _follow(self, schema: Any, resolver: Any, path: Path) -> None:
        """Resolves every reference now, so that a broken one is reported once, whatever the dataset holds."""
        if not isinstance(schema, dict) or id(schema) in self._followed:
            return
        self._followed.add(id(schema))
        if id(schema) not in self._origins:
            # A reference led to it under a key that JSON Schema does not know.
            self._check(path, schema)
            self._note_origin(schema, path)
        path = self._origins[id(schema)]
        for keyword in ("$ref", "$dynamicRef"):
            if keyword in schema and keyword in self._draft.VALIDATORS:
                target = self._look_up(str(schema[keyword]), resolver, path)
                self._follow(target.contents, target.resolver, path)
        for inner in self._dialect.subresources_of(schema):
            if isinstance(inner, dict):
                self._follow(inner, resolver.in_subresource(self._dialect.create_resource(inner)), path)

    def _look_up(self, reference: str, resolver: Any, path: Path) -> Any:
        fault = "which is not there."
        try:
            target = resolver.lookup(reference)
            if isinstance(target.contents, dict | bool):
                return target
            fault = "which is not a schema."
        except Unresolvable as error:
            if isinstance(error.__cause__, Unretrievable):
                if isinstance(cause := error.__cause__.__cause__, SchemaError | RecursionError):
                    raise cause from None
                fault = "but nothing is downloaded. Save a copy beside the rules, and refer to that."
        except (ValueError, TypeError):
            pass
        raise SchemaError(f"{path} refers to {clipped(reference, 200)}, {fault}")
