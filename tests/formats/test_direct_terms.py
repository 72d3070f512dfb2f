"""A foreign file's terms, made directly, mean what its formulas do; and reading can be given up."""

import pickle
import random
import signal
from dataclasses import replace

import pytest

import holgura
from holgura.cli import flatzinc_solver, main
from holgura.formats import files
from holgura.formats.minizinc import flatzinc_reader
from holgura.formats.minizinc.flatzinc_meanings import SHORT_CUTS
from holgura.language.grounding import ground
from holgura.language.search_order import SearchPhase
from random_models import brute_force

VARIABLES = "var -1..2: x; var {0, 1, 3}: y; var bool: p; var bool: q;"
GLOBALS = [
    "holgura_cardinality([x, y, 1], [0, 1], [0, y], [2, 2])",
    "holgura_circuit([x, y, 0], 0)",
    "holgura_cumulative([x, y], [2, y], [1, 1], 1)",
    "holgura_lex_less([x, y], [y, 1])",
    "holgura_lex_lesseq([x, y], [y, 1])",
    "holgura_no_overlap([x, y], [2, 1])",
    "holgura_regular([y, x], 3, [1, 2, 2, 2, 0, 1], 1, {2})",
    "holgura_table([x, y], [0, 1, 2, 3, 0, 1, 5, 0])",
]
FILES = {
    "a.fzn": f"{VARIABLES} constraint int_lt(x, y); solve satisfy;",
    "a.cnf": "p cnf 2 2\n1 -2 0 -1 0",
    "a.wcnf": "h 1 2 0 3 -1 0 2 -2 0 1 0",
    "a.col": "p edge 3 2\ne 1 2\ne 2 3",
    "a.clq": "p edge 3 2\ne 1 2\ne 2 3",
    "a.wcsp": "p 2 2 1 9\n2 2\n2 0 1 1 2\n0 0 3\n1 0 9",
    "a.cfn": "{{p <9.00} {a [u v] b [v u]} {f {[a b] [0.5 -1 inf 2.25]}}}",
}


def loaded(folder, name, text, **options):
    (folder / name).write_text(text)
    return holgura.load(folder / name, lambda _: None, **options)


def as_text(model):
    """A pickle holds ordinary items."""
    copy = pickle.loads(pickle.dumps(model))
    assert type(copy.constraints) is type(copy.variables) is tuple
    assert all(type(each.table.rows) is tuple for each in copy.constraints if each.table)
    return copy


def random_call(rng, name, letters, ending):
    logical = name.startswith(("bool_", "array_bool", "array_var_bool"))
    count = rng.randint(0, 3)

    def value(truth):
        return rng.choice(["p", "q", "true", "false"] if truth else ["x", "y", "x", "y", "0", "-2"])

    spell = {
        "v": lambda: value(logical),
        "V": lambda: f"[{', '.join(value(logical) for _ in range(count))}]",
        "K": lambda: str([rng.randint(-2, 3) for _ in range(count)]),
        "s": lambda: rng.choice(["{}", "{-1, 2}", "0..1"]),
    }
    arguments = [spell[letter]() for letter in letters]
    if name.endswith("element"):
        arguments[0] = value(False)
    has_result = name in ("bool_and", "bool_or", "bool_xor", "array_bool_and", "array_bool_or")
    return f"{name}{ending}({', '.join(arguments + [value(True)] * bool(ending or has_result))})"


def test_every_short_cut_means_what_its_formula_does(tmp_path, monkeypatch):
    rng = random.Random(1)
    calls = [
        random_call(rng, name, letters, ending)
        for name, (_, letters) in SHORT_CUTS.items()
        if name == "holgura_all_different" or not name.startswith("holgura")
        for ending in ("", "", "_reif", "_imp")
    ]
    assert {call.partition("(")[0] for call in calls + GLOBALS} >= set(SHORT_CUTS)
    for call in calls + GLOBALS:
        with monkeypatch.context() as patch:
            patch.delattr(flatzinc_reader, "constraint_item")
            model = loaded(tmp_path, "a.fzn", f"{VARIABLES} constraint {call}; solve satisfy;")
            direct = brute_force(model)[1]
        assert direct == brute_force(as_text(model))[1], call


def random_definitions(rng):
    """Each variable is defined from any others, so some are shared, unused or in a circle."""
    truths, numbers = ["p", "b0", "b1", "b2"], ["x", "n0", "n1"]
    lines = ["var -1..1: x :: output_var;", "var bool: p :: output_var;"]
    lines += [f"var bool: {name} :: var_is_introduced;" for name in truths[1:]]
    domains = ["0..1", "-3..3", "{-1, 1, 2}", "1..2"]
    lines += [f"var {rng.choice(domains)}: {name} :: var_is_introduced;" for name in numbers[1:]]
    calls = []
    for name in truths[1:] + numbers[1:]:
        (a, b), (u, v) = rng.choices(truths, k=2), rng.choices(numbers, k=2)
        weights = [rng.choice([-2, 1]), rng.choice([-1, 1, 2])]
        options = [
            f"bool2int({a}, {name})",
            f"int_lin_eq({weights}, [{u}, {name}], {weights[0] % 2})",
        ]
        if name in truths:
            options = [f"int_le_reif({u}, {v}, {name})", f"bool_not({a}, {name})"]
            options += [f"array_bool_or([{a}, {b}], {name})", f"int_ne_imp({u}, 0, {name})"]
        calls.append(f"constraint {rng.choice(options)} :: defines_var({name});")
    calls.append(f"constraint bool_clause([{rng.choice(truths)}], [{rng.choice(truths)}]);")
    calls.append(f"constraint int_pow({rng.choice(numbers)}, 1, {rng.choice(numbers)});")
    return "\n".join([*lines, *rng.sample(calls, len(calls)), "solve satisfy;"])


