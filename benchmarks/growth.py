"""Measures how reading, set-up and saving grow when a model is ten times as large. Linux only."""

import argparse
import re
import tempfile
import time
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path

import holgura
from growth_inputs import SHAPES, sheet_base
from holgura.base.checkpoint import never_stop
from holgura.engines.kernel.compile.build import build
from holgura.importing.guessing import guess_plan
from holgura.importing.importer import import_sheet
from holgura.importing.reading import read_sheet
from holgura.language.grounding import ground
from holgura.solving.engines import prepare
from holgura.solving.job import prepare_job
from machine import describe_machine

FACTOR = 10
_WARMING_SCALE = 0.05
_COSTS = "Read (s) | Set-up (s) | Save (s) | Memory (MB)"


@dataclass(frozen=True, slots=True)
class Cost:
    """CPU seconds for reading, set-up and saving, and the peak memory above the process's own."""

    seconds: tuple[float, float, float]
    megabytes: float


def _read(path: Path, scale: float) -> holgura.Model:
    if path.suffix not in (".csv", ".xlsx"):
        return holgura.load(path, lambda _: None)
    sheet = read_sheet(path, lambda _: None)
    return import_sheet(sheet, guess_plan(sheet), sheet_base(scale)).model


def _set_up(model: holgura.Model) -> None:
    """All that comes before the first step of search, with the engine that a run would choose."""
    problem, settings = ground(model), model.settings
    if problem.has_reals:
        prepare(problem, settings, never_stop)
    elif (job := prepare_job(problem, settings, None, never_stop)).recipe:
        job.recipe.tabulate(never_stop)
    else:
        build(job.program(never_stop), settings, never_stop)


def seconds_for(path: Path, scale: float) -> tuple[float, float, float]:
    start = time.process_time()
    model = _read(path, scale)
    read = time.process_time()
    _set_up(model)
    ready = time.process_time()
    holgura.save(model, path.with_name("saved.holgura"))
    return read - start, ready - read, time.process_time() - ready


def _peak_megabytes() -> float:
    # `getrusage` would never report less than the parent's peak.
    return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) * 1024 / 1e6


def _cost(path: Path, scale: float, warming: Path) -> Cost:
    """A small model of the same shape goes first, so that loading modules is not counted."""
    seconds_for(warming, _WARMING_SCALE)
    before = _peak_megabytes()
    return Cost(seconds_for(path, scale), _peak_megabytes() - before)


def measure(shape: str, scale: float, repeats: int) -> tuple[int, Cost]:
    """The file's size, and the cheapest of some runs, each in a new process."""
    suffix, write = SHAPES[shape]
    with tempfile.TemporaryDirectory() as folder:
        path, warming = Path(folder, f"model{suffix}"), Path(folder, f"warming{suffix}")
        write(path, scale)
        write(warming, _WARMING_SCALE)
        with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
            costs = [pool.submit(_cost, path, scale, warming).result() for _ in range(repeats)]
        return path.stat().st_size, min(costs, key=lambda cost: sum(cost.seconds))


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="a regular expression for the shapes")
    parser.add_argument("--scale", type=float, default=1, help="of the smaller model")
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args(arguments)
    print(f"{describe_machine()}.\n")
    print(f"| Shape | File (MB) | {_COSTS} | Time ratio | Memory ratio |")
    print("| --- " * 8 + "|")
    for shape in (each for each in SHAPES if re.search(options.only, each)):
        _, small = measure(shape, options.scale, options.repeats)
        size, large = measure(shape, FACTOR * options.scale, options.repeats)
        cells = [
            f"{shape}, `{SHAPES[shape][0]}`",
            f"{size / 1e6:.1f}",
            *(f"{seconds:.2f}" for seconds in large.seconds),
            f"{large.megabytes:.0f}",
            f"{sum(large.seconds) / sum(small.seconds):.1f}",
            f"{large.megabytes / small.megabytes:.1f}" if small.megabytes else "-",
        ]
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
