"""What a run tells its caller, while it searches and when it has ended."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from holgura.model.intervals import Interval
from holgura.solving.least_broken import LeastBroken
from holgura.solving.solutions import Solution

Status = Literal["optimal", "complete", "infeasible", "satisfied", "unknown", "unbounded"]
ProofKind = Literal["exact", "floating"]
Interruption = Literal["stopped", "time limit", "no improvement"]


@dataclass(frozen=True, slots=True)
class Progress:
    """`valuation` is the best found so far; no solution is better than `bound`."""

    seconds: float
    nodes: int
    failures: int
    count: int
    valuation: Decimal | None
    bound: Decimal | None


@dataclass(frozen=True, slots=True)
class Improvement:
    """A solution better than all before it."""

    seconds: float
    nodes: int
    valuation: Decimal
    objectives: tuple[int | Interval, ...]


@dataclass(frozen=True, slots=True)
class Iteration:
    """One classical problem of the abstraction method.

    `valuation` is that of the solution found at `cut`, or None if there is none. Afterwards
    the optimum, if there is one, lies in `low..high`. `seconds` and `nodes` are running totals.
    """

    cut: Decimal
    valuation: Decimal | None
    low: Decimal
    high: Decimal
    seconds: float
    nodes: int


@dataclass(frozen=True, slots=True)
class Result:
    """For the goal `best`, each solution is better than the one before it.

    No solution is better than `bound`.
    `objective_bounds` says the same of each objective that the search got to; without reals it is
    empty once the best solution is proved. The `proof` of the status and of the bounds is
    `floating` if it rests on the floating-point search of HiGHS. With the status `unbounded`, an
    objective improves for ever as the `runaways` move away from the last solution.
    A run without a solution may have a `least_broken` assignment to show instead.
    """

    status: Status
    count: int
    solutions: Sequence[Solution]
    nodes: int
    setup_seconds: float
    seconds: float
    failures: int = 0
    interruption: Interruption | None = None
    iterations: tuple[Iteration, ...] = ()
    warnings: tuple[str, ...] = ()
    bound: Decimal | None = None
    objective_bounds: tuple[Decimal, ...] = ()
    proof: ProofKind = "exact"
    runaways: tuple[str, ...] = ()
    least_broken: LeastBroken | None = None


def gap_text(valuation: Decimal, bound: Decimal) -> str:
    """Their distance as a share of the larger, rounded up so that an open gap never reads 0%."""
    larger = Fraction(max(abs(valuation), abs(bound)))
    tenths = math.ceil(1000 * abs(Fraction(valuation) - Fraction(bound)) / larger) if larger else 0
    return f"{tenths / 10:g}%"
