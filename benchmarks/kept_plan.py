"""Times hand edits in the real window, and replans after one absence, on a project with a plan.

usage: python benchmarks/kept_plan.py FILE [--absences N]
"""

import argparse
import random
import tempfile
import time
from pathlib import Path
from statistics import median

from PySide6.QtWidgets import QApplication

import holgura
from holgura import plan
from holgura_desktop.application import open_window
from holgura_desktop.common.preferences import Preferences

_EDITS = 30


def time_edits(path: Path) -> None:
    """From the typed text to the repainted table. The totals follow later, and are not timed."""
    application = QApplication([])
    with tempfile.TemporaryDirectory() as profile:
        window = open_window(application, Preferences(Path(profile)))
        window.resize(1366, 768)
        window.storage.open(path)
        plans, chance, seconds = window.plans, random.Random(0), []
        while not plans.state.is_current or window.explanations.diagnosis.busy:
            application.processEvents()
            time.sleep(0.01)
        table = plans.panel.table
        for _ in range(_EDITS):
            boxes = table.sheet.boxes
            spots = [
                (r, c) for r, row in enumerate(boxes) for c, box in enumerate(row) if box.place
            ]
            row, column = spot = chance.choice(spots)
            table.go_to(spot)
            texts = [each for each in table.sheets.entries(spot) if each != boxes[row][column].text]
            # The last edit's totals are drawn in one round of events, and painted in the next.
            for _ in range(3):
                time.sleep(0.07)
                application.processEvents()
                application.processEvents()
            started = time.perf_counter()
            plans.editor.write({spot: chance.choice(texts)})
            application.processEvents()
            seconds.append(time.perf_counter() - started)
        print(f"edit: median {1000 * median(seconds):.0f} ms, worst {1000 * max(seconds):.0f} ms")
        window.document.history.setClean()
        window.close()


def time_replans(path: Path, count: int) -> None:
    """From the model with the absence to the new plan, so set-up is included."""
    model, chance = holgura.load(path), random.Random(0)
    assert model.plan is not None
    before = plan.check(model).valuation
    busy = [key for key, value in model.plan.values.items() if value != "off"]
    for _, who, day in chance.sample(busy, count):
        sick = plan.mark_unavailable(model, who, day)
        started = time.perf_counter()
        found = plan.replan(sick)
        seconds = time.perf_counter() - started
        after = found.result.solutions[-1].valuation if found.model else found.result.status
        changes = len(found.changes)
        print(f"{who} on {day}: {seconds:.2f} s, {changes} changes, from {before} to {after}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--absences", type=int, default=5)
    options = parser.parse_args()
    time_replans(options.file, options.absences)
    time_edits(options.file)
