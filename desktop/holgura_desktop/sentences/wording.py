"""Decisions, rules and the entries of their lists, in the window's language."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from holgura import HolguraError
from holgura.editing.rules import Fillings
from holgura.language.sentences.slots import Slot
from holgura.language.sentences.words import Words
from holgura.model import Lookup, Model, Rule
from holgura.model.sentences import Facet
from holgura_desktop.common.text import tr
from holgura_desktop.records.cell_words import heading_text
from holgura_desktop.translation.core_messages import message_text


class SlotWords:
    """For one rule. The lists are made again only when a table or a decision has changed."""

    def __init__(self, model: Callable[[], Model], rule: Callable[[], Rule]) -> None:
        self._model, self._rule = model, rule
        self._made_from: tuple[object, ...] = ()
        self._fillings: Fillings | None = None

    @property
    def fillings(self) -> Fillings | None:
        """None while the rule's decision is missing or faulty."""
        model, name = self._model(), self._rule().decision
        made_from = (model.records, model.calendars, model.decisions, name)
        if made_from != self._made_from:
            self._made_from, self._fillings = made_from, None
            for decision in model.decisions:
                with suppress(HolguraError):
                    self._fillings = (
                        Fillings(model, decision) if decision.name == name else self._fillings
                    )
        return self._fillings

    def options(self, slot: Slot) -> Sequence[Any]:
        with suppress(HolguraError):
            return self.fillings.of(self._rule(), slot) if self.fillings else ()
        return ()

    def values(self, facet: Facet) -> list[str]:
        return self.fillings.values(facet) if self.fillings else []

    def is_ordered(self, facet: Facet) -> bool:
        return self.fillings is not None and self.fillings.is_ordered(facet)

    def matched_columns(self) -> str:
        with suppress(HolguraError):
            if self.fillings and (names := self.fillings.matched_columns(self._rule())):
                return ", ".join(map(heading_text, names))
        return tr("Automatic")

    def subject(self) -> str:
        model, name = self._model(), self._rule().decision
        tables = [table for each in model.decisions if each.name == name for table in each.each]
        return Words(model).noun("".join(tables[:1]))

    def facet(self, facet: Facet | None) -> str:
        if not facet:
            return tr("Choose…")
        words = Words(self._model())
        own = message_text(words.facet(facet))
        return own if len(facet) == 1 or not facet[-1] else f"{words.noun(facet[-2])}: {own}"

    def value(self, facet: Facet, value: str) -> str:
        return heading_text(message_text(Words(self._model()).value(facet, value)))

    def entry(self, value: Any) -> str:
        """A look-up, a table, or a table with some of its columns."""
        if isinstance(value, Lookup):
            grid = tr("{table}, by its headings").format(table=value.table)
            return f"{value.table}: {value.column}" if value.column else grid
        if not value:
            return tr("Choose…") if value is None else tr("None")
        return heading_text(value) if isinstance(value, str) else ", ".join(value)
