import runpy
import subprocess
import sys
from pathlib import Path

from cesm_lsp.schema.builtin import builtin_model
from cesm_lsp.schema.compile import compile_builtin
from cesm_lsp.schema.currencies import currencies

REPOSITORY = Path(__file__).parents[2]


def test_generated_files_are_up_to_date():
    generated_files = runpy.run_path(str(REPOSITORY / "scripts/generate_schema.py"))["generated_files"]
    stale = [path.name for path, text in generated_files() if path.read_text(encoding="utf-8") != text]
    assert stale == [], "run `make generate`"


def test_the_shipped_model_equals_the_compiled_one():
    shipped, compiled = builtin_model(), compile_builtin()
    assert (shipped.root, shipped.classes, shipped.enums) == (compiled.root, compiled.classes, compiled.enums)


def test_the_shipped_model_loads_without_heavy_imports():
    code = (
        "import sys, cesm_lsp.schema.extension, cesm_lsp.schema.json_schema as export, cesm_lsp.schema.builtin as b;"
        "export.json_schema(b.builtin_model());"
        "print(sorted({'linkml_runtime', 'babel', 'jsonschema'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True, cwd=REPOSITORY).strip() == "[]"


def test_everything_has_hover_text():
    model = builtin_model()
    described = [*model.classes.values(), *model.enums.values()]
    described += [field for owner in model.classes.values() for field in owner.fields.values()]
    described += [value for enum in model.enums.values() for value in enum.values.values()]
    assert [each.name for each in described if not each.description.endswith(".")] == []


def test_currencies_are_those_of_iso_4217():
    assert currencies()["EUR"].name == "Euro"
    assert currencies()["EUR"].current
    assert not currencies()["DEM"].current
    assert "CNH" not in currencies()
