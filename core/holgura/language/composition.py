"""A variable of a lattice: how its leaves make the one value that users see, and back."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from holgura.language.collections import Meaning, as_term
from holgura.language.evaluation import evaluate
from holgura.language.lattice import Compound, Lattice, NoSuchValueError, terms_of
from holgura.language.problem import Problem
from holgura.language.terms import Kind, Op, variables_of

_PIECE = re.compile(r"[(\[{}\]),]|[^(\[{}\]),]+")


@dataclass(frozen=True, slots=True, eq=False)
class Composition:
    """`leaves` are indices into the problem's variables."""

    name: str
    domain: Lattice
    value: Compound
    leaves: range

    def read(self, problem: Problem, codes: Sequence[int]) -> Any:
        """Only the leaves' codes are looked at."""
        return value_of(problem, self.value, codes)

    def encode(self, problem: Problem, value: Any) -> list[int] | None:
        """A code for each leaf, or None if the value is not in the domain."""
        try:
            return self.domain.encode(value, problem.symbols)
        except NoSuchValueError:
            return None

    def parse(self, problem: Problem, text: str) -> Any:
        """The value that is spelled so, or None."""
        value = text.strip() if self.encode(problem, text.strip()) else _nested(text)
        codes = self.encode(problem, value)
        return None if codes is None else self.read(problem, partial_assignment(self.leaves, codes))


def value_of(problem: Problem, meaning: Meaning, codes: Sequence[int]) -> Any:
    if isinstance(meaning, Compound):
        parts = [value_of(problem, part, codes) for part in meaning.parts]
        return meaning.lattice.read(parts, problem.symbols)
    term = as_term(meaning)
    if term.op is Op.VAR:
        return problem.decode(term.variable, codes[term.variable])
    if term.kind is Kind.REAL:
        return evaluate.value_or_range(term, codes)
    return problem.symbols.decode(evaluate.value(term, codes), term.kind)


def index_text(problem: Problem, meaning: Meaning) -> str:
    """What to call a family's index whose value is no single term."""
    if not isinstance(meaning, Compound):
        return "..."
    if leaves := [at for term in terms_of(meaning) for at in variables_of(term)]:
        return problem.variables[leaves[0]].shown_name
    return "..." if meaning.guards else str(value_of(problem, meaning, ()))


def long_value_text(problem: Problem, head: int) -> str:
    """About the longest text that a variable's values have, to leave room for."""
    leaves = problem.leaves(head)
    domains = [problem.variables[at].domain for at in leaves]
    longest_name = partial(max, key=lambda code: len(problem.symbols.names[code]))
    codes = [longest_name(each) if each.kind is Kind.NAME else each.codes.high for each in domains]
    return str(problem.shown_value(head, partial_assignment(leaves, codes)))


def partial_assignment(leaves: Sequence[int], codes: Sequence[int]) -> Any:
    """It serves as one, since only the leaves are ever looked up."""
    return dict(zip(leaves, codes, strict=True))


def _nested(text: str) -> Any:
    """Brackets of any kind make lists. None if they do not pair up."""
    open_lists: list[list[Any]] = [[]]
    for piece in filter(None, map(str.strip, _PIECE.findall(text))):
        if piece in "([{":
            open_lists.append([])
        elif piece in ")]}":
            if len(open_lists) == 1:
                return None
            closed = open_lists.pop()
            open_lists[-1].append(closed)
        elif piece != ",":
            number = re.fullmatch(r"-?\d{1,19}", piece)
            open_lists[-1].append(
                int(piece) if number else {"true": True, "false": False}.get(piece, piece)
            )
    return open_lists[0][0] if len(open_lists) == len(open_lists[0]) == 1 else None
