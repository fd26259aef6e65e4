import subprocess
import sys

import pytest

from tests.support.datasets import HEAD, SMALL
from tests.support.lsp import MODERN, PATIENCE, Client, ResponseError

FAR = {"line": 10**6, "character": 10**6}
MANY_ENTITIES = HEAD + "balance:\n" + "".join(f"  - name: n{index}\n    flow_annual: 1\n" for index in range(40_000))


def test_unknown_and_closed_documents_give_nothing(client):
    document = client.open(SMALL)
    document.close()
    document.edit(0, 0, "x")
    assert document.at("hover", "curr") is None
    assert client.answer(client.ask("textDocument/diagnostic", {"textDocument": {"uri": document.uri}}))["items"] == []
    assert document.request("documentSymbol") is None


def test_positions_past_the_end_are_clamped(client):
    document = client.open(SMALL)
    assert document.request("hover", position=FAR) is None
    document.send_change({"start": FAR, "end": FAR}, "nonsense: 1\n")
    assert [each["code"] for each in document.diagnostics()] == ["unknown-field"]


def test_two_spellings_of_a_windows_uri_are_one_document(client):
    document = client.open(SMALL, "file:///c%3A/my%20study/a.yaml")
    document.uri = "file:///C:/my%20study/a.yaml"
    assert document.at("hover", "curr")


def test_a_failing_request_is_logged_and_takes_nothing_down():
    client = Client()
    document = client.open(SMALL)
    with pytest.raises(ResponseError):
        document.request("cesm/series")
    with pytest.raises(ResponseError):
        document.request("hover", position="nowhere")
    assert document.at("hover", "curr")
    assert "AttributeError" in client.close()


def test_a_long_analysis_reports_progress_lets_others_answer_and_can_be_cancelled(start):
    client = start({**MODERN, "window": {"workDoneProgress": True}})
    small = client.open(SMALL, "file:///small.yaml")
    small.diagnostics()
    large = client.open(MANY_ENTITIES, "file:///large.yaml")
    waiting = client.ask("textDocument/documentSymbol", {"textDocument": {"uri": large.uri}})
    client.notify("$/cancelRequest", {"id": waiting})
    with pytest.raises(ResponseError) as refusal:
        client.answer(waiting)
    assert refusal.value.code == -32800
    assert small.at("hover", "curr")
    assert small.at("completion", "sink: ")["items"]
    assert not [each for each in client.unread if each["method"] == "textDocument/publishDiagnostics"]
    client.notification("$/progress", lambda params: params["value"]["kind"] == "begin")
    large.close()
    client.notification("$/progress", lambda params: params["value"]["kind"] == "end")


def test_a_request_at_the_wrong_time_is_refused(client):
    with pytest.raises(ResponseError, match="too late"):
        client.request("initialize", {"capabilities": {}})
    client.request("shutdown", None)
    with pytest.raises(ResponseError, match="too late"):
        client.request("workspace/symbol", {"query": ""})


def test_a_message_that_is_not_json_is_answered(client):
    client.process.stdin.write(b"Content-Length: 3\r\n\r\n{x}")
    client.process.stdin.flush()
    assert client.wait(lambda message: "error" in message)["error"]["code"] == -32700


@pytest.mark.parametrize(("is_shut_down", "status"), [(True, 0), (False, 1)])
def test_exit_status(client, is_shut_down, status):
    if is_shut_down:
        client.request("shutdown", None)
    client.notify("exit", None)
    assert client.process.wait(PATIENCE) == status


def test_the_server_ends_when_its_input_does_even_in_mid_analysis():
    client = Client()
    client.open(MANY_ENTITIES)
    assert client.close() == ""
    assert client.process.returncode == 0


def test_the_server_ends_when_the_editor_does(start):
    editor = subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE)
    client = start(command=[sys.executable, "-m", "cesm_lsp", "--stdio", f"--clientProcessId={editor.pid}"])
    client.open(SMALL).diagnostics()
    editor.communicate(b"\n")
    assert client.process.wait(PATIENCE) == 1
