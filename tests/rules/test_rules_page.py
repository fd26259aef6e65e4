import json

import pytest

import cesm_lsp
from cesm_lsp.rules.catalogue import RULES
from scripts.generate_rules_page import PAGE, page
from tests.rules.annotated import with_example_head
from tests.rules.checking import ON_WHOLE_SYSTEMS

HOUSE_RULES = {"properties": {"unit": {"items": {"required": ["description"]}}}}
OWNERS = """\
id: https://example.org/ours
name: ours
classes:
  Unit:
    attributes:
      owners: {multivalued: true, maximum_cardinality: 2}
"""
RELEASED = {
    "error": "yaml-syntax multiple-documents unsupported-tag limit-exceeded duplicate-key retyped-scalar unknown-field "
    "missing-field wrong-type invalid-value duplicate-name unknown-reference wrong-reference-kind solve-cycle "
    "series-length series-value parallel-length timeline-order start-time time-resolution missing-parameter "
    "operating-points house-rule",
    "warning": "not-utf8 merge-key ambiguous-number empty-value ambiguous-reference port-name duplicate-entry "
    "self-link group-member-kind timeline-zone window-overrun duration-step conflicting-fields percent-as-fraction "
    "implausible-value",
    "hint": "unused-entity missing-period timeline-gap unused-parameter",
}


def codes_on_disk(folder, code, example, encoding="utf-8"):
    if code == "house-rule":
        (folder / "policy.json").write_text(json.dumps(HOUSE_RULES))
        (folder / "cesm.toml").write_text('house-rules = "policy.json"\n')
    if code == "not-checked":
        (folder / "ours.yaml").write_text(OWNERS)
        (folder / "cesm.toml").write_text('schema = "ours.yaml"\n')
    path = folder / "example.yaml"
    path.write_text(with_example_head(example), encoding=encoding)
    # An example shows one rule, and leaves out the ports, counts and solves that would make it a system.
    excused = {"unused-entity", *(() if code in ON_WHOLE_SYSTEMS else ON_WHOLE_SYSTEMS)} - {code}
    return [each.code for each in cesm_lsp.check_file(path) if each.code not in excused]


def test_the_page_is_not_stale():
    assert PAGE.read_text(encoding="utf-8") == page(), "run scripts/generate_rules_page.py"


# No example that fits on a page uses up the supply check's budget.
@pytest.mark.parametrize("code", [code for code in RULES if code != "supply-unchecked"])
def test_an_example_breaks_its_rule_alone_until_it_is_mended(code, tmp_path):
    rule = RULES[code]
    assert codes_on_disk(tmp_path, code, rule.wrong, "cp1252" if code == "not-utf8" else "utf-8") == [code]
    assert codes_on_disk(tmp_path, code, rule.right) == []


def test_released_rules_keep_their_levels_and_no_later_one_is_an_error():
    released = {code: level for level, codes in RELEASED.items() for code in codes.split()}
    assert {code: RULES[code].severity for code in released} == released
    assert [code for code, rule in RULES.items() if rule.severity == "error" and code not in released] == []
