"""Reads the text of a domain, such as `set of 1..5` or `lex(Digit, dual([0, 1]))`."""

from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import (
    MAX_CONSTRUCTOR_ARGUMENTS,
    MAX_DEPTH,
    MAX_FILE_BYTES,
    MAX_LATTICE_NAMES,
    WIDEST_INTEGER,
    excess,
    too_deep,
)
from holgura.base.messages import Message
from holgura.language.collections import Meaning, ValueSet, as_integer, as_set
from holgura.language.expansion.expander import Expander
from holgura.language.expansion.real_domains import read_real_domain, split_interval
from holgura.language.lattice import Domain
from holgura.language.lattices.finite import FiniteLattice
from holgura.language.lattices.hasse import Order
from holgura.language.lattices.plain import Plain
from holgura.language.lattices.products import Dual, Lexicographic, Product
from holgura.language.lattices.real_sets import RealSubsets, has_reals, known_numbers
from holgura.language.lattices.sets import Subsets
from holgura.language.lattices.strings import Strings
from holgura.language.lattices.sums import LinearSum
from holgura.language.syntax.parser import parse
from holgura.language.syntax.tokens import tokenize
from holgura.language.syntax.tree import SyntaxNode
from holgura.language.terms import Kind

CONSTRUCTORS = ("chain", "lattice", "product", "lex", "sum", "dual", "strings")


def split_constructor(text: str) -> tuple[str, list[str]] | None:
    """A constructor and its arguments, each padded to stand where it stood.

    `set of A with B` is the constructor `set` with one argument or two. None also for a text
    past a limit, which no form could show in pieces.
    """
    try:
        return _split(text)
    except LimitError:
        return None


def _widest(end: SyntaxNode) -> SyntaxNode | None:
    """The number that stands for `inf` or `-inf`."""
    name = end.children[0] if end.kind == "negate" else end
    if (name.kind, name.value) != ("name", "inf"):
        return None
    widest = WIDEST_INTEGER if name is end else -WIDEST_INTEGER
    return SyntaxNode("number", widest, (), end.start, end.end)


def _split(text: str) -> tuple[str, list[str]] | None:
    *tokens, _ = tokenize(text)
    words = [token[1] if token[0] != "quoted" else "" for token in tokens]
    if words[:2] == ["set", "of"]:
        separator, inner, end = "with", tokens[2:], len(text)
    elif len(words) > 2 and words[0] in CONSTRUCTORS and (words[1], words[-1]) == ("(", ")"):
        separator, inner, end = ",", tokens[2:-1], tokens[-1][2]
    else:
        return None
    spans, start, depth = [], tokens[1][3], 0
    for kind, word, before, after in inner:
        if kind == "symbol":
            depth += (word in "([{") - (word in ")]}")
        if depth < 0:
            return None
        if depth > MAX_DEPTH:
            raise LimitError(too_deep(), (before, after))
        if word == separator and kind != "quoted" and not depth:
            spans.append((start, before))
            start = after
    spans.append((start, end))
    if len(spans) > MAX_CONSTRUCTOR_ARGUMENTS:
        raise LimitError(excess(len(spans), Message("arguments"), MAX_CONSTRUCTOR_ARGUMENTS))
    if sum(low for low, _ in spans) > MAX_FILE_BYTES:
        raise LimitError(
            Message("these arguments are too long together; make named domains of them")
        )
    return words[0], [" " * low + text[low:high] for low, high in spans]


def read_order(constructor: str, arguments: list[str]) -> Order:
    """Of `chain(a, b, c)` or `lattice(a < b < d, a < c < d)`. It need not be a lattice."""
    runs = [_names(parse(text), linked=constructor == "lattice") for text in arguments]
    if constructor == "chain":
        runs = [[name for run in runs for name in run]]
        if twice := [name for name, times in Counter(runs[0]).items() if times > 1]:
            raise FormulaError(Message('"{twice}" is listed twice', twice=twice[0]))
    names = list(dict.fromkeys(name for run in runs for name in run))
    if len(names) > MAX_LATTICE_NAMES:
        raise LimitError(excess(len(names), Message("names"), MAX_LATTICE_NAMES))
    places = {name: at for at, name in enumerate(names)}
    return Order(names, [pair for run in runs for pair in pairwise(map(places.__getitem__, run))])


def _names(node: SyntaxNode, linked: bool) -> list[str]:
    is_run = linked and node.kind == "compare" and set(node.value) == {"<"}
    for each in node.children if is_run else (node,):
        if each.kind != "name":
            wanted = Message("names joined by <") if linked else Message("a name")
            raise FormulaError(
                Message("expected {wanted}; a number needs quotes, as in '0'", wanted=wanted),
                each.span,
            )
    return [each.value for each in (node.children if is_run else (node,))]


@lru_cache(maxsize=1024)
def _key(text: str) -> tuple[tuple[str, str], ...]:
    """The text, however it is spaced."""
    return tuple(token[:2] for token in tokenize(text))


