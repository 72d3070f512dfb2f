"""Easy problems must take work in proportion to their size."""

import pytest

from holgura import Constraint, Model, Settings, Variable
from holgura.base.checkpoint import never_stop
from holgura.engines.kernel.compile.build import build
from holgura.engines.kernel.compile.flatten import flatten
from holgura.engines.kernel.search import Pause
from holgura.language.grounding import ground

COUNT = 20_000


@pytest.mark.parametrize(
    ("domain", "formula"),
    [
        (f"1..{COUNT}", "alldifferent(x)"),
        ("1..100", f"forall(i in 2..{COUNT})(x[i - 1] != x[i])"),
    ],
)
def test_a_first_solution_takes_linear_work(domain, formula):
    model = Model(
        variables=[Variable("x", domain, index=[f"1..{COUNT}"])], constraints=[Constraint(formula)]
    )
    settings = Settings(goal="first")
    search = build(flatten(ground(model), settings, never_stop), settings, never_stop).search
    search.work_limit = 1000 * COUNT
    assert search.advance(60, 1, 2**63) == Pause.FOUND
    assert search.failures == 0
