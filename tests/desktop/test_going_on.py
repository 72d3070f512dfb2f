from PySide6.QtWidgets import QPushButton

from holgura import Model, Settings, Variable
from holgura_desktop.run import runner
from holgura_desktop.run.nearest_miss import NearestDialog
from local.test_idle_limit import CROWD
from local.test_least_broken import CRAMPED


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


def test_a_run_without_a_solution_offers_the_nearest(user):
    user.open(CRAMPED)
    user.solve()
    shell = user.window.shell
    (show,) = (each for each in shell.banners.findChildren(QPushButton) if "nearest" in each.text())
    show.click()
    dialog = shell.findChild(NearestDialog)
    assert (dialog.broken.topLevelItemCount(), dialog.values.topLevelItemCount()) == (1, 4)
    assert dialog.broken.topLevelItem(0).text(0).startswith("apart")
    dialog.close()


def test_a_large_model_gets_all_cores_unless_it_has_a_seed(user, monkeypatch):
    monkeypatch.setattr(runner.os, "cpu_count", lambda: 3)
    for seed, threads in ((0, 3), (7, 1)):
        variables = [Variable("x", "0..1", index=["1..100"])]
        user.open(Model(variables=variables, settings=Settings(seed=seed)))
        user.solve()
        assert user.window.runner.run.settings.threads == threads
