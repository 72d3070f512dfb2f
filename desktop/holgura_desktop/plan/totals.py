"""Totals for each rule and person, which open to their cases."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPoint, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QResizeEvent
from PySide6.QtWidgets import (
    QFrame,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
)

from holgura.plan import summary
from holgura.plan.draft import Case, Draft
from holgura.plan.marks import Marks
from holgura.plan.presentation import Presentation
from holgura_desktop.common.item_models import Index
from holgura_desktop.common.text import counted, number_text, shortened, tr
from holgura_desktop.common.theme import blend, colours

_MOST_LINES, _LONGEST, _PADDING = 200, 300, 3
_WRAPPED = int(Qt.TextFlag.TextWordWrap)


class Line(NamedTuple):
    """`cases` are what it opens to. A line of one `case` or one changed cell has `heads`."""

    title: str
    remark: str = ""
    figure: str = ""
    is_broken: bool = False
    is_heading: bool = False
    cases: Sequence[Case] = ()
    sources: Sequence[int] = ()
    case: Case | None = None
    heads: Sequence[int] = ()


class _Item(QTreeWidgetItem):
    def __init__(self, line: Line) -> None:
        super().__init__([". ".join(filter(None, (line.title, line.remark, line.figure)))])
        self.line = line
        if line.cases:
            self.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)
        if line.is_heading:
            self.setFlags(Qt.ItemFlag.ItemIsEnabled)


class _Delegate(QStyledItemDelegate):
    """The title wraps beside the figure, and the remark under both."""

    def __init__(self, tree: "TotalsTree") -> None:
        super().__init__(tree)
        self._tree = tree

    def _parts(self, line: Line, font: QFont, width: int) -> tuple[QFont, QRect, QRect]:
        title_font = QFont(font)
        title_font.setBold(line.is_heading or (line.case is None and bool(line.cases)))
        metrics, room = QFontMetrics(title_font), width - 2 * _PADDING
        beside = room - metrics.horizontalAdvance(line.figure) - 6
        top = _PADDING + metrics.height() // 2 * line.is_heading
        title = metrics.boundingRect(
            _PADDING, top, beside, 0, _WRAPPED, shortened(line.title, _LONGEST)
        )
        title.setWidth(beside)
        remark = QRect(_PADDING, title.bottom() + 1, room, 0)
        if line.remark:
            wrapped = QFontMetrics(font).boundingRect(
                remark, _WRAPPED, shortened(line.remark, _LONGEST)
            )
            remark.setHeight(wrapped.height())
        return title_font, title, remark

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        tree = self._tree
        width = tree.viewport().width() - tree.indentation() * (1 + index.parent().isValid())
        return QSize(
            width, self._parts(tree.line_at(index), option.font, width)[2].bottom() + 1 + _PADDING
        )

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        line, theme, box = self._tree.line_at(index), colours(), option.rect
        title_font, title, remark = self._parts(line, option.font, box.width())
        painter.save()
        is_selected = option.state & QStyle.StateFlag.State_Selected
        painter.fillRect(box, blend(theme.paper, theme.accent, 0.15 if is_selected else 0))
        painter.translate(box.topLeft())
        painter.setFont(title_font)
        painter.setPen(
            QColor(
                theme.error if line.is_broken else theme.accent if line.is_heading else theme.ink
            )
        )
        painter.drawText(title, _WRAPPED, shortened(line.title, _LONGEST))
        figure = QRect(0, title.top(), box.width() - _PADDING, title.height())
        painter.drawText(figure, Qt.AlignmentFlag.AlignRight, line.figure)
        painter.setFont(option.font)
        painter.setPen(QColor(theme.muted))
        painter.drawText(remark, _WRAPPED, shortened(line.remark, _LONGEST))
        painter.restore()


class TotalsTree(QTreeWidget):
    """`picked` and `menu_wanted` carry a `Line`. What is open stays open across edits."""

    picked = Signal(object)
    menu_wanted = Signal(object, QPoint)

    def __init__(self) -> None:
        super().__init__()
        self._about: tuple[Presentation, Draft] | None = None
        self.setAccessibleName(tr("Totals"))
        self.setHeaderHidden(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setIndentation(self.fontMetrics().height() * 3 // 4)
        self.setItemDelegate(_Delegate(self))
        self.setVerticalScrollMode(QTreeWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.setExpandsOnDoubleClick(False)
        self.itemExpanded.connect(self._fill)
        self.itemClicked.connect(lambda item: item.setExpanded(not item.isExpanded()))
        self.currentItemChanged.connect(lambda item: self.picked.emit(item.line) if item else None)
        self.customContextMenuRequested.connect(self._open_menu)

    @property
    def items(self) -> list[_Item]:
        found = map(self.topLevelItem, range(self.topLevelItemCount()))
        return [each for each in found if isinstance(each, _Item)]

    def line_at(self, index: Index) -> Line:
        item = self.itemFromIndex(index)
        assert isinstance(item, _Item)
        return item.line

    def show_totals(
        self, presentation: Presentation, marks: Marks, before: Draft | None = None
    ) -> None:
        """With `before`, the changes since that draft come first."""
        self._about = presentation, marks.draft
        opened = {item.line.title for item in self.items if item.isExpanded()}
        known, position = (
            {item.line.title for item in self.items if item.line.is_broken},
            self.verticalScrollBar().value(),
        )
        self.clear()
        self.addTopLevelItems([_Item(line) for line in _lines(presentation, marks, before)])
        for item in self.items:
            line = item.line
            is_newly_broken = line.is_broken and line.sources and line.title not in known
            if line.title in opened or (is_newly_broken and len(line.cases) < 10):
                item.setExpanded(True)
        self.doItemsLayout()
        self.verticalScrollBar().setValue(position)

    def _fill(self, item: QTreeWidgetItem) -> None:
        assert isinstance(item, _Item)
        if item.childCount() or self._about is None:
            return
        (presentation, draft), lines = self._about, []
        words = presentation.words
        for case in item.line.cases[:_MOST_LINES]:
            rule, detail = words.rule(case.constraint.source), words.case(draft, case.constraint)
            title, remark = (detail or rule, "") if item.line.sources else (rule, detail)
            heads = presentation.locator.spot(draft, case).heads or draft.cells.heads_of(
                case.constraint.scope
            )
            figure = summary.figure_of(draft, [case])
            lines.append(Line(title, remark, figure, case.broken, case=case, heads=heads))
        item.addChildren([_Item(line) for line in (*lines, *_rest(len(item.line.cases)))])

    def _open_menu(self, point: QPoint) -> None:
        if isinstance(item := self.itemAt(point), _Item):
            self.menu_wanted.emit(item.line, self.viewport().mapToGlobal(point))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.scheduleDelayedItemsLayout()


def _rest(count: int) -> list[Line]:
    more = tr("and {n} more").format(n=number_text(count - _MOST_LINES))
    return [Line("", more)] * (count > _MOST_LINES)


def _lines(presentation: Presentation, marks: Marks, before: Draft | None) -> Iterator[Line]:
    words, draft = presentation.words, marks.draft
    if before is not None:
        changed = draft.changes_since(before)
        yield Line(counted(len(changed), tr("{n} change"), tr("{n} changes")), is_heading=True)
        yield from (Line(words.change(before, draft, h), heads=[h]) for h in changed[:_MOST_LINES])
        yield from _rest(len(changed))
        if new := [head for head in before.empty if head in draft.values]:
            yield Line(
                counted(len(new), tr("{n} new cell is filled"), tr("{n} new cells are filled")),
                heads=new,
            )
    groups = (
        (tr("Rules"), summary.rule_totals(words, draft)),
        (tr("Who is affected"), summary.person_totals(presentation, marks)),
    )
    figure = {"weighted": words.cost_heading, "classical": ""}.get(
        draft.problem.semiring.name, tr("Level")
    )
    for title, totals in groups:
        if totals:
            yield Line(title, figure=figure * any(each.figure for each in totals), is_heading=True)
        for each in totals[:_MOST_LINES]:
            yield Line(*each[:3], each.is_broken, cases=each.cases, sources=each.sources)
        yield from _rest(len(totals))
