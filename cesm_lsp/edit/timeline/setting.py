"""The edits that set a timeline, proved by reading their result."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.loader import load
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.content import ContentReader, Data
from cesm_lsp.edit.formatting import Days
from cesm_lsp.edit.revising import Place, Reviser, without_trailing_blanks
from cesm_lsp.edit.spelling import Speller
from cesm_lsp.edit.start_times import quote_of
from cesm_lsp.edit.structure import insert_fields, replace
from cesm_lsp.edit.timeline.lists import ListEditor, spellings
from cesm_lsp.edit.timeline.matching import Matching
from cesm_lsp.edit.timeline.refusal import TimelineRefused
from cesm_lsp.edit.timeline.steps import Steps, mean_seconds, present_step
from cesm_lsp.edit.timeline.windows import WindowFitter
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Mapping, Node, Run, Scalar, Sequence
from cesm_lsp.text.buffer import Buffer
from cesm_lsp.text.edits import Edit, apply_edits
from cesm_lsp.text.files import MAX_SIZE
from cesm_lsp.text.lines import column
from cesm_lsp.text.wording import counted, listed, quoted

_STEP_SIZE = len('"2030-01-01T00:00:00+00:00", ')


class Retimed(NamedTuple):
    edits: list[Edit]
    text: str
    summary: str
    notes: list[str]
    """Plain text, on what the user may not expect."""


def _place(entity: Entity, name: str) -> str:
    return f"{name} of the {entity.label} {quoted(entity.name)}" if entity.collection else name


def _series(dataset: Dataset) -> dict[Sequence, str]:
    """Each once, however many aliases it has, with what to call it. One under a misspelt key counts too."""
    found: dict[Sequence, str] = {}
    for entity in (dataset.root, *dataset.entities):
        lists = [(value.label, value.numbers.sequence) for value in entity.timed if value.numbers]
        for unknown in (each for record in entity.records for each in record.unknown):
            node = dataset.document.resolve(unknown.value)
            if isinstance(node, Sequence) and unknown.guess and any(shape.series for shape in unknown.guess.shapes):
                lists.append((unknown.name, node))
        for name, sequence in lists:
            if sequence.items:
                found.setdefault(sequence, _place(entity, name))
    return found


def _step_texts(steps: Steps, model: Node | None) -> list[str]:
    """Spelt like a present step, which is how the importer needs them: all alike."""
    like = model.value if isinstance(model, Scalar) else ""
    quote = quote_of(model) if model else '"'
    separator = " " if like[10:11] == " " else "T"
    has_seconds = like[13:14] != ":" or like[16:17] == ":" or steps.step.seconds % 60 or steps.end.second
    width = len("2030-01-01T00:00:00" if has_seconds else "2030-01-01T00:00")
    zone = steps.end.isoformat()[len("2030-01-01T00:00:00") :] * steps.is_zoned
    if zone == "+00:00" and not like.endswith(zone):
        zone = "Z"
    return [f"{quote}{moment.isoformat(separator)[:width]}{zone}{quote}" for moment in steps.moments]


def _first_timeline(dataset: Dataset, root: Mapping, steps: Steps) -> list[Edit]:
    document, speller = dataset.document, Speller(dataset, steps.moments)
    labels = list[Data](map(steps.label, steps.moments))
    value = dataset.root.record.fields.get("timeline")
    if value:
        reviser = Reviser(document, ContentReader(), speller)
        reviser.value(value.site, labels, Place("timeline", value.key, root.flow))
        return reviser.edits or reviser.unsharing_edits()
    margin = column(document.text, document.start(root)) if root.pairs else 0
    text = speller.after_colon("timeline", labels, margin, root.flow).removeprefix(" ")
    singles = [site for _, site in root.pairs if isinstance(site, Scalar) and site.value]
    edit = insert_fields(document, root, [("timeline", text)], singles[0] if singles else None)
    return [without_trailing_blanks(edit, speller.newline)]


def _timeline_edits(dataset: Dataset, editor: ListEditor, steps: Steps, matching: Matching) -> list[Edit]:
    document, timeline, kept = dataset.document, dataset.timeline, matching.stretch
    good = (index for index, step in enumerate(timeline.written) if step) if timeline else iter(())
    first = next(good, None)
    texts = _step_texts(
        steps, document.resolve(timeline.sequence.element(first)) if timeline and first is not None else None
    )
    if timeline and kept and spellings(document, timeline.sequence)[kept.start : kept.stop] == texts:
        return editor.picking(kept)
    return [editor.writing(texts, kept or matching.origins)]


def _aliases_written_out(document: Document, edits: list[Edit]) -> Iterator[Edit]:
    """For each alias of a single value that is changed or taken away."""

    def is_edited(node: Node) -> bool:
        start, end = document.range(node)
        return any(edit.start < end and start < edit.end for edit in edits)

    for alias, anchor in document.anchors.items():
        if isinstance(anchor.node, Scalar) and is_edited(anchor.node) and not is_edited(alias):
            yield replace(document, alias, anchor.node.written)


def _refuse_excess(steps: Steps, series: dict[Sequence, str]) -> None:
    each_step = _STEP_SIZE + sum((each.end - each.start) / each.length for each in series)
    if (size := each_step * len(steps.moments)) > MAX_SIZE:
        raise TimelineRefused(
            f"The file would grow to about {size / 1e6:,.0f} MB, which is more than can be read. "
            "Give a shorter length or a longer step."
        )


def _proved(dataset: Dataset, edits: list[Edit], steps: Steps) -> str:
    try:
        text = apply_edits(dataset.document.text, edits)
    except ValueError:
        text = ""
    result = load(text, dataset.model, dataset)
    lengths = {result.timeline.count if result.timeline else 0, *(each.length for each in _series(result))}
    if result.document.problems or lengths != {len(steps.moments)} or len(result.entities) != len(dataset.entities):
        raise TimelineRefused("The file is written in a way that cannot be cut safely. Write out its aliases first.")
    return text


def _notes(dataset: Dataset, steps: Steps, series: dict[Sequence, str], has_cut: bool) -> Iterator[str]:
    timeline = dataset.timeline
    if not timeline or not timeline.steps:
        return
    if not timeline.has_one_offset and not steps.end.utcoffset():
        yield "The timeline is now in UTC, since the CESM importer refuses one whose offset changes."
    if has_cut and mean_seconds(steps.step) > mean_seconds(present_step(timeline)):
        yield "Each series keeps its value at the new steps. The values between them are dropped, not averaged."
    scaled = [each for each in dataset.timed if each.record.text("flow_scaling_method") == "scale_to_annual"]
    if has_cut and scaled:
        yield (
            f"The level in MW of {counted(len(scaled), 'profile')} under scale_to_annual now follows "
            "from the new steps alone."
        )
    for entity in dataset.entities if timeline.count != len(steps.moments) else ():
        for unknown in entity.record.unknown:
            node = dataset.document.resolve(unknown.value)
            is_long = isinstance(node, Sequence) and node.length == timeline.count
            if is_long and isinstance(node, Sequence) and node not in series and isinstance(node.items[0], Run):
                yield f"{_place(entity, quoted(unknown.name))} is no known field, and is left as it is."


def _summary(steps: Steps, changed: int, repeats: bool, clipped: int) -> str:
    first, last = steps.label(steps.moments[0]), steps.label(steps.moments[-1])
    done = [f"{counted(changed, 'series', 'series')} {'repeated' if repeats else 'cut'}"] * bool(changed)
    done += [f"{counted(clipped, 'window')} clipped"] * bool(clipped)
    extent = f"{counted(len(steps.moments), 'step')} of {steps.step.words}, from {first} to {last}"
    return extent + (f", with {listed(done, 'and')}." if done else ".")


def set_timeline(dataset: Dataset, steps: Steps, repeat: bool = False) -> Retimed:
    """`repeat` fills the steps that the series lack from the values that they have. Raises `TimelineRefused`."""
    document, timeline, root = dataset.document, dataset.timeline, dataset.root.record.mapping
    if document.problems:
        line = Buffer(document.text).line(document.start(document.problems[0].span)) + 1
        raise TimelineRefused(f"Line {line}: {document.problems[0].message}")
    if root is None:
        raise TimelineRefused("It is not a CESM dataset, which has fields such as id at its top level.")
    series, matching = _series(dataset), Matching(timeline, steps, repeat)
    picks = {sequence: matching.picks(sequence.length, name) for sequence, name in series.items()}
    _refuse_excess(steps, series)
    days = Days(timeline.written if timeline else ()), Days(steps.moments)
    cuts = [cut for each in series if (cut := ListEditor(document, each, *days).picking(picks[each]))]
    if timeline and timeline.count:
        edits = _timeline_edits(dataset, ListEditor(document, timeline.sequence, *days), steps, matching)
    else:
        edits = _first_timeline(dataset, root, steps)
    windows = WindowFitter(dataset, steps)
    edits += [*(edit for cut in cuts for edit in cut), *windows.edits]
    edits = [edit for edit in edits if document.text[edit.start : edit.end] != edit.text]
    edits = sorted([*edits, *_aliases_written_out(document, edits)], key=lambda edit: edit[:2])
    summary = _summary(steps, len(cuts), matching.repeats, windows.clipped)
    notes = [*_notes(dataset, steps, series, bool(cuts)), *windows.notes]
    return Retimed(edits, _proved(dataset, edits, steps), summary, notes)
