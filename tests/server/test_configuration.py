import json

from tests.support.datasets import SMALL, changed

EXTENSION = """\
id: https://example.org/ours
name: ours
imports: [linkml:types]
classes:
  Owner:
    attributes:
      name: {identifier: true}
  Unit:
    attributes:
      owner: {range: Owner, description: Who runs the plant.}
  Dataset:
    tree_root: true
    attributes:
      owners: {range: Owner, multivalued: true, inlined_as_list: true}
"""


def open_in(client, folder, text):
    return client.open(text, (folder / "data.yaml").as_uri())


def test_the_configuration_is_reloaded_when_it_appears_and_goes(client, tmp_path):
    document = open_in(client, tmp_path / "deeper", changed("sink: west", "sink: wset"))
    assert document.diagnostics()[0]["severity"] == 1
    (tmp_path / "cesm.toml").write_text('[rules]\nunknown-reference = "hint"\n')
    document.diagnostics(lambda found: found[0]["severity"] == 4)
    (tmp_path / "cesm.toml").unlink()
    document.diagnostics(lambda found: found[0]["severity"] == 1)


def test_an_excluded_file_is_left_alone(client, tmp_path):
    (tmp_path / "cesm.toml").write_text('exclude = ["results/**"]\n')
    assert open_in(client, tmp_path / "results", SMALL + "nonsense: 1\n").diagnostics() == []


def test_a_broken_schema_gets_one_message_and_checks_go_on(client, tmp_path):
    (tmp_path / "cesm.toml").write_text('schema = "gone.yaml"\n')
    document = open_in(client, tmp_path, SMALL + "nonsense: 1\n")
    assert "gone.yaml" in client.notification("window/showMessage")["message"]
    document.edit(0, 0, "\n")
    assert [each["code"] for each in document.diagnostics()] == ["unknown-field"]
    assert not [each for each in client.unread if each["method"] == "window/showMessage"]


def test_an_extension_works_in_every_feature(client, tmp_path):
    (tmp_path / "cesm.toml").write_text('schema = "ours.yaml"\n')
    (tmp_path / "ours.yaml").write_text(EXTENSION)
    text = changed("efficiency: 38", "efficiency: 38\n    owner: acme") + "owners:\n  - name: acme\n"
    document = open_in(client, tmp_path, text)
    assert document.diagnostics() == []
    assert [item["label"] for item in document.at("completion", "owner: ")["items"]] == ["acme"]
    assert "Who runs the plant." in document.at("hover", "    own")["contents"]["value"]
    assert document.at("definition", "owner: a")[0]["range"]["start"] == document.position(text.rindex("acme"))
    document.apply(document.at("rename", "owner: a", newName="coop"))
    assert document.text == text.replace("acme", "coop")
    document.replace("owner: coop", "owner: copo")
    assert [each["code"] for each in document.diagnostics()] == ["unknown-reference"]


def test_house_rules_follow_the_built_in_checks(client, tmp_path):
    (tmp_path / "cesm.toml").write_text('house-rules = "policy.json"\n')
    (tmp_path / "policy.json").write_text(
        json.dumps({"properties": {"unit": {"items": {"required": ["description"]}}}})
    )
    document = open_in(client, tmp_path, SMALL)
    [found] = document.diagnostics(bool)
    assert (found["code"], document.covered(found["range"])) == ("house-rule", "ocgt")
    document.replace("efficiency: 38", "efficiency: 38\n    description: Peaker")
    assert document.diagnostics() == []
