"""Python's integers are the referee for terms whose ranges pass 64 bits."""

from itertools import product

import pytest

from holgura import Constraint, Model, ModelError, Variable, solve
from holgura.language.evaluation.evaluate import valuation
from holgura.language.grounding import ground

LARGE = [-(10**12), -1_000_001, -64, -2, -1, 0, 1, 2, 3, 16, 4096, 10**6, 10**12]


@pytest.mark.parametrize(
    ("formula", "exponents"),
    [
        ("a^c == 4096", True),
        ("-a^c + 7 <= c", True),
        ("a^c * b > -5", True),
        ("a^4 + b^6 < 5000", False),
        ("a * b * c < 7", False),
        ("a * b * c == 10^12", False),
        ("a * a * -b != 0", False),
    ],
)
def test_a_capped_comparison_is_true_exactly_when_the_real_one_is(formula, exponents):
    thirds = [0, 1, 2, 3, 12, 13, 14, 15, 70, 71] if exponents else LARGE[::2]
    wide = "-10^12..10^12"
    variables = [
        Variable("a", wide),
        Variable("b", wide),
        Variable("c", "0..99" if exponents else wide),
    ]
    problem = ground(
        Model(variables=variables, constraints=[Constraint(formula.replace("==", "="))])
    )
    code = compile(formula.replace("^", "**"), "formula", "eval")
    for a, b, c in product(LARGE, LARGE[:: 1 + 2 * exponents], thirds):
        assert (valuation(problem, [a, b, c]) is not None) == eval(code), (a, b, c)


def powers(*constraints, **fields):
    variables = [Variable(name, "1..20") for name in "ab"]
    return Model(variables=variables, constraints=constraints, **fields)


def test_the_search_finds_each_way_to_make_a_power():
    found = solve(powers(Constraint("a^b = 4096")), goal="all").solutions
    assert sorted(tuple(x.values.values()) for x in found) == [(2, 12), (4, 6), (8, 4), (16, 3)]


@pytest.mark.parametrize(
    "constraint",
    [Constraint("a^b = b^a"), Constraint("a^b div 2 = 8"), Constraint("a^b = 4096", penalty=1)],
)
def test_what_cannot_be_computed_is_still_refused(constraint):
    with pytest.raises(ModelError, match=r"constraint 1, formula.*64-bit"):
        solve(powers(constraint, semiring="weighted"))


def test_a_wish_that_is_all_or_nothing_may_be_wide():
    wishes = [
        Constraint("a^b = 4097", penalty=3, measure="flat"),
        Constraint("a = 2 -> a^b = 64", penalty=1),
    ]
    assert solve(powers(*wishes, semiring="weighted")).solutions[-1].valuation == 3
