"""Splits a condition into the parts that must all hold."""

from collections.abc import Iterator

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
