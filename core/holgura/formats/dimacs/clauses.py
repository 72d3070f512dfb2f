"""Reads DIMACS clauses: `.cnf`, and `.wcnf` in its forms with and without a header."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from holgura.base.checkpoint import Checkpoint
from holgura.base.errors import FormulaError
from holgura.base.limits import MAX_VARIABLES
from holgura.base.messages import Message
from holgura.formats.dimacs.clause_list import Clauses
from holgura.formats.files import FilePath, Warn
from holgura.formats.words import Words
from holgura.language.grounding.direct import DirectReader, DirectSource
from holgura.language.problem import Problem
from holgura.model import Constraint, Model, Objective, Settings, Variable
from holgura.model.lazy_items import LazyItems
from holgura.model.semirings import SemiringName


def read_cnf(text: str, path: FilePath, warn: Warn, checkpoint: Checkpoint) -> Model:
    return _read(Words(text, path, checkpoint, "dimacs"), path, warn, soft=False)


def read_wcnf(text: str, path: FilePath, warn: Warn, checkpoint: Checkpoint) -> Model:
    """Under the header `p cnf`, every clause weighs 1."""
    return _read(Words(text, path, checkpoint, "dimacs"), path, warn, soft=True)


def _read(words: Words, path: FilePath, warn: Warn, *, soft: bool) -> Model:
    clauses = Clauses()
    kind, size, promised, top = "wcnf", None, None, None
    try:
        if soft and not words.peek():
            raise FormulaError(Message("the file has no header and no clauses"))
        if not soft or words.peek() == "p":
            kind, size, promised = read_header(words, ("wcnf", "cnf") if soft else ("cnf", "wcnf"))
            if kind == "wcnf" and words.peek() and not words.starts_line:
                top = max(0, words.integer(Message("the top weight"))) or None
        closed = clauses.read(words, size, kind == "wcnf", 1 if soft else None, top)
        # A file that was cut short would have solutions that the whole one lacks.
        if promised not in (None, found := len(clauses)):
            raise FormulaError(
                Message(
                    "the header promises {promised} clauses, but there are {found}",
                    promised=promised,
                    found=found,
                )
            )
    except FormulaError as error:
        raise words.fault(error.cause) from None
    if not closed:
        warn(Message("the last clause does not end with 0; check that the file was not cut short"))
    semiring: SemiringName = "weighted" if soft or kind == "wcnf" else "classical"
    return clause_model(clauses, clauses.largest if size is None else size, path, semiring)


def read_header(words: Words, kinds: tuple[str, ...]) -> tuple[str, int, int]:
    """The kind of file, and its two counts."""
    header = Message("the header")
    if words.take(header) != "p" or (kind := words.take(header)) not in kinds:
        raise FormulaError(Message('expected a header such as "p {kind} 5 3"', kind=kinds[0]))
    size, count = words.integers(2, header)
    if not 0 <= size <= MAX_VARIABLES:
        raise FormulaError(
            Message("the size must be from 0 to the limit of {limit:,}", limit=MAX_VARIABLES)
        )
    return kind, size, count


def clause_model(
    clauses: Clauses,
    size: int,
    path: FilePath,
    semiring: SemiringName = "classical",
    objectives: Sequence[Objective] = (),
) -> Model:
    def constraint(at: int) -> Constraint:
        literals = (f"{'not ' * (each < 0)}x[{abs(each)}]" for each in clauses.literals(at))
        return Constraint(" or ".join(literals) or "false", penalty=clauses.penalty(at))

    variables = (Variable("x", "bool", index=[f"1..{size}"]),) if size else ()
    source = DirectSource(partial(_ClauseReader, clauses), semiring, variables)
    return Model(
        name=Path(path).stem,
        semiring=semiring,
        variables=variables,
        constraints=LazyItems(len(clauses), constraint, source),
        objectives=objectives,
        settings=Settings(goal="best" if objectives or semiring == "weighted" else "first"),
    )


class _ClauseReader(DirectReader):
    def __init__(self, clauses: Clauses, problem: Problem, checkpoint: Checkpoint) -> None:
        self._clauses, self._problem, self._checkpoint = clauses, problem, checkpoint

    def constrain_from(self, first: int) -> int:
        return self._clauses.constrain(self._problem, first, self._checkpoint)
