"""The list of everything in the model, with a search field."""

from collections.abc import Sequence

from PySide6.QtCore import (
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QPoint,
    QRect,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QBrush, QColor, QHelpEvent, QIcon, QPainter
from PySide6.QtWidgets import (
    QFrame,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QToolTip,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from holgura.base.errors import Section
from holgura.editing.edits import Item, Ref
from holgura.model import Constraint, Records, Rule
from holgura_desktop.common.item_models import Index
from holgura_desktop.common.text import number_text, penalty_words, plain_tip, shortened, tr
from holgura_desktop.common.text_size import scale_icons, text_scale
from holgura_desktop.common.theme import colours, icon
from holgura_desktop.common.widgets import Label, column
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.descriptions import describe, details, summary
from holgura_desktop.document.document import Document
from holgura_desktop.forms.fields import TextField

_REMARK = Qt.ItemDataRole.UserRole + 1


class _WithRemark(QStyledItemDelegate):
    """Writes a row's remark, such as its penalty, at the right, where no long name hides it."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        metrics, box, remark = option.fontMetrics, QRect(option.rect), index.data(_REMARK) or ""
        # A heading is never shortened for its remark, which shows there whole or not at all.
        is_heading = not index.parent().isValid()
        room = (
            box.width() - self.sizeHint(option, index).width() if is_heading else box.width() // 2
        )
        whole, remark = remark, metrics.elidedText(remark, Qt.TextElideMode.ElideRight, room - 8)
        width = metrics.horizontalAdvance(remark) + 8
        if not remark or (is_heading and remark != whole):
            super().paint(painter, option, index)
            return
        selected = bool(option.state & QStyle.StateFlag.State_Selected)
        if selected:
            painter.fillRect(box, option.palette.highlight())
        narrower = QStyleOptionViewItem(option)
        narrower.rect = box.adjusted(0, 0, -width, 0)
        super().paint(painter, narrower, index)
        painter.setPen(option.palette.highlightedText().color() if selected else colours().muted)
        right = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        painter.drawText(box.adjusted(0, 0, -4, 0), right, remark)


class _Tree(QTreeWidget):
    """A heading per section and, under it, a row per item in the model's order."""

    def __init__(self, document: Document, checker: Checker) -> None:
        super().__init__()
        self._document = document
        self._checker = checker
        self.setHeaderHidden(True)
        self.setItemDelegate(_WithRemark(self))
        self.setUniformRowHeights(True)
        self.setIndentation(12)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.setAccessibleName(tr("Outline"))
        self.titles: dict[Section, str] = {
            "records": tr("Tables"),
            "calendars": tr("Calendars"),
            "decisions": tr("Decisions"),
            "rules": tr("Rules"),
            "data": tr("Data"),
            "domains": tr("Domains"),
            "variables": tr("Variables"),
            "definitions": tr("Definitions"),
            "constraints": tr("Constraints"),
            "objectives": tr("Objectives"),
        }
        scale_icons(self)
        self.sections = list(self.titles)
        self.headings = {section: QTreeWidgetItem(self) for section in self.sections}
        bold = self.font()
        bold.setBold(True)
        for heading in self.headings.values():
            heading.setFont(0, bold)
            heading.setFlags(Qt.ItemFlag.ItemIsEnabled)
            heading.setExpanded(True)

    def viewportEvent(self, event: QEvent) -> bool:
        if not (isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip):
            return super().viewportEvent(event)
        index, lines = self.indexAt(event.pos()), []
        if index.parent().isValid():
            ref = Ref(self.sections[index.parent().row()], index.row())
            lines = describe(self._document.model, ref, self._checker.findings)
        QToolTip.showText(event.globalPos(), plain_tip(*lines), self)
        return True

    def selected_refs(self) -> list[Ref]:
        refs = []
        for area in self.selectionModel().selection().toList():
            if area.parent().isValid():
                section = self.sections[area.parent().row()]
                rows = range(area.top(), area.bottom() + 1)
                refs += [Ref(section, at) for at in rows if not self.isRowHidden(at, area.parent())]
        return refs

    def select_refs(self, refs: Sequence[Ref]) -> None:
        """Selects by runs of rows, since Qt slows down badly on thousands of single ones."""
        selection, model, chosen = QItemSelection(), self.model(), set(refs)
        first = 0
        for section, at in sorted(chosen):
            first = first if (section, at - 1) in chosen else at
            if (section, at + 1) not in chosen:
                parent = model.index(self.sections.index(section), 0)
                selection.select(model.index(first, 0, parent), model.index(at, 0, parent))
        flags = QItemSelectionModel.SelectionFlag
        self.selectionModel().select(selection, flags.ClearAndSelect)
        if len(refs) == 1:
            self.selectionModel().setCurrentIndex(selection.indexes()[0], flags.NoUpdate)


class Outline(QWidget):
    """`picked` follows a selection made here; `opened` asks for the selection's form."""

    picked = Signal()
    opened = Signal()
    menu_wanted = Signal(QPoint)

    def __init__(self, document: Document, checker: Checker) -> None:
        super().__init__()
        self._document = document
        self._checker = checker
        self._following = False
        self._faulty: set[Ref] = set()
        self.tree = _Tree(document, checker)
        self._shown: dict[Section, Sequence[Item]] = dict.fromkeys(self.tree.sections, ())
        self.search = TextField(tr("Find"))
        self.search.setClearButtonEnabled(True)
        self.search.setToolTip(tr("Show the items that contain this text. Enter selects them all."))
        self._hint = Label(tone="muted")
        self._hint.setMargin(6)
        column(self, column(None, self.search, margin=4), self._hint, self.tree).setSpacing(0)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._select_matches)
        self.tree.itemSelectionChanged.connect(self._take_selection)
        self.tree.itemDoubleClicked.connect(self.opened)
        self.tree.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.tree.customContextMenuRequested.connect(
            lambda point: self.menu_wanted.emit(self.tree.viewport().mapToGlobal(point))
        )
        document.changed.connect(self._follow_model)
        document.selection_changed.connect(self._follow_selection)
        document.loaded.connect(self.search.clear)
        checker.checked.connect(self._mark_faults)
        self._filter()

    def sizeHint(self) -> QSize:
        """Wide enough for the heading over the penalties, unless the text is very large."""
        words = f"{self.tree.titles['constraints']}  (00)  {tr('penalty')}"
        wanted = 1.1 * self.fontMetrics().horizontalAdvance(words) + 32
        return QSize(round(min(max(210, wanted), 210 + 40 * text_scale())), 300)

    def start_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _row(self, ref: Ref) -> QTreeWidgetItem | None:
        return self.tree.headings[ref.section].child(ref.at)

    def _follow_model(self) -> None:
        self._following = True
        for section, heading in self.tree.headings.items():
            before, items = self._shown[section], getattr(self._document.model, section)
            self._shown[section] = items
            if len(items) < len(before) - 20:
                # Rows go one at a time or all at once, and many are quicker to make afresh.
                heading.takeChildren()
                before = ()
            while heading.childCount() > len(items):
                heading.takeChild(heading.childCount() - 1)
            added = [QTreeWidgetItem() for _ in items[len(before) :]]
            for at, item in enumerate(items):
                if at >= len(before):
                    _fill(added[at - len(before)], item)
                elif item is not before[at] and (row := heading.child(at)):
                    _fill(row, item)
            heading.addChildren(added)
        soft = any(each.penalty is not None for each in self._document.model.constraints)
        self.tree.headings["constraints"].setData(0, _REMARK, tr("penalty") if soft else "")
        self._following = False
        self._filter()
        self._mark_faults()
        self._follow_selection()

    def _filter(self) -> None:
        wanted = self.search.text().strip().casefold()
        self._matches: list[Ref] = []
        for section, heading in self.tree.headings.items():
            items = self._shown[section]
            found = len(items)
            if wanted or heading.data(0, Qt.ItemDataRole.UserRole):
                hits = [not wanted or wanted in _searched(item) for item in items]
                for at, hit in enumerate(hits):
                    self.tree.setRowHidden(at, self.tree.indexFromItem(heading), not hit)
                self._matches += [Ref(section, at) for at, hit in enumerate(hits) if hit and wanted]
                found = sum(hits)
            heading.setData(0, Qt.ItemDataRole.UserRole, bool(wanted))
            heading.setText(0, f"{self.tree.titles[section]}  ({number_text(found)})")
            heading.setHidden(not found)
        empty = (
            tr("Nothing matches.") if wanted else tr("What you add to the model is listed here.")
        )
        self._hint.say(
            empty if all(each.isHidden() for each in self.tree.headings.values()) else ""
        )

    def _mark_faults(self) -> None:
        faulty = {ref for ref in self._checker.findings.errors if ref is not None}
        for ref in faulty | self._faulty:
            if row := self._row(ref):
                row.setIcon(0, icon("alert", colours().error) if ref in faulty else QIcon())
        self._faulty = faulty

    def _select_matches(self) -> None:
        self._document.select(self._matches)
        self.picked.emit()

    def _follow_selection(self) -> None:
        if set(self.tree.selected_refs()) != set(self._document.selection):
            self._following = True
            self.tree.select_refs(self._document.selection)
            self._following = False

    def _take_selection(self) -> None:
        if not self._following:
            refs = dict.fromkeys(self.tree.selected_refs())
            self._document.select(
                [*(ref for ref in self._document.selection if ref in refs), *refs]
            )
            self.picked.emit()


def _searched(item: Item) -> str:
    return " ".join([*details(item), getattr(item, "formula", "")]).casefold()


def _fill(row: QTreeWidgetItem, item: Item) -> None:
    row.setText(0, shortened(summary(item), 120))
    if isinstance(item, Constraint):
        row.setData(0, _REMARK, penalty_words(item))
    elif isinstance(item, Records):
        row.setData(0, _REMARK, number_text(len(item.rows)))
    off = isinstance(item, Constraint | Rule) and not item.enabled
    if off or row.data(0, Qt.ItemDataRole.FontRole) is not None:
        font = row.font(0)
        font.setStrikeOut(off)
        row.setFont(0, font)
        row.setForeground(0, QBrush(QColor("gray")) if off else QBrush())
