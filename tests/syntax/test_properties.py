import itertools
import math
import random

import pytest
import yaml

from cesm_lsp.syntax.data import to_data
from cesm_lsp.syntax.parser import parse
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.syntax.scalars import Type, plain_type, read_number
from cesm_lsp.syntax.tree import Scalar, Source
from tests.syntax.equalities import (
    assert_edits_agree,
    assert_parsers_agree,
    assert_shortcuts_agree,
    assert_simple_reading_agrees,
)
from tests.syntax.generators import FRAGMENTS, dataset_text, edit_series, json_text, odd_dataset_text

PYYAML_TYPES = {
    "null": Type.NULL,
    "bool": Type.BOOLEAN,
    "int": Type.INTEGER,
    "float": Type.FLOAT,
    "timestamp": Type.DATE,
}
SCALAR_PARTS = [
    *"0179.-+_:eExbo~",
    "59",
    "e+3",
    "0x",
    ".inf",
    ".NaN",
    "No",
    "on",
    "null",
    "2030-01-01",
    "T1:00:00",
    "Z",
]


@pytest.mark.parametrize("seed", range(4))
def test_data_is_what_pyyaml_reads(seed):
    rng = random.Random(seed)
    for _ in range(30):
        text = dataset_text(rng)
        document = parse(text, shortest_run=rng.choice([1, 8]))
        assert not document.problems
        assert to_data(document) == yaml.safe_load(text)


@pytest.mark.parametrize("make", [dataset_text, odd_dataset_text, json_text])
@pytest.mark.parametrize("seed", range(6))
def test_every_way_of_reading_agrees_on_damaged_datasets(seed, make):
    rng = random.Random(seed)
    for _ in range(6):
        texts = edit_series(rng, make(rng), 8)
        assert_edits_agree(texts)
        for text in texts:
            assert_shortcuts_agree(text)
            assert_simple_reading_agrees(text)
            assert_parsers_agree(text)


def test_every_truncation_is_read_as_if_opened_afresh():
    text = "id: 0\nunit:\n- name: 'a'  # b\n  x: &x [1, 2]\n- {name: \"c\", x: *x}\nlink:\n  - y:\n    - 1\n    - 2\n"
    assert_edits_agree(text[:end] for end in [*range(len(text)), *range(len(text), -1, -1)])


def test_types_and_numbers_are_those_of_pyyaml():
    rng = random.Random(0)
    loader = yaml.SafeLoader("")
    short = map("".join, itertools.product(["", *SCALAR_PARTS], repeat=3))
    longer = ("".join(rng.choices(SCALAR_PARTS, k=rng.randint(4, 6))) for _ in range(20_000))
    for text in itertools.chain(short, longer):
        tag = loader.resolve(yaml.ScalarNode, text, (True, False))
        expected = PYYAML_TYPES.get(tag.rpartition(":")[2], Type.TEXT)
        assert plain_type(text) is expected, text
        # PyYAML takes 0x_ for a number, and then fails on it.
        if expected in (Type.INTEGER, Type.FLOAT) and text.rstrip("_").lstrip("+-") not in ("0x", "0b"):
            number = read_number(Scalar(Source(text), 0, len(text), text)).yaml_11
            theirs = loader.construct_object(yaml.ScalarNode(tag, text))
            assert math.isnan(number) if math.isnan(theirs) else number == pytest.approx(theirs), text


@pytest.mark.parametrize("style", ["", "'", '"'])
def test_written_text_reads_back_unchanged(style):
    rng = random.Random(0)
    for _ in range(400):
        text = "".join(rng.choices(rng.choice([SCALAR_PARTS, [*FRAGMENTS, *"abc=<" * 5]]), k=rng.randrange(4)))
        written = scalar_text(text, style)
        document = f"{written}: {written}\nflow:\n- [{written}, {{{written}: {written}}}]\n- {written}\n"
        expected = {text: text, "flow": [[text, {text: text}], text]}
        assert to_data(parse(document)) == expected
        assert yaml.safe_load(document) == expected
