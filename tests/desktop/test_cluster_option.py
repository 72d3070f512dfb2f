import os

from holgura.formats.project.writer import project_text
from queens import queens


def test_the_window_solves_on_threads_and_on_a_cluster_that_it_never_saves(user, monkeypatch):
    # Each worker process takes seconds to start, and tests/parallel has clusters of several.
    monkeypatch.setattr(os, "cpu_count", lambda: 1)
    user.open(queens(8, goal="all"))
    user.window.shell.show_dock("options")
    user.fill(user.window.forms.options.field("threads"), "2")
    user.solve()
    assert len(user.window.runner.solutions) == 92

    user.fill(user.window.forms.options.field("cluster"), "local")
    user.window.run_commands.solve.trigger()
    user.wait(lambda: not user.window.runner.running)
    assert len(user.window.runner.solutions) == 92
    assert "local" not in project_text(user.window.document.model)
    cluster = user.window.runner.cluster.current()
    assert len(cluster.client(lambda: None).nthreads()) >= 1
    cluster.close()
