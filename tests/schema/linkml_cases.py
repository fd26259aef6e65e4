"""LinkML constructs, each with values that LinkML's validator accepts and values that it rejects."""

from collections.abc import Sequence
from textwrap import indent
from typing import NamedTuple


class Case(NamedTuple):
    field: str
    """The definition of the field x."""
    good: list[str]
    bad: Sequence[str] = ()
    missed: Sequence[str] = ()
    """Rejected by LinkML, for a reason that is not checked here."""
    unchecked: str = ""
    """What the one hint names."""
    classes: str = ""
    rest: str = ""
    imports: str = ""
    on: str = "Unit"

    def write(self, folder):
        own = {self.on: f"      x: {self.field}\n"}
        (folder / "other.yaml").write_text(OTHER)
        (folder / "ours.yaml").write_text(
            HEAD.replace("IMPORTS", self.imports)
            + own.get("Dataset", "")
            + "  Unit:\n    attributes:\n      name: {identifier: true}\n"
            + own.get("Unit", "")
            + indent(self.classes.replace("; ", "\n"), "  ")
            + f"\n{self.rest}\n"
        )
        return folder / "ours.yaml"

    def dataset(self, value):
        if self.on == "Dataset":
            return f"{DATASET}x: {value}\n"
        firms = "firm: [{name: 7}]\n" * ("Firm" in self.field)
        return f"{DATASET}{firms}unit:\n  - name: a\n    x: {value}\n  - name: b\n    x: {self.good[0]}\n"


PREAMBLE = "prefixes: {linkml: 'https://w3id.org/linkml/', ex: 'https://example.org/'}\ndefault_prefix: ex\n"
HEAD = f"""\
id: https://example.org/ours
name: ours
{PREAMBLE}default_range: string
imports: [linkml:types, other, IMPORTS]
classes:
  Firm: {{attributes: {{name: {{identifier: true, range: integer}}}}}}
  Dataset:
    tree_root: true
    attributes:
      id: {{identifier: true, range: integer}}
      timeline: {{range: datetime, multivalued: true}}
      currency: {{}}
      reference_year: {{}}
      unit: {{range: Unit, multivalued: true, inlined_as_list: true}}
      firm: {{range: Firm, multivalued: true, inlined_as_list: true}}
"""
OTHER = f"""\
id: https://example.org/other
name: other
{PREAMBLE}imports: [linkml:types, ours]
classes:
  Site: {{attributes: {{area: {{range: float}}}}}}
"""
DATASET = 'id: 1\ntimeline: ["2030-01-01T00:00:00Z"]\ncurrency: EUR\nreference_year: "2025"\n'

LOW, HIGH = "minimum_value: 10, maximum_value: 20", "maximum_value: 0"
PART = "Part: {attributes: {id: {identifier: true}, mass: {range: float, minimum_value: 0}, note: {}}}"
NAMED = "Part: {attributes: {name: {identifier: true}, mass: {range: float}, note: {}}}"
PAIR = "Part: {attributes: {id: {key: true}, mass: {range: float}}}"
PARTS = "{range: Part, multivalued: true, inlined: true}"
AB = "A: {attributes: {a: {range: integer, required: true}, c: {}}}; B: {attributes: {b: {range: boolean}, c: {}}}"
ANY = "Anything: {class_uri: 'linkml:Any'}"

