"""The plan in the window, from the first solution to the printed page."""

from dataclasses import replace

import openpyxl
import pypdf
from PySide6.QtCore import QPoint
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

import holgura
from desktop.user import LEFT, PLAIN, read_csv
from holgura import Constraint, Model, Variable, plan
from holgura.plan import replanning
from holgura.plan.sheets import Mark
from plan.planned import choices, planned, project, rota, texts, ward, with_values


def ready(user):
    plans = user.window.plans
    user.wait(lambda: plans.state.is_current and not plans.replanner.searching)
    user.settle()
    return plans


def spot(user, row, column):
    table = ready(user).panel.table
    return table.visualRect(table.model().index(row, column)).center()


def drag(user, start, end):
    viewport = user.window.plans.panel.table.viewport()
    QTest.mousePress(viewport, LEFT, PLAIN, start)
    QTest.mouseMove(viewport, end)
    QTest.mouseRelease(viewport, LEFT, PLAIN, end)


def type_in(user, row, column, text):
    user.fill_cell(user.window.plans.panel.table, row, column, text)
    ready(user)


def dialog():
    QApplication.processEvents()
    return QApplication.activeModalWidget()


def export(user, name, format):
    path = user.will_name(user.folder / name)
    user.press("Ctrl+E")
    user.wait(QApplication.activeModalWidget)
    dialog().format.display(format)
    user.click(dialog().go)
    user.activate()
    return path


def marked(sheet, mark):
    return [
        (r, c)
        for r, row in enumerate(sheet.boxes)
        for c, box in enumerate(row)
        if box.mark & mark and box.head is not None
    ]


def entry(menu, start):
    return next(each for each in menu.actions() if each.text().startswith(start))


def test_solve_save_reopen_lock_sick_replan_accept_swap_undo_print(user, monkeypatch):
    for limit in ("PATIENCE_SECONDS", "_WHOLE_SECONDS"):
        monkeypatch.setattr(replanning, limit, 60)
    path = user.open(rota())
    user.solve()
    plans = ready(user)
    panel, table = plans.panel, plans.panel.table
    assert plans.is_in_view
    user.press("Ctrl+S")
    user.window.storage.new()
    assert user.window.storage.open(path)
    first = texts(ready(user).panel.table.sheet)
    assert (plans.is_in_view, panel.headline.text()) == (True, "Every rule is kept")

    plans.lock_past.trigger()
    dialog().time.setCurrentText("Thu 4 Feb")
    user.click(dialog().go)
    user.activate()
    assert {column for _, column in marked(table.sheet, Mark.LOCKED)} == {0, 1, 2}
    type_in(user, 0, 0, "n")
    assert "Ana, Mon 1 Feb is locked" in panel.feedback.text()

    sick = [row[4] for row in first].index("Night")
    table.go_to((sick, 4))
    entry(plans.menus.of_spot((sick, 4)), f"{table.sheet.rows[sick].text} is unavailable").trigger()
    user.click(dialog().go)
    user.activate()
    assert marked(ready(user).panel.table.sheet, Mark.BROKEN) == [(sick, 4)]

    user.fill(plans.replanner.price, "100")
    user.press("F6")
    user.wait(lambda: plans.state.offer)
    assert [column for _, column in marked(ready(user).panel.table.sheet, Mark.CHANGED)] == [4, 4]
    assert plan.check(user.model).valuation is None
    user.click(panel.offer.accept)
    accepted = texts(ready(user).panel.table.sheet)
    assert (accepted[sick][4], plan.check(user.model).broken) == ("Away", ())

    night = [row[4] for row in accepted].index("Night")
    drag(user, spot(user, night, 4), spot(user, sick, 4))
    assert marked(ready(user).panel.table.sheet, Mark.BROKEN) == [(sick, 4)]
    assert panel.feedback.text().startswith("This breaks a rule")
    user.press("Ctrl+Z")
    assert texts(ready(user).panel.table.sheet) == accepted

    def choose_a_file(asked):
        asked.printer().setOutputFileName(str(user.folder / "printed.pdf"))
        return QPrintDialog.DialogCode.Accepted

    monkeypatch.setattr(QPrintDialog, "exec", choose_a_file)
    user.press("Ctrl+P")
    for pdf in (user.folder / "printed.pdf", export(user, "plan.pdf", "pdf")):
        words = "".join(pypdf.PdfReader(pdf).pages[0].extract_text().split())
        assert "".join([table.sheet.rows[sick].text, *accepted[sick]]) in words
    sheet = openpyxl.load_workbook(export(user, "plan.xlsx", "pdf")).worksheets[0]
    assert [[cell.value or "" for cell in row] for row in sheet["B5:H8"]] == [
        r[:7] for r in accepted[:4]
    ]


