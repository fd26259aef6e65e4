"""Finds and reads `cesm.toml`, or `[tool.cesm-lsp]` in `pyproject.toml`."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from cesm_lsp.dataset.similar import nearest
from cesm_lsp.rules.base import Severity
from cesm_lsp.rules.catalogue import RULES, unknown_code_message
from cesm_lsp.text.files import read_file
from cesm_lsp.text.wording import listed, quoted

_NAMES = ("cesm.toml", "pyproject.toml")
_KEYS = ("exclude", "schema", "house-rules", "rules")
_LEVELS: dict[str, Severity | None] = {"off": None, **{level.value: level for level in reversed(Severity)}}
_GLOB_PART = re.compile(r"\*\*/|/\*\*$|\*\*|\*|\?|.", re.DOTALL)
_GLOB = {"**/": "(?:.*/)?", "/**": "(?:/.*)?", "**": ".*", "*": "[^/]*", "?": "[^/]"}


@dataclass
class Config:
    path: Path | None = None
    exclude: list[re.Pattern[str]] = field(default_factory=list)
    schema: Path | None = None
    house_rules: Path | None = None
    levels: dict[str, Severity | None] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    """A message for each mistake in the file. The rest of it still holds."""

    def excludes(self, path: Path) -> bool:
        if not self.path or not self.exclude or not path.is_relative_to(self.path.parent):
            return False
        relative = path.relative_to(self.path.parent).as_posix()
        return any(pattern.fullmatch(relative) for pattern in self.exclude)


def _glob(pattern: str) -> re.Pattern[str]:
    """As in .gitignore: a pattern without a slash matches at any depth, and a folder takes its contents along."""
    pattern = pattern.replace("\\", "/").rstrip("/")
    anywhere = "" if "/" in pattern else "(?:.*/)?"
    parts = _GLOB_PART.findall(pattern.removeprefix("./").removeprefix("/"))
    return re.compile(anywhere + "".join(_GLOB.get(part, re.escape(part)) for part in parts) + "(?:/.*)?", re.DOTALL)


def candidates(folder: Path) -> list[Path]:
    """Where a configuration for the folder's files could be, nearest first."""
    return [parent / name for parent in (folder, *folder.parents) for name in _NAMES]


def find_config(folder: Path) -> Path | None:
    for path in candidates(folder):
        try:
            if path.is_file() and (path.name == "cesm.toml" or _has_our_table(path)):
                return path
        except OSError:
            continue
    return None


def _has_our_table(path: Path) -> bool:
    text = read_file(path).text
    if "cesm-lsp" not in text:
        return False
    import tomllib

    try:
        tools = tomllib.loads(text).get("tool")
    except (ValueError, RecursionError):
        return "tool.cesm-lsp" in text
    return isinstance(tools, dict) and "cesm-lsp" in tools


def read_config(path: Path) -> Config:
    import tomllib

    config = Config(path)
    try:
        table: Any = tomllib.loads(read_file(path).text)
    except OSError as error:
        config.problems.append(f"Cannot read {path}: {error.strerror}.")
        return config
    except (ValueError, RecursionError) as error:
        advice = " Write a Windows path with forward slashes." if "\\" in str(error) or "hex" in str(error) else ""
        config.problems.append(f"{path} is not valid TOML: {error}.{advice}")
        return config
    if path.name == "pyproject.toml":
        table = table["tool"].get("cesm-lsp", {}) if isinstance(table.get("tool"), dict) else {}
    if not isinstance(table, dict):
        config.problems.append(f"{path}: tool.cesm-lsp must be a table, [tool.cesm-lsp].")
        return config
    for key, value in table.items():
        config.problems += [f"{path}: {problem}" for problem in _take(config, path.parent, key, value)]
    return config


def _take(config: Config, folder: Path, key: str, value: Any) -> list[str]:
    """Puts one setting into the configuration, or says what is wrong with it."""
    if key == "exclude":
        if not isinstance(value, list) or not all(isinstance(each, str) for each in value):
            return ['exclude must be a list of patterns, such as ["results/**"].']
        config.exclude = [_glob(each) for each in value]
    elif key in ("schema", "house-rules"):
        if not isinstance(value, str) or not value or "\0" in value:
            return [f"{key} must be the name of a file, in quotes."]
        if "://" in value:
            return [
                f"{key} must be a local file: nothing is downloaded. Save a copy of {quoted(value)}, and name that."
            ]
        setattr(config, key.replace("-", "_"), folder / value)
    elif key == "rules":
        if not isinstance(value, dict):
            return ['rules must be a table: [rules], then lines such as unused-entity = "off".']
        return [problem for code, level in value.items() if (problem := _take_level(config, code, level))]
    else:
        near = nearest(key, _KEYS)
        advice = f"Did you mean {near[0]}?" if near else f"The settings are {listed(_KEYS, 'and')}."
        return [f"There is no setting {quoted(key)}. {'Put it under [rules].' if key in RULES else advice}"]
    return []


def _take_level(config: Config, code: str, level: Any) -> str | None:
    if code in _KEYS:
        return f"{code} is under [rules]. Move it above that line."
    if code not in RULES:
        return f"[rules]: {unknown_code_message(code)}"
    if not isinstance(level, str) or level not in _LEVELS:
        return f"rules.{code} must be {listed(map(quoted, _LEVELS))}."
    config.levels[code] = _LEVELS[level]
    return None
