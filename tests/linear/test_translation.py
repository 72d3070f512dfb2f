"""With the variables fixed, the rows must admit every solution, and at its exact cost."""

import math
import random
from fractions import Fraction

import pytest

from holgura import ModelError
from holgura.base.checkpoint import never_stop
from holgura.engines.linear.assignments import fix_codes
from holgura.engines.linear.relaxation import Relaxation
from holgura.engines.linear.translation import variables
from holgura.engines.linear.translation.translator import Translator
from holgura.engines.linear.tree import Tree
from holgura.language.evaluation.evaluate import objective_values, valuation
from holgura.language.grounding import ground
from holgura.presolve.losses import losses_of
from holgura.presolve.normal_form import normal_losses
from random_models import ModelMaker

SEEDS = range(40)


def rows_admit(model, codes, ceilings):
    relaxation, admitted = Relaxation(model, ceilings, never_stop), []
    fix_codes(model, codes, relaxation.box)
    relaxation.refuted |= not relaxation.matrix.propagate(*relaxation.box)

    def judge(values):
        point = [round(each) for each in values]
        totals = ((row, sum(k * point[x] for x, k in row.terms.items())) for row in model.rows)
        if all(row.low <= total <= row.high for row, total in totals):
            admitted.append(point)
            relaxation.refuted = True

    for _ in Tree(relaxation, judge).search():
        pass
    return bool(admitted)


def check_model(seed, semiring):
    """Returns how many assignments were solutions, and how many were rightly refused."""
    rng = random.Random(seed)
    stated = ModelMaker(rng, semiring).model()
    try:
        problem = ground(stated)
    except ModelError:
        return 0, 0
    losses = losses_of(problem, stated.settings)
    losses = normal_losses(losses, never_stop) if seed % 4 > 1 else losses
    if not all(each.domain.codes for each in losses.problem.variables):
        return 0, 0
    translator = Translator(losses.problem, losses)
    list(translator.steps())
    model, solutions, refused = translator.model, 0, 0
    for _ in range(6):
        codes = [rng.choice(list(each.domain)) for each in losses.problem.variables]
        if (level := valuation(problem, codes)) is None:
            if model.complete and not model.circuits:
                assert not rows_admit(model, codes, [losses.limit]), seed
                refused += 1
            continue
        pairs = zip(problem.objectives, objective_values(problem, codes), strict=True)
        criteria = [losses.at_cut(Fraction(level)), *(-v if x.maximize else v for x, v in pairs)]
        assert rows_admit(model, codes, criteria), seed
        if model.complete:
            better = [*[math.inf] * (len(criteria) - 1), criteria[-1] - 1]
            assert not rows_admit(model, codes, better), seed
        solutions += 1
    return solutions, refused


@pytest.mark.parametrize("semiring", ["classical", "weighted", "fuzzy"])
@pytest.mark.parametrize("most_values", [2000, 2], ids=["by value", "by amount"])
def test_rows_say_what_the_formulas_say(semiring, most_values, monkeypatch):
    monkeypatch.setattr(variables, "MAX_VALUES", most_values)
    monkeypatch.setattr(variables, "MAX_TUPLES", most_values)
    solutions, refused = map(
        sum, zip(*(check_model(seed, semiring) for seed in SEEDS), strict=True)
    )
    assert min(solutions, refused) > 5
