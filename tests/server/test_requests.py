import pytest

from tests.support.datasets import HEAD, SMALL, changed
from tests.support.lsp import MODERN, NotAdvertised, ResponseError

RESOLVING = {
    "textDocument": {"codeAction": {"resolveSupport": {"properties": ["edit"]}, "dataSupport": True}},
    "workspace": {"workspaceEdit": {"documentChanges": True}},
}


def test_hover_is_markdown_only_where_the_client_reads_it(start):
    rich, plain = (start(each).open(SMALL).at("hover", "investment_c")["contents"] for each in (MODERN, {}))
    assert (rich["kind"], plain["kind"]) == ("markdown", "plaintext")
    assert rich["value"].startswith("**investment_cost**")
    assert "EUR/kWh, in 2025 prices" in plain["value"]
    assert "**" not in plain["value"]


def test_snippets_only_where_the_client_expands_them(start):
    text = HEAD + "commodity:\n  - "
    rich, plain = (start(each).open(text).at("completion", "  - ")["items"][0] for each in (MODERN, {}))
    assert rich["insertTextFormat"] == 2
    assert rich["textEdit"]["newText"] == "name: ${1:new_commodity}\n  commodity_type: ${2|fuel,emission|}"
    assert "insertTextFormat" not in plain
    assert plain["textEdit"]["newText"] == "name: new_commodity\n    commodity_type: fuel"


def test_symbols_are_nested_only_where_the_client_nests_them(start):
    nested, flat = (start(each).open(SMALL).request("documentSymbol") for each in (MODERN, {}))
    assert [child["name"] for child in nested[4]["children"]] == ["west", "east"]
    assert [(each["name"], each.get("containerName")) for each in flat[4:6]] == [("balance", None), ("west", "balance")]


def test_workspace_symbols_span_the_open_datasets(client):
    client.open(SMALL, "file:///a.yaml")
    client.open(HEAD + "storage: [{name: Battery_2}]\n", "file:///b.yaml")
    found = client.request("workspace/symbol", {"query": "batt"})
    assert [(each["name"], each["location"]["uri"]) for each in found] == [
        ("battery", "file:///a.yaml"),
        ("Battery_2", "file:///b.yaml"),
    ]


def test_definition_references_and_highlights(client):
    document = client.open(SMALL)
    [place] = document.at("definition", "sink: we")
    assert place["range"]["start"] == document.position(SMALL.index("west"))
    counts = [
        len(document.at("references", "name: we", context={"includeDeclaration": each})) for each in (False, True)
    ]
    assert counts == [2, 3]
    assert [each["kind"] for each in document.at("documentHighlight", "sink: we")] == [3, 2, 2]


def test_rename_leaves_a_clean_file(client):
    document = client.open(SMALL)
    assert document.at("prepareRename", "sink: we")["placeholder"] == "west"
    document.apply(document.at("rename", "sink: we", newName="north"))
    assert document.text == SMALL.replace("west", "north")
    assert document.diagnostics() == []


def test_a_refused_rename_gives_the_reason(client):
    with pytest.raises(ResponseError, match='already a balance named "east"'):
        client.open(SMALL).at("rename", "name: we", newName="east")


def test_quick_fix_and_ignore(client):
    for index, title in enumerate(["Change to west", "Ignore unknown-reference here"]):
        document = client.open(changed("sink: west", "sink: wset"), f"file:///{index}.yaml")
        document.apply(document.actions("sink: ws")[title]["edit"])
        assert document.diagnostics() == []


def test_the_client_refuses_what_was_not_advertised(client):
    document = client.open(SMALL)
    with pytest.raises(NotAdvertised, match="signatureHelpProvider"):
        document.at("signatureHelp", "id")
    with pytest.raises(NotAdvertised, match="trigger character"):
        document.at("completion", "id", context={"triggerKind": 2, "triggerCharacter": "d"})
    del client.capabilities["codeActionProvider"]["resolveProvider"]
    with pytest.raises(NotAdvertised, match="resolveProvider"):
        client.request("codeAction/resolve", {"title": "Anything"})


def test_an_action_that_came_with_its_edit_resolves_to_itself(start):
    client = start(RESOLVING)
    action = client.open(changed("sink: west", "sink: wset")).actions("sink: ws")["Change to west"]
    assert client.request("codeAction/resolve", action) == action


