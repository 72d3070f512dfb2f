"""`holgura solve --replan`."""

import argparse
from collections.abc import Iterator

from holgura import plan
from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.cli import console
from holgura.cli.json_report import JsonReport
from holgura.cli.kept_plan import in_file, store
from holgura.explain.budget import Budget
from holgura.model import Model
from holgura.solving.reports import Result
from holgura.solving.solutions import Solutions


def check_flags(options: argparse.Namespace) -> None:
    given = {"--start": options.start, "--cluster": options.cluster, "--pareto": options.pareto}
    given |= {"--goal": options.goal not in (None, "best"), "--best-count": options.best_count}
    for flag in (flag for flag, value in given.items() if value):
        raise HolguraError(Message("does not go with --replan"), flag)


def replan(model: Model, options: argparse.Namespace) -> plan.Replan:
    budget = Budget()
    with in_file(options.file), console.first_interrupt_calls(budget.stop):
        return plan.replan(
            model, change_cost=options.change_cost, time_limit=options.time_limit, budget=budget
        )


def write_outcome(found: plan.Replan, result: Result, options: argparse.Namespace) -> None:
    if options.json:
        report = JsonReport()
        if isinstance(result.solutions, Solutions):
            report.add(result.solutions)
        changed = [change.name for change in found.changes]
        report.finish(result, changed=changed, obstacle=found.obstacle)
    else:
        console.write_lines(*map(console.one_line, _lines(found, options.keep)))
    if options.keep and found.model is not None and found.model.plan is not None:
        store(options.file, found.model.plan)


def _lines(found: plan.Replan, keeps: bool) -> Iterator[str]:
    if found.model is None and found.result.status == "infeasible":
        yield "No plan keeps the rules and the locks." + " In the way:" * bool(found.obstacle)
        yield from (f"  {line}" for line in found.obstacle)
    elif found.model is None:
        yield "No plan was found in the time; there may still be one."
    else:
        yield from (change.text for change in found.changes)
        yield from [""] * bool(found.changes)
        yield f"{console.counted(len(found.changes), 'cell')} changed · {found.text}"
        if found.result.status != "optimal":
            yield "A longer --time-limit may find a better plan."
        yield "The plan is kept." if keeps else "The project is unchanged; --keep stores this plan."
