"""Completion of values."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from datetime import datetime
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.groups import member_class
from cesm_lsp.dataset.times import Duration
from cesm_lsp.edit.samples import choices, sample_number
from cesm_lsp.edit.start_times import start_speller
from cesm_lsp.edit.structure import is_json, layout_of
from cesm_lsp.ide.card import Card
from cesm_lsp.ide.completion.context import Context
from cesm_lsp.ide.completion.following import name_follower
from cesm_lsp.ide.completion.items import Completion, ItemKind
from cesm_lsp.ide.completion.snippet import Line, Snippet, text
from cesm_lsp.ide.completion.templates import in_block, in_flow, record_bodies
from cesm_lsp.ide.completion.timelines import timeline_items
from cesm_lsp.ide.constant_series import constant_series
from cesm_lsp.ide.cursor import entity_at, value_at
from cesm_lsp.ide.describe import enum_card, kinds_of
from cesm_lsp.ide.outline import matches
from cesm_lsp.schema.currencies import currencies
from cesm_lsp.schema.model import Field, Kind, Shape
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.syntax.tree import Scalar
from cesm_lsp.targets.objections import objection
from cesm_lsp.text.lines import column, indentation
from cesm_lsp.text.wording import counted, printable

MOST_NAMES = 1000
_MOST_STEPS = 60
_COMMON_CURRENCIES = ("EUR", "USD", "GBP")
_COMMON_HOURS = (1, 2, 3, 6, 12, 24, 48, 168)


class ValueItems:
    def __init__(self, dataset: Dataset, context: Context, slot: Field) -> None:
        self.dataset, self.context, self.slot = dataset, context, slot
        self.is_partial = False
        self._style = context.word.quote or '"' * is_json(dataset.root.record.mapping)

    @property
    def _has_text_ahead(self) -> bool:
        word = self.context.word
        return word.range.end - word.range.start > len(word.typed)

    def items(self) -> list[Completion]:
        in_list = self.context.sequence is not None
        shapes = [shape for shape in self.slot.shapes if shape.many or not in_list]
        found = []
        for shape in shapes:
            against = partial(objection, self.dataset.model, self.context.cls, self.slot, shape)
            is_choice, whole = shape.kind is Kind.ENUM and not shape.many, against()
            found += [item.against(against(item.label) if is_choice else whole) for item in self._of_shape(shape)]
        return list({item.label: item for item in (*self._conventional_name(), *found)}.values())

    def _item(self, value: str, kind: ItemKind, shape: Shape, detail: str = "", card: Card | None = None) -> Completion:
        word = self.context.word
        written = scalar_text(value, self._style)
        if word.quote:
            written = written[1 : None if word.is_unclosed else -1]
        elif shape.many and self.context.sequence is None:
            written = f"- {written}" if self.context.starts_line and not self.context.in_flow else f"[{written}]"
        return Completion(printable(value), kind, text(written), detail, card)

    def _of_shape(self, shape: Shape) -> Iterator[Completion]:
        dataset = self.dataset
        match shape.kind:
            case Kind.REFERENCE:
                yield from self._names(shape)
            case Kind.ENUM:
                for name in choices(dataset, self.slot, shape, self.context.cls):
                    card = enum_card(dataset.model.enums[shape.target].values[name], self.context.cls)
                    yield self._item(
                        name, ItemKind.CHOICE, shape, "".join(f"needs {need}" for _, need in card.facts), card
                    )
            case Kind.BOOLEAN:
                yield from (Completion(word, ItemKind.CHOICE, text(word)) for word in ("true", "false"))
            case Kind.CURRENCY:
                current = [code for code, currency in currencies().items() if currency.current]
                for code in dict.fromkeys((*_COMMON_CURRENCIES, *current)):
                    yield self._item(code, ItemKind.VALUE, shape, currencies()[code].name)
            case Kind.TIMESTAMP if self.context.cls is not dataset.model.root:
                yield from self._steps(shape)
            case Kind.TIMESTAMP if self.slot.name == "timeline" and not self._has_text_ahead:
                self.is_partial = True
                yield from timeline_items(dataset, self.context)
            case Kind.DURATION:
                yield from self._durations(shape)
            case Kind.RECORD if not self.context.word.quote and not self._has_text_ahead:
                yield self._record(shape)
            case Kind.NUMBER if shape.series and dataset.timeline and not self.context.sequence:
                if not (self.context.word.typed or self.context.word.quote or self._has_text_ahead):
                    count = dataset.timeline.count
                    here = indentation(dataset.document.text, self.context.word.range.start)
                    lines = constant_series(dataset, sample_number(self.slot), max(self.context.key_column - here, 0))
                    series = Snippet([[line] for line in lines])
                    yield Completion(
                        "series", ItemKind.TEMPLATE, series, f"{counted(count, 'value')}, one for each step"
                    )

    def _conventional_name(self) -> Iterator[Completion]:
        parts = [self.context.sibling(part) for part in self.context.cls.name_parts]
        names = [part.value for part in parts if isinstance(part, Scalar) and part.value]
        if self.slot.name == "name" and parts and len(names) == len(parts):
            yield self._item(
                ".".join(names), ItemKind.VALUE, self.slot.shapes[0], ".".join(self.context.cls.name_parts)
            )

    def _collections(self) -> tuple[str, ...]:
        """A group's type limits its members."""
        group = self.context.sibling("group") if self.slot.name == "entity" else None
        groups = self.dataset.named(group.value, ("group",)) if isinstance(group, Scalar) else []
        member = member_class(groups[0]) if len(groups) == 1 else ""
        return self.dataset.model.targets[member] if member else self.dataset.model.collections_for(self.slot)

    def _names(self, shape: Shape) -> Iterator[Completion]:
        dataset, sequence = self.dataset, self.context.sequence
        collections = self._collections()
        listed = {item.value for item in sequence.items if isinstance(item, Scalar)} if sequence else set()
        if self.slot.name == "solve_order":
            listed = set()
        own = self.context.sibling("name")
        if isinstance(own, Scalar) and [each.record.cls for each in dataset.named(own.value, collections)] == [
            self.context.cls
        ]:
            listed.add(own.value)
        names = list(dict.fromkeys(name for each in collections for name in dataset.names[each] if name not in listed))
        if len(names) > MOST_NAMES:
            typed, self.is_partial = self.context.word.typed, True
            starting = [name for name in names if name.startswith(typed)]
            fuzzy = (name for name in names if len(starting) < MOST_NAMES and matches(typed, name))
            names = list(dict.fromkeys((*starting, *fuzzy)))[:MOST_NAMES]
        following = name_follower(dataset, self.context, self.slot)
        for name in names:
            entities = dataset.named(name, collections)
            description = entities[0].record.text("description")
            card = Card(paragraphs=[description]) if description else None
            item = self._item(name, ItemKind.REFERENCE, shape, kinds_of(entities), card)
            yield item._replace(edits=following(name))

    def _steps(self, shape: Shape) -> Iterator[Completion]:
        """On a long timeline, the first step of each month, day or hour that fits what is typed."""
        timeline, typed = self.dataset.timeline, self.context.word.typed.replace(" ", "T")
        steps = list(enumerate(timeline.labels if timeline else ()))
        if len(steps) > _MOST_STEPS:
            self.is_partial = True
            steps = [step for step in steps if step[1].startswith(typed)] or steps
            for width in len("2030-01-01T00"), len("2030-01-01"), len("2030-01"):
                if len(steps) > _MOST_STEPS:
                    steps = sorted({label[:width]: (index, label) for index, label in reversed(steps)}.values())
        spell = self._start_speller()
        for index, label in steps[:_MOST_STEPS]:
            item = self._item(label, ItemKind.VALUE, shape, f"step {index + 1:,}")
            if spell and timeline:
                written = spell(timeline.steps[index])
                in_quotes = self._item(written.strip('"'), ItemKind.VALUE, shape).snippet
                item = item._replace(snippet=in_quotes if self.context.word.quote else text(written))
            yield item

    def _start_speller(self) -> Callable[[datetime], str] | None:
        """The importer fails on start times that are written in different ways."""
        if self.slot.name != "start_time":
            return None
        offset = self.context.word.range.start
        own = value_at(self.dataset, entity_at(self.dataset, offset), offset)
        return start_speller(self.dataset, own.site if own and own.field is self.slot else None)

    def _durations(self, shape: Shape) -> Iterator[Completion]:
        timeline = self.dataset.timeline
        step = timeline.spacing.seconds if timeline and timeline.spacing else 0
        whole = step * timeline.count if timeline else 0
        lengths = {step, whole, *(hours * 3600 for hours in _COMMON_HOURS)} - {0}
        for seconds in [0] * self.slot.zero_allowed + sorted(lengths):
            duration = Duration(0, seconds)
            if not step or (seconds % step == 0 and seconds <= whole):
                steps = f", {counted(seconds // step, 'step')}" if step else ""
                note = ", the whole timeline" if seconds == whole > 0 else ""
                yield self._item(duration.text, ItemKind.VALUE, shape, duration.words + steps + note)

    def _record(self, shape: Shape) -> Completion:
        dataset, context = self.dataset, self.context
        cls, is_item = dataset.model.classes[shape.target], context.sequence is not None
        bodies = record_bodies(dataset, self.slot, shape, is_item)
        lines: list[Line]
        if context.in_flow:
            items: Line = [part for body in bodies for part in (", ", *in_flow(dataset, body))][1:]
            lines = [["[", *items, "]"] if shape.many and not is_item else items]
        else:
            layout = layout_of(dataset)
            dash = layout.marker if shape.many and not is_item else ""
            start = context.word.range.start
            here = indentation(dataset.document.text, start)
            if is_item or context.starts_line:
                lines = continued(dataset, start, [line for body in bodies for line in in_block(body, 0, dash)])
            else:
                margin = context.key_column - here + (layout.dash - layout.root if dash else layout.step)
                lines = [[], *(line for body in bodies for line in in_block(body, margin, dash))]
        label = f"{cls.label}s" if shape.many and not is_item else cls.label
        return Completion(
            label, ItemKind.TEMPLATE, Snippet(lines), ", ".join(cls.fields), Card("", "", [cls.description])
        )


def continued(dataset: Dataset, start: int, lines: list[Line]) -> list[Line]:
    """Lines whose first is written at an offset, with the others lined up under it."""
    text = dataset.document.text
    margin = " " * max(column(text, start) - indentation(text, start), 0)
    return [lines[0], *([margin, *line] for line in lines[1:])]
