"""Whether the chosen target objects to a field, a shape or a choice, and why: for rules, hover and completion."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from cesm_lsp.schema.model import Class, Field, Kind, Model, Shape
from cesm_lsp.targets.target import Fate, Target, form_of, target_of
from cesm_lsp.text.wording import clipped, listed, sentence_case

SYNONYMS = {"efficiency": "conversion_rates", "conversion_rates": "efficiency"}
"""Fields that mean the same when they hold one number."""
_FORMS = {
    "number": "one number",
    "series": "a series",
    "list": "a list",
    "text": "text",
    "PeriodFloat": "a value for each period",
    "ConstraintFloat": "a value for each constraint",
    "DirectionalValue": "a value for each direction",
    "ConversionRatesFloatFloat": "operating points",
}


class Objection(NamedTuple):
    is_refusal: bool
    """If not, the import succeeds with other data than was written."""
    sentence: str
    """Plain text."""

    @property
    def label(self) -> str:
        """For where there is room for a few words only."""
        return "refused by the target" if self.is_refusal else "misread by the target"


def form_words(form: str) -> str:
    return _FORMS.get(form) or clipped(form)


def forms_of(model: Model, slot: Field, shape: Shape | None = None) -> Iterator[str]:
    """Every way to write the field, or one shape of it."""
    for each in [shape] if shape else slot.shapes:
        is_choice = each.kind is Kind.ENUM and not each.many
        yield from model.enums[each.target].values if is_choice else [form_of(each)]


def taken_forms(target: Target, model: Model, cls: Class, slot: Field) -> list[str]:
    return [form for form in forms_of(model, slot) if target.fate(cls, slot.name, form) is Fate.TAKEN]


def taken_synonym(target: Target, cls: Class, field: str) -> str | None:
    other = SYNONYMS.get(field, "")
    return other if other in cls.fields and target.fate(cls, other, "number") is Fate.TAKEN else None


def refused_inside(target: Target, model: Model, form: str) -> list[str]:
    """For a form that is a record, the forms of its fields that are refused."""
    cls = model.classes.get(form)
    slots = cls.fields.values() if cls else ()
    inner = ((slot, each) for slot in slots for each in forms_of(model, slot))
    return list({each: None for slot, each in inner if cls and target.fate(cls, slot.name, each) is not Fate.TAKEN})


def objection(model: Model, cls: Class, slot: Field, shape: Shape | None = None, choice: str = "") -> Objection | None:
    """To a field of a class in every shape, or in one shape, or with one enum value. None without a target."""
    target = target_of(model)
    if target is None:
        return None
    forms = [choice] if choice else list(forms_of(model, slot, shape))
    fates = {target.fate(cls, slot.name, form) for form in forms}
    if Fate.TAKEN in fates or not fates:
        return None
    who = sentence_case(target.title)
    taken = taken_forms(target, model, cls, slot)
    what = f"{slot.name} as {listed(map(form_words, forms))}" if taken else slot.name
    instead = f" It takes {listed(map(form_words, taken))}." if taken else ""
    if not taken and (other := taken_synonym(target, cls, slot.name)):
        instead = f" It takes {other}, as one number."
    if Fate.STORED_AS_TEXT in fates:
        if inner := [form_words(each) for form in forms for each in refused_inside(target, model, form)]:
            return Objection(
                True, f"{who} refuses {what} that is {listed(inner)}, and stores any other as text.{instead}"
            )
        return Objection(False, f"{who} silently stores {what} as text, which no model reads.{instead}")
    return Objection(True, f"{who} refuses {what}.{instead}")


def field_notes(model: Model, cls: Class, slot: Field) -> list[str]:
    """What the target has against the field, or else against some of its shapes. Plain text."""
    if whole := objection(model, cls, slot):
        return [whole.sentence]
    return [found.sentence for shape in slot.shapes if (found := objection(model, cls, slot, shape))]
