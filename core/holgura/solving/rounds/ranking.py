"""The several best: each round finds the best solution that differs from all before it."""

from array import array
from collections.abc import Iterator, Sequence
from fractions import Fraction

from holgura.language.problem import Problem
from holgura.language.terms import Kind, Term
from holgura.model.decimals import decimal_above
from holgura.model.intervals import Interval
from holgura.presolve.violation_terms import is_code
from holgura.solving.rounds.roots import has_isolated_roots
from holgura.solving.rounds.solver import Rounds

# Without a precision, two reals count as different if they are this share of their size apart.
DEFAULT_SEPARATION = Fraction(1, 1000)


def ranked(rounds: Rounds, problem: Problem) -> Iterator["array[int]"]:
    """The best first."""
    factory, telling = problem.factory, _telling_variables(problem)
    unlike: list[Term] = []
    while len(unlike) < rounds.settings.best_count and not rounds.log.runaways:
        if (found := rounds.best(problem, unlike)) is None:
            return
        yield found.row
        unlike.append(factory.any_of([_differs(problem, at, found.codes[at]) for at in telling]))


def _telling_variables(problem: Problem) -> Sequence[int]:
    """A real that can always move a little counts only if it is named, or if all are real."""
    variables = problem.variables
    discrete = [at for at, each in enumerate(variables) if each.domain.kind is not Kind.REAL]
    is_all = not discrete or has_isolated_roots(problem)
    return problem.interest or (range(len(variables)) if is_all else discrete)


def _differs(problem: Problem, variable: int, code: int) -> Term:
    factory, term = problem.factory, problem.variable_term(variable)
    if term.kind is not Kind.REAL:
        return factory.negation(is_code(factory, term, code))
    middle = Fraction(float(Interval.from_code(code)))
    model = problem.model
    given = model.variables[problem.variables[variable].source].precision or model.precision
    apart = Fraction(given) if given else DEFAULT_SEPARATION * max(Fraction(1), middle, -middle)
    above, below = Fraction(decimal_above(middle + apart)), -Fraction(decimal_above(apart - middle))
    return factory.any_of(
        (
            factory.compare("<=", term, factory.number(below)),
            factory.compare(">=", term, factory.number(above)),
        )
    )
