import json
import textwrap

import pytest
import yaml

from cesm_lsp.dataset.recognition import is_dataset
from tests.support.datasets import EXAMPLE, HEAD, MISTAKES, ROOT, SMALL

DATA = yaml.safe_load(SMALL)
NODES_ONLY = {key: DATA[key] for key in ("balance", "storage", "currency")}
STYLES = {
    "block": yaml.safe_dump,
    "flow": lambda data: yaml.safe_dump(data, default_flow_style=True),
    "flow after ---": lambda data: yaml.safe_dump(data, default_flow_style=True, explicit_start=True),
    "quoted": lambda data: yaml.safe_dump(data, default_style='"'),
    "%YAML": lambda data: yaml.safe_dump(data, version=(1, 1)),
    "JSON": json.dumps,
    "tight JSON": lambda data: json.dumps({"description": '}] "{', **data}, separators=(",", ":")),
    "indented JSON": lambda data: json.dumps(data, indent=2),
    "flow with remarks": lambda data: "{ # it's }\n note: '}', " + json.dumps(data)[1:],
    "indented": lambda data: "# A study\n\n" + textwrap.indent(yaml.safe_dump(data), "  "),
    "BOM and CRLF": lambda data: "\ufeff" + yaml.safe_dump(data).replace("\n", "\r\n"),
    "CR": lambda data: yaml.safe_dump(data).replace("\n", "\r"),
    "remarks": lambda data: yaml.safe_dump(data).replace(":\n", " : &all  # all\n\n# of them\n"),
}
OTHERS = {
    "empty": "",
    "workflow": "on: push\njobs:\n  unit:\n    steps:\n      - run: |\n" + textwrap.indent(SMALL, " " * 10),
    "script that writes a directive": "steps:\n  - run: |\n      cat <<E\n        # cesm: partial\n      E\n",
    "quoted directive": "note: \"write # cesm: on there\"\nother: '# cesm: on'\nurl: a.html#cesm:on\n",
    "Compose": "services:\n  balance:\n    image: x\n  storage:\n    image: y\n  timeline:\n    image: z\n",
    "Kubernetes": "kind: ConfigMap\ndata:\n  a.yaml: |\n" + textwrap.indent(SMALL, "    ") + "---\nkind: Pod\n",
    "OpenAPI": json.dumps({"openapi": "3.1.0", "components": {"schemas": {"x": {"example": DATA}}}}),
    "list of datasets": yaml.safe_dump([DATA]),
    "Calliope": "config: {init: {name: x}}\ntechs:\n  ccgt: {carrier_in: gas}\nnodes:\n  a: {}\n",
    "price model": "commodity: gas\nunit: MWh\ncurrency: EUR\nperiod: 2030\n",
    "price model as JSON": '{"commodity": "gas", "unit": "MWh", "currency": "EUR"}',
    "scenario tool": "reference_year: 2020\ntimeline:\n  start: 2020\n  end: 2050\nsolver: highs\n",
    "bank statement": "balance: 12.5\ncurrency: EUR\nperiod: 2030-01\n",
    "our LinkML schema": (ROOT / "schema/cesm.yaml").read_text("utf-8"),
    "our JSON Schema": (ROOT / "schema/cesm.schema.json").read_text("utf-8"),
}


@pytest.mark.parametrize("data", [DATA, NODES_ONLY, yaml.safe_load(HEAD)], ids=["whole", "nodes", "head"])
@pytest.mark.parametrize("style", STYLES)
def test_a_dataset_in_any_style(style, data):
    assert is_dataset(STYLES[style](data))


@pytest.mark.parametrize(
    "text",
    [
        EXAMPLE.read_text("utf-8"),
        MISTAKES.read_text("utf-8"),
        "timeline:\nreference_year:",
        "unit_to_node:\n  - name: [",
        "timeline: hourly\ncurrency: EUR\nreference_year: 2025\nbalance:\n  - name: a\n",
    ],
    ids=range(5),
)
def test_a_dataset_unfinished_or_with_mistakes(text):
    assert is_dataset(text)


@pytest.mark.parametrize("kind", OTHERS)
def test_other_yaml(kind):
    assert not is_dataset(OTHERS[kind], "other.yaml", "yaml")


def test_names_languages_and_directives():
    assert is_dataset("", "a.cesm.yaml")
    assert is_dataset("", "A.CESM.YML")
    assert is_dataset("", language="cesm")
    for line in ("# cesm: on", "\ufeff#cesm: partial", "a: Bob's  # cesm: ignore-file[x]", "a:\n  # cesm: partial"):
        assert is_dataset(line)
    assert not is_dataset("a: 1  # cesm: ignore[x]")
    assert not is_dataset("# cesm: off\n" + SMALL, "a.cesm.yaml", "cesm")
    assert is_dataset("# cesm: off-grid study\n" + SMALL)
    assert is_dataset(SMALL + "    description: |\n      # cesm: off\n")


def test_the_reference_files(shared_data):
    reference = shared_data / "reference"
    datasets = [*reference.glob("samples/*.yaml"), *reference.glob("doc-examples/*.yaml")]
    assert len(datasets) >= 8
    assert [path.name for path in datasets if not is_dataset(path.read_text("utf-8"))] == []
    assert not is_dataset((reference / "cesm_v0.1.0.yaml").read_text("utf-8"))
