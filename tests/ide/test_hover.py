import pytest

from cesm_lsp.ide.card import Card
from cesm_lsp.ide.hover import hover
from tests.support.datasets import EXAMPLE, SMALL, THIN, at_cursor, changed

ISLAND = EXAMPLE.read_text("utf-8")


def shown(marked, markdown=False):
    found = hover(*at_cursor(marked))
    return found and "\n".join(card.render(markdown) for card in found.cards)


@pytest.mark.parametrize(
    ("text", "spot", "expected"),
    [
        (SMALL, "invest‸ment_cost: 300", ["EUR/kWh, in 2025 prices", "a number or a per-period value"]),
        (SMALL, "invest‸ment_cost: 500", ["EUR/kW, in 2025 prices"]),
        (SMALL, "capacity: 5‸0", ["Unit: MW"]),
        (SMALL, "constant_‸efficiency", ["Needs: efficiency or conversion_rates as one number"]),
        (SMALL, "sink: we‸st", ["west · balance", "Producers: ocgt (50 MW)", "Links: west.east (to east)"]),
        (SMALL, "name: oc‸gt\n", ["efficiency: 38 %", "Inputs: gas", "Outputs: west (50 MW)"]),
        (
            SMALL,
            "flow_‸profile",
            ["3 values", "Minimum: -95 at step 2 (2030-01-01T01:00:00Z)", "Mean: -88.3333", "█▁▃"],
        ),
        (SMALL, "-9‸0]", ["Step 3 of 3 · 2030-01-01T02:00:00Z"]),
        (SMALL, "time‸line", ["3 steps", "First: 2030-01-01T00:00:00Z", "Last: 2030-01-01T02:00:00Z", "Step: 1 hour"]),
        (SMALL, "E‸UR", ["Euro"]),
        (SMALL, "li‸nk:", ["2 entries"]),
        (ISLAND, "name: to‸wn\n", ["Homes, shops", "Consumers: heat_pump", "Groups: island_grid"]),
        (ISLAND, "[-4‸.1", ["-4.1 MW"]),
        (ISLAND, "PT2‸4H", ["1 day", "24 steps of 1 hour"]),
        (ISLAND, 'start_time: "20‸30', ["Step 1 of 24"]),
        (ISLAND, "va‸lue: [260", ["EUR/kWh"]),
        (ISLAND, "260, 1‸70", ["y2040", "170 EUR/kWh"]),
        (ISLAND, "-9‸2, -90", ["Step 10 of 24 · 2030-04-15T09:00:00Z"]),
        (ISLAND, '"2030-04-15T05‸', ["Step 6 of 24"]),
        (
            THIN,
            "name: to‸wn",
            [
                "Peak demand: 19 MW at 2030-01-01T01:00:00Z",
                "Annual demand: 128,480 MWh, at the rate of 44 MWh in 3 hours",
                "Plant capacity: none",
                "Link capacity: 12 MW in 1 link",
            ],
        ),
        (
            ISLAND,
            "name: to‸wn\n",
            [
                "Peak demand: 20 MW at 2030-04-15T17:00:00Z",
                "Annual demand: 140,000 MWh\n",
                "Plant capacity: 10 MW in 2 plants; more can be built",
                "Link capacity: 44 MW in 3 links; more can be built",
            ],
        ),
        (ISLAND, "name: har‸bour\n", ["Plant capacity: up to 24 MW in 1 plant\n"]),
        (changed("-95", "40"), "name: we‸st", ["Peak demand: 90 MW", "Peak inflow: 40 MW", "1 link of unknown size"]),
        (changed("-90]", "-90"), "sink: we‸st", ["west · balance"]),
    ],
    ids=lambda value: value if "‸" in value else "",
)
def test_hover(text, spot, expected):
    found = shown(changed(spot.replace("‸", ""), spot, text))
    assert [each for each in expected if each not in found] == []


def test_nothing_on_a_comment():
    assert shown(SMALL + "# a re‸mark") is None


def test_value_5000_of_the_rts_year_can_be_found(rts_year):
    text = rts_year[: rts_year.index("- name: Adams")]
    dataset, _ = at_cursor(text + "‸")
    offset = dataset.document.start(dataset.entities[0].record.fields["flow_profile"].node.element(4999))
    card = hover(dataset, offset).cards[0]
    assert (card.title, card.subtitle) == ("Step 5,000 of 8,784", "2020-07-27T07:00:00Z")


def test_users_text_is_not_markdown():
    card = Card("*a*", "", ["# [x](http://e) <b> `c` _d_ e_f\n\n1. g"])
    assert card.render(True) == "**\\*a\\***\n\n\\# \\[x\\](http\\://e) \\<b\\> \\`c\\` \\_d\\_ e_f 1. g"
