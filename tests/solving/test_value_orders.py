import pytest

from holgura import Constraint, Model, Settings, Variable, load, save, solve

MODEL = Model(
    variables=[Variable("x", "{1, 2, 4, 7, 9}"), Variable("y", "0..300")],
    constraints=[Constraint("x + y >= 0 and x * y != 5000")],
)


@pytest.mark.parametrize(
    ("order", "first"),
    [
        ("smallest", (1, 0)),
        ("largest", (9, 300)),
        ("middle", (4, 150)),
        ("lower-half", (1, 0)),
        ("upper-half", (9, 300)),
    ],
)
def test_the_order_chooses_the_first_solution_and_changes_no_count(order, first):
    (solution,) = solve(MODEL, goal="first", value_order=order).solutions
    assert tuple(solution.values.values()) == first
    assert solve(MODEL, goal="count", value_order=order).count == 5 * 301


def test_a_random_order_depends_on_the_seed_alone():
    def first(seed):
        return solve(MODEL, goal="first", value_order="random", seed=seed).solutions[0].values["y"]

    assert first(1) == first(1)
    assert len({first(seed) for seed in range(5)}) > 1


def test_the_order_is_saved(tmp_path):
    save(
        Model(variables=MODEL.variables, settings=Settings(value_order="middle")),
        tmp_path / "m.holgura",
    )
    assert load(tmp_path / "m.holgura").settings.value_order == "middle"
