"""Systems of linear equations in exact arithmetic, over the rationals and over the integers."""

import heapq
import math
from collections.abc import Callable, Iterable
from fractions import Fraction

from holgura.engines.linear.forms import Form, Number, simplest

# The search for a clash of remainders is a quick try, and ends after this many steps.
MOST_WHOLE_STEPS = 30_000


class _System:
    """Forms that are all 0, indexed by their unknowns."""

    def __init__(self, equations: Iterable[Form]) -> None:
        self.forms = {at: each + 0 for at, each in enumerate(equations)}
        self.users: dict[int, set[int]] = {}
        for at, form in self.forms.items():
            for unknown in form.terms:
                self.users.setdefault(unknown, set()).add(at)

    def take(self, at: int) -> Form:
        form = self.forms.pop(at)
        for unknown in form.terms:
            self.users[unknown].discard(at)
        return form

    def add_multiples(self, unknown: int, change: Form) -> list[int]:
        """Adds the change to each form, times that form's coefficient of the unknown."""
        touched = sorted(self.users[unknown])
        for at in touched:
            form = self.forms[at]
            form.add(change, form.terms[unknown])
            for each in change.terms:
                if each in form.terms:
                    self.users[each].add(at)
                else:
                    self.users[each].discard(at)
        return touched


def solve_equations(
    equations: Iterable[Form], checkpoint: Callable[[], None]
) -> tuple[dict[int, Number], int] | None:
    """Values that make every form 0, and the rank; or None if there are none.

    An unknown that is left free has no entry and counts as 0. Short equations go first, and each
    eliminates its rarest unknown, which keeps a sparse system sparse (Markowitz 1957).
    """
    system, solved = _System(equations), list[tuple[int, Form]]()
    pending = [(len(form.terms), at) for at, form in system.forms.items()]
    heapq.heapify(pending)
    while pending:
        length, at = heapq.heappop(pending)
        if at not in system.forms or length != len(system.forms[at].terms):
            continue
        checkpoint()
        form = system.take(at)
        if not form.terms:
            if form.constant:
                return None
            continue
        unknown = min(form.terms, key=lambda each: len(system.users[each]))
        pivot = form.terms[unknown]
        form *= -pivot if abs(pivot) == 1 else Fraction(-1, pivot)
        solved.append((unknown, form))
        for other in system.add_multiples(unknown, form):
            heapq.heappush(pending, (len(system.forms[other].terms), other))
    values: dict[int, Number] = {}
    for unknown, form in reversed(solved):
        checkpoint()
        rest = sum(k * values.get(x, 0) for x, k in form.terms.items())
        values[unknown] = simplest(form.constant + rest)
    return values, len(solved)


def has_no_whole_solution(equations: Iterable[Form]) -> bool:
    """Whether a quick try shows that no whole numbers make every form 0, whatever their bounds.

    A change of unknowns that keeps them whole lowers the coefficients as Euclid's algorithm does,
    until one is 1 and its unknown can be eliminated, or their divisor does not divide the constant.
    """
    system, steps = _System(map(_in_whole_numbers, equations)), 0
    while system.forms and steps < MOST_WHOLE_STEPS:
        at = next(iter(system.forms))
        form = system.forms[at]
        divisor = math.gcd(*map(int, form.terms.values()))
        if form.constant % divisor if divisor else form.constant:
            return True
        if not divisor:
            system.take(at)
            continue
        unknown = min(form.terms, key=lambda each: abs(int(form.terms[each])))
        pivot = form.terms[unknown]
        change = Form({x: -(k // pivot) for x, k in form.terms.items() if k // pivot})
        if abs(pivot) == divisor:
            change.constant = -(system.take(at).constant // pivot)
        else:
            del change.terms[unknown]
        steps += len(form.terms) * (1 + len(system.add_multiples(unknown, change)))
    return False


def _in_whole_numbers(form: Form) -> Form:
    factor = math.lcm(form.constant.denominator, *(k.denominator for k in form.terms.values()))
    return Form({x: int(k * factor) for x, k in form.terms.items()}, int(form.constant * factor))
