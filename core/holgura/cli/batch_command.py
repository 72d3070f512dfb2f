"""`holgura batch`: many models, or one at many cuts, spread over threads or a cluster."""

import argparse
import json
from collections.abc import Iterator
from decimal import Decimal

from holgura.api import load, with_overrides
from holgura.base.errors import FileError, HolguraError
from holgura.base.messages import Message
from holgura.batch import Batch, Outcome
from holgura.cli import console
from holgura.cli.setting_flags import (
    add_cluster_flag,
    add_setting_flags,
    apply_setting_flags,
    cluster_of,
    decimal_flag,
)
from holgura.model import Model
from holgura.model.decimals import decimal_text
from holgura.solving.reports import Result


def register(commands: console.Commands) -> None:
    parser = commands.add_parser(
        "batch",
        help="solve many models, or sweep the cut",
        description="Solves each model at each cut, several at a time, and prints a line for each.",
    )
    parser.add_argument("files", metavar="FILE", nargs="+", help="the models")
    parser.add_argument("--cuts", type=decimal_flag, metavar="C", nargs="+", help="cuts to sweep")
    parser.add_argument("--json", action="store_true", help="print a JSON object a line")
    add_setting_flags(parser)
    add_cluster_flag(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    asked = list(_jobs(options))
    jobs = [(path, model) for path, model in asked if model is not None]
    failed = len(asked) - len(jobs)
    with cluster_of(options) as cluster:
        batch = Batch([model for _, model in jobs], options.threads or 1, cluster)
        with console.first_interrupt_calls(batch.stop):
            for (path, model), outcome in zip(jobs, batch, strict=True):
                failed += isinstance(outcome, HolguraError)
                _report(path, model.cut, outcome, options.json)
    if failed:
        raise HolguraError(
            Message(
                "{failed} of {count} could not be made",
                failed=failed,
                count=console.counted(len(asked), "run"),
            )
        )


def _jobs(options: argparse.Namespace) -> Iterator[tuple[str, Model | None]]:
    """A file that cannot be read is reported, and has no model."""
    for path in options.files:
        try:
            model = load(path, console.warner(path))
        except FileError as error:
            console.complain(str(error))
            yield path, None
            continue
        model = apply_setting_flags(model, options)
        # A line has no room for a list of solutions.
        goal = "count" if model.settings.goal == "all" else None
        for cut in options.cuts or [None]:
            yield path, with_overrides(model, cut, goal=goal)


def _report(path: str, cut: Decimal | None, outcome: Outcome, as_json: bool) -> None:
    if not isinstance(outcome, Result):
        console.complain(str(FileError(path, str(outcome))))
        return
    best = outcome.solutions[-1].valuation if outcome.solutions else None
    if as_json:
        line: dict[str, object] = {
            "file": path,
            "cut": cut,
            "status": outcome.status,
            "count": outcome.count,
        }
        line |= {"valuation": best, "nodes": outcome.nodes, "seconds": round(outcome.seconds, 6)}
        with console.long_integers():
            console.write_lines(json.dumps(line, default=decimal_text))
        return
    at_cut = "" if cut is None else f" at cut {decimal_text(cut)}"
    worth = "" if best is None else f", valuation {decimal_text(best)}"
    found = console.counted(outcome.count, "solution")
    console.write_lines(
        f"{path}{at_cut}: {outcome.status}, {found}{worth}, {outcome.seconds:.3f} s"
    )
