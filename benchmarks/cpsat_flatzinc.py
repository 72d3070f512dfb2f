"""Solves FlatZinc with CP-SAT, which gets each global constraint that it has in its own form."""

import operator
from collections.abc import Callable
from pathlib import Path
from typing import Any

from holgura.base.checkpoint import never_stop
from holgura.formats.minizinc.flat_items import FlatVariable
from holgura.formats.minizinc.flatzinc_parser import parse_flatzinc
from holgura.language.ranges import Ranges
from outcomes import NotRunError

WIDEST = Ranges.between(-(2**31) + 1, 2**31 - 1)
LIST, DATA = "array[int] of var int", "array[int] of int"
TASKS = f"{LIST}: s, {LIST}: d"
# For each global: MiniZinc's parameters, those of the call that it becomes, and the arguments.
GLOBALS = {
    "all_different_int": (f"{LIST}: x", f"{LIST}: x", "x"),
    "circuit": (f"{LIST}: x", f"{LIST}: x, int: first", "x, min(index_set(x))"),
    "subcircuit": (f"{LIST}: x", f"{LIST}: x, int: first", "x, min(index_set(x))"),
    "cumulative": (*[f"{TASKS}, {LIST}: r, var int: b"] * 2, "s, d, r, b"),
    "disjunctive_strict": (TASKS, TASKS, "s, d"),
    "diffn": (*[f"{LIST}: x, {LIST}: y, {LIST}: dx, {LIST}: dy"] * 2, "x, y, dx, dy"),
    "inverse": (
        f"{LIST}: f, {LIST}: invf",
        f"{LIST}: f, {LIST}: g, int: first, int: other",
        "f, invf, min(index_set(f)), min(index_set(invf))",
    ),
    "regular": (
        f"{LIST}: x, int: Q, int: S, array[int, int] of int: d, int: q0, set of int: F",
        f"{LIST}: x, int: S, {DATA}: d, int: q0, set of int: F",
        "x, S, array1d(d), q0, F",
    ),
    "table_int": (
        f"{LIST}: x, array[int, int] of int: t",
        f"{LIST}: x, {DATA}: t",
        "x, array1d(t)",
    ),
}
EXTREMES = "".join(
    f"predicate array_int_{each}(var int: m, {LIST}: x);\n" for each in ("maximum", "minimum")
)
SIGNS = {
    "eq": (operator.eq, operator.ne),
    "ne": (operator.ne, operator.eq),
    "le": (operator.le, operator.gt),
    "lt": (operator.lt, operator.ge),
}
SAME_AS = {"bool2int": "int_eq", "bool_not": "int_ne", "bool_xor": "int_ne"}


