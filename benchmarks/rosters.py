"""Times the proofs of generated ward rosters, by Holgura on one thread and by CP-SAT."""

import argparse
import random
import sys
import time
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from holgura import Constraint, Model, Variable, solve
from machine import describe_machine

OFF, EARLY, LATE, NIGHT = range(4)


@dataclass(frozen=True)
class Rule:
    """Of the tests "this nurse works one of these shifts on this day", least..most must hold."""

    tests: list[tuple[int, int, tuple[int, ...]]]
    least: int = 0
    most: int | None = None
    penalty: int | None = None


def roster(nurses: int, days: int, seed: int) -> list[Rule]:
    """Demand is a little above what the staff can cover, so some rules must bend."""
    rng = random.Random(seed)
    working = (EARLY, LATE, NIGHT)
    rules = [
        Rule(
            [(nurse, day, (shift,)) for nurse in range(nurses)],
            least=round(share * nurses) + rng.randint(0, 1),
            penalty=100,
        )
        for day in range(days)
        for shift, share in ((EARLY, 0.3), (LATE, 0.25), (NIGHT, 0.15))
    ]
    for nurse in range(nurses):
        for day in range(days - 1):
            rules.append(Rule([(nurse, day, (NIGHT,)), (nurse, day + 1, (EARLY, LATE))], most=1))
            rules.append(Rule([(nurse, day, (LATE,)), (nurse, day + 1, (EARLY,))], most=1))
        for first in range(days - 5):
            rules.append(Rule([(nurse, first + at, working) for at in range(6)], most=5))
        for shifts, most, penalty in ((working, days * 5 // 7, 30), ((NIGHT,), days // 5, 15)):
            rules.append(Rule([(nurse, day, shifts) for day in range(days)], 0, most, penalty))
        for day in rng.sample(range(days), days // 3):
            wish = (rng.choice((OFF, OFF, EARLY, LATE)),)
            rules.append(Rule([(nurse, day, wish)], least=1, penalty=rng.randint(1, 9)))
    return rules


def as_model(nurses: int, days: int, rules: list[Rule]) -> Model:
    def constraint(rule: Rule) -> Constraint:
        count = " + ".join(f"(s[{n}, {d}] in {set(shifts)})" for n, d, shifts in rule.tests)
        bound = f">= {rule.least}" if rule.most is None else f"<= {rule.most}"
        penalty = None if rule.penalty is None else Decimal(rule.penalty)
        return Constraint(f"{count} {bound}", penalty=penalty)

    return Model(
        semiring="weighted",
        variables=[Variable("s", "0..3", index=[f"0..{nurses - 1}", f"0..{days - 1}"])],
        constraints=[constraint(rule) for rule in rules],
    )


def cp_sat(rules: list[Rule], workers: int, seconds: float) -> tuple[int | None, int]:
    """The best cost found and the bound proved, with one truth variable per shift."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    works: dict[tuple[int, int], list[Any]] = {}
    for place in dict.fromkeys(test[:2] for rule in rules for test in rule.tests):
        works[place] = [model.new_bool_var("") for _ in range(4)]
        model.add_exactly_one(works[place])
    costs = []
    for rule in rules:
        count = sum(works[n, d][shift] for n, d, shifts in rule.tests for shift in shifts)
        violation = model.new_int_var(0, len(rule.tests) if rule.penalty else 0, "")
        model.add(
            count + violation >= rule.least if rule.most is None else count - violation <= rule.most
        )
        costs.append((rule.penalty or 0) * violation)
    model.minimize(sum(costs))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = workers, seconds
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return round(solver.objective_value) if found else None, round(solver.best_objective_bound)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=30, help="the time limit of each")
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2])
    options = parser.parse_args()
    print(f"{describe_machine()}\n")
    print("| Roster | Holgura's cost | Status | Seconds | CP-SAT's cost | Its bound | Seconds |")
    print("| --- | --- | --- | --- | --- | --- | --- |")
    agreed = True
    for nurses, days in ((12, 14), (20, 28)):
        for seed in options.seeds:
            rules = roster(nurses, days, seed)
            result = solve(as_model(nurses, days, rules), time_limit=options.seconds)
            own, began = result.solutions[-1].valuation, time.perf_counter()
            best, bound = cp_sat(rules, 8, options.seconds)
            agreed &= result.status == "optimal" and bound <= own <= (own if best is None else best)
            cells = (
                own,
                result.status,
                f"{result.setup_seconds + result.seconds:.1f}",
                best,
                bound,
            )
            print(f"| {nurses} x {days}, seed {seed}", *cells, sep=" | ", end=" | ")
            print(f"{time.perf_counter() - began:.1f} |", flush=True)
    return 0 if agreed else 1


if __name__ == "__main__":
    sys.exit(main())
