"""The form of a domain that the user defines."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from holgura.editing.constructions import (
    order_of,
    read_construction,
    write_construction,
    write_lattice,
)
from holgura.editing.edits import Ref
from holgura.editing.kinds.text import split_list
from holgura.language.lattices.hasse import Order
from holgura_desktop.common.text import tr
from holgura_desktop.common.widgets import Label, column
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.forms.domain_field import DomainField
from holgura_desktop.forms.fields import ChoiceField, NotesField
from holgura_desktop.forms.form import ItemForm
from holgura_desktop.forms.formula_fields import Names
from holgura_desktop.forms.hasse_view import HasseView

# What a domain is when its kind has just been chosen.
_FIRST_TEXTS = {
    "chain": "chain(low, medium, high)",
    "lattice": "lattice(none < read < full, none < write < full)",
    "product": "product(1..9, 1..9)",
    "lex": "lex(1..9, 1..9)",
    "sum": "sum(0..9, chain(many))",
    "dual": "dual(1..9)",
    "strings": "strings({0, 1}, 4)",
    "": "1..9",
}


def _kind_words() -> dict[str, tuple[str, str]]:
    """Each kind's name, and what to type for it."""
    return {
        "chain": (tr("Ordered names"), tr("Names from the lowest up, with commas between them.")),
        "lattice": (
            tr("Lattice of names"),
            tr("Type names and pairs such as a < b, or drag from a name to one that is above it."),
        ),
        "product": (
            tr("Product"),
            tr("A domain for each component. Tuples compare in all at once."),
        ),
        "lex": (tr("Lexicographic product"), tr("A domain for each component. The first decides.")),
        "sum": (tr("Linear sum"), tr("Domains from the lowest up, each wholly below the next.")),
        "dual": (tr("Dual"), tr("One domain, whose order is turned upside down.")),
        "strings": (tr("Strings"), tr("The letters, then the longest length. Prefixes are lower.")),
        "": (tr("Numbers, names or sets"), ""),
    }


class ConstructionField(QWidget):
    """Looking through the kinds loses nothing: each one's text comes back as it was left."""

    edited = Signal(object)

    def __init__(self, data_names: Names) -> None:
        super().__init__()
        self._text: str | None = None
        self._left = dict(_FIRST_TEXTS)
        self.kind = ChoiceField({kind: words[0] for kind, words in _kind_words().items()})
        self.kind.setToolTip(tr("How the domain is built"))
        self.parts = NotesField("", 2, 8)
        self.parts.setToolTip(tr("What the domain is built from, with commas in between"))
        self.plain, self.diagram = DomainField(data_names), HasseView()
        self._hint = Label(tone="muted")
        column(self, self.kind, self._hint, self.parts, self.plain, self.diagram).setSpacing(7)
        self.setFocusProxy(self.kind)
        self.kind.edited.connect(lambda kind: self._replace(self._left[kind]))
        self.parts.edited.connect(self._take_parts)
        self.plain.edited.connect(self._report)
        self.diagram.linked.connect(self._link)

    def display(self, value: str) -> None:
        if value != self._text:
            constructor, arguments = read_construction(value)
            self.kind.display(constructor)
            (self.parts if constructor else self.plain).display(", ".join(arguments))
            self._take(value)

    def _take(self, text: str) -> None:
        kind = self.kind.value
        self._text = self._left[kind] = text
        self._hint.say(_kind_words()[kind][1])
        self.parts.setVisible(bool(kind))
        self.plain.setVisible(not kind)
        self.diagram.setVisible(kind == "lattice")
        self.diagram.display((kind == "lattice" and order_of(text)) or Order([], []))

    def _report(self, text: str) -> None:
        self._take(text)
        self.edited.emit(text)

    def _replace(self, text: str) -> None:
        self.display(text)
        self.edited.emit(text)

    def _take_parts(self, text: str) -> None:
        parts: Sequence[str] = split_list(text) if self.kind.value == "chain" else [text]
        self._report(write_construction(self.kind.value, parts))

    def _link(self, low: int, high: int) -> None:
        """A drag along a line removes it, whichever way it goes."""
        order = self.diagram.order
        pairs = set(order.covers())
        if existing := pairs & {(low, high), (high, low)}:
            self._replace(write_lattice(order.names, sorted(pairs - existing)))
        elif low not in order.above[high]:
            self._replace(write_lattice(order.names, [*sorted(pairs), (low, high)]))


class DomainForm(ItemForm):
    def __init__(self, document: Document, checker: Checker, ref: Ref) -> None:
        super().__init__(document, checker, ref, tr("Domain"))
        self.bind_name()
        tip = tr("The values of this domain, and their order")
        self.bind_attribute("formula", "", ConstructionField(self.data_names), tip)
        self.rows.addRow(Label(tr("Variables and other domains use it by its name."), "muted"))
