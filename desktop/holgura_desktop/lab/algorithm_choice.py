"""The fields that choose a textbook algorithm and its options."""

import re
from dataclasses import replace

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QLineEdit, QSpinBox, QWidget

from holgura.textbook import ALGORITHMS, Options
from holgura_desktop.common.text import tr
from holgura_desktop.lab import words
from holgura_desktop.lab.page import captioned, choice_box, tipped

_OWNER = re.compile(r"([^=]+)=\s*(\d{1,4})\s*(?:[,;]|$)")


class AlgorithmChoice(QObject):
    """`groups` holds each field with its caption. Only those that the algorithm has are shown."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        titles = {key: title for key, (title, _) in words.algorithm_words().items()}
        self.algorithm = choice_box(tr("The algorithm to watch"), titles)
        families = [ALGORITHMS[key].family for key in titles]
        for at in range(len(families) - 1, 0, -1):
            if families[at] != families[at - 1]:
                self.algorithm.insertSeparator(at)
        self.algorithm.setCurrentIndex(self.algorithm.findData("bt"))
        self.variable_order = choice_box(tr("Which variable is next"), words.variable_order_words())
        self.value_order = choice_box(tr("Which value is tried first"), words.value_order_words())
        self.agents = tipped(QSpinBox(), tr("How many agents share the variables, in model order"))
        self.agents.setSpecialValueText(tr("One per variable"))
        self.seed = tipped(QSpinBox(maximum=9999), tr("The same seed gives the same run"))
        self.owners = tipped(QLineEdit(), tr("Give variables to other agents, as in x = 1, y = 1"))
        self.owners.setPlaceholderText(tr("x = 1, y = 1"))
        fields = {
            self.algorithm: tr("&Algorithm"),
            self.variable_order: tr("&Variables"),
            self.value_order: tr("Val&ues"),
            self.agents: tr("A&gents"),
            self.owners: tr("&Owners"),
            self.seed: tr("&Seed"),
        }
        self._groups = {field: captioned(text, field) for field, text in fields.items()}
        self.groups = list(self._groups.values())
        self.algorithm.currentIndexChanged.connect(self.offer_options)
        for box in (self.algorithm, self.variable_order, self.value_order):
            box.currentIndexChanged.connect(self.changed)
        for number in (self.agents, self.seed):
            number.valueChanged.connect(self.changed)
        self.owners.editingFinished.connect(self.changed)

    @property
    def key(self) -> str:
        return str(self.algorithm.currentData())

    def options(self) -> Options | None:
        """None if the owners cannot be read."""
        options = Options(
            variable_order=self.variable_order.currentData(),
            value_order=self.value_order.currentData(),
            seed=self.seed.value(),
            agents=self.agents.value(),
        )
        if ALGORITHMS[self.key].family != "agents":
            return options
        typed = self.owners.text()
        given = {name.strip(): int(agent) for name, agent in _OWNER.findall(typed)}
        return None if _OWNER.sub("", typed).strip() else replace(options, owners=given)

    def offer_options(self) -> None:
        chosen = ALGORITHMS[self.key]
        offered: dict[QWidget, bool] = {
            self.variable_order: chosen.orders_variables,
            self.value_order: chosen.orders_values,
            self.agents: chosen.family == "agents",
            self.owners: chosen.family == "agents",
            self.seed: chosen.family in ("local", "agents") and not chosen.orders_variables,
        }
        for field, group in self._groups.items():
            group.setVisible(offered.get(field, True))
