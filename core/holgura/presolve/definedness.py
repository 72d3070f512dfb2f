"""The condition under which a partial term is defined.

Engines compute a total version of every term, with some value in its range where it is
undefined, and guard the enclosing comparison with this condition.
"""

from collections.abc import Sequence

from holgura.language.factory import Factory
from holgura.language.ranges import Ranges
from holgura.language.terms import Op, Term


class Definedness:
    def __init__(self, factory: Factory) -> None:
        self._factory = factory
        self._known: dict[Term, Term] = {}

    def guard(self, atom: Term) -> Term:
        """For a comparison, a membership test, a table or a global constraint."""
        factory = self._factory
        parts = [self.of(arg) for arg in atom.args if arg.partial]
        if atom.op is Op.CUMULATIVE:
            amounts = atom.args[len(atom.args) // 3 :]
            zero = factory.number(0)
            parts += [factory.compare("<=", zero, each) for each in amounts if each.low < 0]
        return factory.all_of(parts) if parts else factory.true

    def of(self, term: Term) -> Term:
        if not term.partial:
            return self._factory.true
        if term not in self._known:
            self._known[term] = self._factory.all_of(self._conditions(term))
        return self._known[term]

    def _conditions(self, term: Term) -> Sequence[Term]:
        factory, args = self._factory, term.args
        zero = factory.number(0)
        if term.op is Op.UNDEFINED:
            return [factory.false]
        if term.op in (Op.DIV, Op.MOD):
            return [self.of(args[0]), factory.compare("!=", args[1], zero)]
        if term.op is Op.POW:
            return [self.of(args[0]), factory.compare("<=", zero, args[1])]
        if term.op is Op.CHOICE:
            return [factory.choose(args[0], self.of(args[1]), self.of(args[2]))]
        if term.op is not Op.ELEMENT:
            return [self.of(arg) for arg in args]
        position, items = args[0], args[1:]
        places = Ranges.of(at for at, item in enumerate(items) if item.op is not Op.UNDEFINED)
        conditions = [factory.member(position, places)]
        if any(item.partial and item.op is not Op.UNDEFINED for item in items):
            conditions.append(factory.element(position, [self.of(item) for item in items]))
        return conditions
