"""Turns a syntax tree into terms: looks names up, and unrolls loops and definitions."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_DEPTH, too_deep
from holgura.language.collections import (
    Array,
    Meaning,
    ValueSet,
    as_constant,
    as_integer,
    as_items,
    as_set,
    as_term,
    bulk,
    check_size,
    combine_sets,
    describe,
    make_list,
    make_set,
    subscript,
)
from holgura.language.expansion.forecast import Forecast
from holgura.language.expansion.functions import FUNCTIONS, MINIZINC_NAMES, Function
from holgura.language.factory import Factory
from holgura.language.namespace import Macro, Namespace
from holgura.language.ranges import Ranges
from holgura.language.syntax.tree import Level, Node, levels_of
from holgura.language.terms import Kind, Term

Bindings = Mapping[str, Meaning]

# An item that has taken this many steps is worth a forecast; ordinary ones never pay for it.
_STEPS_BEFORE_FORECAST = 20_000

_ARITHMETIC = {"*": "mul", "div": "div", "mod": "mod", "^": "pow"}
_TAKE_VARIABLE_CONDITIONS = ("sum", "count", "forall", "exists")
_BOOL = ValueSet(Kind.TRUTH, Ranges.between(0, 1))


class Expander:
    """`checkpoint` is called inside every loop, and may raise to abandon the work."""

    def __init__(self, factory: Factory, names: Namespace, checkpoint: Callable[[], None]) -> None:
        self.factory = factory
        self.names = names
        self.checkpoint = checkpoint
        self.functions = FUNCTIONS
        self._budget = factory.budget
        self._watched: Node | None = None
        self._left_at_start = math.inf
        self._calling: list[Macro] = []
        self._handlers: dict[str, Callable[[Node, Bindings], Meaning]] = {
            "number": lambda node, _: factory.number(node.value),
            "name": self._name,
            "sum": lambda node, bound: self._add(self._parts(node, bound), node.value),
            "negate": lambda node, bound: self._add(self._parts(node, bound), (-1,)),
            "not": lambda node, bound: factory.negation(self._terms(node, bound)[0]),
            "and": lambda node, bound: factory.all_of(self._conditions(node, bound)),
            "or": lambda node, bound: factory.any_of(self._conditions(node, bound)),
            "list": lambda node, bound: self._list_of(self._gathered(self._parts(node, bound))),
            "set": lambda node, bound: self._set_of(self._gathered(self._parts(node, bound))),
            "compare": self._compare,
            "binary": self._binary,
            "call": self._call,
            "index": self._index,
            "comprehension": self._comprehension,
            "if": self._if,
        }

    def watch(self, tree: Node | None) -> None:
        """Should this formula, which comes next, turn out long, it is refused on a forecast."""
        self._watched, self._left_at_start = tree, self._budget.left

    def forecast(self) -> Forecast:
        self._watched = None
        return Forecast(self.factory, self.expand, self._macro_of)

    def _macro_of(self, node: Node) -> Macro | None:
        names = self.names
        if node.kind not in ("name", "call") or node.value not in names.macros:
            return None
        is_value = node.kind == "name" and names.symbols.find(node.value) is not None
        return None if is_value else names.macros[node.value]

    def expand(self, node: Node, bound: Bindings) -> Meaning:
        # Checked by whatever spends next, which every loop and every new term does.
        self._budget.left -= 1
        try:
            return self._handlers[node.kind](node, bound)
        except FormulaError as error:
            error.span = error.span or node.span
            raise

    def condition(self, node: Node, bound: Bindings) -> Term:
        try:
            return self.factory.condition(as_term(self.expand(node, bound)))
        except FormulaError as error:
            error.span = error.span or node.span
            raise

    def loop(
        self, generators: Sequence[Node], bound: Bindings, guards: list[Term] | None = None
    ) -> Iterator[Bindings]:
        """Yields one mapping, changed in place, for each combination of the indices.

        A `where` may depend on variables only if `guards` is given, which then holds the
        conditions of the current combination.
        """
        return self._loop_from(levels_of(generators), dict(bound), guards)

    def _loop_from(
        self,
        levels: list[Level],
        bound: dict[str, Meaning],
        guards: list[Term] | None,
    ) -> Iterator[Bindings]:
        if not levels:
            yield bound
            return
        (name, generator, where), inner = levels[0], levels[1:]
        source = generator.children[0]
        shadowed = bound.get(name)
        try:
            for item, present in self._members(self.expand(source, bound)):
                self._step()
                bound[name] = item
                guard = self.condition(where, bound) if where else None
                if present is not self.factory.true:
                    guard = self.factory.all_of((present, guard or self.factory.true))
                if guard is None or guard is self.factory.true:
                    yield from self._loop_from(inner, bound, guards)
                elif guards is not None and not guard.constant:
                    guards.append(guard)
                    yield from self._loop_from(inner, bound, guards)
                    guards.pop()
                else:
                    as_constant(guard)
        except FormulaError as error:
            error.span = error.span or generator.span
            raise
        bound.pop(name, None)
        if shadowed is not None:
            bound[name] = shadowed

    def _members(self, source: Meaning) -> Iterable[tuple[Meaning, Term]]:
        """What a loop runs over, each with the condition that it is there."""
        return ((item, self.factory.true) for item in as_items(self.factory, source))

    def _add(self, parts: list[Meaning], signs: Sequence[int]) -> Meaning:
        return self.factory.sum([as_term(part) for part in parts], signs)

    def _list_of(self, parts: list[Meaning]) -> Meaning:
        return make_list(parts)

    def _set_of(self, parts: list[Meaning]) -> Meaning:
        return make_set(parts)

    def _step(self) -> None:
        self.checkpoint()
        self._budget.spend(1)
        tree, room = self._watched, self._left_at_start
        is_long = tree is not None and room - self._budget.left > _STEPS_BEFORE_FORECAST
        if is_long and self.forecast().steps((), tree) > room:
            raise self._budget.refusal()

    def _gathered(self, parts: list[Meaning]) -> list[Meaning]:
        """Pays for going through the sets and lists among them."""
        self._budget.spend(sum(bulk(part) for part in parts if not isinstance(part, Term)))
        return parts

    def _parts(self, node: Node, bound: Bindings) -> list[Meaning]:
        return [self.expand(child, bound) for child in node.children]

    def _terms(self, node: Node, bound: Bindings) -> list[Term]:
        return [as_term(self.expand(child, bound)) for child in node.children]

    def _conditions(self, node: Node, bound: Bindings) -> list[Term]:
        return [self.condition(child, bound) for child in node.children]

    def _name(self, node: Node, bound: Bindings) -> Meaning:
        name = node.value
        meaning = bound.get(name) or self.names.meanings.get(name)
        if meaning is not None:
            return meaning
        if (code := self.names.symbols.find(name)) is not None:
            return self.factory.constant(code, Kind.NAME)
        if name in self.names.macros:
            return self._apply(name, self.names.macros[name], [])
        if name not in self.names.declared:
            if name in ("true", "false"):
                return self.factory.constant(name == "true", Kind.TRUTH)
            if name == "bool":
                return _BOOL
            if name == "pi":
                return self.factory.make("pi", (), None, Kind.REAL, (0, 0))
        known = chain(bound, self.names.meanings, self.names.symbols.names)
        raise self.names.unknown(name, "name", known)

    def _compare(self, node: Node, bound: Bindings) -> Term:
        sides = self._parts(node, bound)
        if len(sides) == 2:
            return self._link(node.value[0], *sides)
        return self.factory.all_of(list(map(self._link, node.value, sides, sides[1:])))

    def _link(self, op: str, left: Meaning, right: Meaning) -> Term:
        factory = self.factory
        if op == "subset":
            self._gathered([left, right])
            outside = combine_sets("diff", as_set(left), as_set(right))
            return factory.false if outside.size else factory.true
        term = as_term(left)
        if op != "in":
            return factory.compare(op, term, as_term(right))
        if term.kind is Kind.REAL and not term.constant:
            # `x in [0, 1]` would look like an interval and mean a list of two values.
            raise FormulaError("for a real number, write 0 <= x <= 2.5, or x = 1 or x = 2")
        if isinstance(right, Array):
            tests = [factory.compare("=", term, item) for item in as_items(factory, right)]
            return factory.compare("!=", factory.sum(tests), factory.number(0))
        if term.op != "undefined":
            as_set(right).check_member_kind(term.kind)
        self._budget.spend(0 if term.constant else len(as_set(right).codes.pairs))
        return factory.member(term, as_set(right).codes)

    def _binary(self, node: Node, bound: Bindings) -> Meaning:
        op, factory = node.value, self.factory
        if op in ("->", "<->", "xor"):
            p, q = self._conditions(node, bound)
            if op == "->":
                return factory.implication(p, q)
            differ = factory.exactly_one_of(p, q)
            return differ if op == "xor" else factory.negation(differ)
        return self._combine(op, *self._parts(node, bound))

    def _combine(self, op: str, left: Meaning, right: Meaning) -> Meaning:
        factory = self.factory
        if op in _ARITHMETIC:
            return factory.arithmetic(_ARITHMETIC[op], as_term(left), as_term(right))
        if op == "/":
            return factory.ratio(as_term(left), as_term(right))
        if op == "..":
            return ValueSet(Kind.INTEGER, Ranges.between(as_integer(left), as_integer(right)))
        if op == "++":
            items = [*as_items(factory, left), *as_items(factory, right)]
            check_size(len(items))
            return Array(items)
        self._gathered([left, right])
        return combine_sets(op, as_set(left), as_set(right))

    def _call(self, node: Node, bound: Bindings) -> Meaning:
        name, arguments = node.value, node.children
        if name in self.names.macros:
            return self._apply(name, self.names.macros[name], self._parts(node, bound))
        function = self.functions.get(MINIZINC_NAMES.get(name, name))
        if function is None:
            if name in self.names.meanings:
                raise FormulaError(f'"{name}" is not a function; write {name}[i] or {name} * (...)')
            raise self.names.unknown(name, "function", chain(self.functions, self.names.macros))
        if len(arguments) not in function.arity:
            raise FormulaError(f"wrong number of arguments; write {function.usage}")
        looped = len(arguments) == 1 and (arguments[0].kind, arguments[0].value) == (
            "comprehension",
            "list",
        )
        if looped and name in _TAKE_VARIABLE_CONDITIONS:
            return self._build(name, function, [self._guarded_items(name, arguments[0], bound)])
        return self._build(MINIZINC_NAMES.get(name, name), function, self._parts(node, bound))

    def _build(self, name: str, function: Function, arguments: list[Meaning]) -> Meaning:
        return function.build(self.factory, *arguments)

    def _guarded_items(self, name: str, node: Node, bound: Bindings) -> Meaning:
        """An item whose `where` fails counts as the function's neutral value."""
        factory = self.factory
        guards: list[Term] = []
        items: list[Meaning] = []
        for inner in self.loop(node.children[1:], bound, guards):
            item = self.expand(node.children[0], inner)
            if guards:
                neutral = {"sum": factory.number(0), "forall": factory.true}.get(name)
                absent = neutral or factory.broken(float("inf"))
                item = factory.choose(factory.all_of(guards), as_term(item), absent)
            items.append(item)
        return self._list_of(self._gathered(items))

    def _apply(self, name: str, macro: Macro, arguments: list[Meaning]) -> Meaning:
        if len(arguments) != len(macro.parameters):
            usage = f"{name}({', '.join(macro.parameters)})"
            raise FormulaError(f"wrong number of arguments; write {usage}")
        if macro in self._calling:
            raise FormulaError(f'"{name}" is defined in terms of itself')
        if len(self._calling) >= MAX_DEPTH:
            raise LimitError(too_deep())
        self._step()
        self._calling.append(macro)
        try:
            return self.expand(macro.body, dict(zip(macro.parameters, arguments, strict=True)))
        except FormulaError as error:
            # The span lies in the definition's text, so the call takes the blame instead.
            is_inner_limit = isinstance(error, LimitError) and len(self._calling) > 1
            cause = error.cause if is_inner_limit else f'in "{name}": {error.cause}'
            raise type(error)(cause) from None
        finally:
            self._calling.pop()

    def _index(self, node: Node, bound: Bindings) -> Meaning:
        array = self.expand(node.children[0], bound)
        subscripts = [
            None if child.kind == "every" else self.expand(child, bound)
            for child in node.children[1:]
        ]
        return self._subscript(array, subscripts)

    def _subscript(self, array: Meaning, subscripts: list[Meaning | None]) -> Meaning:
        if not isinstance(array, Array):
            raise FormulaError(f"only a list takes subscripts, and this is {describe(array)}")
        return subscript(self.factory, array, subscripts)

    def _comprehension(self, node: Node, bound: Bindings) -> Meaning:
        body, *generators = node.children
        items = self._gathered([self.expand(body, inner) for inner in self.loop(generators, bound)])
        return self._list_of(items) if node.value == "list" else self._set_of(items)

    def _if(self, node: Node, bound: Bindings) -> Meaning:
        test, chosen, otherwise = node.children
        condition = self.condition(test, bound)
        if condition.constant:
            return self.expand(chosen if condition.low else otherwise, bound)
        return self._choose(condition, self.expand(chosen, bound), self.expand(otherwise, bound))

    def _choose(self, condition: Term, chosen: Meaning, otherwise: Meaning) -> Meaning:
        return self.factory.choose(condition, as_term(chosen), as_term(otherwise))
