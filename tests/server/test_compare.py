from tests.support.datasets import SMALL, changed


def test_an_open_dataset_is_compared_with_a_text(client):
    document = client.open(changed("capacity: 50", "capacity: 60"))
    answer = document.request("cesm/compare", text="\ufeff" + SMALL, names=["*old*", "new"])
    assert answer["summary"] == "1 entity changed"
    assert answer["markdown"].startswith("## Changes from \\*old\\* to new\n")
    assert "- **ocgt.west**: capacity 50 → 60 MW\n" in answer["markdown"]
    assert document.request("cesm/compare", text="id: [")["refusal"].startswith(
        "Cannot compare the other version. Line 1"
    )
    assert "no text" in document.request("cesm/compare")["refusal"]


def test_other_yaml_is_refused(client):
    assert "not a CESM dataset" in client.open("on: push\n").request("cesm/compare", text=SMALL)["refusal"]
