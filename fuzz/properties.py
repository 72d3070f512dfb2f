"""What must hold of any model that a reader returns, however odd its input was."""

from contextlib import suppress
from dataclasses import replace
from itertools import count
from random import Random

from holgura import Model
from holgura.base.checkpoint import Checkpoint
from holgura.base.errors import HolguraError
from holgura.formats.project.reader import parse_project
from holgura.formats.project.writer import project_text
from holgura.language.evaluation import evaluate
from holgura.language.grounding import check
from holgura.language.problem import Problem
from holgura.model.lazy_items import LazyItems
from holgura.run import Run

# Large models are tests/limits' subject; here they would only take executions away.
_MOST_CHECKPOINTS = 3_000
_MOST_VARIABLES = 500
_SECONDS = 0.02


class _TooLargeError(Exception):
    pass


def ignore(_warning: str) -> None:
    """Warnings are allowed."""


def check_saving(model: Model) -> Model:
    text = project_text(model)
    try:
        reopened = parse_project(text, ignore)
    except HolguraError as error:
        raise AssertionError(f"the saved model is refused: {error}") from error
    assert reopened == model, "the saved model reads back as another"
    return reopened


def check_model(model: Model) -> None:
    reopened = check_saving(model)
    if isinstance(model.constraints, LazyItems) or any(each.table for each in model.constraints):
        _check_same_terms(model, reopened)
    check_solving(model)


def _check_same_terms(model: Model, as_text: Model) -> None:
    """Terms that a reader made directly must value an assignment as those of its text do."""
    with suppress(_TooLargeError):
        (direct, errors), (parsed, others) = (check(each, _patience()) for each in (model, as_text))
        # A formula also needs room for each product in a sum, which a direct sum does not.
        assert others or not errors, "only the direct terms are refused"
        if others or parsed.has_reals or len(parsed.variables) > _MOST_VARIABLES:
            return
        chance = Random(0)
        for _ in range(4):
            sets = (each.domain.codes.pairs for each in parsed.variables)
            codes = [chance.randint(*chance.choice(pairs)) for pairs in sets]
            levels = [
                [x.level for x in evaluate.assess_all(each, codes)] for each in (direct, parsed)
            ]
            assert levels[0] == levels[1], "the direct terms mean something else than the text"


def _patience() -> Checkpoint:
    calls = count(1)

    def checkpoint() -> None:
        if next(calls) > _MOST_CHECKPOINTS:
            raise _TooLargeError

    return checkpoint


def check_solving(model: Model) -> None:
    with suppress(_TooLargeError):
        problem, errors = check(model, _patience())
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
