import pytest

from tests.support.datasets import THIN, changed


def marked(document):
    network = document.request("cesm/network")
    return [each["name"] for each in network["nodes"] + network["edges"] if each.get("short") or each.get("limiting")]


def test_a_unit_is_plotted_with_the_series_on_its_ports(client):
    document = client.open(changed("capacity: 50", "capacity: 495.3665\n    profile_limit_upper: [1, .inf, 0.5]"))
    network = document.request("cesm/network")
    label = "profile_limit_upper (to west)"
    assert network["nodes"][-1]["series"] == [label]
    assert network["edges"][1]["capacityText"].endswith("495 MW")
    [series] = document.request("cesm/series", id="unit:ocgt")["series"]
    assert (series["label"], series["values"]) == (label, [1, None, 0.5])


def test_findings_are_given_for_an_entity_its_unit_and_an_undefined_name(client):
    document = client.open(changed("sink: west", "sink: wset"))
    for key in ("unit_to_node:ocgt.west", "unit:ocgt", ":wset"):
        [finding] = document.request("cesm/findings", id=key)
        assert (finding["severity"], document.covered(finding["range"])) == ("error", "wset")
        assert '"wset"' in finding["message"]
    assert document.request("cesm/findings", id="commodity:gas") == document.request("cesm/findings", id="gone") == []


def test_a_shortfall_marks_its_nodes_and_links_and_is_plotted(client):
    document = client.open(THIN)
    [found] = document.diagnostics(bool)
    assert (found["code"], found["severity"], document.covered(found["range"])) == ("supply-shortfall", 2, "town")
    assert document.covered(found["relatedInformation"][0]["location"]["range"]) == "6"
    assert marked(document) == ["town", "cable"]
    for key in ("balance:town", "link:cable"):
        assert [each["message"] for each in document.request("cesm/findings", id=key)] == [found["message"]]
        plot = document.request("cesm/series", id=key)["shortfall"]
        assert (plot["demand"], plot["supply"], plot["shortSteps"]) == ([8, 19, 17], [12] * 3, [1, 2])
    assert document.request("cesm/series", id="balance:coast")["shortfall"] is None
    document.edit(0, 0, "# cesm: ignore-file[supply-shortfall]\n")
    assert document.diagnostics() == marked(document) == []


@pytest.mark.parametrize(("level", "severities"), [("error", [1]), ("off", [])])
def test_a_shortfall_is_pulled_at_its_configured_level(start, tmp_path, level, severities):
    (tmp_path / "cesm.toml").write_text(f'[rules]\nsupply-shortfall = "{level}"\n')
    document = start({"textDocument": {"diagnostic": {}}}).open(THIN, (tmp_path / "data.yaml").as_uri())
    assert [each["severity"] for each in document.request("diagnostic")["items"]] == severities
    assert bool(marked(document)) == bool(severities)
    document.replace("capacity: 6", "capacity: 60")
    assert document.request("diagnostic")["items"] == []
