"""Minibex in; boxes out, as text, JSON and CSV."""

import csv
import json
import math

import pytest

import holgura
from holgura import FileError, Interval
from holgura.cli.main import main

TOUR = """/* Constants, vectors, a function,
   a loop and an objective. */
Constants
  n = 3; scale = 10^-1;
  A[2][2] = ((2, 1); (1, 3));
Variables
  x[n] in [-1e1, 10.];  // one domain for all
  y[2] in ([0, oo]; [-oo, +oo]);
  z;
function norm(v[2])
  squares = v' * v;
  return sqrt(squares);
end
Minimize (z - 1)^2;
Constraints
  for i = 1:n;
    x(i) = -i^2 * scale;
  end
  A * y = (10; 15);
  z - norm(y) in [0, oo];
  sinh(x[0]) <= atan2(y(1), -y(2))
end
"""


def read(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "system.bch"
    path.write_bytes(text.encode(encoding))
    return holgura.load(path)


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_a_minibex_file_means_what_it_says(tmp_path, encoding, newline):
    result = holgura.solve(read(tmp_path, TOUR.replace("\n", newline), encoding))
    found = [float(each) for each in result.solutions[-1].values.values()]
    assert result.status == "optimal"
    assert found == pytest.approx([-0.1, -0.4, -0.9, 3, 4, 5], abs=1e-4)


@pytest.mark.parametrize(
    ("expression", "value", "is_odd"),
    [
        ("2^3^2", 64, True),
        ("12 / -2 * 3", -2, True),
        ("2^-1 * 2", 0.25, True),
        ("-2^2 + 2 * -3 * 4 - 1", -29, False),
        ("pow(-2, 3.0) + 2^(-1) * 2", -7, False),
        ("sum(i = 1:3, sum(j = i:2, v(j) * i)) + sum(k = 2:1, v(9))", 70, False),
        ("v(2:3)' * v[0:1] + v'(1:1)", 810, False),
        ("m(:, 2)' * m(1, :)' + m(2, 1:2)(2) + m(2:2, :)(1)", 17, False),
        ("inf([1, 4]) + mid([1, 4]) + sup(<10, 0.5>) + #3FE0000000000000", 14.5, False),
    ],
)
def test_minibex_binds_sums_and_slices_as_ibex_does(tmp_path, expression, value, is_odd):
    (path := tmp_path / "system.mbx").write_text(
        "Constants *v[3] = (10; 20; 30); m[2][2] = ((1, 2); (3, 4));\n"
        f"Variables x in <0, 1000>; Constraints ((x) = {expression}); end"
    )
    warnings = []
    (solution,) = holgura.solve(holgura.load(path, warnings.append)).solutions
    assert float(solution.values["x"]) == pytest.approx(value)
    assert len(warnings) == is_odd


@pytest.mark.parametrize(
    ("constraint", "cause"),
    [
        ("x(3) = 0;\nend", "line 3: the index 3 is outside 1..2"),
        ("x(1) + w = 0;\nend", 'line 3: unknown name "w"'),
        ("x(1) = 0,5;\nend", 'line 3: expected ";" but found ","'),
        ("x = (1; 2; 3); end", "one side has 2 entries and the other 3"),
        ("x(1) = 0;", 'expected "end" but found the end of the file'),
        ("for i = 1:1e9; end end", "steps"),
    ],
)
def test_a_fault_in_a_minibex_file_has_a_line_and_a_cause(tmp_path, constraint, cause):
    with pytest.raises(FileError, match=cause):
        read(tmp_path, f"Variables x[2] in [0, 1];\nConstraints\n{constraint}")


@pytest.mark.parametrize(
    ("low", "high", "text"),
    [
        (1.41421356, 1.41421357, "1.4142136"),
        (1.9999999999999998, 2.0000000000000004, "2"),
        (-1e-17, 1e-17, "0"),
        (1e-20, 1e-20, "1e-20"),
        (0.1, 2.5, "[0.1, 2.5]"),
        (1 / 3, 2 / 3, "[0.333, 0.667]"),
        (-math.inf, 3.0, "[-inf, 3]"),
    ],
)
def test_only_known_digits_are_printed(low, high, text):
    assert str(Interval(low, high)) == text


def test_every_report_shows_the_boxes(model, tmp_path, capsys):
    path, table = tmp_path / "m.holgura", tmp_path / "m.csv"
    domains = {"x": "[0, 9]", "y": "[0, inf)"}
    holgura.save(model(domains, "x^2 = 2", ("x <= 1", 0.5), semiring="fuzzy"), path)
    command = ["solve", str(path), "--goal", "all"]
    main([*command, "--json", "--csv", str(table), "--violations", "--xlsx", f"{table}.xlsx"])
    (solution,) = json.loads(capsys.readouterr().out)["solutions"]
    assert solution["values"] == {"x": pytest.approx([math.sqrt(2)] * 2), "y": [0, math.inf]}
    assert solution["certified"]
    assert 0 < 1.5 - math.sqrt(2) / 2 - float(solution["valuation"]) < 1e-13
    (row,) = csv.DictReader(table.read_text("utf-8-sig").splitlines())
    assert [float(row["x low"]), float(row["x high"])] == solution["values"]["x"]
    assert (row["y high"], row["certified"]) == ("inf", "true")
    assert row["violation: x <= 1"].startswith("0.41421356237")
    main(command)
    assert "1.41421356237" in capsys.readouterr().out
