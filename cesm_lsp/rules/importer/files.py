"""What a target asks of the file as a whole."""

from __future__ import annotations

from collections.abc import Iterator

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.rules.base import Finding, Later
from cesm_lsp.rules.importer.outcomes import IMPORTER_MISREAD, IMPORTER_REFUSAL, who
from cesm_lsp.targets.quirks import Quirk
from cesm_lsp.targets.target import minds
from cesm_lsp.text.wording import counted, listed


def refused_encoding(dataset: Dataset, encoding: str) -> Iterator[Finding]:
    if encoding.startswith(("utf-16", "utf-32")) and minds(dataset.model, Quirk.UTF8_ONLY):
        message = f"{who(dataset)} will stop with an error on a {encoding[:6].upper()} file. Save it as UTF-8."
        yield IMPORTER_REFUSAL.at(dataset.document.span(0, 0), message, subject=Quirk.UTF8_ONLY)


@IMPORTER_REFUSAL.later
def check_additions(dataset: Dataset, later: Later) -> Iterator[Finding]:
    """CESM lets a file that adds to a dataset leave out the top-level fields."""
    model, root = dataset.model, dataset.root.record
    if "partial" not in dataset.verbs or dataset.document.problems or not dataset.sections:
        return
    absent = [name for name in ("id", "currency", "reference_year") if not root.attempts(name)]
    if absent and minds(model, Quirk.HEADER_NEEDED):
        message = (
            f"{who(dataset)} needs {listed(absent, 'and')} even in a file that adds to a dataset, "
            f"and will stop with an error. Copy {'them' if absent[1:] else 'it'} from the main file."
        )
        yield IMPORTER_REFUSAL.at(dataset.sections[0].key, message, subject=Quirk.HEADER_NEEDED)
    series = [value for entity in dataset.timed for value in entity.timed if value.numbers]
    if series and not root.attempts("timeline"):
        lacks = f"has no timeline for the {counted(len(series), 'series', 'series')} in this file, and will"
        cure = "Copy the timeline from the main file."
        if minds(model, Quirk.TIMELINE_NEEDED):
            yield IMPORTER_REFUSAL.at(series[0].key, f"{who(dataset)} {lacks} stop with an error. {cure}")
        elif minds(model, Quirk.SERIES_DROPPED):
            yield IMPORTER_MISREAD.at(series[0].key, f"{who(dataset)} {lacks} store none. {cure}")
