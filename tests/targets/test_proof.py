"""The two rules against what each build of the real importer did with the same datasets."""

import pytest

from cesm_lsp.rules.base import Severity
from cesm_lsp.schema.builtin import builtin_model
from cesm_lsp.targets.objections import forms_of
from cesm_lsp.targets.quirks import AVOIDABLE
from cesm_lsp.targets.target import form_of, load_target
from cesm_lsp.text.files import decode
from tests.support.datasets import dataset_of
from tests.targets.checking import CODES, MISREAD, REFUSAL, report_of, safely_fixed, warnings_of
from tests.targets.proof.datasets import BUILDS, datasets, recorded

DATASETS, VERDICTS = datasets(), recorded()
# These have reported their part of what goes wrong in an import since before there were targets.
OLDER_RULES = {"port-name", "duration-step", "retyped-scalar", "ambiguous-number", "merge-key", "timeline-zone"}


def test_every_dataset_has_a_verdict():
    assert DATASETS.keys() == VERDICTS.keys(), "run tests.targets.proof.record"


@pytest.mark.parametrize("build", BUILDS)
def test_the_rules_foretell_each_verdict(build):
    wrong = {}
    for name, data in DATASETS.items():
        results, verdict = report_of(decode(data), build).results, VERDICTS[name][build]
        codes = {each.finding.rule.code for each in results}
        foretold = "refused" if REFUSAL in codes else "misread" if MISREAD in codes else "same"
        is_told_otherwise = codes & OLDER_RULES or any(each.severity is Severity.ERROR for each in results)
        if foretold != verdict and not (verdict != "same" and is_told_otherwise):
            wrong[name] = foretold, verdict
    assert wrong == {}


def test_without_a_target_only_what_both_builds_get_wrong_is_reported_and_can_be_mended():
    assert all(load_target(build).quirks >= AVOIDABLE for build in BUILDS)
    for name, data in DATASETS.items():
        report = report_of(decode(data))
        for result in (each for each in report.results if each.finding.rule.code in CODES):
            assert "same" not in VERDICTS[name].values(), name
            fixes = result.finding.fixes(report.dataset)
            assert fixes or "empty text" in result.message or "partial" in report.dataset.verbs, name
            if any(fix.safe for fix in fixes):
                assert result.message not in [each.message for each in warnings_of(safely_fixed(report))], name


def test_the_datasets_use_every_field_in_every_shape():
    model = builtin_model()
    used = set()
    for name, data in DATASETS.items():
        if name.startswith(("fields", "times")):
            dataset = dataset_of(decode(data).text)
            for record in (each for entity in (dataset.root, *dataset.entities) for each in entity.records):
                given = (value for value in record.fields.values() if value.shape)
                used |= {(record.cls.name, value.field.name, form_of(value.shape, value.text)) for value in given}
    inner = [cls for cls in model.classes.values() if "name" not in cls.fields and not cls.name.startswith("Has")]
    every = {
        (cls.name, slot.name, form)
        for cls in (*model.collections.values(), *inner)
        for slot in cls.fields.values()
        for form in forms_of(model, slot)
        if slot.name not in model.collections or cls is not model.root
        if slot.name != "node_type" or form == cls.name
    }
    assert every - used == set()
