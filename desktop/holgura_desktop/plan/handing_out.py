"""Prints and exports what is on screen."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtCore import QDate, QLocale, QMarginsF, QPointF, QRectF, QSizeF, Qt, Signal
from PySide6.QtGui import QPageLayout, QPageSize, QPainter
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QDateEdit, QDialog, QFormLayout, QWidget

from holgura import FileError, HolguraError
from holgura.base.messages import Message
from holgura.plan.presentation import Presentation
from holgura.plan.reports import writing
from holgura.plan.reports.handout import Part
from holgura.plan.reports.pages import A4, LETTER, Page, lay_out
from holgura.plan.reports.writing import Report
from holgura.plan.sheets import Sheet
from holgura.plan.views.view import View
from holgura_desktop.common import dialogs
from holgura_desktop.common.pictures import export_picture
from holgura_desktop.common.preferences import Preferences
from holgura_desktop.common.text import sentence, tr
from holgura_desktop.common.waiting import wait_for
from holgura_desktop.common.widgets import Label, button, column, row
from holgura_desktop.forms.fields import ChoiceField
from holgura_desktop.plan.painting import measure, paint_shapes
from holgura_desktop.plan.state import Shown
from holgura_desktop.translation.core_messages import error_text

# The suffix of each format, where the two differ.
_SUFFIXES = {"csv-semicolon": ".csv", "ics-each": ".ics"}


class OnScreen:
    """A view's page as it is shown, with its search, and what else could be written with it."""

    def __init__(
        self, shown: Shown, title: str, view: View, page: int, sheet: Sheet, search: str
    ) -> None:
        self.shown, self.view, self.page = shown, view, page
        self._title, self._sheet, self._search = title, sheet, search.strip()
        self.paged = (
            view if view.pages else next((v for v in shown.presentation.views if v.pages), None)
        )

    def scopes(self) -> dict[str, str]:
        scopes = {"shown": tr("What is on screen: {view}").format(view=self._sheet.title)}
        if self.paged is not None:
            scopes["each"] = self.paged.title
        return scopes | {"all": tr("Every view, with the totals")}

    def report(self, scope: str) -> Report:
        shown, only, which = self.shown, None, self.shown.which
        if scope == "all":
            parts = writing.every_part(shown.presentation, shown.marks)
        elif scope == "each" and self.paged is not None:
            parts = [writing.part_of(self.paged, shown.marks)]
        else:
            parts = [Part(self._sheet.title, [self._sheet], self.view.key)]
            only = writing.shown_heads(parts) if self._search or self.view.pages else None
            if self._search:
                which += " · " + tr("only “{text}”").format(text=self._search)
        return Report(shown.presentation, shown.marks, self._title, which, parts, only)


def _usual_paper() -> tuple[float, float]:
    is_american = QLocale.system().measurementSystem() == QLocale.MeasurementSystem.ImperialUSSystem
    return LETTER if is_american and QLocale.system().name() != "C" else A4


def print_plan(parent: QWidget, on_screen: OnScreen) -> bool:
    """A view with a page for each person prints them all, unless the current page is chosen."""
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    dialog = QPrintDialog(printer, parent)
    dialog.setOption(QPrintDialog.PrintDialogOption.PrintCurrentPage, bool(on_screen.view.pages))
    is_wanted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    if is_wanted:
        is_whole = on_screen.view.pages and printer.printRange() != QPrinter.PrintRange.CurrentPage
        print_report(on_screen.report("each" if is_whole else "shown"), printer)
    return is_wanted


def print_report(report: Report, printer: QPrinter) -> None:
    size = printer.pageLayout().pageSize().size(QPageSize.Unit.Point)
    short, long = sorted((size.width(), size.height()))
    pages = lay_out(report.handout, measure, (short, long))
    if not printer.pageRanges().isEmpty():
        pages = [page for n, page in enumerate(pages, 1) if printer.pageRanges().contains(n)]
    printer.setDocName(report.title)
    printer.setFullPage(True)
    printer.setPageMargins(QMarginsF())
    painter, turns = QPainter(), QPageLayout.Orientation
    for page in pages:
        printer.setPageOrientation(turns.Landscape if page.width > page.height else turns.Portrait)
        if not (printer.newPage() if painter.isActive() else painter.begin(printer)):
            raise FileError(
                printer.outputFileName() or printer.printerName(),
                Message("it cannot be printed to"),
            )
        painter.resetTransform()
        painter.scale(printer.resolution() / 72, printer.resolution() / 72)
        paint_shapes(painter, page.shapes)
    if painter.isActive():
        painter.end()


class _PagesPicture:
    """Pages one under another, as a picture."""

    def __init__(self, pages: list[Page]) -> None:
        self._pages = pages

    def picture_size(self) -> QSizeF:
        return QSizeF(max(p.width for p in self._pages), sum(p.height for p in self._pages))

    def paint_picture(self, painter: QPainter) -> None:
        painter.fillRect(QRectF(QPointF(), self.picture_size()), "white")
        for page in self._pages:
            paint_shapes(painter, page.shapes)
            painter.translate(0, page.height)


