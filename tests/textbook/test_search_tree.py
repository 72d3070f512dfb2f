from dataclasses import replace
from random import Random

import holgura
from holgura import Constraint, Model, Settings, Variable
from holgura.textbook.engine_tree import NodeKind, SearchTree
from random_models import brute_force, random_model

ALL = Settings(goal="all", branching="input-order")


def grown(model, **limits):
    tree = SearchTree(model, **limits)
    return tree, tree.run.execute()


def test_solved_nodes_are_the_solutions_and_domains_shrink_along_each_branch():
    for seed in range(20):
        model = random_model(Random(seed), ("classical", "fuzzy", "weighted")[seed % 3])
        model = replace(model, interest=(), settings=ALL)
        tree, result = grown(model)
        assert result.nodes == holgura.solve(model).nodes == max(0, tree.count - 1)
        solved = []
        for node in range(tree.count):
            domains = [each.codes for each in tree.domains(node)]
            if tree.kinds[node] == NodeKind.SOLVED:
                assert all(each.size == 1 for each in domains)
                solved.append(tuple(each.low for each in domains))
            if tree.kinds[node] <= NodeKind.SOLVED and (choice := tree.choice(node)):
                above = tree.domains(tree.parents[node])
                assert not any(a - b.codes for a, b in zip(domains, above, strict=True))
                if choice.variable is not None:
                    assert bool(domains[choice.variable] & choice.codes) != choice.refuted
        assert sorted(solved) == sorted(brute_force(model)[1])


def test_heat_falls_on_the_constraints_that_fail():
    variables = [Variable(name, "1..3") for name in "zabcd"]
    clique = [Constraint(f"abs({x} - {y}) > 0") for x, y in ("ab", "ac", "ad", "bc", "bd", "cd")]
    model = Model(
        variables=variables, constraints=[Constraint("z <= a + 1"), *clique], settings=ALL
    )
    tree, result = grown(model)
    assert set(tree.heat()) <= set(range(1, 7))
    assert sum(tree.heat().values()) == result.failures > 0


def test_heat_tells_apart_wide_constraints_on_the_same_variables():
    formulas = ["sum(x) <= 39", "alldifferent(x)"]
    constraints = [Constraint(each, propagation="value") for each in formulas]
    variables = [Variable("x", "1..7", index=["1..8"])]
    tree, _ = grown(Model(variables=variables, constraints=constraints, settings=ALL))
    assert max(tree.heat(), key=tree.heat().get) == 1


def test_the_run_stops_at_the_cap_and_claims_no_proof():
    model = Model(variables=[Variable("x", "0..9", index=["1..12"])], settings=ALL)
    tree, result = grown(model, most_nodes=500)
    assert (tree.full, tree.count, result.status) == (True, 500, "satisfied")
