"""Language server and checker for Common Energy System Model (CESM) datasets.

`check`, `check_file` and `Diagnostic` are public. Everything else in the package is private.
"""

from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"
__all__ = ["Diagnostic", "__version__", "check", "check_file"]

if TYPE_CHECKING:
    from cesm_lsp.api import Diagnostic, check, check_file


def __getattr__(name: str) -> Any:
    # Imported on first use, so that `--version` and `--help` do not wait for the checker.
    if name not in __all__:
        raise AttributeError(f"module 'cesm_lsp' has no attribute {name!r}")
    from cesm_lsp import api

    return getattr(api, name)
