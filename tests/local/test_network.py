"""After every move of a random walk, the incremental values are the exact evaluator's."""

import random

import pytest

from holgura.base.checkpoint import never_stop
from holgura.engines.local.graph.forms import UnsuitableError
from holgura.engines.local.graph.model import GraphModel
from holgura.engines.local.graph.nodes import Graph
from holgura.engines.local.graph.translation import INFINITE, Translator
from holgura.engines.local.network import Network
from holgura.language.evaluation.evaluate import objective_values, valuation, violation
from holgura.language.grounding import ground
from holgura.language.terms import Op
from holgura.presolve.losses import losses_of
from holgura.presolve.normal_form import normal_losses
from random_models import ModelMaker


def walk(network, sizes, rng, steps):
    """Yields after each move of one to three variables. A third of the moves are taken back."""
    for _ in range(steps):
        moved = rng.sample(range(len(sizes)), rng.randint(1, min(3, len(sizes))))
        before, keep = network.positions(), rng.random() < 0.67
        network.move({x: rng.randrange(sizes[x]) for x in moved}, keep)
        assert keep or network.positions() == before
        yield network.positions()


class WideMaker(ModelMaker):
    """Its domains are too wide for columns, so every operation gets a node."""

    def domain(self):
        return f"{self.rng.randint(-3, 0)}..{self.rng.choice([3, 300, 5000])}"

    def constraint(self):
        constraint = super().constraint()
        while constraint.table is not None:
            constraint = super().constraint()
        return constraint


@pytest.mark.parametrize("maker", [ModelMaker, WideMaker])
def test_violations_follow_the_evaluator(maker):
    rng, seen = random.Random(16), set()
    for _ in range(120):
        problem = ground(maker(rng, "classical").model())
        domains = [tuple(each.domain.codes) for each in problem.variables]
        graph = Graph([len(each) for each in domains])
        translator = Translator(graph, problem.factory.terms, len(domains))
        for x, codes in enumerate(domains):
            form = graph.of_values(x, codes) if len(codes) < 9 else graph.of_position(x, codes[0])
            translator.bind(x, form)
        terms = [each.term for each in problem.constraints if each.term.op is not Op.LEVELS]
        try:
            amounts = [graph.single(translator.violation(term.id)) for term in terms]
            failures = [graph.single(translator.failure(term.id)) for term in terms]
        except UnsuitableError:
            continue
        seen.update(term.op for term in terms)
        network = Network(graph, amounts + failures)
        for positions in walk(network, [min(len(each), 7) for each in domains], rng, 15):
            codes = [own[at] for own, at in zip(domains, positions, strict=True)]
            exact = [violation(term, codes) for term in terms]
            assert [network.value_of(each) for each in amounts] == [min(v, INFINITE) for v in exact]
            assert [network.value_of(each) for each in failures] == [v > 0 for v in exact]
    assert seen >= {op for op in Op if Op.EQUAL <= op < Op.LEVELS}


@pytest.mark.parametrize("semiring", ["classical", "weighted", "fuzzy", "probabilistic"])
def test_costs_and_broken_constraints_follow_the_evaluator(semiring):
    rng, solutions = random.Random(semiring), 0
    for _ in range(60):
        model = ModelMaker(rng, semiring).model()
        problem = ground(model)
        losses = losses_of(problem, model.settings)
        criterion = rng.randint(0, min(1, len(problem.objectives)))
        searched = normal_losses(losses, never_stop) if rng.random() < 0.5 else losses
        graph = GraphModel(searched, criterion, [losses.limit], never_stop)
        network = Network(graph.graph)
        for positions in walk(network, [len(each.codes) for each in graph.variables], rng, 15):
            codes = graph.codes_of(positions)
            pairs = zip(codes, problem.variables, strict=True)
            fits = all(code in each.domain.codes for code, each in pairs)
            worth = valuation(problem, codes) if fits else None
            holds = not (network.broken_count or graph.graph.always_broken)
            if problem.semiring.accumulates and not criterion:
                holds &= network.cost <= losses.limit
            assert holds == (worth is not None)
            solutions += holds
            if holds and criterion:
                sign = -1 if problem.objectives[0].maximize else 1
                assert network.cost == sign * objective_values(problem, codes)[0]
            elif holds and problem.semiring.accumulates:
                assert abs(network.cost - losses.of_level(worth)) <= losses.rounding
    assert solutions > 80