def test_inlining_definitions_changes_no_solution(tmp_path):
    def shown(model):
        found = holgura.solve(model, goal="all").solutions
        return sorted((each.values["x"], each.values["p"]) for each in found)

    inlined = solved = 0
    for seed in range(40):
        text = random_definitions(random.Random(seed))
        model = loaded(tmp_path, "a.fzn", text)
        plain = loaded(tmp_path, "b.fzn", text.replace("defines_var", "remark"))
        assert shown(model) == shown(as_text(model)) == shown(plain), text
        inlined += len(plain.variables) - len(model.variables)
        solved += bool(shown(model))
    assert inlined > 40
    assert solved > 15


def test_a_long_chain_of_definitions_is_cut_into_formulas_that_can_be_read(tmp_path):
    steps = range(1, 400)
    text = "".join(f"var bool: b{at} :: var_is_introduced;" for at in range(400))
    for at in reversed(steps):
        call = f"bool_clause_reif([b{at - 1}], [b{at - 1}, b0], b{at})"
        text += f"constraint {call} :: defines_var(b{at});"
    model = loaded(tmp_path, "a.fzn", f"{text} constraint bool_eq(b399, true); solve satisfy;")
    assert len(model.variables) < 200
    assert holgura.solve(as_text(model), goal="count").count == 2


@pytest.mark.parametrize("name", FILES)
def test_a_file_is_the_same_model_directly_as_text_and_saved(tmp_path, name):
    model = loaded(tmp_path, name, FILES[name])
    assert brute_force(model)[1] == brute_force(as_text(model))[1] != {}
    holgura.save(model, tmp_path / "a.holgura")
    assert holgura.load(tmp_path / "a.holgura") == model
    assert hash(model.constraints) == hash(as_text(model).constraints)


def test_an_edited_model_is_read_from_its_text(tmp_path):
    model = loaded(tmp_path, "a.fzn", FILES["a.fzn"])
    narrower = replace(model, variables=(holgura.Variable("x", "2..2"), *model.variables[1:]))
    assert holgura.solve(narrower, goal="count").count == 4
    weighted = loaded(tmp_path, "a.wcnf", "3 -1 0")
    assert holgura.solve(replace(weighted, semiring="classical"), goal="count").count == 1


def test_a_fault_that_only_the_terms_show_has_its_place(tmp_path):
    total = f"int_lin_le([{2**62}, {2**62}], [y, z], 0)"
    text = f"var int: y; var int: z; constraint {total}; solve satisfy;"
    with pytest.raises(holgura.ModelError, match=r"constraint 1, formula.* 64-bit"):
        ground(loaded(tmp_path, "a.fzn", text))


def test_search_annotations_and_arrays_reach_the_problem(tmp_path):
    text = f"""var set of 1..2: s; {VARIABLES}
        array [1..2] of var int: a :: output_array([1..1, 1..2]) = [y, 7];
        solve :: seq_search([int_search([y, 3, x], smallest, indomain_split, complete),
            warm_start([x], [2]), bool_search([q], input_order, indomain_max, complete)])
            satisfy;"""
    problem = ground(loaded(tmp_path, "a.fzn", text))
    at = {each.name: at for at, each in enumerate(problem.variables)}
    assert problem.search.phases == (
        SearchPhase((at["a[1,1]"], at["x"]), "smallest", "indomain_split"),
        SearchPhase((at["q"],), "input_order", "indomain_max"),
    )
    assert problem.search.warm_start == {at["x"]: 2}
    assert problem.output_arrays == {"a": ((1, 2), (at["a[1,1]"], None))}


class GivenUpError(Exception):
    pass


LONG_FILES = {
    "a.fzn": "array [1..1] of int: a = [" + "1, " * 99_999,
    "a.cnf": "p cnf 1 1\n" + "1 " * 199_999,
    "a.wcsp": "p 1 2 1 9 2 1 0 0 999999 " + "1 " * 199_999,
    "a.cfn": "{{p <9} [2] {f {[0] [" + "1 " * 199_999,
    "a.bch": "variables x; constraints x = " + "1 + " * 9_999,
    "a.holgura": '{"variables": [' + "{}, " * 99_999,
}


@pytest.mark.parametrize("name", LONG_FILES)
def test_reading_is_given_up_before_the_fault_at_the_end(tmp_path, name):
    calls = iter(range(2))

    def checkpoint():
        if next(calls, None) is None:
            raise GivenUpError

    with pytest.raises(GivenUpError):
        loaded(tmp_path, name, LONG_FILES[name], checkpoint=checkpoint)


@pytest.mark.parametrize(
    ("command", "flags", "interrupts", "printed"),
    [
        (flatzinc_solver.main, [], True, "=====UNKNOWN====="),
        (main.main, ["solve", "--json"], True, '"interruption": "stopped"'),
        (main.main, ["solve", "--time-limit", "1e-9"], False, "The time limit was reached before"),
    ],
)
def test_the_commands_stop_while_reading(
    tmp_path, capsys, monkeypatch, command, flags, interrupts, printed
):
    (path := tmp_path / "a.fzn").write_text(LONG_FILES["a.fzn"])
    read_at_most = files.read_at_most

    def interrupted(*arguments):
        signal.raise_signal(signal.SIGINT)
        return read_at_most(*arguments)

    if interrupts:
        monkeypatch.setattr(files, "read_at_most", interrupted)
    assert command([*flags, str(path)]) == 0
    assert printed in capsys.readouterr().out
