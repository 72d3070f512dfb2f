"""Why not, as a count: some constraints need more of something than the others allow.

The linear relaxation says which constraints to add up, and with what weights.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from holgura.base.checkpoint import Checkpoint
from holgura.base.messages import Message, joined
from holgura.engines.linear.exact import Optimum, Programme
from holgura.engines.linear.forms import Form, Number
from holgura.engines.linear.model import NO_SOURCE, Row, TooLargeError
from holgura.engines.linear.translation.numbers import Side
from holgura.engines.linear.translation.translator import Translator
from holgura.explain.budget import Budget
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.real_terms import exact_value
from holgura.language.terms import Op, Term
from holgura.model import SEMIRINGS

MOST_ENTRIES = 200_000
_MOST_NAMED = 3


@dataclass(frozen=True, slots=True)
class CountingArgument:
    """The `demands` need a total of `needed`, and the `limits` allow only `available`.

    Where one of the two is empty, the domains play its part. If `weighted`, some of the
    constraints count more than once in the totals.
    """

    demands: tuple[ProblemConstraint, ...]
    needed: Fraction
    limits: tuple[ProblemConstraint, ...]
    available: Fraction
    weighted: bool

    def words(self, problem: Problem) -> str:
        needed, available = _brief(self.needed), _brief(self.available)
        demands, limits = _names(problem, self.demands), _names(problem, self.limits)
        if not self.demands:
            text = Message(
                "At least {needed} must be placed, and there is room for at most {available} "
                "({limits}).",
                limits=limits,
                needed=needed,
                available=available,
            )
        elif not self.limits:
            text = Message(
                "In all {needed} are needed ({demands}), and the domains allow at most "
                "{available}.",
                demands=demands,
                needed=needed,
                available=available,
            )
        else:
            text = Message(
                "In all {needed} are needed ({demands}), and at most {available} are possible "
                "({limits}).",
                demands=demands,
                limits=limits,
                needed=needed,
                available=available,
            )
        note = Message("Some of these constraints count more than others in the totals.")
        return joined(" ", [text, note]) if self.weighted else text


@dataclass(frozen=True, slots=True)
class _Tally:
    """A row as its constraint says it: `amount` is at least, or at most, `number`."""

    row: int
    is_demand: bool
    amount: Form
    number: Number
    weight: Number


def counting_argument(problem: Problem, budget: Budget) -> CountingArgument | None:
    """None unless adding up some of the hard constraints shows that they cannot all hold."""
    hard = [x for x in problem.constraints if x.penalty is None and x.term.op is not Op.LEVELS]
    plain = problem
    if not problem.semiring.is_numeric:
        plain = replace(problem, semiring=SEMIRINGS["classical"], cut=None)
    with suppress(TooLargeError, RecursionError, OverflowError, TimeoutError):
        if all(each.domain.codes for each in problem.variables):
            return _argument(replace(plain, constraints=hard, objectives=[]), budget.insist)
    return None


def _argument(problem: Problem, checkpoint: Checkpoint) -> CountingArgument | None:
    translator = Translator(problem)
    model = translator.model
    for _ in translator.steps():
        checkpoint()
        if model.entries > MOST_ENTRIES:
            return None
    programme = Programme(model.rows, model.lows, model.highs, checkpoint)
    prices = programme.refutation(only=lambda row: row.source != NO_SOURCE) or {}
    found = (_tally(translator, at, price) for at, price in sorted(prices.items()))
    tallies = [each for each in found if each is not None]
    # One side is added up as it is written, and the relaxation says how far the rest lets it go.
    counts_demands = any(each.is_demand for each in tallies)
    added = [each for each in tallies if each.is_demand == counts_demands]
    if not added:
        return None
    unit = _common_divisor([each.weight for each in added])
    total = Form.total(each.amount * (each.weight / unit) for each in added)
    stated = sum(each.number * each.weight / unit for each in added)
    own = {each.row for each in added}
    others = [at for at in range(len(model.rows)) if at not in own]
    rest = [model.rows[at] for at in others if at in prices or model.rows[at].source == NO_SOURCE]
    reach = replace(programme, rows=rest).minimise(-total if counts_demands else total)
    if len(total.terms) < 2 or not isinstance(reach, Optimum) or isinstance(reach.bound, float):
        return None
    these = _sources(problem, [model.rows[at] for at in sorted(own)])
    those = tuple(x for x in _sources(problem, [rest[at] for at in reach.prices]) if x not in these)
    weighted = any(each.weight != unit for each in added)
    if counts_demands:
        argument = CountingArgument(
            these, Fraction(stated), those, -Fraction(reach.bound), weighted
        )
    else:
        argument = CountingArgument(those, Fraction(reach.bound), these, Fraction(stated), weighted)
    is_plain = 0 <= argument.available < argument.needed and len(prices) > 1
    return argument if is_plain else None


def _tally(translator: Translator, at: int, price: Number) -> _Tally | None:
    row = translator.model.rows[at]
    if row.source == NO_SOURCE:
        return None
    term = translator.problem.constraints[row.source].term
    if term.op is Op.ALLDIFFERENT and not isinstance(row.high, float):
        return _Tally(at, False, Form(row.terms, 1 - row.high), 1, max(price, -price))
    for part in term.args if term.op is Op.AND else (term,):
        if (sides := _amount_and_number(translator, part)) is None:
            continue
        amount, number = sides
        for sign in (1, -1):
            if (amount * sign).terms == row.terms:
                return _Tally(at, sign * price > 0, amount, number, max(price, -price))
    return None


def _amount_and_number(translator: Translator, term: Term) -> tuple[Form, Number] | None:
    if term.op not in (Op.AT_MOST, Op.EQUAL) or any(each.partial for each in term.args):
        return None
    for amount, other in (term.args, term.args[::-1]):
        if (number := exact_value(other)) is not None:
            return translator.number(amount, Side.EXACT), number
    return None


def _common_divisor(weights: Sequence[Number]) -> Fraction:
    numerator = math.gcd(*(each.numerator for each in weights))
    return Fraction(numerator, math.lcm(*(each.denominator for each in weights)))


def _sources(problem: Problem, rows: Sequence[Row]) -> tuple[ProblemConstraint, ...]:
    places = sorted({row.source for row in rows} - {NO_SOURCE})
    return tuple(problem.constraints[at] for at in places)


def _brief(number: Fraction) -> str:
    return str(number) if number.denominator == 1 else f"{float(number):.10g}"


def _names(problem: Problem, members: Sequence[ProblemConstraint]) -> str:
    items = [problem.model.constraints[at] for at in dict.fromkeys(x.source for x in members)]
    names = [f'"{each.name or each.formula}"' for each in items[:_MOST_NAMED]]
    return ", ".join(names + ["…"] * (len(items) > _MOST_NAMED))
