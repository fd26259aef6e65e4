"""What a team's own schema asks for and nothing here checks."""

from __future__ import annotations

from collections.abc import Iterator

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.rules.base import Finding, Later, Rule, Severity
from cesm_lsp.syntax.tree import Span
from cesm_lsp.text.wording import listed

NOT_CHECKED = Rule(
    "not-checked",
    Severity.HINT,
    what="Your own `schema` asks something of this field or entity that cesm-lsp does not check. It is said once.",
    why="A value that breaks that demand gets no error here. In the example, the schema limits how many owners a unit "
    "has with `maximum_cardinality`.",
    cure="Run `linkml-validate` as well, write the demand as a house rule, or turn this hint off.",
    example="unit:\n  - name: ocgt\n«    owners: [coastal_power]\n→»",
)


def _demands(dataset: Dataset, later: Later) -> Iterator[tuple[str, tuple[str, ...], Span]]:
    """Each place where something is unchecked, with what it is called."""
    for section in dataset.sections:
        yield section.collection, dataset.model.root.fields[section.collection].unchecked, section.key
    for entity in (dataset.root, *dataset.entities):
        later.heartbeat()
        for record in entity.records:
            if record.cls.unchecked:
                spot = record.mapping.pairs[0][0] if record.mapping and record.mapping.pairs else record.site
                yield f"each {record.cls.label}", record.cls.unchecked, spot
            for value in record.fields.values():
                if value.field.unchecked and not value.is_absent:
                    yield value.field.name, value.field.unchecked, value.key


@NOT_CHECKED.later
def check_unchecked(dataset: Dataset, later: Later) -> Iterator[Finding]:
    classes = dataset.model.classes.values()
    if not any(cls.unchecked or any(slot.unchecked for slot in cls.fields.values()) for cls in classes):
        return
    first: dict[tuple[str, tuple[str, ...]], Span] = {}
    for name, demands, spot in _demands(dataset, later):
        if demands:
            first.setdefault((name, demands), spot)
    for (name, demands), spot in first.items():
        message = f"Part of what your schema asks of {name} is not checked: {listed(demands, 'and')}."
        yield NOT_CHECKED.at(spot, message, subject=(name, demands))
