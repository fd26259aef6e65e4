"""Runs the cesm-lsp that the extension carries, whatever else the interpreter has installed."""

import site
import sys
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


if __name__ == "__main__":
    put_bundle_first()
    from cesm_lsp.cli.main import main

    sys.exit(main())
