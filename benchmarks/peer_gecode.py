"""Runs Gecode on what MiniZinc flattens. The time is its own `initTime` plus `solveTime`."""

import re
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from hardening import HardProblem
from minizinc_text import minizinc_model
from outcomes import Attempt, NotRunError, Outcome

_SETTINGS = {
    "dom/wdeg, restarts": ["-restart", "luby", "-restart-scale", "100", "-nogoods", "true"],
    "dom/wdeg": [],
}
# Flattening comes on top of the time limit.
_PATIENCE_SECONDS = 300


@contextmanager
def attempts(problem: HardProblem) -> Iterator[list[Attempt]]:
    """Flattens once for all settings. Restarts would count solutions twice."""
    with tempfile.TemporaryDirectory() as folder:
        source, flat = Path(folder, "model.mzn"), Path(folder, "model.fzn")
        source.write_text(minizinc_model(problem))
        _output(["minizinc", "--solver", "gecode", "--compile", str(source), "--fzn", str(flat)], 0)
        settings = ["dom/wdeg"] if problem.counting else _SETTINGS
        yield [partial(_solve, problem, flat, setting) for setting in settings]


def _solve(problem: HardProblem, flat: Path, setting: str, time_limit: float) -> Outcome:
    flags = ["-s", "-time", str(max(1, round(1000 * time_limit))), *_SETTINGS[setting]]
    text = _output(["fzn-gecode", *flags, *["-a"] * problem.counting, str(flat)], time_limit)
    statistics = dict(re.findall(r"%%%mzn-stat: (\w+)=(\S+)", text))
    seconds = sum(float(statistics.get(part, 0)) for part in ("initTime", "solveTime"))
    exhausted = "==========" in text or "=====UNSATISFIABLE=====" in text
    if problem.counting:
        return Outcome(exhausted, seconds, count=text.count("----------"), setting=setting)
    found = re.findall(r"^shown = array1d\(.*\[(.*)\]\);", text, re.MULTILINE)
    codes = [int(code) for code in re.findall(r"-?\d+", found[-1])] if found else None
    finished = exhausted or (codes is not None and problem.cost is None)
    return Outcome(finished, seconds, codes, setting=setting)


def _output(command: list[str], time_limit: float) -> str:
    try:
        done = subprocess.run(
            command, capture_output=True, text=True, timeout=time_limit + _PATIENCE_SECONDS
        )
    except FileNotFoundError:
        raise NotRunError(f"{command[0]} is not installed") from None
    except subprocess.TimeoutExpired:
        raise NotRunError(f"{command[0]} did not end") from None
    if done.returncode:
        raise NotRunError(f"{command[0]} failed: {' '.join(done.stderr.split())[-200:]}")
    return done.stdout
