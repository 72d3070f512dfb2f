"""Reading `.wcsp` and `.cfn`, and writing `.wcsp`. Expected costs are worked out in the tests."""

import bz2
import gzip
import lzma
import random
from dataclasses import replace
from decimal import Decimal
from itertools import product

import pytest

import holgura
from holgura import Constraint, FileError, Model, ModelError, Variable
from holgura.cli.main import main
from holgura.language.collections import ValueSet
from holgura.presolve.losses import Losses
from random_models import brute_force, random_model

TRIANGLE = """triangle 3 2 5 10
2 2 2
0 1 0
-2 0 1 0 2
0 0 3
1 1 4
2 1 2 0 -1
2 0 2 0 -1
1 0 0 1
1 2
"""
TRIANGLE_COSTS = {
    each: total
    for each in product((0, 1), repeat=3)
    if (total := 1 + 2 * each[0] + sum(3 + each[a] for a in range(3) if each[a] == each[a - 1]))
    < 10
}

MENU = """# A comment, with a [bracket].
{"problem": {"name": "menu", "mustbe": "<2.00"},
 "variables": {"dish": ["fish", "stew"], "wine": 2, "cheese": 2},
 "functions": {
  "again": {"scope": ["dish", 2], "costs": "match"},
  "match": {"scope": ["dish", "wine"], "defaultcost": 0.5, "costs": ["fish", 0, -1.25, 1, 1, inf]},
  "price": {"scope": ["dish"], "costs": [1.5, -0.1]},
  "cover": {"scope": [], "costs": [0.25]}}}
"""
MENU_COSTS = {
    ("fish", 0, 0): Decimal("-0.75"),
    ("fish", 0, 1): Decimal(1),
    ("fish", 1, 0): Decimal(1),
    ("stew", 0, 0): Decimal("1.15"),
}


@pytest.fixture
def costs_of(tmp_path):
    def read(name, content, warn=pytest.fail):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        result = holgura.solve(holgura.load(path, warn), goal="all")
        return {tuple(each.values.values()): each.valuation for each in result.solutions}

    return read


@pytest.mark.parametrize(
    ("suffix", "pack"),
    [
        ("", str.encode),
        ("", lambda text: text.replace("\n", "\r\n").encode("utf-16")),
        (".gz", lambda text: gzip.compress(text.encode())),
        (".bz2", lambda text: bz2.compress(text.encode())),
        (".XZ", lambda text: lzma.compress(text.encode("utf-8-sig"))),
    ],
)
def test_shared_tables_defaults_constants_and_bounds(costs_of, suffix, pack):
    assert costs_of(f"a.wcsp{suffix}", pack(TRIANGLE)) == TRIANGLE_COSTS
    assert costs_of(f"a.cfn{suffix}", pack(MENU)) == MENU_COSTS


def test_a_cfn_file_needs_no_tags_quotes_or_names(costs_of):
    terse = "{{menu <2.00} [[fish stew] 2 -2] {[[0 2] m] m [[0 1] .5 [0 0 -1.25 1 1 inf]] "
    assert costs_of("a.cfn", terse + "[[0] [1.5 -0.1]] [[] [0.25]]}}") == MENU_COSTS


def test_maximising_keeps_the_files_units(costs_of, tmp_path):
    text = "{{gain >-1.0} {a 3 b 2} {f {[a b] [2.5 -1.0 -inf 0.5 -3 7]}}}"
    assert costs_of("a.cfn", text) == {(0, 0): 2.5, (1, 1): 0.5, (2, 1): 7}
    assert holgura.solve(holgura.load(tmp_path / "a.cfn")).solutions[-1].valuation == 7


def test_costs_are_cut_off_at_the_precision_of_the_bound_with_a_warning(costs_of):
    warnings = []
    costs = costs_of("a.cfn", "{{p <9.0} {a 3} {f {[a] [0.14 0.15 -0.26]}}}", warnings.append)
    assert costs == {(0,): Decimal("0.1"), (1,): Decimal("0.1"), (2,): Decimal("-0.2")}
    assert "0.14" in warnings[0]


