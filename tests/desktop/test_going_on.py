from PySide6.QtWidgets import QPushButton

from holgura_desktop.run import runner
from local.test_idle_limit import CROWD


def test_an_idle_run_stops_and_goes_on_from_its_best(user, monkeypatch):
    monkeypatch.setattr(runner, "IDLE_SECONDS", 0.02)
    user.open(CROWD)
    user.solve()
    banners, first = user.window.shell.banners, user.window.runner.run
    assert "nothing better" in banners.messages["idle"]
    (go_on,) = (each for each in banners.findChildren(QPushButton) if each.text() == "Go on")
    go_on.click()
    second = user.window.runner.run
    assert "idle" not in banners.messages
    assert second.wait(60)
    assert second.settings.idle_limit == 0.04
    assert second.result.solutions[0].values == first.result.solutions[-1].values
