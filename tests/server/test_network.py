from tests.support.datasets import changed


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
