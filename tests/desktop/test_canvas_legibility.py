"""The canvas stays readable, and an edit on it does nothing unannounced."""

from dataclasses import replace
from itertools import combinations

import pytest
from PySide6.QtCore import QPoint, QPointF, QRectF

from holgura import Constraint, Model, Variable, find_sample
from holgura.editing.edits import Ref
from holgura.editing.membership import with_item, without_variables
from holgura.model.intervals import Interval
from holgura_desktop.canvas.emphasis import Emphasis
from holgura_desktop.canvas.labels import place_labels
from holgura_desktop.canvas.legend import LEGEND_HEIGHT
from holgura_desktop.canvas.shapes import CELL_PIXELS
from holgura_desktop.common.text import abridged, brief_value
from holgura_desktop.common.theme import colours

PLACES = {"a": (0, 0), "b": (400, 0), "c": (400, 260), "d": (0, 260)}
SQUARE = Model(
    semiring="fuzzy",
    variables=[Variable(name, "1..3", position=place) for name, place in PLACES.items()],
    constraints=[
        Constraint("alldifferent([a, b, c])", name="apart", position=(200, 130)),
        Constraint("a + 2 < b", penalty=0.25),
    ],
)


def test_an_expanded_array_is_readable_has_headings_and_covers_nothing(user):
    user.open(find_sample("party-relaxed").load())
    before = user.model
    user.select("variables", 0)
    user.press("Ctrl+Return")
    nodes = user.canvas.diagram.nodes
    array = nodes[Ref("variables", 0)]
    assert CELL_PIXELS * user.canvas.camera.zoom >= 9
    assert {"1", "6", "14", "42"} <= {each.text for each in array.headings}
    assert not any(a.rect.intersects(b.rect) for a, b in combinations(nodes.values(), 2))
    assert user.model == before
    aside = next(node for node in nodes.values() if node.shift.x())
    user.document.select([aside.ref])
    user.canvas.setFocus()
    user.press("Down")
    x, y = before.constraints[aside.ref.at].position
    assert user.model.constraints[aside.ref.at].position == (x, y + 10)


def test_a_constraint_between_two_cells_is_joined_to_both(user):
    user.open(Model(variables=[Variable("q", "1..4", index=["1..4"])]))
    user.select("variables", 0)
    user.press("Ctrl+Return")
    array = user.canvas.diagram.nodes[Ref("variables", 0)]
    user.drag(*(user.on_screen(array.centre + array.cell_rect(at).center()) for at in (0, 2)))
    user.settle()
    diagram = user.canvas.diagram
    assert [edge.end_cell for edge in diagram.edges] == [0, 2]
    assert not diagram.nodes[Ref("constraints", 0)].rect.intersects(array.rect)


def test_a_selected_constraint_shows_its_penalty_and_keeps_its_colour(user):
    user.open(SQUARE)
    user.solve()
    user.wait(lambda: user.canvas.overlay)
    user.select("constraints", 1)
    diagram, overlay = user.canvas.diagram, user.canvas.overlay
    everywhere = QRectF(-999, -999, 2000, 2000)
    (label,) = place_labels(diagram, Emphasis(overlay=overlay), everywhere, 1)
    assert label.lines == ["a + 2 < b", "penalty 0.25", "off by 1, level 0.75"]
    image = user.canvas.grab().toImage()
    along = (user.on_screen(label.edge.point(at / 200)) for at in range(30, 60))
    assert colours().bent(0.25 * 0.99).name() in {image.pixelColor(p).name() for p in along}


def test_an_export_holds_every_label_whole(user):
    rule = "a_rather_long_name * 3 + another_long_name * 5 + 1234567 != 17 * another_long_name"
    names = {"a_rather_long_name": (0, 0), "another_long_name": (0, 200)}
    variables = [Variable(name, "1..3", position=place) for name, place in names.items()]
    boxed = Constraint(f"{rule} + i", repeat="i in 1..2", position=(160, 0))
    user.open(Model(variables=variables, constraints=[Constraint(rule), boxed]))
    picture = user.canvas.picture()
    assert all(picture.bounds.contains(label.spot) for label in picture.labels)
    assert " ".join(picture.labels[0].lines) == rule.replace("!=", "≠")
    boxes = [node.rect for node in picture.diagram.nodes.values()]
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))
    many = Variable("q", "1000..1001", index=["1..6"], position=(-160, 0))
    user.open(replace(user.model, variables=[*variables, many]))
    user.solve("first")
    user.wait(lambda: user.canvas.overlay)
    path = user.will_name(user.folder / "canvas.svg")
    user.window.canvas_commands.export.trigger()
    assert "…" not in path.read_text("utf-8")


