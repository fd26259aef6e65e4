import yaml

from cesm_lsp.compare import compare, json_data, text_lines
from tests.support.datasets import EXAMPLE, dataset_of

ISLAND = EXAMPLE.read_text("utf-8")


def changes(old, new):
    datasets = dataset_of(old), dataset_of(new)
    assert not any(each.document.problems for each in datasets)
    return compare(*datasets)


def lines(old, new):
    return text_lines(changes(old, new))


def rows(old, new):
    return json_data(changes(old, new))


def replaced(text, *pairs):
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def island_data():
    return yaml.safe_load(ISLAND)
