import time
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

import openpyxl
import pytest
from PySide6.QtCore import QPoint, QTimer
from PySide6.QtWidgets import QApplication

import holgura
from desktop.user import read_csv
from holgura import Constraint, Model, Objective, Settings, Variable
from holgura.samples import find_sample
from holgura_desktop.plan import plans
from holgura_desktop.results.solution_table import SolutionTable
from holgura_desktop.run import runner

ALL = Settings(goal="all")


def digits(count: int, domain: str = "0..9", settings: Settings = ALL) -> Model:
    return Model(variables=[Variable("d", domain, index=[f"1..{count}"])], settings=settings)


ENDLESS = replace(
    digits(30, "1..30", Settings(goal="count")),
    constraints=[
        Constraint("alldifferent(d)"),
        Constraint("alldifferent([d[i] + i | i in 1..30])"),
    ],
)


def test_solve_then_stop_at_once_a_hundred_times(user):
    user.open(ENDLESS)
    user.window.shell.docks["progress"].hide()
    commands = user.window.run_commands
    for _ in range(100):
        commands.solve.trigger()
        # Processor time, since on a busy machine the clock also counts the other programs.
        run, stopped_at = user.window.runner.run, time.process_time()
        commands.stop.trigger()
        assert run.wait(60)
        assert time.process_time() - stopped_at < 0.2
        user.wait(lambda: not user.window.runner.running)
        assert user.verdict.startswith("Stopped")


def test_edit_save_and_solve_during_a_run(user):
    path = user.open(ENDLESS)
    user.press("F5")
    run = user.window.runner.run
    user.select("variables", 0)
    user.fill(user.form.field("domain").high, "31")
    user.press("Ctrl+S")
    user.press("F5")
    assert user.window.runner.run is run
    assert holgura.load(path).variables[0].domain == "1..31"
    user.press("Esc")
    user.wait(lambda: not user.window.runner.running)
    assert user.verdict.startswith("Stopped")
    assert user.window.results.solutions.caveat.text().startswith("Out of date")


def test_only_a_current_solution_is_drawn(user):
    user.open(find_sample("sum-and-order").load())
    user.solve()
    user.wait(lambda: user.canvas.overlay)
    user.press("Ctrl+L")
    assert user.canvas.overlay is not None
    user.select("constraints", 0)
    user.press("Del")
    assert user.canvas.overlay is None
    user.press("Ctrl+Z")
    user.wait(lambda: user.canvas.overlay)
    assert not user.window.results.solutions.caveat.text()


def test_a_time_limit_keeps_the_best_solution_marked_unproved(user):
    ruler = Model(
        variables=[Variable("m", "0..600", index=["1..18"])],
        constraints=[
            Constraint("m[i] < m[i + 1]", repeat="i in 1..17"),
            Constraint("alldifferent([m[j] - m[i] | i, j in 1..18 where i < j])"),
        ],
        objectives=[Objective("minimize", "m[18]")],
        settings=Settings(time_limit=1.5, branching="input-order"),
    )
    user.open(ruler)
    user.solve()
    assert user.verdict.startswith("Time ran out. Best found so far")
    assert user.verdict.endswith("not proved best")
    lengths = [int(row[1]) for row in user.rows()]
    assert lengths[0] == min(lengths)


def test_a_time_limit_ends_slow_propagation(user):
    wide = [Variable(name, "0..10^9") for name in "xyz"]
    cycle = [Constraint("x + z < y"), Constraint("y + z < x")]
    user.open(Model(variables=wide, constraints=cycle, settings=Settings(time_limit=0.2)))
    user.window.results.progress.plots()
    started = time.process_time()
    user.solve()
    assert time.process_time() - started < 3
    assert user.verdict.startswith(("Time ran out. No solution found", "No solution"))


