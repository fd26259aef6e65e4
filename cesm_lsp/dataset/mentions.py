"""The references of a dataset by the name that they mention, patched from one version to the next."""

from __future__ import annotations

from typing import NamedTuple

from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.syntax.document import Document


class Use(NamedTuple):
    user: Entity
    reference: Value


class Mentions:
    def __init__(
        self,
        document: Document,
        users: list[Entity],
        names: dict[str, dict[str, Entity]],
        earlier: Mentions | None = None,
    ) -> None:
        self._users = set(users)
        self.by_name: dict[str, list[Use]] = dict(earlier.by_name) if earlier else {}
        self._unsettled: dict[str, list[Use]] = dict(earlier._unsettled) if earlier else {}
        known = earlier._users if earlier else set()
        gone = known - self._users
        added = [user for user in users if user not in known]
        touched: dict[str, list[Use]] = {user.name: [] for user in (*gone, *added)}
        touched |= {reference.text: [] for user in gone for reference in user.references}
        for user in added:
            for reference in user.references:
                touched.setdefault(reference.text, []).append(Use(user, reference))

        def position(use: Use) -> tuple[int, int]:
            return document.start(use.user.record.site), document.start(use.reference.site)

        for name, uses in touched.items():
            if kept := [use for use in self.by_name.pop(name, ()) if use.user not in gone]:
                uses = sorted(kept + uses, key=position)
            self._unsettled.pop(name, None)
            if uses:
                self.by_name[name] = uses
                holders = {collection for collection, entities in names.items() if name in entities}
                if unsettled := [use for use in uses if len(holders.intersection(use.reference.targets)) != 1]:
                    self._unsettled[name] = unsettled
        self.unsettled = sorted((use for uses in self._unsettled.values() for use in uses), key=position)
        """The references that fit no entity, or several."""
