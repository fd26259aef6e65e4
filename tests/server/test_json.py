"""JSON that is read in pieces gets the answers of JSON that is read whole."""

import json
from types import SimpleNamespace
from unittest import mock

import pytest
from lsprotocol import types as lsp

from cesm_lsp.server.client import Client, Preferences
from cesm_lsp.server.convert import Mapper
from cesm_lsp.server.features import actions, decorations, navigation, structure, writing
from cesm_lsp.server.requests import View
from cesm_lsp.syntax import parser
from cesm_lsp.text.buffer import Buffer, Encoding
from tests.rules.checking import results_of, seen
from tests.support.datasets import dataset_of

DATA = {
    "id": 1,
    "timeline": ["2030-01-01T00:00:00Z", "2030-01-01T01:00:00Z"],
    "balance": [{"name": "west", "flow_profile": [-1, -2]}, {"name": "east", "capacity": 5}],
    "colour": "red",
    "unit": [{"name": "ocgt", "availability": 90}],
    "unit_to_node": [{"name": "ocgt.west", "source": "ocgt", "sink": "west"}],
}
MODULES = actions, decorations, navigation, structure, writing
# Pieces recover better from the half-typed word that completion reads, and the list around a piece is not selectable.
LEFT_OUT = lsp.CODE_ACTION_RESOLVE, lsp.TEXT_DOCUMENT_COMPLETION, lsp.TEXT_DOCUMENT_SELECTION_RANGE


def view_of(text):
    dataset = dataset_of(text)
    mapper = Mapper("file:///a.yaml", 1, Buffer(text), Encoding.UTF16)
    return View(dataset, mapper, Client(), Preferences(code_lens=True), results_of(dataset))


def answer(feature, view, offset):
    at = view.mapper.position(offset)
    context = SimpleNamespace(include_declaration=True, trigger_kind=1, diagnostics=[], only=None)
    params = SimpleNamespace(position=at, range=lsp.Range(at, at), context=context, new_name="x")
    return feature.answer(view, params)


def outcome(feature, view, offset):
    try:
        return answer(feature, view, offset)
    except Exception as error:
        assert "Refus" in type(error).__name__, error
        return str(error)


@pytest.mark.parametrize("indent", [None, 1])
def test_every_answer_is_the_same(indent):
    text = json.dumps(DATA, indent=indent)
    in_pieces = view_of(text)
    with mock.patch.object(parser, "starts_json", return_value=False):
        whole = view_of(text)
    assert len(in_pieces.dataset.document.pieces) > len(whole.dataset.document.pieces) == 1
    assert seen(in_pieces.results) == seen(whole.results) != []
    for feature in (each for module in MODULES for each in module.FEATURES if each.method not in LEFT_OUT):
        for offset in range(0, len(text), 3):
            assert outcome(feature, in_pieces, offset) == outcome(feature, whole, offset), (feature.method, offset)


@pytest.mark.parametrize(
    ("before", "typed", "label"),
    [
        ("{", '"‸", ', "currency"),
        ("90}],", '"‸", ', "link"),
        ('"ocgt",', '"‸", ', "efficiency"),
        ('"sink": "', "‸", "east"),
    ],
)
def test_completion(before, typed, label):
    marked = json.dumps(DATA).replace(before, before + typed, 1)
    completion = next(each for each in writing.FEATURES if each.method == lsp.TEXT_DOCUMENT_COMPLETION)
    offered = answer(completion, view_of(marked.replace("‸", "")), marked.index("‸"))
    assert label in [item.label for item in offered.items]
