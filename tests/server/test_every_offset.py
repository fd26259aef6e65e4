"""Every request, at every offset of every truncation of a dataset, answers without error."""

from types import SimpleNamespace

import pytest
from lsprotocol import types as lsp

from cesm_lsp.edit.formatting import FormatRefused
from cesm_lsp.edit.renaming import RenameRefused
from cesm_lsp.rules.checker import Checker, select
from cesm_lsp.server.client import Client, Preferences
from cesm_lsp.server.convert import Mapper
from cesm_lsp.server.diagnostics import to_diagnostics
from cesm_lsp.server.features import actions, decorations, navigation, network, structure, writing
from cesm_lsp.server.requests import View
from cesm_lsp.text.buffer import Buffer, Encoding
from tests.support.datasets import dataset_of

DATASETS = [
    'timeline: ["2030-01-01T00:00Z"]\nbalance:\n- name: &n ö😀\n  flow_profile: [1,2,3,4,5,6,7,8,9]\n'
    "link:\n- {node_A: *n}\n",
    "unit:\n  - name: 'u'  # c\n    availability: 9\nunit_to_node:\n  - source: u\n"
    "    fixed_cost:\n      period:\n        - p\n",
    '{"period": [{"name": "p"}], "solve_pattern": [{"rolling_jump": "PT1H"}]}',
]
FEATURES = [
    feature for module in (actions, decorations, navigation, network, structure, writing) for feature in module.FEATURES
]
WITHOUT_POSITION = ("formatting", "documentSymbol", "foldingRange", "codeLens", "full", "network", "series")


def ask_everything(text):
    dataset, checker = dataset_of(text), Checker()
    mapper = Mapper("file:///a.yaml", 1, Buffer(text), Encoding.UTF16)
    view = View(dataset, mapper, Client(), Preferences(code_lens=True), select(dataset, checker.findings(dataset), {}))
    to_diagnostics(dataset, view.results, mapper)
    answers = 0
    context = SimpleNamespace(include_declaration=True, trigger_kind=1, diagnostics=[], only=None)
    for offset in range(len(text) + 1):
        at = mapper.position(offset)
        params = SimpleNamespace(
            position=at, positions=[at], range=lsp.Range(at, at), context=context, new_name="x", id="balance:ö😀"
        )
        for feature in FEATURES:
            if feature.method != lsp.CODE_ACTION_RESOLVE and not (offset and feature.method.endswith(WITHOUT_POSITION)):
                try:
                    answer = feature.answer(view, params)
                except (RenameRefused, FormatRefused):
                    continue
                answers += bool(answer)
                for item in answer.items[:1] if isinstance(answer, lsp.CompletionList) else ():
                    place = item.text_edit.range
                    assert place.start <= at <= place.end, (text, offset)
                    assert place.start.line == place.end.line, (text, offset)
    assert checker.failures == []
    return answers


@pytest.mark.parametrize("text", DATASETS, ids=["flush", "indented", "json"])
def test_every_truncation(text):
    for length in range(len(text) + 1):
        assert ask_everything(text[:length])
