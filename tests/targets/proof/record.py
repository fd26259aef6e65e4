"""Records what each build of the importer does with the datasets that have no verdict yet.

python -m tests.targets.proof.record PYTHON CHECKOUT CLASSES

PYTHON has the importer's dependencies, and CLASSES is the output of gen-pydantic. To measure another version of the
importer, empty verdicts.json to `{}` first.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.targets.proof.datasets import VERDICTS, datasets


def main(python, checkout, classes):
    made = datasets()
    verdicts = json.loads(VERDICTS.read_text(encoding="utf-8"))
    with tempfile.TemporaryDirectory() as folder:
        new = {name: Path(folder, f"{name}.yaml") for name in made if name not in verdicts}
        for name, path in new.items():
            path.write_bytes(made[name])
        command = [python, Path(__file__).with_name("oracle.py"), "--json", checkout, *new.values()]
        builds = [[], ["--classes", classes]] if new else []
        found = [json.loads(subprocess.check_output([*command, *build])) for build in builds]
    verdicts |= {name: " ".join(build[str(path)][0] for build in found) for name, path in new.items()}
    VERDICTS.write_text(json.dumps({name: verdicts[name] for name in made}, indent=0) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
