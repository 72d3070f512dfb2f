"""The reader and `fzn-holgura`, against the definitions; MiniZinc is not needed."""

import math
import operator
from itertools import combinations, product

import pytest

import holgura
from holgura.cli.flatzinc_solver import main

PAIR = "var 1..3: x :: output_var;\nvar 1..3: y :: output_var;\nconstraint int_lt(x, y);\n"


@pytest.fixture
def write(tmp_path):
    def written(text):
        (path := tmp_path / "model.fzn").write_text(text)
        return path

    return written


@pytest.fixture
def solutions(write):
    def listed(text):
        result = holgura.solve(holgura.load(write(text + "solve satisfy;")), goal="all")
        return [tuple(each.values.values()) for each in result.solutions]

    return listed


@pytest.fixture
def printed(write, capsys):
    def run(text, *flags):
        assert main([*flags, str(write(text))]) == 0
        return capsys.readouterr().out

    return run


def test_a_negative_power_is_one_divided_by_the_positive_one(solutions):
    found = solutions("var -2..2: x; var -3..3: y; var -9..9: z; constraint int_pow(x, y, z);")
    pairs = product(range(-2, 3), range(-3, 4))
    assert set(found) == {(x, y, int(x**y)) for x, y in pairs if x or y >= 0}


@pytest.mark.parametrize("name", ["lt", "le"])
def test_sets_compare_as_their_sorted_lists(solutions, name):
    text = "var set of 1..3: a; var set of {1, 3, 4}: b; var bool: r;"
    text += f"constraint set_{name}_reif(a, b, r);"
    subsets = [[s for n in range(4) for s in combinations(u, n)] for u in ((1, 2, 3), (1, 3, 4))]
    assert set(solutions(text)) == {
        (a, b, getattr(operator, name)(a, b)) for a, b in product(*subsets)
    }


@pytest.mark.parametrize(
    ("call", "meaning"),
    [
        ("bool_and(a, b, c)", lambda a, b, c: c == (a and b)),
        ("bool_or(a, b, c)", lambda a, b, c: c == (a or b)),
        ("bool_xor(a, b, c)", lambda a, b, c: c == (a != b)),
        ("bool_xor(a, b)", lambda a, b, c: a != b),
        ("bool_not(a, b)", lambda a, b, c: a != b),
        ("bool_lt_reif(a, b, c)", lambda a, b, c: c == (a < b)),
        ("bool_le_imp(a, b, c)", lambda a, b, c: a <= b or not c),
        ("bool_lin_eq([2, -1, 1], [a, b, c], 1)", lambda a, b, c: 2 * a - b + c == 1),
        ("bool_clause_reif([a], [b], c)", lambda a, b, c: c == (a or not b)),
        ("bool_clause([], [])", lambda a, b, c: False),
        ("array_bool_and([], c)", lambda a, b, c: c),
        ("array_bool_or([], c)", lambda a, b, c: not c),
        ("array_bool_xor([a, b, c, true])", lambda a, b, c: a ^ b == c),
    ],
)
def test_truth_tables(solutions, call, meaning):
    found = solutions(f"var bool: a; var bool: b; var bool: c; constraint {call};")
    assert set(found) == {each for each in product((False, True), repeat=3) if meaning(*each)}


@pytest.mark.parametrize(
    "name",
    [
        "sqrt",
        "exp",
        "ln",
        "log2",
        "log10",
        "sin",
        "cos",
        "tan",
        "asin",
        "acos",
        "atan",
        "sinh",
        "cosh",
        "tanh",
        "asinh",
        "acosh",
        "atanh",
    ],
)
def test_float_functions(solutions, name):
    x = 1.5 if name == "acosh" else 0.5
    ((_, y),) = solutions(f"var {x}..{x}: x; var -9.0..9.0: y; constraint float_{name}(x, y);")
    assert float(y) == pytest.approx(getattr(math, "log" if name == "ln" else name)(x))


@pytest.mark.parametrize(
    ("base", "exponent", "result", "found"),
    [
        ("-5.0..-1.0", "2.0..2.0", 4, (-2, 2)),
        ("-5.0..-1.0", "-1.0..-1.0", -0.25, (-4, -1)),
        ("-2.0..-2.0", "0.5..3.5", -8, (-2, 3)),
        ("-4.0..4.0", "0.5..0.5", 1.5, (2.25, 0.5)),
    ],
)
def test_a_negative_float_has_whole_powers(solutions, base, exponent, result, found):
    text = f"var {base}: x; var {exponent}: y; constraint float_pow(x, y, {float(result)});"
    assert [tuple(map(float, each)) for each in solutions(text)] == [pytest.approx(found)]


def test_floats_round_to_whole_numbers(solutions):
    calls = "".join(f"var -9..9: {f}; constraint float_{f}(-2.5, {f});" for f in ("ceil", "round"))
    assert solutions(f"{calls} var -9..9: f; constraint float_floor(-2.5, f);") == [(-2, -3, -3)]