def test_comments_reserved_words_and_numbered_values_are_read_as_toulbar2_does(costs_of):
    text = """{"problem": {"name": "http://p", "mustbe": "<9"}, // a remark [with a bracket
      "variables": {"a": ["true", "false"// another
      ], "true": 2},
      # and a third
      "functions": {"f": {"scope": ["a", "true"], "defaultcost": 9,
                          "costs": ["false", "v1", 2]}}}"""
    assert costs_of("a.cfn", text) == {("false_", 1): 2}


@pytest.mark.parametrize(("arity", "cost"), [(3, 7), (4, 1)])
def test_a_borrower_has_its_own_default_only_above_three_variables(costs_of, arity, cost):
    scope, row = " ".join(map(str, range(arity))), "1 " * arity
    text = f"p {arity} 2 2 99\n{'2 ' * arity}\n-{arity} {scope} 7 1 {row} 0\n{arity} {scope} 1 -1"
    assert costs_of("a.wcsp", text)[(0,) * arity] == 7 + cost


def test_a_cost_beyond_64_bits_forbids_or_is_refused(costs_of):
    huge = 10**30
    assert costs_of("a.wcsp", f"p 1 2 1 {huge}\n2\n1 0 3 1 1 {huge}") == {(0,): 3}
    assert costs_of("a.cfn", f"{{{{p <9}} [2] {{f {{[0] [3 {huge}]}}}}}}") == {(0,): 3}
    with pytest.raises(FileError, match="line 3: this cost is too large"):
        costs_of("a.wcsp", f"p 1 2 1 {huge}\n2\n1 0 3 1 1 {huge - 1}")


def test_a_value_may_share_its_name_with_a_variable(costs_of):
    text = "{{p <9} {a [a b] and [a or]} {f {[a and] 9 [b or 1 a a 2]}}}"
    assert costs_of("a.cfn", text) == {("b", "or"): 1, ("a_", "a_"): 2}


@pytest.mark.parametrize("text", ["p 1 2 0 0\n2", "p 1 2 1 5\n2\n0 5 0"])
def test_nothing_is_below_an_unreachable_bound(costs_of, text):
    assert costs_of("a.wcsp", text) == {}


def within(amount, most):
    return max(0, amount) if amount <= most else 99


@pytest.mark.parametrize(
    ("function", "cost"),
    [
        (">= 1 2", lambda x, y: within(y + 1 - x, 2)),
        ("> -1 1", lambda x, y: within(y - x, 1)),
        ("<= 1 0", lambda x, y: within(x - 1 - y, 0)),
        ("< 0 2", lambda x, y: within(x + 1 - y, 2)),
        ("= 1 2", lambda x, y: within(abs(y + 1 - x), 2)),
        ("disj 1 2 7", lambda x, y: 0 if x >= y + 2 or y >= x + 1 else 7),
        (
            "sdisj 1 2 3 4 5 6",
            lambda x, y: (
                99
                if x > 3 or (x < 3 and y < 4 and x < y + 2 and y < x + 1)
                else 5 * (x == 3) + 6 * (y == 4)
            ),
        ),
        ("salldiff var 3", lambda x, y: 3 * (x == y)),
        ("salldiff dec 3", lambda x, y: 3 * (x == y)),
    ],
)
def test_cost_functions_by_keyword(costs_of, function, cost):
    expected = {pair: cost(*pair) for pair in product(range(5), repeat=2) if cost(*pair) < 99}
    assert costs_of("a.wcsp", f"p 2 5 1 99\n5 -5\n2 0 1 -1 {function}") == expected
    keyword, parameters = function.split(" ", 1)
    text = f"{{{{p <99}} [5 5] {{f {{scope [0 1] type {keyword} params [{parameters}]}}}}}}"
    assert costs_of("a.cfn", text) == expected


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.wcsp", "", "line 1: the file ends before the problem's name"),
        (
            "a.wcsp",
            "p 2 2 1 9\n2 2\n2 0 1 -1 sgrammar var 1",
            'line 3: the global cost function "sgrammar"',
        ),
        ("a.wcsp", TRIANGLE.replace("1 1 4", "1 2 4"), "line 6: the value 2 is not in"),
        ("a.wcsp", TRIANGLE.replace("1 1 4", "1 1 -4"), "line 6: a cost must not be negative"),
        ("a.wcsp", TRIANGLE.replace("1 1 4", "1 1 4.5"), 'line 6: .* but found "4.5"'),
        ("a.wcsp", TRIANGLE.replace("2 1 2 0 -1", "2 1 3 0 -1"), "line 7: there is no variable 3"),
        ("a.wcsp", TRIANGLE.replace("2 1 2 0 -1", "2 1 2 0 -2"), "shared table 2 has not been"),
        ("a.wcsp", TRIANGLE.replace("2 2 2", "2 2 3"), "line 7: .* domains of other sizes"),
        ("a.wcsp", TRIANGLE[:-3], "line 10: the file ends before"),
        ("a.wcsp", TRIANGLE + "1 0 0 0", "line 11: the file goes on"),
        ("a.cfn", "{{p <9} [2 2] {f {[0 1] type MST {}}}}", '"MST" is not supported'),
        ("a.cfn", MENU.replace("<2.00", "2.00"), "line 2: expected a bound"),
        ("a.cfn", MENU.replace("1.5,", "1e3,"), 'line 7: expected a cost .* "1e3"'),
        ("a.cfn", MENU.replace("1.5,", ""), "line 7: expected 2 costs but found 1"),
        ("a.cfn", MENU.replace('["fish", 0', '["eel", 0'), 'line 6: "eel" is not a value'),
        ("a.cfn", MENU.replace('"costs": "match"', '"costs": "x"'), "line 5: there is no table"),
        ("a.cfn", MENU[:-4], "the file ends before"),
    ],
)
def test_a_fault_is_named_with_its_line(costs_of, name, text, message):
    with pytest.raises(FileError, match=message):
        costs_of(name, text)


