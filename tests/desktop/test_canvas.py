import random
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QGuiApplication, QImage, QWheelEvent
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit

from desktop.user import LEFT, PLAIN
from holgura import Constraint, Model, Variable
from holgura.editing.edits import SECTIONS, Ref
from holgura.editing.renaming import rename
from holgura.formats.project.writer import project_text
from holgura.samples import find_sample
from holgura_desktop.canvas import surface
from holgura_desktop.canvas.marks import Marks
from holgura_desktop.common.theme import colours

MODEL = Model(
    semiring="fuzzy",
    variables=[
        Variable("a", "1..3", position=(0, 0)),
        Variable("b", "1..3", position=(400, 0)),
        Variable("q", "1..3", index=["1..3"], position=(200, 200)),
    ],
    constraints=[Constraint("a < b"), Constraint("a > b", name="the other way")],
)


def test_dragging_moves_and_escape_cancels(user):
    user.open(MODEL)
    start = user.pixel("a")
    user.drag(start, start + QPoint(0, 90), release=False)
    user.press("Esc")
    QTest.mouseRelease(user.canvas, LEFT, PLAIN, start + QPoint(0, 90))
    assert (user.pixel("a"), user.model) == (start, MODEL)
    user.drag(start, start + QPoint(0, 90))
    assert (user.pixel("a") - start - QPoint(0, 90)).manhattanLength() <= 1
    assert user.document.history.count() == 1


def test_the_handle_draws_a_constraint_to_an_element_of_an_expanded_array(user):
    user.open(MODEL)
    QTest.mouseDClick(user.canvas, LEFT, PLAIN, user.pixel("q"))
    nodes = user.canvas.diagram.nodes
    array = nodes[Ref("variables", 2)]
    QTest.mouseMove(user.canvas, user.pixel("a"))
    handle = user.on_screen(nodes[Ref("variables", 0)].handle)
    user.drag(handle, user.on_screen(array.centre + array.cell_rect(1).center()))
    assert user.model.constraints[-1].formula == "a != q[2]"
    assert user.model.variables == MODEL.variables


def test_a_family_is_one_node_that_expands_into_its_members(user):
    user.open(replace(MODEL, constraints=[Constraint("q[i] > a", repeat="i in 1..3")]))
    user.select("constraints", 0)
    user.press("Ctrl+Return")
    cells = user.canvas.diagram.nodes[Ref("constraints", 0)].cells
    assert [cell.text for cell in cells] == ["i = 1", "i = 2", "i = 3"]


def test_parallel_edges_have_separate_labels_that_can_be_clicked(user):
    user.open(MODEL)
    user.canvas.grab()
    (first, _), (second, _) = labels = list(user.canvas.labels)
    assert not first.intersects(second)
    for box, ref in labels:
        QTest.mouseClick(user.canvas, LEFT, PLAIN, user.on_screen(box.center()))
        assert user.document.selection == (ref,)


def test_rubber_band_copy_paste_and_delete(user):
    user.open(MODEL)
    user.drag(user.pixel("a") - QPoint(90, 40), user.pixel("b") + QPoint(0, 50))
    user.press("Ctrl+C")
    user.press("Ctrl+V")
    assert [each.formula for each in user.model.constraints[2:]] == ["a1 < b1", "a1 > b1"]
    assert len({each.position for each in user.model.variables}) == 5
    user.press("Del")
    assert user.model == MODEL

    QGuiApplication.clipboard().setText("not a model")
    user.press("Ctrl+V")
    assert "no part of a model" in user.window.statusBar().currentMessage()


def test_delete_in_a_form_never_deletes_the_item(user):
    user.open(MODEL)
    user.select("constraints", 0)
    user.form.rule.kind.setFocus()
    user.press("Del")
    assert user.model == MODEL


def test_zoom_pan_and_fit(user):
    user.open(MODEL)
    spot, zoom = QPointF(user.pixel("b")), user.canvas.camera.zoom
    still = Qt.MouseButton.NoButton, PLAIN, Qt.ScrollPhase.NoScrollPhase, False
    QApplication.sendEvent(user.canvas, QWheelEvent(spot, spot, QPoint(), QPoint(0, 600), *still))
    assert user.canvas.camera.zoom > 2 * zoom
    assert (user.pixel("b") - spot.toPoint()).manhattanLength() <= 3
    before = user.pixel("b")
    user.drag(QPoint(20, 20), QPoint(120, 70), Qt.MouseButton.MiddleButton)
    assert user.pixel("b") == before + QPoint(100, 50)
    user.press("Ctrl+0")
    seen = user.canvas.camera.transform.mapRect(user.canvas.diagram.bounds())
    assert QRectF(user.canvas.rect()).contains(seen)


