from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QAbstractSpinBox, QComboBox, QTabBar

from desktop.user import read_csv
from holgura import Constraint, Model, Settings, Variable
from holgura.textbook import ALGORITHMS, Event
from holgura.textbook.engine_tree import NodeKind
from holgura_desktop.lab import narration, recording


def queens(n):
    rule = Constraint(
        "q[i] != q[j] and abs(q[i] - q[j]) != j - i", repeat=f"i in 1..{n}, j in i+1..{n}"
    )
    board = Variable("q", f"1..{n}", index=[f"1..{n}"])
    return Model(variables=[board], constraints=[rule], settings=Settings(goal="all"))


SOFT = Model(
    semiring="fuzzy",
    cut=0.8,
    variables=[Variable("x", "1..6"), Variable("y", "1..3")],
    constraints=[Constraint("x < y", penalty=0.1, name="<b>order</b>")],
)


def open_page(user, model, number):
    user.open(model)
    user.window.shell.menus["lab"].actions()[number].trigger()
    page = user.window.lab_commands.lab.tabs.currentWidget()
    settle(user, page)
    return page


def settle(user, page):
    user.wait(lambda: not page.worker.busy)


def click(view, point):
    QTest.mouseClick(view, Qt.MouseButton.LeftButton, pos=point.toPoint())


def test_a_soft_constraint_shows_its_tolerance_and_the_step_can_be_taken_back(user):
    page = open_page(user, SOFT, 0)
    player = page.player
    assert page.queue.topLevelItemCount() == 2
    player.forward.trigger()
    assert player.headline.text() == "x loses 5, 6"
    assert "“<b>order</b>” is violated by 3; its tolerance is 2" in player.reason.text()
    assert page.queue.topLevelItemCount() == 1
    player.back.trigger()
    assert player.frame.step.domains[0] == (1, 2, 3, 4, 5, 6)
    player.speed.setCurrentIndex(player.speed.count() - 1)
    player.play.trigger()
    user.wait(lambda: not player.play.isChecked())
    assert "propagation can do no more" in player.reason.text()


def test_a_solution_that_bends_a_constraint_is_valued(user):
    player = open_page(user, SOFT, 1).player
    player.skip.trigger()
    assert player.headline.text() == "Solution: x = 1, y = 1"
    assert "the valuation is 0.9" in player.reason.text()


def test_clicks_revise_and_assign_and_buttons_split(user):
    page = open_page(user, queens(4), 0)
    player, view = page.player, page.player.view
    link = view.scene.links[-1]
    click(view, view.camera.to_screen(link.box.center()))
    settle(user, page)
    assert player.frame.step.rule is link.rule
    page.value.setCurrentIndex(1)
    page.lower_part.click()
    settle(user, page)
    assert player.frame.step.domains[0] == (1, 2)
    click(view, view.camera.to_screen(view.scene.nodes[0].chips[2].center()))
    settle(user, page)
    player.last.trigger()
    assert player.frame.step.domains == ((2,), (4,), (1,), (3,))
    assert "this is a solution" in player.reason.text()


def test_every_algorithm_is_told_and_drawn(user):
    page = open_page(user, queens(4), 1)
    page.player.skip.trigger()
    assert page.effort.text().startswith("26 assignments")
    for key in ALGORITHMS:
        page.choice.algorithm.setCurrentIndex(page.choice.algorithm.findData(key))
        settle(user, page)
        done = page.player.recording
        one_of_each = {frame.step.event: at for at, frame in enumerate(done.frames)}
        for at in one_of_each.values():
            page.player.go_to(at)
            page.player.view.grab()
            assert page.player.headline.text() == narration.headline(
                done.network, done.frames[at].step
            )
        assert (Event.MESSAGE in one_of_each) == (ALGORITHMS[key].family == "agents")
        if ALGORITHMS[key].complete:
            page.player.last.trigger()
            assert "the model has 2 solutions" in page.player.reason.text()


