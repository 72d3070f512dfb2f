"""What Windows does to a save, acted out here."""

import os

import pytest

from holgura.base.errors import FileError
from holgura.formats import files


def save_while_held(path, monkeypatch, refusals):
    rename, left = os.replace, [PermissionError(13, "Permission denied")] * refusals

    def barred(source, target):
        if left:
            raise left.pop()
        rename(source, target)

    path.write_bytes(b"old")
    monkeypatch.setattr(files, "_RENAME_PAUSES", (0, 0))
    monkeypatch.setattr(os, "replace", barred)
    with files.replacing(path) as file:
        file.write(b"new")


def test_a_save_outwaits_a_program_that_holds_the_file_for_a_moment(tmp_path, monkeypatch):
    save_while_held(tmp_path / "plan", monkeypatch, refusals=2)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"new"]


def test_a_file_that_stays_held_is_left_whole(tmp_path, monkeypatch):
    with pytest.raises(FileError, match="cannot be written"):
        save_while_held(tmp_path / "plan", monkeypatch, refusals=3)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]
