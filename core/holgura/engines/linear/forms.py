"""Linear forms over columns, with exact coefficients."""

import math
from collections.abc import Iterable
from fractions import Fraction

Number = int | Fraction
# A bound may also be an infinite float.
Bound = Number | float


def exactly(end: float) -> Bound:
    """The number that a double stands for."""
    return end if math.isinf(end) else int(end) if end == int(end) else Fraction(end)


class Form:
    """`constant` plus each column times its coefficient. No coefficient is 0.

    Forms are shared, so only one that was just made may be changed, by `add`.
    """

    __slots__ = ("constant", "terms")

    def __init__(self, terms: dict[int, Number] | None = None, constant: Number = 0) -> None:
        self.terms = {} if terms is None else terms
        self.constant = constant

    @staticmethod
    def total(forms: Iterable["Form"]) -> "Form":
        total = Form()
        for form in forms:
            total.add(form)
        return total

    def add(self, other: "Form", factor: Number = 1) -> "Form":
        if factor:
            terms = self.terms
            self.constant += factor * other.constant
            for column, coefficient in other.terms.items():
                if total := terms.get(column, 0) + factor * coefficient:
                    terms[column] = total
                else:
                    del terms[column]
        return self

    def plus(self, other: "Form", factor: Number) -> "Form":
        return Form(self.terms.copy(), self.constant).add(other, factor)

    def __add__(self, other: "Form | Number") -> "Form":
        if isinstance(other, Form):
            return self.plus(other, 1)
        return Form(self.terms.copy(), self.constant + other)

    def __sub__(self, other: "Form | Number") -> "Form":
        return self.plus(other, -1) if isinstance(other, Form) else self + -other

    def __rsub__(self, other: Number) -> "Form":
        return Form({}, other).add(self, -1)

    def __neg__(self) -> "Form":
        return Form().add(self, -1)

    def __mul__(self, factor: Number) -> "Form":
        return Form().add(self, factor)

    def __repr__(self) -> str:
        return f"Form({self.terms}, {self.constant})"


ZERO, ONE = Form(), Form({}, 1)
