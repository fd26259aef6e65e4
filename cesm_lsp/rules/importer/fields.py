"""Fields, shapes and choices that the chosen target cannot take. Each cause is reported once, with a count."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, lru_cache, partial
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity, Record, State, Value
from cesm_lsp.rules.base import Finding, Later
from cesm_lsp.rules.importer.outcomes import IMPORTER_MISREAD, IMPORTER_REFUSAL, who
from cesm_lsp.rules.importer.respelling import Place, removals, respellings
from cesm_lsp.schema.model import Kind, Model
from cesm_lsp.targets.objections import form_words, taken_forms, taken_synonym
from cesm_lsp.targets.target import Fate, Target, form_of, load_target, target_names, target_of
from cesm_lsp.text.wording import counted, listed

_TOGETHER = {"longitude": "latitude"}
_MOST_NAMED = 3
_EMPTY_LIST = "an empty list"


class _Cause(NamedTuple):
    fate: Fate
    field: str = ""
    form: str = ""


class _Judge:
    def __init__(self, model: Model, target: Target) -> None:
        self._model, self._target = model, target
        self._fate = cache(lambda cls, field, form: target.fate(model.classes[cls], field, form))

    def causes(self, entity: Entity) -> Iterator[tuple[_Cause, Place]]:
        for name, value in entity.record.fields.items():
            if cause := self._cause(entity.record, name, value):
                yield cause, Place(entity, value)

    def objects_to(self, entity: Entity) -> bool:
        return any(self.causes(entity))

    def _cause(self, record: Record, name: str, value: Value) -> _Cause | None:
        if value.damaged or value.state in (State.MISFIT, State.UNREADABLE):
            return None
        form = form_of(value.shape, value.text) if value.shape else ""
        fate = self._fate(record.cls.name, name, form)
        if fate is Fate.UNKNOWN:
            return _Cause(fate, _TOGETHER.get(name, name))
        if value.shape is None:
            return self._empty(record, name, value)
        if fate is Fate.REFUSED:
            if value.kind is Kind.ENUM and form not in self._model.enums[value.shape.target].values:
                return None
            return _Cause(fate, name, form if taken_forms(self._target, self._model, record.cls, value.field) else "")
        for inner in (value, *value.items):
            for key, each in inner.record.fields.items() if inner.record else ():
                if inner.record and self._cause(inner.record, key, each):
                    return _Cause(Fate.REFUSED, name, form)
        return _Cause(fate, "", form) if fate is Fate.STORED_AS_TEXT else None

    def _empty(self, record: Record, name: str, value: Value) -> _Cause | None:
        """An empty list is as good as none, where a list is expected at all."""
        forms = self._target.takes.get(record.cls.name, {}).get(name)
        lists = {form_of(shape) for shape in value.field.shapes if shape.many}
        is_refused = value.node.written.startswith("[") and forms and lists.isdisjoint(forms)
        return _Cause(Fate.REFUSED, name, _EMPTY_LIST) if is_refused else None


# One judge serves every version of a dataset, so that only edited entities are put to it again.
_judge_for = lru_cache(maxsize=8)(_Judge)


@IMPORTER_REFUSAL.later
def check_fields(dataset: Dataset, later: Later) -> Iterator[Finding]:
    target, root = target_of(dataset.model), dataset.model.root
    if target is None:
        return
    unknown = set()
    for name, key, *_ in dataset.sections:
        if target.fate(root, name, dataset.model.collections[name].name) is not Fate.TAKEN:
            unknown.add(name)
            message = f"{who(dataset)} does not know the list {name}, and will stop with an error. Take it out."
            yield IMPORTER_REFUSAL.at(key, message, subject=name)
    judge = _judge_for(dataset.model, target)
    found: dict[_Cause, list[Place]] = {}
    for entity in (dataset.root, *dataset.where(judge.objects_to)):
        later.heartbeat()
        for cause, place in judge.causes(entity) if entity.collection not in unknown else ():
            found.setdefault(cause, []).append(place)
    for cause, places in found.items():
        rule = IMPORTER_MISREAD if cause.fate is Fate.STORED_AS_TEXT else IMPORTER_REFUSAL
        instead = _instead(dataset, target, places[0])
        cure = f"Write {instead}." if instead else _without(places)
        message = f"{who(dataset)} {_outcome(cause, places)}{_extent(places)}. {cure}"
        yield rule.at(places[0].value.key, message, partial(respellings if instead else removals, places))


def _names(places: list[Place]) -> list[str]:
    return list(dict.fromkeys(place.value.field.name for place in places))


def _outcome(cause: _Cause, places: list[Place]) -> str:
    names = _names(places)
    if cause.fate is Fate.STORED_AS_TEXT:
        rest = [counted(len(names) - _MOST_NAMED, "more field")] if names[_MOST_NAMED:] else []
        fields = listed([*names[:_MOST_NAMED], *rest], "and")
        return f"will silently store {fields} as text, not as numbers, when given as {form_words(cause.form)}"
    if cause.fate is Fate.UNKNOWN:
        return f"does not know {listed(names)}, and will stop with an error"
    return f"will stop with an error on {f'{names[0]} as {form_words(cause.form)}' if cause.form else names[0]}"


def _extent(places: list[Place]) -> str:
    entities = {place.entity for place in places}
    labels = {each.label for each in entities}
    label = labels.pop() if len(labels) == 1 else "entity"
    plural = f"{label[:-1]}ies" if label.endswith("ty") else ""
    return f" ({counted(len(entities), label, plural)} in this file)" if len(entities) > 1 else ""


def _instead(dataset: Dataset, target: Target, place: Place) -> str:
    cls, slot = place.entity.record.cls, place.value.field
    if taken := taken_forms(target, dataset.model, cls, slot):
        return listed(map(form_words, taken))
    other = taken_synonym(target, cls, slot.name)
    return f"{other}, as one number" if other else ""


def _without(places: list[Place]) -> str:
    (entity, value), them = places[0], "them" if _names(places)[1:] else "it"
    if value.shape is None:
        return f"Take {them} out, even where empty."
    form = form_of(value.shape, value.text)
    for name in target_names():
        if load_target(name).fate(entity.record.cls, value.field.name, form) is Fate.TAKEN:
            return f"Take {them} out, or import with {load_target(name).title}."
    return f"It takes no other form, so leave {them} out of the file that you import."
