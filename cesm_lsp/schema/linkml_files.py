"""Reads a LinkML file and the files that it imports.

Imports are followed here, not by `SchemaView`, which would fetch remote ones.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from linkml_runtime import SCHEMA_DIRECTORY
from linkml_runtime.linkml_model.meta import SchemaDefinition
from ruamel.yaml import YAML
from ruamel.yaml.error import MarkedYAMLError
from ruamel.yaml.reader import ReaderError

from cesm_lsp.schema.builtin import builtin_model
from cesm_lsp.schema.model import SchemaError

Document = dict[str, Any]

_DEFINITIONS = ("classes", "slots", "enums", "types")
_SECTIONS = {*_DEFINITIONS, "imports"}
_NAMING_KEYS = {"range", "default_range", "is_a", "mixins", "slots", "inherits", "typeof"}
_FLAGS = {
    "abstract",
    "identifier",
    "inlined",
    "inlined_as_list",
    "key",
    "mixin",
    "multivalued",
    "required",
    "tree_root",
}
_YAML_1_1_BOOLEANS = {"yes": True, "on": True, "no": False, "off": False}
_LINKML_IMPORT = re.compile(r"(?:linkml:|https?://w3id\.org/linkml/)(\w+)(?:\.yaml)?")
_URL_OR_CURIE = re.compile(r"[\w+.-]{2,}:")  # One letter is a Windows drive.


@dataclass(frozen=True)
class SchemaFile:
    path: Path
    schema: SchemaDefinition


def builtin_source() -> Path:
    """Where cesm.yaml is: beside this module in a wheel, under `schema/` in a checkout."""
    here = Path(__file__).resolve()
    packaged = here.with_name("cesm.yaml")
    return packaged if packaged.is_file() else here.parents[2] / "schema" / "cesm.yaml"


def read_builtin() -> SchemaDefinition:
    """The built-in schema, with nothing left to import."""
    return read_with_imports(builtin_source())[-1].schema


def read_with_imports(path: Path) -> list[SchemaFile]:
    """The file and its local imports, each once and after what it imports."""
    files: list[SchemaFile] = []
    documents: dict[Path, Document] = {}
    library: dict[Path, Document] = {}

    def borrow(bundled: Path) -> None:
        if bundled not in library:
            library[bundled] = _read(bundled)
            for each in filter(None, map(_bundled_with_linkml, library[bundled].get("imports", ()))):
                borrow(each)

    def visit(current: Path) -> None:
        # Files may import each other.
        if current in documents:
            return
        documents[current] = _read(current)
        schema = _schema(current, documents[current])
        for name in map(str, schema.imports):
            if bundled := _bundled_with_linkml(name):
                borrow(bundled)
            elif imported := _locate(name, current, schema):
                visit(imported)
        schema.imports = []
        files.append(SchemaFile(current, schema))

    visit(path.resolve())
    borrowed = _schema(path, _needed(list(library.values()), list(documents.values())))
    for section in _DEFINITIONS:
        for name, definition in borrowed[section].items():
            files[0].schema[section][name] = definition
    return files


def _needed(library: list[Document], documents: list[Document]) -> Document:
    """The definitions in LinkML's own schemas that the documents use and lack. The rest could only clash."""
    own = {
        (section, name)
        for each in documents
        for section in _DEFINITIONS
        for name in each.get(section) or ()
        if isinstance(name, str)
    }
    own |= {("classes", name) for name in builtin_model().classes}
    offered = {
        (section, name): definition or {}
        for each in library
        for section in _DEFINITIONS
        for name, definition in each.get(section, {}).items()
        if (section, name) not in own
    }
    needed: Document = {section: {} for section in _DEFINITIONS}
    pending = [*_names_in(documents), *(name for section, name in offered if section == "types")]
    while pending:
        name = pending.pop()
        for section in _DEFINITIONS:
            if (definition := offered.pop((section, name), None)) is not None:
                needed[section][name] = {key: item for key, item in definition.items() if key != "tree_root"}
                pending += _names_in(definition)
    for slot in needed["slots"].values():
        if not slot.keys() & {"range", "is_a", "any_of"}:
            slot["range"] = "string"
    return needed


