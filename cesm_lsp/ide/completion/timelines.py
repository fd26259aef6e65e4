"""Completion of a whole timeline."""

from __future__ import annotations

import re
from calendar import isleap
from collections.abc import Iterator
from datetime import date, datetime

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.times import Duration
from cesm_lsp.edit.formatting import SeriesLayout, prevailing_style, series_text
from cesm_lsp.edit.timeline import HOUR, TimelineRefused, parse_start, steps_from
from cesm_lsp.ide.card import Card
from cesm_lsp.ide.completion.context import Context
from cesm_lsp.ide.completion.items import Completion, ItemKind
from cesm_lsp.ide.completion.snippet import Snippet
from cesm_lsp.targets.reading import all_starts
from cesm_lsp.text.wording import counted

_DAY = 86400
_LENGTHS = {"a day": Duration(0, _DAY), "a week": Duration(0, 7 * _DAY), "a year": Duration(12, 0)}
_YEAR = re.compile(r"(?<![0-9])(?:19|2[01])[0-9]{2}(?![0-9])")
_CARD = Card(paragraphs=["To start at another time, type it first: 2030, 2030-07-01 or 2030-07-01T06:00+02:00."])


def _likely_start(dataset: Dataset) -> datetime:
    """Where the solves start, or else in the year of the first period."""
    if starts := all_starts(dataset):
        return starts[0].moment
    if named := next(filter(None, map(_YEAR.search, dataset.names["period"])), None):
        return datetime(int(named[0]), 1, 1)
    year = date.today().year
    hours = next((each.numbers.count for entity in dataset.timed for each in entity.timed if each.numbers), 0)
    while hours in (8760, 8784) and isleap(year) != (hours == 8784):
        year += 1
    return datetime(year, 1, 1)


def timeline_items(dataset: Dataset, context: Context) -> Iterator[Completion]:
    word, sequence = context.word, context.sequence
    if word.quote or (sequence and not (sequence.flow and sequence.length == 1)):
        return
    start, style = parse_start(word.typed) or _likely_start(dataset), prevailing_style(dataset.document)
    for name, length in _LENGTHS.items():
        try:
            steps = steps_from(start, length, HOUR)
        except TimelineRefused:
            return
        texts = [f'"{steps.label(moment)}"' for moment in steps.moments]
        written = series_text(texts, steps.moments, 0, SeriesLayout.DAILY, style).lstrip()
        lines = (written[1:-1] if sequence else written).split("\n")
        detail = f"{counted(len(texts), 'step')} from {texts[0][1:-1]}"
        item = Completion(f"{name} of hours", ItemKind.TEMPLATE, Snippet([[line] for line in lines]), detail, _CARD)
        yield item._replace(filter_text=f"{word.typed} {item.label}") if word.typed[:1].isdigit() else item
