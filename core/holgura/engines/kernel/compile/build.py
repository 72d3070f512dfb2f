"""Builds a kernel from a program. Every propagator is registered here."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from itertools import chain
from typing import Any

from holgura.engines.kernel.compile.ordering import kernel_rule, tiers
from holgura.engines.kernel.compile.program import Program
from holgura.engines.kernel.compile.relations import View, presolve
from holgura.engines.kernel.compile.scheduling import exclusive_groups
from holgura.engines.kernel.given_order import brancher_for, given_tiers, ordered_variables
from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.propagators.leximin import Leximin
from holgura.engines.kernel.search import Search
from holgura.engines.kernel.store import Store
from holgura.language.search_order import is_bound_to_order
from holgura.model import Settings
from holgura.presolve.counts import degrees

# Each propagator's module, which is loaded only if a problem needs it.
PROPAGATORS = {
    "Absolute": "absolute",
    "Arithmetic": "arithmetic",
    "Cardinality": "cardinality",
    "Circuit": "circuit",
    "Clauses": "clauses",
    "CompactTable": "compact_table",
    "Cumulative": "cumulative",
    "DistinctBounds": "distinct_bounds",
    "DistinctMatching": "distinct_matching",
    "DistinctOnDemand": "distinct_on_demand",
    "DistinctValues": "distinct_values",
    "EdgeFinding": "edge_finding",
    "Element": "element",
    "Extreme": "extreme",
    "Lexicographic": "lexicographic",
    "LinearAtMost": "linear",
    "LinearEqual": "linear",
    "LinearNotEqual": "linear",
    "LogLoss": "log_loss",
    "Lookup": "element",
    "Membership": "membership",
    "NearestRow": "nearest_row",
    "Overlap": "overlap",
    "PairTables": "pair_tables",
    "Precedences": "precedences",
    "RealPart": "real_part",
    "Regular": "regular",
    "RegularGraph": "regular_graph",
    "SameValue": "same_value",
    "Sums": "sums",
    "TotalLoss": "total_loss",
    "ValueLiterals": "value_literals",
    "WorstLoss": "worst_loss",
}
# These take the checkpoint as a last argument.
_SLOW_TO_BUILD = ("CompactTable",)


@dataclass(frozen=True, slots=True)
class Kernel:
    """Each solution that `search` counts stands for `multiplier` solutions of the problem.

    `program` is `source` after presolve.
    """

    search: Search
    source: Program
    program: Program
    views: list[View]
    multiplier: int
    counts_only: bool
    leximin: Leximin | None


@cache
def propagator_class(name: str) -> Any:
    package = "intervals" if name == "RealPart" else "kernel.propagators"
    return getattr(import_module(f"holgura.engines.{package}.{PROPAGATORS[name]}"), name)


def build(
    source: Program, settings: Settings, checkpoint: Callable[[], None], *, in_order: bool = False
) -> Kernel:
    """A kernel `in_order` follows the model's own order even where it is free not to."""
    program, problem = source.copy(), source.problem
    seeks_one_optimum = settings.goal == "best" and settings.best_count == 1
    interest = set() if seeks_one_optimum else set(problem.interest)
    free: set[int] = set()
    if settings.goal == "count":
        free = set(range(len(problem.variables))) - degrees(problem).keys() - program.used
    in_order = in_order or is_bound_to_order(problem.search)
    ordered = ordered_variables(problem) - free if in_order else set()
    program.used.update(ordered)
    counted_apart = free & interest if interest else free
    multiplier = math.prod(program.domains[variable].size for variable in counted_apart)
    program.used.update(interest)
    views = presolve(program, checkpoint)
    store, propagators = instantiate(program, checkpoint)
    leximin = None
    if program.itemised and program.violations and not problem.semiring.accumulates:
        leximin = Leximin(store, *zip(*program.violations, strict=True))
        propagators.append(leximin)
    checkpoint()
    choices = tiers(program, views, settings.branching, interest, free)
    for choice in chain.from_iterable(choices):
        choice.values = settings.value_order
    first, *rest = [(tier, kernel_rule(settings.branching)) for tier in choices]
    projected = [*given_tiers(problem, ordered & interest), first]
    phases = [*projected, *given_tiers(problem, ordered), *rest]
    checkpoint()
    brancher = brancher_for(store, phases, settings.seed % 2**64)
    columns = [(view.slot, 1, view.origin, view.lookup) for view in views]
    columns.append((program.loss, 1, 0, None))
    for variable, objective in zip(program.objectives, problem.objectives, strict=True):
        columns.append((variable, -1 if objective.maximize else 1, 0, None))
    if program.losses.rounding:
        columns += [(variable, 1, 0, None) for _, variable in program.violations]
    search = Search(store, propagators, brancher, (program.loss, *program.objectives), columns)
    search.projects, search.projected_tiers = bool(interest), len(projected)
    search.restarts = settings.branching == "dom-wdeg" and not ordered
    search.optimising = settings.goal == "best"
    search.keeps_rows = settings.goal != "count" or bool(program.losses.rounding)
    return Kernel(search, source, program, views, multiplier, settings.goal == "count", leximin)


def instantiate(
    program: Program, checkpoint: Callable[[], None], *, explains: bool = False, spare: int = 0
) -> tuple[Store, list[Propagator]]:
    """The store has room for `spare` more variables."""
    _post_collected(program)
    store = Store(len(program.domains) + spare, explains)
    for pairs, sources in program.declarations():
        store.add_variable(pairs, sources)
    propagators = []
    for name, arguments in program.propagators:
        checkpoint()
        pauses = (checkpoint,) if name in _SLOW_TO_BUILD else ()
        propagators.append(propagator_class(name)(store, *arguments, *pauses))
    return store, propagators


def _post_collected(program: Program) -> None:
    """The propagators that each serve many constraints."""
    program.post_collected()
    for group in exclusive_groups(program):
        program.post("EdgeFinding", tuple(group), tuple(group.values()), True)
    if program.violations:
        combination = "TotalLoss" if program.problem.semiring.accumulates else "WorstLoss"
        program.post(combination, *zip(*program.violations, strict=True), program.loss)
