"""What the cases in tests/rules/cases/system.yaml cannot show: fixes in full, counts, the budget, and real files."""

import lzma

import pytest

import cesm_lsp
from benchmarks.generate import study
from cesm_lsp.system import supply
from cesm_lsp.text.edits import apply_edits
from tests.rules.checking import check, codes, faults, results_of
from tests.support.datasets import HEAD, THIN, dataset_of

SHARED = {
    "forgotten-cable": "no-supply",
    "gaining-cable": "implausible-value",
    "limit-of-nothing": "incomplete-entity",
    "must-run": "implausible-value",
    "no-fuel": "free-energy",
    "positive-demand": "demand-sign",
    "thin-cable": "supply-shortfall",
    "uncounted": "idle-asset",
    "unused-heat": "dead-end",
}


def islands(count, profile="[-8, -9, -7]", existing=1):
    towns = "".join(f"  - {{name: t{n}, flow_profile: {profile}}}\n" for n in range(count))
    units = "".join(f"  - {{name: u{n}, units_existing: {existing}}}\n" for n in range(count))
    ports = "".join(f"  - {{name: u{n}.t{n}, source: u{n}, sink: t{n}, capacity: 5}}\n" for n in range(count))
    return f"{HEAD}balance:\n{towns}unit:\n{units}unit_to_node:\n{ports}"


def fixes(text):
    dataset = dataset_of(text)
    return {fix.title: apply_edits(text, fix.edits) for fix in results_of(dataset)[0].finding.fixes(dataset)}


@pytest.mark.parametrize("name", SHARED)
def test_one_mistake_gives_one_finding(shared_data, name):
    found = cesm_lsp.check_file(shared_data / "inputs" / "system" / f"{name}.yaml")
    assert [each.code for each in found] == [SHARED[name]]


def test_the_german_grid_is_clean(shared_data):
    assert faults(lzma.decompress((shared_data / "scigrid-de" / "scigrid.yaml.xz").read_bytes()).decode()) == []


def test_the_generated_study_is_clean():
    assert check(study(steps=48, entities=200, series=40)) == []


def test_each_network_has_a_finding_until_they_are_many():
    assert codes(islands(5)) == {"supply-shortfall": 5}
    *_, last = found = check(islands(40))
    assert len(found) == 3 and last.message.endswith("The same goes for 37 more networks.")


def test_a_cause_that_repeats_gives_a_few_findings_and_a_count():
    *_, last = found = check(islands(40, existing="null"))
    assert [each.code for each in found] == ["idle-asset"] * 3 and "37 more units" in last.message


def test_the_limits_are_related_information():
    dataset = dataset_of(THIN)
    [(span, note)] = results_of(dataset)[0].finding.related
    assert THIN[slice(*dataset.document.range(span))] == "6"
    assert note == 'The link "cable" carries at most 12 MW then.'


def test_a_spent_budget_is_a_hint_and_the_same_on_every_run(monkeypatch):
    monkeypatch.setattr(supply, "BUDGET", 1)
    text = islands(3, existing=2)
    [found] = check(text)
    assert (found.code, check(text)) == ("supply-unchecked", [found])
    assert '"t1" and 1 more' in found.message


def test_signs_are_mended_one_series_or_all():
    text, right = islands(2, "[8, 0, 1.50]", 2), islands(2, "[-8, 0, -1.50]", 2)
    assert fixes(text) == {
        "Negate the series": text.replace("[8, 0, 1.50]", "[-8, 0, -1.50]", 1),
        "Negate all 2 such series": right,
    }
    assert check(right) == []


def test_a_shared_series_is_negated_only_if_all_its_users_are_wrong():
    both = islands(2, "*day", 2).replace("*day", "&day [0.8, 0.5, 1]", 1)
    assert fixes(both) == {"Negate all 2 such series": both.replace("[0.8, 0.5, 1]", "[-0.8, -0.5, -1]")}
    assert fixes(both.replace("capacity: 5", "capacity: 5, profile_limit_upper: *day")) == {}


def test_kilowatts_become_megawatts_exactly():
    assert fixes(islands(1, "[-4000, -4100.3, -900]")) == {
        "Divide flow_profile by 1,000": islands(1, "[-4, -4.1003, -0.9]")
    }


def test_a_marker_for_missing_is_filled_from_its_neighbours():
    assert list(fixes(islands(1, "[-2, -999999, -3]")).values()) == [islands(1, "[-2, -2.5, -3]")]


@pytest.mark.parametrize(
    ("wrong", "right"),
    [("efficiency: 7500", ["efficiency: 45.5", "efficiency: 48"]), ("efficiency: -38", ["efficiency: 38"])],
)
def test_an_implausible_number_is_offered_its_likely_meaning(wrong, right):
    unit = HEAD + "# cesm: partial\nunit:\n  - name: ocgt\n    {}\n"
    assert list(fixes(unit.format(wrong)).values()) == [unit.format(each) for each in right]