class PlanExportDialog(QDialog):
    """`guarded` says whether a path is one that must not be overwritten."""

    exported = Signal(str)

    def __init__(
        self,
        parent: QWidget,
        on_screen: OnScreen,
        suggestion: Path,
        preferences: Preferences,
        guarded: Callable[[Path], bool],
    ) -> None:
        super().__init__(parent)
        self._on_screen, self._suggestion = on_screen, suggestion
        self._preferences, self._guarded = preferences, guarded
        self._formats = {
            "pdf": tr("PDF"),
            "xlsx": tr("Excel workbook (XLSX)"),
            "csv": tr("CSV with commas"),
            "csv-semicolon": tr("CSV with semicolons and decimal commas"),
            "ics-each": tr("iCalendar, a file for each person"),
            "ics": tr("iCalendar, in one file"),
            "png": tr("PNG picture"),
            "svg": tr("SVG drawing"),
        }
        self.setWindowTitle(tr("Export the plan"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(self.fontMetrics().averageCharWidth() * 66)
        self.scope, self.format = ChoiceField(on_screen.scopes()), ChoiceField(self._formats)
        self.scope.setToolTip(tr("What to write"))
        self.format.setToolTip(
            tr("A workbook can be edited and read back. CSV has a row for each assignment.")
        )
        self.format.display(preferences.choice("plan-format", list(self._formats)))
        self.first_day = QDateEdit(QDate.currentDate())
        self.first_day.setCalendarPopup(True)
        self.first_day.setToolTip(tr("The plan's days have no dates, and a calendar needs them"))
        self._form = QFormLayout()
        self._form.addRow(tr("What"), self.scope)
        self._form.addRow(tr("Format"), self.format)
        self._form.addRow(tr("First day"), self.first_day)
        self.fault = Label(tone="error")
        self.go = button(tr("Export…"), tr("Choose the file and write it"), self._start)
        buttons = row(None, None, button(tr("Cancel"), tr("Write nothing"), self.reject), self.go)
        which = Label(on_screen.report("shown").handout.caption)
        column(self, which, self._form, self.fault, None, buttons, margin=14).setSpacing(10)
        self.go.setDefault(True)
        self.fault.hide()
        self.format.currentIndexChanged.connect(self._ask_for_dates)
        self._ask_for_dates()

    @property
    def _needs_dates(self) -> bool:
        layouts = self._on_screen.shown.presentation.layouts
        has_dates = any(axis.days for each in layouts for axis in each.coordinates)
        return self.format.value.startswith("ics") and not has_dates

    def _ask_for_dates(self) -> None:
        self._form.setRowVisible(self.first_day, self._needs_dates)

    def _start(self) -> None:
        suffix = _SUFFIXES.get(self.format.value, f".{self.format.value}")
        suggestion = self._suggestion.with_name(self._suggestion.name + suffix)
        kinds = {suffix: self._formats[self.format.value].partition(" (")[0]}
        others = {
            f".{key}": words.partition(" (")[0]
            for key, words in self._formats.items()
            if "-" not in key
        }
        path = dialogs.ask_file_to_write(
            self,
            self.windowTitle(),
            suggestion,
            kinds | {k: v for k, v in others.items() if k not in kinds},
        )
        if path is None:
            return
        if path.suffix.lower() != suffix:
            self.format.display(path.suffix.lower()[1:])
        self._preferences.set_choice("plan-format", self.format.value)
        try:
            if self._guarded(path):
                raise FileError(
                    path,
                    Message("the report would overwrite the project or the source of its records"),
                )
            written = self._write(path)
        except HolguraError as error:
            self.fault.say(sentence(error_text(error)))
            return
        words = tr("Wrote {path}")
        if written != [path]:
            words = (
                tr("Wrote {n} file in {folder}")
                if len(written) == 1
                else tr("Wrote {n} files in {folder}")
            )
        self.exported.emit(words.format(path=path, n=len(written), folder=path.parent))
        self.accept()

    def _write(self, path: Path) -> list[Path]:
        format, report = self.format.value, self._on_screen.report(self.scope.value)
        if format in ("png", "svg"):
            export_picture(_PagesPicture(lay_out(report.handout, measure, _usual_paper())), path)
            return [path]
        if not format.startswith("ics"):
            semicolons, paper = format == "csv-semicolon", _usual_paper()
            work = partial(writing.write_report, report, path, semicolons=semicolons, paper=paper)
            wait_for(self, tr("Writing {name}…").format(name=path.name), work, can_cancel=False)
            return [path]
        if self._needs_dates:
            day, old = self.first_day.date(), report.presentation
            dated = Presentation(old.cells, old.words.say, date(day.year(), day.month(), day.day()))
            report = replace(report, presentation=dated)
        return writing.write_calendars(report, path, each=format == "ics-each")
