"""Live domains: the values that propagation alone cannot rule out."""

from collections.abc import Container, Sequence
from dataclasses import replace

from holgura.base.messages import Message
from holgura.engines.intervals.compile.real_program import compile_reals, split_reals
from holgura.engines.kernel.compile.build import build
from holgura.engines.kernel.compile.flatten import flatten
from holgura.engines.kernel.search import Pause
from holgura.explain.budget import Budget, without_objectives
from holgura.explain.real_domains import narrowed_by_reals
from holgura.language.collections import Meaning, ValueSet
from holgura.language.composition import partial_assignment, value_of
from holgura.language.expansion.real_domains import RealDomain
from holgura.language.lattice import Compound
from holgura.language.lattices.order import terms_of
from holgura.language.lattices.products import Dual, is_tuple
from holgura.language.lattices.sets import Subsets
from holgura.language.problem import Problem
from holgura.language.ranges import Ranges
from holgura.language.syntax.spelling import value_text
from holgura.language.terms import Kind, Term, variables_of
from holgura.model import Settings
from holgura.model.intervals import Interval, float_of
from holgura.presolve.hardening import hardened
from holgura.presolve.whole_numbers import with_whole_numbers

_SLICE_SECONDS = 0.02
_MOST_LISTED = 16
# The whole numbers and the reals take turns to narrow each other, and might do so by ones.
_MOST_ROUNDS = 8


def live_domains(problem: Problem, budget: Budget | None = None) -> list[Ranges] | None:
    """The codes left to each variable, or None for a contradiction.

    A value that is gone is in no solution. One that is left need not be in any. A real
    variable's codes are those of the doubles in its interval.
    """
    budget = budget or Budget()
    problem = replace(without_objectives(problem), interest=())
    if not problem.semiring.is_numeric:
        problem = hardened(problem, budget.checkpoint).problem
    problem = with_whole_numbers(problem) if problem.has_reals else problem
    if not problem.has_reals:
        return _propagated(problem, [each.domain.codes for each in problem.variables], budget)
    program = compile_reals(split_reals(problem), budget.checkpoint)
    domains = [each.domain.codes for each in problem.variables]
    discrete = [
        at for at, each in enumerate(problem.variables) if each.domain.kind is not Kind.REAL
    ]
    for _ in range(_MOST_ROUNDS):
        settled = _propagated(program.discrete, domains, budget, frozenset(problem.real_variables))
        if settled is None or not all(settled):
            return None
        if (narrowed := narrowed_by_reals(program, settled)) is None:
            return None
        domains = narrowed
        if budget.spent or all(settled[at] == narrowed[at] for at in discrete):
            break
    return domains


def _propagated(
    problem: Problem, given: list[Ranges], budget: Budget, reals: Container[int] = ()
) -> list[Ranges] | None:
    """What the kernel leaves of these domains. Those of the `reals` are passed on."""
    settings, variables = Settings(goal="first"), list(problem.variables)
    for at, (each, codes) in enumerate(zip(variables, given, strict=True)):
        if at not in reals and codes is not each.domain.codes:
            variables[at] = replace(
                each, domain=ValueSet(each.domain.kind, codes, each.domain.typed_order)
            )
    program = flatten(replace(problem, variables=variables), settings, budget.checkpoint)
    kernel = build(program, settings, budget.checkpoint)
    while (pause := kernel.search.settle(_SLICE_SECONDS)) == Pause.TIME_UP and not budget.spent:
        budget.checkpoint()
    if pause == Pause.EXHAUSTED:
        return None
    domains = []
    for at, view in enumerate(kernel.views):
        budget.checkpoint()
        if at in reals:
            domains.append(given[at])
            continue
        left = Ranges(kernel.search.store.ranges(view.slot))
        if view.lookup is not None:
            left = Ranges.of(view.lookup[position - view.origin] for position in left)
        domains.append(left & given[at])
    return domains


def domain_text(problem: Problem, variable: int, codes: Ranges) -> str:
    """Such as `1, 4..7` or `red, blue`."""
    declared = problem.variables[variable].domain
    if isinstance(declared, RealDomain):
        return str(Interval(float_of(codes.low), float_of(codes.high)) if codes else declared.hull)
    if declared.kind is not Kind.INTEGER:
        ordered = ValueSet(declared.kind, codes, declared.typed_order)
        return ", ".join(value_text(problem.decode(variable, code)) for code in ordered)
    return ", ".join(str(low) if low == high else f"{low}..{high}" for low, high in codes.pairs)


def remaining_text(problem: Problem, head: int, domains: Sequence[Ranges]) -> str:
    """What is left of a variable as users see it. A set reads `{1}..{1, 2, 4}`."""
    whole = problem.variables[head].whole
    return _remaining_text(problem, whole.value if whole else problem.variable_term(head), domains)


def _remaining_text(problem: Problem, meaning: Meaning, domains: Sequence[Ranges]) -> str:
    if isinstance(meaning, Term):
        return domain_text(problem, meaning.variable, domains[meaning.variable])
    assert isinstance(meaning, Compound)
    if is_tuple(meaning) or isinstance(meaning.lattice, Dual):
        texts = [_remaining_text(problem, part, domains) for part in meaning.parts]
        return texts[0] if len(texts) == 1 else f"({'; '.join(texts)})"
    leaves = sorted({at for term in terms_of(meaning) for at in variables_of(term)})
    lowest, highest = [domains[at].low for at in leaves], [domains[at].high for at in leaves]
    if isinstance(meaning.lattice, Subsets):
        least, most = (
            value_of(problem, meaning, partial_assignment(leaves, c)) for c in (lowest, highest)
        )
        return str(least) if least == most else f"{least}..{most}"
    declared = problem.variables[leaves[0]].domain
    left = ValueSet(declared.kind, domains[leaves[0]], declared.typed_order)
    if meaning.lattice.has_reals:
        return meaning.lattice.title
    if left.size > _MOST_LISTED:
        return Message("{size:,} values", size=left.size)
    return ", ".join(str(value_of(problem, meaning, partial_assignment(leaves, [c]))) for c in left)
