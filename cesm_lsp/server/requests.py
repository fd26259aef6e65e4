"""Turns plain functions of a dataset into request handlers that run off the event loop."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.edit.formatting import FormatRefused
from cesm_lsp.edit.renaming import RenameRefused
from cesm_lsp.rules.checker import Result
from cesm_lsp.server.client import Client, Preferences
from cesm_lsp.server.convert import Mapper
from cesm_lsp.server.session import Session


@dataclass(frozen=True)
class View:
    """One version of a document, as a handler sees it."""

    dataset: Dataset
    mapper: Mapper
    client: Client
    preferences: Preferences
    results: list[Result]
    """Empty unless the feature asks for them."""


class Feature(NamedTuple):
    method: str
    answer: Callable[[View, Any], Any]
    options: object = None
    needs_results: bool = False
    uri_of: Callable[[Any], str] = lambda params: params.text_document.uri
    without_dataset: Callable[[Any], Any] = lambda params: None
    """The answer where the document is not open, or is no dataset."""


class Refusal(JsonRpcException):
    """A request that is understood and declined, with a reason for the user."""

    CODE = lsp.LSPErrorCodes.RequestFailed.value


def register(session: Session, feature: Feature) -> None:
    def plain(result: Any) -> Any:
        return result if isinstance(result, dict) else session.server.protocol._converter.unstructure(result)

    async def handle(params: Any) -> Any:
        document = session.document(feature.uri_of(params))
        if document is None:
            return plain(feature.without_dataset(params))
        snapshot = document.snapshot
        dataset = await document.dataset(snapshot)
        if dataset is None:
            return plain(feature.without_dataset(params))
        results = await document.results(snapshot) if feature.needs_results else []
        view = View(dataset, snapshot.mapper, session.client, session.preferences, results)
        try:
            return await asyncio.to_thread(lambda: plain(feature.answer(view, params)))
        except (RenameRefused, FormatRefused) as refusal:
            raise Refusal(str(refusal)) from None

    session.server.feature(feature.method, feature.options)(handle)
