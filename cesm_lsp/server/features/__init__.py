"""The requests about a document. Each module here lists its own in `FEATURES`."""

import importlib
import pkgutil

from cesm_lsp.server.requests import Feature


def all_features() -> list[Feature]:
    modules = (importlib.import_module(f"{__name__}.{each.name}") for each in pkgutil.iter_modules(__path__))
    return [feature for module in modules for feature in module.FEATURES]
