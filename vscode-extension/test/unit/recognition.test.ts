import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { mayBeDataset } from "../../src/recognition";

const DATASETS = {
  "the example": readFileSync("../examples/island.cesm.yaml", "utf8"),
  "one decisive key": "unit_to_node: []",
  "a timeline with a reference year": "timeline: []\nreference_year: 2025",
  "three common keys, one of them telling": "balance:\nunit:\nlink:\n",
  "quoted keys": "\"balance\": []\n'unit': []\nlink : []",
  "indented keys after a comment": "# Ours\n\n  balance:\n  unit:\n  link:\n",
  "indented keys after a document marker": "%YAML 1.2\n---\n  solve_pattern:\n",
  "indented keys after a tagged marker": "--- !dataset\n  solve_pattern:\n",
  "Windows line ends": "---\r\n  timeline: []\r\n  reference_year: 2025\r\n",
  "a byte-order mark": "\ufeffsolve_pattern: []",
  "JSON on one line": '{"id":1,"timeline":[],"reference_year":"2025"}',
  "JSON over several lines": '--- {\n  "id": 1,\n  "group_entity": []\n}',
  "the on directive": "# cesm: on\n",
  "the partial directive": "unit: []  #cesm:partial",
  "the ignore-file directive": "# cesm: ignore-file[unused-entity]\n",
};

const OTHER_YAML = {
  "an empty file": "",
  "a workflow": "name: CI\non: push\njobs:\n  unit:\n    runs-on: ubuntu-latest\n",
  "the LinkML schema, whose CESM keys are nested": readFileSync("../schema/cesm.yaml", "utf8"),
  "three common keys, none telling": "storage: 1\nunit: GB\nperiod: day\n",
  "two keys": "balance: 10\ncurrency: EUR\n",
  "keys in comments and values": "# unit_to_node:\ntext: 'solve_pattern: x'\n",
  "a longer key": "my_unit_to_node: 1\n",
  "a line directive alone": "a: 1  # cesm: ignore[unknown-field]\n",
};

for (const [name, text] of Object.entries(DATASETS)) {
  test(`starts the server for ${name}`, () => assert.ok(mayBeDataset("/a.yaml", "yaml", text)));
}

for (const [name, text] of Object.entries(OTHER_YAML)) {
  test(`starts nothing for ${name}`, () => assert.ok(!mayBeDataset("/a.yaml", "yaml", text)));
}

test("the file name or the language is enough", () => {
  assert.ok(mayBeDataset("/c:/Models/A.CESM.YML", "yaml", ""));
  assert.ok(mayBeDataset("Untitled-1", "cesm", ""));
});

test("the off directive overrides everything", () => {
  assert.ok(!mayBeDataset("/a.cesm.yaml", "cesm", "# cesm: off\r\nunit_to_node: []\r\n"));
});
