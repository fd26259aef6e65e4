"""Finds and reads `cesm.toml`, or `[tool.cesm-lsp]` in `pyproject.toml`."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from cesm_lsp.dataset.similar import nearest
from cesm_lsp.rules.base import Severity
from cesm_lsp.rules.catalogue import RULES, unknown_code_message
from cesm_lsp.targets.target import unknown_target_message
from cesm_lsp.text.files import read_file
from cesm_lsp.text.wording import clipped, listed, lookalike_note, quoted

_NAMES = ("cesm.toml", "pyproject.toml")
_KEYS = ("exclude", "schema", "house-rules", "target", "rules")
_LEVELS: dict[str, Severity | None] = {"off": None, **{level.value: level for level in reversed(Severity)}}
_GLOB_PART = re.compile(r"\*\*/|/\*\*$|\*\*|\*|\?|.", re.DOTALL)
_GLOB = {"**/": "(?:.*/)?", "/**": "(?:/.*)?", "**": ".*", "*": "[^/]*", "?": "[^/]"}


@dataclass
class Config:
    path: Path | None = None
    exclude: list[re.Pattern[str]] = field(default_factory=list)
    schema: Path | None = None
    house_rules: Path | None = None
    target: str = ""
    levels: dict[str, Severity | None] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    """A message for each mistake in the file. The rest of it still holds."""

    def excludes(self, path: Path, asked_for: Path | None = None) -> bool:
        """A pattern does not count if it excludes the very folder that was asked for."""
        matching = self._matching(path)
        return bool(matching - self._matching(asked_for) if matching and asked_for else matching)

    def _matching(self, path: Path) -> set[re.Pattern[str]]:
        if not self.path or not self.exclude or self.path.parent not in path.parents:
            return set()
        relative = path.relative_to(self.path.parent).as_posix()
        return {pattern for pattern in self.exclude if pattern.fullmatch(relative)}


def is_remote(name: str) -> bool:
    """An address, or a Windows network share."""
    return "://" in name or name.replace("\\", "/").startswith("//")


def _glob(pattern: str) -> re.Pattern[str]:
    """As in .gitignore: a pattern without a slash matches at any depth, and a folder takes its contents along."""
    pattern = pattern.replace("\\", "/").rstrip("/")
    anywhere = "" if "/" in pattern else "(?:.*/)?"
    parts = _GLOB_PART.findall(pattern.removeprefix("./").removeprefix("/"))
    expression = anywhere + "".join(_GLOB.get(part, re.escape(part)) for part in parts) + "(?:/.*)?"
    return re.compile(expression, re.DOTALL | (re.IGNORECASE if os.name == "nt" else 0))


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
    text = ""
    try:
        file = read_file(path)
        text = file.text
        table: Any = tomllib.loads(text)
    except OSError as error:
        config.problems.append(f"Cannot read {path}: {error.strerror}.")
        return config
    except (ValueError, RecursionError) as error:
        config.problems.append(f"{path} is not valid TOML: {error}.{_toml_advice(text, str(error))}")
        return config
    tools = table.get("tool")
    if isinstance(tools, dict) and "cesm-lsp" in tools and (path.name == "pyproject.toml" or len(table) == 1):
        table = tools["cesm-lsp"]
    elif path.name == "pyproject.toml":
        config.problems.append(f"{path} has no [tool.cesm-lsp] table.")
        return config
    if not isinstance(table, dict):
        config.problems.append(f"{path}: tool.cesm-lsp must be a table, [tool.cesm-lsp].")
        return config
    for key, value in table.items():
        config.problems += [f"{path}: {problem}" for problem in _take(config, path.parent, key, value)]
        if file.is_legacy and not str(value).isascii():
            config.problems.append(f"{path}: {clipped(key)} may be misread, because the file is not saved as UTF-8.")
    return config


def _toml_advice(text: str, reason: str) -> str:
    """Shows the line, and with it the key, which tomllib does not name."""
    lines = text.rstrip().split("\n")
    number = re.search(r"at line (\d+)", reason)
    if not number and "end of document" not in reason:
        return ""
    line = lines[min(int(number[1]), len(lines)) - 1 if number else -1].strip()
    if "\r" in line:
        return " Save it with Windows (CRLF) or Unix (LF) line ends."
    if "\\" in line:
        advice = " Write a Windows path with forward slashes."
    elif re.fullmatch(r"[\w.-]+ *= *\[?[A-Za-z][^\"']*", line):
        advice = " Put the value in quotes."
    else:
        advice = lookalike_note(line).replace(quoted(line), "That line", 1)
    return f"{advice} The line is: {clipped(line)}"


def _take(config: Config, folder: Path, key: str, value: Any) -> list[str]:
    """Puts one setting into the configuration, or says what is wrong with it."""
    if key == "exclude":
        if not isinstance(value, list) or not all(isinstance(each, str) for each in value):
            return ['exclude must be a list of patterns, such as ["results/**"].']
        negated = [each for each in value if each.startswith("!")]
        config.exclude = [_glob(each) for each in value if each.strip("/") and each not in negated]
        return [f'exclude cannot take a file back with "!", as {quoted(each)} tries to.' for each in negated]
    if key in ("schema", "house-rules"):
        if not isinstance(value, str) or not value:
            return [f"{key} must be the name of a file, in quotes."]
        if any(char < " " for char in value):
            return [f"{key} has a backslash that TOML reads as an escape. Write the path with forward slashes."]
        if is_remote(value):
            return [
                f"{key} must be a local file: nothing is downloaded. Save a copy of {quoted(value)}, and name that."
            ]
        setattr(config, key.replace("-", "_"), folder / value.replace("\\", "/"))
    elif key == "target":
        if not isinstance(value, str):
            return ['target must be one name in quotes, such as "importer".']
        if problem := unknown_target_message(value):
            return [problem]
        config.target = value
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
