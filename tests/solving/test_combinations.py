"""Every kind of variable, semiring, goal, method and number of threads, against brute force.

The referee here is plain Python written from the manual. It uses nothing of Holgura's, so a fault
in grounding, which the exact evaluator would share with the engines, shows too.
"""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from operator import le

import pytest

from holgura import Constraint, Interval, Model, ModelError, Objective, Table, Variable, solve
from holgura.model import SEMIRINGS
from holgura.model.settings import CHOICES
from reference_domains import (
    Reference,
    chain,
    direct,
    dual,
    lex,
    numbers,
    stacked,
    strings,
    subsets,
)

GOALS = {
    "first": {"goal": "first"},
    "all": {"goal": "all"},
    "count": {"goal": "count"},
    "best": {"goal": "best"},
    "three best": {"goal": "best", "best_count": 3},
    "leximin": {"goal": "best", "leximin": True},
    "front": {"goal": "best", "pareto": True},
}


@dataclass
class Kind:
    """The variables `a` and `b`. A rule is a formula and its violation, given `a`, `b` and `n`."""

    domain: str
    values: list
    rules: dict[str, Callable]
    score: tuple[str, Callable] = ("(a = b)", lambda a, b: a == b)
    narrowing: str | None = None


def distances(step):
    """Strict comparisons of integers are one step further off than those of reals."""
    return {
        "a + n <= b": lambda a, b, n: max(0, a + n - b),
        "a - 2 * b > n": lambda a, b, n: max(0, n - a + 2 * b + step),
        "a + b = n": lambda a, b, n: abs(a + b - n),
        "abs(a) * n >= 2 or b <= -1": lambda a, b, n: min(max(0, 2 - abs(a) * n), max(0, b + 1)),
    }


def ordered(reference: Reference, **more):
    rules = {
        "a != b": lambda a, b, n: a == b,
        "a = b or n = 0": lambda a, b, n: a != b and n != 0,
        "a <= b -> n = 2": lambda a, b, n: reference.at_most(a, b) and n != 2,
        "meet(a, b) = b": lambda a, b, n: not reference.at_most(b, a),
    }
    return Kind(reference.text, reference.values, rules | more.pop("rules", {}), **more)


DIFFERENCE = ("(a - b)", lambda a, b: a - b)
BIT = numbers(0, 1)
# No strict comparison is a tie at these, which a box could not decide.
ROOTS = [Fraction(-13, 10), Fraction(7, 20), Fraction(9, 5)]
KINDS = {
    "integer": Kind("-1..2", [-1, 0, 1, 2], distances(1), DIFFERENCE),
    "wide integer": Kind(
        "-1000000000..1000000000", [-2, 1, 70], distances(1), DIFFERENCE, "{x} in {{-2, 1, 70}}"
    ),
    "real": Kind(
        "[-2, 2]", ROOTS, distances(0), DIFFERENCE, "({x} + 1.3) * ({x} - 0.35) * ({x} - 1.8) = 0"
    ),
    "name": Kind(
        "{red, green, blue}",
        ["red", "green", "blue"],
        {
            "a != b": lambda a, b, n: a == b,
            "alldifferent([a, b, red])": lambda a, b, n: 3 - len({a, b, "red"}),
            "[green, b, blue][n + 1] = a": lambda a, b, n: ["green", b, "blue"][n] != a,
        },
    ),
    "truth": Kind(
        "bool",
        [False, True],
        {
            "a xor b": lambda a, b, n: a == b,
            "a + b = n": lambda a, b, n: abs(a + b - n),
            "b -> n = 0": lambda a, b, n: b and n != 0,
        },
    ),
    "set": ordered(
        subsets(1, 2),
        rules={
            "card(a union b) = n": lambda a, b, n: abs(len({*a, *b}) - n),
            "disjoint([a, b])": lambda a, b, n: len({*a} & {*b}),
            "n in a": lambda a, b, n: n not in a,
        },
        score=("sum(a diff b)", lambda a, b: sum({*a} - {*b})),
    ),
    "chain": ordered(chain("low", "middle", "high")),
    "lattice": ordered(
        Reference(
            "lattice(none < read < full, none < write < full)",
            ["none", "read", "write", "full"],
            lambda a, b: a in (b, "none") or b == "full",
        )
    ),
    "product": ordered(direct(BIT, chain("off", "on"))),
    "lexicographic product": ordered(lex(BIT, BIT)),
    "linear sum": ordered(stacked(BIT, chain("many", "all"))),
    "dual": ordered(dual(subsets(1, 2))),
    "string": ordered(strings(("x", "y"), 1)),
}


