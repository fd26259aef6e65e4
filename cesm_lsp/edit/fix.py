"""A change that is offered to the user."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple, TypeVar

from cesm_lsp.text.edits import Edit

T = TypeVar("T")


class Prompt(StrEnum):
    NONE = ""
    RENAME = "rename"
    SUGGEST = "suggest"


class Sequel(NamedTuple):
    """The field that the cursor goes to once the edits are made, and what the editor opens there."""

    collection: str
    name: str
    field: str
    prompt: Prompt = Prompt.NONE


class Fix(NamedTuple):
    title: str
    edits: Sequence[Edit]
    safe: bool = False
    """It cannot change what the author meant."""
    sequel: Sequel | None = None


def either(*fixers: Callable[[T], Iterable[Fix]] | None) -> Callable[[T], Iterator[Fix]]:
    """The fixes of several fixers, in turn."""
    return lambda dataset: (fix for fixer in fixers if fixer for fix in fixer(dataset))
