"""A real variable's own precision sets the width of its side of a box."""

import math
from decimal import Decimal

import pytest

import holgura
from holgura import Constraint, Model, Variable
from holgura.base.errors import ModelError
from holgura.formats.project.reader import parse_project
from holgura.formats.project.writer import project_text


def plane(formulas, x, y, precision=None):
    variables = [Variable("x", "[-2, 2]", precision=x), Variable("y", "[-2, 2]", precision=y)]
    return Model(variables=variables, constraints=[*map(Constraint, formulas)], precision=precision)


def solutions(model):
    result = holgura.solve(model, goal="all")
    assert result.status == "complete"
    return list(result.solutions)


def covers(found, *point):
    return any(
        all(
            low - 1e-12 <= at <= high + 1e-12
            for (low, high), at in zip(each.values.values(), point, strict=True)
        )
        for each in found
    )


def widest(sides):
    return max(high - low for low, high in sides)


@pytest.mark.parametrize(
    ("x", "y", "shared"), [(0.5, 0.05, None), (0.5, None, 0.05), (None, 0.05, 0.5)]
)
def test_a_curve_is_paved_to_each_precision(x, y, shared):
    found = solutions(plane(["x^2 + y^2 = 1"], x, y, shared))
    assert 0.05 < widest(each.values["x"] for each in found) <= 0.5
    assert widest(each.values["y"] for each in found) <= 0.05
    assert all(covers(found, math.cos(turn / 10), math.sin(turn / 10)) for turn in range(63))


@pytest.mark.parametrize("precision", [10, 0.5, 0.01, Decimal("1e-30")])
def test_no_root_is_lost_and_no_certificate_is_false(precision):
    found = solutions(plane(["x^2 + y^2 = 1", "x * y = 0.48"], precision, precision))
    roots = [(0.6, 0.8), (0.8, 0.6), (-0.6, -0.8), (-0.8, -0.6)]
    assert all(covers(found, *root) for root in roots)
    assert all(any(covers([each], *root) for root in roots) for each in found if each.certified)


def test_the_real_parts_of_a_tuple_share_its_precision():
    point = Variable("p", "product([0, 1], 1..1, [0, 1])", precision=0.1)
    model = Model(variables=[point], constraints=[Constraint("p[1] = p[3]^2")], precision=1e-4)
    found = [each.values["p"] for each in solutions(model)]
    for part in (0, 2):
        assert 0.01 < widest(each[part] for each in found) <= 0.1


def test_it_is_saved():
    model = plane([], 0.25, None)
    assert parse_project(project_text(model), pytest.fail) == model
    assert model.variables[0].precision == Decimal("0.25")


@pytest.mark.parametrize("precision", [0, -1])
def test_it_must_be_positive(precision):
    with pytest.raises(ModelError, match="must be above 0") as caught:
        holgura.solve(plane([], None, precision))
    assert (caught.value.place.name, caught.value.place.field) == ("y", "precision")
