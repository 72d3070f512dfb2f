"""Spells how far a term is from holding. Where that is infinite, the expression is undefined."""

import math

from holgura.base.messages import Message
from holgura.formats.minizinc.term_text import TermWriter, list_text, untranslatable
from holgura.language.terms import Kind, Op, Term, op_text

_INFINITE = "(let {constraint false} in 0)"

# `changes[i, q]` is the fewest changes that lead to state q after i symbols.
_REGULAR_DISTANCE = """\
function var int: regular_distance(array[int] of var int: word, int: states, int: symbols,
                                   array[int, int] of int: moves, int: start, set of int: ends)
    :: promise_total =
    let {
        int: never = length(word) + 1;
        array[0..length(word), 1..states] of var 0..never: changes;
        constraint forall(q in 1..states)(changes[0, q] = if q = start then 0 else never endif);
        constraint forall(i in 1..length(word), q in 1..states)(
            changes[i, q] = min([never] ++ [changes[i - 1, p] + bool2int(word[i] != s)
                | p in 1..states, s in 1..symbols where moves[p, s] = q]));
    } in min(q in ends)(changes[length(word), q]);"""


def _may_be_infinite(term: Term) -> bool:
    if term.op in (Op.AND, Op.OR, Op.CHOICE):
        return any(map(_may_be_infinite, term.args))
    if term.op is Op.CUMULATIVE and any(x.low < 0 for x in term.args[len(term.args) // 3 :]):
        return True
    return (term.op is Op.BROKEN and term.violation == math.inf) or any(
        x.partial for x in term.args
    )


class ViolationWriter(TermWriter):
    """`functions` gathers the definitions that the text needs."""

    functions: tuple[str, ...] = ()

    def violation(self, term: Term) -> str:
        op, args = term.op, term.args
        if term.has_reals:
            raise untranslatable(Message("a soft constraint on real numbers"))
        if op is Op.BROKEN:
            return _INFINITE if term.violation == math.inf else str(term.violation)
        if op in (Op.OR, Op.CHOICE) and _may_be_infinite(term):
            raise untranslatable(
                Message('a soft "{op}" with a part that may be undefined', op=op_text(op))
            )
        if op in (Op.AND, Op.OR):
            return f"{'max' if op is Op.AND else 'min'}({list_text(map(self.violation, args))})"
        if op is Op.CHOICE:
            chosen, otherwise = map(self.violation, args[1:])
            return f"(if {self.truth(args[0])} then {chosen} else {otherwise} endif)"
        if op in (Op.LESS, Op.AT_MOST) or (op is Op.EQUAL and args[0].kind is not Kind.NAME):
            excess = f"{self.number(args[0])} - {self.number(args[1])}" + " + 1" * (op is Op.LESS)
            return f"abs({excess})" if op is Op.EQUAL else f"max(0, {excess})"
        return self._global_violation(term) or self._all_or_nothing(term)

    def flat_violation(self, term: Term) -> str:
        return f"bool2int(not ({self.truth(term)}))"

    def _all_or_nothing(self, term: Term) -> str:
        """Naming an operand that may be undefined makes the whole undefined with it."""
        named = [
            f"var int: defined{at} = {self.number(x)}"
            for at, x in enumerate(term.args)
            if x.partial
        ]
        flat = self.flat_violation(term)
        return f"(let {{{'; '.join(named)}}} in {flat})" if named else flat

    def _global_violation(self, term: Term) -> str | None:
        op, args = term.op, term.args
        if op is Op.ALLDIFFERENT and args:
            return f"({len(args)} - {self.call('nvalue', self.numbers(args))})"
        if op is Op.CARDINALITY:
            faults = (f"max(0, {a} - {n}) + max(0, {n} - {b})" for n, a, b in self.counts(term))
            return f"sum({list_text(faults)})"
        if op is Op.TABLE:
            differences = (
                f"sum(i in 1..{len(row)})(bool2int(items[i] != {list_text(row)}[i]))"
                for row in term.rows
            )
            items = f"array[int] of var int: items = {self.numbers(args)}"
            return f"(let {{{items}}} in min({list_text(differences)}))"
        if op is Op.LEX:
            return self._lex_violation(term)
        if op is Op.CUMULATIVE:
            return self._overload(term)
        if op is Op.REGULAR:
            self.functions = (_REGULAR_DISTANCE,)
            return f"regular_distance({', '.join(map(str, self.automaton(term)))})"
        return None

    def _lex_violation(self, term: Term) -> str:
        half = len(term.args) // 2
        pairs = zip(term.args[:half], term.args[half:], strict=True)
        gaps = list_text(f"{self.number(a)} - {self.number(b)}" for a, b in pairs)
        first = f"sum(i in 1..{half})(bool2int(forall(j in 1..i - 1)(d[j] = 0)) * max(0, d[i]))"
        tie = " + bool2int(forall(gap in d)(gap = 0))" * term.strict
        return f"(let {{array[int] of var int: d = {gaps}}} in {first}{tie})"

    def _overload(self, term: Term) -> str:
        tasks = len(term.args) // 3
        starts, lengths, demands = (term.args[at * tasks : (at + 1) * tasks] for at in range(3))
        first = min((start.low for start in starts), default=0)
        last = max((s.high + d.high for s, d in zip(starts, lengths, strict=True)), default=0)
        names = [
            f"array[int] of var int: {name} = {self.numbers(terms)}"
            for name, terms in zip("sdr", (starts, lengths, demands), strict=True)
        ]
        names.append(f"var int: capacity = {self.number(term.args[-1])}")
        names.append("constraint forall(x in d ++ r ++ [capacity])(x >= 0)")
        load = f"sum(i in 1..{tasks})(bool2int(s[i] <= t /\\ t < s[i] + d[i]) * r[i])"
        overload = f"sum(t in {first}..{last})(max(0, {load} - capacity))"
        return f"(let {{{'; '.join(names)}}} in {overload})"
