"""Batches, and registering with MiniZinc."""

import json
from dataclasses import replace

from PySide6.QtWidgets import QApplication, QFileDialog

import holgura
from desktop.user import read_csv
from holgura import Constraint, Model, Settings, Variable
from holgura.formats.minizinc import installation

NEAR_THREE = Model(
    semiring="fuzzy",
    variables=[Variable("x", "0..3")],
    constraints=[Constraint("x = 3", penalty=0.25)],
    settings=Settings(goal="all"),
)


def open_batch(user):
    user.window.batch_commands.batch.trigger()
    return QApplication.activeModalWidget()


def solved_lines(user, dialog, *columns):
    user.click(dialog.go)
    user.wait(lambda: not dialog.busy)
    items = map(dialog.table.topLevelItem, range(dialog.table.topLevelItemCount()))
    return [[item.text(at) for at in columns] for item in items]


def test_the_open_model_is_solved_at_several_cuts_and_the_lines_exported(user):
    user.open(NEAR_THREE)
    dialog = open_batch(user)
    dialog.cuts.setText("0.9 high")
    assert not solved_lines(user, dialog)
    assert "not a number" in dialog.note.text()
    dialog.cuts.setText("1, 0,5 0.25")
    assert solved_lines(user, dialog, 1, 3) == [["1", "1"], ["0.5", "3"], ["0.25", "4"]]
    path = user.will_name(user.folder / "batch.csv")
    user.click(dialog.export)
    assert read_csv(path)[2][:4] == ["model", "0.5", "complete", "3"]
    dialog.reject()


def test_a_bad_file_or_an_endless_model_does_not_hold_a_batch_up(user, monkeypatch):
    paths = [user.folder / f"{name}.holgura" for name in ("bad", "endless", "good")]
    paths[0].write_text("{")
    array, rule = Variable("d", "1..30", index=["1..30"]), Constraint("alldifferent(d)")
    holgura.save(replace(NEAR_THREE, variables=[array], constraints=[rule]), paths[1])
    holgura.save(replace(NEAR_THREE, settings=Settings()), paths[2])
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: (list(map(str, paths)), ""))
    dialog = open_batch(user)
    user.click(dialog.choose)
    user.click(dialog.go)
    user.wait(dialog.table.topLevelItemCount)
    assert "line 1" in dialog.table.topLevelItem(0).text(2)
    user.click(dialog.halt)
    user.wait(lambda: not dialog.busy)
    assert dialog.table.topLevelItem(1).text(2) in ("Found", "None found")
    del paths[1]
    user.click(dialog.choose)
    assert solved_lines(user, dialog, 0, 2, 4)[1] == ["good.holgura", "Best possible", "1"]
    dialog.reject()


def test_registering_with_minizinc_names_the_file_that_it_wrote(user, monkeypatch):
    monkeypatch.setattr(installation, "user_solver_folder", lambda: user.folder)
    user.window.batch_commands.minizinc.trigger()
    written = user.folder / "holgura.msc"
    assert json.loads(written.read_text("utf-8"))["name"] == "Holgura"
    assert str(written) in user.window.shell.banners.messages["minizinc"]
