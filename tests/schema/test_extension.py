import re
import socket
import sys
from pathlib import Path

import jsonschema
import pytest
from ruamel.yaml import YAML

from cesm_lsp.schema.builtin import builtin_model
from cesm_lsp.schema.extension import extended_model
from cesm_lsp.schema.json_schema import json_schema
from cesm_lsp.schema.model import Kind, Parameter, SchemaError, Shape


@pytest.fixture
def extend(tmp_path, capfd):
    def extend(text, **other_files):
        for name, content in {"ours": text, **other_files}.items():
            (tmp_path / f"{name}.yaml").write_text(content, encoding="utf-8")
        model, _ = extended_model(tmp_path / "ours.yaml")
        assert_builtin_is_kept(model)
        return model

    yield extend
    assert capfd.readouterr().out == ""


def assert_builtin_is_kept(model):
    builtin = builtin_model()
    for name, owner in builtin.classes.items():
        kept = [field for field in model.classes[name].fields.values() if field.name in owner.fields]
        assert kept == list(owner.fields.values())
    for name, enum in builtin.enums.items():
        assert list(model.enums[name].values.values())[: len(enum.values)] == list(enum.values.values())


def collections_with(model, field):
    return {key for key, owner in model.collections.items() if field in owner.fields}


@pytest.mark.parametrize(
    "text",
    [
        "classes: {Unit: {attributes: {owner: }}}",
        "classes: {Unit: {slots: [owner]}}\nslots: {owner: {range: string}}",
        "classes: {Unit: {mixins: [Owned]}, Owned: {mixin: true, attributes: {owner: }}}",
        "classes: {Owned: {mixin: true, apply_to: Unit, attributes: {owner: }}}",
        "classes: {OurUnit: {is_a: Unit, attributes: {owner: {required: true}}}}",
        "imports: [linkml:types, cesm]\nclasses: {OurUnit: {is_a: Unit, attributes: {owner: }}}",
        "classes: {Plant: {attributes: {name: , owner: }}, Dataset: {attributes: {unit: {range: Plant}}}}",
    ],
)
def test_ways_to_add_a_field_to_units(extend, text):
    model = extend(text)
    assert collections_with(model, "owner") == {"unit"}
    unit = model.collections["unit"]
    assert unit.fields["owner"].shapes == (Shape(Kind.TEXT),)
    assert not unit.fields["owner"].required
    assert list(unit.fields)[-4:-2] == ["owner", "description"]


@pytest.mark.parametrize(
    ("owner", "collections"),
    [
        ("Node", {"balance", "storage", "commodity"}),
        ("Port", {"node_to_unit", "unit_to_node"}),
        ("HasInvestments", {"storage", "unit", "link"}),
        ("Entity", set(builtin_model().collections)),
    ],
)
def test_a_field_reaches_every_descendant(extend, owner, collections):
    assert collections_with(extend(f"classes: {{{owner}: {{attributes: {{region: }}}}}}"), "region") == collections


@pytest.mark.parametrize(
    "root",
    [
        "Dataset: {slot_usage: {unit: {range: OurUnit}}}",
        "Study: {is_a: Dataset, tree_root: true, slot_usage: {unit: {range: OurUnit}}}",
        "Study: {tree_root: true, attributes: {unit: {range: OurUnit, multivalued: true, inlined_as_list: true}}}",
    ],
)
def test_a_subclass_takes_over_a_collection(extend, root):
    model = extend(f"""
        classes:
          {root}
          OurUnit:
            is_a: Unit
            attributes: {{backup: {{range: OurUnit, required: true}}}}
            slot_usage: {{efficiency: {{required: true}}}}
        """)
    unit = model.collections["unit"]
    assert (unit.name, unit.label, unit.fields["backup"].required) == ("Unit", "unit", True)
    assert unit.fields["backup"].shapes == (Shape(Kind.REFERENCE, "OurUnit"),)
    assert model.targets["OurUnit"] == ("unit",)


@pytest.mark.parametrize("root", ["Dataset: {", "Study: {tree_root: true, ", "Study: {is_a: Dataset, "])
def test_a_new_collection_of_nodes_can_be_referred_to(extend, root):
    model = extend(f"""
        classes:
          {root}attributes: {{heat_network: {{range: HeatNetwork, multivalued: true}}}}}}
          Network: {{is_a: Balance, attributes: {{length: {{range: float}}}}}}
          HeatNetwork: {{is_a: Network, slot_usage: {{flow_annual: {{required: true}}}}}}
        """)
    network = model.collections["heat_network"]
    assert network.label == "heat network"
    assert (network.fields["flow_annual"].required, network.fields["flow_annual"].unit) == (True, "MWh")
    assert model.targets["Node"] == ("balance", "storage", "commodity", "heat_network")
    assert collections_with(model, "length") == {"heat_network"}


