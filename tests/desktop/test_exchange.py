import shutil

import pytest
from PySide6.QtWidgets import QFileDialog


def test_saving_never_overwrites_a_foreign_file(user, tmp_path):
    text = "p cnf 2 2\n1 2 0\n-1 0\n"
    (source := tmp_path / "clauses.cnf").write_text(text)
    assert user.window.storage.open(source)
    user.will_name(source)
    assert user.window.storage.save()
    assert source.read_text() == text
    assert user.window.document.path.suffix == ".holgura"
    exported = user.will_name(tmp_path / "clauses.mzn")
    user.window.file_commands.export_model.trigger()
    assert "var 0..1: v_x_2;" in exported.read_text()


@pytest.mark.skipif(not shutil.which("minizinc"), reason="MiniZinc is not installed")
def test_opening_a_minizinc_model_asks_for_its_data(user, tmp_path, monkeypatch):
    (model := tmp_path / "m.mzn").write_text("int: n; var 1..n: x;")
    (data := tmp_path / "d.dzn").write_text("n = 7;")
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(data)], ""))
    assert user.window.storage.open(model)
    assert [each.domain for each in user.model.variables] == ["{1..7}"]
