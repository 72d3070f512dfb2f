"""Times reading a file and setting it up, beside Gecode's `initTime` for FlatZinc."""

import argparse
import re
import subprocess
import sys
import time
from importlib import import_module
from pathlib import Path
from statistics import geometric_mean

from holgura import load
from holgura.cli.console import rare_garbage_collection
from holgura.language.grounding import ground
from machine import describe_machine

ENGINES = "holgura.solving.engines"
LOADED_ON_DEMAND = (
    ENGINES,
    "holgura.engines.costs.recipe",
    "holgura.engines.kernel.compile.flatten",
    "holgura.formats.minizinc.flatzinc_reader",
    "holgura.formats.toulbar2.cfn_reader",
)


def set_up(path: Path, *, preload: bool) -> float:
    for name in LOADED_ON_DEMAND if preload else ():
        import_module(name)
    with rare_garbage_collection():
        started = time.perf_counter()
        model = load(path, lambda _: None)
        import_module(ENGINES).prepare(ground(model), model.settings, lambda: None)
        return time.perf_counter() - started


def least_of(command: list[str | Path], pattern: str, repeats: int) -> float:
    outputs = (subprocess.check_output(command, text=True) for _ in range(repeats))
    return min(float(re.findall(pattern, each)[0]) for each in outputs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--once", choices=("fresh", "loaded"), help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.once:
        print(set_up(options.files[0], preload=options.once == "loaded"))
        return
    print(describe_machine())
    print(f"{'seconds':36} {'fresh':>7} {'loaded':>7} {'Gecode':>7}")
    ratios = []
    for path in options.files:
        times = [
            least_of([sys.executable, __file__, path, "--once", way], r"\S+", options.repeats)
            for way in ("fresh", "loaded")
        ]
        if path.name.endswith(".holgura.fzn"):
            twin = path.with_name(path.name.replace(".holgura.", ".gecode."))
            command = ["fzn-gecode", "-s", "-t", "1", twin]
            times.append(least_of(command, r"initTime=(\S+)", options.repeats))
            ratios.append([each / times[2] for each in times[:2]])
        print(f"{path.name:36}", *(f"{each:7.3f}" for each in times), flush=True)
    if ratios:
        means = map(geometric_mean, zip(*ratios, strict=True))
        print(f"{'over Gecode, geometric mean':36}", *(f"{each:7.2f}" for each in means))


if __name__ == "__main__":
    main()
