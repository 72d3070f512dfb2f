"""Propagation rules: `x within [low, high]`, whose ends read `min`, `max` and `val` of others.

Once every variable has a value, its `min`, `max` and `val` are that value. So a monotone rule
allows exactly the assignments with `low <= x <= high`, and it is posted as that constraint: the
kernel then narrows `x` as the rule says, and the other variables too.

A rule that is not monotone would remove values that a later state allows. It is refused with a
pair of states that shows this, found by trying each bound at extreme and at scattered values.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from random import Random
from typing import Any

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.collections import Meaning
from holgura.language.composition import value_of
from holgura.language.evaluation import evaluate
from holgura.language.lattices import order
from holgura.language.problem import Problem
from holgura.language.syntax.tree import SyntaxNode
from holgura.language.terms import Kind, Term, variables_of
from holgura.model.intervals import code_of, float_of

INDEXICALS = ("min", "max", "val")

# Given an indexical's name and its argument, what it reads.
Reading = Callable[[str, Meaning], Meaning]
End = Callable[[Reading], Meaning]
# What each indexical reads, by its name and the terms of its argument.
State = dict[tuple[str, tuple[Term, ...]], Meaning]

_TRIALS = 24
# The members of a family differ little, so only the first few are tried.
_USES_TRIED = 8
_REAL_REACH = 100.0


class RuleChecker:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._factory = problem.factory
        self._uses: Counter[SyntaxNode] = Counter()

    def end(self, node: SyntaxNode, expand: End, upper: bool) -> Meaning:
        """The end on known values. Raises `FormulaError` if it is not monotone."""
        found: State = {}

        def note(name: str, argument: Meaning) -> Meaning:
            found[name, tuple(order.terms_of(argument))] = argument
            return argument

        end = expand(note)
        self._uses[node] += 1
        if self._uses[node] <= _USES_TRIED:
            try:
                self._try_out(found, expand, upper)
            except FormulaError as error:
                raise FormulaError(error.cause, node.span) from None
        return end

    def _try_out(self, found: State, expand: End, upper: bool) -> None:
        scope = sorted({at for _, terms in found for term in terms for at in variables_of(term)})
        chance = Random(0)
        for trial in range(_TRIALS if scope else 1):
            now = {at: self._sample(at, trial % 2, trial < 2, chance) for at in scope}
            other = {at: self._sample(at, 1 - trial % 2, trial < 2, chance) for at in scope}
            try:
                state = {key: self._constant(each, now) for key, each in found.items()}
                narrow = self._end_in(state, expand)
                for key, argument in found.items():
                    if key[0] != "val":
                        beyond = self._constant(argument, other)
                        wider = order.bound(self._factory, state[key], beyond, key[0] == "max")
                        wide = self._end_in(state | {key: wider}, expand)
                        self._compare(key[0], (wider, state[key]), (wide, narrow), upper)
            except evaluate.UndefinedError:
                continue

    def _end_in(self, state: State, expand: End) -> Meaning:
        def read(name: str, argument: Meaning) -> Meaning:
            return state.get((name, tuple(order.terms_of(argument))), argument)

        end = expand(read)
        if unread := [at for term in order.terms_of(end) for at in variables_of(term)]:
            name = self._problem.variables[unread[0]].shown_name
            raise FormulaError(
                Message("a rule reads {name} as min({name}), max({name}) or val({name})", name=name)
            )
        return end

    def _compare(
        self, name: str, bounds: Sequence[Meaning], ends: Sequence[Meaning], upper: bool
    ) -> None:
        """Both pairs give the wide state first."""
        if any(order.guards_of(self._factory, each) for each in (*bounds, *ends)):
            return
        shrinks = order.at_most(self._factory, *(ends[::-1] if upper else ends))
        if not evaluate.box_evaluator(()).truth(shrinks).high:
            before, after, was, now = (self._text(each) for each in (*bounds, *ends))
            end = Message("the upper end") if upper else Message("the lower end")
            raise FormulaError(
                Message(
                    "this rule is not monotone: when {name}(...) narrows from {before} to {after}, "
                    "{end} goes from {was} to {now}, which lets back in values that the rule had "
                    "removed",
                    name=name,
                    before=before,
                    after=after,
                    end=end,
                    was=was,
                    now=now,
                )
            )

    def _text(self, constant: Meaning) -> str:
        value = value_of(self._problem, constant, ())
        return str(value).lower() if isinstance(value, bool) else str(value)

    def _sample(self, variable: int, high: int, extreme: bool, chance: Random) -> int:
        domain = self._problem.variables[variable].domain
        if domain.kind is Kind.REAL:
            least, most = float_of(domain.codes.low), float_of(domain.codes.high)
            least = max(least, min(most, 0) - _REAL_REACH)
            most = min(most, max(least, 0) + _REAL_REACH)
            share = high if extreme else chance.randrange(65) / 64
            return code_of(min(most, least + (most - least) * share))
        if extreme:
            return domain.codes.high if high else domain.codes.low
        return chance.randint(*chance.choice(domain.codes.pairs))

    def _constant(self, meaning: Meaning, codes: Any) -> Meaning:
        factory = self._factory

        def fixed(terms: Sequence[Term]) -> Term:
            (term,) = terms
            if term.kind is Kind.REAL:
                return factory.number(Fraction(float(evaluate.value_or_range(term, codes))))
            return factory.constant(evaluate.value(term, codes), term.kind)

        return order.blend(factory, [order.unguarded(meaning)], fixed)
