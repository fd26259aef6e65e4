"""Says how to get a package that a team's schema or house rules need, in a way that works where it is said."""

from __future__ import annotations

import os
import re
import sys
from pathlib import Path

IN_EXTENSION = 'To get it, run the command "CESM: Install Packages for Schema and House Rules".'
_OLDEST_USABLE = {"jsonschema": (4, 18), "linkml-runtime": (1, 9)}


def outdated_version(package: str) -> str | None:
    from importlib import metadata

    try:
        version = metadata.version(package) or ""
    except metadata.PackageNotFoundError:
        return None
    return version if () < tuple(map(int, re.findall(r"\d+", version)[:2])) < _OLDEST_USABLE[package] else None


def needs(package: str) -> str:
    """The words that follow whatever needs it."""
    if version := outdated_version(package):
        return f"needs a newer {package} than {version}. {_advice(f'--upgrade {package}')}"
    return f"needs the Python package {package}, which is missing or incomplete. {_advice(package)}"


def _advice(arguments: str) -> str:
    from importlib.util import find_spec

    if os.environ.get("CESM_LSP_PRIVATE_PACKAGES"):
        return IN_EXTENSION
    if _is_externally_managed():
        return (
            "This Python takes no packages from pip, so install cesm-lsp in an environment of its own. "
            f"To make one, {_run('-m venv cesm-env')}"
        )
    install = _run(f"-m pip install {arguments}")
    return f"To get it, {install}" if find_spec("pip") else f"First {_run('-m ensurepip')} and then {install}"


def _is_externally_managed() -> bool:
    """As PEP 668 has it."""
    import sysconfig

    return sys.prefix == sys.base_prefix and Path(sysconfig.get_path("stdlib"), "EXTERNALLY-MANAGED").is_file()


def _run(arguments: str) -> str:
    python = sys.executable
    if sys.platform != "win32":
        escaped = re.sub(r'[\\"$`]', r"\\\g<0>", python)
        return f'run: "{escaped}" {arguments}'
    if re.fullmatch(r"[\w:\\.-]+", python):
        return f"run: {python} {arguments}"
    # PowerShell takes a quoted path for mere text, unless & comes first.
    escaped = re.sub("['‘’]", r"\g<0>\g<0>", python)
    return f"run in PowerShell: & '{escaped}' {arguments}"