class Case:
    """A random model on `a`, `b` and `n`, with the valuation of each assignment."""

    def __init__(self, kind, semiring, rng):
        self.kind, self.semiring = kind, semiring
        weighted = semiring == "weighted"
        penalties = ["0.5", "1", "3"] if weighted else ["0.07", "0.15", "0.3"]
        formulas = rng.sample(sorted(kind.rules), 3)
        self.rules = [(text, rng.choice([None, *penalties, *penalties])) for text in formulas]
        if semiring == "classical":
            del self.rules[2]
        levels = ["0.5", "2"] if weighted else ["0.6", "0.9"]
        self.row = rng.randrange(3), rng.choice(levels)
        self.cut = rng.choice([None, "4.001" if weighted else "0.4001"])
        score, worth = kind.score
        objectives = [
            (Objective("maximize", f"{score} + n"), lambda a, b, n: -(worth(a, b) + n)),
            (Objective("minimize", "n"), lambda a, b, n: n),
        ]
        self.objectives = objectives[: rng.choice([0, 1, 2, 2])]
        self.interest = rng.choice([[], [], ["n"] if kind is KINDS["real"] else ["b", "n"]])
        everything = product(kind.values, kind.values, range(3))
        self.ranks = {each: rank for each in everything if (rank := self.rank(each))}
        self.best_ranks = {}
        for each, rank in sorted(self.ranks.items(), key=lambda item: item[1]):
            self.best_ranks.setdefault(self.shown(each), rank)

    def model(self):
        kind, (value, level) = self.kind, self.row
        constraints = [Constraint(text, penalty=penalty) for text, penalty in self.rules]
        constraints.append(Constraint(table=Table(["n"], [[value, float(level)]], "allowed")))
        if kind.narrowing:
            constraints += [Constraint(kind.narrowing.format(x=name)) for name in "ab"]
        return Model(
            semiring=self.semiring,
            cut=self.cut,
            variables=[*(Variable(name, kind.domain) for name in "ab"), Variable("n", "0..2")],
            constraints=constraints,
            objectives=[objective for objective, _ in self.objectives],
            interest=self.interest,
        )

    def losses(self, assignment):
        """Costs, or how far each level is below 1. None if a hard rule is broken."""
        weighted, classical = self.semiring == "weighted", self.semiring == "classical"
        value, level = self.row
        listed = Fraction(level) if weighted else 1 - Fraction(level)
        losses = [listed if assignment[2] == value else 0]
        for text, penalty in self.rules:
            violation = self.kind.rules[text](*assignment)
            if violation and (penalty is None or classical):
                return None
            losses.append(violation * Fraction(penalty or 0))
        return None if classical and any(losses) else losses

    def rank(self, assignment):
        """The valuation and the objectives, signed so that less is better, if it is a solution."""
        if (losses := self.losses(assignment)) is None:
            return None
        if self.semiring == "weighted":
            signed = sum(losses)
            accepted = self.cut is None or signed <= Fraction(self.cut)
        else:
            levels = [max(0, 1 - loss) for loss in losses]
            signed = -(min(levels) if self.semiring == "fuzzy" else math.prod(levels))
            accepted = signed < 0 and -signed >= Fraction(self.cut or 0)
        return (signed, *(worth(*assignment) for _, worth in self.objectives)) if accepted else None

    def shown(self, assignment):
        return tuple(assignment["abn".index(name)] for name in self.interest or "abn")

    def assignment(self, solution):
        """Checks the solution's own valuation and objectives on the way."""
        values = solution.values | solution.others
        assignment = tuple(map(root_in, (values[name] for name in "abn")))
        signed, *objectives = self.ranks[assignment]
        reported = [Fraction(solution.valuation), *map(float, solution.objectives)]
        signs = [1 if self.semiring == "weighted" else -1, -1, 1]
        exact = [sign * part for sign, part in zip(signs, [signed, *objectives], strict=False)]
        assert reported == (pytest.approx(exact, abs=1e-6) if self.kind is KINDS["real"] else exact)
        assert solution.certified
        return assignment

    def leximin_rank(self, assignment):
        return sorted(self.losses(assignment), reverse=True), self.ranks[assignment]

    def front(self):
        points = set(self.ranks.values())
        return sorted(p for p in points if not any(all(map(le, q, p)) for q in points - {p}))


