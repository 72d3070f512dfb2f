"""What the pieces of a formula mean when they are sets and lists, and not single terms."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain

from holgura.base.checkpoint import Checkpoint
from holgura.base.errors import FormulaError, TooWideError
from holgura.base.messages import Message
from holgura.language.collections import (
    Array,
    Meaning,
    ValueSet,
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
from holgura.language.expansion.capping import Capper, measures_any
from holgura.language.expansion.forecast import Forecast
from holgura.language.expansion.functions import FUNCTIONS, MINIZINC_NAMES, Function
from holgura.language.expansion.walker import Walker
from holgura.language.factory import Factory
from holgura.language.namespace import Macro, Namespace
from holgura.language.ranges import Ranges
from holgura.language.syntax.tree import SyntaxNode
from holgura.language.terms import Kind, Op, Term

Bindings = Mapping[str, Meaning]

# An item that has taken this many steps is worth a forecast; ordinary ones never pay for it.
_STEPS_BEFORE_FORECAST = 20_000

_ARITHMETIC = {"*": Op.MUL, "div": Op.DIV, "mod": Op.MOD, "^": Op.POW}
_BOOL = ValueSet(Kind.TRUTH, Ranges.between(0, 1))


class Expander(Walker):
    """`checkpoint` is called inside every loop, and may raise to abandon the work."""

    def __init__(self, factory: Factory, names: Namespace, checkpoint: Checkpoint) -> None:
        super().__init__(factory, names, checkpoint)
        self.functions = FUNCTIONS
        self._budget = factory.budget
        # The comparisons whose sides were capped to fit 64 bits.
        self.capped: set[Term] = set()

    def check_distance(self, term: Term) -> None:
        """Raises `TooWideError` if the violation of this soft condition cannot be computed."""
        if measures_any(term, self.capped):
            raise TooWideError

    def _cap(self, node: SyntaxNode, bound: Mapping[str, Meaning]) -> Term | None:
        if len(node.children) != 2 or node.value[0] not in ("=", "!=", "<", "<=", ">", ">="):
            return None
        capper = Capper(self.factory, lambda part: self.expand(part, bound))
        try:
            term = capper.comparison(node.value[0], *node.children)
        except TooWideError:
            return None
        if term is not self.factory.true:
            self.capped.add(term)
        return term

    def forecast(self) -> Forecast:
        self.watched = None
        return Forecast(self.factory, self.expand, self._macro_of)

    def _macro_of(self, node: SyntaxNode) -> Macro | None:
        names = self.names
        if node.kind not in ("name", "call") or node.value not in names.macros:
            return None
        is_value = node.kind == "name" and names.symbols.find(node.value) is not None
        return None if is_value else names.macros[node.value]

    def _look_up(self) -> None:
        self.checkpoint()
        tree, room = self.watched, self.left_at_start
        is_long = tree is not None and room - self._budget.left > _STEPS_BEFORE_FORECAST
        if is_long and self.forecast().steps((), tree) > room:
            raise self._budget.refusal()

    def _other_name(self, name: str, bound: Bindings) -> Meaning | tuple[Macro]:
        if (code := self.names.symbols.find(name)) is not None:
            return self.factory.constant(code, Kind.NAME)
        if name in self.names.macros:
            return (self.names.macros[name],)
        if name not in self.names.declared:
            if name in ("true", "false"):
                return self.factory.constant(name == "true", Kind.TRUTH)
            if name == "bool":
                return _BOOL
            if name == "pi":
                return self.factory.make(Op.PI, (), None, Kind.REAL, (0, 0))
        known = chain(bound, self.names.meanings, self.names.symbols.names)
        raise self.names.unknown(name, "name", known)

    def _callee(self, name: str) -> tuple[Macro | None, Function | None]:
        if name in self.names.macros:
            return self.names.macros[name], None
        if function := self.functions.get(MINIZINC_NAMES.get(name, name)):
            return None, function
        if name in self.names.meanings:
            raise FormulaError(
                Message('"{name}" is not a function; write {name}[i] or {name} * (...)', name=name)
            )
        raise self.names.unknown(name, "function", chain(self.functions, self.names.macros))

    def _build(self, name: str, function: Function, arguments: list[Meaning]) -> Meaning:
        return function.build(self.factory, *arguments)

    def _members(self, source: Meaning) -> Iterable[tuple[Meaning, Term]]:
        return ((item, self.factory.true) for item in as_items(self.factory, source))

    def _gathered(self, parts: list[Meaning]) -> list[Meaning]:
        """Pays for going through the sets and lists among them."""
        self._budget.spend(sum(bulk(part) for part in parts if not isinstance(part, Term)))
        return parts

    def _list_of(self, parts: list[Meaning]) -> Meaning:
        return make_list(parts)

    def _set_of(self, parts: list[Meaning]) -> Meaning:
        return make_set(parts)

    def _add(self, parts: list[Meaning], signs: Sequence[int]) -> Meaning:
        return self.factory.sum([as_term(part) for part in parts], signs)

    def _link(self, sign: str, left: Meaning, right: Meaning) -> Term:
        factory = self.factory
        if sign == "subset":
            self._gathered([left, right])
            outside = combine_sets("diff", as_set(left), as_set(right))
            return factory.false if outside.size else factory.true
        term = as_term(left)
        if sign != "in":
            return factory.compare(sign, term, as_term(right))
        if term.kind is Kind.REAL and not term.constant:
            # `x in [0, 1]` would look like an interval and mean a list of two values.
            raise FormulaError(Message("for a real number, write 0 <= x <= 2.5, or x = 1 or x = 2"))
        if isinstance(right, Array):
            tests = [factory.compare("=", term, item) for item in as_items(factory, right)]
            return factory.compare("!=", factory.sum(tests), factory.number(0))
        if term.op is not Op.UNDEFINED:
            as_set(right).check_member_kind(term.kind)
        self._budget.spend(0 if term.constant else len(as_set(right).codes.pairs))
        return factory.member(term, as_set(right).codes)

    def _combine(self, sign: str, left: Meaning, right: Meaning) -> Meaning:
        factory = self.factory
        if sign in _ARITHMETIC:
            return factory.arithmetic(_ARITHMETIC[sign], as_term(left), as_term(right))
        if sign == "/":
            return factory.ratio(as_term(left), as_term(right))
        if sign == "..":
            return ValueSet(Kind.INTEGER, Ranges.between(as_integer(left), as_integer(right)))
        if sign == "++":
            items = [*as_items(factory, left), *as_items(factory, right)]
            check_size(len(items))
            return Array(items)
        self._gathered([left, right])
        return combine_sets(sign, as_set(left), as_set(right))

    def _subscript(self, array: Meaning, subscripts: list[Meaning | None]) -> Meaning:
        if not isinstance(array, Array):
            found = describe(array)
            raise FormulaError(
                Message("only a list takes subscripts, and this is {found}", found=found)
            )
        return subscript(self.factory, array, subscripts)
