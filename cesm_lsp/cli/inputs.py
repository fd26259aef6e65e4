"""The files that a command works on."""

# Path's own tests raise where access is denied or a name is too long; those of os.path answer no.
# ruff: noqa: PTH110, PTH112, PTH113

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
from cesm_lsp.project.settings import Settings, SettingsFinder, absolute
from cesm_lsp.syntax.parser import TOO_LARGE
from cesm_lsp.targets.target import unknown_target_message
from cesm_lsp.text.files import TextFile, TooLargeError, read_file, read_stream, rewrite_file

STANDARD_INPUT = "-"
_SUFFIXES = (".yaml", ".yml")
_HEAD = 10_000_000
"""How much of an oversized file is read to recognise it."""
_NOT_THE_USERS = ("node_modules", "site-packages", "__pycache__")


class Input(NamedTuple):
    name: str
    path: Path | None
    """None for standard input."""
    file: TextFile | None
    """None when it is too large to read."""
    finder: SettingsFinder

    @property
    def settings(self) -> Settings:
        """Loaded on first use: formatting needs neither a schema nor house rules."""
        return self.finder.settings_in(self.path.parent if self.path else Path())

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
        if options.config and not os.path.isfile(options.config):
            raise CommandError(f"Cannot read the configuration {options.config}: there is no such file.")
        target = getattr(options, "target", None)
        if target is not None and (problem := unknown_target_message(target)):
            raise CommandError(f"--target: {problem}")
        self.finder = SettingsFinder(options.config, getattr(options, "schema", None), ignore, target)
        self.progress = ProgressLine()
        self._problems: list[str] = []

    def one(self, name: str) -> Input:
        if name == STANDARD_INPUT:
            return Input("<stdin>", None, _contents("<stdin>", None), self.finder)
        if not name:
            raise CommandError("A file name is empty.")
        if os.path.isdir(name):
            raise CommandError(f"{name} is a folder. Name one dataset.")
        # Its configuration is read now, so that every command reports a mistake in that.
        self.finder.config_in(Path(name).parent)
        return Input(name, Path(name), _contents(name, Path(name)), self.finder)

    def each(self, names: list[str], only_cesm: bool = False) -> Iterator[Input]:
        """A file that cannot be read is noted, and the rest go on."""
        seen: set[Path] = set()
        for name, is_named in self._candidates(names or ["."], only_cesm):
            if absolute(Path(name)) not in seen:
                self.progress.show(f"File {len(seen) + 1:,}: {name}")
                try:
                    found = self.one(name)
                except CommandError as error:
                    self.note(str(error))
                    continue
                if is_named or _is_cesm(found):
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

    def _candidates(self, names: list[str], only_cesm: bool) -> Iterator[tuple[str, bool]]:
        """Each file, and whether it is to be taken whatever it holds."""
        for name in (match for given in names for match in _expand(given)):
            if name == STANDARD_INPUT:
                yield name, True
            elif os.path.isdir(name):
                yield from ((found, False) for found in self._search(Path(name)))
            elif not (only_cesm and self.finder.config_in(Path(name).parent).excludes(absolute(Path(name)))):
                yield name, not only_cesm

    def _search(self, top: Path) -> Iterator[str]:
        def unreadable(error: OSError) -> None:
            self.note(f"Cannot read the folder {error.filename}: {error.strerror}.")

        def is_wanted(path: Path) -> bool:
            config = self.finder.config_in(path.parent)
            return not path.name.startswith(".") and not config.excludes(absolute(path), absolute(top))

        for parent, folders, files in os.walk(top, onerror=unreadable):
            folders[:] = sorted(
                name for name in folders if name not in _NOT_THE_USERS and is_wanted(Path(parent, name))
            )
            paths = (Path(parent, name) for name in sorted(files) if name.lower().endswith(_SUFFIXES))
            yield from (str(path) for path in paths if is_wanted(path) and _is_worth_opening(path))


def _is_worth_opening(path: Path) -> bool:
    """A pipe would block. A dataset that cannot be reached is opened, so that the failure is reported."""
    return os.path.isfile(path) or (has_dataset_name(path.name) and not os.path.exists(path))


def _is_cesm(source: Input) -> bool:
    return is_dataset(source.file.text if source.file else _head(Path(source.name)), source.name)


def _expand(name: str) -> list[str]:
    """Windows shells leave `*.yaml` to the program."""
    if "*" not in name or os.path.lexists(name):
        return [name]
    import glob

    pattern = name.replace("[", "[[]")
    return sorted(glob.glob(pattern, recursive=True)) or [name]  # noqa: PTH207 (the pattern may be absolute)


def _head(path: Path) -> str:
    with path.open("rb") as stream:
        return stream.read(_HEAD).decode("utf-8", "replace")


def _contents(name: str, path: Path | None) -> TextFile | None:
    try:
        return read_file(path) if path else read_stream(sys.stdin.buffer)
    except TooLargeError:
        return None
    except OSError as error:
        raise CommandError(f"Cannot read {name}: {error.strerror}.") from None
