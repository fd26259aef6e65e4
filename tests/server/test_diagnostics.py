import random

import pytest

from tests.support.datasets import EXAMPLE, HEAD, SMALL, changed
from tests.support.lsp import MODERN

WORKFLOW = "name: CI\non: push\njobs:\n  unit:\n    storage: 1\n    timeline: 2\n"


def codes(diagnostics):
    return [each["code"] for each in diagnostics]


def with_encoding(encoding):
    return {**MODERN, "general": {"positionEncodings": [encoding]}}


def test_a_typo_is_marked_and_cleared(client):
    document = client.open(SMALL)
    assert document.diagnostics() == []
    document.replace("sink: west", "sink: wset")
    [found] = document.diagnostics()
    assert (found["code"], found["severity"], document.covered(found["range"])) == ("unknown-reference", 1, "wset")
    assert found["message"] == 'No node is named "wset". Did you mean the balance "west"?'
    document.replace("wset", "west")
    assert document.diagnostics() == []


def test_a_duplicate_points_back_at_the_first(client):
    document = client.open(changed("name: charger", "name: west.east"))
    [found] = document.diagnostics()
    assert found["relatedInformation"][0]["location"]["range"]["start"]["line"] == found["range"]["start"]["line"] - 3


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
def test_ranges_are_exact_in_each_encoding(start, encoding):
    client = start(with_encoding(encoding))
    assert client.encoding == encoding
    document = client.open(HEAD + "balance: [{name: ö😀}]\nlink: [{name: 😀, node_A: ö😀, node_B: wö😀x}]\n")
    assert [document.covered(each["range"]) for each in document.diagnostics()] == ["wö😀x"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
def test_any_series_of_edits_equals_a_fresh_open(start, encoding):
    # A client that only pulls is answered after the later pass, when nothing of an earlier version is left.
    client = start({**with_encoding(encoding), "textDocument": {"diagnostic": {}}})
    chance = random.Random(encoding)
    inserts = [
        "",
        "",
        "ö",
        "😀",
        "\n",
        "\r\n",
        "\u2028",
        "  ",
        "- ",
        ": ",
        "[",
        "'",
        "1",
        ",",
        "&a ",
        "*a",
        "town",
        "#",
    ]
    for round_number in range(8):
        document = client.open(
            EXAMPLE.read_text("utf-8").replace("harbour", "höfn😀"), f"file:///{round_number}.cesm.yaml"
        )
        for step in range(10):
            first = chance.randrange(len(document.text))
            last = min(first + chance.choice([0, 1, 5, 60]), len(document.text))
            if "\r" not in document.text[first - 1] + document.text[last - 1]:
                document.edit(first, last, chance.choice(inserts))
                if step % 3:
                    fresh = client.open(document.text, f"file:///{round_number}-{step}.cesm.yaml")
                    expected = repr(fresh.request("diagnostic")).replace(fresh.uri, document.uri)
                    assert repr(document.request("diagnostic")) == expected
                    fresh.close()


def test_other_yaml_gets_nothing_until_it_becomes_a_dataset(client):
    document = client.open(WORKFLOW)
    assert document.at("hover", "na") is None
    assert document.at("completion", "jobs:\n") is None
    assert client.unread == []
    document.edit(0, len(WORKFLOW), HEAD + "nonsense: 1\n")
    assert codes(document.diagnostics()) == ["unknown-field"]
    document.edit(0, len(document.text), "")
    assert codes(document.diagnostics()) == ["missing-field"] * 4


@pytest.mark.parametrize(
    ("text", "uri", "language"),
    [("", "file:///a.cesm.yml", "yaml"), ("", "untitled:1", "cesm"), ("# cesm: on\n", "file:///a.yaml", "yaml")],
)
def test_name_language_and_directive_each_make_a_dataset(client, text, uri, language):
    assert codes(client.open(text, uri, language).diagnostics()) == ["missing-field"] * 4


def test_off_silences_an_open_dataset(client):
    document = client.open(HEAD + "nonsense: 1\n")
    assert document.diagnostics()
    document.edit(0, 0, "# cesm: off\n")
    assert document.diagnostics() == []
    assert document.at("hover", "curr") is None


def test_closing_clears(client):
    document = client.open(HEAD + "nonsense: 1\n")
    assert document.diagnostics()
    document.close()
    assert client.notification("textDocument/publishDiagnostics")["diagnostics"] == []


def test_the_cap_keeps_errors_and_counts_the_rest(client):
    unused = "".join(f"  - name: n{index}\n" for index in range(600))
    found = client.open(f"{HEAD}balance:\n{unused}nonsense: 1\n").diagnostics()
    assert (len(found), found[0]["code"]) == (501, "unknown-field")
    assert found[-1]["message"].startswith("101 more problems")


def test_a_pulling_client_is_not_pushed_to(start):
    client = start({"textDocument": {"diagnostic": {}}, "workspace": {"diagnostics": {"refreshSupport": True}}})
    assert "diagnosticProvider" in client.capabilities
    document = client.open(changed("sink: west", "sink: wset"))
    assert codes(document.request("diagnostic")["items"]) == ["unknown-reference"]
    assert client.unread == []


def test_a_client_that_cannot_be_refreshed_is_pushed_to(start):
    client = start({"textDocument": {"diagnostic": {}, "publishDiagnostics": {}}})
    assert "diagnosticProvider" not in client.capabilities
    assert client.open(SMALL).diagnostics() == []


def test_a_file_in_windows_1252_is_reported(client, tmp_path):
    path, text = tmp_path / "old.yaml", SMALL.replace("west", "väst")
    path.write_bytes(text.encode("cp1252"))
    assert codes(client.open(text, path.as_uri()).diagnostics(bool)) == ["not-utf8"]


def test_a_file_in_utf_16_is_reported_under_a_target(client, tmp_path):
    (tmp_path / "cesm.toml").write_text('target = "importer"\n')
    (path := tmp_path / "wide.yaml").write_bytes(SMALL.encode("utf-16"))
    assert client.open(SMALL, path.as_uri()).diagnostics(lambda found: any("UTF-16" in e["message"] for e in found))


def test_the_rts_year_is_clean_and_a_deep_mistake_is_found(client, rts_year):
    document = client.open(rts_year)
    assert document.diagnostics() == []
    at = rts_year.index("0.", rts_year.rindex("profile_limit_upper") + 30_000)
    document.edit(at, at + 1, "o")
    [found] = document.diagnostics()
    assert (found["code"], found["range"]["start"]) == ("series-value", document.position(at))
    whole = document.range(0, len(rts_year))
    counts = [
        len(document.request("foldingRange")),
        len(document.request("inlayHint", range=whole)),
        len(document.request("semanticTokens/full")["data"]) // 5,
    ]
    assert all(500 < count < 2000 for count in counts)
