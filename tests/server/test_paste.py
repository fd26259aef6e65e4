from tests.rules.test_pasted import with_value


def test_the_request(client):
    text = with_value("flow_profile", "")
    document = client.open(text)
    at = document.position(text.index("flow_profile: ") + len("flow_profile: "))
    params = {"textDocument": {"uri": document.uri}, "range": {"start": at, "end": at}, "text": "1\t2\t3\t4"}
    assert client.request("cesm/paste", params)["newText"] == " [1, 2, 3, 4]"
