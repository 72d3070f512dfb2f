"""The Plan view: a sheet of the chosen view, with the totals beside it."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtWidgets import QComboBox, QLineEdit, QSizePolicy, QSplitter, QToolBar, QWidget

from holgura.plan import summary
from holgura.plan.draft import changed_locks
from holgura.plan.drawing import one_line
from holgura.plan.views.view import View
from holgura_desktop.common.panel import Panel
from holgura_desktop.common.text import counted, plain_tip, sentences, tr
from holgura_desktop.common.widgets import Label, Tone, column, placeholder
from holgura_desktop.plan.periods import chooser
from holgura_desktop.plan.sheet_model import NO_SHEET, Spot
from holgura_desktop.plan.sheet_table import SheetTable
from holgura_desktop.plan.state import PlanState, Shown
from holgura_desktop.plan.strips import Legend, OfferBar, RouteMap
from holgura_desktop.plan.totals import Line, TotalsTree

_MOST_IN_A_TIP = 6
# The totals follow an edit a moment after the table, which must not wait for them.
_TOTALS_MILLISECONDS = 120


def _chooser(name: str, letters: int) -> QComboBox:
    box = chooser(name)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
    box.setMaximumWidth(box.fontMetrics().averageCharWidth() * letters)
    return box


_FEEDBACK_LINES = 3


class PlanPanel(Panel):
    """It only shows. Others add their commands to `tools`, and their controls to `side`."""

    entered = Signal(bool)

    def __init__(self, state: PlanState) -> None:
        super().__init__()
        self._state = state
        self._drawn: Shown | None = None
        self._view_key = self._page_name = ""
        self.views, self.pages = _chooser(tr("What to show"), 44), _chooser(tr("Whose page"), 30)
        self.search = QLineEdit(placeholderText=tr("Search"), clearButtonEnabled=True)
        self.search.setToolTip(tr("Show only the rows with this text. Separate several by commas."))
        self.search.setAccessibleName(tr("Search the plan"))
        self.search.setMaximumWidth(self.fontMetrics().averageCharWidth() * 22)
        self.tools = QToolBar(iconSize=QSize(1, 1) * (self.fontMetrics().height() + 2))
        self.tools.addWidget(self.views)
        self._page_chooser = self.tools.addWidget(self.pages)
        self.tools.addWidget(self.search)
        self.offer = OfferBar(self._accept, lambda: state.propose(None))
        self.table, self.map, self.legend = SheetTable(), RouteMap(), Legend()
        self.headline, self.notice = Label(size=1.1, bold=True), Label(tone="warning")
        self.feedback = Label(tone="muted")
        self.totals = TotalsTree()
        self._totals_timer = QTimer(self, singleShot=True)
        self._assemble()
        self.table.sheets.explain = self._explain
        self.table.moved_to.connect(self._describe_spot)
        self.table.search_wanted.connect(self.search.setFocus)
        self.views.activated.connect(self._choose)
        self.pages.activated.connect(self._choose)
        self.search.textChanged.connect(self._draw_sheet)
        self.totals.picked.connect(self._reveal)
        self._totals_timer.timeout.connect(self._draw_totals)
        state.changed.connect(self.refresh)

    def _assemble(self) -> None:
        self.feedback.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.feedback.setContentsMargins(8, 0, 8, 0)
        self.feedback.setFixedHeight(_FEEDBACK_LINES * self.fontMetrics().lineSpacing() + 4)
        self.feedback.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        sheets, main, side = QSplitter(), QWidget(), QWidget()
        sheets.addWidget(self.table)
        sheets.addWidget(self.map)
        sheets.setSizes([1000, 1600])
        column(main, sheets, self.legend, self.feedback).setStretch(0, 1)
        self.side = column(None, self.headline, self.notice, margin=6)
        column(side, self.side, self.totals).setStretch(1, 1)
        self._halves = QSplitter(childrenCollapsible=True)
        self._halves.addWidget(main)
        self._halves.addWidget(side)
        self._halves.setStretchFactor(0, 1)
        self._halves.setSizes([1, self.fontMetrics().averageCharWidth() * 42])
        self._content, self._empty = QWidget(), placeholder("")
        box = column(self._content, self.tools, self.offer, self._halves)
        box.setSpacing(0)
        box.setStretch(2, 1)
        column(self, self._content, self._empty)
        for hidden in (self._content, self.map, self.offer):
            hidden.hide()
        self.setFocusProxy(self.table)

    @property
    def view(self) -> View | None:
        views = self._drawn.presentation.views if self._drawn else []
        return views[max(0, self.views.currentIndex())] if views else None

    @property
    def page(self) -> int:
        return max(0, self.pages.currentIndex())

    def set_in_view(self, in_view: bool) -> None:
        is_new = in_view != self._in_view
        super().set_in_view(in_view)
        if is_new:
            self._state.want(in_view)
            self.entered.emit(in_view)

    def forget(self) -> None:
        self._view_key = self._page_name = ""
        self.search.clear()
        self.table.zoom(0)

    def catch_up(self) -> None:
        state, shown = self._state, self._state.shown
        advice = ""
        if state.has_faults and state.exists:
            advice = tr("The plan is kept. Correct the model's faults to see it again.")
        elif shown is None and state.exists:
            advice = tr("Checking the plan…")
        elif shown is None or not shown.presentation.views:
            advice = tr("Press Solve (F5). The best solution is then kept here as the plan.")
        had_keyboard = self._empty.hasFocus() or self.hasFocus()
        self._empty.say(advice)
        self._content.setVisible(not advice)
        if advice or shown is None:
            self._drawn = None
            self.table.show_sheet(NO_SHEET)
        elif not state.is_current:
            self.headline.say(tr("Checking the plan…"), "muted")
        else:
            is_new = self._drawn is None or self._drawn.presentation is not shown.presentation
            self._drawn = shown
            if is_new:
                self._list_views()
            self._draw_sheet()
            self._draw_words(shown)
            self._totals_timer.start(0 if is_new else _TOTALS_MILLISECONDS)
            if had_keyboard:
                self.table.setFocus()

    def _list_views(self) -> None:
        views = self._drawn.presentation.views if self._drawn else []
        self.views.clear()
        self.views.addItems([one_line(view.title) for view in views])
        keys = [view.key for view in views]
        self.views.setCurrentIndex(keys.index(self._view_key) if self._view_key in keys else 0)
        self._list_pages()

    def _list_pages(self) -> None:
        names = [one_line(name) for name in self.view.pages] if self.view else []
        self.pages.clear()
        self.pages.addItems(names)
        self.pages.setCurrentIndex(names.index(self._page_name) if self._page_name in names else 0)
        self._page_chooser.setVisible(bool(names))

    def _choose(self) -> None:
        if (view := self.view) is not None:
            if view.key != self._view_key and self.sender() is self.views:
                self._list_pages()
            self._view_key, self._page_name = view.key, self.pages.currentText()
            self._draw_sheet()

    def _draw_sheet(self) -> None:
        if self._drawn is not None and (view := self.view) is not None:
            sheet = view.sheet(self._drawn.marks, self.page).searched(self.search.text())
            for part in (self.table, self.map, self.legend):
                part.show_sheet(sheet)
            self._describe_spot()

    def _draw_words(self, shown: Shown) -> None:
        words, draft = shown.presentation.words, shown.draft
        is_sound = draft.valuation is not None and draft.meets_cut
        text = "\n".join([summary.standing(words, draft), *summary.worth(words, draft)])
        self.headline.say(text, "ink" if is_sound else "error")
        self.notice.say(summary.left_over(words, draft))
        self.offer.setVisible(shown.offer is not None)
        if shown.offer is not None:
            self.offer.words.say(_offer_text(shown))
            self.offer.discard.setVisible(shown.kept is not None)

    def _draw_totals(self) -> None:
        if (shown := self._drawn) is not None:
            before = shown.kept if shown.offer else None
            self.totals.show_totals(shown.presentation, shown.marks, before)

    def _accept(self) -> None:
        self.table.setFocus()
        self._state.accept()

    def tell(self, text: str, tone: Tone = "ink") -> None:
        """It stays until the keyboard moves to another box. Its tip has the lines cut off."""
        lines = text.splitlines()
        shown = "\n".join(lines[:_FEEDBACK_LINES]) + " …" * (len(lines) > _FEEDBACK_LINES)
        self.feedback.say(shown or " ", tone)
        self.feedback.setToolTip(plain_tip(*lines))

    def _describe_spot(self) -> None:
        spot, sheet = self.table.spot, self.table.sheet
        if lines := self._explain(spot) if spot else []:
            self.tell("\n".join(lines), "ink")
        elif not sheet.rows:
            self.tell(tr("Nothing here has this text."), "muted")
        elif self._drawn is not None and self._drawn.offer is None:
            self.tell(
                tr(
                    "Type in a cell, or drag it to move or swap. "
                    "Right-click for what else it could be, "
                    "to lock it, or to mark someone unavailable."
                ),
                "muted",
            )
        else:
            self.tell("")

    def _explain(self, spot: Spot) -> Sequence[str]:
        shown, sheet, (row, at) = self._drawn, self.table.sheet, spot
        if shown is None or row >= len(sheet.rows) or at >= len(sheet.columns):
            return []
        words, marks, draft, lines = shown.presentation.words, shown.marks, shown.draft, []
        if row < 0 or at < 0:
            cases = marks.cases_of_heading(
                (sheet.columns[at] if row < 0 else sheet.rows[row]).subject
            )
        elif (head := self.table.head_at(spot)) is None:
            cases = marks.cases_at(sheet, row, at)
        else:
            cases, before = marks.cases_on(head), shown.kept
            if before is not None and before.values.get(head) != draft.values.get(head):
                lines.append(words.change(before, draft, head))
            elif not cases and (sheet.bars or head in draft.locked):
                locked = tr("Locked") * (head in draft.locked)
                lines.append(" · ".join(filter(None, (words.settings(draft, [head]), locked))))
        return [*lines, *(summary.case_text(words, draft, c) for c in cases[:_MOST_IN_A_TIP])]

    def _reveal(self, line: Line) -> None:
        sheet, heads = self.table.sheet, set(line.heads)
        spots = [
            (r, c)
            for r, boxes in enumerate(sheet.boxes)
            for c, b in enumerate(boxes)
            if b.head in heads
        ]
        bars = (bar for bar in sheet.bars if bar.head in heads)
        if spots := spots or [(bar.row, sheet.first_narrow + int(bar.start)) for bar in bars]:
            self.table.go_to(*spots)


def _offer_text(shown: Shown) -> str:
    assert shown.offer is not None
    if shown.kept is None:
        return sentences(
            tr("{title} is on screen. There is no plan yet.").format(title=shown.offer.title),
            shown.offer.remark,
        )
    count = len(shown.draft.changes_since(shown.kept))
    differs = counted(
        count, tr("{n} cell differs from the plan"), tr("{n} cells differ from the plan")
    )
    worth = summary.change_of_worth(shown.presentation.words, shown.kept, shown.draft)
    # A plan with empty cells has no worth to compare with.
    if new := sum(head in shown.draft.values for head in shown.kept.empty):
        filled = counted(new, tr("{n} new cell is filled"), tr("{n} new cells are filled"))
        differs, worth = differs * bool(count), filled
    facts = " · ".join(filter(None, (differs, worth)))
    locked = changed_locks(shown.kept.plan, shown.draft.plan)
    warning = counted(locked, tr("{n} of them is locked."), tr("{n} of them are locked."))
    return sentences(f"{shown.offer.title}: {facts}.", warning * bool(locked), shown.offer.remark)
