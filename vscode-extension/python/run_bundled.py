"""Runs the cesm-lsp that the extension carries, whatever else the interpreter has installed."""

import os
import runpy
import site
import sys
import sysconfig
from pathlib import Path

BUNDLE = Path(__file__).resolve().parent.parent / "bundled"


def belongs_to_interpreter(entry: str) -> bool:
    """False for what an editable install adds, which is often the workspace."""
    homes = [sys.base_prefix, sys.base_exec_prefix, *site.getsitepackages(), site.getusersitepackages()]
    return any(Path(entry).resolve().is_relative_to(Path(home).resolve()) for home in homes if home)


def put_bundle_first() -> None:
    sys.path[:] = [str(BUNDLE), *filter(belongs_to_interpreter, sys.path)]
    # A .pth file can import a package before this script runs, as Anaconda's ruamel.yaml does.
    bundled_names = {path.stem for path in BUNDLE.iterdir()}
    for name in [name for name in sys.modules if name.partition(".")[0] in bundled_names]:
        del sys.modules[name]


def use_private_packages(folder: str) -> Path:
    """They come before the interpreter's own, which may be too old. Returns where they are installed."""
    # Some are compiled, and so fit one kind of Python only.
    home = Path(folder, f"{sys.implementation.cache_tag}{getattr(sys, 'abiflags', '')}-{sysconfig.get_platform()}")
    sys.path[1:1] = map(str, sorted(home.glob("ready-*"))[-1:])
    os.environ["CESM_LSP_PRIVATE_PACKAGES"] = str(home)
    return home


if __name__ == "__main__":
    put_bundle_first()
    if sys.argv[1:2] == ["--packages"]:
        home = use_private_packages(sys.argv[2])
        del sys.argv[1:3]
        if sys.argv[1:] == ["--install"]:
            sys.exit(runpy.run_path(str(Path(__file__).with_name("install_packages.py")))["install"](home))
    from cesm_lsp.cli.main import main

    sys.exit(main())
