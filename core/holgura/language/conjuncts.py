"""Splits a condition into the parts that must all hold."""

from collections.abc import Iterable, Iterator

from holgura.language.constraints import ProblemConstraint
from holgura.language.terms import Op, Term


def conjuncts(term: Term) -> Iterator[Term]:
    """From left to right, and each once however often it is shared."""
    pending, seen = [term], set()
    while pending:
        if (part := pending.pop()) not in seen:
            seen.add(part)
            if part.op is Op.AND:
                pending += reversed(part.args)
            else:
                yield part


def separate_parts(constraint: ProblemConstraint) -> Iterable[Term]:
    """The parts of a hard conjunction can stand alone. A soft one has one penalty for them all."""
    term = constraint.term
    return conjuncts(term) if term.op is Op.AND and constraint.penalty is None else (term,)
