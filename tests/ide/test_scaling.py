import random
import re
from decimal import Decimal

import pytest
import yaml

from cesm_lsp.edit.scaling import scaled, scaling
from cesm_lsp.text.edits import apply_edits
from tests.support.datasets import HEAD, dataset_of

WEST = HEAD + "balance:\n  - name: west\n    flow_profile:"


def result(text, factor, name="west"):
    dataset = dataset_of(text)
    edits = scaling(dataset, dataset.names["balance"][name].record.fields["flow_profile"], Decimal(factor))
    return None if edits is None else apply_edits(text, edits)


@pytest.mark.parametrize(
    ("number", "factor", "product"),
    [
        ("1.50", "-1", "-1.50"),
        ("-1.0e+3", "-1", "1.0e+3"),
        ("0", "-1", "0"),
        ("-0.0", "1000", "0.0"),
        ("1.005", "1000", "1005"),
        ("4.35", "0.001", "0.00435"),
        ("0.00001", "0.001", "0.00000001"),
        ("1.0e-12", "0.001", "1.0e-15"),
        ("20000000000000", "1000", "2.0e+16"),
        ("0.1234567890123456789012345678901234", "1000", "123.4567890123456789012345678901234"),
    ],
)
def test_a_product_is_exact_and_a_number_to_the_importer(number, factor, product):
    assert scaled(number, Decimal(factor)) == product
    assert yaml.safe_load(product) == float(product)


@pytest.mark.parametrize("seed", range(40))
def test_only_the_numbers_change(seed):
    chance = random.Random(seed)
    numbers = [f"{chance.uniform(-9, 9):.{chance.randrange(4)}f}" for _ in range(chance.choice([1, 3, 30, 200]))]
    opening, gaps, closing = chance.choice(
        [
            (" [", [", ", ",", ",\n      ", ",  # at - noon, [x]\n      "], "]"),
            ("\n    - ", ["\n    - ", " # a\n    - "], ""),
        ]
    )
    series = opening + numbers[0] + "".join(chance.choice(gaps) + each for each in numbers[1:]) + closing
    head, series = (each.replace("\n", "\r\n" if seed % 2 else "\n") for each in (WEST, series))
    for factor in ("-1", "1000", "0.001"):
        after = result(head + series, factor).removeprefix(head)
        figure = re.compile(r"-?[0-9][0-9.]*")
        assert figure.split(after) == figure.split(series)
        assert list(map(Decimal, figure.findall(after))) == [Decimal(each) * Decimal(factor) for each in numbers]
        assert not any(each.startswith("-") and not Decimal(each) for each in figure.findall(after))


@pytest.mark.parametrize("repeats", [1, 20])
def test_odd_spellings_are_mended_and_gaps_stay(repeats):
    before, after = ("1e-05, '2', np.float64(0.5), null, .nan, ", "0.01, 2000, 500, null, .nan, ")
    assert result(f"{WEST} [{before * repeats}1]", "1000") == f"{WEST} [{after * repeats}1000]"


@pytest.mark.parametrize(
    "series", ["[1, 010]", "[1, 5 MW]", "[&a 1, *a]", "[!!int 1, 2]", "[null]", "[1, *lost]", "[]"]
)
def test_a_series_with_a_doubtful_element_is_not_scaled(series):
    assert result(f"{WEST} {series}", "-1") is None


@pytest.mark.parametrize("series", [" [1, 2, 3]", "\n      - 1\n      - 2\n      - 3"])
def test_an_alias_is_written_out_and_its_anchor_left_alone(series):
    head = f"{WEST} &load{series}\n"
    after = result(head + "  - {name: east, flow_profile: *load}  # same\n", "-1", "east")
    assert after.startswith(head)
    assert after.endswith("]}  # same\n")
    assert yaml.safe_load(after)["balance"][1]["flow_profile"] == [-1, -2, -3]