class DomainReader:
    """The same text gives the same domain, so its values can be compared with one another.

    `declaring` expands a set whose bare words declare named values.
    """

    def __init__(self, expander: Expander, declaring: Callable[[SyntaxNode], Meaning]) -> None:
        self._expander = expander
        self._declaring = declaring
        self._known: dict[tuple[tuple[str, str], ...], Domain] = {}
        self.open_ends = 0

    def read(self, text: str) -> Domain:
        key = _key(text)
        if key not in self._known:
            domain = self._new(text)
            domain.title = domain.title or text.strip()
            self._expander.factory.budget.spend(len(domain.leaves))
            if not all(leaf.size for leaf in domain.leaves):
                raise FormulaError(Message("the domain {text} is empty", text=text.strip()))
            self._known[key] = domain
        return self._known[key]

    def values(self, text: str) -> ValueSet:
        """A plain set, for which a finite lattice's names may stand."""
        domain = self.read(text) if _split(text) else self._declaring(parse(text))
        return domain.names if isinstance(domain, FiniteLattice) else as_set(domain)

    def _new(self, text: str) -> Domain:
        if parts := _split(text):
            return self._construct(*parts)
        real = read_real_domain(text, lambda node: self._expander.expand(node, {}))
        meaning = real or self._declaring(self._closed(text))
        return meaning if isinstance(meaning, Domain) else Plain(as_set(meaning))

    def _closed(self, text: str) -> SyntaxNode:
        """An end of a range may be `inf`, unless the model has a name of its own so spelled."""
        tree = parse(text)
        if (tree.kind, tree.value) != ("binary", "..") or "inf" in self._expander.names.declared:
            return tree
        ends = [_widest(end) or end for end in tree.children]
        if any(map(_widest, tree.children)):
            self.open_ends += 1
        return SyntaxNode(tree.kind, tree.value, tuple(ends), tree.start, tree.end)

    def _construct(self, constructor: str, arguments: list[str]) -> Domain:
        if constructor == "set":
            return self._real_subsets(arguments) or self._subsets(
                *map(self.values, arguments[:2]), extra=len(arguments) > 2
            )
        if constructor in ("chain", "lattice"):
            order = read_order(constructor, arguments)
            self._expander.factory.budget.spend(len(order.names) ** 2)
            return FiniteLattice(
                order, list(map(self._expander.names.symbols.declare, order.names))
            )
        if constructor == "strings":
            return self._strings(arguments)
        if (len(arguments) == 1) != (constructor == "dual"):
            wanted = (
                Message("one domain") if constructor == "dual" else Message("two domains or more")
            )
            raise FormulaError(
                Message("{constructor}(...) takes {wanted}", constructor=constructor, wanted=wanted)
            )
        parts = [self.read(text) for text in arguments]
        depth = 1 + max(part.depth for part in parts)
        if depth > MAX_DEPTH:
            raise LimitError(too_deep())
        domain = self._combined(constructor, parts)
        domain.depth = depth
        return domain

    def _combined(self, constructor: str, parts: list[Domain]) -> Domain:
        if constructor == "sum":
            return LinearSum(self._expander.factory, parts)
        if constructor == "dual":
            return Dual(parts[0])
        return Product(parts) if constructor == "product" else Lexicographic(parts)

    def _real_subsets(self, arguments: list[str]) -> Subsets | None:
        """None if the elements are whole numbers or names."""
        if split_interval(arguments[0]):
            raise FormulaError(
                Message("list the numbers that the set may hold, as in set of {0.5, 1.2, 3}")
            )
        if len(arguments) > 2 or any(map(_split, arguments)):
            return None
        given = [self._declaring(parse(text)) for text in arguments]
        if not any(map(has_reals, given)):
            return None
        possible, *required = (known_numbers(self._expander.factory, each) for each in given)
        if required and not set(required[0]) <= set(possible):
            raise FormulaError(Message("a required element is not among the possible ones"))
        return RealSubsets(possible, *required)

    def _subsets(self, possible: ValueSet, *required: ValueSet, extra: bool) -> Subsets:
        if extra:
            raise FormulaError(Message('write "with" once, as in set of 1..5 with {1, 2}'))
        for each in required:
            is_named = each.kind is Kind.NAME
            if each.codes - possible.codes or (
                each.size and is_named != (possible.kind is Kind.NAME)
            ):
                raise FormulaError(Message("a required element is not among the possible ones"))
        return Subsets(possible, required[0].codes if required else None)

    def _strings(self, arguments: list[str]) -> Strings:
        if len(arguments) != 2:
            raise FormulaError(
                Message("write strings(letters, longest length), as in strings({a, b}, 4)")
            )
        longest = as_integer(self._expander.expand(parse(arguments[1]), {}))
        strings = Strings(self.values(arguments[0]), longest)
        strings.check_size()
        return strings
