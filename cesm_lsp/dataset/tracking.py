"""Records what is read from a dataset, to tell whose results the next version outdates."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Hashable
from itertools import chain
from typing import Any

from cesm_lsp.dataset.dataset import Dataset, Test
from cesm_lsp.dataset.mentions import Use
from cesm_lsp.dataset.queries import Arguments, T
from cesm_lsp.dataset.sections import Changes
from cesm_lsp.dataset.values import Entity

Read = tuple[Any, ...]
"""A function of the dataset, and its other arguments."""


class Ledger:
    """Who read what. Reads by name are outdated by entities that come and go; any other is made again and compared."""

    def __init__(self) -> None:
        self.inputs: dict[Read, Any] = {}
        self.queries: dict[Read, Any] = {}
        self._reads: dict[Hashable, set[Read]] = {}
        self._readers: dict[Read, set[Hashable]] = {}

    def record(self, reader: Hashable, reads: set[Read]) -> None:
        self._reads[reader] = reads
        for read in reads:
            self._readers.setdefault(read, set()).add(reader)

    def forget(self, reader: Hashable) -> None:
        for read in self._reads.pop(reader, ()):
            readers = self._readers[read]
            readers.remove(reader)
            if not readers:
                del self._readers[read]

    def outdated(self, view: Tracked, dataset: Dataset, changes: Changes) -> set[Any]:
        """The readers, other than queries, for which something is different in this version."""
        for read in [each for each in self.queries if each not in self._readers]:
            self._drop(read)
        before = self.inputs
        self.inputs = {read: read[0](dataset, *read[1:]) for read in before if read in self._readers}
        changed = [read for read, value in self.inputs.items() if value is not before[read] and value != before[read]]
        for entity in chain(*changes) if self._readers else ():
            changed += (Dataset.named, entity.name), *((Dataset.mentions, each.text) for each in entity.references)
        readers: set[Any] = set().union(*(self._readers.get(read, ()) for read in changed))
        # All are dropped before any is asked again, since one may ask another.
        for read, value in [(read, self._drop(read)) for read in readers & self.queries.keys()]:
            readers.remove(read)
            # A query that fails is reported when a check asks it.
            with contextlib.suppress(Exception):
                if view.derive(*read) == value:
                    continue
            readers |= self._readers[read]
        view.reads = set()
        return readers

    def _drop(self, read: Read) -> Any:
        self.forget(read)
        return self.queries.pop(read)


class Tracked(Dataset):
    """A view of one version that holds nothing of its own, so that every read of it is recorded in `reads`."""

    __slots__ = ("_dataset", "_depth", "_inner", "_ledger", "reads")

    def __init__(self, dataset: Dataset, ledger: Ledger) -> None:
        self.model = dataset.model
        self.reads: set[Read] = set()
        self._dataset = dataset
        self._ledger = ledger
        self._inner: dict[Read, tuple[Any, set[Read]]] = {}
        self._depth = 0

    def close(self) -> None:
        """A wording or fix that kept the view now fails, in place of telling of an old version."""
        del self._dataset
        self._inner = {}

    def __getattr__(self, name: str) -> Any:
        if name == "_dataset":
            raise RuntimeError("The dataset was read after its check had ended.")
        return self._input(getattr, name)

    def where(self, test: Test) -> list[Entity]:
        subset: list[Entity] = self._input(Dataset.where, test)
        return subset

    def _input(self, function: Callable[[Dataset, Any], Any], argument: Hashable) -> Any:
        read = function, argument
        value = self._ledger.inputs[read] = function(self._dataset, argument)
        self.reads.add(read)
        return value

    def named(self, name: str, collections: tuple[str, ...] | None = None) -> list[Entity]:
        self.reads.add((Dataset.named, name))
        return self._dataset.named(name, collections)

    def mentions(self, name: str) -> list[Use]:
        self.reads.add((Dataset.mentions, name))
        return self._dataset.mentions(name)

    def derive(self, function: Callable[[Dataset, *Arguments], T], *arguments: *Arguments) -> T:
        read, ledger = (function, *arguments), self._ledger
        answer: T
        if self._depth:
            # A query takes on the reads of those that it asks, so the order of bringing them up to date is free.
            answer, reads = self._evaluate(read)
            self.reads |= reads
            return answer
        self.reads.add(read)
        if read not in ledger.queries:
            ledger.queries[read], reads = self._evaluate(read)
            ledger.record(read, reads)
        answer = ledger.queries[read]
        return answer

    def _evaluate(self, read: Read) -> tuple[Any, set[Read]]:
        if read not in self._inner:
            outer, self.reads = self.reads, set()
            self._depth += 1
            try:
                self._inner[read] = read[0](self, *read[1:]), self.reads
            finally:
                self.reads = outer
                self._depth -= 1
        return self._inner[read]