@pytest.mark.parametrize(
    ("semiring", "best", "ascending"),
    [
        ("weighted", "cost 0", ["0", "0.25", "0.5"]),
        ("probabilistic", "probability 1", ["0.5", "0.75", "1"]),
    ],
)
def test_other_semirings_are_sorted_and_drawn(user, semiring, best, ascending):
    user.open(replace(digits(1, "0..2"), constraints=[Constraint("d[1] = 2", penalty=0.25)]))
    user.choose(user.window.toolbar.semiring, semiring)
    assert "penalty times the violation" in user.window.shell.banners.messages["semiring"]
    user.solve()
    user.click_heading(0)
    assert [row[0] for row in user.rows()] == ascending
    user.click_row(1)
    user.wait(lambda: user.canvas.overlay and user.canvas.overlay.values[0] == ["1"])
    assert user.canvas.overlay.worst[0].text.endswith(f" {ascending[1]}")
    assert user.canvas.overlay.worst[0].text.startswith("off by 1, ")
    assert not user.canvas.grab().isNull()
    user.solve("best")
    assert user.verdict == f"Best possible: {best}"
    user.press("Ctrl+Shift+W")
    user.wait(lambda: user.window.explanations.why.panel.headline.text() == best.capitalize())
    assert user.window.results.solutions.table.columns[0].heading == best.split()[0]


def test_abstraction_lists_its_iterations_and_closes_its_interval(user):
    user.open(find_sample("radio-links").load())
    user.window.shell.show_dock("options")
    user.choose(user.window.forms.options.field("method"), "abstraction")
    user.solve("best")
    best, table = user.rows()[0][0], user.window.results.progress.iterations
    assert table.rowCount() == len(user.window.runner.run.iterations) > 1
    assert table.item(table.rowCount() - 1, 2).text() == best
    chart = user.window.results.progress.plots().valuation
    assert chart.bound.getData()[1][-1] == chart.line.getData()[1][-1] == float(best)


def test_a_million_solutions_reach_the_table_and_the_file(user):
    user.open(digits(6))
    user.window.results.progress.plots()
    # The processor time that the window's thread spends between two turns of its event loop.
    turns, ticker = [time.thread_time()], QTimer(user.window, interval=5)
    ticker.timeout.connect(lambda: turns.append(time.thread_time()))
    ticker.start()
    user.solve()
    table = user.window.results.solutions.table
    assert (user.verdict, table.rowCount()) == ("1,000,000 solutions in all", 10**6)
    user.click_heading(6)
    user.wait(lambda: table.settled)
    ticker.stop()
    assert max(later - earlier for earlier, later in pairwise(turns)) < 0.5
    assert [table.text(row, 6) for row in (0, 99_999, 100_000, 999_999)] == ["0", "0", "1", "9"]
    assert len(set(user.export().read_bytes().splitlines())) == 10**6 + 1


@pytest.mark.parametrize("cap", [99, 100, 101])
def test_a_cap_is_stated_and_does_not_limit_the_export(user, monkeypatch, cap):
    monkeypatch.setattr(runner, "MOST_ROWS", cap)
    user.open(digits(2))
    user.solve()
    assert len(user.rows()) == min(cap, 100)
    assert ("first 99" in user.window.results.solutions.caveat.text()) == (cap < 100)
    written = read_csv(user.export())[1:]
    assert sorted(int(a + b) for a, b, _ in written) == list(range(100))


def test_exporting_a_stopped_run_writes_as_many_as_were_found(user, monkeypatch):
    monkeypatch.setattr(runner, "MOST_ROWS", 10)
    user.open(digits(16))
    user.press("F5")
    run = user.window.runner.run
    while run.progress().count <= 10:
        assert not run.wait(0.001)
    user.press("Esc")
    user.wait(lambda: not user.window.runner.running)
    assert user.export().read_bytes().count(b"\n") == run.result.count + 1


