"""Times the search for all real roots: Holgura, Gecode's float solver and, if found, IBEX."""

import argparse
import math
import re
import shutil
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import holgura
from machine import describe_machine
from real_systems import SYSTEMS, System

PRECISION = "1e-8"


@dataclass(frozen=True, slots=True)
class Timing:
    """`boxes` is None if the solver ran out of time or could not run; `note` then says which."""

    seconds: float
    boxes: int | None = None
    note: str = ""

    def __str__(self) -> str:
        return self.note if self.boxes is None else f"{self.seconds:.4f} s, {self.boxes} boxes"


def minibex_text(system: System) -> str:
    lines = [f"{name} in [{system.low}, {system.high}];" for name in system.unknowns]
    return "\n".join(
        ["Variables", *lines, "Constraints", *(f"{each};" for each in system.equations), "end\n"]
    )


def minizinc_text(system: System) -> str:
    def spelled(equation: str) -> str:
        # Gecode has no float power, so a power is written out as a product.
        return re.sub(
            r"(x\d+|\([^()]*\))\^(\d+)",
            lambda found: "(" + " * ".join([found[1]] * int(found[2])) + ")",
            equation,
        )

    domain = f"{float(system.low)!r}..{float(system.high)!r}"
    lines = [f"var {domain}: {name};" for name in system.unknowns]
    lines += (f"constraint {spelled(each)};" for each in system.equations)
    unknowns = ", ".join(system.unknowns)
    search = f"float_search([{unknowns}], {PRECISION}, anti_first_fail, indomain_split)"
    return "\n".join([*lines, f"solve :: {search} satisfy;"])


def time_holgura(path: Path, limit: float) -> Timing:
    started = time.perf_counter()
    result = holgura.solve(holgura.load(path), goal="all", time_limit=limit)
    seconds = time.perf_counter() - started
    if result.interruption:
        return Timing(limit, note=f"> {limit:g} s")
    if not all(each.certified for each in result.solutions):
        return Timing(seconds, note=f"{seconds:.4f} s, not all certified")
    return Timing(seconds, result.count)


def _run(command: list[str], limit: float) -> str | Timing:
    if shutil.which(command[0]) is None:
        return Timing(math.nan, note="not installed")
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=limit + 60)
    except subprocess.TimeoutExpired:
        return Timing(limit, note=f"> {limit:g} s")
    return done.stdout if done.returncode == 0 else Timing(math.nan, note="cannot run it")


def time_gecode(path: Path, limit: float) -> Timing:
    flags = ["-a", "-s", "--solver-time-limit", str(round(1000 * limit))]
    output = _run(["minizinc", "--solver", "gecode", *flags, str(path)], limit)
    if isinstance(output, Timing):
        return output
    seconds = re.findall(r"(?:init|solve)Time=(\S+)", output)
    if seconds and ("==========" in output or "=====UNSATISFIABLE" in output):
        return Timing(sum(map(float, seconds)), output.count("----------"))
    if "=====ERROR" in output:
        return Timing(math.nan, note="cannot run it")
    return Timing(limit, note=f"> {limit:g} s")


def time_ibex(path: Path, limit: float) -> Timing:
    output = _run(["ibexsolve", "-e", PRECISION, "-t", str(limit), str(path)], limit)
    if isinstance(output, Timing):
        return output
    seconds = re.search(r"cpu time used:\s*([0-9.e+-]+)", output)
    if seconds is None:
        return Timing(math.nan, note="output not understood")
    if "time limit" in output or float(seconds[1]) >= limit:
        return Timing(limit, note=f"> {limit:g} s")
    counts = re.findall(r"number of (?:solution|unknown|boundary) boxes:\s*(\d+)", output)
    return Timing(float(seconds[1]), sum(map(int, counts)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="models to run instead; .bch for IBEX")
    parser.add_argument("--only", default="", metavar="PATTERN", help="of the generated systems")
    parser.add_argument("--time-limit", type=float, default=20, metavar="SECONDS")
    options = parser.parse_args()
    limit = options.time_limit
    print(
        f"{describe_machine()}\n\n| System | Holgura | Gecode | IBEX |\n| --- | --- | --- | --- |"
    )
    with tempfile.TemporaryDirectory() as folder:
        paths: list[Path] = options.files[:]
        for name, system in () if paths else SYSTEMS.items():
            if re.search(options.only, name):
                paths.append(Path(folder, f"{name}.bch"))
                paths[-1].write_text(minibex_text(system()))
                paths[-1].with_suffix(".mzn").write_text(minizinc_text(system()))
        for path in paths:
            ours = time_holgura(path, limit)
            gecode = "" if options.files else time_gecode(path.with_suffix(".mzn"), limit)
            ibex = time_ibex(path, limit) if path.suffix == ".bch" else ""
            print(f"| {path.stem} | {ours} | {gecode} | {ibex} |", flush=True)


if __name__ == "__main__":
    main()
