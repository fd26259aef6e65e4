"""Keys that are misspelt, or in the wrong place."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.slips import indented_section
from cesm_lsp.dataset.values import Entity, Record, State, UnknownField, Value
from cesm_lsp.edit.deleting import delete_field
from cesm_lsp.edit.fix import either
from cesm_lsp.edit.indenting import indent_under, name_as_field, outdent_entity
from cesm_lsp.edit.moving import move_field
from cesm_lsp.edit.structure import layout_of
from cesm_lsp.rules.base import Finding, Fix, Rule, Severity, rewriting
from cesm_lsp.rules.fields.wrong_type import squeezed
from cesm_lsp.schema.model import Class, Kind
from cesm_lsp.syntax.tree import Node
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import column, indentation, line_start
from cesm_lsp.text.wording import clipped, listed, lookalike_note, quoted, sentence_case, with_article

UNKNOWN_FIELD = Rule(
    "unknown-field",
    Severity.ERROR,
    what="There is no such field in this place.",
    why="The value never reaches the model. The key is misspelt, or belongs to another kind of entity.",
    cure="Correct the key, or move the field to where the message says. A team's own fields go in a `schema` file.",
    example="balance:\n  - name: west\n    «penalty_upwards→penalty_upward»: 1000\n",
    fix="Renames the key to the nearest field, moves the field to the entity or the depth where it belongs, or "
    "deletes it.",
)


@UNKNOWN_FIELD.each()
def check_unknown_fields(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    for record in entity.records:
        unknowns = [unknown for unknown in record.unknown if not dataset.is_damaged(unknown.key)]
        for unknown in unknowns:
            if unknown.key is entity.name_site:
                message = f'A name is a field like the others. Write "- name: {clipped(unknown.name)}" here.'
                yield UNKNOWN_FIELD.at(unknown.key, message, partial(name_as_field, entity, unknown))
            elif unknown is indented_section(dataset.model, entity):
                message = f"{unknown.name} starts a list of its own, at the top level. Remove the spaces before it."
                yield UNKNOWN_FIELD.at(unknown.key, message, partial(_outdent, unknown.key))
            else:
                yield _unknown(dataset, entity, record, unknown)
        for value in record.fields.values() if unknowns else ():
            yield from _not_indented(dataset, value, unknowns)


def _outdent(key: Node, dataset: Dataset) -> Iterator[Fix]:
    text, start = dataset.document.text, dataset.document.start(key)
    if column(text, start) == indentation(text, start):
        yield Fix("Move it to the margin", [Edit(line_start(text, start) + layout_of(dataset).root, start, "")])


def _not_indented(dataset: Dataset, value: Value, unknowns: list[UnknownField]) -> Iterator[Finding]:
    """The inner fields of a value, written level with its key."""
    if value.state is State.BLANK:
        classes = (dataset.model.classes[shape.target] for shape in value.field.shapes if shape.kind is Kind.RECORD)
        lacking, echo = {name for cls in classes for name in cls.fields}, value.key
    elif value.record and value.record.mapping and value.record.mapping.pairs:
        lacking, echo = value.record.cls.fields.keys() - value.record.fields.keys(), value.record.mapping.pairs[0][0]
    else:
        return
    if strays := [each for each in unknowns if each.name in lacking and each.key.start > value.key.start]:
        names = listed((each.name for each in strays), "and")
        message = f"This is a part of {value.label}, but is level with it. Indent {names} under {value.label}."
        fixer = partial(indent_under, value, strays)
        yield UNKNOWN_FIELD.at(strays[0].key, message, fixer, covers=(echo, *(each.key for each in strays)))


def _homes(dataset: Dataset, name: str) -> list[str]:
    model = dataset.model
    homes = [f"on {with_article(cls.label)}" for cls in model.collections.values() if name in cls.fields]
    if name in model.root.fields and model.root.fields[name].suggested:
        homes.insert(0, "at the top level, with no indentation")
    inner = (cls for cls in model.classes.values() if name in cls.fields and _is_value_class(dataset, cls))
    return homes or [f"inside {with_article(cls.label)}" for cls in inner]


def _is_value_class(dataset: Dataset, cls: Class) -> bool:
    return cls is not dataset.model.root and not dataset.model.targets[cls.name]


def _unknown(dataset: Dataset, entity: Entity, record: Record, unknown: UnknownField) -> Finding:
    cls, name, guess = record.cls, unknown.name, unknown.guess
    if finding := squeezed(unknown.key, cls):
        return finding
    message = f"{sentence_case(with_article(cls.label))} has no field {quoted(name)}."
    homes = _homes(dataset, name)
    if name in cls.misplaced:
        message += f" {cls.misplaced[name]}"
    elif unknown.value.start == unknown.value.end and record.mapping and record.mapping.flow and not guess:
        message += " Inside braces, text that contains a comma needs quotes."
    elif guess and not (homes and record.attempts(guess.name) and guess.name in record.fields):
        message += f" Did you mean {guess.name}?"
    elif homes:
        message += f" It belongs {listed(homes)}." if len(homes) < 5 else " Indent it under the entity it belongs to."
    else:
        message += f" Delete it, or use {listed(each.name for each in cls.fields.values() if each.suggested)}."
    taken = {key.written.strip("'\"") for key, _ in record.mapping.pairs} if record.mapping else set()
    renames = [guess.name] if guess and guess.name not in taken else []
    fixer = either(
        partial(outdent_entity, entity, unknown.key),
        rewriting(unknown.key, renames),
        partial(move_field, entity, unknown) if record is entity.record else None,
        None if renames else partial(delete_field, record, unknown.key),
    )
    return UNKNOWN_FIELD.at(unknown.key, message + lookalike_note(name), fixer)