def test_sort_select_and_clear_while_solutions_arrive(user):
    user.open(digits(16))
    panel, table = user.window.results.solutions, user.window.results.solutions.table
    user.press("F5")
    user.wait(lambda: table.rowCount() > 3)
    user.click_row(3)
    picked = [table.text(3, at) for at in range(1, 17)]
    for column in (2, 2, 3):
        user.click_heading(column)
        user.qtbot.wait(30)
    user.press("Esc")
    user.wait(lambda: not user.window.runner.running and table.settled)
    row = panel.view.currentIndex().row()
    assert [table.text(row, at) for at in range(1, 17)] == picked
    user.wait(lambda: user.canvas.overlay.values[0] == picked)
    probes = [table.text(at, 3) for at in range(0, table.rowCount(), table.rowCount() // 50 + 1)]
    assert probes == sorted(probes)

    user.press("F5")
    user.wait(table.rowCount)
    user.click_heading(1)
    user.window.run_commands.clear.trigger()
    user.qtbot.wait(100)
    assert (table.rowCount(), user.verdict, user.canvas.overlay) == (0, "", None)


def test_node_counts_beyond_32_bits_are_shown_whole(user, monkeypatch):
    real = holgura.Run.progress
    monkeypatch.setattr(holgura.Run, "progress", lambda run: replace(real(run), nodes=2**31 + 5))
    user.open(digits(1))
    user.solve()
    assert user.window.effort.text().startswith("2,147,483,653 nodes")


def test_a_stopped_run_leaves_no_trace_on_the_next(user):
    first = user.open(find_sample("soft-queens").load())
    user.solve()
    before = user.rows()
    user.open(ENDLESS, "endless.holgura")
    user.press("F5")
    user.wait(lambda: user.window.runner.run.progress().nodes)
    user.window.storage.open(first)
    user.solve()
    assert user.rows() == before
    assert len(before) == 572


def test_export_with_semicolons_and_as_a_workbook(user):
    variables, rule = [Variable("=1+1", "{-2}")], Constraint("'=1+1' >= 0", penalty=0.25)
    user.open(Model(semiring="fuzzy", variables=variables, constraints=[rule]))
    user.solve()
    heading, row = read_csv(user.export("a.csv", "csv-semicolon"), ";")
    assert not heading[0].startswith("=")
    assert row == ["-2", "0,5"]
    sheet = openpyxl.load_workbook(user.export("a.xlsx", "xlsx")).active
    assert list(sheet.values) == [("=1+1", "valuation"), (-2, Decimal("0.5"))]
    assert sheet["A1"].data_type == "s"


def test_a_failed_export_says_why_and_stays_open(user):
    user.open(digits(1))
    user.solve()
    user.will_name(user.folder / "missing" / "out.csv")
    user.press("Ctrl+E")
    dialog = QApplication.activeModalWidget()
    user.click(dialog.go)
    user.wait(dialog.fault.text)
    assert "cannot be written" in dialog.fault.text()
    assert dialog.go.isEnabled()
    dialog.reject()


def test_a_count_of_thousands_of_digits_is_rounded(user):
    user.open(digits(600, "1..1000000000", Settings(goal="count")))
    user.solve()
    assert user.verdict == "≈1.000e+5400 solutions in all"


def test_the_plots_forget_the_range_of_an_earlier_run(user):
    user.open(digits(4))
    user.solve()
    user.open(digits(1, "{1}"))
    user.solve()
    assert user.window.results.progress.plots().effort.plot.viewRange()[1][1] < 20


def test_the_table_explains_its_rows_gets_its_width_and_sorts_by_keyboard(user):
    user.open(
        Model(
            variables=[Variable(f"variable{at}", "1..9") for at in range(6)],
            objectives=[Objective("maximize", "variable0 + variable1")],
            settings=Settings(objective_search="branch-and-bound", branching="input-order"),
        )
    )
    panel = user.window.results.solutions
    before = panel.width()
    user.solve()
    user.settle()
    assert panel.width() > before
    assert panel.note.isVisible() == (len(user.rows()) > 1)
    user.open(Model(variables=[Variable("x", "1..3")], settings=Settings(goal="all")))
    user.solve()
    assert not panel.note.isVisible()
    panel.view.setFocus()
    user.press("Right")
    for order in ("123", "321", "123"):
        user.press("Space")
        assert "".join(row[1] for row in user.rows()) == order


def test_a_wide_table_costs_only_the_columns_in_view(user, monkeypatch):
    asked, checkpoints, flags = set(), [], SolutionTable.flags
    monkeypatch.setattr(
        SolutionTable, "flags", lambda t, at: asked.add(at.column()) or flags(t, at)
    )
    monkeypatch.setattr(runner, "give_way", lambda: checkpoints.append(None))
    monkeypatch.setattr(plans, "_MOST_READ_AT_ONCE", 100)
    user.open(Model(variables=[Variable("x", "7..7", index=["1..500"])]))
    user.solve("best")
    user.wait(lambda: user.model.plan)
    assert list(user.model.plan.values.values()) == [7] * 500
    user.window.shell.views.show_first()
    user.settle()
    view, table = user.window.results.solutions.view, user.window.results.solutions.table
    second = view.visualRect(table.index(0, 1)).topLeft() + QPoint(2, 2)
    assert view.viewport().grab().toImage().pixelColor(second).blue() > 150
    assert view.viewport().grab().toImage().pixelColor(second).red() < 150, "the row is selected"
    assert checkpoints
    assert 0 < max(asked) < 50
    assert (table.columns[len(table.columns) - 1].heading, table.text(0, 500)) == ("x[500]", "7")