def test_every_float_printed_is_better_than_the_one_before(printed):
    text = """var -3.0..3.0: x; var -3.0..3.0: y :: output_var; var 0.0..9.0: a; var 0.0..9.0: b;
        constraint float_times(x, x, a); constraint float_times(y, y, b);
        constraint float_lin_le([1.0, 1.0], [a, b], 2.0); solve minimize y;"""
    found = [float(each[4:-1]) for each in printed(text, "-a").splitlines() if each[0] == "y"]
    assert found == sorted(set(found), reverse=True)
    assert found[-1] == pytest.approx(-math.sqrt(2), abs=1e-5)


def test_a_float_is_looked_up_in_a_list(solutions):
    text = "var 0..3: i; var float: x; constraint array_float_element(i, [0.5, -2.0], x);"
    assert {(i, float(x)) for i, x in solutions(text)} == {(1, 0.5), (2, -2)}


def test_aliases_keep_their_own_domains_and_arrays_their_shape(printed):
    text = """% A comment; with a semicolon
        predicate unused(array [int] of var int: x);
        array [1..2] of int: k = [0x10, -0o7];
        var 1..9: a :: var_is_introduced :: mzn_path("a; \\"b\\"");
        var 2..9: b :: output_var = a;
        array [1..4] of var -9..2: m :: output_array([0..1, 1..2]) = [a, k[2], b, 1];
        array [1..0] of var bool: none :: output_array([1..0]) = [];
        solve satisfy;"""
    assert printed(text, "-a").splitlines() == [
        "b = 2;",
        "m = array2d(0..1, 1..2, [2, -7, 2, 1]);",
        "none = array1d(1..0, []);",
        "----------",
        "==========",
    ]


@pytest.mark.parametrize(
    ("goal", "flags", "count", "ending"),
    [
        ("satisfy", [], 1, "----------"),
        ("satisfy", ["-a", "-p", "2", "-r", "5", "-f"], 3, "=========="),
        ("satisfy", ["-n", "2"], 2, "----------"),
        ("satisfy", ["-n", "5"], 3, "=========="),
        ("satisfy", ["-s"], 1, "%%%mzn-stat-end"),
        ("maximize x", [], 1, "=========="),
    ],
)
def test_the_flags(printed, goal, flags, count, ending):
    lines = printed(f"{PAIR}solve {goal};", *flags).splitlines()
    assert (lines.count("----------"), lines[-1]) == (count, ending)


def test_an_unfinished_search_claims_nothing(printed):
    names = [f"p{at}" for at in range(30)]
    text = "".join(f"var 1..29: {name};" for name in names)
    text += "".join(f"constraint int_ne({a}, {b});" for a, b in combinations(names, 2))
    assert printed(text + "solve satisfy;", "-t", "1") == "=====UNKNOWN=====\n"


def test_the_search_annotation_chooses_the_first_solution(printed):
    text = (
        PAIR.replace("int_lt", "int_ne")
        + "solve :: seq_search([int_search([{}], input_order, indomain_min, complete)]) satisfy;"
    )
    assert printed(text.format("x, y")).startswith("x = 1;\ny = 2;")
    assert printed(text.format("y, x")).startswith("x = 2;\ny = 1;")


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("constraint my_rule(x);\nsolve satisfy;", "line 4: my_rule: this predicate is not supp"),
        ("constraint int_le(x);\nsolve satisfy;", r"line 4: int_le: expected the arguments \("),
        ("\nconstraint int_le(x, z);", 'line 5: "z" is not declared'),
        ("var set of int: s;\nsolve satisfy;", 'line 4: the set "s" needs a finite domain'),
        ("", "line 3: the file ends before its solve item"),
    ],
)
def test_a_fault_is_placed_and_named(write, rest, message):
    with pytest.raises(holgura.FileError, match=message):
        holgura.load(write(PAIR + rest))


@pytest.mark.parametrize("flags", [(), ("-n", "1")])
@pytest.mark.parametrize(
    ("select", "split", "first"),
    [
        ("input_order", "indomain_max", (6, 3, 0)),
        ("first_fail", "indomain_max", (5, 2, 2)),
        ("anti_first_fail", "indomain_min", (5, 2, 2)),
        ("largest", "indomain_reverse_split", (1, 8, 0)),
        ("smallest", "indomain_median", (3, 5, 1)),
    ],
)
def test_each_choice_of_variable_and_value_is_followed(printed, select, split, first, flags):
    text = f"""var 1..6: x :: output_var; var 2..9: y :: output_var; var 0..2: z :: output_var;
        var 0..9: hidden;
        constraint int_lin_eq([1, 1, 1], [x, y, z], 9); constraint int_le(z, hidden);
        solve :: int_search([x, y, z], {select}, {split}, complete) satisfy;"""
    lines = printed(text, *flags).splitlines()
    assert lines[:3] == [f"{name} = {value};" for name, value in zip("xyz", first, strict=True)]
