"""A sound system that is being edited gets one finding for the edit, and none for what follows from it."""

import pytest

from tests.rules.checking import ON_WHOLE_SYSTEMS, faults
from tests.support.datasets import EXAMPLE, ROOT

SYSTEMS = [EXAMPLE, ROOT / "examples" / "village.cesm.yaml"]


def damaged(line):
    """Each way in which a line that has a value is left half typed, or mistyped."""
    key, _, value = line.partition(": ")
    yield from (f"{key}: ", key, f"{key}x: {value}", f"{key}: x{value}", f"{key}: [{value}", f" {line}")


@pytest.mark.parametrize("path", SYSTEMS, ids=lambda path: path.stem)
def test_a_damaged_line_is_no_fault_of_the_system(path):
    lines = path.read_text("utf-8").split("\n")
    editable = [index for index, line in enumerate(lines) if ": " in line and not line.lstrip().startswith("#")]
    alarms = []
    for index in editable[::STRIDE]:
        for line in damaged(lines[index]):
            found = faults("\n".join([*lines[:index], line, *lines[index + 1 :]]))
            alarms += [(index, line[:50], each.message) for each in found if each.code in ON_WHOLE_SYSTEMS]
    assert alarms == []


STRIDE = 1