def write_library(folder: Path) -> None:
    """Sets of integers become truth values, as in CP-SAT's own library."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "redefinitions.mzn").write_text('include "nosets.mzn";\n')
    for name, (given, taken, arguments) in GLOBALS.items():
        (folder / f"fzn_{name}.mzn").write_text(
            f"predicate sat_{name}({taken});\n"
            f"predicate fzn_{name}({given}) = sat_{name}({arguments});\n"
        )
    (folder / "redefinitions-2.0.mzn").write_text(
        EXTREMES + "predicate bool_clause_reif("
        "array[int] of var bool: as, array[int] of var bool: bs, var bool: b);\n"
    )


class Translation:
    """A method whose name is that of a predicate posts it."""

    def __init__(self, sat: Any, path: Path) -> None:
        self._sat, self.model = sat, sat.CpModel()
        flat = parse_flatzinc(path.read_bytes(), path, never_stop)
        self._variables = {each: self._declared(each) for each in flat.variables}
        for call in flat.constraints:
            self._post(call.name, [*map(self._value, call.arguments)])
        self.optimises = flat.sense != "satisfy"
        if self.optimises:
            getattr(self.model, flat.sense)(self._value(flat.objective))

    def _domain(self, values: Ranges) -> Any:
        return self._sat.Domain.from_intervals([list(pair) for pair in values.pairs])

    def _declared(self, variable: FlatVariable) -> Any:
        if variable.kind == "bool":
            return self.model.new_bool_var("")
        if variable.kind != "int":
            raise NotRunError(f"it has a variable of the type {variable.kind}")
        values = variable.domain if isinstance(variable.domain, Ranges) else WIDEST
        return self.model.new_int_var_from_domain(self._domain(values), "")

    def _value(self, given: Any) -> Any:
        if isinstance(given, list):
            return [*map(self._value, given)]
        if isinstance(given, FlatVariable):
            return self._variables[given]
        return int(given) if isinstance(given, bool) else given

    def _post(self, name: str, arguments: list[Any]) -> None:
        stem = name.removesuffix("_reif")
        is_reified = stem != name or (name == "bool_xor" and len(arguments) == 3)
        result = self._literal(arguments.pop()) if is_reified else None
        *_, sign = (stem := SAME_AS.get(stem, stem)).split("_")
        add = self.model.add
        if sign in SIGNS:
            if "_lin_" in stem:
                arguments = [self._sat.LinearExpr.weighted_sum(*arguments[1::-1]), arguments[2]]
            holds, fails = SIGNS[sign]
            self._either(result, lambda: add(holds(*arguments)), lambda: add(fails(*arguments)))
        elif stem == "set_in":
            x, values = arguments[0], self._domain(arguments[1])
            within = self.model.add_linear_expression_in_domain
            self._either(result, lambda: within(x, values), lambda: within(x, values.complement()))
        elif stem == "bool_clause":
            self._any(result, *arguments)
        elif result is None and hasattr(self, stem):
            getattr(self, stem)(*arguments)
        else:
            raise NotRunError(f"{name} is not translated")

    def _literal(self, value: Any) -> Any:
        return self.model.new_constant(value) if isinstance(value, int) else value

    def _either(self, result: Any, holds: Callable[[], Any], fails: Callable[[], Any]) -> None:
        if result is None:
            holds()
        else:
            holds().only_enforce_if(result)
            fails().only_enforce_if(~result)

    def _any(self, result: Any, true: list[Any], false: list[Any]) -> None:
        options = [*map(self._literal, true), *(~self._literal(each) for each in false)]
        self._either(
            result,
            lambda: self.model.add_bool_or(options),
            lambda: self.model.add_bool_and([~each for each in options]),
        )

    def _tasks(self, starts: list[Any], lengths: list[Any]) -> list[Any]:
        tasks = []
        for start, length in zip(starts, lengths, strict=True):
            is_known = isinstance(length, int)
            end = (
                start + length if is_known else self.model.new_int_var(WIDEST.low, WIDEST.high, "")
            )
            tasks.append(self.model.new_interval_var(start, length, end, ""))
        return tasks

    def array_bool_or(self, parts: list[Any], result: Any) -> None:
        self._any(self._literal(result), parts, [])

    def array_bool_and(self, parts: list[Any], result: Any) -> None:
        self._any(~self._literal(result), [], parts)

    def bool_or(self, a: Any, b: Any, result: Any) -> None:
        self.array_bool_or([a, b], result)

    def bool_and(self, a: Any, b: Any, result: Any) -> None:
        self.array_bool_and([a, b], result)

    def array_bool_xor(self, parts: list[Any]) -> None:
        self.model.add_bool_xor([*map(self._literal, parts)])

    def array_int_element(self, place: Any, items: list[Any], result: Any) -> None:
        self.model.add_element(place - 1, items, result)

    array_var_int_element = array_bool_element = array_var_bool_element = array_int_element

    def array_int_maximum(self, result: Any, items: list[Any]) -> None:
        self.model.add_max_equality(result, items)

    def array_int_minimum(self, result: Any, items: list[Any]) -> None:
        self.model.add_min_equality(result, items)

    def int_max(self, a: Any, b: Any, result: Any) -> None:
        self.model.add_max_equality(result, [a, b])

    def int_min(self, a: Any, b: Any, result: Any) -> None:
        self.model.add_min_equality(result, [a, b])

    def int_abs(self, a: Any, result: Any) -> None:
        self.model.add_abs_equality(result, a)

    def int_plus(self, a: Any, b: Any, result: Any) -> None:
        self.model.add(a + b == result)

    def int_times(self, a: Any, b: Any, result: Any) -> None:
        self.model.add_multiplication_equality(result, [a, b])

    def int_div(self, a: Any, b: Any, result: Any) -> None:
        self.model.add_division_equality(result, a, b)

    def int_mod(self, a: Any, b: Any, result: Any) -> None:
        self.model.add_modulo_equality(result, a, b)

    def sat_all_different_int(self, items: list[Any]) -> None:
        self.model.add_all_different(items)

    def sat_subcircuit(self, successors: list[Any], first: int, *, loops: bool = True) -> None:
        arcs = []
        for node, successor in enumerate(successors):
            for other in range(len(successors)):
                if loops or other != node:
                    arcs.append((node, other, taken := self.model.new_bool_var("")))
                    self._post("int_eq_reif", [successor, other + first, taken])
        self.model.add_circuit(arcs)

    def sat_circuit(self, successors: list[Any], first: int) -> None:
        self.sat_subcircuit(successors, first, loops=False)

    def sat_cumulative(self, starts: Any, lengths: Any, demands: Any, capacity: Any) -> None:
        self.model.add_cumulative(self._tasks(starts, lengths), demands, capacity)

    def sat_disjunctive_strict(self, starts: list[Any], lengths: list[Any]) -> None:
        self.model.add_no_overlap(self._tasks(starts, lengths))

    def sat_diffn(self, x: list[Any], y: list[Any], widths: Any, heights: Any) -> None:
        self.model.add_no_overlap_2d(self._tasks(x, widths), self._tasks(y, heights))

    def sat_inverse(self, f: list[Any], g: list[Any], first: int, other: int) -> None:
        self.model.add_inverse(self._from_zero(f, other), self._from_zero(g, first))

    def _from_zero(self, items: list[Any], first: int) -> list[Any]:
        shifted = [self.model.new_int_var(0, len(items) - 1, "") for _ in items]
        for place, item in zip(shifted, items, strict=True):
            self.model.add(place == item - first)
        return shifted

    def sat_regular(self, word: Any, symbols: int, table: Any, start: int, ends: Ranges) -> None:
        moves = [(at // symbols + 1, at % symbols + 1, to) for at, to in enumerate(table) if to]
        self.model.add_automaton(word, start, list(ends), moves)

    def sat_table_int(self, items: list[Any], cells: list[int]) -> None:
        rows = [cells[at : at + len(items)] for at in range(0, len(cells), len(items))]
        self.model.add_allowed_assignments(items, rows)


def solve(path: Path, workers: int, seconds: float) -> tuple[bool, bool, int | None, float]:
    """Whether it proved and found something, the objective, and the solver's own wall time."""
    from ortools.sat.python import cp_model

    translation, solver = Translation(cp_model, path), cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = workers, seconds
    status = solver.solve(translation.model)
    if status == cp_model.MODEL_INVALID:
        raise NotRunError(f"the model is refused: {translation.model.validate()[:100]}")
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    objective = round(solver.objective_value) if found and translation.optimises else None
    return status in (cp_model.OPTIMAL, cp_model.INFEASIBLE), found, objective, solver.wall_time
