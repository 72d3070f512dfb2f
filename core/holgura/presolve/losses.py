"""Levels as whole numbers. A loss is a distance from the best level, so smaller is better."""

import math
from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import ROUND_CEILING, Context, Decimal
from fractions import Fraction
from functools import cached_property

from holgura.base.amounts import scaled_within
from holgura.base.errors import ModelError, Place
from holgura.base.limits import MAX_PLACES
from holgura.base.messages import Message
from holgura.base.tuples import Tuples
from holgura.language.payloads import Levels
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.ranges import INT_MAX
from holgura.language.terms import Op, Term
from holgura.model import Settings
from holgura.model.decimals import decimal_places, to_decimal
from holgura.model.semirings import Level, Semiring, Violation
from holgura.presolve.counts import valued_constraints
from holgura.presolve.violation_ranges import largest_finite_violation

FORBIDDEN = INT_MAX
# Engines add two losses without checking.
MAX_LOSS = 2**62 - 1
LOG_UNIT = 2**44

_BEYOND_ANY_COST = 10**1000


@dataclass(frozen=True, eq=False)
class LossTable:
    """`losses` has one for each of the `tuples`, which are those of its `Levels`, and then the
    default. `largest` is the largest that is not forbidden.
    """

    tuples: Tuples
    losses: "array[int]"
    largest: int

    @property
    def default(self) -> int:
        return self.losses[-1]

    @cached_property
    def rows(self) -> dict[tuple[int, ...], int]:
        """An object for each row, so only for what goes through them all in Python anyway."""
        return dict(zip(self.tuples, self.losses, strict=False))


def numeric_semiring(problem: Problem) -> Semiring:
    """For whatever computes with levels. Raises `ModelError`."""
    if not problem.semiring.is_numeric:
        cause = Message("this needs a built-in semiring, and the model has its own")
        raise ModelError(cause, Place(field="semiring"))
    return problem.semiring


class Losses:
    """Exact losses: a unit is `1 / scale`, and a solution's loss is at most `limit`.

    `limit` is negative if the cut is better than the best valuation. Losses that differ by no
    more than `rounding` may stand for equal valuations.
    """

    rounding = 0
    has_reals = False

    def __init__(self, problem: Problem, cut: Fraction | None) -> None:
        self.problem = problem
        self.cut = cut
        self._semiring = numeric_semiring(problem)
        self._tables: dict[Levels, LossTable] = {}
        self._largest: dict[Term, int] = {}
        self._tolerances: dict[int, Violation] = {}
        valued = valued_constraints(problem.constraints)
        places = 0
        for constraint, needed in _places(valued):
            places = max(places, needed)
            if places > MAX_PLACES:
                cause = Message(
                    "penalties and levels may have at most {limit} decimal places", limit=MAX_PLACES
                )
                raise ModelError(cause, problem.place(constraint, ""))
        self.scale: int = 10**places
        self.limit = _BEYOND_ANY_COST if cut is None else self.at_cut(cut)
        if self._semiring.accumulates:
            self._limit_to_total(valued)
        else:
            self.limit = min(self.limit, self.scale - 1)

    def _limit_to_total(self, valued: Iterable[ProblemConstraint]) -> None:
        total = 0
        for constraint in valued:
            total += self.largest(constraint)
            if min(total, self.limit) > MAX_LOSS:
                raise ModelError(
                    Message(
                        "the costs up to this constraint can add up to more than 64-bit integers "
                        "hold; set a cut, or use smaller penalties or fewer decimal places"
                    ),
                    self.problem.place(constraint, ""),
                )
        self.limit = min(self.limit, total)

    def largest(self, constraint: ProblemConstraint) -> int:
        """The greatest loss that this constraint can have in a solution."""
        if constraint.term.op is Op.LEVELS:
            return self.table(constraint.term.levels).largest
        if not constraint.penalty:
            return 0
        return self.of_violation(constraint.penalty, self.tolerance(constraint, constraint.term))

    def weight(self, penalty: Fraction) -> int:
        """The drop in level, or the cost, per unit of violation, in units of `1 / scale`."""
        numerator, denominator = penalty.as_integer_ratio()
        return numerator * self.scale // denominator

    def of_violation(self, penalty: Fraction, violation: int) -> int:
        return self.weight(penalty) * violation

    def tolerance(self, constraint: ProblemConstraint, term: Term) -> int:
        """The greatest violation that a solution can have on this part of the constraint."""
        if constraint.penalty is None:
            return 0
        largest = 1 if constraint.flat else largest_finite_violation(term, self._largest)
        weight = self.weight(constraint.penalty)
        if weight not in self._tolerances:
            self._tolerances[weight] = self._semiring.tolerance(constraint.penalty, self.cut)
        return int(min(largest, self._tolerances[weight]))

    def table(self, levels: Levels) -> LossTable:
        if levels not in self._tables:
            self._tables[levels] = LossTable(levels.tuples, *self._losses_of(levels))
        return self._tables[levels]

    def _losses_of(self, levels: Levels) -> tuple["array[int]", int]:
        amounts = levels.amounts
        if self._semiring.name == "weighted" and isinstance(amounts, array):
            factor = self.scale // 10**levels.places
            return scaled_within(amounts, factor, max(-1, min(self.limit, INT_MAX)))
        losses = {amount: self._tolerated(levels.level(amount)) for amount in set(amounts)}
        largest = max(set(losses.values()) - {FORBIDDEN}, default=0)
        return array("q", map(losses.__getitem__, amounts)), largest

    def _tolerated(self, level: Level) -> int:
        if not isinstance(level, Fraction) or level == self._semiring.worst:
            return FORBIDDEN
        loss = self.of_level(level)
        # A cost too large to hold must be refused as such, not mistaken for a prohibition.
        return min(loss, FORBIDDEN - 1) if loss <= self.limit else FORBIDDEN

    def of_level(self, level: Fraction) -> int:
        return abs(self.weight(level) - self.weight(self._semiring.best))

    def at_cut(self, cut: Fraction) -> int:
        """The largest loss whose valuation can reach the cut."""
        return math.floor(self._semiring.valuation_loss(cut) * self.scale)

    def valuation(self, loss: int) -> Decimal:
        return to_decimal(self._semiring.valuation_at(Fraction(loss, self.scale)))


