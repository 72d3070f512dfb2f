"""Reads DIMACS graphs: `.col` asks for the fewest colours, and `.clq` for the largest clique."""

from collections import defaultdict
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from holgura.base.checkpoint import Checkpoint
from holgura.base.errors import FileError, FormulaError
from holgura.base.limits import MAX_ITEMS, excess
from holgura.base.messages import Message
from holgura.formats.dimacs.clause_list import Clauses
from holgura.formats.dimacs.clauses import clause_model, read_header
from holgura.formats.files import FilePath, Warn
from holgura.formats.words import Words
from holgura.language.grounding.direct import DirectReader, DirectSource
from holgura.language.problem import Problem, ProblemConstraint
from holgura.model import Constraint, Model, Objective, Variable
from holgura.model.lazy_items import LazyItems

# These lines give a drawing's dimension, a vertex's position and a generator's parameters.
_IDLE_LINES = ("d", "v", "x")


@dataclass(frozen=True, slots=True)
class _Graph:
    """The lower vertex of an edge comes first. `weights` has those that the file gives."""

    size: int
    edges: dict[tuple[int, int], None]
    weights: dict[int, int]


def read_col(text: str, path: FilePath, warn: Warn, checkpoint: Checkpoint) -> Model:
    graph = _read_graph(Words(text, path, checkpoint, "dimacs"), warn)
    if set(graph.weights.values()) - {1}:
        warn(Message("the weights of the vertices play no part in colouring, and were left out"))
    edges = list(graph.edges)
    neighbours: dict[int, set[int]] = defaultdict(set)
    for a, b in edges:
        checkpoint()
        neighbours[a].add(b)
        neighbours[b].add(a)
    enough = 1 + max(map(len, neighbours.values()), default=0)
    pins = [f"colour[{v}] = {at}" for at, v in enumerate(_clique(neighbours, checkpoint), 1)]

    def constraint(at: int) -> Constraint:
        if at == len(edges):
            return Constraint(" and ".join(pins), name="colours are interchangeable")
        return Constraint("colour[{}] != colour[{}]".format(*edges[at]))

    variables = (Variable("colour", f"1..{enough}", index=[f"1..{graph.size}"]),)
    source = DirectSource(partial(_EdgeReader, edges), variables=variables)
    return Model(
        name=Path(path).stem,
        variables=variables,
        constraints=LazyItems(len(edges) + bool(pins), constraint, source),
        objectives=[Objective("minimize", "max(colour)")],
    )


class _EdgeReader(DirectReader):
    def __init__(
        self, edges: list[tuple[int, int]], problem: Problem, checkpoint: Checkpoint
    ) -> None:
        self._edges, self._problem, self._checkpoint = edges, problem, checkpoint

    def constrain_from(self, first: int) -> int:
        problem, edges, at = self._problem, self._edges, first
        if first or not problem.variables:
            return first
        colours = [problem.variable_term(at) for at in range(len(problem.variables))]
        try:
            for at, (a, b) in enumerate(edges):
                if at % 1024 == 0:
                    self._checkpoint()
                differ = problem.factory.compare("!=", colours[a - 1], colours[b - 1])
                problem.constraints.append(ProblemConstraint(differ, at))
        except FormulaError:
            return at
        return len(edges)


def read_clq(text: str, path: FilePath, warn: Warn, checkpoint: Checkpoint) -> Model:
    """`x[v]` says whether a vertex is in the clique. One with no weight weighs 1."""
    graph = _read_graph(Words(text, path, checkpoint, "dimacs"), warn)
    strangers = graph.size * (graph.size - 1) // 2 - len(graph.edges)
    if strangers > MAX_ITEMS:
        raise FileError(path, excess(strangers, Message("pairs to keep apart"), MAX_ITEMS))
    clauses, vertices = Clauses(), range(1, graph.size + 1)
    for high in vertices:
        checkpoint()
        for low in range(1, high):
            if (low, high) not in graph.edges:
                clauses.add((-low, -high))
    total = "sum(x)"
    if graph.weights:
        total = " + ".join(f"({graph.weights.get(each, 1)}) * x[{each}]" for each in vertices)
    return clause_model(clauses, graph.size, path, objectives=[Objective("maximize", total)])


def _read_graph(words: Words, warn: Warn) -> _Graph:
    try:
        _, size, promised = read_header(words, ("edge", "edges", "col", "clq"))
        if not size:
            raise FormulaError(Message("the graph has no vertices"))
        graph = _Graph(size, {}, {})
        count = _read_lines(words, graph, warn)
    except FormulaError as error:
        raise words.fault(error.cause) from None
    # Some headers count each edge in both directions, and some files list it in both.
    if promised not in (count, 2 * count, len(graph.edges)):
        raise words.fault(
            Message(
                "the header promises {promised} edges, but there are {count}",
                promised=promised,
                count=count,
            )
        )
    if loops := [(a, b) for a, b in graph.edges if a == b]:
        warn(Message("edges from a vertex to itself were left out"))
    for loop in loops:
        del graph.edges[loop]
    return graph


def _read_lines(words: Words, graph: _Graph, warn: Warn) -> int:
    """Returns how many edges are listed."""
    count, has_weighted_edges, an_edge = 0, False, Message("an edge")
    while words.peek():
        word = words.take(an_edge)
        if word == "e":
            low, high = sorted(words.integers(2, an_edge))
            graph.edges[low, high] = None
            count += 1
            if not words.starts_line and words.peek() not in ("", "e"):
                has_weighted_edges |= words.integer(Message("a weight")) != 1
        elif word == "n":
            low = high = words.integer(Message("a vertex"))
            graph.weights[low] = words.integer(Message("a weight"))
        elif word in _IDLE_LINES:
            while words.peek() and not words.starts_line:
                words.take(an_edge)
            continue
        else:
            raise FormulaError(
                Message('expected an edge such as "e 1 2" but found "{word}"', word=word[:40])
            )
        if low < 1 or high > graph.size:
            raise FormulaError(Message("the vertices are 1..{size}", size=graph.size))
    if has_weighted_edges:
        warn(Message("the weights of the edges were left out"))
    return count


def _clique(neighbours: dict[int, set[int]], checkpoint: Checkpoint) -> list[int]:
    """Its vertices all differ, so fixing their colours only rules out renamings of a colouring."""
    clique, candidates = [], set(neighbours)
    degrees = {vertex: len(others) for vertex, others in neighbours.items()}
    while candidates:
        checkpoint()
        clique.append(max(sorted(candidates), key=degrees.__getitem__))
        dropped = candidates - neighbours[clique[-1]]
        candidates -= dropped
        for vertex in dropped:
            checkpoint()
            for other in neighbours[vertex] & candidates:
                degrees[other] -= 1
    return clique
