"""Ends `make test` by saying which tests did not run, and how to get them. Takes JUnit reports, each as NAME=PATH."""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from cesm_lsp.text.wording import counted

# The first that matches a reason is given. A reason that matches none must say what is needed itself.
_REMEDIES = {
    "Chromium": "Install Chromium or Google Chrome (on Debian: apt install chromium), and put it on PATH.",
    "CESM_TEST_DATA": "Set CESM_TEST_DATA to the folder of third-party data that docs/architecture.md describes.",
    "is not installed": "Install it, and put it on PATH.",
    "POSIX|Windows|symbolic links": "Run them on Linux or macOS, or in WSL.",
}
_WHOLE_SUITE = "every test"


def not_run(suite: str, report: Path) -> Iterator[str]:
    if not report.is_file():
        yield f"{suite}: every test, because a step before them failed. Its message is above."
        return
    skipped = [
        # For a module that is skipped whole, pytest gives the reason in the text alone.
        (case.get("name"), (each.text if each.get("message") == "collection skipped" else each.get("message")) or "")
        for case in ElementTree.parse(report).iter("testcase")
        for each in case.iter("skipped")
        if each.get("type") != "pytest.xfail"
    ]
    for reason, count in Counter(reason for _, reason in skipped).most_common():
        tests = _WHOLE_SUITE if (_WHOLE_SUITE, reason) in skipped else counted(count, "test")
        remedy = next((f"\n    {text}" for pattern, text in _REMEDIES.items() if re.search(pattern, reason)), "")
        yield f"{suite}: {tests} ({reason}){remedy}"


def summary(reports: dict[str, Path]) -> str:
    lines = [f"  {line}" for suite, report in reports.items() for line in not_run(suite, report)]
    return "\n".join(["NOT RUN", *lines]) if lines else "Every test ran."


if __name__ == "__main__":
    print("\n" + summary({name: Path(path) for name, path in (each.split("=", 1) for each in sys.argv[1:])}))
