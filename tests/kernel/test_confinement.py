"""A confined learning search finds what the neighbourhood holds, whatever it learnt before."""

import random
from array import array

import numpy as np
import pytest

from hard_models import GENERATORS
from holgura import Settings
from holgura.base.checkpoint import never_stop
from holgura.engines.kernel.compile.flatten import flatten
from holgura.engines.kernel.learning.assembly import build_learning
from holgura.engines.kernel.search import Pause
from holgura.language.grounding import ground

PATIENCE, UNLIMITED = 60, 2**63


@pytest.mark.parametrize("generator", GENERATORS)
def test_each_neighbourhood_is_searched_exactly(generator):
    rng = random.Random(1)
    instance = generator(rng)
    kernel = build_learning(
        flatten(ground(instance.model), Settings(), never_stop), 1, never_stop, 1
    )
    search, criterion = kernel.search, kernel.criteria[-1]
    counter = search.store.add_variable([(0, 10**6)])
    values = instance.x[0].ravel().tolist()
    for _ in range(40):
        fixed = [rng.choice(values) if rng.random() < 0.25 else None for _ in instance.names]
        part = tuple(slice(None) if code is None else values.index(code) for code in fixed)
        costs = instance.costs[part][instance.allowed[part]]
        least = int(np.min(costs)) if costs.size else 10**4
        for ceiling in (least - 1, least):
            conditions = kernel.conditions(fixed)
            search.confine(counter, [*conditions, (criterion, "<=", ceiling)], array("i"))
            holds = costs.size and ceiling == least
            assert search.advance(PATIENCE, UNLIMITED) == (
                Pause.FOUND if holds else Pause.EXHAUSTED
            )
    assert search.failures > 20
