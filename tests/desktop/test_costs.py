"""Weighted and probabilistic models in the window."""

from decimal import Decimal

from PySide6.QtCore import Qt

import holgura
from holgura import Progress
from holgura.model.semirings import SEMIRINGS, Weighted
from holgura.samples import find_sample
from holgura_desktop.forms.grid import Grid
from holgura_desktop.run.measures import bound_text

PAIR = "pair 2 2 1 9\n2 2\n2 0 1 5 1\n1 0 3\n"


def test_a_foreign_file_is_solved_and_never_saved_over(user):
    path = user.folder / "pair.wcsp"
    path.write_text(PAIR)
    assert user.window.storage.open(path)
    user.settle()
    user.solve()
    assert user.verdict == "Best possible: cost 3"
    assert user.window.results.progress.plots().valuation.title == "Best cost and proved bound"
    user.will_name(path)
    assert user.window.storage.save()
    assert path.read_text() == PAIR
    assert holgura.load(user.folder / "pair.wcsp.holgura") == user.model


def test_a_weighted_model_is_exported_and_a_probabilistic_one_refused(user):
    target = user.will_name(user.folder / "out.wcsp")
    user.open(find_sample("car-diagnosis").load())
    user.window.file_commands.export_model.trigger()
    assert "cannot hold a probabilistic model" in user.window.shell.banners.messages["file"]
    assert not target.exists()
    own = user.open(find_sample("warehouses").load())
    user.window.file_commands.export_model.trigger()
    best = holgura.solve(holgura.load(target)).solutions[-1]
    assert best.valuation == holgura.solve(user.model).solutions[-1].valuation
    assert user.document.path == own


def test_switching_the_semiring_says_what_changes_and_is_one_step(user):
    user.open(find_sample("car-diagnosis").load())
    user.select("constraints", 0)
    before, cells = user.model, user.form.findChild(Grid).model()
    assert cells.headerData(1, Qt.Orientation.Horizontal) == "Level"
    user.choose(user.window.toolbar.semiring, "weighted")
    assert "tables are now costs, so 0 is best" in user.window.shell.banners.messages["semiring"]
    assert cells.headerData(1, Qt.Orientation.Horizontal) == "Cost"
    user.fill(user.form.field("name"), "renamed")
    assert "semiring" in user.window.shell.banners.messages
    user.document.history.setIndex(0)
    assert user.model == before
    assert "semiring" not in user.window.shell.banners.messages


def test_the_gap_is_worded_for_the_direction_of_the_search():
    def said(semiring, valuation, bound):
        return bound_text(semiring, Progress(1, 1, 1, 1, Decimal(valuation), Decimal(bound)))

    assert said(Weighted(), 200, 150) == "lower bound 150, gap 25%"
    assert said(Weighted(), 100_000, 99_999) == "lower bound 99999, gap 0.1%"
    assert said(Weighted(maximize=True), -8, -6) == "upper bound -6, gap 25%"
    assert said(SEMIRINGS["probabilistic"], "0.1", "0.4") == "upper bound 0.4, gap 75%"
    assert said(Weighted(), 7, 7) == ""
