"""What must hold of any model that a reader returns, however odd its input was."""

from contextlib import suppress
from dataclasses import replace

from holgura import Model
from holgura.base.errors import HolguraError
from holgura.formats.project.reader import parse_project
from holgura.formats.project.writer import project_text
from holgura.language.evaluation import evaluate
from holgura.language.grounding import check
from holgura.language.problem import Problem
from holgura.run import Run

# Large models are tests/limits' subject; here they would only take executions away.
_MOST_CHECKPOINTS = 3_000
_MOST_VARIABLES = 500
_SECONDS = 0.02


class _TooLargeError(Exception):
    pass


def ignore(_warning: str) -> None:
    """Warnings are allowed."""


def check_model(model: Model) -> None:
    text = project_text(model)
    try:
        reopened = parse_project(text, ignore)
    except HolguraError as error:
        raise AssertionError(f"the saved model is refused: {error}") from error
    assert reopened == model, "the saved model reads back as another"
    check_solving(model)


def check_solving(model: Model) -> None:
    checkpoints = 0

    def checkpoint() -> None:
        nonlocal checkpoints
        checkpoints += 1
        if checkpoints > _MOST_CHECKPOINTS:
            raise _TooLargeError

    with suppress(_TooLargeError):
        problem, errors = check(model, checkpoint)
        if not errors and len(problem.variables) <= _MOST_VARIABLES:
            _check_answer(problem)


def _check_answer(problem: Problem) -> None:
    settings = replace(problem.model.settings, time_limit=_SECONDS, threads=1)
    try:
        solutions = Run(problem, settings, keep=3).execute().solutions
    except HolguraError:
        return
    for solution in solutions[-1:]:
        values = {**solution.values, **solution.others}
        for value in values.values():
            str(value)
        if not problem.has_reals and len(values) == len(problem.heads()):
            exact = evaluate.valuation(problem, problem.assignment(values))
            assert exact is not None, "the exact evaluator rejects a solution"
            assert exact == solution.valuation, "the exact evaluator gives another valuation"
