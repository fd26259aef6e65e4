import random

import pytest

from tests.support.datasets import dataset_of

SPELLINGS = ["0", "1", "0.0", "1.0", "-0.5", "10.25", "1.001", "01.5", "0.5e+3", "2.0e-3", "100", "-7", "1e3", "null"]


@pytest.mark.parametrize(
    "separator", [", ", ",", ",\r\n      ", " ,\t", ", # 9.9\n      ", "\n    - ", "  # 7\r\n    -  "]
)
def test_the_envelope_is_the_extremes_widened_to_zero_and_one(separator):
    chance = random.Random(separator)
    for _ in range(60):
        numbers = [f"0.{chance.randrange(100)}" for _ in range(30)]
        numbers[chance.choice([0, 1, 15, 28, 29])] = chance.choice(SPELLINGS)
        body = separator.join(numbers)
        series = f"\n    - {body}" if "-" in separator else f" [{body}]"
        found = dataset_of(f"balance:\n  - flow_profile:{series}\n").entities[0].record.fields["flow_profile"].numbers
        assert found.envelope == (min(0, found.extremes[0]), max(1, found.extremes[1]))
