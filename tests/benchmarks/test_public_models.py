"""CP-SAT's own forms of the globals must mean what MiniZinc's do. Nothing here is timed."""

import shutil

import pytest

import public_models
from public_models import Answer

MODEL = """
include "globals.mzn";
array[2..5] of var 2..5: next;
array[2..5] of var 2..5: visit;
array[2..5] of var 2..5: before;
array[1..3] of var 0..4: x;
array[1..3] of var 0..2: y;
array[1..3] of var 1..2: length;
constraint circuit(next) /\\ inverse(next, before) /\\ subcircuit(visit);
constraint diffn(x, y, length, [2, 2, 1]) /\\ cumulative(y, [1, 2, 1], length, 3);
constraint disjunctive_strict(x, length) /\\ table([x[1], y[2]], [| 1, 0 | 3, 2 | 4, 1 |]);
constraint regular(length, 2, 2, [| 1, 2 | 1, 0 |], 1, {1, 2}) /\\ (x[2] > 2 xor visit[2] = 2);
solve maximize sum(i in 2..5)(i * before[i] - abs(visit[i] - next[i])) + max(y) * length[1] - x[3];
"""


def test_both_solvers_prove_the_same_optimum(tmp_path, capsys):
    pytest.importorskip("ortools")
    if not shutil.which("minizinc"):
        pytest.skip("MiniZinc is not installed")
    (tmp_path / "model.mzn").write_text(MODEL)
    (tmp_path / "list").write_text("globals model.mzn")
    assert public_models.main([str(tmp_path / "list"), "--root", str(tmp_path)]) == 0
    assert capsys.readouterr().out.count("proves 1 of 1, answers 1, and is the better on 0") == 2


def test_a_solution_that_beats_a_proof_is_noticed():
    proof, better = Answer(True, True, 5, 0), Answer(False, True, 4, 0)
    assert better.refutes(proof, -1)
    assert not better.refutes(proof, 1)
    assert better.refutes(Answer(True, False, None, 0), -1)
