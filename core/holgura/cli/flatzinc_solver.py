"""`fzn-holgura`: solves a FlatZinc file, and answers in the form that MiniZinc reads."""

import argparse
import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal

from holgura.api import with_overrides
from holgura.base.errors import HolguraError
from holgura.cli import console
from holgura.formats.files import read_text
from holgura.formats.minizinc.flat_items import FlatVariable
from holgura.formats.minizinc.flat_model import Expression, Output
from holgura.formats.minizinc.flatzinc_reader import FlatZinc, translate
from holgura.language.ranges import Ranges
from holgura.model.intervals import Interval
from holgura.run import Run
from holgura.solving.controls import Controls, InterruptedRunError
from holgura.solving.reports import Result
from holgura.solving.solutions import Solution, Solutions
from holgura.version import __version__

_ENDINGS = {
    "optimal": "==========",
    "complete": "==========",
    "infeasible": "=====UNSATISFIABLE=====",
    "unbounded": "=====UNBOUNDED=====",
    "unknown": "=====UNKNOWN=====",
}


def main(arguments: Sequence[str] | None = None) -> int:
    options = argument_parser().parse_args(arguments)
    reading = Controls(options.t / 1000 if options.t > 0 else None)
    reading.begin()
    warn = console.warner(options.file)
    try:
        with console.rare_garbage_collection(), _stopping_on_signals(reading.stop):
            text = read_text(options.file, warn, reading.checkpoint)
            flat = translate(text, options.file, warn, reading.checkpoint, free_search=options.f)
            del text
            _solve(flat, options, reading)
    except InterruptedRunError:
        console.write_lines(_ENDINGS["unknown"])
        if options.s:
            console.write_lines(*_statistics(Result("unknown", 0, (), 0, 0, 0), reading.seconds))
    except HolguraError as error:
        console.complain(str(error))
        return 2
    except MemoryError:
        console.complain("there is not enough memory for this model")
        return 2
    return 0


def argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="fzn-holgura", description="Solves a FlatZinc file.")
    add = parser.add_argument
    add("file", metavar="FILE", help="the FlatZinc model")
    add("-a", action="store_true", help="print all solutions, or every improvement")
    add("-i", action="store_true", help="print every improvement of the objective")
    add("-n", type=int, default=0, metavar="N", help="stop after N solutions")
    add("-f", action="store_true", help="ignore the search annotations")
    add("-p", type=int, metavar="N", help="use N threads")
    add("-r", type=int, metavar="SEED", help="seeds the search's random choices")
    add("-s", action="store_true", help="print statistics")
    add("-t", type=int, default=0, metavar="MS", help="stop after this many milliseconds")
    add("--version", action="version", version=f"holgura {__version__}")
    return parser


def _solve(flat: FlatZinc, options: argparse.Namespace, reading: Controls) -> None:
    optimising, several = bool(flat.model.objectives), options.a or options.n > 0
    # If no variable is shown, all solutions look alike and one stands for them all.
    varied = any(isinstance(item, FlatVariable) for each in flat.outputs for item in each.items)
    model = with_overrides(
        flat.model,
        goal="all" if several and varied and not optimising else None,
        threads=options.p,
        seed=options.r,
        time_limit=max(0, reading.seconds_left) if options.t > 0 else None,
    )
    printed, cut_short = 0, False

    best: float | None = None
    unproved: list[Solution] = []

    def improves(solution: Solution) -> bool:
        """MiniZinc takes the last solution for the best, and a float prints as a box's middle.

        A box that is not proved to hold a solution waits, in case nothing that is proved comes.
        """
        nonlocal best
        if not solution.certified:
            unproved[:] = [solution]
            return False
        value = solution.objectives[0]
        rank = float(value) if isinstance(value, Interval) else value
        rank = -rank if model.objectives[0].sense == "maximize" else rank
        if best is not None and rank >= best:
            return False
        best = rank
        return True

    def print_batch(batch: Solutions) -> None:
        nonlocal printed, cut_short
        found = [each for each in batch if improves(each)] if optimising else batch
        wanted = found[: options.n - printed] if options.n > 0 else found
        console.write("".join(_solution_text(flat.outputs, each) for each in wanted))
        printed += len(wanted)
        cut_short |= len(wanted) < len(found)
        if printed == options.n > 0:
            run.stop()

    streaming = several or (options.i and optimising)
    run = Run(model, keep=0, on_batch=print_batch) if streaming else Run(model)
    reading_seconds = reading.seconds
    with _stopping_on_signals(run.stop):
        reading.checkpoint()
        result = run.supervise(lambda: None)
    if unproved and not printed:
        console.write(_solution_text(flat.outputs, unproved[0]))
    if not streaming and result.solutions:
        console.write(_solution_text(flat.outputs, result.solutions[-1]))
    status = (
        "complete" if several and result.count and not (varied or optimising) else result.status
    )
    if status in _ENDINGS and not cut_short:
        console.write_lines(_ENDINGS[status])
    if options.s:
        console.write_lines(*_statistics(result, reading_seconds))


@contextmanager
def _stopping_on_signals(stop: Callable[[], None]) -> Iterator[None]:
    """MiniZinc ends a solver with a signal, and still wants the best solution so far."""
    signals = (signal.SIGINT, signal.SIGTERM)
    usual = [signal.signal(each, lambda *_: stop()) for each in signals]
    try:
        yield
    finally:
        for each, handler in zip(signals, usual, strict=True):
            signal.signal(each, handler)


def _statistics(result: Result, reading_seconds: float) -> list[str]:
    figures = {
        "initTime": f"{reading_seconds + result.setup_seconds:.6f}",
        "solveTime": f"{result.seconds:.6f}",
        "solutions": result.count,
        "nodes": result.nodes,
        "failures": result.failures,
    }
    return [*(f"%%%mzn-stat: {key}={value}" for key, value in figures.items()), "%%%mzn-stat-end"]


def _solution_text(outputs: Sequence[Output], solution: Solution) -> str:
    def spelled(item: Expression) -> str:
        return _value_text(solution.values[item.name] if isinstance(item, FlatVariable) else item)

    lines = [] if solution.certified else ["% within the precision, but not proved a solution"]
    for name, index, items, _ in outputs:
        text = ", ".join(map(spelled, items))
        if index is not None:
            ranges = ", ".join(f"{each.low}..{each.high}" if each else "1..0" for each in index)
            text = f"array{len(index)}d({ranges}, [{text}])"
        lines.append(f"{name} = {text};")
    return "\n".join([*lines, "----------\n"])


def _value_text(value: object) -> str:
    if isinstance(value, Interval | Decimal):
        return repr(float(value))
    if isinstance(value, tuple | Ranges):
        return "{" + ", ".join(map(str, value)) + "}"
    return str(value).lower()
