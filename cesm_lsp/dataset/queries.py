"""Values that are derived from a dataset."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, TypeVar, TypeVarTuple

if TYPE_CHECKING:
    from cesm_lsp.dataset.dataset import Dataset

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")


def query(function: Callable[[Dataset, *Arguments], T]) -> Callable[[Dataset, *Arguments], T]:
    """Works the value out at most once a version. A check that reads it runs again only if it compares unequal."""

    @wraps(function)
    def ask(dataset: Dataset, /, *arguments: *Arguments) -> T:
        return dataset.derive(function, *arguments)

    return ask
