"""Fields for a set of values, and for the index sets of an array."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from holgura.editing.domains import DomainKind, DomainParts, both_ends, read_domain, write_domain
from holgura_desktop.common.text import tr
from holgura_desktop.common.widgets import Label, column, discard, row
from holgura_desktop.forms.fields import ChoiceField, TextField
from holgura_desktop.forms.formula_fields import Names, PickField


class DomainField(QWidget):
    edited = Signal(object)

    def __init__(self, data_names: Names, *, reals: bool = True) -> None:
        super().__init__()
        self._words: dict[DomainKind, str] = {
            "range": tr("Whole numbers"),
            "real": tr("Real numbers"),
            "list": tr("Listed names or numbers"),
            "truth": tr("True or false"),
            "set": tr("Sets"),
            "formula": tr("A named domain or set"),
        }
        if not reals:
            del self._words["real"], self._words["set"]
        self.text: str | None = None
        self.kind = ChoiceField({str(kind): words for kind, words in self._words.items()})
        self.low, self.high = TextField(tr("from")), TextField(tr("to"))
        self.listed = TextField(tr("red, green, blue"))
        self.formula = PickField(data_names, tr("the name of a set"))
        self.possible = PickField(data_names, tr("possible elements"))
        self.required = TextField(tr("required elements, if any"))
        self.possible.setToolTip(tr("What a set may hold: 1..5, names with commas, or a named set"))
        self.required.setToolTip(tr("What every set must hold, with commas in between"))
        self.possible.display("1..5")
        self._set_labels = Label(tr("May hold"), "muted"), Label(tr("Must hold"), "muted")
        self._between = Label(tr("to"), "muted")
        self.kind.setToolTip(tr("The sort of values"))
        self.listed.setToolTip(tr("Values with commas between them, such as 16, 30, 44 to 50"))
        self.formula.setToolTip(tr("A set from the data, or a formula such as Days diff {sun}"))
        column(
            self,
            self.kind,
            row(None, self.low, self._between, self.high),
            self.listed,
            self._set_labels[0],
            self.possible,
            self._set_labels[1],
            self.required,
            self.formula,
        )
        self.setFocusProxy(self.kind)
        self.low.display("1")
        self.high.display("9")
        for field in (
            self.kind,
            self.low,
            self.high,
            self.listed,
            self.formula,
            self.possible,
            self.required,
        ):
            field.edited.connect(self._report)
        for end in (self.low, self.high):
            end.editingFinished.connect(self._spread_ends)
        self._show_parts()

    def display(self, value: str) -> None:
        if value == self.text:
            return
        self.text, parts = value, read_domain(value)
        self.kind.display(parts.kind if parts.kind in self._words else "formula")
        self.formula.display(value)
        if parts.kind in ("range", "real"):
            self.low.display(parts.first)
            self.high.display(parts.second)
        elif parts.kind == "set":
            self.possible.display(parts.first)
            self.required.display(parts.second)
        elif parts.kind == "list":
            self.listed.display(parts.first)
        self._show_parts()

    def _show_parts(self) -> None:
        for part in (self.low, self._between, self.high):
            part.setVisible(self.kind.value in ("range", "real"))
        tips = (
            tr("The lowest value: a number, or the name of a constant"),
            tr("The highest value: a number, or the name of a constant"),
        )
        if self.kind.value == "real":
            tips = (
                tr("The lowest value, such as 0.5 or -pi; -inf for no limit"),
                tr("The highest value, such as 2.5 or 2 * pi; inf for no limit"),
            )
        self.low.setToolTip(tips[0])
        self.high.setToolTip(tips[1])
        for part in (self.possible, self.required, *self._set_labels):
            part.setVisible(self.kind.value == "set")
        self.listed.setVisible(self.kind.value == "list")
        self.formula.setVisible(self.kind.value == "formula")

    def _spread_ends(self, *, is_typing: bool = False) -> tuple[str, str]:
        """A whole range in either field fills both, but never changes under the user's fingers."""
        fields = self.low, self.high
        for typed in fields:
            if ends := both_ends(typed.text()):
                for field, end in zip(fields, ends, strict=True):
                    if field is not typed or not is_typing:
                        field.display(end)
                return ends
        return self.low.text().strip(), self.high.text()

    def _report(self) -> None:
        self._show_parts()
        kind = list(self._words)[self.kind.currentIndex()]
        first = {"range": self.low, "real": self.low, "list": self.listed}.get(kind, self.formula)
        first, second = (self.possible, self.required) if kind == "set" else (first, self.high)
        texts = first.text().strip(), second.text()
        if kind in ("range", "real"):
            texts = self._spread_ends(is_typing=True)
        self.text = write_domain(DomainParts(kind, *texts))
        if kind != "formula":
            self.formula.display(self.text)
        self.edited.emit(self.text)


def _index_title(number: int) -> str:
    titles = (tr("First index"), tr("Second index"), tr("Third index"), tr("Fourth index"))
    return titles[number - 1] if number <= len(titles) else tr("Index {n}").format(n=number)


class IndexField(QWidget):
    """The number of dimensions, and a set for each. `none` is what to call having no index."""

    edited = Signal(object)

    def __init__(self, data_names: Names, none: str) -> None:
        super().__init__()
        self._data_names = data_names
        self.dimensions: list[DomainField] = []
        self._titles: list[Label] = []
        words = (none, tr("One index"), tr("Two indices"), tr("Three indices"), tr("Four indices"))
        self.count = ChoiceField({str(number): each for number, each in enumerate(words)})
        self.count.setToolTip(tr("How many subscripts pick an element, as in x[i] or x[i, j]"))
        self.count.edited.connect(self._change_count)
        self._box = column(self, self.count)
        self.setFocusProxy(self.count)

    def display(self, value: Sequence[str]) -> None:
        for number in range(self.count.count(), len(value) + 1):
            self.count.addItem(tr("{n} indices").format(n=number), str(number))
        self.count.display(str(len(value)))
        while len(self.dimensions) > len(value):
            discard(self.dimensions.pop())
            discard(self._titles.pop())
        while len(self.dimensions) < len(value):
            self.dimensions.append(field := DomainField(self._data_names, reals=False))
            field.edited.connect(self._report)
            title = _index_title(len(self.dimensions))
            self._titles.append(Label(title, "muted"))
            self._titles[-1].setContentsMargins(0, 4, 0, 0)
            field.kind.setAccessibleName(title)
            self._box.addWidget(self._titles[-1])
            self._box.addWidget(field)
        for field, text in zip(self.dimensions, value, strict=True):
            field.display(text)

    def _texts(self) -> list[str]:
        return [field.text or "" for field in self.dimensions]

    def _change_count(self, value: str) -> None:
        texts = self._texts()
        self.display((texts + (texts[-1:] or ["1..4"]) * int(value))[: int(value)])
        self._report()

    def _report(self) -> None:
        self.edited.emit(tuple(self._texts()))
