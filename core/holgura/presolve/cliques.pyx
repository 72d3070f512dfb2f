"""Finds the all-different constraints that a problem states pair by pair.

Only a group that nearly fills its values is added. There, counting shows at once what the pairs
would take a long search to find, such as that 21 lessons do not fit in 20 slots.
"""

from dataclasses import replace

from holgura.language.constraints cimport ProblemConstraint
from holgura.language.terms cimport Op, Terms

from holgura.language.kinds import Kind
from holgura.language.ranges import Ranges

cdef enum:
    SMALLEST_GROUP = 4
    SPARE_VALUES = 2
    # Growing groups may look at this many variables for each pair, which keeps the time linear.
    LOOKS_PER_PAIR = 40


def with_distinct_groups(problem, checkpoint):
    """The problem must be in normal form. The pairs stay, and each group is one more constraint."""
    cdef dict rivals = rivals_of(problem)
    cdef Py_ssize_t looks = LOOKS_PER_PAIR * sum([len(each) for each in rivals.values()])
    uncovered = {x: dict(own) for x, own in rivals.items()}
    variables, added = problem.variables, []
    for seed, own in rivals.items():
        fewest = max(SMALLEST_GROUP, variables[seed].domain.size - SPARE_VALUES)
        while len(own) + 1 >= fewest and uncovered[seed] and looks > 0:
            checkpoint()
            second, constraint = uncovered[seed].popitem()
            group, candidates = [seed, second], own.keys() & rivals[second].keys()
            looks -= len(own)
            while candidates and len(group) + len(candidates) >= fewest:
                looks -= len(candidates)
                group.append(min(candidates & uncovered[seed].keys() or candidates))
                candidates &= rivals[group[len(group) - 1]].keys()
            if len(group) >= fewest and is_crowded([variables[x] for x in group]):
                for x in group:
                    for y in group:
                        uncovered[x].pop(y, None)
                items = [problem.variable_term(x) for x in sorted(group)]
                term = problem.factory.make(<int>Op.ALLDIFFERENT, items, None, Kind.TRUTH)
                added.append(constraint.replaced(term=term))
    return replace(problem, constraints=problem.constraints + added) if added else problem


cdef bint is_crowded(list group) except -1:
    values = Ranges([pair for each in group for pair in each.domain.codes.pairs])
    return values.size <= len(group) + SPARE_VALUES


cdef dict rivals_of(problem):
    # For each variable, those that a hard `!=` keeps it from, each with that constraint.
    cdef Terms terms = problem.factory.terms
    cdef ProblemConstraint constraint
    cdef int a, b
    cdef dict rivals = {}
    for constraint in problem.constraints:
        if terms.op(constraint.id) != Op.NOT_EQUAL or constraint.penalty is not None:
            continue
        a, b = terms.arg(constraint.id, 0), terms.arg(constraint.id, 1)
        if terms.op(a) == Op.SUM and terms.arity(a) == 2 and terms.constant(b):
            if terms.low(b) == 0 and terms.weight(a, 0) == 1 and terms.weight(a, 1) == -1:
                a, b = terms.arg(a, 0), terms.arg(a, 1)
        if terms.op(a) == Op.VAR and terms.op(b) == Op.VAR and constraint.propagation == "auto":
            rivals.setdefault(terms.variable(a), {})[terms.variable(b)] = constraint
            rivals.setdefault(terms.variable(b), {})[terms.variable(a)] = constraint
    return rivals
