"""Explanations as plain data, from which both the JSON and the text are written."""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from holgura.explain import (
    Budget,
    Conflict,
    Curve,
    Repair,
    Widening,
    binding_limits,
    conflict_domains,
    why_this_valuation,
)
from holgura.explain.domains import remaining_text
from holgura.explain.members import leeway, rule_text
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.ranges import Ranges
from holgura.language.sentences import lowering_of
from holgura.model.decimals import decimal_text
from holgura.solving.solutions import Solution

Facts = dict[str, Any]


def solution_facts(problem: Problem, solution: Solution) -> Facts:
    account = why_this_valuation(problem, problem.assignment(solution.values))
    return {
        "solution": {
            "values": solution.values,
            "valuation": _exact(solution.valuation),
            "objectives": list(solution.objectives),
            "certified": solution.certified,
        },
        "bent": account.bent,
        "constraints": [
            _identity(problem, entry.constraint)
            | {
                "sides": entry.sides,
                "violation": _amount(entry.violation),
                "level": _exact(entry.level),
                "bottleneck": entry.bottleneck,
            }
            for entry in account.entries
        ],
    }


def limit_facts(problem: Problem, solution: Solution, budget: Budget) -> Facts:
    limits = [
        _identity(problem, each.constraint)
        | {"spare": each.spare, "worth": each.worth, "text": each.words()}
        for each in binding_limits(problem, problem.assignment(solution.values), budget)
    ]
    return {"limits": limits} if limits else {}


def conflict_facts(
    problem: Problem, conflict: Conflict, repairs: Sequence[Repair], widenings: Sequence[Widening]
) -> Facts:
    members = []
    for member in conflict.members:
        room = leeway(problem, member)
        members.append(
            _identity(problem, member)
            | {"penalty": _exact(member.penalty), "tolerance": None if room == math.inf else room}
        )
    declared = problem.model.variables
    domains = {declared[at].name: declared[at].domain for at in conflict_domains(problem, conflict)}
    facts: Facts = {"minimal": conflict.minimal, "members": members, "domains": domains}
    if (argument := conflict.argument) is not None:
        counts = {"needed": float(argument.needed), "available": float(argument.available)}
        facts["argument"] = counts | {"text": argument.words(problem)}
    return {
        "cut": _exact(problem.cut),
        "conflict": facts,
        "widenings": [
            {"variable": declared[each.source].name, "domain": each.domain} for each in widenings
        ],
        "repairs": [_repair_facts(problem, repair) for repair in repairs],
    }


def curve_facts(curve: Curve) -> Facts:
    points = [{"cut": _exact(p.cut), "count": p.count, "exact": p.exact} for p in curve.points]
    return {"complete": curve.complete, "points": points}


def domain_facts(problem: Problem, domains: Sequence[Ranges] | None) -> Facts | None:
    if domains is None:
        return None
    names = [variable.shown_name for variable in problem.variables]
    return {names[at]: remaining_text(problem, at, domains) for at in problem.heads()}


def _repair_facts(problem: Problem, repair: Repair) -> Facts:
    facts: Facts = {"kind": repair.kind, "enough": repair.enough}
    if repair.kind == "move cut":
        return facts | {"cut": _exact(repair.cut), "best": repair.best}
    item = problem.model.constraints[repair.source]
    facts |= {"constraint": repair.source + 1, "name": item.name or item.formula}
    if repair.valuation is not None:
        facts |= {"valuation": _exact(repair.valuation), "best": repair.best}
    if repair.kind == "waive":
        return facts | {"member": repair.member}
    return facts | ({"penalty": _exact(repair.penalty)} if repair.kind == "soften" else {})


def _identity(problem: Problem, constraint: ProblemConstraint) -> Facts:
    lowering = lowering_of(problem.model)
    said = lowering.words(constraint.source)
    rows = ", ".join(lowering.case(constraint.source, constraint.member).values())
    return ({"sentence": str(said), "case": rows} if said else {}) | {
        "constraint": constraint.source + 1,
        "name": problem.model.constraints[constraint.source].name,
        "member": constraint.member,
        "label": problem.label(constraint),
        "formula": rule_text(problem, constraint),
    }


def _amount(violation: Fraction | float | None) -> int | str | None:
    return violation if isinstance(violation, int) else _exact(violation)


def _exact(number: Fraction | Decimal | float | str | None) -> str | None:
    if isinstance(number, Fraction | Decimal):
        return decimal_text(number)
    return None if number is None else str(number)
