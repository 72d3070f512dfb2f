"""Explanations of particular models: families, pictures, and running out of time."""

from decimal import Decimal

import pytest

import holgura
from holgura import Constraint, Model, Variable, explain
from holgura.explain.domains import domain_text
from holgura.explain.members import leeway, rule_text


def problem_of(domains, *constraints, **options):
    variables = [Variable(name, domain) for name, domain in domains.items()]
    return explain.ground(Model(variables=variables, constraints=constraints, **options))


def chain(length):
    """Thousands of harmless members, among which three cannot hold together."""
    return explain.ground(
        Model(
            variables=[Variable("x", "1..3", index=[f"1..{length}"])],
            constraints=[
                Constraint("x[i] != x[i + 1]", repeat=f"i in 1..{length - 1}", name="apart"),
                Constraint("x[i] = 2", repeat="i in {7, 8, 20}", name="fixed"),
            ],
        )
    )


class Rationed(explain.Budget):
    """Runs out after a number of questions rather than of seconds."""

    def __init__(self, questions):
        super().__init__()
        self.questions = questions

    def at_most(self, seconds):
        self.questions -= 1
        if self.questions < 0:
            self.stop()
        return super().at_most(seconds)


def test_a_conflict_names_the_members_of_families_in_few_questions():
    problem = chain(2000)
    conflict = explain.why_not(problem, Rationed(90)).conflict
    assert conflict.minimal
    rules = [rule_text(problem, member) for member in conflict.members]
    assert rules == ["x[7] != x[7 + 1]", "x[7] = 2", "x[8] = 2"]


def test_a_conflict_cut_short_is_still_a_conflict_and_says_so():
    problem = chain(100)
    conflict = explain.why_not(problem, Rationed(1)).conflict
    assert not conflict.minimal
    assert {"apart [i = 7]", "fixed [i = 7]", "fixed [i = 8]"} < {
        problem.label(member) for member in conflict.members
    }


def test_without_time_nothing_is_claimed():
    problem = chain(30)
    assert explain.why_not(problem, explain.Budget(0)) == explain.WhyNot(None)
    conflict = explain.why_not(problem).conflict
    assert {r.enough for r in explain.find_repairs(problem, conflict, explain.Budget(0))} == {None}
    assert explain.cut_curve(problem, explain.Budget(0)) == explain.Curve((), False, False)


def test_a_checkpoint_abandons_the_work():
    def give_up():
        raise InterruptedError

    with pytest.raises(InterruptedError):
        explain.why_not(chain(30), explain.Budget(checkpoint=give_up))


def test_costs_that_together_exceed_the_cut_are_a_conflict():
    wishes = [Constraint(f"{name} >= 3", penalty=2) for name in "xy"]
    problem = problem_of({"x": "1..2", "y": "1..2"}, *wishes, semiring="weighted", cut=3)
    conflict = explain.why_not(problem).conflict
    assert [leeway(problem, member) for member in conflict.members] == [1, 1]
    move, soften, *_ = explain.find_repairs(problem, conflict)
    assert (move.cut, move.best, soften.penalty, soften.enough) == (4, True, 1, True)


def test_a_curve_too_large_to_list_is_exact_at_the_top_and_a_lower_bound_below(monkeypatch):
    solve = explain.Budget.solve

    def solve_briefly(budget, problem, settings, on_batch=None):
        def listen(batch):
            on_batch(batch)
            if len(batch) > 1:
                budget.stop()

        return solve(budget, problem, settings, on_batch and listen)

    monkeypatch.setattr(explain.Budget, "solve", solve_briefly)
    model = Model(
        semiring="fuzzy",
        variables=[Variable("x", "0..9", index=["1..30"])],
        constraints=[Constraint("x[i] = 9", repeat="i in 1..30", penalty=0.1)],
    )
    curve = explain.cut_curve(explain.ground(model))
    assert not curve.complete
    assert curve.points[0] == explain.CurvePoint(Decimal(1), 1, exact=True)
    for point in curve.points[1:]:
        assert not point.exact
        assert point.count <= (11 - int(point.cut * 10)) ** 30


def test_a_curve_takes_in_only_a_better_solution():
    curve = explain.Curve((explain.CurvePoint(Decimal(5), 9, False),), False, False)
    assert curve.knowing(Decimal(3), higher_is_better=True) is curve
    points = curve.knowing(Decimal(3), higher_is_better=False).points
    assert [(p.cut, p.count, p.exact) for p in points] == [(3, 1, False), (5, 9, False)]


def test_real_variables_take_part_in_conflicts_but_are_not_counted():
    rules = [Constraint("x * x <= 2"), Constraint("x >= 1.5", penalty=0.5), Constraint("x <= 9")]
    problem = problem_of({"x": "[0, 10]"}, *rules, semiring="fuzzy", cut=1)
    conflict = explain.why_not(problem).conflict
    assert (conflict.sources, conflict.minimal) == ([0, 1], True)
    move = explain.find_repairs(problem, conflict)[0]
    assert holgura.solve(move.apply(problem.model)).count
    with pytest.raises(holgura.ModelError, match="cannot be counted"):
        explain.cut_curve(problem)


def test_domains_are_narrowed_through_merged_variables():
    domains = {"x": "{10, 20, 30}", "y": "1..40", "c": "{red, green, blue}"}
    rules = map(Constraint, ["y = x + 1", "x > 10", "c != green"])
    problem = problem_of(domains, *rules)
    left = enumerate(explain.live_domains(problem))
    assert [domain_text(problem, *each) for each in left] == ["20, 30", "21, 31", "red, blue"]


def test_sides_keep_the_order_in_which_they_were_written():
    rules = [Constraint(f, penalty=0.1) for f in ("x + 1 >= 5", "x < 2", "1 <= x <= 1", "x != 0")]
    account = explain.why_this_valuation(problem_of({"x": "0..5"}, *rules, semiring="fuzzy"), [2])
    assert [" ".join(e.sides) for e in account.entries] == ["3 ≥ 5", "2 < 2", "2 ≤ 1", "2 ≠ 0"]


def test_a_pin_outside_the_domain_is_refused():
    with pytest.raises(holgura.ModelError, match='"x" cannot take the value 7'):
        explain.pinned(problem_of({"x": "0..5"}), {"x": 7})


def test_a_small_conflict_among_many_constraints_takes_one_run(monkeypatch):
    runs, solvable = [], explain.Budget.solvable
    monkeypatch.setattr(
        explain.Budget, "solvable", lambda *given: runs.append(1) or solvable(*given)
    )
    chain = Constraint("x[i] + x[i + 1] >= 3", repeat="i in 1..299")
    clash = [
        Constraint(each) for each in ("x[7] < x[150]", "x[150] < x[200]", "x[200] <= x[7] + 1")
    ]
    model = Model(variables=[Variable("x", "0..9", index=["1..300"])], constraints=[chain, *clash])
    conflict = explain.why_not(explain.ground(model)).conflict
    assert (conflict.sources, conflict.minimal, len(runs)) == ([1, 2, 3], True, 1)
