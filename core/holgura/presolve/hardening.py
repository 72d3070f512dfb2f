"""Restates a problem in any semiring as a classical one, with its valuation spelled out as terms.

A valuation becomes a few numbers, its shortfalls, such that it is at least as good as another
exactly if none of them is larger. The cut is then a ceiling on each, and the best valuations are
the Pareto front of the shortfalls. A built-in semiring is taken as a product of one factor.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

from holgura.base.checkpoint import Checkpoint
from holgura.base.errors import FormulaError, ModelError
from holgura.base.messages import Message
from holgura.language.factory import Factory
from holgura.language.lattices.order import guards_of
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.terms import Op, Term
from holgura.model import SEMIRINGS
from holgura.model.factors import CheckedFactor, NumberFactor, Part, TableFactor, as_number
from holgura.model.product_semiring import Product, parts_of
from holgura.model.semirings import Level
from holgura.presolve.violation_terms import is_code, number, violation_term

# What stands for the member of the one constraint that speaks of all soft ones together.
TOGETHER = Message("valuation within the cut")


@dataclass(frozen=True, slots=True)
class Hardened:
    """`problem` has the same solutions. Without soft constraints there are no `shortfalls`."""

    problem: Problem
    shortfalls: list[Term]


@dataclass(frozen=True, slots=True)
class _Formula:
    holds: Term
    violation: Term
    penalty: Sequence[Part]


# The levels of a table, each with the condition under which it applies.
_Cases = list[tuple[Term, Sequence[Part]]]
_Soft = _Formula | _Cases


def hardened(problem: Problem, checkpoint: Checkpoint) -> Hardened:
    """Each constraint keeps its place, and says only that it alone reaches the cut.

    Raises `ModelError`.
    """
    valuer = _Valuer(problem)
    constraints, softs, last = [], [], None
    try:
        for each in problem.constraints:
            checkpoint()
            if each.penalty is not None or each.term.op is Op.LEVELS:
                needed, soft = valuer.read(last := each)
                term = problem.factory.all_of((needed, valuer.accepts(valuer.shortfalls([soft]))))
                softs.append(soft)
                constraints.append(each.replaced(term=term, penalty=None, flat=False))
            else:
                constraints.append(each)
        shortfalls = valuer.shortfalls(softs) if softs else []
        if last is not None and len(softs) > 1:
            together = valuer.accepts(shortfalls)
            constraints.append(ProblemConstraint(together, last.source, TOGETHER))
    except FormulaError as error:
        assert last is not None
        raise ModelError(error.cause, problem.place(last)) from None
    if not problem.semiring.accepts(problem.semiring.combine([]), problem.cut):
        constraints.append(ProblemConstraint(problem.factory.false, -1, TOGETHER))
    classical = replace(problem, semiring=SEMIRINGS["classical"], cut=None, constraints=constraints)
    return Hardened(classical, shortfalls)


class _Valuer:
    def __init__(self, problem: Problem) -> None:
        self._factory, self._semiring, cut = problem.factory, problem.semiring, problem.cut
        self._factors: Sequence[CheckedFactor]
        self._parts: Callable[[Level], Sequence[Part]]
        if isinstance(self._semiring, Product):
            self._factors, self._parts = self._semiring.factors, parts_of
        else:
            self._factors, self._parts = [NumberFactor(self._semiring.name)], lambda level: [level]
            if cut is not None and self._semiring.name == "weighted":
                cut = self._semiring.valuation_loss(cut)
        self._worst = self._constants(self._semiring.worst)
        self._cut = self._constants(self._semiring.worst if cut is None else cut)

    def _constants(self, level: Level) -> list[Level]:
        pairs = zip(self._factors, self._parts(level), strict=True)
        return [each for factor, part in pairs for each in factor.shortfalls(part)]

    def read(self, constraint: ProblemConstraint) -> tuple[Term, _Soft]:
        """The condition outside which it takes the worst level, and its level inside."""
        factory, term = self._factory, constraint.term
        if term.op is Op.LEVELS:
            cases = _cases(factory, term)
            needed = [guard for each in term.args for guard in guards_of(factory, each)]
            needed.append(factory.negation(cases.pop(self._semiring.worst, factory.false)))
            return factory.all_of(needed), [(cases[x], self._parts(x)) for x in cases]
        assert constraint.penalty is not None
        flat = factory.true, factory.negation(term)
        finite, violation = flat if constraint.flat else violation_term(factory, term)
        if term.has_reals and not constraint.flat:
            # A strict comparison of equal reals is false, yet at no distance.
            term = factory.compare("<=", violation, factory.number(0))
        return finite, _Formula(term, violation, self._parts(constraint.penalty))

    def shortfalls(self, softs: Sequence[_Soft]) -> list[Term]:
        found = []
        for at, factor in enumerate(self._factors):
            if isinstance(factor, TableFactor):
                found += _of_table(self._factory, factor, at, softs)
            else:
                found.append(_of_numbers(self._factory, factor, at, softs))
        return found

    def accepts(self, shortfalls: Sequence[Term]) -> Term:
        factory = self._factory

        def within(sign: str, term: Term, limit: Level) -> Term:
            if limit == math.inf:
                return factory.true
            return factory.compare(sign, term, number(factory, Fraction(limit)))

        triples = list(zip(shortfalls, self._cut, self._worst, strict=True))
        reaches = [within("<=", term, cut) for term, cut, worst in triples if cut < worst]
        return factory.all_of(
            reaches or [factory.any_of([within("<", term, worst) for term, _, worst in triples])]
        )


def _cases(factory: Factory, table: Term) -> dict[Level, Term]:
    default, rows = table.levels.default, defaultdict(list)
    for row, level in table.levels.rows.items():
        if level != default:
            rows[level].append(factory.all_of(map(partial(is_code, factory), table.args, row)))
    cases = {level: factory.any_of(each) for level, each in rows.items()}
    return cases | {default: factory.negation(factory.any_of(cases.values()))}


def _by_case(factory: Factory, cases: Sequence[tuple[Term, Level | int]]) -> Term:
    """Exactly one of the conditions holds."""
    terms = (_scaled(factory, Fraction(amount), holds) for holds, amount in cases if amount)
    return factory.sum(list(terms))


def _scaled(factory: Factory, weight: Fraction, term: Term) -> Term:
    return term if weight == 1 else factory.arithmetic(Op.MUL, number(factory, weight), term)


def _in_pairs(terms: list[Term], join: Callable[[Term, Term], Term]) -> Term:
    """So that a long list makes no deep term."""
    while len(terms) > 1:
        terms = [*map(join, terms[::2], terms[1::2]), *terms[len(terms) // 2 * 2 :]]
    return terms[0]


def _of_numbers(factory: Factory, factor: NumberFactor, at: int, softs: Sequence[_Soft]) -> Term:
    semiring, one = factor.semiring, factory.number(1)
    losses = []
    for soft in softs:
        if isinstance(soft, list):
            cases = [(holds, semiring.loss(as_number(parts[at]))) for holds, parts in soft]
            losses.append(_by_case(factory, cases))
        elif soft.penalty[at] and semiring.uses_penalties:
            losses.append(_scaled(factory, Fraction(soft.penalty[at]), soft.violation))
        elif soft.penalty[at]:
            losses.append(factory.negation(soft.holds))
    if semiring.name == "weighted":
        return factory.sum(losses)
    if semiring.accumulates and losses:
        left = [factory.sum((one, each), (1, -1)) for each in losses]
        levels = [factory.extreme(Op.MAX, (each, factory.number(0))) for each in left]
        return factory.sum([_in_pairs(levels, partial(factory.arithmetic, Op.MUL))], [-1])
    largest = factory.extreme(Op.MAX, losses or [factory.number(0)])
    return factory.sum((factory.extreme(Op.MIN, (largest, one)), one), (1, -1))


def _of_table(factory: Factory, factor: TableFactor, at: int, softs: Sequence[_Soft]) -> list[Term]:
    levels = factor.levels
    places: dict[Part, int] = {name: place for place, name in enumerate(levels)}

    def place_of(soft: _Soft) -> Term:
        if isinstance(soft, list):
            return _by_case(factory, [(holds, places[parts[at]]) for holds, parts in soft])
        *powers, term = (factory.number(places[x]) for x in factor.powers(soft.penalty[at]))
        for violation, power in reversed(list(enumerate(powers))):
            within = factory.compare("<=", soft.violation, factory.number(violation))
            term = factory.choose(within if violation else soft.holds, power, term)
        return term

    def looked_up(position: Term, items: Sequence[Level | int]) -> Term:
        # The ranges of terms are loose, and a position that might lie outside would be partial.
        position = factory.extreme(Op.MIN, (position, factory.number(len(items) - 1)))
        return factory.element(position, [factory.number(int(each)) for each in items])

    def times(a: Term, b: Term) -> Term:
        products = [places[factor.times[row, column]] for row in levels for column in levels]
        return looked_up(factory.sum((a, b), (len(levels), 1)), products)

    # A product is never better than its factors, and saying so lets each of them prune. Where
    # combining is idempotent it is their meet, so nothing more needs saying.
    own = [place_of(soft) for soft in softs]
    if not factor.is_idempotent and len(own) > 1:
        own.append(_in_pairs(own, times))
    columns = zip(*map(factor.shortfalls, levels), strict=True)
    return [factory.extreme(Op.MAX, [looked_up(x, column) for x in own]) for column in columns]
