"""The solver's options. The goal is not here but on the toolbar."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTabBar, QWidget

from holgura.base.errors import FormulaError
from holgura.editing.cells import parse_number
from holgura.model import Model
from holgura.model.decimals import parse_decimal
from holgura_desktop.common.setting_words import setting_choices, setting_labels
from holgura_desktop.common.text import tr
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.forms.fields import CheckField, ChoiceField, Field, TextField
from holgura_desktop.forms.form import Form, optional_decimal, optional_text
from holgura_desktop.run.cluster_choice import ClusterChoice
from holgura_desktop.run.runner import IDLE_SECONDS

_LARGEST_WHOLE = 2**31 - 1


def with_settings(model: Model, **settings: Any) -> Model:
    return replace(model, settings=replace(model.settings, **settings))


def _whole(text: str, default: int) -> int:
    number = parse_number(text) if text.strip() else default
    if number != int(number) or not 0 <= number <= _LARGEST_WHOLE:
        raise FormulaError(tr("expected a whole number from 0 to {n}").format(n=_LARGEST_WHOLE))
    return int(number)


def _seconds(text: str) -> float | None:
    return float(parse_number(text)) if text.strip() else None


class OptionsForm(Form):
    """One group of rows shows at a time, so that the form fits a small screen."""

    def __init__(self, document: Document, checker: Checker, cluster: ClusterChoice) -> None:
        super().__init__(document, checker)
        self.groups = QTabBar()
        self.groups.setAccessibleName(tr("Groups of options"))
        self.rows.addRow(self.groups)
        self._group_of: dict[str, int] = {}
        self._cluster = cluster

    def showEvent(self, event: QShowEvent) -> None:
        """Most sessions never unfold the options, so the rows are made at the first showing."""
        if self._group_of:
            return
        self.groups.addTab(tr("Search"))
        self._bind_search()
        self._bind_cluster(self._cluster)
        self.groups.addTab(tr("Abstraction"))
        self._bind_abstraction()
        self.groups.addTab(tr("Reals"))
        self._bind_reals()
        self.groups.currentChanged.connect(self.adapt)
        self.document.changed.connect(self.refresh)
        self.refresh()

    def reveal(self, key: str) -> None:
        self.groups.setCurrentIndex(self._group_of[key])

    def reveal_refusal(self) -> QWidget | None:
        """Brings into view a field whose text the model does not hold."""
        if (key := self.refused_key()) is None:
            return None
        self.reveal(key)
        field: QWidget = self.field(key)
        return field

    def _bind_search(self) -> None:
        tip = tr("Direct tightens the cut in one search; abstraction tries one cut after another")
        self._choice("method", tip)
        self._choice("branching", tr("Which variable the search decides next"))
        self._choice("value_order", tr("Which values of that variable the search tries first"))
        tip = tr("Improve an objective step by step, or by halving its range")
        self._choice("objective_search", tip)
        tip = tr("With the goal Best solution, how many of the best to list")
        self._number("best_count", tip, "1", lambda text: _whole(text, 1))
        tip = tr("Among the best solutions, prefer one whose next worst constraint bends least")
        self._check("leximin", tip)
        tip = tr(
            "List every best trade-off between the objectives, instead of taking them in order"
        )
        self._check("pareto", tip)
        self._check("exact", tr("Refuse a proof that rests on floating point; it may take longer"))
        tip = tr("Stop after this many seconds, and keep what was found")
        self._number("time_limit", tip, tr("none, or seconds"), _seconds)
        tip = tr("Stop once nothing better has been found for this many seconds; 0 never stops")
        self._number("idle_limit", tip, str(IDLE_SECONDS), _seconds)
        tip = tr("How many processor cores to use; the best solution of a large model gets all")
        self._number("threads", tip, tr("automatic"), lambda text: _whole(text, 1))
        tip = tr("With a seed other than 0, the same search repeats, on one core unless told")
        self._number("seed", tip, "0", lambda text: _whole(text, 0))

    def _bind_cluster(self, cluster: ClusterChoice) -> None:
        def write(address: str) -> Model:
            cluster.address = address
            return self.model

        tip = tr(
            "The address of a Dask scheduler that you trust, or local for processes on this "
            "computer. It is not saved with the model."
        )
        field = TextField(tr("none, local or an address"))
        self.bind("cluster", tr("Cluster"), field, tip, lambda: cluster.address, write)
        self._join_last_group("cluster")

    def _bind_abstraction(self) -> None:
        self._choice("strategy", tr("How abstraction picks the next cut to try"))
        self._number("start_cut", tr("The cut to try first"), tr("automatic"))
        self._number("lowest_cut", tr("Never try a cut worse than this one"), tr("none"))
        tip = tr("Stop once the best valuation is known to within this much")
        self._number("cut_precision", tip, tr("exact"))

    def _bind_reals(self) -> None:
        self._choice("splitting", tr("Which real variable the search cuts in two next"))
        tip = tr("Refutes slices at the ends of each variable; adaptive does so while it pays")
        self._choice("shaving", tip)
        self._check(
            "newton", tr("Closes in on a root quickly. Roots are certified with or without it")
        )
        tip = tr("Contracts by all the constraints at once, through linear programs")
        self._check("relaxation", tip)
        tip = tr("Into how many steps a continuous Pareto front is divided")
        self._number("front_steps", tip, "20", lambda text: _whole(text, 20))

    def adapt(self) -> None:
        for key, group in self._group_of.items():
            self.show_row(key, group == self.groups.currentIndex())
        self.field("leximin").setEnabled(self.model.semiring == "fuzzy")
        for key in ("strategy", "start_cut", "lowest_cut", "cut_precision"):
            self.field(key).setEnabled(self.model.settings.method != "direct")

    def _join_last_group(self, key: str) -> None:
        self._group_of[key] = self.groups.count() - 1

    def _choice(self, key: str, tip: str) -> None:
        self._setting(key, setting_labels()[key], ChoiceField(setting_choices()[key]), tip)

    def _check(self, key: str, tip: str) -> None:
        self._setting(key, "", CheckField(setting_labels()[key]), tip)

    def _setting(self, key: str, label: str, field: Field, tip: str) -> None:
        self.bind(
            key,
            label,
            field,
            tip,
            lambda: getattr(self.model.settings, key),
            lambda value: with_settings(self.model, **{key: value}),
        )
        self._join_last_group(key)

    def _number(
        self, key: str, tip: str, empty: str, parse: Callable[[str], object] = optional_decimal
    ) -> None:
        def read() -> str:
            value = getattr(self.model.settings, key)
            return optional_text(None if value is None else parse_decimal(value)).removesuffix(".0")

        def write(text: str) -> Model:
            return with_settings(self.model, **{key: parse(text)})

        self.bind(key, setting_labels()[key], TextField(empty), tip, read, write)
        self._join_last_group(key)
