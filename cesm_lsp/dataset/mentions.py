"""The references of a dataset by the name that they mention, patched from one version to the next."""

from __future__ import annotations

from bisect import insort
from typing import NamedTuple

from cesm_lsp.dataset.sections import Changes
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.syntax.document import Document


class Use(NamedTuple):
    user: Entity
    reference: Value


class Mentions:
    def __init__(
        self, document: Document, changes: Changes, names: dict[str, dict[str, Entity]], earlier: Mentions | None
    ) -> None:
        self.by_name: dict[str, list[Use]] = earlier.by_name.copy() if earlier else {}
        self._unsettled: dict[str, list[Use]] = earlier._unsettled.copy() if earlier else {}
        gone = set(changes.gone)
        touched: dict[str, list[Use]] = {user.name: [] for user in (*gone, *changes.added)} if earlier else {}
        touched |= {reference.text: [] for user in gone for reference in user.references}
        for user in changes.added:
            for reference in user.references:
                touched.setdefault(reference.text, []).append(Use(user, reference))

        def position(use: Use) -> tuple[int, int]:
            return document.start(use.user.record.site), document.start(use.reference.site)

        is_reordered = False
        for name, uses in touched.items():
            if kept := [use for use in self.by_name.pop(name, ()) if use.user not in gone]:
                for use in uses:
                    insort(kept, use, key=position)
                uses = kept
            is_reordered |= self._unsettled.pop(name, None) is not None
            if uses:
                self.by_name[name] = uses
                if unsettled := _unsettled(name, uses, names):
                    self._unsettled[name] = unsettled
                    is_reordered = True
        self.unsettled: list[Use] = earlier.unsettled if earlier else []
        """The references that fit no entity, or several."""
        if is_reordered:
            self.unsettled = sorted((use for uses in self._unsettled.values() for use in uses), key=position)


def _unsettled(name: str, uses: list[Use], names: dict[str, dict[str, Entity]]) -> list[Use]:
    kinds = {use.reference.targets for use in uses}
    unclear = {targets for targets in kinds if [name in names[each] for each in targets].count(True) != 1}
    return [use for use in uses if use.reference.targets in unclear] if unclear else []
