"""What the constraints with reals leave of the domains."""

import math
from collections.abc import Sequence
from fractions import Fraction

from holgura.engines.intervals.compile.real_expressions import Input
from holgura.engines.intervals.compile.real_program import RealProgram
from holgura.engines.intervals.graph import Graph
from holgura.engines.intervals.real_part import contracted
from holgura.language.ranges import INT_MAX, Ranges
from holgura.language.terms import variables_of
from holgura.model.intervals import Interval, code_of, float_above, float_of


def narrowed_by_reals(program: RealProgram, domains: Sequence[Ranges]) -> list[Ranges] | None:
    """None for a contradiction. A whole variable narrows too, where a real formula names it."""
    problem, left = program.problem, list(domains)
    reals = problem.real_variables
    for at, proved in zip(reals, program.domains, strict=True):
        left[at] &= Ranges.between(*map(code_of, proved))
    if not all(left):
        return None
    box = [Interval(float_of(left[at].low), float_of(left[at].high)) for at in reals]
    named = [_variable_of(program, each) for each in program.inputs]
    for each, variable in zip(program.inputs, named, strict=True):
        ends = each.term if variable is None else left[variable]
        whole = Interval.around(Fraction(ends.low), Fraction(ends.high))
        box.append(Interval(0, math.inf) if each.is_violation else whole)
    ceiling = float_above(program.losses.in_graph(program.losses.cut_loss))
    if (found := contracted(Graph(program.plan), box, ceiling)) is None:
        return None
    for at, (low, high) in zip(reals, found, strict=False):
        left[at] &= Ranges.between(code_of(low), code_of(high))
    for variable, (low, high) in zip(named, found[len(reals) :], strict=True):
        if variable is not None:
            first, last = math.ceil(max(low, -INT_MAX)), math.floor(min(high, INT_MAX))
            left[variable] &= Ranges.between(first, last)
    return left if all(left) else None


def _variable_of(program: RealProgram, leaf: Input) -> int | None:
    variables = () if leaf.is_violation else variables_of(leaf.term)
    is_plain = len(variables) == 1 and leaf.term is program.problem.variable_term(variables[0])
    return variables[0] if is_plain else None
