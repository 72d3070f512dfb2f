"""The columns of the table of solutions, headed in the window's words.

An exported file keeps the headings that the command line writes, whatever the language.
"""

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


def table_columns(solutions: Solutions) -> list[tuple[Column, str]]:
    """Each with what it means, where the heading does not say.

    The valuation comes first, where it stays in sight however many variables follow.
    """
    measure = measure_word(solutions.problem.semiring)
    proof_words = (
        (tr("certified"), tr("This box is proved to hold a solution")),
        (tr("inner"), tr("Every point of this box is a solution")),
    )
    proofs = [
        (replace(column, heading=heading), meaning)
        for column, (heading, meaning) in zip(
            solution_columns.proof_columns(solutions), proof_words, strict=False
        )
    ]
    variables = solution_columns.variable_columns(solutions, solutions.shown_variables)
    return [
        (replace(solution_columns.valuation_column(solutions), heading=measure), ""),
        *((column, "") for column in objective_columns(solutions)),
        *proofs[:1],
        *((column, "") for column in variables),
        *proofs[1:],
    ]
