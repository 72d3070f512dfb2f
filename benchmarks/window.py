"""Measures the window: start-up, opening and panning a large model, stalls, and plotting.

    python benchmarks/window.py [MODEL | --roster SECONDS]

Without a model it generates a network of 680 variables and 4,103 constraints. It uses the
display if there is one; with QT_QPA_PLATFORM=offscreen it needs none.
"""

import argparse
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QEventLoop, QPointF, Qt, QTimer
from PySide6.QtWidgets import QApplication

import holgura
from holgura import Constraint, Model, Settings, Variable
from holgura.api import with_overrides
from holgura_desktop.application import open_window
from holgura_desktop.common.background import Worker
from holgura_desktop.common.preferences import Preferences
from holgura_desktop.main_window import MainWindow
from machine import describe_machine
from plan_models import Roster

START_AND_QUIT = """
import os
from holgura_desktop import application
from holgura_desktop.start.gallery import SampleCard
from PySide6.QtCore import QTimer
paint = SampleCard.paintEvent
SampleCard.paintEvent = lambda *a: (paint(*a), QTimer.singleShot(0, lambda: os._exit(0)))
application.main([])
"""


def network(variables: int = 680, constraints: int = 4103) -> Model:
    """Radio links that interfere mostly with their neighbours."""
    chance = random.Random(1)
    pairs: set[tuple[int, int]] = set()
    while len(pairs) < constraints:
        first = chance.randrange(variables)
        pairs.add((first, (first + 1 + int(chance.expovariate(0.1))) % variables))
    return Model(
        variables=[Variable(f"f{at}", "1..40") for at in range(variables)],
        constraints=[Constraint(f"abs(f{a} - f{b}) > 1") for a, b in sorted(pairs)],
    )


def queens(size: int, settings: Settings) -> Model:
    rules = [f"alldifferent([q[i] + {slope} * i | i in 1..{size}])" for slope in (-1, 0, 1)]
    array = Variable("q", f"1..{size}", index=[f"1..{size}"])
    return Model(
        semiring="fuzzy",
        variables=[array],
        constraints=list(map(Constraint, rules)),
        settings=settings,
    )


def longest_stall(
    act: Callable[[], object], done: Callable[[], bool], linger: float = 0.4
) -> float:
    """The longest gap in the event loop from `act` until a little after `done`, in ms."""
    loop, timer = QEventLoop(), QTimer(interval=2)
    beats = [time.perf_counter()]
    busy_until = beats[0]

    def beat() -> None:
        nonlocal busy_until
        beats.append(time.perf_counter())
        if not done():
            busy_until = beats[-1]
        elif beats[-1] > busy_until + linger:
            loop.quit()

    timer.timeout.connect(beat)
    timer.start()
    act()
    loop.exec()
    return 1000 * max(later - earlier for earlier, later in pairwise(beats))


def rest(window: MainWindow) -> None:
    longest_stall(lambda: None, lambda: window.checker.up_to_date)


def solving_stall(window: MainWindow) -> float:
    """Until the solution is drawn and has become the plan."""
    workers = window.findChildren(Worker)
    return longest_stall(
        window.run_commands.start,
        lambda: not (window.runner.running or any(each.busy for each in workers)),
    )


def measure_roster(folder: Path, seconds: float) -> None:
    window = open_window(QApplication([]), Preferences(folder))
    sys.excepthook = sys.__excepthook__
    window.document.load(with_overrides(Roster.generated(150, 26, 1).model(), time_limit=seconds))
    rest(window)
    stall, found = solving_stall(window), window.results.solutions.table.rowCount()
    figure = f"Longest stall while {found} rosters of 150 people by 26 weeks are found"
    report(figure, f"{stall:.0f} ms", "under 200 ms")
    window.document.history.setClean()
    window.close()


def start_up(profile: Path) -> float:
    environment = {**os.environ, "HOLGURA_PROFILE": str(profile)}
    started = time.perf_counter()
    subprocess.run([sys.executable, "-c", START_AND_QUIT], env=environment, check=True, timeout=60)
    return time.perf_counter() - started


def opening(window: MainWindow, path: Path) -> float:
    started = time.perf_counter()
    if not window.storage.open(path):
        raise SystemExit(window.shell.banners.messages["file"])
    QApplication.processEvents()
    window.repaint()
    return time.perf_counter() - started


