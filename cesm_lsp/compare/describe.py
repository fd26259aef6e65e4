"""Puts contents and their differences into words, and into data for JSON. A series is only ever summed up."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from cesm_lsp.compare.content import Content, Difference, Fields, Items, Path, Single, fingerprint
from cesm_lsp.compare.figures import SeriesChange, series_change
from cesm_lsp.compare.series import Series
from cesm_lsp.compare.steps import CommonSteps
from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.dataset.times import Duration
from cesm_lsp.dataset.values import Entity
from cesm_lsp.text.wording import clipped, counted, number_text, printable

ARROW = "→"
_ABSENT = "(none)"
_MOST_ITEMS = 12
_LONGEST_TEXT = 60
_LEAD = 20


def some(parts: Iterable[str], separator: str = ", ") -> str:
    found = list(parts)
    rest = len(found) - _MOST_ITEMS
    return separator.join(found[:_MOST_ITEMS]) + (f" and {rest:,} more" if rest > 0 else "")


def _with_unit(text: str, unit: str) -> str:
    return f"{text} {'year' if (text, unit) == ('1', 'years') else printable(unit)}" if unit else text


def _number(number: float, beside: float | None = None) -> str:
    """As it would be written in the file: a comma would read as a decimal mark, or as part of a list."""
    return str(number) if isinstance(number, int) else number_text(number, beside).replace(",", "")


def _short(number: float, beside: float | None = None, fewest: int = 4) -> float:
    """To a few digits, or as many as tell it from the other number."""
    digits = next((n for n in range(fewest, 12) if beside is None or f"{number:.{n}g}" != f"{beside:.{n}g}"), fewest)
    return round(number) if 10 ** (digits - 1) <= abs(number) < 1e15 else float(f"{number:.{digits}g}")


def _scalar(data: str | float | None, beside: str | float | None = None) -> str:
    if data is None or isinstance(data, bool):
        return {None: "null", True: "true", False: "false"}[data]
    if not isinstance(data, str):
        return _number(data, beside if isinstance(beside, int | float) else None)
    if isinstance(beside, str) and len(data) > _LONGEST_TEXT:
        # Long texts are shown from where they part.
        same = next((n for n, pair in enumerate(zip(data, beside, strict=False)) if pair[0] != pair[1]), None)
        start = (min(len(data), len(beside)) if same is None else same) - _LEAD
        data = f"…{data[start:]}" if start > 0 else data
    text = clipped(data, _LONGEST_TEXT)
    return text if text and " " not in text and "," not in text else f'"{text}"'


def _shown(content: Content | None, depth: int = 0) -> str:
    if content is None:
        return _ABSENT
    if isinstance(content, Single):
        return _with_unit(_scalar(content.data), content.unit)
    if isinstance(content, Series):
        mean = content.values.mean
        average = "" if mean is None else f" with mean {_with_unit(_number(_short(mean)), content.unit)}"
        return f"a series of {counted(content.count, 'step')}{average}"
    if depth > 2:
        return "…"
    if isinstance(content, Items):
        return f"[{some(_shown(each, depth + 1) for each in content.items)}]"
    return f"{{{some(f'{clipped(name)}: {_shown(each, depth + 1)}' for name, each in content.fields.items())}}}"


def plain_data(content: Content | None, notes: dict[Series, dict[str, Any]] | None = None) -> Any:
    if content is None or isinstance(content, Single):
        return content and content.data
    if isinstance(content, Items):
        return [plain_data(each, notes) for each in content.items]
    if isinstance(content, Fields):
        return {name: plain_data(each, notes) for name, each in content.fields.items()}
    return {"steps": content.count, "mean": content.values.mean} | (notes or {}).get(content, {})


def describe_entity(entity: Entity, content: Fields) -> str:
    """Its fields, but for the ends that its name already gives."""
    implied = entity.record.cls.name_parts if entity.name == entity.conventional_name else ()
    return some(f"{clipped(name)} {_shown(each)}" for name, each in content.fields.items() if name not in implied)


def _from_to(old: str | float | None, new: str | float | None, units: tuple[str, str]) -> str:
    before = _with_unit(_scalar(old, new), "" if units[0] == units[1] else units[0])
    return f"{before} {ARROW} {_with_unit(_scalar(new, old), units[1])}"


def _shift_words(steps: CommonSteps, shift: int) -> str:
    timeline, size = steps.new, abs(shift)
    spacing = timeline.spacing if timeline and len(timeline.gap_counts) == 1 else None
    time = f" ({Duration(spacing.months * size, spacing.seconds * size).words})" if spacing else ""
    return f"shifted {counted(size, 'step')}{time} {'later' if shift > 0 else 'earlier'}"


def _series_words(steps: CommonSteps, old: Series, new: Series, change: SeriesChange | None) -> str:
    parts = []
    if steps.is_resized(old, new):
        parts.append(f"{old.count:,} {ARROW} {counted(new.count, 'value')}")
    if change is None:
        return "; ".join(parts)
    if change.factor is not None:
        parts.append(f"scaled by {_number(_short(change.factor, 1, 6), 1)}{' and rounded' * change.is_rounded}")
    if change.shift:
        parts.append(_shift_words(steps, change.shift))
    units, (step, *values) = (old.unit, new.unit), change.largest
    share = f"{change.differing:,} of {counted(change.compared, 'step')}"
    if change.differing == 1:
        parts.append(f"{share} differs, at {step}: {_from_to(values[0], values[1], units)}")
    else:
        parts.append(f"{share} differ, from {change.first} to {change.last}")
        parts.append(f"largest change {_from_to(values[0], values[1], units)} at {step}")
    before, after = change.means
    if before is not None and after is not None:
        before, after = _short(before, after), _short(after, before)
        unchanged = f"stays {_with_unit(_number(after), new.unit)}"
        parts.append(f"mean {unchanged if before == after else _from_to(before, after, units)}")
    return "; ".join(parts)


def _series_notes(old: Series, new: Series, change: SeriesChange) -> dict[Series, dict[str, Any]]:
    step, before, after = change.largest
    return {
        old: {"mean": change.means[0], "largest_change": {"time": step, "value": before}},
        new: {
            "mean": change.means[1],
            "largest_change": {"time": step, "value": after},
            "compared": change.compared,
            "differing": change.differing,
            "first": change.first,
            "last": change.last,
            "factor": change.factor,
            "shift": change.shift,
        },
    }


def _label(path: Path) -> str:
    return "".join(f"no. {part + 1} " if isinstance(part, int) else f"{clipped(part)} " for part in path)


def _is_short_list(content: Content | None) -> bool:
    items = content.items if isinstance(content, Items) else []
    return 0 < len(items) <= _MOST_ITEMS and all(isinstance(each, Single) for each in items)


def _members(old: Items, new: Items) -> str:
    """What came into a list, and what left it."""
    before, after = ({fingerprint(item, id): item for item in each.items} for each in (old, new))
    came, left = [after[key] for key in after if key not in before], [before[key] for key in before if key not in after]
    parts = [f"{verb} {some(map(_shown, found))}" for verb, found in (("gains", came), ("loses", left)) if found]
    return " and ".join(parts) or f"{len(old.items):,} {ARROW} {counted(len(new.items), 'item')}"


def describe_field(
    steps: CommonSteps, name: str, old: Content | None, new: Content | None, found: list[Difference]
) -> tuple[Any, Any, str]:
    """Its old and new data, and the words."""
    parts = []
    notes: dict[Series, dict[str, Any]] = {}
    is_short = _is_short_list(old) and _is_short_list(new)
    for path, before, after in [Difference((), old, new)] if is_short else found:
        if isinstance(before, Series) and isinstance(after, Series):
            change = series_change(steps, before, after)
            notes |= _series_notes(before, after, change) if change else {}
            words = _series_words(steps, before, after, change)
        elif isinstance(before, Single) and isinstance(after, Single):
            words = _from_to(before.data, after.data, (before.unit, after.unit))
        elif isinstance(before, Items) and isinstance(after, Items) and not is_short:
            words = _members(before, after)
        else:
            words = f"{_shown(before)} {ARROW} {_shown(after)}"
        parts.append(_label(path) + words)
    return plain_data(old, notes), plain_data(new, notes), f"{clipped(name)} {some(parts, '; ')}"


def timeline_data(timeline: Timeline | None) -> dict[str, Any] | None:
    if timeline is None or not timeline.count:
        return None
    spacing = timeline.spacing
    first, last = timeline.label(0), timeline.label(timeline.count - 1)
    return {"steps": timeline.count, "first": first, "last": last, "step": spacing.text if spacing else None}


def _timeline_words(timeline: Timeline | None) -> str:
    if timeline is None or not timeline.count:
        return _ABSENT
    spacing = f" of {timeline.spacing.words}" if timeline.spacing else ""
    first, last = timeline.label(0), timeline.label(timeline.count - 1)
    return counted(timeline.count, "step") + spacing + (f" from {first} to {last}" if first and last else "")


def describe_timeline(steps: CommonSteps) -> str:
    old, new = _timeline_words(steps.old), _timeline_words(steps.new)
    words = f"timeline {old} {ARROW} {new}" if old != new else f"timeline has other steps among its {new}"
    if _ABSENT in (old, new):
        return words
    if (shift := steps.shift) and (seconds := round(shift.total_seconds())):
        words += f"; shifted {Duration(0, abs(seconds)).words} {'later' if seconds > 0 else 'earlier'}"
    if not steps.count:
        return f"{words}; no step is in both, so the values of series are not compared"
    return f"{words}; series are compared at the {counted(steps.count, 'step')} in both"