def test_a_compressed_file_that_is_cut_short_is_refused(costs_of):
    with pytest.raises(FileError, match="damaged or cut short"):
        costs_of("a.wcsp.gz", gzip.compress(TRIANGLE.encode())[:-12])


@pytest.mark.parametrize("semiring", ["weighted", "classical"])
def test_an_exported_model_has_the_same_solutions_and_costs(tmp_path, semiring):
    for seed in range(30):
        model = replace(random_model(random.Random(seed), semiring), objectives=(), interest=())
        model = replace(model, offset=None, maximize=False, cut=model.cut and abs(model.cut))
        problem, ranks = brute_force(model)
        holgura.export_model(model, tmp_path / "a.wcsp.gz", lambda _: None)
        scale, domains = Losses(problem, problem.cut).scale, [x.domain for x in problem.variables]
        expected = {
            tuple(map(ValueSet.position, domains, codes)): loss * scale
            for codes, (loss,) in ranks.items()
        }
        read, ranks = brute_force(holgura.load(tmp_path / "a.wcsp.gz"))
        assert {at: read.semiring.valuation_at(loss) for at, (loss,) in ranks.items()} == expected


def test_converting_says_how_the_units_change(tmp_path, capsys, costs_of):
    (tmp_path / "menu.cfn").write_text(MENU)
    assert main(["convert", str(tmp_path / "menu.cfn"), str(tmp_path / "menu.holgura")]) == 0
    assert main(["convert", str(tmp_path / "menu.holgura"), str(tmp_path / "menu.wcsp")]) == 0
    assert "valuation is -2.35 + cost / 100" in capsys.readouterr().err
    costs = costs_of("again.wcsp", (tmp_path / "menu.wcsp").read_text())
    assert sorted(cost / 100 - Decimal("2.35") for cost in costs.values()) == sorted(
        MENU_COSTS.values()
    )


def test_what_a_format_cannot_hold_is_refused(tmp_path):
    wide = Model(
        semiring="weighted",
        variables=[Variable("x", "0..9", index=["1..7"])],
        constraints=[Constraint("sum(x) = 9", name="total", penalty=1)],
    )
    with pytest.raises(ModelError, match=r'"total".* limit of 1,000,000 tuples'):
        holgura.export_model(wide, tmp_path / "a.wcsp")
    with pytest.raises(ModelError, match="cannot hold a fuzzy model"):
        holgura.export_model(replace(wide, semiring="fuzzy"), tmp_path / "a.wcsp")
    with pytest.raises(FileError, match=r"cannot be saved as \.cfn"):
        holgura.save(wide, tmp_path / "a.cfn.gz")
    assert not list(tmp_path.iterdir())
