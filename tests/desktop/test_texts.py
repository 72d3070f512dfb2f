"""Semirings of one's own, fronts with reals, and the lab's steps on sets and reals."""

import holgura
from desktop.test_lab import open_page, settle
from holgura import Constraint, Model, Objective, Settings, Variable


def test_a_semiring_is_defined_checked_and_solved_in_the_window(user):
    wishes = [Constraint("x <= 1", penalty="(fair, 0)"), Constraint("x >= 3", penalty="(good, 5)")]
    user.open(Model(variables=[Variable("x", "1..3")], constraints=wishes))
    user.choose(user.window.toolbar.semiring, "own")
    user.settle()
    editor = user.form.field("own_semiring").editors[0]
    user.choose(editor.kind, "table")
    user.fill_cell(editor.times, 1, 1, "good")
    user.settle()
    assert "must distribute" in user.form.fault_text("own_semiring")
    user.fill_cell(editor.times, 1, 1, "bad")
    user.settle()
    user.solve()
    assert user.verdict.startswith("3 valuations cannot be beaten")
    assert sorted(row[0] for row in user.rows()) == ["(bad, 0)", "(fair, 5)", "(good, 10)"]
    user.fill(user.window.toolbar.cut, "(fair, 7)")
    user.settle()
    user.solve()
    assert user.verdict.startswith("Best possible: valuation (fair, 5)")


def test_a_real_front_is_plotted_at_its_values(user):
    aims = [Objective("minimize", "x"), Objective("maximize", "2 * x")]
    settings = Settings(pareto=True, front_steps=2)
    user.open(Model(variables=[Variable("x", "[1, 3]")], objectives=aims, settings=settings))
    user.solve()
    xs, ys = user.window.results.front.panel.points.getData()
    assert [(round(x, 6), round(y, 6)) for x, y in zip(xs, ys, strict=True)][::2] == [
        (3, 6),
        (1, 2),
    ]


def test_the_lab_steps_through_sets_and_reals(user):
    page = open_page(user, holgura.find_sample("two-trays").load(), 4)
    player = page.player
    player.forward.trigger()
    assert player.headline.text() == "right cannot hold {4.1}"
    assert player.queue.currentItem().text(1) == "Each on one tray"
    disc = Model(variables=[Variable("x", "[-4, 4]")], constraints=[Constraint("x^2 <= 4")])
    page.follow(disc)
    for method in ("hc4", "splitting"):
        page.method.setCurrentIndex(page.method.findData(method))
        settle(user, page)
        player.skip.trigger()
        drawn = player.stage.grab().toImage()
        wanted = (
            "Down: x narrows to [-2, 2]" if method == "hc4" else "All that is left is a solution"
        )
        assert player.headline.text() == wanted
        player.first.trigger()
        assert player.stage.grab().toImage() != drawn