@pytest.mark.parametrize("name", ["{identifier: true}", "{required: true}"])
def test_a_standalone_class_with_a_name_makes_a_collection(extend, name):
    model = extend(f"""
        name: our own schema
        classes:
          Company: {{attributes: {{name: {name}}}}}
          Dataset: {{attributes: {{company: {{range: Company, multivalued: true}}}}}}
          Unit: {{attributes: {{owner: {{range: Company}}}}}}
        """)
    assert model.classes["Unit"].fields["owner"].shapes[0] == Shape(Kind.REFERENCE, "Company")
    assert model.targets["Company"] == ("company",)


def test_built_in_fields_cannot_be_changed(extend):
    model = extend("""
        slots: {availability: {range: string}}
        classes:
          Entity: {attributes: {source: }}
          Link: {attributes: {capacity: {range: string, required: true}}}
          Unit: {slot_usage: {name: {pattern: "^u"}}}
        """)
    assert model.classes["Link"].fields["capacity"].shapes == (Shape(Kind.NUMBER),)
    assert model.classes["Unit"].fields["source"].shapes == (Shape(Kind.TEXT),)
    assert "source" not in model.classes["Unit"].misplaced


@pytest.mark.parametrize(
    "text",
    [
        "enums: {ConversionMethod: VALUES}",
        "enums: {Ours: VALUES}\nclasses: {Unit: {slot_usage: {conversion_method: {range: Ours}}}}",
    ],
)
def test_ways_to_add_an_enum_value(extend, text):
    values = "{permissible_values: {curve: {annotations: {needs: 'conversion_rates as list, capacity on ports'}}}}"
    added = extend(text.replace("VALUES", values)).enums["ConversionMethod"].values["curve"]
    assert added.needs == ((Parameter("conversion_rates", "list"),), (Parameter("capacity", on_ports=True),))


def test_enum_values_stay_as_written(extend):
    model = extend("enums: {Zone: {permissible_values: {NO: , 110: }}, Wider: {inherits: [Zone]}}")
    assert list(model.enums["Wider"].values) == ["NO", "110"]


@pytest.mark.parametrize(
    ("definition", "shapes"),
    [
        ("{}", [Shape(Kind.INTEGER)]),
        ("{range: boolean}", [Shape(Kind.BOOLEAN)]),
        ("{range: double, multivalued: yes}", [Shape(Kind.NUMBER, many=True)]),
        ("{range: float, multivalued: true, annotations: {series: true}}", [Shape(Kind.NUMBER, "", True, True)]),
        ("{range: Duration}", [Shape(Kind.DURATION)]),
        ("{range: uri}", [Shape(Kind.URI)]),
        ("{range: date}", [Shape(Kind.ANY)]),
        ("{range: Any}", [Shape(Kind.ANY)]),
        ("{range: Node, multivalued: true}", [Shape(Kind.REFERENCE, "Node", many=True)]),
        ("{range: SolveMode}", [Shape(Kind.ENUM, "SolveMode")]),
        ("{range: Timeset}", [Shape(Kind.RECORD, "Timeset")]),
        ("{range: Outside}", [Shape(Kind.INTEGER)]),
        ("{any_of: [{range: float}, {range: PeriodFloat}]}", [Shape(Kind.NUMBER), Shape(Kind.RECORD, "PeriodFloat")]),
        (
            "{any_of: [{range: Unit}, {range: Link}]}",
            [Shape(Kind.REFERENCE, "Unit"), Shape(Kind.REFERENCE, "Link")],
        ),
    ],
)
def test_shapes(extend, definition, shapes):
    model = extend(f"""
        default_range: integer
        classes:
          Outside: {{attributes: {{id: {{identifier: true}}}}}}
          Unit: {{attributes: {{extra: {definition}}}}}
        """)
    assert list(model.classes["Unit"].fields["extra"].shapes) == shapes


def test_limits_come_from_the_field_or_its_type(extend):
    fields = (
        extend("""
        types: {Code: {typeof: string, pattern: "^[A-Z]+$"}, Share: {typeof: float, minimum_value: 0, maximum_value: 1}}
        classes: {Unit: {attributes: {code: {range: Code}, share: {range: Share, maximum_value: 0.5}}}}
        """)
        .classes["Unit"]
        .fields
    )
    assert (fields["code"].pattern, fields["share"].minimum, fields["share"].maximum) == ("^[A-Z]+$", 0, 0.5)


def test_units(extend):
    units = {
        "unit: {symbol: t/MWh}": "t/MWh",
        "unit: {ucum_code: MW.h}": "MWh",
        "unit: {ucum_code: kg/(MW.h)}": "kg/MWh",
        "annotations: {qudt.ucum_code: '[currency.kW-1.h-1.a-1]'}": "¤/kWh/year",
        "annotations: {qudt.ucum_code: '[10*-2]'}": "%",
        "annotations: {qudt.unit: 'unit:KiloV'}": "kV",
        "annotations: {qudt.unit: 'unit:TONNE-PER-MegaW-HR'}": "t/MWh",
        "annotations: {qudt.unit: 'unit:UNITLESS'}": "",
        "is_a: currency_per_kilowatt": "¤/kW",
    }
    attributes = ", ".join(f"f{index}: {{{text}}}" for index, text in enumerate(units))
    fields = extend(f"classes: {{Unit: {{attributes: {{{attributes}}}}}}}").classes["Unit"].fields
    assert [fields[f"f{index}"].unit for index in range(len(units))] == list(units.values())


