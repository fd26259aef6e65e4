"""Mutates datasets for a bounded time, and prints a shrunk example of each way in which the reader fails.

It looks for crashes, hangs, spans out of range, and the equalities of tests/syntax/equalities.py.
With CESM_TEST_DATA set, the cases of the YAML test suite are mutated too. Needs a POSIX system.
"""

import argparse
import json
import os
import random
import signal
import sys
import time
import traceback
from collections import Counter
from collections.abc import Callable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from tests.syntax import equalities, generators

HANG_SECONDS = 5
Check = Callable[[str], None]


def raise_timeout(*_: object) -> None:
    raise TimeoutError


def fault(check: Check, text: str) -> str | None:
    """The kind of failure and where it was raised."""
    signal.alarm(HANG_SECONDS)
    try:
        check(text)
    except Exception as error:
        return f"{type(error).__name__} in {traceback.extract_tb(error.__traceback__)[-1].name}"
    finally:
        signal.alarm(0)
    return None


def shrink(check: Check, text: str, kind: str, deadline: float) -> str:
    size = len(text) // 2
    while size:
        at = 0
        while at < len(text) and time.monotonic() < deadline:
            shorter = text[:at] + text[at + size :]
            if fault(check, shorter) == kind:
                text = shorter
            else:
                at += size
        size //= 2
    return text


def suite_texts() -> list[str]:
    folder = os.environ.get("CESM_TEST_DATA")
    if not folder:
        return []
    return [case["yaml"] for case in json.loads(Path(folder, "yaml-test-suite/cases.json").read_bytes())]


def fuzz(seed: int, seconds: float, examples: int) -> Counter[str]:
    rng = random.Random(seed)
    suite = suite_texts()
    faults: Counter[str] = Counter()
    tried = 0
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        original = (
            rng.choice(suite)
            if suite and rng.random() < 0.4
            else rng.choice([generators.dataset_text, generators.odd_dataset_text])(rng)
        )
        before = original
        for text in generators.edit_series(rng, original, 8)[1:-1]:
            tried += 1

            def after_an_edit(text: str, before: str = before) -> None:
                equalities.assert_edits_agree([before, text])

            for check in (
                equalities.assert_shortcuts_agree,
                equalities.assert_simple_reading_agrees,
                equalities.assert_parsers_agree,
                after_an_edit,
            ):
                if kind := fault(check, text):
                    faults[kind] += 1
                    if faults[kind] <= examples:
                        example = [before, text] if check is after_an_edit else shrink(check, text, kind, deadline)
                        print(f"{kind}: {example!r}", flush=True)
                    break
            before = text
    print(f"seed {seed}: {tried:,} texts, {faults.total()} faults")
    return faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seed", type=int, default=random.randrange(10**6))
    parser.add_argument("--examples", type=int, default=5, help="how many to print of each kind of fault")
    options = parser.parse_args()
    signal.signal(signal.SIGALRM, raise_timeout)
    return 1 if fuzz(options.seed, options.seconds, options.examples) else 0


if __name__ == "__main__":
    sys.exit(main())
