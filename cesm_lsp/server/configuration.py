"""The settings of each folder that has an open dataset, reloaded when their files change."""

from __future__ import annotations

import asyncio
import logging
from collections.abc import Callable, Iterable
from pathlib import Path

from cesm_lsp.project.config import Config, find_config, read_config
from cesm_lsp.project.settings import Settings, load_settings

_Stamps = list[tuple[Path, int, int]]
logger = logging.getLogger("cesm_lsp")


def _stamps(paths: Iterable[Path]) -> _Stamps:
    stamps = []
    for path in paths:
        try:
            status = path.stat()
            stamps.append((path, status.st_mtime_ns, status.st_size))
        except OSError:
            stamps.append((path, 0, 0))
    return stamps


def _load(path: Path | None) -> tuple[Settings, _Stamps]:
    # Stamped before reading, so that a change made meanwhile is noticed.
    before = _stamps([path] if path else [])
    config = read_config(path) if path else Config()
    before += _stamps(filter(None, (config.schema, config.house_rules)))
    try:
        settings = load_settings(config)
    except Exception as error:
        logger.exception("Loading %s failed", path)
        settings = Settings(config, problems=[f"The schema or house rules of {path} cannot be loaded: {error}"])
    return settings, before + _stamps(set(settings.files) - {stamp[0] for stamp in before})


class Configurations:
    """Files are polled, because not every editor can watch them, and none watches above the workspace."""

    def __init__(self, report: Callable[[str], None]) -> None:
        self._report = report
        self._loads: dict[Path | None, asyncio.Task[Settings]] = {}
        self._stamps: dict[Path | None, _Stamps] = {}

    async def settings_in(self, folder: Path | None) -> Settings:
        """The same object for as long as nothing that it was read from changes."""
        path = await asyncio.to_thread(find_config, folder) if folder else None
        stamps = self._stamps.get(path)
        is_stale = stamps and await asyncio.to_thread(_stamps, [each[0] for each in stamps]) != stamps
        # Another caller may have noticed while this one waited.
        if is_stale and self._stamps.get(path) is stamps:
            del self._stamps[path], self._loads[path]
        if path not in self._loads:
            self._loads[path] = asyncio.create_task(self._load(path))
        return await asyncio.shield(self._loads[path])

    async def _load(self, path: Path | None) -> Settings:
        settings, self._stamps[path] = await asyncio.to_thread(_load, path)
        for problem in settings.problems:
            self._report(problem)
        return settings
