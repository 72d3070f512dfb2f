"""Finds the variables that a hard equation gives in terms of others."""

from collections.abc import Iterator

from holgura.base.checkpoint import Checkpoint
from holgura.language.problem import Problem
from holgura.language.terms import Op, Term, variables_of

# Terms with their coefficients, and a constant.
Definition = tuple[list[tuple[Term, int]], int]


def definitions_of(problem: Problem, checkpoint: Checkpoint) -> dict[int, Definition]:
    """Each comes after those that it reads. One that would close a cycle is left out."""
    found: dict[int, Definition] = {}
    for constraint in problem.constraints:
        term = constraint.term
        if constraint.penalty is None and term.op in (Op.EQUAL, Op.NOT, Op.XOR):
            for variable, definition in _readings(term) if len(constraint.scope) > 1 else ():
                if variable not in found:
                    found[variable] = definition
                    checkpoint()
                    break
    return _in_order(found)


def _readings(term: Term) -> Iterator[tuple[int, Definition]]:
    """The ways to solve an equation for a variable, the most plausible first."""
    equal = term.op is not Op.XOR
    if term.op is Op.NOT:
        term = term.args[0]
        if term.op is not Op.XOR:
            return
    left, right = term.args
    parts: dict[Term, int] = {}
    constant = _gather(left, 1, parts) + _gather(right, -1 if equal else 1, parts) - (not equal)
    spans = {part: abs(k) * (part.high - part.low) for part, k in parts.items()}
    # A result ranges at least as widely as its parts, and is usually declared after them.
    ranked = sorted(
        (part for part, k in parts.items() if part.op is Op.VAR and abs(k) == 1),
        key=lambda part: (part not in term.args, -spans[part], -part.variable),
    )
    for part in ranked[:2]:
        rest = [(other, -k * parts[part]) for other, k in parts.items() if other is not part and k]
        is_result = part in term.args or len(rest) == 1
        if not is_result and any(spans[other] >= spans[part] for other, _ in rest):
            return
        if not any(part.variable in variables_of(other) for other, _ in rest):
            yield part.variable, (rest, -constant * parts[part])


def _gather(term: Term, factor: int, parts: dict[Term, int]) -> int:
    """Adds up the parts of nested sums, and returns their constant."""
    if term.constant:
        return factor * term.low
    if term.op is Op.SUM:
        pairs = zip(term.args, term.coefficients, strict=True)
        return sum(_gather(arg, factor * k, parts) for arg, k in pairs)
    parts[term] = parts.get(term, 0) + factor
    return 0


def _in_order(found: dict[int, Definition]) -> dict[int, Definition]:
    def inputs(variable: int) -> Iterator[int]:
        return (x for term, _ in found[variable][0] for x in variables_of(term) if x in found)

    ordered: dict[int, Definition] = {}
    seen: set[int] = set()
    # A variable that is met again on its own path stays free, which breaks the cycle.
    free: set[int] = set()
    for root in found:
        path = [] if root in seen else [(root, inputs(root))]
        seen.add(root)
        while path:
            variable, rest = path[-1]
            following = next(rest, None)
            if following is None:
                path.pop()
                if variable not in free:
                    ordered[variable] = found[variable]
            elif following not in seen:
                seen.add(following)
                path.append((following, inputs(following)))
            elif following not in ordered:
                free.add(following)
    return ordered
