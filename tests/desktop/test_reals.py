"""Real variables in the window."""

from decimal import Decimal

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

import holgura
from holgura import Constraint, Model, Variable
from holgura.samples import find_sample
from holgura.solving.solutions import Proof


def test_a_real_domain_and_a_precision_are_typed_and_survive_a_save(user):
    path = user.open(Model(variables=[Variable("x", "1..9")]))
    user.select("variables", 0)
    domain = user.form.field("domain")
    user.choose(domain.kind, "real")
    user.fill(domain.low, "0,5")
    user.fill(domain.high, "2 * pi")
    user.canvas.setFocus()
    QTest.mouseClick(user.canvas, Qt.MouseButton.LeftButton, pos=QPoint(5, 5))
    user.settle()
    user.fill(user.form.field("precision"), "1e-9")
    assert user.window.storage.save()
    saved = holgura.load(path)
    assert (saved.variables[0].domain, saved.precision) == ("[0.5, 2 * pi]", Decimal("1e-9"))
    user.press("Ctrl+N")
    assert user.window.storage.open(path)
    assert user.form.field("precision").text() == "1e-9"


def test_roots_are_listed_sorted_and_plotted(user):
    user.open(find_sample("bronstein").load())
    user.solve()
    table, plot = user.window.results.solutions.table, user.window.results.boxes.plot
    x = [each.heading for each in table.columns].index("x")
    table.sort(x, Qt.SortOrder.AscendingOrder)
    user.wait(lambda: table.settled)
    assert user.verdict == "4 boxes in all"
    # x + y is a square root of 9.5, and x - y one of 43.5.
    assert [table.text(row, x)[:6] for row in range(4)] == ["-4.838", "-1.756", "1.7566", "4.8388"]
    assert len(plot.marks[Proof.CERTIFIED].points()) == 4
    plot.picked.emit(2)
    assert user.window.results.solutions.number == 2


def test_a_minibex_file_opens_and_is_paved(user):
    path = user.folder / "disc.bch"
    path.write_text("Variables x in [-2,2]; y; Constraints x^2 + y^2 <= 1; end")
    assert user.window.storage.open(path)
    user.settle()
    user.solve()
    bars = user.window.results.boxes.plot.bars
    assert [bars[proof].isVisible() for proof in Proof] == [True, False, True]


def test_long_valuations_are_rounded_where_they_are_read(user):
    rules = [Constraint("3 * x = 1"), Constraint("x >= 1", penalty=1)]
    user.open(Model(semiring="fuzzy", variables=[Variable("x", "[0, 1]")], constraints=rules))
    user.solve("best")
    user.press("Ctrl+Shift+W")
    why = user.window.explanations.why.panel
    user.wait(lambda: why.cards.count == 2)
    assert user.verdict.endswith("valuation ≈0.333333")
    assert why.headline.text() == "Valuation ≈0.333333"
    assert why.cards.card(0).figure == "≈0.3333"


def test_only_a_real_variable_offers_a_precision_of_its_own(user):
    variables = [Variable("n", "1..9"), Variable("p", "product(1..2, [0, 1])")]
    path = user.open(Model(variables=variables))
    user.select("variables", 0)
    assert not user.form.field("precision").isVisible()
    user.select("variables", 1)
    assert user.form.field("precision").isVisible()
    user.fill(user.form.field("precision"), "0,05")
    assert user.window.storage.save()
    saved = holgura.load(path)
    assert [each.precision for each in saved.variables] == [None, Decimal("0.05")]
    assert saved.precision is None


def test_a_lone_root_is_a_marker_on_readable_axes(user):
    rules = [Constraint("x * x = 2"), Constraint("y = x + 1")]
    variables = [Variable(name, "[0, 9]") for name in "xy"]
    user.open(Model(variables=variables, constraints=rules))
    user.solve("all")
    marks = user.window.results.boxes.plot.marks[Proof.CERTIFIED]
    user.window.results.boxes.plot.grab()
    assert len(marks.points()) == 1
    assert all(high - low > 1 for low, high in marks.getViewBox().viewRange())
