"""A configuration with its schema and house rules loaded."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from cesm_lsp.project.config import Config, find_config, read_config
from cesm_lsp.project.house import load_house_rules
from cesm_lsp.rules.team.house import HOUSE_RULE
from cesm_lsp.schema.builtin import builtin_model
from cesm_lsp.schema.model import Model, SchemaError

if TYPE_CHECKING:
    from cesm_lsp.project.house.checking import HouseRules


@dataclass(eq=False)
class Settings:
    config: Config = field(default_factory=Config)
    model: Model = field(default_factory=builtin_model)
    house_rules: HouseRules | None = None
    problems: list[str] = field(default_factory=list)
    """What could not be loaded. The built-in checks go on without it."""
    files: list[Path] = field(default_factory=list)
    """The files that these settings were read from."""


def load_settings(config: Config) -> Settings:
    """Slow when the configuration names a schema or house rules, and only then."""
    settings = Settings(config, problems=list(config.problems))
    settings.files = [path for path in (config.path, config.schema, config.house_rules) if path]
    if config.schema:
        from cesm_lsp.schema.extension import extended_model

        try:
            settings.model, files = extended_model(config.schema)
            settings.files += files
        except SchemaError as error:
            settings.problems.append(str(error))
    if config.target:
        settings.model = replace(settings.model, target=config.target)
    if config.house_rules and config.levels.get(HOUSE_RULE.code, HOUSE_RULE.severity):
        try:
            settings.house_rules = load_house_rules(config.house_rules, settings.files)
        except SchemaError as error:
            settings.problems.append(str(error))
    return settings


def absolute(path: Path) -> Path:
    """Without `..`, and without following links: a linked dataset is governed from where the link is."""
    return Path(os.path.normpath(path.absolute()))


class SettingsFinder:
    """Gives each file the settings that govern it, with the command line's choices on top, loading each once."""

    def __init__(
        self,
        config: Path | None = None,
        schema: Path | None = None,
        ignore: Iterable[str] = (),
        target: str | None = None,
    ) -> None:
        self._chosen = absolute(config) if config else None
        self._schema = schema
        self._target = target
        self._ignore = tuple(ignore)
        self._paths: dict[Path, Path | None] = {}
        self._configs: dict[Path | None, Config] = {}
        self._settings: dict[Path | None, Settings] = {}

    def config_in(self, folder: Path) -> Config:
        if folder not in self._paths:
            self._paths[folder] = self._chosen or find_config(absolute(folder))
        path = self._paths[folder]
        if path not in self._configs:
            config = self._configs[path] = read_config(path) if path else Config()
            config.schema = self._schema or config.schema
            config.target = self._target or config.target
            config.levels |= dict.fromkeys(self._ignore)
        return self._configs[path]

    def settings_in(self, folder: Path) -> Settings:
        config = self.config_in(folder)
        if config.path not in self._settings:
            self._settings[config.path] = load_settings(config)
        return self._settings[config.path]

    @property
    def problems(self) -> list[str]:
        found: list[Config | Settings] = [*self._configs.values(), *self._settings.values()]
        return list(dict.fromkeys(problem for each in found for problem in each.problems))
