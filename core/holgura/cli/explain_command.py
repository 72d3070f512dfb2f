"""`holgura explain`."""

import argparse
import json
from collections.abc import Mapping

from holgura import explain
from holgura.api import load
from holgura.base.errors import FileError, HolguraError, ModelError
from holgura.cli import console
from holgura.cli.explain_facts import (
    Facts,
    conflict_facts,
    curve_facts,
    domain_facts,
    limit_facts,
    solution_facts,
)
from holgura.cli.explain_text import explanation_lines
from holgura.cli.setting_flags import add_cut_and_time_flags, apply_setting_flags
from holgura.explain.nearest import read_value
from holgura.formats.assignment_file import read_assignment
from holgura.language.problem import Problem
from holgura.model import Value

DEFAULT_SECONDS = 30


def register(commands: console.Commands) -> None:
    parser = commands.add_parser(
        "explain",
        help="say why a model has no solution, or why its best is no better",
        description="Explains the best solution's valuation or, if there is none, the conflict.",
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="the model")
    add_cut_and_time_flags(parser, DEFAULT_SECONDS)
    add("--pin", action="append", default=[], metavar="NAME=VALUE", help="fix a variable's value")
    add("--near", metavar="FILE", help="stay near the last solution in this --json output")
    add("--curve", action="store_true", help="also count the solutions at each cut")
    add("--domains", action="store_true", help="also list the values that propagation leaves")
    add("--json", action="store_true", help="print one JSON object and nothing else")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    model = apply_setting_flags(load(options.file, console.warner(options.file)), options)
    previous = read_assignment(options.near, console.warner(options.near)) if options.near else {}
    try:
        problem = explain.ground(model)
        problem = explain.pinned(problem, dict(_read_pin(problem, text) for text in options.pin))
        facts = _gather(problem, previous, options)
    except ModelError as error:
        raise FileError(options.file, error.message) from None
    if options.json:
        console.write_lines(json.dumps(facts))
    else:
        console.write_lines(*explanation_lines(facts))


def _gather(problem: Problem, previous: Mapping[str, Value], options: argparse.Namespace) -> Facts:
    whole = explain.Budget(options.time_limit)
    extras: Facts = {}
    if options.domains:
        extras["domains"] = domain_facts(problem, explain.live_domains(problem, whole.share(0.2)))
    budget = whole.share(0.6 if options.curve else 1)
    nearest = explain.nearest_solution(problem, previous, budget=budget.share(0.8))
    facts: Facts = {"status": nearest.status, "semiring": problem.semiring.name}
    if nearest.solution is not None:
        facts |= solution_facts(problem, nearest.solution)
        facts |= limit_facts(problem, nearest.solution, budget) if not options.near else {}
        facts |= {"changed": list(nearest.changed)} if options.near else {}
    elif nearest.status == "infeasible":
        conflict = explain.why_not(problem, budget.share(0.6)).conflict
        conflict = conflict or explain.Conflict(tuple(problem.constraints), minimal=False)
        repairs = explain.find_repairs(problem, conflict, budget.share(0.7))
        widenings = explain.find_widenings(problem, conflict, budget)
        facts |= conflict_facts(problem, conflict, repairs, widenings)
    if options.curve:
        extras["curve"] = curve_facts(explain.cut_curve(problem, whole))
    return facts | extras


def _read_pin(problem: Problem, text: str) -> tuple[str, Value]:
    name, equals, value = text.partition("=")
    for at, variable in enumerate(problem.variables if equals else ()):
        if variable.shown_name.replace(" ", "") == name.replace(" ", ""):
            return variable.shown_name, read_value(problem, at, value)
    raise HolguraError(f'"{text}" is not NAME=VALUE for a variable of the model', "--pin")