def _names_in(value: Any, key: object = "") -> Iterator[str]:
    if isinstance(value, dict):
        for name, item in value.items():
            yield from _names_in(item, name)
    elif isinstance(value, list):
        for item in value:
            yield from _names_in(item, key)
    elif key in _NAMING_KEYS and isinstance(value, str):
        yield value


def one_line(error: object) -> str:
    text = " ".join(str(error).split())
    return text if len(text) <= 200 else f"{text[:200]}..."


def _read(path: Path) -> Document:
    document = _read_yaml(path)
    if not isinstance(document, dict) or not _SECTIONS & document.keys():
        raise SchemaError(f"{path}: this is not a LinkML schema. It has no classes, slots, enums, types or imports.")
    return document


def _schema(path: Path, document: Document) -> SchemaDefinition:
    try:
        # LinkML insists on a well-formed id and name, which are of no use here.
        return SchemaDefinition(**_normalised(document) | {"id": "urn:cesm-lsp:schema", "name": "schema"})
    except Exception as error:  # LinkML reports a malformed schema with whatever its constructors happen to raise.
        unknown = re.search(r"(?:Unknown argument:|unexpected keyword argument) '?([^\s']+)", str(error))
        reason = f'LinkML has no key "{unknown[1]}" in that place.' if unknown else one_line(error)
        raise SchemaError(f"{path}: this is not valid LinkML. {reason}") from error


def _read_yaml(path: Path) -> Any:
    try:
        return YAML(typ="safe", pure=True).load(path.read_bytes())
    except OSError as error:
        raise SchemaError(f"{path}: cannot read the schema ({error.strerror}).") from error
    except ReaderError as error:
        raise SchemaError(f"{path}: the schema is not plain text in UTF-8. Save it with that encoding.") from error
    except MarkedYAMLError as error:
        line = f" on line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise SchemaError(f"{path}: the YAML is malformed{line} ({one_line(error.problem)}).") from error
    except Exception as error:  # Impossible dates and endless nesting each raise their own.
        raise SchemaError(f"{path}: the YAML is malformed ({one_line(error)}).") from error


def _normalised(value: Any, key: object = "") -> Any:
    """Unshares aliases, as LinkML edits its input, and keeps enum values such as `110` and `NO` as text."""
    if isinstance(value, dict):
        return {str(name): _normalised(item, name) for name, item in value.items()}
    if isinstance(value, list):
        return [_normalised(item) for item in value]
    if key in _FLAGS and isinstance(value, str):
        return _YAML_1_1_BOOLEANS.get(value.lower(), value)
    return value


def _bundled_with_linkml(name: str) -> Path | None:
    match = _LINKML_IMPORT.fullmatch(name)
    path = Path(SCHEMA_DIRECTORY) / f"{match[1]}.yaml" if match else None
    return path if path and path.is_file() else None


def _locate(name: str, importer: Path, schema: SchemaDefinition) -> Path | None:
    """The local file that an import names, or None for the built-in schema, which is always there."""
    prefix, colon, rest = name.partition(":")
    target = schema.prefixes[prefix].prefix_reference + rest if colon and prefix in schema.prefixes else name
    if target.startswith("file:"):
        url = urlsplit(target)
        target = url2pathname(url.path) if url.netloc in ("", "localhost") else target
    if _URL_OR_CURIE.match(target) or target.startswith(("//", "\\\\")):
        raise SchemaError(
            f'{importer}: the import "{name}" is not a local file, and cesm-lsp never uses the network. '
            "Save a copy beside the schema and import that."
        )
    is_builtin_name = target in ("cesm", "cesm.yaml")
    for suffix in (".yaml", ".yml", ""):
        candidate = (importer.parent / f"{target}{suffix}").resolve()
        if candidate.is_file() and not (is_builtin_name and candidate == importer):
            return candidate
    if is_builtin_name:
        return None
    raise SchemaError(f'{importer}: the import "{name}" names no file. Its path starts from the folder of this schema.')