class LogLosses(Losses):
    """For products: a loss is minus the logarithm of a level, in units of `1 / LOG_UNIT`.

    Each constraint's loss is off by less than 2 units, so the kernel is given that much room
    and exact arithmetic has the last word: see `holgura.solving.exact_rows`.
    """

    def __init__(self, problem: Problem, cut: Fraction | None) -> None:
        soft = sum(each.penalty != 0 for each in valued_constraints(problem.constraints))
        self.rounding = 4 * (soft + 1)
        self._exact: dict[int, Decimal] = {}
        super().__init__(problem, cut or None)

    def of_violation(self, penalty: Fraction, violation: int) -> int:
        return self.of_level(1 - penalty * violation) + 2

    def of_level(self, level: Fraction) -> int:
        # A product of many levels can be too small for a float, so take out a power of two.
        twos = level.denominator.bit_length() - level.numerator.bit_length()
        return max(0, math.floor((twos * math.log(2) - math.log(level * 2**twos)) * LOG_UNIT))

    def at_cut(self, cut: Fraction) -> int:
        return self.of_level(cut) + self.rounding if cut else MAX_LOSS

    def register(self, valuation: Fraction) -> int:
        """A loss that stands for exactly this valuation from now on."""
        exact, loss = to_decimal(valuation), self.of_level(valuation)
        while self._exact.setdefault(loss, exact) != exact:
            loss += 1
        return loss

    def valuation(self, loss: int) -> Decimal:
        """Exact for a registered loss; otherwise rounded up, as befits a bound."""
        if loss in self._exact:
            return self._exact[loss]
        close = Context(prec=30).exp(Decimal(-max(0, loss - self.rounding)) / LOG_UNIT)
        return Context(prec=10, rounding=ROUND_CEILING).normalize(close)


def losses_of(problem: Problem, settings: Settings) -> Losses:
    """Raises `ModelError` where the losses do not fit 64 bits or a setting is no cut."""
    semiring, cuts = problem.semiring, [] if problem.cut is None else [problem.cut]
    for name in ("start_cut", "lowest_cut"):
        cut = getattr(settings, name)
        if cut is not None and settings.method == "abstraction" and semiring.uses_penalties:
            if fault := semiring.cut_fault(Fraction(cut)):
                raise ModelError(
                    Message("{cut} {fault}", cut=cut, fault=fault), Place("settings", field=name)
                )
            cuts += [Fraction(cut)] if name == "lowest_cut" else []
    kind = LogLosses if semiring.name == "probabilistic" else Losses
    return kind(problem, min(cuts, key=semiring.valuation_loss, default=None))


def _places(valued: Iterable[ProblemConstraint]) -> Iterator[tuple[ProblemConstraint, int]]:
    """The decimal places of each table, and of each penalty where it is first met."""
    seen: set[int] = set()
    for constraint in valued:
        if (penalty := constraint.penalty) is None:
            if constraint.term.op is Op.LEVELS:
                yield constraint, constraint.term.levels.places
        elif id(penalty) not in seen:
            seen.add(id(penalty))
            yield constraint, decimal_places(penalty) or 0
