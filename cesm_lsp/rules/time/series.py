"""Lists of numbers: series against the timeline, and parallel lists against each other."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.numbers import Numbers
from cesm_lsp.dataset.queries import query
from cesm_lsp.dataset.spellings import unwrapped
from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.deleting import delete_items
from cesm_lsp.edit.fix import either
from cesm_lsp.edit.indenting import outdent_entity
from cesm_lsp.rules.base import Finding, Rule, Severity, more_note
from cesm_lsp.rules.fields.wrong_type import WRONG_TYPE, describe
from cesm_lsp.rules.reading.mending import series_fixes, shown_faults
from cesm_lsp.rules.reading.pasted import delete_heading
from cesm_lsp.rules.reading.quantities import read_quantity, series_unit
from cesm_lsp.rules.time.resizing import add_periods, resize, resize_timeline
from cesm_lsp.syntax.scalars import is_null, read_number
from cesm_lsp.syntax.tree import Node, Scalar, Sequence
from cesm_lsp.text.wording import clipped, counted, listed, lookalike_note, quoted

SERIES_LENGTH = Rule(
    "series-length",
    Severity.ERROR,
    what="A series is not as long as the timeline. When three or more series all agree, the timeline is reported.",
    why="Values are matched to steps by position, so every value after the fault lands on the wrong hour.",
    cure="Give one value for each step. Look for a leap day, a header row, or decimal commas.",
    example="balance:\n  - name: west\n    flow_profile: [-80, -95«→, -90»]\n",
    fix="Mends decimal commas, deletes or repeats a day for 29 February, deletes the last values, or repeats the last"
    " one. The timeline is cut or carried on.",
    is_absence=True,
)
SERIES_VALUE = Rule(
    "series-value",
    Severity.ERROR,
    what="An element of a series is not a finite number.",
    why="The CESM importer silently turns `null` and `.nan` into a gap, and text spoils the whole series.",
    cure="Fill the gap with a number. The message gives the step's timestamp.",
    example="balance:\n  - name: west\n    flow_profile: [-80, «.nan→-95», -90]\n",
    fix="Mends all values of the series that are spelt alike. Safe for a number in a program's wrapping, such as "
    "`np.float64(0.5)`. It also offers to fill gaps with 0, and to take out units and decimal commas.",
    safe_fixes=True,
)
PARALLEL_LENGTH = Rule(
    "parallel-length",
    Severity.ERROR,
    what="The two lists of a per-period or per-constraint value differ in length.",
    why="Names and numbers are paired by position.",
    cure="Give one number for each name.",
    example="period:\n  - name: y2030\n  - name: y2040\nbalance:\n  - name: west\n    penalty_upward:\n"
    "      period: [y2030, y2040]\n      value: [1000«→, 1200»]\n",
    fix="Mends decimal commas, deletes a repeated name or the last values, or repeats the last value.",
)
MISSING_PERIOD = Rule(
    "missing-period",
    Severity.HINT,
    what="A per-period value leaves out a period that a solve uses.",
    why="That period gets no value, and what the model then assumes is up to the model.",
    cure="Add the period and its value, or give one number for all periods.",
    example="period:\n  - name: y2030\n  - name: y2040\nsolve_pattern:\n  - name: invest\n"
    "    periods_realise_investments: [y2030, y2040]\nbalance:\n  - name: west\n    penalty_upward:\n"
    "      period: [y2030«→, y2040»]\n      value: [1000«→, 1200»]\n",
    fix="Adds the period with the last value of the list.",
)
_AGREEING_SERIES = 3
_DAY = 86400


def step_label(timeline: Timeline | None, index: int) -> str:
    label = timeline.label(index) if timeline else None
    return f"step {index + 1:,}" + (f" ({label})" if label else "")


def _bad_element(dataset: Dataset, value: Value, node: Node) -> str:
    node = dataset.document.resolve(node)
    if is_null(node):
        return "is empty. Fill the gap with a number."
    if not isinstance(node, Scalar):
        return f"is {describe(node)}. Write one number here."
    if read_number(node):
        return f"is {describe(node)}. Write a finite number."
    if number := unwrapped(node.value):
        tip = " In Python, call .tolist() on the array before writing it." if node.value.startswith("n") else ""
        return f"is {describe(node)}. Write {clipped(number)} alone.{tip}"
    if " - " in node.value and "\n" in node.written:
        return "runs on into the next line. Line that line's dash up with the others."
    parts = re.split(r"[\s;]+", node.value[:200])
    if len(parts) > 1 and all(read_number(Scalar(node.source, 0, 0, part)) for part in parts[:10]):
        return f"is {quoted(node.value)}. Separate the numbers with commas." + lookalike_note(node.value)
    advice = read_quantity(node.value, series_unit(dataset, value.measure))[1] or lookalike_note(node.value)
    return f"is {describe(node)}." + (advice or " Write a number.")


def _elements(dataset: Dataset, entity: Entity, value: Value, numbers: Numbers) -> Iterator[Finding]:
    timeline = dataset.timeline if value.is_series else None
    for fault, more in shown_faults(numbers.bad):
        index, node = fault.position, fault.first
        if index == 0 and fault.total == 1 and timeline and numbers.has_heading(timeline.count):
            message = f"{value.label} starts with {describe(node)}, like a column heading. Delete it."
            yield SERIES_VALUE.at(node, message, partial(delete_heading, numbers))
            continue
        problem = _bad_element(dataset, value, node) + more_note(more, "value")
        fixer = either(partial(outdent_entity, entity, node), partial(series_fixes, fault, numbers, value.measure))
        if value.is_series:
            yield SERIES_VALUE.at(node, f"{value.label} at {step_label(timeline, index)} {problem}", fixer)
        else:
            yield WRONG_TYPE.at(node, f"Item {index + 1:,} of {value.label} {problem}", fixer)


def _split_numbers(numbers: Numbers, expected: int) -> tuple[Node, ...]:
    """The list, if decimal commas have made nonsense of its numbers."""
    return (numbers.sequence,) if numbers.has_decimal_commas(expected) else ()


def _excused_length(timeline: Timeline, lengths: Counter[int]) -> int | None:
    """The length of the series where a fault in the timeline may be why it has another."""
    if timeline.is_sound or timeline.count in lengths or not lengths:
        return None
    length, series = lengths.most_common(1)[0]
    is_near = abs(length - timeline.count) <= timeline.faults
    return length if series > 1 or is_near or not timeline.has_clear_spacing else None


def _mismatch(timeline: Timeline, numbers: Numbers) -> str:
    surplus = numbers.count - timeline.count
    step = timeline.spacing.seconds if timeline.spacing else 0
    cause = ""
    if numbers.has_decimal_commas(timeline.count):
        cause = " (decimal commas? Write 0.5, not 0,5)"
    elif abs(surplus) * step == _DAY and timeline.count * step >= 59 * _DAY:
        cause = " (a leap day?)"
    return f"{abs(surplus):,} too {'many' if surplus > 0 else 'few'}{cause}"


@SERIES_LENGTH.whole
def check_series(dataset: Dataset) -> Iterator[Finding]:
    timeline = dataset.timeline
    series: dict[Node, tuple[Value, Numbers]] = {}
    for entity in dataset.timed:
        for value in entity.timed:
            if value.numbers and value.node not in series:
                series[value.node] = value, value.numbers
                if value.numbers.bad.faults:
                    yield from _elements(dataset, entity, value, value.numbers)
    if timeline is None:
        return
    countable = [
        (value, numbers)
        for value, numbers in series.values()
        if numbers.is_countable and not numbers.has_heading(timeline.count)
    ]
    lengths = Counter(numbers.count for _, numbers in countable)
    accepted = timeline.count, _excused_length(timeline, lengths)
    off = [(value, numbers) for value, numbers in countable if numbers.count not in accepted]
    if len(off) >= _AGREEING_SERIES and len(lengths) == 1 and not off[0][1].has_decimal_commas(timeline.count):
        numbers = off[0][1]
        message = (
            f"The timeline has {counted(timeline.count, 'step')}, but all {len(off):,} series have "
            f"{counted(numbers.count, 'value')}: {_mismatch(timeline, numbers)}. Correct the timeline, or every series."
        )
        yield SERIES_LENGTH.at(
            dataset.root.record.fields["timeline"].key, message, partial(resize_timeline, numbers.count)
        )
        return
    for value, numbers in off:
        counts = f"{counted(numbers.count, 'value')}, the timeline {counted(timeline.count, 'step')}"
        message = f"{value.label} has {counts}: {_mismatch(timeline, numbers)}. Give one value for each step."
        fixer = partial(resize, value, timeline.count)
        yield SERIES_LENGTH.at(value.key, message, fixer, covers=_split_numbers(numbers, timeline.count))


def _repeats(names: Value, expected: int) -> tuple[Node, ...]:
    """The repeated names, if they alone make the list too long."""
    first = {item.text: item for item in reversed(names.items)}
    return tuple(item.site for item in names.items if first[item.text] is not item and len(first) == expected)


@PARALLEL_LENGTH.each()
def check_parallel_lists(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    for value in entity.values:
        if value.numbers and value.numbers.bad.faults and not value.is_series:
            yield from _elements(dataset, entity, value, value.numbers)
    for record in entity.records:
        names, values = map(record.get, record.cls.parallel) if record.cls.parallel else (None, None)
        numbers = values.numbers if values else None
        if names and values and numbers and len(names.items) != numbers.count and numbers.is_countable:
            noun = names.field.name
            counts = f"{counted(len(names.items), noun)} but {counted(numbers.count, 'value')}"
            message = f"{values.measure.name} has {counts}. Give one value for each {noun}."
            if split := _split_numbers(numbers, len(names.items)):
                message += " A decimal comma splits a number in two: write 0.5, not 0,5."
            repeats = _repeats(names, numbers.count)
            fixer = partial(resize, values, len(names.items))
            if repeats and isinstance(names.site, Sequence):
                indexes = [index for index, item in enumerate(names.items) if item.site in repeats]
                fixer = partial(delete_items, names.site, indexes, f"Delete the repeated {noun}")
            yield PARALLEL_LENGTH.at(values.site, message, fixer, covers=split + repeats)


@query
def _solved_periods(dataset: Dataset) -> list[str]:
    references = (each for solve in dataset.of_class("Solve_pattern") for each in solve.references)
    solved = {each.text for each in references if "period" in each.targets}
    return list(dict.fromkeys(each.name for each in dataset.of_class("Period") if each.name in solved))


@MISSING_PERIOD.each()
def check_periods(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    for record in entity.records[1:]:
        names, values = record.get("period"), record.get("value")
        if "PeriodFloat" not in record.cls.ancestors or not names or not values or not values.numbers:
            continue
        given = {item.text for item in names.items}
        absent = [name for name in _solved_periods(dataset) if name not in given]
        is_sound = len(given) == len(names.items) == values.numbers.count
        if absent and is_sound and all(dataset.resolve(item) for item in names.items):
            shown = listed([*map(quoted, absent[:5])] + [f"{len(absent) - 5:,} more"] * (len(absent) > 5), "and")
            advice = "Add the period and its value." if len(absent) == 1 else "Add those periods and their values."
            message = f"{values.measure.name} has no value for {shown}, which a solve uses. {advice}"
            yield MISSING_PERIOD.at(
                names.site, message, partial(add_periods, names, values, absent), subject=names.node
            )
