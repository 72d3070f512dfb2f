"""Writes a hard problem as a MiniZinc model for Gecode. The variables are `v0`, `v1` and so on."""

from hardening import HardProblem
from holgura.base.errors import FormulaError
from holgura.formats.minizinc.term_text import TermWriter, list_text, set_text
from holgura.language.terms import GLOBALS, Op, Term
from outcomes import NotRunError

# Unless the versions of MiniZinc and Gecode match, the library quietly decomposes some globals:
# `all_different` becomes inequalities. Declared here, they reach Gecode's own propagators.
_PREAMBLE = """\
include "circuit.mzn";
include "cumulative.mzn";
include "global_cardinality.mzn";
include "regular.mzn";
predicate all_different_int(array[int] of var int: x);
predicate all_different_offset(array[int] of int: c, array[int] of var int: x);
predicate array_int_lq(array[int] of var int: x, array[int] of var int: y);
predicate array_int_lt(array[int] of var int: x, array[int] of var int: y);
predicate gecode_table_int(array[int] of var int: x, array[int] of int: t);
predicate nvalue(var int: n, array[int] of var int: x);
function var int: distinct(array[int] of var int: x) :: promise_total =
    let {var 0..length(x): n; constraint nvalue(n, x)} in n;"""


def minizinc_model(problem: HardProblem) -> str:
    variables = [f"v{at}" for at in range(len(problem.domains))]
    writer = _GecodeWriter(variables, problem)
    try:
        aim = "satisfy" if problem.cost is None else f"minimize {writer.number(problem.cost)}"
        constraints = [f"constraint {writer.constraint(term)};" for term in problem.constraints]
    except FormulaError as error:
        raise NotRunError(error.cause) from None
    shown = [] if problem.counting else variables[: problem.original_count]
    lines = [
        _PREAMBLE,
        *(f"var {set_text(domain)}: v{at};" for at, domain in enumerate(problem.domains)),
        *constraints,
        f"solve :: int_search({list_text(variables)}, dom_w_deg, indomain_min) {aim};",
        # Only an array that has no definition keeps its fixed and merged members in the output.
        f"array[1..{len(shown)}] of var int: shown :: add_to_output;",
        *(f"constraint shown[{at}] = {name};" for at, name in enumerate(shown, 1)),
    ]
    return "\n".join(lines) + "\n"


class _GecodeWriter(TermWriter):
    """Calls Gecode's own propagators, which cannot stand inside another formula."""

    def __init__(self, names: list[str], problem: HardProblem) -> None:
        super().__init__(names)
        self._distinct = problem.distinct

    def number(self, term: Term) -> str:
        if term in self._distinct:
            return f"distinct({self.numbers(self._distinct[term])})"
        return super().number(term)

    def truth(self, term: Term) -> str:
        if term.op in GLOBALS:
            raise NotRunError(f"{term.op.name} inside another formula has no translation")
        return super().truth(term)

    def global_constraint(self, term: Term) -> str:
        op, args = term.op, term.args
        if op is Op.ALLDIFFERENT:
            return self._all_different(args)
        if op is Op.TABLE:
            cells = list_text(cell for row in term.rows for cell in row)
            return f"gecode_table_int({self.numbers(args)}, {cells})"
        if op is Op.LEX:
            half, name = len(args) // 2, "array_int_lt" if term.strict else "array_int_lq"
            return f"{name}({self.numbers(args[:half])}, {self.numbers(args[half:])})"
        if op is Op.CARDINALITY:
            return self._cardinality(args, term.codes)
        return super().global_constraint(term)

    def _all_different(self, items: tuple[Term, ...]) -> str:
        shifted = [pair for pair in map(_as_offset, items) if pair is not None]
        if len({variable for _, variable in shifted}) == len(items) and any(k for k, _ in shifted):
            offsets, variables = zip(*shifted, strict=True)
            return f"all_different_offset({list_text(offsets)}, {self.numbers(variables)})"
        return f"all_different_int({self.numbers(items)})"

    def _cardinality(self, args: tuple[Term, ...], values: tuple[int, ...]) -> str:
        items, size = len(args) - 2 * len(values), len(values)
        counts = f"global_cardinality({self.numbers(args[:items])}, {list_text(values)}, n)"
        lows, highs = self.numbers(args[items : items + size]), self.numbers(args[items + size :])
        within = f"forall(i in 1..{size})({lows}[i] <= n[i] /\\ n[i] <= {highs}[i])"
        return f"(let {{array[1..{size}] of var 0..{items}: n}} in {counts} /\\ {within})"


def _as_offset(term: Term) -> tuple[int, Term] | None:
    if term.op is Op.VAR:
        return 0, term
    if term.op is Op.SUM and len(term.args) == 2 and term.coefficients[0] == 1:
        variable, offset = term.args
        if variable.op is Op.VAR and offset.constant:
            return term.coefficients[1] * offset.low, variable
    return None
