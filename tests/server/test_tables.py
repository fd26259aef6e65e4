import pytest

from tests.support.datasets import SMALL
from tests.support.lsp import ResponseError


def test_tables_go_out_and_come_back_into_the_open_text(client, tmp_path):
    document, out = client.open(SMALL), tmp_path / "my tables"
    assert document.request("cesm/exportTables", out=out.as_uri())["tables"] == len(list(out.glob("*.csv")))
    document.replace("efficiency: 38", "efficiency: 12 # 😀")
    result = document.request("cesm/importTables", sources=[out.as_uri()])
    assert (result["version"], result["summary"]) == (document.version, "1 entity changed")
    assert result["changes"] == ["~ unit ocgt: efficiency 12 → 38 %"]
    document.apply(result["edits"])
    assert document.text == SMALL.replace("efficiency: 38", "efficiency: 38 # 😀")


def test_progress_is_reported_on_the_requests_token(client, tmp_path):
    client.open(SMALL).request("cesm/exportTables", out=(tmp_path / "out").as_uri(), workDoneToken="mine")
    values = [client.notification("$/progress", lambda params: params["token"] == "mine")["value"] for _ in range(2)]
    assert [value["kind"] for value in values] == ["begin", "report"]
    assert values[1]["message"].startswith("Writing")


def test_an_export_asks_before_it_overwrites(client, tmp_path):
    document, out = client.open(SMALL), tmp_path / "mine.xlsx"
    out.write_text("mine")
    assert document.request("cesm/exportTables", out=out.as_uri())["question"]["option"] == "force"
    assert out.read_text() == "mine"
    assert document.request("cesm/exportTables", out=out.as_uri(), force=True)["tables"]
    assert out.read_bytes().startswith(b"PK")


def test_each_question_names_the_option_that_settles_it(client, tmp_path):
    table = tmp_path / "load.csv"
    table.write_text("time;Town (kW)\n01/02/2030;1,500\n")
    document = client.open("", language="cesm")
    answers = {
        "table": "balance.ts.flow_profile",
        "scale": "0.001",
        "dates": "day-first",
        "decimal": "point",
        "currency": "eur",
        "referenceYear": "2025",
    }
    given = {}
    while question := (result := document.request("cesm/importTables", sources=[table.as_uri()], **given)).get(
        "question"
    ):
        given[question["option"]] = answer = answers.pop(question["option"])
        assert answer in question["choices"] or not question["choices"]
        assert "--" not in question["message"]
    assert not answers
    document.apply(result["edits"])
    assert all(each in document.text for each in ("2030-02-01T00:00:00Z", "name: Town\n", "1.5]", "currency: EUR"))


@pytest.mark.parametrize(
    ("params", "message"),
    [
        ({}, "No tables were given"),
        ({"sources": ["untitled:Untitled-1"]}, "must be files"),
        ({"sources": ["file:///no/such.csv"]}, "Cannot read"),
        ({"sources": ["file:///no/such.csv"], "scale": "much"}, 'The scale "much" is not a number'),
    ],
)
def test_a_refusal_is_a_sentence(client, params, message):
    with pytest.raises(ResponseError, match=message):
        client.open(SMALL).request("cesm/importTables", **params)
