"""Names, and the references to them."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.mentions import Use
from cesm_lsp.dataset.shapes import target_label
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.deleting import delete_entity
from cesm_lsp.edit.fix import either
from cesm_lsp.edit.lists import insert_after
from cesm_lsp.edit.moving import move_entity
from cesm_lsp.edit.naming import free_name, rename_namesake, rename_to
from cesm_lsp.edit.samples import sample_fields, text_value
from cesm_lsp.edit.structure import append_entity, replace, rewrite_scalar
from cesm_lsp.rules.base import FEW, Finding, Fix, Rule, Severity
from cesm_lsp.rules.reading.cut_text import cut_note, cut_off, quote_whole
from cesm_lsp.syntax.tree import Scalar, Sequence
from cesm_lsp.text.wording import clipped, listed, lookalike_note, quoted, with_article

_PLANT = "balance:\n  - name: west\nunit:\n  - name: ocgt\nunit_to_node:\n  - name: ocgt.west\n"
DUPLICATE_NAME = Rule(
    "duplicate-name",
    Severity.ERROR,
    what="A name appears twice in one collection.",
    why="The CESM importer accepts it silently, and a reference can only mean one of the two.",
    cure="Rename or delete one. Entities in different collections may share a name.",
    example="balance:\n  - name: west\n  - name: «west→east»\n",
    fix="Gives the later one a free name, or deletes it.",
)
UNKNOWN_REFERENCE = Rule(
    "unknown-reference",
    Severity.ERROR,
    what="No entity has this name.",
    why="The CESM importer accepts it silently. The plant is connected to nothing, and the study's answer changes.",
    cure="Correct the name, which is case-sensitive, or define the entity. A file that only adds to a dataset held "
    "elsewhere can say `# cesm: partial`.",
    example=_PLANT + "    source: ocgt\n    sink: «wset→west»\n",
    fix="Offers the nearest names, or creates the entity.",
)
WRONG_REFERENCE_KIND = Rule(
    "wrong-reference-kind",
    Severity.ERROR,
    what="The name exists, but in a collection that this field cannot refer to.",
    why="An input port goes from a node to a unit, an output port from a unit to a node, and a link joins two nodes.",
    cure="Name an entity of the right kind, or move the port to the other collection.",
    example=_PLANT + "    source: «west→ocgt»\n    sink: «ocgt→west»\n",
    fix="Swaps `source` and `sink` when both are reversed, or moves the port. It also offers near names, and turns a "
    "port between two nodes into a link.",
)
AMBIGUOUS_REFERENCE = Rule(
    "ambiguous-reference",
    Severity.WARNING,
    what="The name fits entities in two collections that this field may refer to.",
    why="Nothing says which one is meant, so each tool picks its own.",
    cure="Rename one of the two.",
    example="storage:\n  - name: «west→west_battery»\n" + _PLANT + "    source: ocgt\n    sink: west\n",
    fix="Renames either one. The references that fitted both then mean the other.",
)


@DUPLICATE_NAME.whole
def check_names(dataset: Dataset) -> Iterator[Finding]:
    for entity in chain(*dataset.repeated.values()):
        [first] = dataset.named(entity.name, (entity.collection,))
        if not dataset.is_damaged(entity.spot) and not dataset.is_damaged(first.spot):
            message = f"Another {entity.label} is already named {quoted(entity.name)}. Rename or delete one of them."
            spot = entity.record.site if entity.spot is first.spot else entity.spot
            fixer = either(partial(rename_namesake, entity), partial(delete_entity, entity))
            yield DUPLICATE_NAME.at(spot, message, fixer, [(first.spot, "The name is first used here.")])


@UNKNOWN_REFERENCE.whole
def check_references(dataset: Dataset) -> Iterator[Finding]:
    for use in dataset.unsettled:
        reference = use.reference
        if reference.damaged:
            continue
        if len(found := dataset.meant(*use)) == 1:
            continue
        if found:
            kinds = listed((with_article(each.label) for each in found), "and")
            message = f"{quoted(reference.text)} is the name of both {kinds}, and either fits here. Rename one of them."
            related = [(found[-1].spot, f"The {found[-1].label} is here.")]
            yield AMBIGUOUS_REFERENCE.at(reference.site, message, partial(_tell_apart, found), related)
        elif _is_reversed(dataset, use.user) and reference.field.name in ("source", "sink"):
            if reference.field.name == "source":
                yield _reversed(dataset, use.user)
        elif others := dataset.named(reference.text):
            if not dataset.doubts.may_be_defined(reference.text):
                yield _wrong_kind(dataset, use, others[0])
        elif "partial" not in dataset.verbs and not dataset.doubts.may_be_defined(reference.text):
            wording, fixer = partial(_unknown, use), partial(_mend, use)
            finding = UNKNOWN_REFERENCE.at(reference.site, wording, fixer, subject=reference.node)
            if lost := cut_off(reference):
                message = f"No {target_label(dataset.model, reference.field)} is named {quoted(reference.text)}."
                finding.wording = f"{message} {cut_note(reference, lost)}"
                finding.fixer = partial(quote_whole, reference, lost)
            yield _missing_comma(dataset, use) or finding


def _missing_comma(dataset: Dataset, use: Use) -> Finding | None:
    user, reference = use
    names = reference.text.split() if reference.is_element else []
    if len(names) < 2 or not all(dataset.named(name, reference.targets) for name in names):
        return None
    label = target_label(dataset.model, reference.field)
    message = f"No {label} is named {quoted(reference.text)}. Separate the names with commas."
    pairs = (list(map(record.get, record.cls.parallel)) for record in user.records if record.cls.parallel)
    miscounted = tuple(values.site for named, values in pairs if named and values and reference in named.items)
    return UNKNOWN_REFERENCE.at(
        reference.site, message, partial(_add_commas, use), subject=reference.node, covers=miscounted
    )


def _add_commas(use: Use, dataset: Dataset) -> Iterator[Fix]:
    document, site = dataset.document, use.reference.site
    sequence = next((value.node for value in use.user.values if use.reference in value.items), None)
    if isinstance(sequence, Sequence) and isinstance(site, Scalar):
        first, *rest = (text_value(dataset, name) for name in site.value.split())
        yield Fix("Separate the names", [replace(document, site, first), insert_after(document, sequence, site, rest)])


def _tell_apart(namesakes: list[Entity], dataset: Dataset) -> Iterator[Fix]:
    """The references that could mean either are left to the other one."""
    for entity in reversed(namesakes):
        name = free_name(dataset, entity.collection, f"{entity.name}_{entity.collection}")
        yield from rename_to(entity, name, dataset)


def _unknown(use: Use, dataset: Dataset) -> str:
    reference, collections = use.reference, dataset.doubts.collections(use)
    label = target_label(dataset.model, reference.field)
    if collections != reference.targets:
        label = listed(dataset.model.collections[each].label for each in collections)
    message = f"No {label} is named {quoted(reference.text)}."
    found = dataset.doubts.candidates(use)
    if not found:
        where = f" under {listed(collections)}" if 0 < len(collections) < 4 else ""
        return f"{message} Correct the name, or define it{where}.{lookalike_note(reference.text)}"
    options = listed(f"the {each.label} {quoted(each.name)}" for each in found)
    if found[0] in dataset.doubts.known_as(reference.text):
        return f"{message} That is only an alternative name of {options}: use its name."
    written, meant = reference.text, found[0].name
    note = lookalike_note(written) or lookalike_note(meant) or _twin_note(written, meant)
    return f"{message} Did you mean {options}?{note}"


def _twin_note(written: str, meant: str) -> str:
    """For two names that differ in a way that the eye cannot see."""
    if unicodedata.normalize("NFC", written) == unicodedata.normalize("NFC", meant):
        return " They look alike, but one has an accent as a character of its own."
    for pair in zip(written, meant, strict=False) if len(written) == len(meant) else ():
        alphabets = {unicodedata.name(char, "").partition(" ")[0].title() for char in pair}
        if "Latin" in alphabets and (others := alphabets & {"Cyrillic", "Greek"}):
            return f" They may look alike, but one has a {others.pop()} letter."
    return ""


def _mend(use: Use, dataset: Dataset) -> Iterator[Fix]:
    reference, collections = use.reference, dataset.doubts.collections(use)
    for entity in dataset.doubts.candidates(use):
        yield Fix(f"Change to {clipped(entity.name)}", [rewrite_scalar(dataset.document, reference.node, entity.name)])
    for collection in collections:
        cls = dataset.model.collections[collection]
        fields = None if cls.name_parts else sample_fields(dataset, cls)
        if fields is not None and (len(collections) < 4 or {"Node", "Unit"} & set(cls.ancestors)):
            edit = append_entity(dataset, collection, [("name", text_value(dataset, reference.text)), *fields])
            if edit:
                yield Fix(f"Create the {cls.label} {quoted(reference.text)}", [edit])


def _wrong_kind(dataset: Dataset, use: Use, other: Entity) -> Finding:
    reference = use.reference
    wanted = with_article(target_label(dataset.model, reference.field))
    advice = "Correct the name."
    if use.user.is_a("Port") and other.is_a("Node") and reference.field.name in ("source", "sink"):
        advice += " Two nodes are joined by a link."
    elif other.is_a("Unit") and "balance" in reference.targets:
        advice += " A unit connects only to nodes, through its ports."
    message = f"{quoted(reference.text)} is {with_article(other.label)}, but {reference.label} must name {wanted}."
    related = [(other.spot, "It is defined here.")]
    return WRONG_REFERENCE_KIND.at(reference.site, f"{message} {advice}", partial(_right_kind, use), related)


def _right_kind(use: Use, dataset: Dataset) -> Iterator[Fix]:
    user, reference = use
    meant = _names_meant(dataset, user, reference)
    others = (name for each in reference.targets for name in dataset.names[each] if name not in user.ends)
    for name in (meant or islice(others, FEW)) if reference.site not in dataset.document.aliased else ():
        title = f"Change to {clipped(name)}" if meant else f"Name {clipped(name)} in its place"
        yield Fix(title, [rewrite_scalar(dataset.document, reference.site, name)])
    nodes = dataset.model.targets["Node"]
    if user.is_a("Port") and len(set(user.ends)) == 2 and all(dataset.named(end, nodes) for end in user.ends):
        keys = {"source": "node_A", "sink": "node_B", "other_operational_cost": "operational_cost"}
        yield from move_entity(dataset, user, "link", "Turn this port into a link", keys, [])


def _names_meant(dataset: Dataset, user: Entity, reference: Value) -> list[str]:
    """Those of the right kind that are near the name, or are part of the name of the entity that holds it."""
    near = [each.name for each in dataset.doubts.candidates(Use(user, reference))]
    parts = [part for part in user.name.split(".") if part not in user.ends and dataset.named(part, reference.targets)]
    return list(dict.fromkeys(parts + near))


def _is_reversed(dataset: Dataset, entity: Entity) -> bool:
    source, sink = entity.record.get("source"), entity.record.get("sink")
    if not source or not sink or dataset.resolve(source) or dataset.resolve(sink):
        return False
    return bool(dataset.named(source.text, sink.targets) and dataset.named(sink.text, source.targets))


def _reversed(dataset: Dataset, port: Entity) -> Finding:
    source, sink = port.record.fields["source"], port.record.fields["sink"]
    start, end = (with_article(target_label(dataset.model, each.field)) for each in (source, sink))
    other = "node_to_unit" if port.collection == "unit_to_node" else "unit_to_node"
    message = (
        f"source and sink are reversed: {with_article(port.label)} goes from {start} to {end}. "
        f"Swap them, or move this port to {other}."
    )

    def swap(current: Dataset) -> Iterator[Fix]:
        changes = {source.site: sink.text, sink.site: source.text}
        renamed = f"{sink.text}.{source.text}"
        is_free = renamed not in current.names[port.collection] and not current.uses(port)
        if port.name_site and port.name == port.conventional_name and is_free:
            changes[port.name_site] = renamed
        yield Fix("Swap source and sink", [rewrite_scalar(current.document, *change) for change in changes.items()])
        yield from move_entity(current, port, other, f"Move this port to {other}", {}, [])

    return WRONG_REFERENCE_KIND.at(source.site, message, swap)
