"""A field's allowed shapes and bounds, in words."""

from cesm_lsp.schema.model import Field, Kind, Model, Shape
from cesm_lsp.text.wording import listed, number_text, with_article

_WORDS = {
    Kind.NUMBER: ("a number", "numbers"),
    Kind.INTEGER: ("a whole number", "whole numbers"),
    Kind.TEXT: ("text", "text values"),
    Kind.BOOLEAN: ("true or false", "true or false values"),
    Kind.TIMESTAMP: ("a timestamp such as 2030-01-01T00:00:00Z", "timestamps such as 2030-01-01T00:00:00Z"),
    Kind.DURATION: ("a duration such as PT24H", "durations such as PT24H"),
    Kind.URI: ("a web address or a prefix:name identifier", "web addresses or prefix:name identifiers"),
    Kind.YEAR: ("a year of four digits", "years of four digits"),
    Kind.CURRENCY: ("a currency code such as EUR", "currency codes"),
    Kind.ANY: ("any value", "any values"),
}


def target_label(model: Model, slot: Field) -> str:
    """What a reference field names: `node`, `unit`."""
    return listed(
        dict.fromkeys(model.classes[each.target].label for each in slot.shapes if each.kind is Kind.REFERENCE)
    )


def describe_shape(model: Model, shape: Shape, as_element: bool = False) -> str:
    if shape.series and not as_element:
        return "a series (a list with one number for each step of the timeline)"
    if shape.kind is Kind.ENUM:
        values = listed(model.enums[shape.target].values)
        one, several = values, values
    elif shape.kind is Kind.REFERENCE:
        label = model.classes[shape.target].label
        one, several = f"the name of {with_article(label)}", f"{label} names"
    elif shape.kind is Kind.RECORD:
        cls = model.classes[shape.target]
        if cls.is_named:
            one, several = f"{with_article(cls.label)} with a name", f'{cls.label} entries, each starting "- name: …"'
        else:
            fields = ", ".join(f"{name}: {'[…]' if slot.shapes[0].many else '…'}" for name, slot in cls.fields.items())
            one, several = f"{with_article(cls.label)} {{{fields}}}", f"{cls.label}s {{{fields}}}"
    else:
        one, several = _WORDS[shape.kind]
    if shape.nested and not as_element:
        return f"a list of {several}, or of such lists"
    if shape.key and not as_element:
        return f"a list of {several}, or a dictionary of them by {shape.key}"
    return f"a list of {several}" if shape.many and not as_element else one


def describe_bounds(least: float | None, most: float | None, above: float | None = None) -> str:
    if least is not None and most is not None:
        return number_text(least) if least == most else f"between {number_text(least)} and {number_text(most)}"
    bounds = (("at least", least), ("more than", above), ("at most", most))
    return " and ".join(f"{words} {number_text(bound)}" for words, bound in bounds if bound is not None)


def describe_shapes(model: Model, slot: Field, as_element: bool = False) -> str:
    shapes = [shape for shape in slot.shapes if shape.many or not as_element]
    return listed(dict.fromkeys(describe_shape(model, shape, as_element) for shape in shapes))
