"""Each job from a workbook, in the window and with no formula."""

from collections import Counter
from datetime import date

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QPushButton

import holgura
import made_up_books as books
from desktop.clipping import clipped
from desktop.user import LEFT, PLAIN
from holgura import Constraint, Filter, Model, Variable
from holgura.editing.edits import Ref
from holgura.editing.records import with_texts
from holgura.importing.values import Style
from holgura_desktop.common import dialogs


def dialog_of(user):
    user.wait(QApplication.activeModalWidget)
    dialog = QApplication.activeModalWidget()
    user.wait(lambda: not getattr(dialog, "busy", False))
    QApplication.processEvents()
    return dialog


@pytest.fixture
def start(user, monkeypatch):
    def run(sheets):
        path = books.saved(user.folder / "book.xlsx", sheets)
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], ""))
        user.window.show_start_page()
        user.click(user.window.start_page.templates.start)
        return dialog_of(user)

    return run


def solved(user, dialog):
    user.click(dialog.solve)
    user.wait(lambda: user.window.runner.run and not user.window.runner.running)
    result = user.window.runner.run.result
    assert result.status == "optimal"
    assert not user.model.constraints
    assert not user.window.results.focus.out_of_date
    return result.solutions[-1]


def opened(user, kind, sheets):
    user.open(holgura.new_project(kind, books.saved(user.folder / "book.xlsx", sheets)))
    user.activate()


def test_a_workbook_given_to_open_starts_a_project_whose_verdict_is_in_points(user):
    sheets = {
        "Guests": [
            ["Name", "Family", "RSVP"],
            ["Al", "X", "yes"],
            ["Bo", "X", "no"],
            ["Cy", "X", "yes"],
        ],
        "Tables": [["Table", "Seats"], ["Oak", 1], ["Elm", 1]],
    }
    user.window.storage.open(books.saved(user.folder / "book.xlsx", sheets))
    assert set(solved(user, dialog_of(user)).values) == {"seat[Al]", "seat[Cy]"}
    assert user.verdict.startswith("Best possible: penalty points")


def test_a_rota_with_a_changed_number_and_a_shorter_period(user, start):
    dialog = start(books.WARD)
    assert (dialog.fields.job.value, dialog.fields.last_field.date().toPython()) == (
        "rota",
        books.feb(28),
    )
    dialog.fields.last_field.setDate(books.feb(7))
    names = [rule.name for rule in dialog.draft.model.rules]
    dialog.rules.setCurrentRow(names.index("Days in a row"))
    number = dialog.form.field("amount").number
    number.selectAll()
    QTest.keyClicks(number, "3")
    assert dialog_of(user).form.sentence.text() == "For each Person, at most 3 Days on in a row."
    assert dialog.form.cases.text() == "It covers 40 cases."
    assert clipped(dialog) == []
    found = solved(user, dialog)
    rows = [
        "".join(found.values[f"duty[{name},{books.feb(day)}]"][0] for day in range(1, 8))
        for name in books.NAMES[:10]
    ]
    assert found.valuation == 0
    assert max(len(run) for row in rows for run in row.split("o")) <= 3
    assert Counter("".join(rows)) == {"D": 12, "N": 7, "o": 51}


def test_seating_after_a_slip_is_mended(user, start):
    dialog = start(
        books.WEDDING | {"Keep apart": [*books.WEDDING["Keep apart"][:2], ["Cy Cle", "Ed Eyre"]]}
    )
    assert dialog.fault.text() == "Keep apart, cell A3, Guest: Cy Cle: did you mean Cy Cole?"
    assert not dialog.solve.isEnabled()
    user.click(dialog.mend)
    seats = solved(user, dialog_of(user)).values
    assert seats["seat[Ada Ash]"] == seats["seat[Bo Birch]"] != seats["seat[Gil Gale]"]
    assert seats["seat[Cy Cole]"] != seats["seat[Ed Eyre]"]
    assert max(Counter(seats.values()).values()) <= 6


