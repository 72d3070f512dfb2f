"""Extends the formula language to sets, tuples, users' domains, their operators and rules."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from holgura.base.errors import FormulaError
from holgura.base.messages import Message, joined
from holgura.language.collections import (
    Array,
    Meaning,
    Structure,
    ValueSet,
    as_term,
    check_size,
    describe,
)
from holgura.language.expansion.expander import Bindings, Expander
from holgura.language.expansion.functions import MINIZINC_NAMES, Function
from holgura.language.lattice import Compound, Domain
from holgura.language.lattices import builtins, order, real_sets, sets, strings
from holgura.language.lattices.lists import (
    CompoundArray,
    array_of,
    items_of,
    lifted,
    list_of,
    pick,
    plain,
)
from holgura.language.lattices.operators import Operator, best_fit
from holgura.language.lattices.products import Dual, is_tuple, make_tuple
from holgura.language.lattices.rules import INDEXICALS, Reading, RuleChecker
from holgura.language.lattices.sums import membership
from holgura.language.namespace import Macro, Namespace
from holgura.language.problem import Problem
from holgura.language.syntax.tree import SyntaxNode
from holgura.language.terms import Kind, Op, Term

_SET_OPERATORS = ("union", "intersect", "diff", "symdiff")


def _any_structure(meanings: Iterable[Meaning | None]) -> bool:
    return any(isinstance(each, Structure) for each in meanings)


class LatticeExpander(Expander):
    """Each method leaves plain values to the base class."""

    def __init__(self, problem: Problem, names: Namespace, checkpoint: Callable[[], None]) -> None:
        super().__init__(problem.factory, names, checkpoint)
        self.operators: dict[str, list[Operator]] = names.operators
        self.functions = self.functions | builtins.LATTICE_FUNCTIONS
        self._rules = RuleChecker(problem)
        # Set while an end of a rule is being expanded.
        self._reading: Reading | None = None

    def _other(self, node: SyntaxNode, bound: Bindings) -> Meaning:
        readers = {"tuple": self._tuple, "within": self._rule, "call": self._call}
        return readers[node.kind](node, bound)

    def _callee(self, name: str) -> tuple[Macro | None, Function | None]:
        is_own = name in self.operators or isinstance(self.names.meanings.get(name), Domain)
        if is_own or (name == "val" and name not in self.names.declared):
            return None, None
        return super()._callee(name)

    def _parts(self, node: SyntaxNode, bound: Bindings) -> list[Meaning]:
        return [self.expand(child, bound) for child in node.children]

    def _list_of(self, parts: list[Meaning]) -> Meaning:
        self._budget.spend(sum(len(p.items) for p in parts if isinstance(p, CompoundArray)))
        return list_of(parts)

    def _macro_of(self, node: SyntaxNode) -> Macro | None:
        is_overloaded = node.kind == "call" and node.value in self.operators
        return None if is_overloaded else super()._macro_of(node)

    def _tuple(self, node: SyntaxNode, bound: Bindings) -> Meaning:
        parts = [lifted(self.factory, each) for each in self._parts(node, bound)]
        value = make_tuple(self.factory, parts)
        self._budget.spend(order.checked_extent(value))
        return value

    def _set_of(self, parts: list[Meaning]) -> Meaning:
        if all(isinstance(x, Term) and x.op is Op.CONST and x.kind is not Kind.REAL for x in parts):
            return super()._set_of(parts)
        parts = [self.plain(each) for each in parts]
        if any(map(real_sets.has_reals, parts)):
            return self._set_with_reals(parts)
        if any(
            isinstance(each, Term) and not each.constant and each.op is not Op.UNDEFINED
            for each in parts
        ):
            return sets.set_of_terms(self.factory, [as_term(each) for each in parts])
        return super()._set_of(parts)

    def _set_with_reals(self, parts: list[Meaning]) -> Meaning:
        numbers = [each for each in parts if isinstance(each, Term) and each.kind is Kind.REAL]
        made = real_sets.set_of_reals(self.factory, numbers)
        inner = [each for each in parts if isinstance(each, Compound)]
        others = [each for each in parts if not isinstance(each, Compound)]
        rest = self._set_of([each for each in others if not real_sets.has_reals(each)])
        for each in (*inner, rest):
            made = sets.combine(self.factory, "union", made, each)
        return made

    def _members(self, source: Meaning) -> Iterable[tuple[Meaning, Term]]:
        if isinstance(source, Compound) and sets.is_set(source):
            if source.guards:
                raise FormulaError(
                    Message("this set may be undefined; loop over its possible elements")
                )
            return sets.candidates(self.factory, source)
        return ((item, self.factory.true) for item in items_of(self.factory, source))

    def _add(self, parts: list[Meaning], signs: Sequence[int]) -> Meaning:
        if not self.operators and not _any_structure(parts):
            return super()._add(parts, signs)
        if len(parts) == 1 and (own := self._overloaded("-", parts)):
            return own
        if len(parts) == 1 or not any(map(_may_overload, parts)):
            return builtins.add(self.factory, parts, signs)
        total = parts[0]
        for sign, part in zip(signs[1:], parts[1:], strict=True):
            own = self._overloaded("+" if sign > 0 else "-", [total, part])
            total = own or builtins.add(self.factory, (total, part), (1, sign))
        return total

    def _overloaded(self, name: str, arguments: list[Meaning]) -> Meaning | None:
        """A user's meaning of an infix operator. On plain numbers it keeps its own."""
        if name not in self.operators or not any(map(_may_overload, arguments)):
            return None
        operator = best_fit(self.factory, self.operators[name], arguments)
        return self._operate(name, operator, arguments) if operator else None

    def _operate(self, name: str, operator: Operator, arguments: list[Meaning]) -> Meaning:
        arguments = operator.adopted(self.factory, arguments)
        if operator.macro is None:
            result = operator.look_up(self.factory, arguments)
        else:
            result = self.apply(name, operator.macro, arguments)
        return builtins.cast(self.factory, operator.result, result) if operator.result else result

    def _combine(self, sign: str, left: Meaning, right: Meaning) -> Meaning:
        factory = self.factory
        if own := self._overloaded(sign, [left, right]):
            return own
        if not _any_structure((left, right)):
            return super()._combine(sign, left, right)
        if sign == "++" and (strings.is_string(left) or strings.is_string(right)):
            return strings.concatenate(factory, left, right)
        if sign == "++":
            items = [*items_of(factory, left), *items_of(factory, right)]
            check_size(len(items))
            return array_of(items)
        left, right = self.plain(left), self.plain(right)
        if sign in _SET_OPERATORS and _any_structure((left, right)):
            if sign in ("intersect", "diff"):
                right = sets.trimmed(right, left)
            return sets.combine(factory, sign, left, right)
        return super()._combine(sign, left, right)

    def _link(self, sign: str, left: Meaning, right: Meaning) -> Term:
        factory = self.factory
        if sign == "in":
            return self._membership(left, right)
        if sign == "subset" and _any_structure(sides := (self.plain(left), self.plain(right))):
            inner, outer = sides[0], sets.trimmed(sides[1], sides[0])
            return order.compare(
                factory, "<=", *map(partial(sets.as_set_value, factory), (inner, outer))
            )
        if sign == "subset":
            return super()._link(sign, self.plain(left), self.plain(right))
        if isinstance(left, Term) and isinstance(right, Term):
            return factory.compare(sign, left, right)
        if isinstance(left, ValueSet) and isinstance(right, ValueSet):
            left = lifted(factory, left)
        return order.compare(factory, sign, left, right)

    def plain(self, meaning: Meaning) -> Meaning:
        return plain(self.factory, meaning)

    def _membership(self, member: Meaning, among: Meaning) -> Term:
        factory = self.factory
        if isinstance(among, Compound) and sets.is_set(among):
            has_reals = real_sets.has_reals(among) or real_sets.has_reals(member)
            has = real_sets.has_number if has_reals else sets.has_member
            return has(factory, among, as_term(self.plain(member)))
        if isinstance(among, Domain):
            inside = membership(factory, among, member) or factory.false
            return factory.negation(factory.negation(inside))
        member, among = self.plain(member), self.plain(among)
        if isinstance(among, Array | CompoundArray) and _any_structure((member, among)):
            member = lifted(factory, member)
            return factory.any_of([order.compare(factory, "=", member, x) for x in among.items])
        return super()._link("in", member, among)

    def _call(self, node: SyntaxNode, bound: Bindings) -> Meaning:
        name, factory = node.value, self.factory
        if name in self.operators:
            arguments = self._parts(node, bound)
            if operator := best_fit(factory, self.operators[name], arguments):
                return self._operate(name, operator, arguments)
            if name in self.names.macros:
                return self.apply(name, self.names.macros[name], arguments)
            found = joined(", ", map(describe, arguments)) or Message("no arguments")
            raise FormulaError(
                Message('no definition of "{name}" takes {found}', name=name, found=found)
            )
        if isinstance(domain := self.names.meanings.get(name), Domain):
            parts = self._parts(node, bound)
            value = parts[0] if len(parts) == 1 else self._tuple(node, bound)
            return builtins.cast(factory, domain, value)
        if self._reading is None or len(node.children) != 1:
            raise FormulaError(Message("val(x) belongs in a rule, such as y within [val(x), top]"))
        return self._reading(name, lifted(factory, self._parts(node, bound)[0]))

    def _build(self, name: str, function: Function, arguments: list[Meaning]) -> Meaning:
        is_single = len(arguments) == 1 and isinstance(arguments[0], Term | Compound)
        if self._reading and name in INDEXICALS and is_single:
            return self._reading(name, arguments[0])
        name = MINIZINC_NAMES.get(name, name)
        if name in builtins.LATTICE_FUNCTIONS or not _any_structure(arguments):
            return super()._build(name, function, arguments)
        if name not in ("min", "max"):
            self._budget.spend(sum(len(a.items) for a in arguments if isinstance(a, CompoundArray)))
            arguments = [self.plain(each) for each in arguments]
        special = _any_structure(arguments) and builtins.on_compounds(self.factory, name, arguments)
        return special or super()._build(name, function, arguments)

    def _subscript(self, array: Meaning, subscripts: list[Meaning | None]) -> Meaning:
        subscripts = [each and self.plain(each) for each in subscripts]
        if isinstance(array, CompoundArray):
            return pick(self.factory, array, subscripts)
        if isinstance(array, Compound) and (is_tuple(array) or isinstance(array.lattice, Dual)):
            first, *inner = subscripts
            part = self._subscript(array_of(array.parts), [first])
            part = order.guarded(self.factory, part, array)
            return self._subscript(part, inner) if inner else part
        return super()._subscript(array, subscripts)

    def _choose(self, condition: Term, chosen: Meaning, otherwise: Meaning) -> Meaning:
        branches = (lifted(self.factory, each) for each in (chosen, otherwise))
        return order.choose(self.factory, condition, *branches)

    def _rule(self, node: SyntaxNode, bound: Bindings) -> Term:
        target = self.expand(node.children[0], bound)
        tests = []
        for upper, end, is_open in zip((False, True), node.children[1:], node.value, strict=True):
            if not self._is_unbounded(end, upper, bound):
                limit = self._rules.end(end, partial(self._expand_end, end, bound, target), upper)
                sign = "<" if upper else ">"
                tests.append(self._link(sign if is_open else sign + "=", target, limit))
            elif is_open:
                raise FormulaError(
                    Message("an end at top or bottom takes a square bracket"), end.span
                )
        return self.factory.all_of(tests)

    def _is_unbounded(self, end: SyntaxNode, upper: bool, bound: Bindings) -> bool:
        name = "top" if upper else "bottom"
        is_own = name in bound or name in self.names.declared
        return (end.kind, end.value) == ("name", name) and not is_own

    def _expand_end(
        self, end: SyntaxNode, bound: Bindings, target: Meaning, read: Reading
    ) -> Meaning:
        """In the order of the target, which is the one that the rule must be monotone in."""
        outer, self._reading = self._reading, read
        try:
            limit = lifted(self.factory, self.expand(end, bound))
        finally:
            self._reading = outer
        aligned = order.align(self.factory, (target, limit))
        return aligned[1] if aligned else limit


def _may_overload(meaning: Meaning) -> bool:
    return not isinstance(meaning, Term) or meaning.kind is Kind.NAME
