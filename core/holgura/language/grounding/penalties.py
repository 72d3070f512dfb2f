"""Reads and checks penalties, each distinct one once."""

from decimal import Decimal
from fractions import Fraction

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.collections import Meaning, as_constant
from holgura.language.factory import Factory
from holgura.model import Semiring
from holgura.model.decimals import decimal_places, decimal_text, parse_decimal


class Penalties:
    """A penalty is None where the semiring ignores it. Equal penalties are one object."""

    def __init__(self, semiring: Semiring) -> None:
        self._semiring = semiring
        self._known: dict[object, Fraction | None] = {}

    def of_number(self, given: Decimal) -> Fraction | None:
        if not self._semiring.is_numeric:
            return self._own(given)
        if given not in self._known:
            self._known[given] = self._checked(Fraction(parse_decimal(given)))
        return self._known[given]

    def of_meaning(self, meaning: Meaning) -> Fraction | None:
        if not self._semiring.is_numeric:
            return self._own(meaning)
        term = as_constant(meaning)
        if term not in self._known:
            (penalty,) = Factory.real_constants([term])
            if decimal_places(penalty) is None:
                raise FormulaError(
                    Message("the penalty {penalty} is not an exact decimal", penalty=penalty)
                )
            self._known[term] = self._checked(penalty)
        return self._known[term]

    def _own(self, given: Meaning | Decimal) -> Fraction:
        from holgura.language.grounding.own_levels import read_penalty

        return read_penalty(self._semiring, given)

    def _checked(self, penalty: Fraction) -> Fraction | None:
        if fault := self._semiring.penalty_fault(penalty):
            raise FormulaError(
                Message("the penalty {penalty} {fault}", penalty=decimal_text(penalty), fault=fault)
            )
        return penalty if self._semiring.uses_penalties else None
