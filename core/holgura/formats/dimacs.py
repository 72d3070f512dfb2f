"""Reads the DIMACS formats: graphs to colour, and clauses with or without weights."""

import re
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from holgura.base.limits import MAX_VARIABLES, excess
from holgura.base.messages import Message
from holgura.formats.files import FilePath, Warn
from holgura.formats.words import Words
from holgura.model import Constraint, Model, Objective, Settings, Variable

_COMMENT = re.compile(r"^[ \t]*c.*$", re.MULTILINE)
# Some collections end each file with a line "%" and a stray 0.
_TRAILER = re.compile(r"^%\s*+0?\s*+\Z", re.MULTILINE)


def _words(text: str, path: FilePath) -> tuple[Words, int]:
    """The words outside comments, and how many of them the first line holds."""
    text = _TRAILER.sub("", _COMMENT.sub("", re.sub(r"\r\n?", "\n", text)))
    return Words(text, path), len(text.lstrip().partition("\n")[0].split())


def _header(words: Words, kinds: tuple[str, ...]) -> tuple[int, int]:
    if words.take(Message("the header")) != "p" or words.take(Message("the header")) not in kinds:
        raise words.fault(Message('expected a header such as "p {kind} 5 3"', kind=kinds[0]))
    size, count = words.integers(2, Message("the header"))
    if not 0 <= size <= MAX_VARIABLES:
        raise words.fault(
            Message("the size must be from 0 to the limit of {limit:,}", limit=MAX_VARIABLES)
        )
    return size, count


def read_cnf(text: str, path: FilePath, warn: Warn) -> Model:
    words, _ = _words(text, path)
    size, promised = _header(words, ("cnf",))
    clauses = []
    while words.peek():
        clauses.append(Constraint(_clause_text(_literals(words, size))))
    _check_count(words, len(clauses), promised)
    return Model(
        name=Path(path).stem,
        variables=_truths(size),
        constraints=clauses,
        settings=Settings(goal="first"),
    )


def read_wcnf(text: str, path: FilePath, warn: Warn) -> Model:
    """A hard clause has the header's top weight or, in the form without a header, an `h`."""
    words, header_length = _words(text, path)
    if not words.peek():
        raise words.fault(Message("the file has no header and no clauses"))
    size, promised = _header(words, ("wcnf",)) if words.peek() == "p" else (None, None)
    top = (
        words.integer(Message("the top weight"))
        if promised is not None and header_length > 4
        else None
    )
    clauses, largest = [], 0
    while words.peek():
        weight = None
        if words.peek() == "h":
            words.take(Message("a clause"))
        elif (weight := words.integer(Message("a weight"))) < 0:
            raise words.fault(Message("a weight must not be negative"))
        literals = _literals(words, size)
        largest = max([largest, *map(abs, literals)])
        penalty = None if weight is None or (top is not None and weight >= top) else Decimal(weight)
        clauses.append(Constraint(_clause_text(literals), penalty=penalty))
    if promised is not None:
        _check_count(words, len(clauses), promised)
    variables = _truths(largest if size is None else size)
    return Model(
        name=Path(path).stem, semiring="weighted", variables=variables, constraints=clauses
    )


def _check_count(words: Words, found: int, promised: int) -> None:
    """A file that was cut short would have solutions that the whole one lacks."""
    if found != promised:
        raise words.fault(
            Message(
                "the header promises {promised} clauses, but there are {found}",
                promised=promised,
                found=found,
            )
        )


def _truths(size: int) -> list[Variable]:
    return [Variable("x", "bool", index=[f"1..{size}"])] if size else []


def _literals(words: Words, size: int | None) -> list[int]:
    literals = []
    while literal := words.integer(Message("a literal or the 0 that ends the clause")):
        if size is None and abs(literal) > MAX_VARIABLES:
            raise words.fault(excess(abs(literal), Message("variables"), MAX_VARIABLES))
        if size is not None and abs(literal) > size:
            raise words.fault(
                Message(
                    "there is no variable {literal}; the last is {size}",
                    literal=abs(literal),
                    size=size,
                )
            )
        literals.append(literal)
    return literals


def _clause_text(literals: list[int]) -> str:
    return " or ".join(f"{'not ' * (each < 0)}x[{abs(each)}]" for each in literals) or "false"


def read_col(text: str, path: FilePath, warn: Warn) -> Model:
    """The model asks for the fewest colours."""
    words, _ = _words(text, path)
    size, promised = _header(words, ("edge", "edges", "col"))
    if not size:
        raise words.fault(Message("the graph has no vertices"))
    listed = list(_edges(words, size))
    # Some headers count each edge in both directions, and some files list it in both.
    if promised not in (len(listed), 2 * len(listed), len(set(listed))):
        raise words.fault(
            Message(
                "the header promises {promised} edges, but there are {count}",
                promised=promised,
                count=len(listed),
            )
        )
    edges = [(a, b) for a, b in dict.fromkeys(listed) if a != b]
    if any(a == b for a, b in listed):
        warn(Message("edges from a vertex to itself were left out"))
    neighbours: dict[int, set[int]] = defaultdict(set)
    for a, b in edges:
        neighbours[a].add(b)
        neighbours[b].add(a)
    enough = 1 + max(map(len, neighbours.values()), default=0)
    constraints = [Constraint(f"colour[{a}] != colour[{b}]") for a, b in edges]
    if pins := [f"colour[{v}] = {at}" for at, v in enumerate(_clique(neighbours), 1)]:
        constraints.append(Constraint(" and ".join(pins), name="colours are interchangeable"))
    return Model(
        name=Path(path).stem,
        variables=[Variable("colour", f"1..{enough}", index=[f"1..{size}"])],
        constraints=constraints,
        objectives=[Objective("minimize", "max(colour)")],
    )


def _edges(words: Words, size: int) -> Iterator[tuple[int, int]]:
    while words.peek():
        if (word := words.take(Message("an edge"))) != "e":
            raise words.fault(
                Message('expected an edge such as "e 1 2" but found "{word}"', word=word[:40])
            )
        low, high = sorted(words.integers(2, Message("an edge")))
        if low < 1 or high > size:
            raise words.fault(Message("the vertices are 1..{size}", size=size))
        yield low, high


def _clique(neighbours: dict[int, set[int]]) -> list[int]:
    """Its vertices all differ, so fixing their colours only rules out renamings of a colouring."""
    clique, candidates = [], set(neighbours)
    degrees = {vertex: len(others) for vertex, others in neighbours.items()}
    while candidates:
        clique.append(max(sorted(candidates), key=degrees.__getitem__))
        dropped = candidates - neighbours[clique[-1]]
        candidates -= dropped
        for vertex in dropped:
            for other in neighbours[vertex] & candidates:
                degrees[other] -= 1
    return clique
