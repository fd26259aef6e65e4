"""The datasets on which the rules are compared with the real importer, and its recorded verdicts."""

import json
import zlib
from pathlib import Path
from random import Random

from tests.targets.proof.draft import Draft
from tests.targets.proof.variations import FAMILIES, aliased, field, renamed

VERDICTS = Path(__file__).with_name("verdicts.json")
BUILDS = ("importer", "importer-regenerated")
MIXTURES = 200


def _dataset(seed, variations):
    draft = Draft(Random(seed))
    for vary in variations:
        vary(draft)
    return draft.encoded()


def _mixture(seed):
    """Several fields, and perhaps a form of time, a name and a corner of YAML, applied in that order."""
    random = Random(seed)
    fields = [each for each in FAMILIES["fields"] if each.func is field]
    names = [each for each in FAMILIES["names"] if each.func is renamed]
    files = [each for each in FAMILIES["files"] if each.func is not aliased]
    times = random.sample([each for each in FAMILIES["times"] if each.func is not aliased], random.choice([0, 1, 1, 2]))
    others = [random.choice(family) for family in (names, files) if random.random() < 0.4]
    chosen = random.sample(fields, random.randint(1, 4))
    return _dataset(seed, [*times, *chosen, *others])


def datasets():
    """Each variation alone, then mixtures. A name ends in a checksum, so that a verdict cannot outlive its text."""
    made = [
        (family, _dataset(repr(vary.args), [vary])) for family, variations in FAMILIES.items() for vary in variations
    ]
    made += [("mixture", _mixture(seed)) for seed in range(MIXTURES)]
    return {f"{family}-{zlib.crc32(data):08x}": data for family, data in made}


def recorded():
    """For each dataset, `same`, `misread` or `refused` by each build."""
    verdicts = json.loads(VERDICTS.read_text(encoding="utf-8"))
    return {name: dict(zip(BUILDS, each.split(), strict=True)) for name, each in verdicts.items()}
