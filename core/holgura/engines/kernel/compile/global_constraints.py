"""Chooses the propagators for each global constraint."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any, Protocol

from holgura.base.checkpoint import Checkpoint
from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_TABLE_CELLS
from holgura.base.messages import Message
from holgura.base.tuples import Tuples
from holgura.engines.kernel.compile.program import Program
from holgura.engines.kernel.compile.scheduling import add_disjunct, fits_scheduling
from holgura.language.factory import Factory
from holgura.language.ranges import INT_MAX, Ranges
from holgura.language.terms import Op, Term
from holgura.model.items import Propagation
from holgura.presolve.losses import FORBIDDEN
from holgura.presolve.violation_ranges import largest_global_violation

TOO_LARGE = Message("the values in this constraint are too large to work with in 64-bit integers")

# Beyond these, the pairwise and the matching filters cost more than they are likely to save.
MAX_PAIRED_TASKS = 200
MAX_MATCHED_ITEMS = 1000
MAX_PRUNED_ITEMS = 2000
# An unrolled automaton takes 24 bytes for each edge.
MAX_EDGES = 1_000_000
MAX_COUNTED_PAIRS = 100_000
# In all constraints together, since each pair costs an order variable and two precedences.
MAX_TASK_PAIRS = 500_000


def as_sums(factory: Factory, cardinality: Term) -> list[Term]:
    """Conditions that together say the same, or the constraint itself if they would be too many."""
    values, args = cardinality.codes, cardinality.args
    count = len(args) - 2 * len(values)
    items, least, most = (
        args[:count],
        args[count : count + len(values)],
        args[count + len(values) :],
    )
    if count * len(values) > MAX_COUNTED_PAIRS or any(each.partial for each in args) or not items:
        return [cardinality]
    parts = []
    for code, low, high in zip(values, least, most, strict=True):
        value = factory.constant(code, items[0].kind)
        total = factory.sum([factory.compare("=", item, value) for item in items])
        parts += [factory.compare("<=", low, total), factory.compare("<=", total, high)]
    # No one sum sees that the values share the items.
    parts.append(factory.compare("<=", factory.sum(least), factory.number(count)))
    if not Ranges((item.low, item.high) for item in items) - Ranges.of(values):
        parts.append(factory.compare("<=", factory.number(count), factory.sum(most)))
    return parts


class Operands(Protocol):
    """Compiles the arguments of a global constraint."""

    def variable(self, term: Term) -> int: ...
    def shifted(self, term: Term) -> tuple[int, int]: ...
    def copy_of(self, variable: int) -> int: ...


class GlobalPoster:
    """The caller guards against undefined arguments."""

    def __init__(self, program: Program, operands: Operands, checkpoint: Checkpoint) -> None:
        self._program = program
        self._operands = operands
        self._checkpoint = checkpoint
        self._violations: dict[Term, int] = {}
        self._matching_edges = 0
        # A table's tuples and each column's values, by the identity of its rows, which terms keep.
        self._tables: dict[int, tuple[Tuples, list[Ranges]]] = {}

    def violation(self, atom: Term) -> int:
        """A variable that is fixed to the violation once the arguments are."""
        if atom not in self._violations:
            if (largest := largest_global_violation(atom)) > INT_MAX:
                raise FormulaError(TOO_LARGE)
            self._violations[atom] = self._program.new_variable(Ranges.between(0, largest))
            self.post_measured(atom, self._violations[atom])
        return self._violations[atom]

    def post_hard(self, atom: Term, propagation: Propagation) -> None:
        program, zero = self._program, self._program.constant(0)
        if atom.op is Op.ALLDIFFERENT:
            self._distinct(atom.args, propagation)
        elif atom.op is Op.TABLE:
            rows = atom.rows
            variables = self._variables(atom.args)
            if id(rows) not in self._tables:
                columns = [Ranges.of(each) for each in zip(*rows, strict=True)]
                self._tables[id(rows)] = Tuples(len(variables), rows), columns
            tuples, columns = self._tables[id(rows)]
            for variable, column in zip(variables, columns, strict=True):
                program.restrict(variable, column)
            program.post("CompactTable", variables, tuples, (0,) * len(rows), FORBIDDEN, zero)
        elif atom.op is Op.REGULAR and 0 < len(atom.args) * len(atom.automaton.moves) <= MAX_EDGES:
            own, word = atom.automaton, self._variables(atom.args)
            program.post("RegularGraph", word, own.states, own.moves, own.start, own.accepting)
        elif atom.op is not Op.CUMULATIVE or not self._order_rivals(atom):
            if atom.op is Op.CIRCUIT:
                for variable in self._variables(atom.args):
                    program.restrict(variable, Ranges.of(atom.codes))
                self._distinct(atom.args, propagation)
            self.post_measured(atom, zero)

    def post_measured(self, atom: Term, violation: int) -> None:
        post, op = self._program.post, atom.op
        if not atom.args:
            amount = int(op is Op.LEX and atom.strict)
            self._program.restrict(violation, Ranges.between(amount, amount))
        elif op is Op.ALLDIFFERENT:
            variables, offsets = self._shifted(atom.args)
            if not self._afford_matching(variables):
                raise LimitError(
                    Message(
                        "the soft or nested alldifferents up to here have more than the limit of "
                        "{limit:,} pairs of an item and a value",
                        limit=MAX_TABLE_CELLS,
                    )
                )
            post("DistinctMatching", variables, offsets, violation, False)
        elif op is Op.CUMULATIVE:
            post("Cumulative", *self._tasks(atom), violation)
        else:
            self._post_on_variables(atom, self._variables(atom.args), violation)

    def _post_on_variables(self, atom: Term, xs: tuple[int, ...], violation: int) -> None:
        post, op = self._program.post, atom.op
        value: Any = atom.payload
        if op is Op.CARDINALITY:
            items, middle = len(xs) - 2 * len(value), len(xs) - len(value)
            post("Cardinality", xs[:items], value, xs[items:middle], xs[middle:], violation)
        elif op is Op.TABLE:
            post("NearestRow", xs, value, violation)
        elif op is Op.LEX:
            post("Lexicographic", xs[: len(xs) // 2], xs[len(xs) // 2 :], value, violation)
        elif op is Op.REGULAR:
            post("Regular", xs, value.states, value.moves, value.start, value.accepting, violation)
        elif op is Op.CIRCUIT:
            post("Circuit", xs, value, violation)
        else:
            raise ValueError(f"the kernel has no propagator for {op.name}")

    def _variables(self, terms: Sequence[Term]) -> tuple[int, ...]:
        return tuple(map(self._operands.variable, terms))

    def _shifted(self, terms: Sequence[Term]) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """Each term as a variable of its own plus an offset."""
        offsets: dict[int, int] = {}
        for term in terms:
            variable, offset = self._operands.shifted(term)
            offsets[self._operands.copy_of(variable) if variable in offsets else variable] = offset
        return tuple(offsets), tuple(offsets.values())

    def _distinct(self, terms: Sequence[Term], propagation: Propagation) -> None:
        if len(terms) < 2:
            return
        program = self._program
        variables, offsets = self._shifted(terms)
        rationed = propagation == "auto"
        fits = all(max(-t.low, t.high) < 2**61 for t in terms)
        on_demand = rationed and fits and len(terms) > MAX_PRUNED_ITEMS
        program.post("DistinctOnDemand" if on_demand else "DistinctValues", variables, offsets)
        if rationed:
            values = Ranges(
                pair
                for variable, offset in zip(variables, offsets, strict=True)
                for pair in program.domains[variable].shifted(offset).pairs
            )
            crowded = values.size <= len(terms) + 2 and len(terms) <= MAX_MATCHED_ITEMS
            propagation = "value" if len(terms) < 3 else "domain" if crowded else "bounds"
        if propagation == "domain" and not self._afford_matching(variables):
            propagation = "bounds"
        if propagation == "domain":
            program.post("DistinctMatching", variables, offsets, program.constant(0), rationed)
        elif propagation == "bounds" and fits:
            program.post("DistinctBounds", variables, offsets, rationed)

    def _afford_matching(self, variables: Sequence[int]) -> bool:
        domains = self._program.domains
        edges = sum(min(domains[each].size, len(variables)) for each in variables)
        fits = self._matching_edges + edges <= MAX_TABLE_CELLS
        self._matching_edges += edges * fits
        return fits

    def _tasks(self, atom: Term) -> tuple[tuple[int, ...], tuple[int, ...], tuple[int, ...], int]:
        if not fits_scheduling(max(-term.low, term.high) for term in atom.args):
            raise FormulaError(TOO_LARGE)
        tasks = len(atom.args) // 3
        xs = self._variables(atom.args)
        amounts = tuple(map(self._not_negative, xs[tasks:]))
        return xs[:tasks], amounts[:tasks], amounts[tasks:-1], amounts[-1]

    def _not_negative(self, variable: int) -> int:
        program, domain = self._program, self._program.domains[variable]
        if domain.low >= 0:
            return variable
        result = program.new_variable(Ranges.between(0, max(0, domain.high)), (variable,))
        program.post("Extreme", 1, (variable, program.constant(0)), result)
        return result

    def _order_rivals(self, atom: Term) -> bool:
        """Orders each two tasks that cannot run together. True if that is the whole constraint."""
        starts, durations, demands, capacity = self._tasks(atom)
        domains = self._program.domains
        if len(starts) > MAX_PAIRED_TASKS or len(self._program.disjuncts) > MAX_TASK_PAIRS:
            return False
        complete = len(starts) > 1 and all(
            domains[demand].high <= domains[capacity].low for demand in demands
        )
        for a, b in combinations(range(len(starts)), 2):
            self._checkpoint()
            first, second = domains[durations[a]], domains[durations[b]]
            rivals = domains[demands[a]].low + domains[demands[b]].low > domains[capacity].high
            if rivals and first.low > 0 and second.low > 0 and starts[a] != starts[b]:
                add_disjunct(self._program, starts[a], first.low, starts[b], second.low)
                complete = complete and first.size == second.size == 1
            else:
                complete = False
        return complete
