"""The options that several commands take."""

from argparse import ArgumentParser
from pathlib import Path

_SETTINGS = {"--config": "use this in place of the nearest cesm.toml", "--schema": "a LinkML schema that extends CESM"}
_PATHS = "files, folders to search for CESM files, or - for standard input (default: the current folder)"


def settings_options(parser: ArgumentParser, *flags: str) -> None:
    for flag in flags or _SETTINGS:
        parser.add_argument(flag, type=Path, metavar="FILE", help=_SETTINGS[flag])


def path_options(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="*", metavar="PATH", help=_PATHS)
    parser.add_argument("--only-cesm", action="store_true", help="skip named files that are excluded or not CESM")
