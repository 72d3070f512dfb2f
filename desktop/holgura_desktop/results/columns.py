"""The columns of the table of solutions, headed in the window's words.

An exported file keeps the headings that the command line writes, whatever the language.
"""

from collections.abc import Iterator
from dataclasses import replace

from holgura.formats.export import solution_columns
from holgura.formats.export.solution_columns import Column
from holgura.solving.solutions import Solutions
from holgura_desktop.common.text import tr
from holgura_desktop.document.descriptions import summary
from holgura_desktop.run.measures import measure_word


def objective_columns(solutions: Solutions) -> list[Column]:
    problem = solutions.problem
    objectives = (problem.model.objectives[each.source] for each in problem.objectives)
    pairs = zip(solution_columns.objective_columns(solutions), objectives, strict=True)
    return [replace(column, heading=summary(objective)) for column, objective in pairs]


class TableColumns:
    """The valuation comes first, where it stays in sight however many variables follow.

    A roster has tens of thousands of variables, so a column is made only when it is looked at.
    """

    def __init__(self, solutions: Solutions | None) -> None:
        self._solutions = solutions
        self._heads: list[int] = []
        self._first_variable = self._count = 0
        self._made: dict[int, Column] = {}
        # What a column means, where its heading does not say.
        self.meanings: dict[int, str] = {}
        if solutions is not None:
            self._lay_out(solutions)

    def _lay_out(self, solutions: Solutions) -> None:
        self._heads = solutions.problem.heads(solutions.shown_variables)
        measure = measure_word(solutions.problem.semiring)
        valuation = replace(solution_columns.valuation_column(solutions), heading=measure)
        self._made = dict(enumerate([valuation, *objective_columns(solutions)]))
        proofs, first = solution_columns.proof_columns(solutions), len(self._made)
        self._first_variable = first + bool(proofs)
        self._count = first + len(proofs) + len(self._heads)
        places = (
            (first, tr("certified"), tr("This box is proved to hold a solution")),
            (self._count - 1, tr("inner"), tr("Every point of this box is a solution")),
        )
        for column, (at, heading, meaning) in zip(proofs, places, strict=False):
            self._made[at], self.meanings[at] = replace(column, heading=heading), meaning

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[Column]:
        return map(self.__getitem__, range(self._count))

    def __getitem__(self, at: int) -> Column:
        if at not in self._made:
            assert self._solutions is not None
            head = self._heads[at - self._first_variable]
            [self._made[at]] = solution_columns.variable_columns(self._solutions, [head])
        return self._made[at]
