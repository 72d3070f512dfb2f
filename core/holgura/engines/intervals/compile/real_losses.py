"""How the loss of the real constraints combines with that of the discrete ones.

A loss here is the exact distance from the best valuation, or infinity.
"""

import math
from decimal import Decimal
from fractions import Fraction

from holgura.language.problem import Problem
from holgura.language.ranges import INT_MAX
from holgura.model.decimals import decimal_above, to_decimal
from holgura.model.intervals import code_of, float_above
from holgura.model.semirings import Level
from holgura.presolve.losses import Losses, numeric_semiring

_EXACT_IN_DOUBLES = 2**53


class RealLosses(Losses):
    """In a row of solutions, a loss is a code that `register` gave out.

    The graph counts in units of `1 / scale`, which make every penalty and the cut whole, so
    that it can tell when a valuation is exactly on the cut. For a product of levels it minimises
    the negated product, which keeps its digits when it is tiny.
    """

    has_reals = True

    def __init__(self, problem: Problem) -> None:
        self.problem, self.cut, self.limit = problem, problem.cut, INT_MAX
        semiring = self._semiring = numeric_semiring(problem)
        self.multiplies = semiring.name == "probabilistic"
        self.adds = semiring.name == "weighted"
        self.cut_loss: Level = math.inf if self.cut is None else semiring.valuation_loss(self.cut)
        penalties = [each.penalty for each in problem.constraints if each.penalty]
        factors = sum(bool(each.penalty) and each.term.has_reals for each in problem.constraints)
        factors = max(1, factors) if self.multiplies else 1
        self.scale = math.lcm(*(each.denominator for each in (*penalties, Fraction(self.cut or 1))))
        if factors * math.log2(self.scale) > math.log2(_EXACT_IN_DOUBLES):
            self.scale = 1
        self.unit: int = self.scale**factors
        self._valuations = {0: to_decimal(semiring.valuation_at(Fraction(0)))}

    def in_graph(self, loss: Level) -> Level:
        return (loss - self.multiplies) * self.unit

    def from_graph(self, value: float) -> Level:
        if math.isinf(value):
            return value if value > 0 else Fraction(0)
        return max(Fraction(0), Fraction(value) / self.unit + self.multiplies)

    def combine(self, discrete: Fraction, real: Level) -> Level:
        if self.multiplies:
            return 1 - (1 - discrete) * (1 - real)
        return discrete + real if self.adds else max(discrete, real)

    def room(self, total: Level, discrete: Fraction) -> Level:
        """The largest real loss that keeps within the total; negative if there is none."""
        if self.multiplies:
            return 1 - (1 - total) / (1 - discrete)
        return total - discrete if self.adds or discrete > total else total

    def rounded(self, loss: Level) -> Level:
        """To a short decimal on the guaranteed side, and no further than the cut."""
        loss = min(loss, self.cut_loss, math.inf if self.adds else Fraction(1))
        if self.multiplies and loss > 0.5:
            return min(1 + decimal_above(loss - 1), self.cut_loss)
        return min(decimal_above(loss), self.cut_loss)

    def register(self, loss: Level) -> int:
        """The loss is a decimal, or infinite."""
        if isinstance(loss, Fraction):
            valuation = to_decimal(self._semiring.valuation_at(loss))
        else:
            valuation = Decimal(-loss if self._semiring.higher_is_better else loss)
        code = code_of(float_above(loss))
        while self._valuations.setdefault(code, valuation) != valuation:
            code += 1
        return code

    def valuation(self, loss: int) -> Decimal:
        return self._valuations[loss]
