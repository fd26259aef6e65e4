import json
import re

import pytest

import cesm_lsp
from cesm_lsp.rules.catalogue import RULES
from scripts.generate_rules_page import PAGE, page
from tests.rules.annotated import with_example_head

HOUSE_RULES = {"properties": {"unit": {"items": {"required": ["description"]}}}}


def codes_on_disk(folder, code, example, encoding="utf-8"):
    if code == "house-rule":
        (folder / "policy.json").write_text(json.dumps(HOUSE_RULES))
        (folder / "cesm.toml").write_text('house-rules = "policy.json"\n')
    path = folder / "example.yaml"
    path.write_text(with_example_head(example), encoding=encoding)
    # An example shows one rule, and leaves out the ports and solves that would use its entities.
    return [each.code for each in cesm_lsp.check_file(path) if each.code != "unused-entity" or code == each.code]


def test_the_page_is_not_stale():
    assert PAGE.read_text(encoding="utf-8") == page(), "run scripts/generate_rules_page.py"


@pytest.mark.parametrize("code", RULES)
def test_an_example_breaks_its_rule_alone_until_it_is_mended(code, tmp_path):
    rule = RULES[code]
    assert codes_on_disk(tmp_path, code, rule.wrong, "cp1252" if code == "not-utf8" else "utf-8") == [code]
    assert codes_on_disk(tmp_path, code, rule.right) == []


def test_codes_levels_and_fixes_are_those_of_the_specification(shared_data):
    rows = re.findall(r"(?m)^\| `([\w-]+)` \| (\w+) \|.*\|(.*)\|$", (shared_data / "rules.md").read_text("utf-8"))
    specified = {code: (level, bool(fix.strip())) for code, level, fix in rows}
    assert {code: (rule.severity, bool(rule.fix)) for code, rule in RULES.items()} == specified