def root_in(value):
    if not isinstance(value, Interval):
        return value
    [root] = [each for each in ROOTS if value.low <= each <= value.high]
    return root


def check(case, goal, result):
    found = [case.assignment(solution) for solution in result.solutions]
    ranks = [case.ranks[each] for each in found]
    ending = {"first": "satisfied", "all": "complete", "count": "complete"}.get(goal, "optimal")
    assert result.status == (ending if case.ranks else "infeasible")
    if result.bound is not None and case.ranks:
        sign = 1 if case.semiring == "weighted" else -1
        assert sign * Fraction(result.bound) <= min(case.ranks.values())[0] + Fraction(1, 10**9)
    match goal:
        case "first" | "all":
            # With variables of interest, each tuple comes with its best valuation.
            listed = {case.shown(each): case.ranks[each][0] for each in found}
            assert listed.items() <= {key: rank[0] for key, rank in case.best_ranks.items()}.items()
            wanted = len(case.best_ranks) if goal == "all" else bool(case.ranks)
            assert len(listed) == len(found) == result.count == wanted
        case "count":
            assert result.count == len(case.best_ranks)
        case "three best":
            assert ranks[::-1] == sorted(case.best_ranks.values())[:3]
            assert len(set(map(case.shown, found))) == len(found)
        case "front":
            assert sorted(ranks) == case.front()
        case "leximin" if case.semiring == "fuzzy":
            best = sorted(map(case.leximin_rank, case.ranks))[:1]
            assert list(map(case.leximin_rank, found[-1:])) == best
        case _:
            assert ranks[-1:] == sorted(case.ranks.values())[:1]


def refused_setting(case, goal, method):
    """The setting that the manual says such a model cannot take, if any."""
    if case.kind is not KINDS["real"] or GOALS[goal]["goal"] != "best":
        return None
    refinements = {"leximin": "leximin"} if case.semiring == "fuzzy" else {}
    return refinements.get(goal, "method" if method == "abstraction" else None)


def check_every_way(case):
    model = case.model()
    for goal, method, threads in product(GOALS, CHOICES["method"], (1, 2)):
        options = {**GOALS[goal], "method": method, "threads": threads}
        if setting := refused_setting(case, goal, method):
            with pytest.raises(ModelError, match="the model has real numbers") as refusal:
                solve(model, **options)
            assert refusal.value.place.field == setting
        # With reals, each of these is a series of runs for the best, which is tried in every way.
        elif case.kind is not KINDS["real"] or threads == 1 or goal not in ("three best", "front"):
            check(case, goal, solve(model, **options))


@pytest.mark.parametrize("semiring", SEMIRINGS)
@pytest.mark.parametrize("kind", KINDS)
def test_every_combination_agrees_with_brute_force_or_says_why_not(kind, semiring):
    rng = random.Random(f"{kind} {semiring}")
    cases = (Case(KINDS[kind], semiring, rng) for _ in range(100))
    check_every_way(next(case for case in cases if len(case.best_ranks) > 1))
