"""Runs MiniZinc models under Holgura and CP-SAT, each with its own library of globals."""

import argparse
import json
import re
import subprocess
import sysconfig
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import cpsat_flatzinc
from holgura.formats.minizinc.installation import configuration
from machine import describe_machine
from outcomes import NotRunError

SOLVER = Path(sysconfig.get_path("scripts"), "fzn-holgura")
GOAL = re.compile(r"(minimize|maximize) (\w+);\s*$")


class Answer(NamedTuple):
    proved: bool
    found: bool
    objective: int | None
    seconds: float

    def standing(self, sign: int) -> tuple[bool, bool, int]:
        """Larger is better. `sign` is -1 where the objective is minimised."""
        return self.proved, self.found, sign * (self.objective or 0)

    def refutes(self, other: "Answer", sign: int) -> bool:
        return other.proved and self.standing(sign)[1:] > other.standing(sign)[1:]

    def __str__(self) -> str:
        value = "solved" if self.objective is None else f"{self.objective:,}"
        text = value if self.found else "none" if self.proved else "-"
        return f"{text} in {self.seconds:.2f} s" if self.proved else text


def write_configurations(folder: Path) -> None:
    cpsat_flatzinc.write_library(folder / "library")
    ours = json.loads(configuration(str(SOLVER)))
    (folder / "holgura.msc").write_text(json.dumps(ours))
    (folder / "cpsat.msc").write_text(json.dumps(ours | {"mznlib": str(folder / "library")}))


def flattened(files: Sequence[Path], solver: str, name: str, folder: Path) -> Path:
    flat = folder / f"{name}.{solver}.fzn"
    if not flat.exists():
        flags = ["-c", "--no-output-ozn"]
        command = ["minizinc", *flags, "--solver", folder / f"{solver}.msc", *files, "--fzn", flat]
        if subprocess.run([*map(str, command)], capture_output=True).returncode:
            raise NotRunError(f"MiniZinc cannot flatten it for {solver}")
    return flat


def run_holgura(flat: Path, goal: str | None, threads: int, seconds: float) -> Answer:
    command = [str(SOLVER), "-f", "-p", str(threads), "-t", str(round(1000 * seconds)), str(flat)]
    started = time.perf_counter()
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    spent, found = time.perf_counter() - started, "----------" in output
    values = re.findall(rf"(?m)^{goal} = (-?\d+);", output)
    proved = "==========" in output or "UNSATISFIABLE" in output or (found and goal is None)
    return Answer(proved, found, int(values[-1]) if values else None, spent)


def compare(
    name: str, files: Sequence[Path], folder: Path, threads: int, seconds: float
) -> tuple[Answer, Answer, int]:
    flats = [flattened(files, solver, name, folder) for solver in ("holgura", "cpsat")]
    goal = GOAL.search((text := flats[0].read_text())[-300:])
    if goal:
        # The solver prints only what is marked, and MiniZinc marks only what the model shows.
        unmarked = rf"(?m)^var [^:]+: {goal[2]}\b(?![^;]*output_var)"
        flats[0].write_text(re.sub(unmarked, r"\g<0>:: output_var", text))
    theirs = Answer(*cpsat_flatzinc.solve(flats[1], threads, seconds))
    ours = run_holgura(flats[0], goal[2] if goal else None, threads, seconds)
    return ours, theirs, 1 if goal and goal[1] == "maximize" else -1


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("listing", type=Path, help="each line has a name, a model and its data files")
    add("--root", type=Path, default=Path(), help="the folder that those paths start from")
    add("--sample", type=int, help="take this many lines, evenly spaced")
    add("--threads", type=int, default=2)
    add("--time-limit", type=float, default=10)
    add("--keep", type=Path, help="a folder for the flat files, which are then made only once")
    options = parser.parse_args(arguments)
    lines = [each.split() for each in options.listing.read_text().splitlines() if each.strip()]
    count = min(options.sample or len(lines), len(lines))
    print(f"{describe_machine()}.\n\n| Model | Holgura | CP-SAT | Better |\n{'| --- ' * 4}|")
    rows, disagreements = [], 0
    with tempfile.TemporaryDirectory() as temporary:
        write_configurations(folder := (options.keep or Path(temporary)).resolve())
        for name, *paths in (lines[at * len(lines) // count] for at in range(count)):
            files = [options.root / each for each in paths]
            try:
                ours, theirs, sign = compare(
                    name, files, folder, options.threads, options.time_limit
                )
            except NotRunError as reason:
                print(f"| {name} | | not run: {reason} | |", flush=True)
                continue
            own, other = ours.standing(sign), theirs.standing(sign)
            better = "Holgura" if own > other else "CP-SAT" if own < other else ""
            disagreements += (wrong := ours.refutes(theirs, sign) or theirs.refutes(ours, sign))
            print(f"| {name} | {ours} | {theirs} | {'DISAGREE' if wrong else better} |", flush=True)
            rows.append((ours, theirs, better))
    for solver, answers in (("Holgura", [x[0] for x in rows]), ("CP-SAT", [x[1] for x in rows])):
        print(
            f"\n{solver} proves {sum(each.proved for each in answers)} of {len(rows)},",
            f"answers {sum(each.proved or each.found for each in answers)},",
            f"and is the better on {sum(each[2] == solver for each in rows)}.",
        )
    return int(disagreements > 0)


if __name__ == "__main__":
    raise SystemExit(main())
