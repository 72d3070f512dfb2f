"""Several algorithms on one model: a table, a chart and a CSV file."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QHeaderView, QSpinBox, QTreeWidgetItem, QWidget

from holgura.base.errors import HolguraError
from holgura.textbook import ALGORITHMS, Entry, Row, compare, write_comparison
from holgura.textbook.comparison import ENGINE, USUAL_ENTRIES
from holgura_desktop.common import dialogs
from holgura_desktop.common.flow_layout import FlowLayout
from holgura_desktop.common.pictures import Picture
from holgura_desktop.common.setting_words import setting_choices
from holgura_desktop.common.text import number_text, plain_tip, sentence, tr
from holgura_desktop.common.widgets import Label, button, column, row
from holgura_desktop.document.storage import Storage
from holgura_desktop.forms.fields import CheckField
from holgura_desktop.lab import words
from holgura_desktop.lab.bar_chart import BarChart
from holgura_desktop.lab.page import Page, caption, captioned, choice_box, table
from holgura_desktop.run.verdict import status_words
from holgura_desktop.translation.core_messages import error_text, message_text


class ComparePage(Page):
    def __init__(self, storage: Storage) -> None:
        super().__init__()
        self._storage = storage
        self.entries = [Entry.parse(text) for text in USUAL_ENTRIES]
        self.rows: dict[Entry, Row] = {}
        self._running: Entry | None = None
        self._measures = {
            "nodes": tr("Nodes"),
            "checks": tr("Checks"),
            "failures": tr("Failures"),
            "messages": tr("Messages"),
            "seconds": tr("Seconds"),
        }
        self.goal = choice_box(tr("What each algorithm looks for"), words.goal_words())
        self.limit = QSpinBox(minimum=1, maximum=3600, value=5, suffix=" " + tr("s"))
        self.limit.setToolTip(tr("The time that each algorithm gets"))
        self.run = button(tr("&Compare"), tr("Run every listed algorithm (F5)"), self.start, "play")
        self.run.setShortcut("F5")
        self.halt = button(tr("Stop"), tr("Stop comparing (Esc)"), self.stop, "stop")
        self.export = button(tr("&Export CSV…"), tr("Save the table"), self._export)
        goal, limit = caption(tr("&Goal"), self.goal), caption(tr("&Time limit"), self.limit)
        parts = (goal, self.goal, limit, self.limit, self.run, self.halt, None, self.export)
        controls = row(None, *parts)
        controls.setSpacing(8)
        self.assemble(controls, self._content())
        self.goal.currentIndexChanged.connect(self.start_over)
        self.algorithm.currentIndexChanged.connect(self._offer_choices)
        self.measure.currentIndexChanged.connect(self._show_rows)
        self.logarithmic.toggled.connect(self._show_rows)
        self._offer_choices()

    def _content(self) -> QWidget:
        headings = (tr("Algorithm"), tr("Result"), tr("Solutions"), *self._measures.values())
        self.table = table(tr("A node is an assignment, a move or a branch"), *headings)
        self.table.header().setStretchLastSection(False)
        self.table.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for at in range(1, len(headings)):
            self.table.header().setSectionResizeMode(at, QHeaderView.ResizeMode.ResizeToContents)
        self.table.header().setMinimumSectionSize(90)
        for at in range(2, len(headings)):
            self.table.headerItem().setTextAlignment(at, Qt.AlignmentFlag.AlignRight)
        titles = {key: words.entry_title(Entry(key)) for key in (*ALGORITHMS, ENGINE)}
        self.algorithm = choice_box(tr("The algorithm to add"), titles)
        self.first = choice_box(tr("Its variable order, or the engine's branching"), {})
        self.second = choice_box(tr("Its value order, or the engine's method"), {})
        for box in (self.first, self.second):
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.add = button(tr("&Add"), tr("Add this algorithm to the list"), self._add)
        self.remove = button(tr("&Remove"), tr("Take the chosen row off the list"), self._remove)
        self.note = Label(tone="muted")
        self.chart = BarChart()
        self.measure = choice_box(tr("What the chart shows"), self._measures)
        self.logarithmic = CheckField(tr("&Logarithmic"))
        self.logarithmic.setToolTip(tr("Keep small bars visible beside very large ones"))
        another = captioned(tr("A&nother"), self.algorithm)
        self._captions = [caption("", box) for box in (self.first, self.second)]
        choices = [QWidget(), QWidget()]
        for group, label in zip(choices, self._captions, strict=True):
            row(group, label, label.buddy()).setSpacing(6)
        row(buttons := QWidget(), self.add, self.remove)
        adding = FlowLayout([another, *choices, buttons])
        chart_title = caption(tr("C&hart"), self.measure)
        charting = row(None, chart_title, self.measure, self.logarithmic, None)
        content = QWidget()
        box_layout = column(content, self.table, adding, self.note, charting, self.chart)
        box_layout.setStretch(0, 1)
        box_layout.setStretch(4, 1)
        return content

    def pictures(self) -> dict[str, Picture]:
        return {tr("chart"): self.chart} if self.chart.bars else {}

    def start_over(self) -> None:
        self.rows = {}
        self.stop()
        if self.model.variables:
            self.show_content()
        else:
            self.show_message(tr("Draw a model in the main window, or open a sample."))

    def start(self) -> None:
        self.start_over()
        self._run_next()

    def stop(self) -> None:
        self.worker.cancel()
        self._running = None
        self._show_rows()

    def _run_next(self) -> None:
        self._running = entry = next((e for e in self.entries if e not in self.rows), None)
        self._show_rows()
        if entry is not None:
            model, goal, limit = self.model, self.goal.currentData(), self.limit.value()
            seed = model.settings.seed
            self.worker.submit(
                lambda check: next(
                    compare(
                        model, [entry], goal=goal, time_limit=limit, seed=seed, checkpoint=check
                    )
                ),
                self._take_row,
                self._give_up,
            )

    def _take_row(self, result: Row) -> None:
        self.rows[result.entry] = result
        self._run_next()

    def _give_up(self, error: Exception) -> None:
        self.stop()
        self.show_fault(error)

    def _offer_choices(self) -> None:
        key = self.algorithm.currentData()
        if key == ENGINE:
            titles = tr("Branching"), tr("Method")
            offers = [
                {"": tr("As in the solver options"), **setting_choices()[name]}
                for name in ("branching", "method")
            ]
        else:
            titles = tr("Variables"), tr("Values")
            offers = [
                words.variable_order_words() if ALGORITHMS[key].orders_variables else {},
                words.value_order_words() if ALGORITHMS[key].orders_values else {},
            ]
        for label, title in zip(self._captions, titles, strict=True):
            label.setText(title)
        for box, offer in zip((self.first, self.second), offers, strict=True):
            box.clear()
            box.setEnabled(bool(offer))
            for choice, text in offer.items():
                box.addItem(text, "" if choice == "input" else choice)

    def _add(self) -> None:
        choices = (box.currentData() or "" for box in (self.algorithm, self.first, self.second))
        if (entry := Entry(*choices)) not in self.entries:
            self.entries.append(entry)
            self._show_rows()
        self._choose_row(self.entries.index(entry))

    def _remove(self) -> None:
        if (at := self.table.currentIndex().row()) >= 0:
            self.rows.pop(self.entries.pop(at), None)
            self._show_rows()

    def _choose_row(self, at: int) -> None:
        if item := self.table.topLevelItem(min(at, len(self.entries) - 1)):
            self.table.setCurrentItem(item)

    def _listed_rows(self) -> list[Row]:
        return [self.rows[entry] for entry in self.entries if entry in self.rows]

    def _show_rows(self) -> None:
        chosen, rows = self.table.currentIndex().row(), self._listed_rows()
        self.table.clear()
        for entry in self.entries:
            item = QTreeWidgetItem(self.table, [words.entry_title(entry), *self._cells(entry)])
            note = self.rows[entry].note if entry in self.rows else ""
            item.setToolTip(1, plain_tip(message_text(note)))
            for at in range(2, item.columnCount()):
                item.setTextAlignment(at, Qt.AlignmentFlag.AlignRight)
        self._choose_row(chosen)
        refusals = dict.fromkeys(
            sentence(message_text(r.note)) + "." for r in rows if r.status == "refused"
        )
        self.note.say(" ".join(refusals), "muted")
        amounts = ((each, getattr(each, self.measure.currentData())) for each in rows)
        self.chart.bars = [
            (words.entry_title(each.entry), amount, not each.note)
            for each, amount in amounts
            if amount is not None
        ]
        self.chart.logarithmic = self.logarithmic.isChecked()
        self.chart.title = self.measure.currentText()
        self.chart.update()
        self.halt.setEnabled(self._running is not None)
        self.export.setEnabled(bool(rows))

    def _cells(self, entry: Entry) -> list[str]:
        if (result := self.rows.get(entry)) is None:
            return [tr("Running…") if entry == self._running else ""]
        status = status_words()[result.status]
        if result.note and result.status != "refused":
            status = tr("{status}; out of time").format(status=status)
        return [
            status,
            *(number_text(n) if isinstance(n, int) else str(n) for n in result.cells()[2:]),
        ]

    def _export(self) -> None:
        suggestion = self._storage.suggested_path(".csv", tr("{title} comparison"))
        kinds = {".csv": tr("CSV files")}
        if path := dialogs.ask_file_to_write(self, tr("Export the comparison"), suggestion, kinds):
            try:
                write_comparison(self._listed_rows(), path)
            except HolguraError as error:
                self.note.say(error_text(error), "error")
            else:
                self.note.say(tr("Wrote {path}").format(path=path), "muted")
