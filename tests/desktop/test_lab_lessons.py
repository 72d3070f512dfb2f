"""The manual's lesson, followed in the lab. The figures and the key come from the page itself."""

import re
from itertools import combinations, pairwise
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtGui import QImage
from PySide6.QtSvg import QSvgRenderer

from desktop.test_lab import click, open_page, settle
from holgura import Constraint, Model, Variable, find_sample
from holgura.textbook import ALGORITHMS, Event, Network, steps
from holgura.textbook.engine_tree import NodeKind
from holgura_desktop.common import text_size
from holgura_desktop.lab import narration
from holgura_desktop.lab.quiz import question_after
from holgura_desktop.lab.recording import record
from holgura_desktop.lab.scene import Scene
from holgura_desktop.lab.step_tree import StepTree, matching_position
from holgura_desktop.lab.step_tree_view import StepTreeView
from holgura_desktop.lab.tree_layout import TreeLayout
from holgura_desktop.lab.tree_view import TreeView

DOCS = Path(__file__).parents[2] / "docs"
LESSON = " ".join((DOCS / "lab.md").read_text("utf-8").split())
QUEENS = find_sample("four-queens").load()


def recording_of(key, model=QUEENS):
    network = Network(model)
    return record(network, steps(network, key), lambda: None)


def export(user, page, noun, name):
    menu, path = page.window().export_menu, user.will_name(user.folder / name)
    menu.aboutToShow.emit()
    next(each for each in menu.actions() if each.text() == f"{noun}…").trigger()
    return path


def test_the_lesson_on_propagation(user):
    assert f"Open the sample *{QUEENS.name}*" in LESSON
    page = open_page(user, QUEENS, 0)
    player, view = page.player, page.player.view
    assert (page.comparison.text(), player.counter.text()) == ("", "Step 0")
    assert player.slider.value() < player.slider.maximum() != player.end
    assert (page.lower_part.text(), page.upper_part.text()) == ("≤ 1", "> 1")
    page.window().activateWindow()
    user.wait(page.window().isActiveWindow)
    user.press(re.search(r"press End \((.+?)\)", LESSON)[1])
    assert player.frame.step.domains == ((1, 2, 3, 4),) * 4
    assert "leaves 16 of 16 values" in page.comparison.text()
    for value in (1, 2):
        click(view, view.camera.to_screen(view.scene.nodes[0].chips[value].center()))
        settle(user, page)
        player.last.trigger()
        if value == 1:
            assert player.frame.step.event is Event.WIPE_OUT
            page.start_over()
            settle(user, page)
    assert player.frame.step.domains == ((2,), (4,), (1,), (3,))
    assert "abs(A - C) ≠ 2" in export(user, page, "Network", "network.svg").read_text("utf-8")


def test_the_lesson_on_search(user):
    found = re.search(
        r"takes (\d+) assignments.*?it takes (\d+)\..*?consistency takes (\d+)", LESSON
    )
    figures = dict(zip(("bt", "fc", "mac"), map(int, found.groups()), strict=True))
    assert figures == {"bt": 26, "fc": 8, "mac": 5}
    page = open_page(user, QUEENS, 1)
    player = page.player
    player.forward.trigger()
    assert (page.tree.steps.count, page.log.model().rowCount()) == (2, 2)
    player.reveal.click()
    assert page.log.model().rowCount() == len(player.recording.frames)
    for rival in ("fc", "mac"):
        page.rival.setCurrentIndex(page.rival.findData(rival))
        settle(user, page)
        player.skip.trigger()
        for view, key in ((page.tree, "bt"), (page.rival_tree, rival)):
            assert view.steps.count - 1 == figures[key]
            assert view.steps.kinds[-1] == NodeKind.SOLVED
    assert player.headline.text().startswith("Backtracking · ")
    assert page.rival.currentText() in player.reason.text()
    drawing = export(user, page, "Both trees", "trees.svg")
    assert QSvgRenderer(str(drawing)).isValid()
    assert "26 assignments" in drawing.read_text("utf-8")
    assert not QImage(str(export(user, page, "Board", "board.png"))).isNull()
    player.first.trigger()
    player.ask.click()
    quiz = player.quiz
    quiz.buttons[quiz.question.right].click()
    quiz.buttons[quiz.question.right == 0].click()
    assert (player.position, quiz.verdict.text()) == (2, "✗ No: see above. 1 of 2 so far.")
    assert page.log.model().rowCount() == 3
    assert quiz.prompt.text().startswith("Backtracking · ")
    player.go_to(player.end)
    assert (quiz.prompt.text(), quiz.verdict.text()) == ("There are no more steps.", "")
    assert not any(each.isVisible() for each in quiz.buttons)


