"""Fills a folder with wheels for pip, since the editor under test has no network."""

import sys
import zipfile
from importlib.metadata import distribution
from pathlib import Path

folder = Path(sys.argv[1])
for name in "jsonschema", "jsonschema_specifications", "referencing", "rpds_py", "attrs", "typing_extensions":
    installed = distribution(name)
    with zipfile.ZipFile(folder / f"{name}-{installed.version}-py3-none-any.whl", "w") as wheel:
        for file in installed.files:
            if ".." not in file.parts and file.suffix != ".pyc":
                wheel.write(file.locate(), file)

# House rules do not use LinkML, whose real wheel needs dozens more.
with zipfile.ZipFile(folder / "linkml_runtime-1.99-py3-none-any.whl", "w") as wheel:
    for name, text in {
        "METADATA": "Metadata-Version: 2.1\nName: linkml-runtime\nVersion: 1.99\n",
        "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "RECORD": "",
    }.items():
        wheel.writestr(f"linkml_runtime-1.99.dist-info/{name}", text)