CASES = {
    "two ranges": Case(f"{{range: float, any_of: [{{{LOW}}}, {{{HIGH}}}]}}", ["15", "-2.5", "0"], ["5", "21", "a"]),
    "two typed ranges": Case(
        f"{{any_of: [{{range: integer, {LOW}}}, {{range: float, {HIGH}}}]}}", ["15", "-2", "-2.5"], ["15.5", "5"]
    ),
    "two untyped ranges": Case(f"{{any_of: [{{{LOW}}}, {{{HIGH}}}]}}", ["15", "-2.5"], ["5"]),
    "two ranges in a list": Case(
        f"{{range: float, multivalued: true, any_of: [{{{LOW}}}, {{{HIGH}}}]}}", ["[15, -1]"], ["[15, 5, -1]"]
    ),
    "two patterns": Case("{any_of: [{pattern: '^a'}, {pattern: '(?i)^(b)\\1'}]}", ["ax", "Bb"], ["c"]),
    "nested alternatives": Case(
        "{any_of: [{range: boolean}, {any_of: [{range: integer}, {range: string, pattern: '^a'}]}]}",
        ["true", "3", "ab"],
        ["b", "1.5"],
    ),
    "mixed list": Case(
        "{multivalued: true, any_of: [{range: float}, {range: string}, {range: Site}]}",
        ["[1, a, {area: 2}]", "[a]"],
        ["[[1]]", "a"],
    ),
    "time or text": Case(
        "{any_of: [{range: datetime}, {range: string}]}", ["never", "'2030-01-01T00:00:00Z'"], [], ["[1]"], "any_of"
    ),
    "reference or text": Case("{any_of: [{range: Unit}, {range: string}]}", ["a", "nobody"], ["[a]"], [], "any_of"),
    "two classes": Case(
        "{any_of: [{range: A}, {range: B}]}", ["{a: 1}", "{b: true}", "{c: t}"], ["{a: t}"], classes=AB
    ),
    "two classes alike": Case(
        "{any_of: [{range: A}, {range: B}]}",
        ["{v: 1}", "{v: t}"],
        unchecked="any_of",
        classes="A: {attributes: {v: {range: integer}}}; B: {attributes: {v: {}}}",
    ),
    "any class": Case("{range: Anything}", ["1", "a", "{b: [1]}"], classes=ANY),
    "any class narrowed": Case(
        "{range: Anything, any_of: [{range: integer}, {range: string}]}", ["1", "a"], ["{a: 1}"], classes=ANY
    ),
    "exactly_one_of": Case(
        "{range: float, exactly_one_of: [{minimum_value: 0}, {maximum_value: 5}]}",
        ["-1", "9"],
        [],
        ["3"],
        "exactly_one",
    ),
    "all_of": Case("{all_of: [{range: integer}, {minimum_value: 2}]}", ["3"], ["a"], ["1"], "all_of"),
    "none_of": Case("{none_of: [{range: integer}]}", ["a", "1.5", "[1]"], [], ["1"], "none_of"),
    "equals_string": Case("{equals_string: a}", ["a"], ["b"]),
    "equals_string_in": Case("{equals_string_in: [a, b]}", ["a", "b"], ["c"]),
    "equals_number": Case("{range: integer, any_of: [{equals_number: 0}, {equals_number: 60}]}", ["0", "60"], ["5"]),
    "structured_pattern": Case(
        "{structured_pattern: {syntax: '{d}+', interpolated: true}}",
        ["'12'"],
        unchecked="structured_pattern",
        rest="settings: {d: '[0-9]'}",
    ),
    "cardinality": Case("{multivalued: true, maximum_cardinality: 1}", ["[a]"], ["a"], ["[a, b]"], "cardinality"),
    "has_member": Case(
        "{range: integer, multivalued: true, has_member: {minimum_value: 5}}", ["[1, 6]"], [], ["[1]"], "has_member"
    ),
    "required but empty": Case("{required: true}", ["''"], ["null"]),
    "required but an empty list": Case("{required: true, multivalued: true}", ["[]"], ["null"]),
    "value_presence": Case("{value_presence: PRESENT}", ["a"]),
    "infinity": Case("{range: float, minimum_value: 0}", [".inf"], ["-.inf"]),
    "dictionary": Case(
        PARTS,
        ["{p: {mass: 1}, q: {id: q}, r: null, 2030: {}}", "{}", "{id: {note: t}}"],
        ["{p: {mass: -1}}", "{p: {mas: 1}}", "{p: 3}"],
        classes=PART,
    ),
    "simple dictionary": Case(PARTS, ["{p: 1, q: {mass: 2}, id: 3}"], ["{p: heavy}"], classes=PAIR),
    "simple dictionary of lists": Case(
        PARTS,
        ["{p: [1, 2]}"],
        ["{p: 1}", "{p: null}"],
        classes="Part: {attributes: {id: {key: true}, v: {range: float, multivalued: true, required: true}, n: {}}}",
    ),
    "simple dictionary of records": Case(
        PARTS,
        ["{p: {area: 1}, q: {at: {area: 1}}}"],
        classes="Part: {attributes: {id: {key: true}, at: {range: Site}}}",
    ),
    "key slot": Case(
        "{range: Part, multivalued: true, inlined_as_list: true}", ["[{id: p}]"], ["[{mass: 1}]"], classes=PAIR
    ),
    "top-level dictionary": Case(PARTS, ["{p: {mass: 1}}"], ["{p: {mass: a}}"], classes=PART, on="Dataset"),
    "collection as a dictionary": Case(
        PARTS,
        ["{p: {mass: 1}, q: null, name: {note: t}}", "{}"],
        ["{p: {mass: a}}", "{p: 3}"],
        classes=NAMED,
        on="Dataset",
    ),
    "required collection": Case(
        "{range: Part, multivalued: true, inlined_as_list: true, required: true}",
        ["[{name: p}]"],
        unchecked="required",
        classes=NAMED,
        on="Dataset",
    ),
    "top-level references": Case("{range: Part, multivalued: true}", ["[p, q]"], classes=NAMED, on="Dataset"),
    "names that are not identifiers": Case(
        "{range: Part, multivalued: true, inlined_as_list: true}",
        ["[{id: 1, name: p}, {id: 2, name: p}, {id: 3}]"],
        classes="Part: {attributes: {id: {identifier: true, range: integer}, name: {}}}",
        on="Dataset",
    ),
    "array": Case(
        "{range: float, minimum_value: 0, array: {exact_number_dimensions: 2}}",
        ["[[1, 2], [3, 4.5]]", "[[]]"],
        ["[[1, a]]", "[[-1]]", "1"],
        ["[1]"],
        "dimensions",
    ),
    "array of any shape": Case("{range: string, array: {}}", ["[a, [b, [c]]]"], ["[{a: 1}]"], [], "dimensions"),
    "imports in a ring": Case("{range: Site}", ["{area: 1}"], ["{area: a}"]),
    "linkml:units": Case(
        "{range: UnitOfMeasure}",
        ["{symbol: MW, exact_mappings: ['ex:a']}"],
        ["{symbl: MW}"],
        ["{}"],
        "any_of",
        imports="linkml:units",
    ),
    "linkml:extensions": Case("{range: AnyValue}", ["1", "{a: b}"], imports="linkml:extensions"),
    "linkml:mappings": Case(
        "{range: A}", ["{close_mappings: ['ex:a']}"], classes="A: {slots: [close mappings]}", imports="linkml:mappings"
    ),
    "integer name": Case("{range: Firm}", ["7"], ["[7]"]),
    "integer identifier": Case(
        "{range: A}", ["7"], ["a"], [], "outside", classes="A: {attributes: {id: {identifier: true, range: integer}}}"
    ),
    "subclasses": Case(
        "{range: P, multivalued: true}",
        ["[{kind: A, v: 1}, {kind: B, v: t, w: 2}]"],
        ["[{kind: A, z: 1}]"],
        ["[{kind: A, v: t}]"],
        "designates_type",
        "P: {abstract: true, attributes: {kind: {designates_type: true}}}; "
        "A: {is_a: P, attributes: {v: {range: integer}}}; "
        "B: {is_a: P, attributes: {v: {}, w: {range: integer, required: true}}}",
    ),
    "an attribute defined again": Case(
        "{range: B}",
        ["{v: t}", "{}"],
        ["{v: [1]}"],
        classes="A: {attributes: {v: {range: integer, multivalued: true, required: true}}}; "
        "B: {is_a: A, attributes: {v: {}}}",
    ),
    "an alias is not inherited": Case(
        "{range: A}",
        ["{v: 1}"],
        ["{b: 1}"],
        classes="A: {slots: [v]}",
        rest="slots: {v: {is_a: base}, base: {alias: b, range: integer}}",
    ),
    "extra_slots": Case(
        "{range: A}",
        ["{z: 1}"],
        ["{v: a}"],
        classes="A: {extra_slots: {allowed: true}, attributes: {v: {range: float}}}",
    ),
    "rules": Case(
        "{range: A}",
        ["{v: a, w: b}"],
        missed=["{v: a}"],
        unchecked="rules",
        classes="A: {attributes: {v: {}, w: {}}, rules: [{preconditions: {slot_conditions: {v: {equals_string: a}}}, "
        "postconditions: {slot_conditions: {w: {required: true}}}}]}",
    ),
    "unique_keys": Case(
        "{range: A}",
        ["{v: a}"],
        unchecked="unique_keys",
        classes="A: {attributes: {v: {}}, unique_keys: {k: {unique_key_slots: [v]}}}",
    ),
    "custom types": Case(
        "{any_of: [{range: Count}, {range: Code}]}",
        ["3", "A1"],
        ["-1", "b"],
        rest="types: {Count: {base: int, uri: 'ex:n', minimum_value: 0}, "
        "Code: {base: str, uri: 'xsd:integer', pattern: '^A'}}",
    ),
    "union of types": Case(
        "{range: T}", ["a"], unchecked="union_of", rest="types: {T: {base: str, uri: 'ex:t', union_of: [string, date]}}"
    ),
    "uriorcurie": Case("{range: uriorcurie}", ["P001", "ex:a"], ["[a]"]),
    "date": Case("{range: date, minimum_value: '2020-01-01'}", ["'2030-01-01'"], [], ["soon"], "form of a date"),
    "dynamic enum": Case(
        "{range: E}",
        ["ex:a"],
        ["[a]"],
        [],
        "reachable_from",
        rest="enums: {E: {reachable_from: {source_nodes: ['ex:r']}}}",
    ),
}
