"""Finds the names that a piece of text uses, even while the text is half typed."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from holgura.base.errors import FormulaError
from holgura.language.syntax.parser import parse, parse_generators
from holgura.language.syntax.tokens import KEYWORDS, name_key, tokenize
from holgura.language.syntax.tree import SyntaxNode
from holgura.model import Constraint, Model


@dataclass(frozen=True, slots=True)
class Reference:
    """A use of a name that no loop binds. `indices` are the loop indices in force there."""

    name: str
    start: int
    called: bool
    indices: frozenset[str]


@lru_cache(maxsize=2**16)
def references(text: str) -> tuple[Reference, ...]:
    try:
        return tuple(_free(parse(text), frozenset()))
    except (FormulaError, RecursionError):
        return _guessed(text)


@lru_cache(maxsize=2**10)
def repeat_references(text: str) -> tuple[tuple[Reference, ...], frozenset[str]]:
    """The references in a family's `repeat`, and the indices that it binds."""
    try:
        found, indices = _in_generators(parse_generators(text), frozenset())
    except (FormulaError, RecursionError):
        return _guessed(text), frozenset()
    return tuple(found), indices


def _free(node: SyntaxNode, indices: frozenset[str]) -> Iterator[Reference]:
    if node.kind == "comprehension":
        found, inner = _in_generators(node.children[1:], indices)
        yield from _free(node.children[0], inner)
        yield from found
        return
    if node.kind == "call" or (node.kind == "name" and node.value not in indices):
        yield Reference(node.value, node.start, node.kind == "call", indices)
    for child in node.children:
        yield from _free(child, indices)


def _in_generators(
    generators: tuple[SyntaxNode, ...], indices: frozenset[str]
) -> tuple[list[Reference], frozenset[str]]:
    found: list[Reference] = []
    for generator in generators:
        source, *where = generator.children
        found += _free(source, indices)
        indices |= frozenset(generator.value)
        for condition in where:
            found += _free(condition, indices)
    return found, indices


def _guessed(text: str) -> tuple[Reference, ...]:
    """Without a tree, every name counts as free."""
    tokens = tokenize(text)
    reserved = KEYWORDS | {"set", "of", "with"} if "set of" in text else KEYWORDS
    return tuple(
        Reference(word, start, tokens[at + 1][1] == "(", frozenset())
        for at, (kind, word, start, _) in enumerate(tokens)
        if kind == "quoted" or (kind == "word" and word not in reserved)
    )


class Scopes:
    """Tells which of a model's variables a constraint is about, without expanding it."""

    def __init__(self, model: Model) -> None:
        self._variables = {name_key(each.name): at for at, each in enumerate(model.variables)}
        self._definitions = {name_key(each.name): each for each in model.definitions}

    def of(self, constraint: Constraint) -> tuple[int, ...]:
        """Indices into `Model.variables`, each once, in order of appearance."""
        in_repeat, indices = repeat_references(constraint.repeat)
        names: list[str] = []
        if constraint.table is None:
            names += (each.name for each in self._uses(constraint.formula, indices))
        for text in constraint.table.scope if constraint.table else ():
            if name_key(text) in self._variables and text not in indices:
                names.append(name_key(text))
            else:
                names += (each.name for each in self._uses(text, indices))
        names += (each.name for each in in_repeat)
        seen = dict.fromkeys(names)
        pending = [name for name in seen if name in self._definitions]
        while pending:
            definition = self._definitions[pending.pop()]
            for use in self._uses(definition.formula, frozenset(definition.parameters)):
                if use.name not in seen and use.name in self._definitions:
                    pending.append(use.name)
                seen[use.name] = None
        return tuple(self._variables[name] for name in seen if name in self._variables)

    def _uses(self, text: str, hidden: frozenset[str]) -> Iterator[Reference]:
        for use in references(text):
            if use.name in self._definitions if use.called else use.name not in hidden:
                yield use
