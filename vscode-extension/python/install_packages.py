"""Installs what a team's schema and house rules need into a folder of the extension's own.

The interpreter is left as it is, so it does not matter whether the system manages it or what it has already.
"""

import os
import shutil
import subprocess
import sys
import sysconfig
import time
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

PACKAGES = ("jsonschema", "linkml-runtime")


def pip_command() -> list[str]:
    if find_spec("pip"):
        return [sys.executable, "-m", "pip"]
    # An environment made without pip can still run the copy that comes with Python.
    for folder in (
        Path(sysconfig.get_path("stdlib"), "ensurepip", "_bundled"),
        sysconfig.get_config_var("WHEEL_PKG_DIR"),
    ):
        for wheel in Path(folder).glob("pip-*.whl") if folder else ():
            return [sys.executable, str(wheel / "pip")]
    sys.exit(f"{sys.executable} has no pip. Install the system's package for it, usually python3-pip.")


def install(home: Path) -> int:
    """Each installation gets a new folder, because Windows cannot replace files that a server has loaded."""
    requirements = [each for each in metadata.requires("cesm-lsp") or () if each.startswith(PACKAGES)]
    earlier, unfinished = list(home.glob("ready-*")), home / f"unfinished-{os.getpid()}"
    options = ["--prefer-binary", "--no-user", "--no-input", "--no-warn-conflicts", "--disable-pip-version-check"]
    command = [*pip_command(), "install", *options, "--target", str(unfinished), *requirements]
    status = subprocess.run(command, env={**os.environ, "PIP_REQUIRE_VIRTUALENV": "false"}).returncode
    if status == 0:
        unfinished.rename(home / f"ready-{time.time_ns()}")
    for folder in earlier if status == 0 else [unfinished]:
        shutil.rmtree(folder, ignore_errors=True)
    return status
