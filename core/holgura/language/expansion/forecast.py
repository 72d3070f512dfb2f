"""The fewest steps that a formula will take to spell out, found without spelling it out.

It is never too high, so it refuses only what the budget would refuse much later. Whatever
depends on a `where`, an `if` or a definition's arguments counts as nothing.
"""

import re
from collections.abc import Callable, Mapping, Sequence

from holgura.base.errors import FormulaError
from holgura.base.limits import MAX_ITEMS
from holgura.language.collections import Array, Meaning, ValueSet, as_items
from holgura.language.factory import Factory
from holgura.language.namespace import Macro
from holgura.language.syntax.tree import SyntaxNode, levels_of

_ALWAYS_FOLLOWED = 8
_HARMLESS_SHARE = 50
_LOOP_SIGN = re.compile(r"\||\)\s*\(")
# An index or a parameter whose value is not followed stands for None.
_Known = Mapping[str, Meaning | None]


def may_loop(text: str) -> bool:
    """Far quicker than parsing, and never wrong where it says no."""
    return "in" in text and _LOOP_SIGN.search(text) is not None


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
            return self._loop(levels_of(generators), body, {})
        except RecursionError:
            return 0

    def passes(self, generators: Sequence[SyntaxNode]) -> int:
        """How often the body is reached. Only for a loop whose steps are within the budget."""
        one_step = SyntaxNode("number", 0, (), 0, 0)
        return self.steps(generators, one_step) - self.steps(generators, None)

    def _node(self, node: SyntaxNode, known: _Known) -> int:
        if node.kind == "comprehension":
            return 1 + self._loop(levels_of(node.children[1:]), node.children[0], known)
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
        used = {name: known[name] for name in self._names_in(node) if name in known}
        bound = {name: meaning for name, meaning in used.items() if meaning is not None}
        try:
            source = self._expand(node, bound) if len(bound) == len(used) else None
        except FormulaError:
            return None
        return source if isinstance(source, ValueSet | Array) else None

    def _names_in(self, node: SyntaxNode) -> frozenset[str]:
        if node not in self._names:
            self._names[node] = frozenset(each.value for each in node.walk() if each.kind == "name")
        return self._names[node]

    def _sources_in(self, body: SyntaxNode) -> frozenset[str]:
        """The names that decide what the loops inside run over."""
        if body not in self._steering:
            sources = (each.children[0] for each in body.walk() if each.kind == "generator")
            self._steering[body] = frozenset().union(*map(self._names_in, sources))
        return self._steering[body]
