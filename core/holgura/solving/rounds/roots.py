"""Tells a model whose real solutions can be listed one by one from one that has a continuum."""

from holgura.language.problem import Problem
from holgura.language.terms import Op, variables_of


def has_isolated_roots(problem: Problem) -> bool:
    """As many equations as unknowns are taken to have them, as the listing of boxes does."""
    reals, equations = set(problem.real_variables), set()
    pending = [each.term for each in problem.constraints if each.penalty is None]
    while pending:
        term = pending.pop()
        if term.op is Op.AND and term.has_reals:
            pending += term.args
        elif term.op is Op.EQUAL and not reals.isdisjoint(variables_of(term)):
            equations.add(term)
    return len(equations) >= len(reals) and reals <= {
        x for each in equations for x in variables_of(each)
    }