def test_search_then_switch_off(user):
    user.open(MODEL)
    user.solve()
    assert user.verdict == "No solution"
    user.press("Ctrl+F")
    user.type("OTHER")
    user.press("Return")
    user.press("Ctrl+/")
    assert [each.enabled for each in user.model.constraints] == [True, False]
    user.solve()
    assert user.verdict == "Best possible: valuation 1"


def test_canvas_and_plots_export_as_png_and_svg(user):
    user.open(find_sample("sum-and-order").load())
    user.solve("best")
    window = user.window
    for at, command in enumerate((window.canvas_commands.export, window.results.export_plots)):
        png = user.will_name(user.folder / f"{at}.png")
        command.trigger()
        image = QImage(str(png))
        assert len({image.pixel(x, image.height() // 3) for x in range(image.width())}) > 2
        svg = user.will_name(user.folder / f"{at}.svg")
        command.trigger()
        assert QSvgRenderer(str(svg)).isValid()
        assert (">hard<", "Best valuation")[at] in svg.read_text(encoding="utf-8")


@pytest.mark.parametrize(("seed", "sample"), list(enumerate(["menu", "exam-timetable", "quiz"])))
def test_any_edits_undone_give_back_the_same_file(user, seed, sample):
    chance = random.Random(seed)
    user.open(find_sample(sample).load())
    edit, view = user.window.edit_commands, user.window.canvas_commands
    commands = [each for each in user.window.shell.menus["add"].actions() if each.text()]
    commands += [edit.cut, edit.paste, edit.duplicate, edit.delete, edit.switch, view.arrange]
    commands += [edit.undo, edit.redo, view.expand]
    original = project_text(user.model)
    for step in range(80):
        refs = [Ref(s, at) for s in SECTIONS for at in range(len(getattr(user.model, s)))]
        fields = user.form.findChildren(QLineEdit) + user.form.findChildren(QComboBox)
        field = chance.choice([each for each in fields if each.isVisible()] or [None])
        move = chance.random()
        if move < 0.25:
            user.document.select(
                chance.sample(refs, min(len(refs), chance.choice([0, 1, 1, 1, 3])))
            )
        elif move < 0.45:
            chance.choice(commands).trigger()
        elif move < 0.55:
            user.drag(*(QPoint(chance.randrange(700), chance.randrange(400)) for _ in range(2)))
        elif isinstance(field, QComboBox):
            user.choose(field, field.itemData(chance.randrange(field.count())))
        elif field is not None:
            user.fill(field, chance.choice(["", "2", "0,5", "x1", "a, b", "(", "'", "é b", "{}"]))
        QApplication.processEvents()
        if step % 4 == 0:
            user.look()
    history = user.document.history
    edited, steps = project_text(user.model), history.index()
    assert edited != original
    history.setIndex(0)
    assert project_text(user.model) == original
    history.setIndex(steps)
    assert project_text(user.model) == edited


def test_the_label_of_a_bend_on_a_short_edge_hides_no_node(user):
    places = {"a": (0, 0), "b": (130, 0), "c": (65, 70), "d": (65, -70)}
    variables = [Variable(name, "{1}", position=place) for name, place in places.items()]
    user.open(replace(MODEL, variables=variables, constraints=[Constraint("a < b", penalty=0.1)]))
    user.solve()
    user.wait(lambda: user.canvas.overlay)
    user.canvas.grab()
    ((label, _),) = user.canvas.labels
    assert not any(label.intersects(node.rect) for node in user.canvas.diagram.nodes.values())


def test_a_selected_rule_still_shows_that_it_is_in_the_conflict(user):
    user.open(replace(MODEL, constraints=[Constraint("a > b + 5")]))
    user.select("constraints", 0)
    user.wait(lambda: user.canvas.marks.conflict)
    spot = user.on_screen(user.canvas.diagram.edges[0].point(0.25))
    assert user.canvas.grab().toImage().pixelColor(spot).name() == colours().error


def test_a_large_drawing_waits_for_a_pause_in_the_typing(user, monkeypatch):
    monkeypatch.setattr(surface, "_MOST_DRAWN_AT_ONCE", 2)
    user.open(MODEL)
    user.wait(lambda: not user.window.explanations.diagnosis.busy)
    assert user.canvas.marks != Marks()
    user.press("F2")
    before = user.canvas.grab().toImage()
    user.document.edit("Rename", rename(MODEL, "variables", 0, "renamed"))
    assert user.canvas.grab().toImage() == before
    user.wait(lambda: user.canvas.labels)
    assert user.canvas.grab().toImage() != before
