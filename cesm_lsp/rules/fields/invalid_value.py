"""Values of the right shape that are not among the allowed ones."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from datetime import datetime
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.similar import nearest
from cesm_lsp.dataset.times import TIMESTAMP, Duration, parse_duration, parse_timestamp, timestamp_text
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.durations import in_days
from cesm_lsp.edit.samples import choices
from cesm_lsp.edit.start_times import rewrite_start
from cesm_lsp.rules.base import Finding, Fix, Rule, Severity, replacing, rewriting
from cesm_lsp.rules.fields.limits import excess, mismatch
from cesm_lsp.rules.team.unchecked import NOT_CHECKED
from cesm_lsp.schema.currencies import currencies
from cesm_lsp.schema.model import Kind
from cesm_lsp.text.patterns import RunawayPattern
from cesm_lsp.text.wording import CURLY_QUOTES, NO_BREAK_SPACES, clipped, listed, lookalike_note, quoted, with_article

INVALID_VALUE = Rule(
    "invalid-value",
    Severity.ERROR,
    what="The value is not one of the field's choices, is out of its range, or is no real date, duration, currency "
    "code or identifier. An unknown word or rule code in a `# cesm:` comment is reported here too.",
    why="The model cannot use it.",
    cure="Use one of the values that the message gives.",
    example="commodity:\n  - name: gas\n    commodity_type: «feul→fuel»\n",
    fix="Offers the nearest allowed value. Safe for a timeline of bare dates: adds the time.",
    safe_fixes=True,
)
Complaint = tuple[str, list[str]]
"""A message, and the values to offer."""

_URI = re.compile(r"[A-Za-z_][A-Za-z0-9_+.-]*:\S+")
_QUOTES = "\"'"
_SYMBOLS = {"€": "EUR", "$": "USD", "£": "GBP", "¥": "JPY", "RMB": "CNY"}
_SPOKEN = re.compile(r"(?:PT?)?([0-9]{1,9}(?:\.[0-9]{1,9})?) *(w|d|h|min|s|)[a-z]*", re.IGNORECASE)
_SECONDS = {"w": 604800, "d": 86400, "h": 3600, "min": 60, "s": 1}
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})(.*)", re.ASCII)
_LOOSE_TIME = re.compile(
    r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[Tt_ ]+(\d\d?)(?:[:.](\d\d)(:\d\d)?)?)? ?([-+][\d:]+|Z|z|UTC)?", re.ASCII
)


def _timestamps_meant(text: str) -> list[str]:
    """Where the year comes last, with the day first and with the month first."""
    if found := _YEAR_LAST.fullmatch(text):
        one, other, year, rest = found.groups()
        orders = dict.fromkeys((f"{year}-{other:0>2}-{one:0>2}", f"{year}-{one:0>2}-{other:0>2}"))
        return [each for date in orders for each in _timestamps_meant(date + rest)]
    if not (found := _LOOSE_TIME.fullmatch(text)):
        return []
    year, month, day, hour, minute, second, zone = found.groups("")
    zone = zone if zone[:1] in "+-" else "Z"
    option = f"{year}-{month:0>2}-{day:0>2}T{hour:0>2}:{minute:0>2}{second or ':00'}{zone}"
    return [option] if parse_timestamp(option) else []


def timestamp_complaint(text: str) -> Complaint:
    if TIMESTAMP.fullmatch(text):
        return f"There is no such date or time as {quoted(text)}. Check the month, the day and the hour.", []
    if text[10:14] in ("T24:", " 24:"):
        early = parse_timestamp(f"{text[:11]}00{text[13:]}")
        options = [timestamp_text(late) for late in [early and Duration(0, _SECONDS["d"]).after(early)] if late]
        return f"{quoted(text)} has the hour 24. Write midnight as 00:00 of the next day.", options
    if len(TIMESTAMP.findall(text[:200])) > 1:
        return f"{quoted(text)} is more than one timestamp. Separate them with commas.", []
    options = _timestamps_meant(text)
    example = options[0] if len(options) == 1 else "2030-01-31T18:00:00Z"
    return f"{quoted(text)} is not a timestamp. Write year-month-day and the time, as in {example}.", options


def _duration(value: Value) -> Complaint | None:
    duration = parse_duration(value.text)
    if duration is None:
        found = _SPOKEN.fullmatch(value.text)
        known = found and (found[2] or value.text.isdigit())
        seconds = round(float(found[1]) * _SECONDS[found[2].lower() or "h"]) if found and known else 0
        options = [Duration(0, seconds).text] if seconds else []
        advice = f"For {Duration(0, seconds).words}, write {options[0]}." if options else ""
        advice = advice or "Write it like PT30M (minutes), PT24H (hours) or P7D (days)."
        return f"{quoted(value.text)} is not a duration. {advice}", options
    if value.text.startswith("-") or not (any(duration) or value.field.zero_allowed):
        bound = "cannot be negative" if value.field.zero_allowed else "must be longer than zero"
        return f"{value.label} {bound}. Write a duration such as PT24H.", [
            in_days(Duration(*map(abs, duration))).text
        ] * any(duration)
    return None


def _enum(dataset: Dataset, entity: Entity, value: Value) -> Complaint | None:
    if value.shape is None:
        return None
    allowed = choices(dataset, value.field, value.shape, entity.record.cls)
    if value.text in allowed:
        return None
    if value.text in dataset.model.enums[value.shape.target].values:
        message = f"This is {with_article(entity.label)}, so its {value.label} cannot be {value.text}."
        return f"{message} Write {listed(allowed)}, or move it to the other list.", allowed
    near = nearest(value.text, allowed)
    advice = f"Did you mean {near[0]}?" if len(near) == 1 else f"Choose {listed(allowed)}."
    return f"{value.label} cannot be {quoted(value.text)}. {advice}", near or allowed[:5]


def _currency(text: str) -> Complaint | None:
    known = currencies()
    if text in known:
        return None
    near = [each for each in (_SYMBOLS.get(text), text.upper()[:3]) if each and each in known]
    near = near or nearest(text, (code for code, currency in known.items() if currency.current))
    advice = f"Did you mean {listed(near)}?" if near else "Write three capital letters, such as EUR or USD."
    return f"{quoted(text)} is not an ISO 4217 currency code. {advice}", near


def _words(dataset: Dataset, entity: Entity, value: Value) -> Complaint | None:
    text = value.text
    match value.kind:
        case Kind.TEXT | Kind.REFERENCE:
            pass
        case Kind.ENUM:
            return _enum(dataset, entity, value)
        case Kind.DURATION:
            return _duration(value)
        case Kind.CURRENCY:
            return _currency(text)
        case Kind.TIMESTAMP if not parse_timestamp(text):
            return timestamp_complaint(text)
        case Kind.YEAR if not re.fullmatch("[0-9]{4}", text):
            options = re.findall("(?<![0-9])[12][0-9]{3}(?![0-9])", text)[:1]
            options += [f"20{text}"] if re.fullmatch("[0-9]{2}", text) else []
            return f"{value.label} must be a year of four digits, such as 2025, not {quoted(text)}.", options
        case Kind.URI if not _URI.fullmatch(text):
            return f"{quoted(text)} is not a valid identifier. Write a web address or prefix:name, without spaces.", []
    message = mismatch(value)
    return (message, []) if message else None


@INVALID_VALUE.each()
def check_values(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    for value in entity.values:
        number = value.number.value if value.number else 0.0
        if not math.isfinite(number) and (math.isnan(number) or not value.field.added):
            yield INVALID_VALUE.at(value.site, f"{value.label} cannot be {clipped(value.text)}. Write a finite number.")
        elif value.number or value.numbers:
            if found := excess(value):
                site = value.site
                if value.numbers:
                    site = value.numbers.sequence.element(value.numbers.values().index(found.number))
                yield INVALID_VALUE.at(
                    site, found.message, replacing(site, f"{found.nearest:.15g}"), subject=value.node
                )
        elif value.kind and not value.record:
            try:
                complaint = _words(dataset, entity, value)
            except RunawayPattern as error:
                yield NOT_CHECKED.at(value.site, f"{value.label} is not checked: {error}", subject=str(error))
                continue
            if complaint:
                message = complaint[0] + lookalike_note(value.text)
                is_start = value.field.name == "start_time" and complaint[1]
                fixer = partial(_restart, value, complaint[1]) if is_start else rewriting(value.site, complaint[1])
                yield INVALID_VALUE.at(value.site, message, fixer, subject=value.node)
    if not entity.name.isascii():
        yield from _pasted_name(dataset, entity)


def _restart(start: Value, texts: list[str], dataset: Dataset) -> Iterator[Fix]:
    has_zone = re.search(r"(?i)(?:z|utc|:\d\d ?[-+][\d:]+)$", start.text)
    for moment in map(datetime.fromisoformat, texts):
        if dataset.timeline and dataset.timeline.steps and not has_zone:
            moment = dataset.timeline.comparable(moment.replace(tzinfo=None))
        edits = rewrite_start(dataset, start.site, moment)
        yield Fix(f"Change to {edits[0].text.strip(_QUOTES)}", edits)


def _pasted_name(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    """A name in curly quotes is one mistake, however many references miss it for that."""
    site, bare = entity.name_site, entity.name.strip(CURLY_QUOTES + NO_BREAK_SPACES)
    if site is None or bare in ("", entity.name):
        return
    references = [use.reference for use in dataset.mentions(bare) if entity.collection in use.reference.targets]
    missing = tuple(each.site for each in references if not dataset.resolve(each))
    if missing and "partial" not in dataset.verbs:
        message = f"This {entity.label} is referred to as {quoted(bare)}, which is not quite its name."
        yield INVALID_VALUE.at(site, message + lookalike_note(entity.name), rewriting(site, [bare]), covers=missing)
