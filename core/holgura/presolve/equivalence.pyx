"""Finds the conditions that imply one another through clauses of two, and so are equivalent.

A clause `a or b` gives the implications `not a -> b` and `not b -> a`. The equivalent conditions
are the strongly connected components of those, found by Tarjan's method without recursion.
"""

from holgura.base.vectors cimport IntVector, int_vector
from holgura.language.constraints cimport ProblemConstraint
from holgura.language.terms cimport NAME, Op, Terms
from holgura.presolve.canonical cimport Canonical

cdef enum:
    FINISHED = 0x7FFFFFFF


cdef list implied_equations(Canonical canonical, list constraints, dict defined):
    cdef Terms terms = canonical.terms
    cdef ProblemConstraint constraint
    cdef IntVector tails = int_vector(), heads = int_vector()
    cdef int at, member, leader, variable
    cdef dict reasons = {}
    for constraint in constraints:
        if constraint.penalty is None and is_simple_pair(terms, constraint.id):
            for at in range(2):
                tails.push(canonical.negated(terms.arg(constraint.id, at)))
                heads.push(terms.arg(constraint.id, 1 - at))
                reasons[terms.arg(constraint.id, at)] = constraint
    cdef list equations = []
    cdef set seen = set()
    for component in components(tails, heads, terms.count) if tails.count else ():
        # Each component has a mirror image, of the opposite conditions.
        if not seen.isdisjoint(component):
            continue
        seen.update([canonical.negated(member) for member in component])
        leader = min([(is_free(canonical, member, defined), member) for member in component])[1]
        for member in component:
            if member == leader or not is_free(canonical, member, defined):
                continue
            constraint, variable, at = reasons[member], bit_of(terms, member), leader
            if variable < 0:
                variable, at = bit_of(terms, canonical.negated(member)), canonical.negated(leader)
            at = canonical.builder.comparison(Op.EQUAL, variable, at)
            equations.append(constraint.restated(at))
    return equations


cdef bint is_simple_pair(Terms terms, int term) noexcept:
    # A clause of two tests of single variables.
    if terms.op(term) != Op.OR or terms.arity(term) != 2:
        return False
    return terms.rows[terms.arg(term, 0)].size <= 3 and terms.rows[terms.arg(term, 1)].size <= 3


cdef int bit_of(Terms terms, int term) noexcept:
    # The 0/1 variable that is 1 exactly when the condition holds, or -1.
    if terms.op(term) == Op.VAR:
        return term
    if terms.op(term) != Op.EQUAL or terms.op(terms.arg(term, 1)) != Op.CONST:
        return -1
    cdef int left = terms.arg(term, 0)
    if terms.op(left) != Op.VAR or terms.kind(left) == NAME or terms.low(terms.arg(term, 1)) != 1:
        return -1
    return left if terms.low(left) == 0 and terms.high(left) == 1 else -1


cdef bint is_free(Canonical canonical, int condition, dict defined) except -1:
    cdef Terms terms = canonical.terms
    cdef int variable = max(bit_of(terms, condition), bit_of(terms, canonical.negated(condition)))
    return variable >= 0 and terms.variable(variable) not in defined


cdef list components(IntVector tails, IntVector heads, int node_count):
    # Those with more than one node. A node's arcs are a chain from `first` through `following`.
    cdef IntVector first = int_vector(), following = int_vector(), entered = int_vector()
    cdef IntVector lowest = int_vector(), path = int_vector(), waiting = int_vector()
    cdef int arc, start, node, head, count = 0
    cdef list found = []
    first.resize(node_count, -1)
    entered.resize(node_count, 0)
    lowest.resize(node_count, 0)
    for arc in range(tails.count):
        following.push(first.items[tails.items[arc]])
        first.items[tails.items[arc]] = arc
    for start in range(tails.count):
        if not entered.items[tails.items[start]]:
            path.push(tails.items[start])
        while path.count:
            node = path.items[path.count - 1]
            if not entered.items[node]:
                count += 1
                entered.items[node] = lowest.items[node] = count
                waiting.push(node)
            arc = first.items[node]
            if arc >= 0:
                head = heads.items[arc]
                if entered.items[head]:
                    lowest.items[node] = min(lowest.items[node], lowest.items[head])
                    first.items[node] = following.items[arc]
                else:
                    path.push(head)
                continue
            path.count -= 1
            if lowest.items[node] == entered.items[node]:
                members = []
                while lowest.items[node] != FINISHED:
                    waiting.count -= 1
                    members.append(waiting.items[waiting.count])
                    lowest.items[waiting.items[waiting.count]] = FINISHED
                if len(members) > 1:
                    found.append(members)
    return found
