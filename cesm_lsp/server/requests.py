"""Turns plain functions of a dataset into request handlers that run off the event loop."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.edit.formatting import FormatRefused
from cesm_lsp.edit.renaming import RenameRefused
from cesm_lsp.rules.checker import Result
from cesm_lsp.server.client import Client, Preferences
from cesm_lsp.server.convert import Mapper
from cesm_lsp.server.session import Session
from cesm_lsp.server.transport import Refusal as Refusal
from cesm_lsp.server.work_done import Reporter, work_done


@dataclass(frozen=True)
class View:
    """One version of a document, as a handler sees it."""

    dataset: Dataset
    mapper: Mapper
    client: Client
    preferences: Preferences
    results: list[Result]
    """Empty unless the feature asks for them."""
    report: Reporter = lambda message, share: None
    """For long work, which it also stops when the request is cancelled."""


class Feature(NamedTuple):
    method: str
    answer: Callable[[View, Any], Any]
    options: object = None
    needs_results: bool = False
    uri_of: Callable[[Any], str] = lambda params: params.text_document.uri
    without_dataset: Callable[[Any], Any] = lambda params: None
    """The answer where the document is not open, or is no dataset."""
    waits_for_later: bool = False
    """Its results include this version's later pass. Otherwise they include what still stands of the last one."""


def register(session: Session, feature: Feature) -> None:
    plain = session.server.plain

    async def handle(params: Any) -> Any:
        document = session.document(feature.uri_of(params))
        if document is None:
            return plain(feature.without_dataset(params))
        snapshot = document.snapshot
        dataset = await document.dataset(snapshot)
        if dataset is None:
            return plain(feature.without_dataset(params))
        results = []
        if feature.needs_results or feature.waits_for_later:
            await (document.check_fully if feature.waits_for_later else document.check)(snapshot)
            results = snapshot.verdict.results
        try:
            with work_done(session.server, params) as report:
                view = View(dataset, snapshot.mapper, session.client, session.preferences, results, report)
                return await asyncio.to_thread(lambda: plain(feature.answer(view, params)))
        except (RenameRefused, FormatRefused) as refusal:
            raise Refusal(str(refusal)) from None

    session.server.feature(feature.method, feature.options)(handle)