def test_a_project_plan_with_a_rule_unticked(user, start):
    dialog = start(books.KITCHEN)
    box = dialog.rules.visualItemRect(dialog.rules.item(1))
    QTest.mouseClick(dialog.rules.viewport(), LEFT, PLAIN, QPoint(10, box.center().y()))
    assert solved(user, dialog_of(user)).objectives == (2 + 4 + 5 + 2,)
    assert [rule.sentence for rule in user.model.rules] == ["after", "finish early"]


def test_choices_in_another_language_and_order(user, start):
    places = Counter(solved(user, start(books.KURSE)).values.values())
    assert (places.total(), max(places.values())) == (14, 3)


def test_an_ambiguous_date_is_asked_about(user, start):
    dialog = start(books.WARD | {"Leave": [["Name", "From"], [books.NAMES[0], "3/4/2027"]]})
    assert not dialog.create_button.isEnabled()
    dialog.questions.fields["dates"].edited.emit("month-first")
    user.click(dialog_of(user).create_button)
    assert user.model.calendars[0].first == date(2027, 3, 1)


def test_imported_tables_lead_on_to_a_decision_and_its_rules(user):
    user.open(Model(name="Ours", semiring="weighted"))
    user.will_name(books.saved(user.folder / "book.xlsx", books.WEDDING))
    user.press("Ctrl+I")
    user.click(dialog_of(user).create_button)
    assert "What is to be decided?" in user.window.shell.banners.messages["next step"]
    user.activate()
    user.press("Ctrl+8")
    assert user.form.sentence.text() == "For each Guest, choose a Table."
    user.settle()
    user.canvas.fit()
    nodes = user.canvas.diagram.nodes
    user.drag(
        *(user.on_screen(nodes[Ref(*ref)].centre) for ref in (("decisions", 0), ("records", 1)))
    )
    picker = dialog_of(user)
    assert {rule.sentence for rule in picker.rules} == {"apart", "together"}
    user.click(picker.go)
    user.settle()
    assert user.form.sentence.text() == "The pairs in Keep apart never get the same Table."
    assert user.form.cases.text() == "It covers 2 cases."


def test_a_rule_says_when_it_covers_no_case_and_becomes_a_formula(user):
    opened(user, "rota", books.WARD)
    user.select("rules", at := [rule.sentence for rule in user.model.rules].index("never"))
    condition = user.form.field("where").conditions[0]
    condition.values.edited.emit(())
    user.settle()
    assert user.form.cases.text() == "It covers no case, so it has no effect."
    user.document.history.undo()
    assert user.model.rules[at].slots["where"][0] == Filter(["Staff", "Nights OK?"], ["no"])
    user.settle()
    before = len(user.window.checker.findings.problem.constraints)
    user.form.as_formula.click()
    user.settle()
    assert [each.formula for each in user.model.constraints] == ["duty[person, day] != Night"]
    assert len(user.window.checker.findings.problem.constraints) == before


def test_records_are_typed_pasted_sorted_and_undone(user):
    opened(user, "rota", books.WARD)
    before, panel = user.model, user.window.workbooks.tables.panel
    user.select("records", 0)
    user.fill_cell(panel.view, 0, 0, "Zoe Ash")
    assert user.model.records[1].rows[0][0] == "Zoe Ash"
    user.select("records", 1)
    QGuiApplication.clipboard().setText("cy  cole\t9 Feb\t2027-02-10\nNobody\tsoon\t\n")
    panel.view.setFocus()
    panel.view.setCurrentIndex(panel.grid.index(2, 0))
    user.press("Ctrl+V")
    assert user.model.records[1].rows[2] == ("Cy Cole", books.feb(9), books.feb(10))
    assert sorted(panel.grid.faults) == [(3, 0), (3, 1)]
    spot = panel.view.visualRect(panel.grid.index(3, 0)).center()
    QTest.mouseClick(panel.view.viewport(), LEFT, PLAIN, spot)
    user.click(panel.delete)
    panel.column_menu.aboutToShow.emit()
    next(each for each in panel.column_menu.actions() if each.text() == "Sort upward").trigger()
    assert user.model.records[1].cells("Name") == ["Cy Cole", "Gil Gale", "Zoe Ash"]
    user.document.history.setIndex(0)
    assert user.model == before