def test_local_imports_are_followed_and_reported(tmp_path):
    (tmp_path / "parts").mkdir()
    files = {
        "ours.yaml": "imports: [parts/owners, cesm]",
        "cesm.yaml": "imports: [cesm, parts/base]\nclasses: {Unit: {attributes: {vintage: }}}",
        "parts/owners.yaml": "imports: [base.yaml]\nclasses: {Unit: {slots: [owner]}}",
        "parts/base.yaml": "slots: {owner: }",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    model, read = extended_model(tmp_path / "ours.yaml")
    assert {"owner", "vintage"} <= model.classes["Unit"].fields.keys()
    assert sorted(read) == sorted((tmp_path / name).resolve() for name in files)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("", "not a LinkML schema"),
        ("- a list", "not a LinkML schema"),
        ("id: 0\ncurrency: EUR", "not a LinkML schema"),
        ("name: x\nclasses: {Unit: [", "malformed on line 2"),
        ("classes: {Unit: {}, Unit: {}}", "duplicate key"),
        ("classes: &loop {Unit: *loop}", "not valid LinkML"),
        ("classes: {Unit: {atributes: {}}}", 'no key "atributes"'),
        ("classes: {Unit: {attributes: {a: {required: perhaps}}}}", "not valid LinkML"),
        ("classes: {Unit: {attributes: {a: {range: flaot}}}}", 'in Unit.a, the range "flaot"'),
        ("classes: {Unit: {slots: [owner]}}", 'no slot is named "owner"'),
        ("classes: {A: {is_a: Unti}}", 'inherits from "Unti"'),
        ("classes: {A: {is_a: B}, B: {is_a: A}}", "inherits from itself"),
        ("classes: {Entity: {is_a: Unit}}", "inherits from itself"),
        ("types: {A: {typeof: A}}", "inherits from itself"),
        ('classes: {Unit: {attributes: {a: {pattern: "(\\n"}}}}', "not a regular expression"),
        ("classes: {Unit: {attributes: {a: {annotations: {plausible_minimum: low}}}}}", "must be a number"),
        ("classes: {A: {annotations: {name_parts: 'a, b'}}}", 'names the field "a"'),
        ("enums: {A: {permissible_values: {b: {annotations: {needs: capcity}}}}}", 'needs "capcity"'),
        ("imports: [absent]", 'the import "absent" names no file'),
        ("imports: [linkml:absent]", "not a local file"),
    ],
)
def test_a_broken_schema_gets_one_line_that_names_it(extend, text, reason):
    with pytest.raises(SchemaError) as caught:
        extend(text)
    (message,) = str(caught.value).splitlines()
    assert "ours.yaml: " in message
    assert reason in message


def test_a_schema_in_a_windows_code_page(tmp_path):
    (tmp_path / "ours.yaml").write_text("classes: {Unit: {description: Kraftwerk Lünen}}", encoding="cp1252")
    with pytest.raises(SchemaError, match="not plain text in UTF-8"):
        extended_model(tmp_path / "ours.yaml")


def test_a_missing_file(tmp_path):
    with pytest.raises(SchemaError, match=r"absent\.yaml: cannot read"):
        extended_model(tmp_path / "absent.yaml")


@pytest.mark.parametrize("text", ["imports: ['URL/base']", "prefixes: {team: 'URL/'}\nimports: ['team:base']"])
def test_a_remote_import_is_refused_without_a_connection(extend, text):
    with socket.create_server(("127.0.0.1", 0)) as server:
        with pytest.raises(SchemaError, match="never uses the network"):
            extend(text.replace("URL", f"http://127.0.0.1:{server.getsockname()[1]}"))
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


def test_without_linkml_the_message_says_how_to_get_it(extend, monkeypatch):
    monkeypatch.setitem(sys.modules, "linkml_runtime", None)
    monkeypatch.delitem(sys.modules, "cesm_lsp.schema.compile", raising=False)
    with pytest.raises(SchemaError, match=re.escape(f'"{sys.executable}" -m pip install linkml-runtime')):
        extend("classes: {}")


def test_the_example_in_the_manual(extend):
    page = (Path(__file__).parents[2] / "docs/extending.md").read_text(encoding="utf-8")
    schema, dataset = re.findall(r"```yaml\n(.*?)```", page, re.DOTALL)
    model, data = extend(schema), YAML(typ="safe").load(dataset)
    jsonschema.validate(data, json_schema(model))
    assert not jsonschema.Draft7Validator(json_schema(builtin_model())).is_valid(data)
    assert model.targets[model.classes["Unit"].fields["owner"].shapes[0].target] == ("company",)