def test_typing_pasting_and_the_ranked_menu(user):
    user.open(planned(ward))
    plans = ready(user)
    table, feedback = plans.panel.table, plans.panel.feedback
    type_in(user, 0, 0, "zz")
    assert feedback.text() == 'Ada, Day 1: "zz" is not among the choices: off, early, late, night'
    QApplication.clipboard().setText("night\tearly\r\noff\tnonsense\r\n")
    user.press("Ctrl+V")
    assert not user.document.modified
    QApplication.clipboard().setText("night\tearly\r\n")
    user.press("Ctrl+V")
    assert "rest after a night — ada, Day 1: night; Day 2: early" in feedback.text()
    assert {(0, 0), (0, 1)} <= set(marked(table.sheet, Mark.BROKEN))
    options = [each.text() for each in plans.menus.of_spot((0, 1)).actions()[:3]]
    assert "Mends: rest after a night" in options[0]
    type_in(user, 0, 1, "o")
    assert texts(table.sheet)[0][:2] == ["night", "off"]


def test_why_not_names_the_rule_and_a_waiver_lets_it_through(user):
    user.open(plan.lock(planned(rota), "2027-02-01"))
    plans = ready(user)
    row = [line[0] for line in texts(plans.panel.table.sheet)].index("")
    plans.editor.lock([plans.panel.table.head_at((row, 0))], False)
    entry(entry(plans.menus.of_spot((row, 0)), "Why not").menu(), "Night").trigger()
    replanner = ready(user).replanner
    assert replanner.outcome.text().endswith("Mon 1 Feb: Night. In the way:")
    user.click(replanner.ways_out.findChild(QPushButton))
    user.wait(lambda: plans.state.offer)
    assert len(user.model.rules[0].waived) == 1
    assert "1 cell differs from the plan" in ready(user).panel.offer.words.text()


def test_a_bar_is_dragged_and_a_name_changes_lists(user):
    user.open(planned(project))
    table = ready(user).panel.table
    start = spot(user, 1, table.sheet.first_narrow + 4)
    drag(user, start, start - QPoint(table.columnWidth(table.sheet.first_narrow), 0))
    assert user.model.plan.values["start", "Pour"] == 2
    assert "Order — Dig: Mon 1 Feb; Pour: Wed 3 Feb" in user.window.plans.panel.feedback.text()
    user.open(planned(choices))
    moved = texts(ready(user).panel.table.sheet)[0][0]
    drag(user, spot(user, 0, 0), spot(user, 2, 1))
    assert user.model.plan.values["gets", moved] == "Boat"


def test_a_second_solve_is_only_offered_and_export_writes_what_is_on_screen(user):
    model = Model(
        semiring="weighted",
        variables=[Variable("x", "1..3", index=["{a, b}"])],
        constraints=[Constraint("x[i] = 2", repeat="i in {a, b}", penalty=1)],
    )
    user.open(with_values(model, {("x", "a"): 1, ("x", "b"): 2}))
    user.solve()
    panel = ready(user).panel
    assert panel.offer.words.text().startswith(
        "The new solution: 1 cell differs from the plan · Cost -1"
    )
    assert read_csv(export(user, "new.csv", "csv"))[1] == ["a", "2"]
    user.click(panel.offer.discard)
    ready(user)
    assert read_csv(export(user, "old.csv", "csv"))[1] == ["a", "1"]
    assert not user.document.modified


def test_an_edited_workbook_is_read_back_as_an_offer(user):
    user.open(planned(ward))
    plans = ready(user)
    book = openpyxl.load_workbook(path := export(user, "plan.xlsx", "xlsx"))
    book.worksheets[0]["B4"] = "late" if book.worksheets[0]["B4"].value == "off" else "off"
    book.save(path)
    entry(user.window.shell.menus["plan"], "Read &back").trigger()
    assert marked(ready(user).panel.table.sheet, Mark.CHANGED) == [(0, 0)]
    assert plans.panel.offer.words.text().startswith("plan.xlsx: 1 cell differs")


def test_changed_data_says_what_no_longer_applies_and_the_docks_come_back(user):
    user.open(planned(rota))
    assert not user.window.shell.docks["outline"].isVisible()
    user.document.edit("Edit", replace(rota(("Ana", "Bo", "Cy", "Eve")), plan=user.model.plan))
    panel = ready(user).panel
    assert panel.notice.text() == "7 planned cells no longer apply: Di"
    assert len(marked(panel.table.sheet, Mark.EMPTY)) == 7
    user.fill(panel.search, "eve")
    assert [row.text for row in panel.table.sheet.rows] == ["Eve"]
    user.press("Ctrl+Shift+P")
    assert user.window.shell.docks["outline"].isVisible()


def test_what_if_starts_from_the_plan_has_a_filter_and_forgets_another_file(user):
    user.open(rota())
    user.solve()
    user.open(planned(ward), "ward.holgura")
    user.press("Ctrl+Shift+F")
    panel = user.window.explanations.what_if.panel
    user.wait(lambda: panel.table.rowCount() == 28)
    user.fill(panel.search, "chen 3")
    assert [panel.table.index(0, at).data() for at in (0, 1)] == [
        "duty[chen,3]",
        user.model.plan.values["duty", "chen", "3"],
    ]
    user.open(holgura.find_sample("queens").load(), "queens.holgura")
    user.press("Ctrl+Shift+F")
    assert not panel.view.isVisible()