def test_fix_all_is_resolved_later_where_the_client_can(start):
    client = start(RESOLVING)
    document = client.open(SMALL.replace("y2030", "2030").replace("capacity: 50", "capacity: 5e1"))
    [action] = document.actions("id", only=["source.fixAll"]).values()
    assert "edit" not in action
    document.apply(client.request("codeAction/resolve", action)["edit"])
    assert document.text == SMALL.replace("y2030", '"2030"').replace("capacity: 50", "capacity: 5.0e+1")
    with pytest.raises(ResponseError, match="has changed"):
        client.request("codeAction/resolve", action)


def test_hints_and_lenses_follow_the_settings(client):
    document = client.open(SMALL)
    line = document.range(SMALL.index("capacity"), SMALL.index("\n", SMALL.index("capacity")))
    assert [(each["label"], each["position"]) for each in document.request("inlayHint", range=line)] == [
        ("MW", line["end"])
    ]
    assert document.request("codeLens") == []
    client.notify("workspace/didChangeConfiguration", {"settings": {"cesm": {"inlayHints": False, "codeLens": True}}})
    assert document.request("inlayHint", range=line) == []
    assert document.request("codeLens")[0]["command"]["title"] == "2 references"


def test_settings_are_asked_for_where_the_client_gives_them(start):
    client = start({"workspace": {"configuration": True, "codeLens": {"refreshSupport": True}}})
    client.configuration = {"cesm": {"codeLens": True}}
    client.notification("workspace/codeLens/refresh")
    assert client.open(SMALL).request("codeLens")


def test_semantic_tokens_colour_a_reference_like_its_definition(client):
    document = client.open(HEAD + "balance: [{name: a}]\nunit: [{name: bb}]\nunit_to_node: [{source: bb, sink: a}]\n")
    assert document.request("semanticTokens/full")["data"] == [
        4,
        17,
        1,
        0,
        1,
        1,
        14,
        2,
        3,
        1,
        1,
        24,
        2,
        3,
        0,
        0,
        10,
        1,
        0,
        0,
    ]


def test_formatting_follows_the_series_setting(start):
    document = start(options={"format": {"series": "inline"}}).open(
        changed(" [-80, -95, -90]", "\n    - -80\n    - -95\n    - -90")
    )
    options = {"tabSize": 2, "insertSpaces": True}
    document.apply(document.request("formatting", options=options))
    assert document.text == SMALL
    document.replace("-90]", "-90")
    with pytest.raises(ResponseError, match="line 7"):
        document.request("formatting", options=options)


def test_network_and_series(client):
    document = client.open(changed("node_B: battery", "node_B: nowhere"))
    network = document.request("cesm/network")
    assert [each["shape"] for each in network["nodes"]] == [
        "balance",
        "balance",
        "storage",
        "commodity",
        "unit",
        "missing",
    ]
    assert [(each["name"], each["capacity"], each["errors"]) for each in network["edges"]][1::2] == [
        ("ocgt.west", 50, 0),
        ("charger", None, 1),
    ]
    west = network["nodes"][0]
    assert document.covered(west["selectionRange"]) == "west"
    plot = document.request("cesm/series", id=west["id"])
    assert plot["series"] == [{"label": "flow_profile", "unit": "", "values": [-80, -95, -90]}]
    assert plot["times"] == [1893456000, 1893459600, 1893463200]


def test_an_action_is_listed_once(client):
    document = client.open(SMALL.replace("y2030", "2030").replace("capacity: 50", "capacity: 5e1"))
    at = document.text.index("5e1")
    found = document.request("codeAction", range=document.range(at, at), context={"diagnostics": []})
    assert [action["title"] for action in found].count("Fix all that is safe to fix") == 1


def test_the_whole_file_is_laid_out_for_a_client_that_cannot_resolve_only_when_it_asks(client):
    document = client.open(SMALL.replace("01T02", "02T02"))
    assert "Write every series one day a line" not in document.actions("[-8")
    [action] = document.actions("id", only=["source.layOutDaily"]).values()
    document.apply(action["edit"])
    assert "flow_profile: [\n      -80, -95,\n      -90]" in document.text
    assert document.actions("id", only=["source.layOutDaily"]) == {}
    document.replace("-95,\n", "-95,")
    document.replace("capacity: 50", "capacity: [50")
    assert "Write every series one day a line" not in document.actions("id", only=["source"])
