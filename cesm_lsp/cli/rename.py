"""`cesm-lsp rename`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from cesm_lsp.cli.console import CANNOT_RUN, CLEAN, CommandError
from cesm_lsp.cli.diffs import print_diff
from cesm_lsp.cli.inputs import Inputs
from cesm_lsp.cli.options import settings_options
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.similar import nearest
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.renaming import RenameRefused, rename_edits
from cesm_lsp.rules.team.house import HOUSE_RULE
from cesm_lsp.text.edits import apply_edits
from cesm_lsp.text.wording import counted, listed, quoted


def _find(dataset: Dataset, name: str, collection: str | None) -> Entity:
    if collection and collection not in dataset.names:
        raise CommandError(f"There is no collection {quoted(collection)}. Choose {listed(dataset.names)}.")
    collections = (collection,) if collection else tuple(dataset.names)
    found = dataset.named(name, collections)
    if len(found) > 1:
        options = listed(f"--collection {entity.collection}" for entity in found)
        raise CommandError(f"Several entities are named {quoted(name)}. Pick one with {options}.")
    if not found and dataset.document.problems:
        raise CommandError(f"Nothing was renamed. {dataset.document.problems[0].message}")
    if not found:
        near = nearest(name, (other for each in collections for other in dataset.names[each]))
        advice = f" Did you mean {listed(map(quoted, near))}?" if near else ""
        raise CommandError(f"Nothing{f' under {collection}' if collection else ''} is named {quoted(name)}.{advice}")
    return found[0]


def declare(parser: ArgumentParser) -> None:
    settings_options(parser)
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("old", metavar="OLD")
    parser.add_argument("new", metavar="NEW")
    parser.add_argument("--collection", help="which of several namesakes, such as balance or unit")
    parser.add_argument("--diff", action="store_true", help="show the change, and write nothing")


def run(options: Namespace) -> int:
    inputs = Inputs(options, [HOUSE_RULE.code])
    source = inputs.one(options.file)
    dataset = source.dataset()
    # Without the team's schema, the references that it adds would be left behind.
    if inputs.report_problems():
        return CANNOT_RUN
    entity = _find(dataset, options.old, options.collection)
    try:
        edits = rename_edits(dataset, entity, options.new)
    except RenameRefused as refusal:
        raise CommandError(f"Nothing was renamed. {refusal}") from None
    if options.diff:
        print_diff(source.name, source.contents, edits)
        return CLEAN
    source.write(apply_edits(dataset.document.text, edits))
    if source.path:
        places = counted(len(edits), "place")
        print(f"Renamed the {entity.label} {quoted(options.old)} to {quoted(options.new)} in {places}.")
    return CLEAN
