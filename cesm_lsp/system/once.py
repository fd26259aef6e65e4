"""Long work that is done once for each version of a dataset, and gives way to typing."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Protocol, TypeVar

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.queries import query

Heartbeat = Callable[[], None]
"""Called often during long work. It may raise to abandon that."""
T = TypeVar("T", covariant=True)


class _Interruptible(Protocol[T]):
    def __call__(self, dataset: Dataset, heartbeat: Heartbeat = ...) -> T: ...


def once_a_version(work: Callable[[Dataset, Heartbeat], T]) -> _Interruptible[T]:
    """Like `query`, for work that takes a heartbeat. What is abandoned is not kept."""

    @query
    def kept(dataset: Dataset) -> list[T]:
        return []

    @wraps(work)
    def ask(dataset: Dataset, heartbeat: Heartbeat = lambda: None) -> T:
        if not (answers := kept(dataset)):
            answers.append(work(dataset, heartbeat))
        return answers[0]

    return ask
