import json
import sys

import pytest

from tests.project.policies import each, field
from tests.support.datasets import SMALL, changed
from tests.support.lsp import PATIENCE

DESCRIBED = each("unit", {"required": ["description"]})
RUNAWAY = field("unit", "description", {"pattern": "^([a-z]+_?)+$"})
LONG = changed("efficiency: 38", f"efficiency: 38\n    description: {'peaking_' * 8}2")
PULLS = {"textDocument": {"diagnostic": {}}}
REFRESHES = {**PULLS, "workspace": {"diagnostics": {"refreshSupport": True}}}
# The real server, which notes each later pass in a file and has one request that waits for it.
OBSERVED = """
import sys
from cesm_lsp.server import app, document, handlers, requests

def noted(*arguments, real=document.later_pass):
    with open(sys.argv[1], "a") as notes:
        notes.write("x")
    return real(*arguments)

codes = lambda view, params: [each.finding.rule.code for each in view.results]
waiting = requests.Feature("cesm/codes", codes, waits_for_later=True, uri_of=lambda params: params.textDocument.uri)
document.later_pass, handlers.all_features = noted, lambda: [waiting]
app.serve()
"""


@pytest.fixture
def open_under(tmp_path):
    def open_under(client, policy, text=SMALL):
        (tmp_path / "cesm.toml").write_text('house-rules = "policy.json"\n')
        (tmp_path / "policy.json").write_text(json.dumps(policy))
        return client.open(text, (tmp_path / "data.yaml").as_uri())

    return open_under


def codes(diagnostics):
    return [each["code"] for each in diagnostics]


def test_later_findings_follow_the_quick_ones_and_stay_while_typing(client, open_under):
    document = open_under(client, DESCRIBED)
    assert document.diagnostics() == []
    assert codes(document.diagnostics()) == ["house-rule"]
    document.edit(0, 0, "# Moves everything down.\n")
    [found] = document.diagnostics()
    assert document.covered(found["range"]) == "ocgt"
    document.replace("sink: west", "sink: [west")
    assert "house-rule" in codes(document.diagnostics())
    document.request("cesm/network")
    document.replace("sink: [west", "sink: west")
    assert codes(document.diagnostics()) == ["house-rule"]


def test_the_status_the_actions_and_the_network_see_later_findings(start, open_under):
    client = start(options={"statusNotifications": True})
    document = open_under(client, DESCRIBED)
    client.notification("cesm/status", lambda status: status["errors"] == 1 and not status["busy"])
    assert any("house-rule" in title for title in document.actions("name: oc"))
    assert [node["name"] for node in document.request("cesm/network")["nodes"] if node["errors"]] == ["ocgt"]


@pytest.mark.parametrize("capabilities", [PULLS, REFRESHES], ids=["no refresh", "refresh"])
def test_the_pass_runs_once_a_version_for_a_pulling_client(start, open_under, tmp_path, capabilities):
    client = start(capabilities, command=[sys.executable, "-c", OBSERVED, tmp_path / "notes"])
    document = open_under(client, DESCRIBED)
    if capabilities is REFRESHES:
        client.notification("workspace/diagnostic/refresh")
    for version in 1, 2:
        for _ in range(3):
            assert codes(document.request("diagnostic")["items"]) == ["house-rule"]
            assert document.request("cesm/codes") == ["house-rule"]
        assert (tmp_path / "notes").read_text() == "x" * version
        document.edit(0, 0, "\n")


def test_a_request_can_wait_for_the_pass_of_its_version(start, open_under, tmp_path):
    client = start(command=[sys.executable, "-c", OBSERVED, tmp_path / "notes"])
    document = open_under(client, DESCRIBED)
    assert document.request("cesm/codes") == ["house-rule"]
    document.replace("efficiency: 38", "efficiency: 39")
    assert document.request("cesm/codes") == ["house-rule"]


def test_a_runaway_pattern_gets_one_message_and_everything_else_goes_on(client, open_under):
    document = open_under(client, RUNAWAY, LONG)
    assert document.diagnostics() == []
    document.replace("sink: west", "sink: wset")
    assert codes(document.diagnostics()) == ["unknown-reference"]
    assert "^([a-z]+_?)+$ takes too long" in client.notification("window/showMessage")["message"]
    document.replace("peaking_" * 8, "peak")
    assert "house-rule" in codes(document.diagnostics(lambda found: len(found) == 2))
    assert not [each for each in client.unread if each["method"] == "window/showMessage"]


def test_shutdown_is_obeyed_while_a_pattern_runs_away(start, open_under):
    client = start(PULLS)
    document = open_under(client, RUNAWAY, LONG)
    client.ask("textDocument/diagnostic", {"textDocument": {"uri": document.uri}})
    assert document.at("hover", "curr")
    client.request("shutdown", None)
    client.notify("exit", None)
    assert client.process.wait(PATIENCE) == 0
    assert not [each for each in client.unread if each.get("method") == "window/showMessage"]
