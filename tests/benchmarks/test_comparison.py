"""The benchmarks must translate faithfully and notice a wrong answer. Nothing here is timed."""

import importlib.util
import shutil
from dataclasses import replace

import pytest

import compare
import instances
import scaling
from holgura import Constraint, Model, Objective, Settings, Table, Variable
from holgura.language.grounding import ground
from outcomes import Outcome, disagreement

INSTALLED = {"Gecode": shutil.which("fzn-gecode"), "CP-SAT": importlib.util.find_spec("ortools")}
PEERS = [
    pytest.param(peer, marks=pytest.mark.skipif(not found, reason=f"{peer} is not installed"))
    for peer, found in INSTALLED.items()
]
BASE = Model(
    semiring="fuzzy",
    variables=[Variable("x", "1..4", index=["1..4"]), Variable("on", "bool")],
    objectives=[Objective("maximize", "x[1] - x[2]"), Objective("minimize", "x[3]")],
)
CONSTRAINTS = {
    "arithmetic": [
        Constraint("x[1] * x[2] - x[3] div 2 + x[4] mod 3 >= min(x) + max(x) + x[1]^2 - 9"),
        Constraint("(on xor x[x[1]] in {1, 3}) or (if on then x[2] else 2 endif) = 3"),
    ],
    "soft": [
        Constraint("x[1] = x[2] + 5 or x[3] > 6", penalty=0.15),
        Constraint("alldifferent(x ++ [2])", penalty=0.25),
        Constraint("on and x[4] < 1", penalty=0.2, measure="flat"),
        Constraint(table=Table(["on", "x[1]"], [[True, 4, 0.65], [False, 4, "forbidden"]], 0.9)),
    ],
    "orders": [Constraint("circuit(x)"), Constraint("lex_less(x[1..2], x[3..4])")],
    "counts": [
        Constraint("cardinality(x, [1, 2], [1, 0], [2, 1])"),
        Constraint("table(x[1..2], [[1, 2], [3, 1], [4, 4]])"),
    ],
    "schedules": [
        Constraint("cumulative(x, [1, 2, 1, x[1]], [1, 2, 1, 1], 3)"),
        Constraint("no_overlap(x[1..2], [2, 1])"),
        Constraint("regular(x, [[2, 1, 1, 1], [0, 1, 1, 2]], 1, {1})"),
    ],
}


def assert_agreement(model, peer):
    row = compare.compare("case", model, [peer], time_limit=60)
    assert (row.fault, row.notes) == (None, [])
    assert [outcome.finished for outcome in row.outcomes.values()] == [True, True]


@pytest.mark.parametrize("peer", PEERS)
@pytest.mark.parametrize("name", instances.tiny(1))
def test_peers_agree_on_each_family(name, peer):
    assert_agreement(instances.tiny(1)[name](), peer)


@pytest.mark.parametrize("peer", PEERS)
def test_peers_agree_on_a_weighted_sum(peer):
    soft = CONSTRAINTS["soft"][:3]
    assert_agreement(replace(BASE, semiring="weighted", objectives=[], constraints=soft), peer)


@pytest.mark.parametrize("peer", PEERS)
@pytest.mark.parametrize("goal", ["count", "best"])
@pytest.mark.parametrize("name", CONSTRAINTS)
def test_peers_agree_on_each_kind_of_constraint(name, goal, peer):
    settings = Settings(goal=goal)
    assert_agreement(
        replace(BASE, cut="0.6", constraints=CONSTRAINTS[name], settings=settings), peer
    )


@pytest.mark.parametrize(
    ("first", "second", "fault"),
    [
        (Outcome(True, 1, [2]), Outcome(False, 1, [3]), None),
        (Outcome(True, 1, [2]), Outcome(False, 1, [1]), "the solution of b breaks a constraint"),
        (Outcome(True, 1, [3]), Outcome(False, 1, [2]), "b improves on the optimum of a"),
        (Outcome(True, 1), Outcome(False, 1, [3]), "a finds no solution and b finds one"),
        (Outcome(True, 1, count=2), Outcome(False, 1, count=1), None),
        (Outcome(True, 1, count=2), Outcome(True, 1, count=1), "b counts 1 and a 2"),
    ],
)
def test_answers_that_cannot_both_be_true_are_noticed(first, second, fault):
    model = Model(
        variables=[Variable("x", "1..3")],
        constraints=[Constraint("x > 1")],
        objectives=[Objective("minimize", "x")],
    )
    assert disagreement(ground(model), {"a": first, "b": second}) == fault


def test_the_ratio_is_against_the_faster_peer_and_marks_a_time_limit():
    def ratio(*outcomes):
        solvers = dict(zip((compare.OURS, *compare.PEERS), outcomes, strict=True))
        return compare.Comparison("case", ground(BASE), 10, solvers).ratio()

    late = Outcome(False, 10.3)
    assert ratio(Outcome(True, 2), Outcome(True, 8), Outcome(True, 6)) == ("", 3)
    assert ratio(Outcome(True, 2), late, late) == (">", 5)
    assert ratio(late, late, Outcome(True, 5)) == ("<", 0.5)
    assert ratio(late, late, late) is None


def test_the_commands_print_their_tables(capsys):
    assert compare.main(["--tiny", "--only", "queens", "--peers"]) == 0
    assert "| queens-6 | count | 4 solutions |" in capsys.readouterr().out
    scaling.main(["--tiny"])
    assert "| 20 variables, listed as JSON | 100 |" in capsys.readouterr().out
