"""The fewest steps that a formula will take to spell out, found without spelling it out.

It is never too high, so it refuses only what the budget would refuse much later. A `where` or an
`if` is followed when its names are known; what else depends on one, or on a definition's
arguments, counts as nothing.
"""

import re
from collections.abc import Callable, Mapping, Sequence

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_ITEMS
from holgura.language.collections import Array, Meaning, ValueSet, as_items
from holgura.language.factory import Factory
from holgura.language.namespace import Macro
from holgura.language.syntax.tree import SyntaxNode, levels_of
from holgura.language.terms import Term

_ALWAYS_FOLLOWED = 8
_HARMLESS_SHARE = 50
_LOOP_SIGN = re.compile(r"\||\)\s*\(")
# An index or a parameter whose value is not followed stands for None.
_Known = Mapping[str, Meaning | None]
_ONE = SyntaxNode("number", 1, (), 0, 0)


def may_loop(text: str) -> bool:
    """Far quicker than parsing, and never wrong where it says no."""
    return "in" in text and _LOOP_SIGN.search(text) is not None


def _steers_a_loop(node: SyntaxNode) -> bool:
    if node.kind == "if":
        return any(each.kind == "generator" for each in node.walk())
    return node.kind == "generator"


class Forecast:
    """`macro_of` gives the definition that a name is certain to call, if any."""

    def __init__(
        self,
        factory: Factory,
        expand: Callable[[SyntaxNode, Mapping[str, Meaning]], Meaning],
        macro_of: Callable[[SyntaxNode], Macro | None],
    ) -> None:
        self._factory = factory
        self._expand = expand
        self._macro_of = macro_of
        self._macros: dict[Macro, int] = {}
        self._names: dict[SyntaxNode, frozenset[str]] = {}
        self._steering: dict[SyntaxNode, frozenset[str]] = {}

    def steps(self, generators: Sequence[SyntaxNode], body: SyntaxNode | None) -> int:
        try:
            return self._filtered_loop(generators, body, {})
        except RecursionError:
            return 0

    def passes(self, generators: Sequence[SyntaxNode]) -> int:
        """How often the body is reached. Only for a loop whose steps are within the budget."""
        levels = levels_of(generators)
        return self._loop(levels, _ONE, {}) - self._loop(levels, None, {})

    def _node(self, node: SyntaxNode, known: _Known) -> int:
        if node.kind == "comprehension":
            return 1 + self._filtered_loop(node.children[1:], node.children[0], known)
        if node.kind == "if" and _steers_a_loop(node):
            return 1 + self._node(node.children[0], known) + self._branch(node, known)
        certain = node.children[:1] if node.kind in ("if", "within") else node.children
        steps = (node.kind != "every") + sum(self._node(child, known) for child in certain)
        macro = self._macro_of(node) if node.kind == "call" or not node.children else None
        if macro is None or (node.kind == "name" and node.value in known):
            return steps
        if macro not in self._macros:
            # Stands while the body is read, so a definition that calls itself ends.
            self._macros[macro] = 0
            self._macros[macro] = self._node(macro.body, dict.fromkeys(macro.parameters))
        return steps + self._macros[macro]

    def _branch(self, choice: SyntaxNode, known: _Known) -> int:
        condition, *branches = choice.children
        if_true, if_false = (self._node(branch, known) for branch in branches)
        truth = self._meaning(condition, known) if if_true != if_false else None
        if isinstance(truth, Term) and truth.low == truth.high:
            return if_true if truth.low else if_false
        return min(if_true, if_false)

    def _filtered_loop(
        self, generators: Sequence[SyntaxNode], body: SyntaxNode | None, known: _Known
    ) -> int:
        """Counts what passes each `where`, if that could decide whether the loop fits.

        Counting makes no terms of the body, so it takes a small part of the loop's own time.
        """
        levels, room = levels_of(generators), self._factory.budget.left
        steps = self._loop(levels, body, known)
        filtered = [at + 1 for at, each in enumerate(generators) if len(each.children) > 1]
        for outer in (generators[:count] for count in filtered):
            indices = dict.fromkeys(name for each in outer for name in each.value)
            each_pass = self._loop(levels[len(levels_of(outer)) :], body, {**known, **indices})
            candidates = self._loop([(*level[:2], None) for level in levels_of(outer)], None, known)
            if steps > room or candidates * (1 + each_pass) <= room:
                continue
            steps = max(steps, self._counted(outer, each_pass, known))
        return steps

    def _counted(self, generators: Sequence[SyntaxNode], each_pass: int, known: _Known) -> int:
        """The steps of a loop whose passes are counted by adding up ones, free of charge."""
        ones = SyntaxNode("comprehension", "list", (_ONE, *generators), 0, 0)
        budget = self._factory.budget
        room = budget.left
        try:
            passes = self._expanded(SyntaxNode("call", "sum", (ones,), 0, 0), known)
        except FormulaError as error:
            # The loop itself would meet the same limit.
            return int(room) + 1 if isinstance(error, LimitError) else 0
        finally:
            spent, budget.left = int(room - budget.left), room
        # The ones and their sum take at most half of what was spent.
        return max(spent // 2, passes.low * (1 + each_pass)) if isinstance(passes, Term) else 0

    def _loop(
        self,
        levels: Sequence[tuple[str, SyntaxNode, SyntaxNode | None]],
        body: SyntaxNode | None,
        known: _Known,
    ) -> int:
        if not levels:
            return 0 if body is None else self._node(body, known)
        (name, generator, where), inner = levels[0], levels[1:]
        source = self._source(generator.children[0], known)
        if source is None:
            return 0
        size = source.size
        if size > MAX_ITEMS:
            # Refused at once when it is reached, and in words that say more.
            return 0
        unfollowed = {**known, name: None}
        if where is not None:
            return size * (1 + self._node(where, unfollowed))
        room = self._factory.budget.left
        total = size * (1 + self._loop(inner, body, unfollowed))
        later = [each.children[0] for _, each, _ in inner]
        steers = any(name in self._names_in(each) for each in later)
        if total > room or not (steers or (body and name in self._sources_in(body))):
            return total
        items = as_items(self._factory, source)
        # Following every value takes longer than spelling out an ordinary loop would.
        samples = {items[0], items[size // 2], items[-1]} if size > _ALWAYS_FOLLOWED else ()
        sampled = [self._loop(inner, body, {**known, name: item}) for item in samples]
        if sampled and size * max(sampled) < room / _HARMLESS_SHARE:
            return max(total, size + sum(sampled))
        total = 0
        for item in items:
            total += 1 + self._loop(inner, body, {**known, name: item})
            if total > room:
                break
        return total

    def _source(self, node: SyntaxNode, known: _Known) -> ValueSet | Array | None:
        source = self._meaning(node, known)
        return source if isinstance(source, ValueSet | Array) else None

    def _meaning(self, node: SyntaxNode, known: _Known) -> Meaning | None:
        try:
            return self._expanded(node, known)
        except FormulaError:
            return None

    def _expanded(self, node: SyntaxNode, known: _Known) -> Meaning | None:
        """None if it rests on a name that is not followed."""
        used = {name: known[name] for name in self._names_in(node) if name in known}
        bound = {name: meaning for name, meaning in used.items() if meaning is not None}
        return self._expand(node, bound) if len(bound) == len(used) else None

    def _names_in(self, node: SyntaxNode) -> frozenset[str]:
        if node not in self._names:
            self._names[node] = frozenset(each.value for each in node.walk() if each.kind == "name")
        return self._names[node]

    def _sources_in(self, body: SyntaxNode) -> frozenset[str]:
        """The names that decide which loops inside run, and over what."""
        if body not in self._steering:
            sources = (each.children[0] for each in body.walk() if _steers_a_loop(each))
            self._steering[body] = frozenset().union(*map(self._names_in, sources))
        return self._steering[body]