def panning(window: MainWindow, seconds: float = 2) -> str:
    """Moves the drawing in a circle, with a frame at most every 1/60 s."""
    times = [time.perf_counter()]
    while (elapsed := times[-1] - times[0]) < seconds:
        window.canvas.pan_by(QPointF(6 * math.cos(3 * elapsed), 6 * math.sin(3 * elapsed)))
        QApplication.processEvents()
        window.canvas.repaint()
        time.sleep(max(0, times[-1] + 1 / 60 - time.perf_counter()))
        times.append(time.perf_counter())
    slowest = 1000 * max(later - earlier for earlier, later in pairwise(times))
    return f"{(len(times) - 1) / elapsed:.0f} of 60 frames/s, the slowest {slowest:.0f} ms"


def plotting_cost(window: MainWindow, seconds: float, repeats: int) -> float:
    """How many fewer nodes the engine searches in the window than alone, in percent."""
    model = queens(24, Settings(goal="count", time_limit=seconds))
    window.document.load(model)
    rest(window)
    ratios = []
    for _ in range(repeats):
        alone, loop = holgura.solve(model), QEventLoop()
        window.runner.finished.connect(loop.quit)
        window.run_commands.start()
        loop.exec()
        watched = window.runner.run.result if window.runner.run else None
        assert watched is not None
        ratios.append((watched.nodes / watched.seconds) / (alone.nodes / alone.seconds))
    return 100 * (1 - statistics.median(ratios))


def report(figure: str, measured: str, target: str) -> None:
    print(f"| {figure} | {measured} | {target} |", flush=True)


def measure(folder: Path, path: Path, repeats: int) -> None:
    seconds = statistics.median(start_up(folder) for _ in range(repeats))
    report("Start to first paint", f"{seconds:.2f} s", "under 1.5 s")
    application = QApplication([])
    window = open_window(application, Preferences(folder))
    sys.excepthook = sys.__excepthook__
    rest(window)
    seconds, model = opening(window, path), window.document.model
    size = f"{len(model.variables):,} variables and {len(model.constraints):,} constraints"
    report(f"Open and lay out {size}", f"{seconds:.2f} s", "under 3 s")
    rest(window)
    report("Pan it, fitted", panning(window), "30 or more")
    window.canvas.zoom_by(1 / window.canvas.camera.zoom)
    rest(window)
    report("Pan it, at full size", panning(window), "30 or more")
    window.canvas.fit()
    window.document.load(with_overrides(model, time_limit=5))
    rest(window)
    report("Longest stall while solving it", f"{solving_stall(window):.0f} ms", "under 100 ms")
    digits = Variable("d", "0..9", index=["1..6"])
    window.document.load(Model(variables=[digits], settings=Settings(goal="all")))
    rest(window)
    stall = solving_stall(window)
    report("Longest stall while a million solutions arrive", f"{stall:.0f} ms", "under 100 ms")
    table = window.results.solutions.table
    stall = longest_stall(
        lambda: table.sort(6, Qt.SortOrder.DescendingOrder), lambda: table.settled
    )
    report("Longest stall while sorting them", f"{stall:.0f} ms", "under 100 ms")
    report("Engine slowed by plotting", f"{plotting_cost(window, 2, repeats):.1f}%", "under 5%")
    window.close()


def main() -> None:
    parser = argparse.ArgumentParser(description="Measures the window.")
    parser.add_argument("model", nargs="?", type=Path, help="a large model to open and pan")
    parser.add_argument("--repeats", type=int, default=3, help="for start-up and plotting")
    parser.add_argument("--roster", type=float, metavar="SECONDS", help="only solve a large roster")
    arguments = parser.parse_args()
    print(f"{describe_machine()}\n\n| Figure | Measured | Target |\n| --- | --- | --- |")
    with tempfile.TemporaryDirectory() as name:
        if arguments.roster:
            measure_roster(Path(name), arguments.roster)
            return
        path = arguments.model or Path(name, "network.holgura")
        if arguments.model is None:
            holgura.save(network(), path)
        measure(Path(name), path, arguments.repeats)


if __name__ == "__main__":
    main()
