"""Every rule, in the order of the reference page."""

from cesm_lsp.dataset.similar import nearest
from cesm_lsp.rules.base import Rule
from cesm_lsp.rules.fields import invalid_value, unknown_field, wrong_type
from cesm_lsp.rules.fields import missing as fields
from cesm_lsp.rules.names import connections as network
from cesm_lsp.rules.names import references, unused
from cesm_lsp.rules.parameters import methods, plausibility
from cesm_lsp.rules.reading import keys, scalars, yaml
from cesm_lsp.rules.team import house
from cesm_lsp.rules.time import series, windows
from cesm_lsp.rules.time import timeline as time
from cesm_lsp.text.wording import quoted

_FAMILIES = (
    yaml,
    keys,
    scalars,
    unknown_field,
    fields,
    wrong_type,
    invalid_value,
    references,
    network,
    unused,
    series,
    time,
    windows,
    methods,
    plausibility,
    house,
)
RULES: dict[str, Rule] = {
    rule.code: rule for family in _FAMILIES for rule in vars(family).values() if isinstance(rule, Rule)
}

EXAMPLE_HEAD = {
    "id": "1",
    "timeline": '["2030-01-01T00:00:00Z", "2030-01-01T01:00:00Z", "2030-01-01T02:00:00Z"]',
    "currency": "EUR",
    "reference_year": '"2025"',
}
"""The fields that the rules' examples take for granted, unless they give their own."""


def unknown_code_message(code: str) -> str:
    near = nearest(code, RULES)
    advice = f"Did you mean {near[0]}?" if near else 'Run "cesm-lsp explain" for the list.'
    return f"There is no rule {quoted(code)}. {advice}"