def test_a_short_label_keeps_the_comparison_and_a_real_is_rounded():
    assert abridged("abs(frequency_one - frequency_two) > 238", 24).endswith("…) > 238")
    assert brief_value(Interval(1.41421356237309, 1.4142135623731)) == "≈1.41421"
    assert brief_value(Interval(-1e-17, 1e-17)) == "≈0"
    assert brief_value(Interval(0.5, 0.5)) == "0.5"
    assert brief_value(Interval(0.25, 2.0)) == "0.25..2"


def test_a_variable_joins_a_box_and_leaves_it_and_the_window_says_what_else_went(user):
    user.open(SQUARE)
    box = user.on_screen(user.canvas.diagram.nodes[Ref("constraints", 0)].centre)
    user.drag(user.pixel("d"), box)
    assert user.model.constraints[0].formula == "alldifferent([a, b, c, d])"
    assert user.model.variables == SQUARE.variables
    user.pick("a")
    user.press("Del")
    assert [each.formula for each in user.model.constraints] == ["alldifferent([b, c, d])"]
    assert user.window.shell.banners.messages["deleted"] == (
        "1 constraint was deleted too: “a + 2 < b”. 1 constraint now has fewer items: “apart”."
    )
    user.press("Ctrl+Z")
    assert (len(user.model.constraints), user.window.shell.banners.messages) == (2, {})
    user.open(
        Model(variables=SQUARE.variables, constraints=[Constraint("alldifferent([a, b, c])")])
    )
    user.pick("a")
    user.press("Del")
    assert user.window.shell.banners.messages["deleted"].endswith("“alldifferent([b, c])”.")
    canvas, box = user.canvas, Ref("variables", 0)
    user.pick("b")
    canvas.pan_by(
        QPointF(0, -10 - canvas.camera.to_screen(canvas.diagram.nodes[box].rect.bottomLeft()).y())
    )
    canvas.reveal_selection()
    assert 0 < canvas.camera.to_screen(canvas.diagram.nodes[box].rect.topLeft()).y() < 10


@pytest.mark.parametrize(
    ("formula", "joined", "left"),
    [
        ("alldifferent([a + 1, b, c])", "alldifferent([a + 1, b, c, d])", "alldifferent([b, c])"),
        ("alldifferent([a, b])", "alldifferent([a, b, d])", None),
        ("alldifferent([a, b, d])", None, "alldifferent([b, d])"),
        ("count([a, b, c], 1) <= 1", "count([a, b, c, d], 1) <= 1", None),
        ("a + 2 * b + c <= 5", "a + 2 * b + c + d <= 5", None),
        ("not alldifferent([a, b, c])", None, None),
        ("a * b = c", None, None),
    ],
)
def test_only_a_list_of_items_grows_and_only_all_different_shrinks(formula, joined, left):
    model = replace(SQUARE, constraints=[Constraint(formula)])
    grown, (shrunk, changed) = with_item(model, 0, "d"), without_variables(model, {0})
    assert (grown and grown.constraints[0].formula) == joined
    assert (shrunk.constraints[0].formula if changed else None) == left


def test_a_new_variable_lands_on_no_line_and_crowds_no_node(user):
    user.open(SQUARE)
    for _ in range(4):
        user.press("Ctrl+1")
    user.add_variable(*(user.pixel("d") + QPoint(0, -38)).toTuple(), "near", 1, 2)
    diagram = user.canvas.diagram
    for a, b in combinations(diagram.nodes.values(), 2):
        assert not a.rect.adjusted(-15, -15, 15, 15).intersects(b.rect)
    for at in range(len(PLACES), len(user.model.variables)):
        assert diagram.edge_at(QPointF(*user.model.variables[at].position), 30) is None


def test_a_banner_does_not_push_the_drawing_out_of_view(user):
    variables = [Variable(f"v{at}", "1..3", position=(0, 300 * at)) for at in range(3)]
    user.open(Model(variables=variables))
    user.canvas.pan_by(QPointF(1, 0))
    user.window.shell.banners.post("long", "One\ntwo\nthree")
    for _ in range(2):
        user.settle()
    assert (
        user.canvas.height() - LEGEND_HEIGHT
        > user.on_screen(user.canvas.diagram.bounds().bottomLeft()).y()
    )
