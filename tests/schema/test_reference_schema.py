"""The built-in schema may differ from the CESM project's only where the format's sources disagree."""

import pytest
from linkml_runtime import SchemaView

from cesm_lsp.schema.builtin import builtin_model
from cesm_lsp.schema.extension import extended_model
from cesm_lsp.schema.model import Kind
from cesm_lsp.schema.units import unit_of

NUMBER, NUMBERS, PER_PERIOD, ANY = ("float", False), ("float", True), ("PeriodFloat", False), ("Any", False)
RANGE_BY_KIND = {
    Kind.NUMBER: "float",
    Kind.INTEGER: "integer",
    Kind.TEXT: "string",
    Kind.TIMESTAMP: "datetime",
    Kind.DURATION: "Duration",
    Kind.URI: "uriorcurie",
    Kind.CURRENCY: "string",
    Kind.YEAR: "year",
}


@pytest.fixture(scope="module")
def reference_path(shared_data):
    return shared_data / "reference/cesm_v0.1.0.yaml"


@pytest.fixture(scope="module")
def reference(reference_path):
    return SchemaView(str(reference_path))


@pytest.fixture(scope="module")
def pairs(reference):
    """Each field of the reference schema beside the built-in one."""
    return {
        f"{name}.{slot.name}": (slot, owner.fields[slot.name])
        for name, owner in builtin_model().classes.items()
        for slot in reference.class_induced_slots(name)
    }


def test_the_classes_and_their_ancestors_are_the_same(reference):
    theirs = {name: set(reference.class_ancestors(name)) for name in reference.all_classes() if name != "Any"}
    assert {name: set(owner.ancestors) for name, owner in builtin_model().classes.items()} == theirs


def test_the_enums_are_the_same(reference):
    theirs = {name: list(enum.permissible_values) for name, enum in reference.all_enums().items()}
    assert {name: list(enum.values) for name, enum in builtin_model().enums.items()} == theirs


def test_only_efficiency_is_added(pairs):
    ours = {f"{name}.{field}" for name, owner in builtin_model().classes.items() for field in owner.fields}
    assert ours - pairs.keys() == {"Unit.efficiency", "Link.efficiency"}


def test_shapes_differ_only_by_the_rulings(pairs):
    differences = {}
    for key, (slot, field) in pairs.items():
        theirs = {(option.range, bool(option.multivalued)) for option in slot.any_of or [slot]}
        ours = {(shape.target or RANGE_BY_KIND[shape.kind], shape.many) for shape in field.shapes}
        if ours != theirs:
            differences[key] = (theirs, ours)
    costs = "Storage.investment_cost Storage.fixed_cost Link.investment_cost Link.fixed_cost Link.operational_cost"
    assert differences == {
        "Dataset.reference_year": ({NUMBER}, {("year", False)}),
        **{f"{owner}.flow_profile": ({ANY}, {NUMBERS}) for owner in ("HasFlow", "Balance", "Storage")},
        **dict.fromkeys(costs.split(), ({ANY}, {NUMBER, PER_PERIOD})),
        **dict.fromkeys(
            ("Constraint.constant", "DirectionalValue.forward", "DirectionalValue.reverse"),
            ({NUMBERS}, {NUMBER, NUMBERS}),
        ),
    }


def test_only_the_timeline_and_the_parts_of_values_are_newly_required(pairs):
    records = ("PeriodFloat", "ConstraintFloat", "ConversionRatesFloatFloat", "Timeset")
    parts = {key for key in pairs if key.partition(".")[0] in records}
    differences = {key: field.required for key, (slot, field) in pairs.items() if field.required != bool(slot.required)}
    assert differences == dict.fromkeys({"Dataset.timeline", *parts}, True)


def test_the_ranges_of_numbers_are_the_same(pairs):
    ours = {key: (field.minimum, field.maximum) for key, (_, field) in pairs.items()}
    assert ours == {key: (slot.minimum_value, slot.maximum_value) for key, (slot, _) in pairs.items()}


def test_units_differ_only_in_being_more_exact(reference, pairs):
    differences = set()
    for slot, field in pairs.values():
        theirs = unit_of(reference.get_slot(slot.is_a) if slot.is_a else slot)
        if theirs is not None and theirs != field.unit:
            differences.add((field.name, theirs, field.unit))
    assert differences == {
        ("currency", "¤", ""),
        ("reference_year", "years", ""),
        ("startup_cost", "¤", "¤/start"),
        ("storage_loss_from_stored_energy", "%", "%/h"),
        ("profile_limit_upper", "", "share of capacity"),
        ("profile_limit_lower", "", "share of capacity"),
    }


def test_as_an_extension_it_changes_nothing(reference_path):
    model, files = extended_model(reference_path)
    builtin = builtin_model()
    assert (model.root, model.classes, model.enums) == (builtin.root, builtin.classes, builtin.enums)
    assert list(model.collections) == list(builtin.collections)
    assert files == (reference_path.resolve(),)


def test_an_extension_of_it_inherits_the_built_in_fields(reference_path, tmp_path):
    (tmp_path / "cesm.yaml").write_bytes(reference_path.read_bytes())
    (tmp_path / "ours.yaml").write_text(
        """
        imports: [cesm]
        classes:
          Tank: {is_a: Storage, attributes: {heating_cost: {is_a: currency_per_megawatt-hour}}}
          Dataset: {attributes: {tank: {range: Tank, multivalued: true}}}
        """
    )
    fields = dict(extended_model(tmp_path / "ours.yaml")[0].collections["tank"].fields)
    assert fields.pop("heating_cost").unit == "¤/MWh"
    assert fields == builtin_model().classes["Storage"].fields
