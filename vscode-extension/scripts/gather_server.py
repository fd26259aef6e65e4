"""Fills bundled/ with cesm-lsp and the pure-Python packages that it needs to start and to exchange tables."""

import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

EXTENSION = Path(__file__).resolve().parent.parent
PROJECT = EXTENSION.parent
BUNDLE = EXTENSION / "bundled"
ESSENTIAL_PACKAGES = {"pygls", "ruamel.yaml", "openpyxl", "XlsxWriter", "defusedxml", "charset-normalizer"}
ANY_PLATFORM = ["--only-binary=:all:", "--platform=any", "--implementation=py", "--python-version=3.11"]


def essential_requirements() -> list[str]:
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return [line for line in project["dependencies"] if re.split(r"[^\w.-]", line)[0] in ESSENTIAL_PACKAGES]


def install(*arguments: str) -> None:
    quietly = ["--quiet", "--disable-pip-version-check", "--no-warn-conflicts", "--root-user-action=ignore"]
    command = [sys.executable, "-m", "pip", "install", *quietly, "--no-compile", "--target", str(BUNDLE), *arguments]
    subprocess.run(command, check=True)
    shutil.rmtree(BUNDLE / "bin", ignore_errors=True)


def main() -> None:
    shutil.rmtree(BUNDLE, ignore_errors=True)
    install(*ANY_PLATFORM, *essential_requirements())
    install("--no-deps", str(PROJECT))
    # It records the folder the package was built in.
    for origin in BUNDLE.glob("*.dist-info/direct_url.json"):
        origin.unlink()
    # As a namespace package, ruamel would lose to a regular one anywhere on the import path.
    (BUNDLE / "ruamel" / "__init__.py").touch()


if __name__ == "__main__":
    main()