def test_the_forms_rename_a_table_and_change_a_calendar_and_a_decision(user):
    opened(user, "rota", books.WARD)
    user.settle()
    cases = user.window.checker.findings.cases
    for at, name in enumerate("PA"):
        user.select("records", at)
        user.fill(user.form.field("name"), name)
    user.settle()
    assert user.model.decisions[0].each == ("P", "Days")
    assert (user.window.checker.findings.errors, user.window.checker.findings.cases) == ({}, cases)
    user.select("calendars", 0)
    user.form.field("last").setDate(books.feb(2))
    user.select("decisions", 0)
    user.click(user.form.field("optional"))
    user.settle()
    assert user.form.sentence.text() == "For each Person and Day, choose a Shift."
    assert len(user.window.checker.findings.problem.variables) == 20


def test_a_changed_workbook_is_noticed_and_refresh_says_what_changed(user):
    opened(user, "project", books.KITCHEN)
    books.saved(
        user.folder / "book.xlsx", {"Tasks": [*books.KITCHEN["Tasks"], [7, "Clean", 1, "6", "Mo"]]}
    )
    banners = user.window.shell.banners
    user.wait(lambda: "source" in banners.messages)
    user.press("Ctrl+R")
    assert banners.messages == {"refreshed": "Tasks: added Clean"}
    assert user.model.records[0].rows[-1] == (7, "Clean", 1, ("6",), "Mo")


def test_next_months_leave_offers_to_plan_next_month(user):
    opened(user, "rota", books.WARD)
    leave = [*books.WARD["Leave"], [books.NAMES[1], date(2027, 3, 2), date(2027, 3, 3)]]
    books.saved(user.folder / "book.xlsx", books.WARD | {"Leave": leave})
    user.press("Ctrl+R")
    buttons = user.window.shell.banners.findChildren(QPushButton)
    user.click(next(each for each in buttons if each.text().endswith("instead")))
    (days,) = user.model.calendars
    assert (days.first, days.last) == (date(2027, 3, 1), date(2027, 3, 31))


def test_refresh_names_the_edits_that_it_would_undo(user, monkeypatch):
    path = books.saved(user.folder / "book.xlsx", books.KITCHEN)
    user.open(with_texts(holgura.new_project("project", path), 0, {(0, 2): "8"}, Style()))
    user.activate()
    headings, first, *others = books.KITCHEN["Tasks"]
    books.saved(path, {"Tasks": [headings, [*first[:2], 9, *first[3:]], *others]})
    asked = []
    monkeypatch.setattr(dialogs, "confirm", lambda _, question, verb: asked.append(question))
    user.press("Ctrl+R")
    assert asked[0].endswith('"8" is now "9"')
    assert user.model.records[0].rows[0][2] == 8


def test_a_fuzzy_model_that_hides_many_bent_rules_offers_a_way_out(user):
    wishes = Constraint("x[i] = 1", repeat="i in 1..6", penalty="0.1")
    rules = [wishes, Constraint("forall(i in 1..6)(x[i] >= 2)")]
    user.open(
        Model(
            semiring="fuzzy", variables=[Variable("x", "1..3", index=["1..6"])], constraints=rules
        )
    )
    user.solve()
    banners = user.window.shell.banners
    user.wait(lambda: "bends" in banners.messages)
    assert banners.messages["bends"].startswith("6 rules bend")
    user.click(next(b for b in banners.findChildren(QPushButton) if b.text() == "Add them all up"))
    user.wait(lambda: not user.window.runner.running)
    assert (user.model.semiring, user.verdict) == ("weighted", "Best possible: cost 0.6")
