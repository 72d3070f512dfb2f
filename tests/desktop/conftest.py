import gc
import os
from collections.abc import Iterator

import pytest

os.environ["QT_QPA_PLATFORM"] = "offscreen"
# It outranks the locale, also in the windows that tests start as programs.
os.environ["LANGUAGE"] = "en"

from desktop.user import User
from holgura_desktop.common.theme import apply_theme


def pytest_collection_finish():
    """Qt's classes and the tests themselves last to the end, and hold no garbage to search for."""
    gc.freeze()


@pytest.fixture
def user(qtbot, qapp, tmp_path, monkeypatch) -> Iterator[User]:
    """Someone at a fresh window with an empty canvas, whose preferences live in `tmp_path`."""
    if qapp.style().name() != "fusion":
        qapp.setStyle("Fusion")
        apply_theme("system")
    someone = User(qtbot, tmp_path, monkeypatch)
    yield someone
    someone.leave()
    apply_theme("system")