def test_variables_can_be_given_to_agents_by_name(user):
    page = open_page(user, queens(4), 1)
    page.choice.algorithm.setCurrentIndex(page.choice.algorithm.findData("abt"))
    QTest.keyClicks(page.choice.owners, "q[3] = 1; q[4]=2\r")
    settle(user, page)
    assert page.player.view.owners == [1, 2, 1, 2]
    QTest.keyClicks(page.choice.owners, ", z = 1\r")
    settle(user, page)
    assert 'no variable "z"' in page.message.text()


def test_a_long_run_is_cut_short_and_claims_nothing(user, monkeypatch):
    monkeypatch.setattr(recording, "MOST_STEPS", 10)
    player = open_page(user, queens(4), 1).player
    player.last.trigger()
    assert "before the algorithm's end" in player.reason.text()
    assert "no solution" not in player.reason.text()


@pytest.mark.parametrize("number", [0, 1])
def test_a_model_too_large_gets_a_message_until_it_is_edited(user, number):
    page = open_page(user, replace(SOFT, variables=[Variable(x, "1..9999") for x in "xy"]), number)
    assert not page.shows_content
    assert "too large" in page.message.text()
    user.document.edit("Shrink", replace(user.model, variables=SOFT.variables))
    user.wait(lambda: page.shows_content)
    assert page.player.frame.step.domains[1] == (1, 2, 3)


def test_the_tree_folds_failures_and_a_click_shows_domains(user):
    page = open_page(user, queens(6), 2)
    page.search.click()
    user.wait(lambda: not page.searching)
    assert "All found" in page.summary.text()
    assert "4 solved" in page.summary.text()
    solved = list(page.tree.kinds).index(NodeKind.SOLVED)
    click(page.view, page.view.pixel_of(solved))
    rows = [int(page.domains.topLevelItem(at).text(1)) for at in range(6)]
    assert sorted(rows) == [1, 2, 3, 4, 5, 6]
    QTest.keyClick(page.view, Qt.Key.Key_Up)
    assert page.view.current == page.tree.parents[solved]
    assert len(page.view.layout_of_tree.visible) < page.tree.count
    page.fold.click()
    assert len(page.view.layout_of_tree.visible) == page.tree.count
    assert not page.view.grab().isNull()
    assert "i = " in page.heat.topLevelItem(0).text(1)


def test_the_comparison_is_charted_and_exported(user):
    page = open_page(user, queens(4), 3)
    page.algorithm.setCurrentIndex(page.algorithm.findData("abt"))
    page.add.click()
    page.run.click()
    user.wait(lambda: len(page.rows) == len(page.entries))
    assert page.chart.bars[0] == ("Backtracking", 26, True)
    path = user.will_name(user.folder / "effort.csv")
    page.export.click()
    table = read_csv(path)
    assert (table[1][:4], table[-1][0]) == (["bt", "satisfied", "1", "26"], "abt")


def test_an_encoding_opens_as_a_new_document_and_asks_about_unsaved_work(user):
    path, menu = user.open(queens(4)), user.window.lab_commands
    saved = path.read_bytes()
    menu.dual.trigger()
    user.wait(lambda: not menu.worker.busy)
    assert [each.name for each in user.model.variables] == [f"v{n}" for n in range(1, 7)]
    assert (user.document.path, user.document.modified, path.read_bytes()) == (None, True, saved)
    asked = user.will_answer("Cancel")
    menu.hidden.trigger()
    user.wait(lambda: asked and not menu.worker.busy)
    assert len(user.model.variables) == 6


def test_the_lab_fits_a_small_screen_and_every_control_has_a_tooltip(user):
    lab = open_page(user, queens(4), 0).window()
    assert lab.minimumSizeHint().width() <= 1280
    assert lab.minimumSizeHint().height() <= 680
    for kind in (QAbstractButton, QComboBox, QAbstractSpinBox):
        controls = [
            each for each in lab.findChildren(kind) if not isinstance(each.parent(), QTabBar)
        ]
        assert all(each.toolTip() for each in controls)