def test_the_lessons_on_the_engine_and_the_comparison(user):
    page = open_page(user, find_sample("queens").load(), 2)
    page.search.click()
    user.wait(lambda: not page.searching)
    assert f"{re.search(r'finds all ([0-9]+) solutions', LESSON)[1]} solved" in page.summary.text()
    assert QSvgRenderer(str(export(user, page, "Tree", "tree.svg"))).isValid()
    page = open_page(user, QUEENS, 3)
    page.run.click()
    user.wait(lambda: len(page.rows) == len(page.entries))
    assert "Backtracking" in export(user, page, "Chart", "chart.svg").read_text("utf-8")


@pytest.mark.parametrize("key", [key for key in ALGORITHMS if ALGORITHMS[key].family == "search"])
def test_a_tree_holds_what_has_happened_and_no_more(key):
    recording, leader = recording_of(key), recording_of("bt")
    tree = StepTree(recording)
    for at, frame in enumerate(recording.frames):
        tree.go_to(at)
        assert tree.count - 1 == frame.tally.nodes
        assert tree.kinds.count(NodeKind.SOLVED) == frame.tally.count
        assert tree.kinds.count(NodeKind.FAILED) <= frame.tally.failures
        node, path = tree.current, {}
        while node:
            path[tree.choice(node)[0]], node = int(tree.choice(node)[1]), tree.parents[node]
        assert path == recording.network.decoded(frame.step.assignment)
    beside = [matching_position(leader, at, recording) for at in range(len(leader.frames))]
    assert beside == sorted(beside)
    assert beside[-1] == len(recording.frames) - 1


@pytest.mark.parametrize("key", ["bt", "mac", "pc", "tabu", "abt"])
def test_every_question_has_one_right_answer_among_several(qapp, key):
    recording = recording_of(key)
    for at, coming in enumerate(recording.frames[1:25]):
        question = question_after(recording, at)
        assert len(set(question.answers)) == len(question.answers) > 1
        assert question.answers[question.right] == narration.headline(
            recording.network, coming.step
        )
    assert question_after(recording, len(recording.frames) - 1) is None


def test_constraints_on_one_pair_are_drawn_apart_with_their_formulas(qapp):
    places = {"Maths": (0, 0), "Physics": (300, 0), "Art": (150, 200)}
    model = Model(
        semiring="fuzzy",
        variables=[Variable(name, "1..5", position=place) for name, place in places.items()],
        constraints=[
            Constraint("alldifferent([Maths, Physics, Art - 1])", name="one a day"),
            Constraint("Maths + 1 < Physics", penalty=0.1),
        ],
    )
    scene = Scene(Network(model))
    assert [link.lines for link in scene.links] == [
        ["one a day", "Maths ≠ Physics"],
        ["one a day", "Maths ≠ Art - 1"],
        ["one a day", "Physics ≠ Art - 1"],
        ["Maths + 1 < Physics", "penalty 0.1"],
    ]
    boxes = [each.box for each in (*scene.links, *scene.nodes)]
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))


def test_a_closed_up_tree_is_narrower_and_keeps_its_nodes_apart_and_in_order():
    recording = recording_of("bt")
    tree = StepTree(recording)
    tree.go_to(len(recording.frames) - 1)
    layout = TreeLayout(tree, False, ())
    leaves = layout.width
    layout.close_up()
    assert layout.width < leaves
    assert (layout.x.min(), layout.x.max()) == (0.5, layout.width - 0.5)
    for depth in range(layout.height + 1):
        for a, b in pairwise(np.flatnonzero(layout.depths == depth)):
            assert layout.x[b] - layout.x[a] >= (
                1 if layout.parents[a] == layout.parents[b] else 1.5
            )


def test_the_menu_opens_two_searches_side_by_side(user):
    user.open(QUEENS)
    user.window.lab_commands.side_by_side.trigger()
    page = user.window.lab_commands.lab.algorithms
    settle(user, page)
    assert page.tree.caption.startswith("Backtracking")
    assert page.rival_tree.caption.startswith("Forward checking")
    assert page.rival_tree.isVisible()


def test_a_finished_tree_keeps_its_labels_on_a_projector(qtbot, monkeypatch):
    monkeypatch.setattr(text_size, "_percent", 150)
    written, tree = [], StepTree(recording_of("bt"))
    stepped, engines = StepTreeView(), TreeView(str)
    monkeypatch.setattr(stepped, "_write", lambda _, __, text, *___: written.append(text))
    for view in (stepped, engines):
        monkeypatch.setattr(view, "paint_label", lambda _, __, text: written.append(text))
    # As when two trees stand side by side, each with its board, at 1366 by 768.
    stepped.resize(455, 470)
    stepped.show_steps(tree)
    stepped.go_to(len(tree.recording.frames) - 1, "Backtracking")
    stepped.grab()
    assert sorted(written) == [*sorted("1234" * 15), *"ABCD"]
    engines.show_tree(tree)
    # There is room for the labels at the normal size of text, and no more.
    engines.resize(round(engines.layout_of_tree.width * 72) + 60, 470)
    written.clear()
    engines.grab()
    assert len(written) == len(engines.layout_of_tree.visible)
