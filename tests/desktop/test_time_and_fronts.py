from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

from holgura.samples import find_sample


def visible_pages(user):
    pages = user.window.shell.views
    return [pages.tabText(at) for at in range(pages.count()) if pages.isTabVisible(at)]


def test_gaps_are_offered_for_events_only(user):
    user.open(find_sample("two-commuters").load())
    user.wait(lambda: "Gaps" in visible_pages(user))
    panel = user.window.explanations.gaps.panel
    user.window.shell.views.setCurrentWidget(panel.parent())
    user.wait(lambda: panel.table.rowCount() == 4)
    user.choose(panel.origin, "juan_leaves")
    user.wait(lambda: panel.table.rowCount() == 3)
    assert [panel.table.item(0, at).text() for at in (0, 1)] == ["juan_arrives", "30..40, 60"]
    user.open(find_sample("menu").load(), "menu.holgura")
    user.wait(lambda: "Gaps" not in visible_pages(user))


def test_relations_list_the_models_pairs_and_the_composition_tables(user):
    user.open(find_sample("two-commuters").load())
    user.wait(lambda: "Relations" in visible_pages(user))
    panel = user.window.explanations.relations.panel
    user.window.shell.views.setCurrentWidget(panel.parent())
    user.wait(panel.table.rowCount)
    user.choose(panel.subject, "interval")
    user.wait(lambda: panel.table.rowCount() == 13 * 13)
    longest = max(range(13 * 13), key=lambda row: len(panel.table.item(row, 2).text()))
    assert panel.view.rowHeight(longest) > panel.view.rowHeight(0), "thirteen relations wrap"


def test_a_click_on_the_front_selects_that_solution(user):
    user.open(find_sample("cost-and-quality").load())
    user.solve()
    assert user.verdict.startswith("The Pareto front has")
    panel, wanted = user.window.results.front.panel, user.window.runner.solutions[3]
    panel.plot.grab()
    user.settle()
    place = panel.plot.mapFromScene(panel.points.mapToScene(QPointF(*wanted.objectives)))
    QTest.mouseClick(panel.plot.viewport(), Qt.MouseButton.LeftButton, pos=place)
    assert user.window.results.focus.shown.solution == wanted
