"""Makes the term of a valued table."""

from collections.abc import Callable, Sequence

from holgura.base.checkpoint import Checkpoint
from holgura.language.collections import Meaning, as_term, check_table
from holgura.language.expansion.expander import Bindings
from holgura.language.expansion.tables import packed_levels, read_levels
from holgura.language.lattices.lists import plain
from holgura.language.payloads import Levels
from holgura.language.problem import Problem
from holgura.language.terms import Kind, Op, Term
from holgura.model import Table


class TableReader:
    """`cells` counts what has been read, against the limit on all tables together."""

    def __init__(
        self,
        problem: Problem,
        meaning_of: Callable[[str, Bindings], Meaning],
        checkpoint: Checkpoint,
    ) -> None:
        self._problem, self._checkpoint = problem, checkpoint
        self._meaning_of = meaning_of
        self._shared: dict[tuple[int, str, tuple[Kind, ...]], tuple[object, Levels]] = {}
        self._codes: dict[tuple[str, ...], list[int] | None] = {}
        self._columns: dict[str, Term] = {}
        self.cells = 0

    def column(self, text: str, bound: Bindings) -> Term:
        if not bound and text in self._columns:
            return self._columns[text]
        factory = self._problem.factory
        term = as_term(plain(factory, self._meaning_of(text, bound)))
        factory.common_kind([term])
        if not bound and term.op is Op.VAR:
            self._columns[text] = term
        return term

    def _codes_of(self, labels: tuple[str, ...]) -> list[int] | None:
        if labels not in self._codes:
            codes = [at for at in map(self._problem.symbols.find, labels) if at is not None]
            self._codes[labels] = codes if len(set(codes)) == len(labels) else None
        return self._codes[labels]

    def _levels(self, table: Table, kinds: Sequence[Kind], warn: Callable[[str], None]) -> Levels:
        problem = self._problem
        if not problem.semiring.is_numeric:
            from holgura.language.grounding.own_levels import read_table

            return read_table(problem, table, kinds, warn)
        packed = packed_levels(table, kinds, problem.semiring, self._codes_of)
        return packed or read_levels(
            table, kinds, problem.semiring, problem.symbols, warn, self._checkpoint
        )

    def term(self, table: Table, scope: Sequence[Term], warn: Callable[[str, str], None]) -> Term:
        """Tables that share their rows, as those of a .wcsp file can, are read once."""
        problem, kinds = self._problem, tuple([term.kind for term in scope])
        key = (id(table.rows), repr(table.default), kinds)
        if key not in self._shared:
            self.cells += len(table.rows) * (len(kinds) + 1)
            check_table(self.cells)
            levels = self._levels(table, kinds, lambda cause: warn(cause, "table"))
            # Holding the rows keeps their identity from passing to other rows.
            self._shared[key] = (table.rows, levels)
        return problem.factory.make(Op.LEVELS, scope, self._shared[key][1], Kind.TRUTH)
