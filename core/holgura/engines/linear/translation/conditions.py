"""Conditions as linear rows.

A condition is required *unless* some form is positive. That one idea covers hard constraints,
implications, clauses, and the columns that stand for truth values.
"""

from collections.abc import Iterator, Sequence

from holgura.engines.linear.forms import ONE, ZERO, Form, weighted
from holgura.engines.linear.translation.global_constraints import require_global
from holgura.engines.linear.translation.numbers import Cases, NotLinearError, Numbers, Side
from holgura.engines.linear.translation.variables import MAX_RANGES
from holgura.language.problem import Problem
from holgura.language.ranges import Ranges
from holgura.language.terms import COMPARISONS, Op, Term
from holgura.presolve.definedness import Definedness

_NEGATIONS = {
    Op.EQUAL: Op.NOT_EQUAL,
    Op.NOT_EQUAL: Op.EQUAL,
    Op.LESS: Op.AT_MOST,
    Op.AT_MOST: Op.LESS,
}


class Conditions(Numbers):
    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self._definedness = Definedness(problem.factory)
        self._plain_truths: dict[Term, Form | None] = {}

    def truth(self, term: Term, side: Side) -> Form:
        if (plain := self._plain_truth(term)) is not None:
            return plain
        if term.op is Op.NOT:
            return 1 - self.truth(term.args[0], side.opposite)
        if term.op in (Op.ELEMENT, Op.CHOICE):
            return self.number(term, side)
        column, missing = self.stand_in(term, side, lambda: self.model.column(0, 1))
        if missing & Side.BELOW:
            self.require(term, True, 1 - column)
        if missing & Side.ABOVE:
            self.require(term, False, column)
        return column

    def _plain_truth(self, term: Term) -> Form | None:
        """The form of a condition that needs no column or row of its own."""
        if term.constant:
            return ONE if term.low else ZERO
        if term not in self._plain_truths:
            variables, form = self.variables, None
            if (variable := variables.listed_variable(term)) is not None:
                form = variables.literal_of(term) or weighted(
                    variables.values(term, (variable,)), variables.tuples((variable,))
                )
            self._plain_truths[term] = form
        return self._plain_truths[term]

    def require(self, term: Term, holds: bool = True, unless: Form = ZERO) -> None:
        """Where `unless` is 0 the condition is true, or false if not `holds`."""
        model, op, args = self.model, term.op, term.args
        if unless.constant and not unless.terms:
            return
        # A limit on one variable is best left as a limit, where no choice depends on it.
        is_limit = op in (Op.LESS, Op.AT_MOST) and not unless.terms and all(map(_is_affine, args))
        if not is_limit and (plain := self._plain_truth(term)) is not None:
            model.at_least_one(unless + (plain if holds else 1 - plain))
        elif op is Op.NOT:
            self.require(args[0], not holds, unless)
        elif op is (Op.AND if holds else Op.OR):
            for each in args:
                self.require(each, holds, unless)
        elif op in (Op.AND, Op.OR):
            self._require_any(list(_alternatives(term, holds)), unless)
        elif op is Op.XOR:
            first, second = (self.truth(each, Side.EXACT) for each in args)
            model.equal_zero(first + second - 1 if holds else first - second, unless)
        elif op is Op.CHOICE:
            chosen = self.truth(args[0], Side.EXACT)
            self.require(args[1], holds, unless + (1 - chosen))
            self.require(args[2], holds, unless + chosen)
        elif op is Op.ELEMENT:
            self._require_item(term, holds, unless)
        else:
            self._require_atom(term, holds, unless)

    def _require_item(self, term: Term, holds: bool, unless: Form) -> None:
        """Such as `open[site[c]]`: whichever item is chosen must be as wanted."""
        position, *items = term.args
        cases = None if term.partial else self.cases(position, 2 * len(term.args))
        if cases is None or not all(0 <= at < len(items) for at in cases):
            self.model.at_least_one(unless + self._agreement(term, holds))
            return
        for at, case in cases.items():
            self.require(items[at], holds, unless + (1 - case))

    def guard(self, atom: Term) -> Term:
        """The condition that the operands of a comparison or a global constraint are defined."""
        if any(each.partial and each.has_reals and not _is_selection(each) for each in atom.args):
            raise NotLinearError
        return self._definedness.guard(atom)

    def require_defined(self, term: Term) -> None:
        if term.partial and term.has_reals and not _is_selection(term):
            raise NotLinearError
        self.require(self._definedness.of(term))

    def _agreement(self, term: Term, holds: bool) -> Form:
        """A 0/1 form that can be 1 only if the condition is as wanted."""
        return self.truth(term, Side.BELOW) if holds else 1 - self.truth(term, Side.ABOVE)

    def _require_any(self, parts: list[tuple[Term, bool]], unless: Form) -> None:
        """One part needs no column: it is required unless one of the others is as wanted."""
        compound = [each for each in parts if self._plain_truth(each[0]) is None]
        others = Form().add(unless)
        if compound:
            parts.remove(compound[-1])
        for term, holds in parts:
            others.add(self._agreement(term, holds))
        if compound:
            self.require(*compound[-1], others)
        else:
            self.model.at_least_one(others)

    def _require_atom(self, term: Term, holds: bool, unless: Form) -> None:
        guard = self.guard(term)
        if holds:
            self.require(guard, True, unless)
        elif not (guard.constant and guard.low):
            unless = unless + self._agreement(guard, False)
        if term.op in COMPARISONS:
            op = term.op if holds else _NEGATIONS[term.op]
            left, right = term.args if holds else term.args[::-1]
            self._require_comparison(op, left, right, unless)
        elif term.op is Op.IN:
            members = term.members if holds else term.members.complement()
            self._require_member(term.args[0], members, unless)
        elif not (holds and require_global(self, term, unless)):
            self.model.complete = False

    def _require_comparison(self, op: Op, left: Term, right: Term, unless: Form) -> None:
        if op in (Op.EQUAL, Op.NOT_EQUAL) and (sides := self._listed_sides(left, right)):
            self._compare_by_value(op, *sides, unless)
            return
        side = Side.ABOVE if op in (Op.LESS, Op.AT_MOST) else Side.EXACT
        subscripts = {*self._subscripts(left), *self._subscripts(right)}
        if len(subscripts) != 1:
            self._compare(op, self.number(left, side) - self.number(right, side.opposite), unless)
            return
        # For each value of the subscript, the comparison is one between plain variables.
        [variable] = subscripts
        lefts, rights = self._by_value(left, variable), self._by_value(right, variable)
        literals = self.variables.literals(variable).literals
        own = {column for literal in literals for column in literal.terms}
        rest = {column: each for column, each in unless.terms.items() if column not in own}
        for literal, a, b in zip(literals, lefts, rights, strict=True):
            # `unless` as it is where the variable has this value.
            given = sum(unless.terms.get(at, 0) for at, each in literal.terms.items() if each > 0)
            if rest or not unless.constant + given:
                here = Form(rest.copy(), unless.constant + given + 1).add(literal, -1)
                # Elsewhere the substitution may be wrong, so it must not bring `here` below 1.
                safe = self.model.least(Form(rest, unless.constant + given)) >= 0
                self._compare(op, a - b, here if safe else unless + (1 - literal))

    def _subscripts(self, term: Term) -> Iterator[int]:
        """The variables that choose among other variables, in the parts of a sum."""
        if term.op is Op.SUM:
            for each in term.args:
                if each.op is not Op.VAR:
                    yield from self._subscripts(each)
        elif term.op is Op.ELEMENT and self.variables.listed_variable(term) is None:
            variable = self.variables.listed_variable(term.args[0])
            if variable is not None and not all(each.constant for each in term.args[1:]):
                yield variable

    def _by_value(self, term: Term, variable: int) -> list[Form]:
        """The term's form for each value of the variable."""
        variables, args = self.variables, term.args
        count = len(variables.literals(variable).values)
        self.model.spend(count)
        if variables.listed_variable(term) == variable:
            return [Form({}, int(each)) for each in variables.values(term, (variable,))]
        if term.op is Op.SUM:
            totals = [Form() for _ in range(count)]
            for factor, each in zip(term.coefficients, args, strict=True):
                for total, part in zip(totals, self._by_value(each, variable), strict=True):
                    total.add(part, factor)
            return totals
        if term.op is Op.ELEMENT and variables.listed_variable(args[0]) == variable:
            return [
                self.number(args[at + 1], Side.EXACT) if 0 <= at < len(args) - 1 else ZERO
                for at in variables.values(args[0], (variable,))
            ]
        return [self.number(term, Side.EXACT)] * count

    def _compare(self, op: Op, difference: Form, unless: Form) -> None:
        model = self.model
        if op is Op.EQUAL:
            model.equal_zero(difference, unless)
        elif op is not Op.NOT_EQUAL:
            model.at_most_zero(difference, unless, strict=op is Op.LESS)
        elif model.least(difference) >= 0:
            model.at_most_zero(-difference, unless, strict=True)
        elif model.greatest(difference) <= 0:
            model.at_most_zero(difference, unless, strict=True)
        else:
            above = model.column(0, 1)
            model.at_most_zero(difference, unless + above, strict=True)
            model.at_most_zero(-difference, unless + (1 - above), strict=True)

    def _listed_sides(self, left: Term, right: Term) -> tuple[Cases, Cases] | None:
        """The cases of each side, if the comparison can be put as one of two listed variables."""
        total, number = (right, left) if left.constant else (left, right)
        parts: Sequence[Term] = (left, right)
        factors: Sequence[int] = (1, -1)
        offset = 0
        if number.constant and total.op is Op.SUM and len(total.args) == 2:
            parts, factors, offset = total.args, total.coefficients, number.low
        listed = [self.variables.listed_variable(each) for each in parts]
        if None in listed or number.has_reals or total.has_reals or 0 in factors:
            return None
        first, second = (self.cases(each) or {} for each in parts)
        return (
            {factors[0] * value: form for value, form in first.items()},
            {offset - factors[1] * value: form for value, form in second.items()},
        )

    def _compare_by_value(self, op: Op, firsts: Cases, seconds: Cases, unless: Form) -> None:
        if op is Op.NOT_EQUAL:
            for value in (each for each in firsts if each in seconds):
                self.model.at_least_one(unless + (2 - firsts[value] - seconds[value]))
            return
        for value in firsts | seconds:
            self.model.equal_zero(firsts.get(value, ZERO) - seconds.get(value, ZERO), unless)

    def _require_member(self, term: Term, members: Ranges, unless: Form) -> None:
        model, form = self.model, self.number(term, Side.EXACT)
        low, high = model.least(form), model.greatest(form)
        if not model.grain(form) or isinstance(low, float) or isinstance(high, float):
            raise NotLinearError
        ranges = (members & Ranges.between(int(low), int(high))).pairs
        if not ranges:
            model.at_least_one(unless)
        elif len(ranges) > MAX_RANGES:
            model.complete = False
        else:
            choices = model.one_of(len(ranges))
            lows, highs = zip(*ranges, strict=True)
            model.at_most_zero(weighted(lows, choices) - form, unless)
            model.at_most_zero(form - weighted(highs, choices), unless)


def _alternatives(term: Term, holds: bool) -> Iterator[tuple[Term, bool]]:
    """The parts of which one must be as stated, however deep the connectives are nested."""
    if term.op is Op.NOT:
        yield from _alternatives(term.args[0], not holds)
    elif term.op is (Op.OR if holds else Op.AND):
        for each in term.args:
            yield from _alternatives(each, holds)
    else:
        yield term, holds


def _is_affine(term: Term) -> bool:
    if term.op is Op.SUM:
        return all(map(_is_affine, term.args))
    return term.op in (Op.VAR, Op.CONST)


def _is_selection(term: Term) -> bool:
    """Whether a real term can be undefined only through a subscript or a whole part."""
    if not term.partial or not term.has_reals:
        return True
    kinds = (Op.SUM, Op.ELEMENT, Op.CHOICE, Op.MIN, Op.MAX, Op.ABS, Op.MUL, Op.UNDEFINED)
    return term.op in kinds and all(map(_is_selection, term.args))
