"""The files that a command works on."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from cesm_lsp.cli.console import CommandError, ProgressLine, complain, write_data
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.loader import load
from cesm_lsp.dataset.recognition import has_dataset_name, is_dataset
from cesm_lsp.project.config import Config
from cesm_lsp.project.settings import Settings, SettingsFinder, absolute
from cesm_lsp.syntax.parser import TOO_LARGE
from cesm_lsp.text.files import TextFile, TooLargeError, read_file, read_stream, rewrite_file

STANDARD_INPUT = "-"
_SUFFIXES = (".yaml", ".yml")
_NOT_THE_USERS = ("node_modules", "site-packages", "__pycache__")


class Input(NamedTuple):
    name: str
    path: Path | None
    """None for standard input."""
    file: TextFile | None
    """None when it is too large to read."""
    settings: Settings

    @property
    def contents(self) -> TextFile:
        if self.file is None:
            raise CommandError(f"{self.name}: {TOO_LARGE}")
        return self.file

    def dataset(self) -> Dataset:
        return load(self.contents.text, self.settings.model)

    def write(self, text: str) -> None:
        """Back to the file; what came from standard input goes to standard output."""
        try:
            if self.path is None:
                write_data(self.contents.encode(text))
            elif text != self.contents.text:
                rewrite_file(self.path, self.contents, text)
        except BrokenPipeError:
            raise
        except OSError as error:
            raise CommandError(f"Cannot write {self.name}: {error.strerror}.") from None


class Inputs:
    def __init__(self, options: Namespace, ignore: Iterable[str] = ()) -> None:
        if options.config and not options.config.is_file():
            raise CommandError(f"Cannot read the configuration {options.config}: there is no such file.")
        self.finder = SettingsFinder(options.config, options.schema, ignore)
        self.progress = ProgressLine()
        self._problems: list[str] = []

    def one(self, name: str) -> Input:
        if name == STANDARD_INPUT:
            return self._read("<stdin>", None)
        if Path(name).is_dir():
            raise CommandError(f"{name} is a folder. Name one dataset.")
        return self._read(name, Path(name))

    def each(self, names: list[str]) -> Iterator[Input]:
        """A file that is named is always taken. One that cannot be read is noted, and the rest go on."""
        seen: set[Path] = set()
        for given in names or ["."]:
            is_folder = given != STANDARD_INPUT and os.path.isdir(given)  # noqa: PTH112 (Path.is_dir can raise)
            for name in self._search(Path(given)) if is_folder else _expand(given):
                if absolute(Path(name)) not in seen:
                    self.progress.show(f"File {len(seen) + 1:,}: {name}")
                    try:
                        found = self._discovered(name) if is_folder else self.one(name)
                    except CommandError as error:
                        self.note(str(error))
                        continue
                    if found:
                        seen.add(absolute(Path(name)))
                        yield found
        self.progress.clear()

    def note(self, problem: str) -> None:
        self._problems.append(problem)

    def report_problems(self) -> bool:
        """Says what kept the command from doing all it was asked, and returns whether anything did."""
        problems = dict.fromkeys((*self.finder.problems, *self._problems))
        sys.stdout.flush()
        for problem in problems:
            complain(problem)
        return bool(problems)

    def _read(self, name: str, path: Path | None) -> Input:
        return Input(name, path, _contents(name, path), self.finder.settings_in(path.parent if path else Path()))

    def _discovered(self, name: str) -> Input | None:
        path = Path(name)
        file = _contents(name, path)
        if is_dataset(file.text, name) if file else has_dataset_name(name) or is_dataset(_head(path)):
            return Input(name, path, file, self.finder.settings_in(path.parent))
        return None

    def _search(self, top: Path) -> Iterator[str]:
        def unreadable(error: OSError) -> None:
            self.note(f"Cannot read the folder {error.filename}: {error.strerror}.")

        for parent, folders, files in os.walk(top, onerror=unreadable):
            config = self.finder.config_in(Path(parent))

            def is_wanted(path: Path, config: Config = config) -> bool:
                return not path.name.startswith(".") and not config.excludes(absolute(path))

            folders[:] = sorted(
                name for name in folders if name not in _NOT_THE_USERS and is_wanted(Path(parent, name))
            )
            paths = (Path(parent, name) for name in sorted(files) if name.lower().endswith(_SUFFIXES))
            yield from (str(path) for path in paths if is_wanted(path) and path.is_file())


def _expand(name: str) -> list[str]:
    """Windows shells leave `*.yaml` to the program."""
    if "*" not in name or os.path.lexists(name):
        return [name]
    import glob

    return sorted(glob.glob(name, recursive=True)) or [name]  # noqa: PTH207 (the pattern may be absolute)


def _head(path: Path) -> str:
    with path.open("rb") as stream:
        return stream.read(10_000_000).decode("utf-8", "replace")


def _contents(name: str, path: Path | None) -> TextFile | None:
    try:
        return read_file(path) if path else read_stream(sys.stdin.buffer)
    except TooLargeError:
        return None
    except OSError as error:
        raise CommandError(f"Cannot read {name}: {error.strerror}.") from None
