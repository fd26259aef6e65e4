import pytest

from tests.rules.checking import check, codes
from tests.support.datasets import changed


@pytest.mark.parametrize(
    ("field", "word"),
    [
        ("timeline", "timesteps"),
        ("timeline", "snapshots"),
        ("currency", "money"),
        ("reference_year", "prices_of"),
        ("commodity_type", "kind"),
        ("source", "fuel"),
        ("sink", "plant"),
    ],
)
def test_a_value_that_suits_one_absent_field_gives_one_finding(field, word):
    (found,) = check(changed(f"{field}:", f"{word}:"))
    assert found.code == "unknown-field" and f"Did you mean {field}?" in found.message


def test_a_value_that_suits_none_is_no_guess():
    assert codes(changed("currency: EUR", "money: plenty")) == {"unknown-field": 1, "missing-field": 1}
