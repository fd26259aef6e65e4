"""Holds datasets to a team's JSON Schema."""

from __future__ import annotations

import re
from pathlib import Path

from jsonschema.exceptions import UnknownType
from referencing.exceptions import Unresolvable

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.project.house.data import PolicyData, joined_root
from cesm_lsp.project.house.loading import load_policy
from cesm_lsp.project.house.reporting import Reporter
from cesm_lsp.project.house.validation import Heartbeat, errors_in
from cesm_lsp.rules.base import Finding
from cesm_lsp.schema.model import SchemaError
from cesm_lsp.text.patterns import RunawayPattern
from cesm_lsp.text.wording import clipped


class HouseRules:
    def __init__(self, path: Path, files: list[Path]) -> None:
        """Adds the files that `path` refers to to `files`. Raises `SchemaError`, as `check` may too."""
        self._policy = load_policy(path, files)

    def check(self, dataset: Dataset, heartbeat: Heartbeat) -> list[Finding]:
        """`heartbeat` is called often, and may raise to abandon the work."""
        root = None if dataset.document.problems else joined_root(dataset)
        if root is None:
            return []
        data = PolicyData(dataset.document, heartbeat).convert(root)
        reporter, path = Reporter(dataset, root), self._policy.path
        findings: list[Finding] = []
        try:
            for error in errors_in(data, self._policy, heartbeat):
                heartbeat()
                findings += reporter.findings(error)
        except Unresolvable as error:
            raise SchemaError(f"{path} refers to {clipped(str(error.ref), 200)}, which is not there.") from None
        except RunawayPattern as error:
            raise SchemaError(f"The house rules in {path} cannot be applied: {error}") from None
        except RecursionError:
            raise SchemaError(f"The $ref entries of {path} go round in a circle.") from None
        except (re.error, UnknownType, ArithmeticError) as error:
            reason = clipped(str(error).partition("\n")[0], 200)
            raise SchemaError(f"The house rules in {path} cannot be applied: {reason}.") from None
        return findings
