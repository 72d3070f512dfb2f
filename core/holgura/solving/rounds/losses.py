"""Gives each valuation of a user's own semiring a code, which sorts as its score does."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from holgura.language.problem import Problem
from holgura.language.ranges import INT_MAX
from holgura.model.decimals import to_decimal
from holgura.model.product_semiring import SCORE_UNITS, Product
from holgura.model.semirings import Level
from holgura.presolve.losses import Losses

_CODES_PER_SCORE = 2**32


class OwnLosses(Losses):
    def __init__(self, problem: Problem, has_reals: bool) -> None:
        self.problem, self.cut, self.limit = problem, problem.cut, INT_MAX
        self.has_reals = has_reals
        self._codes: dict[Level, int] = {}
        self._valuations: dict[int, Decimal] = {}
        self.register(problem.semiring.best)

    def register(self, valuation: Level) -> int:
        if valuation not in self._codes:
            assert isinstance(valuation, Fraction)
            code = int((1 - valuation) * SCORE_UNITS) * _CODES_PER_SCORE + len(self._codes)
            self._codes[valuation], self._valuations[code] = code, to_decimal(valuation)
        return self._codes[valuation]

    def sum_of(self, losses: Iterable[int]) -> int:
        """The code of the sum of their valuations, in the semiring."""
        semiring, wanted = self.problem.semiring, set(losses)
        assert isinstance(semiring, Product)
        return self.register(semiring.add(x for x in self._codes if self._codes[x] in wanted))

    def valuation(self, loss: int) -> Decimal:
        return self._valuations[loss]
