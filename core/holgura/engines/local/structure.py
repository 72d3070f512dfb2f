"""Finds the families, mates and lines of a model's variables, and the moves that fit them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from holgura.engines.local import tuning
from holgura.engines.local.graph.model import GraphModel
from holgura.engines.local.graph.reading import free_variables, has_exclusions, tallied_tuples
from holgura.engines.local.moves import families, lines
from holgura.engines.local.moves.proposal import Group, Move

# Smaller families are pooled, and smaller arrays get no moves along their indices.
MOST_FAMILIES = 6
MOST_ARRAYS = 4
MOST_MATES = 4
# In a larger domain, values are taken for quantities and not just for labels.
MOST_LABELS = 8


def mate_rings(model: GraphModel) -> list[list[int]]:
    """The variables that describe one thing: parts of one item, or like cells of two arrays."""
    by_shape = defaultdict(list)
    for array in model.arrays:
        by_shape[array.shape].append(array.cells)
    alike = [
        ring for each in by_shape.values() if len(each) > 1 for ring in zip(*each, strict=True)
    ]
    taken: set[int] = set()
    rings = []
    for cells in (*tallied_tuples(model.graph), *alike):
        ring = [x for x in cells if x is not None]
        if len(ring) <= MOST_MATES and taken.isdisjoint(ring):
            taken.update(ring)
            rings.append(sorted(ring, key=lambda x: len(model.variables[x].codes)))
    return rings


def general_moves(
    model: GraphModel,
    rings: Sequence[Sequence[int]],
    reserved: set[int],
    *,
    has_charged_nodes: bool,
) -> Iterator[Move]:
    """`reserved` variables are left to the moves of their circuit."""
    count = len(model.variables)
    chains = tuning.CHAIN_LENGTHS if has_exclusions(model.graph) else ()
    longest = max(chains, default=0)
    mated = {x for ring in rings for x in ring}
    yield from (families.Repair(length) for length in sorted({0, longest}))
    if has_charged_nodes:
        yield from (families.Relieve(length) for length in sorted({0, *chains}))
    for members in _families(model, reserved):
        family = Group(members, count)
        yield from (families.Change(family, length) for length in (0, *chains))
        if len(members) > 1:
            yield families.Swap(family)
            for kind in (families.SwapNear, families.Imitate, families.ChangeBunch):
                yield kind(family, longest)
        if has_charged_nodes:
            yield families.Change(family, longest, focused=True)
            yield families.ChangeBunch(family, longest, focused=True)
            if not mated.isdisjoint(members):
                yield families.ChangeMates(family, longest, focused=True)
        if not mated.isdisjoint(members):
            yield families.ChangeMates(family, longest)
            yield families.SwapMates(family)
        if any(len(model.variables[x].codes) > MOST_LABELS for x in members):
            yield families.Transfer(family)
    for array in model.arrays[:MOST_ARRAYS]:
        for axis, length in enumerate(array.shape if reserved.isdisjoint(array.cells) else ()):
            ends_joined = (x for line in array.lines(axis) for x in line)
            cells = Group([count - 1 if x is None else x for x in ends_joined], count)
            kinds = [lines.Fill, lines.SwapRuns, lines.Rotate, lines.Reverse]
            kinds += [lines.Trade, lines.TradeTwice] * (len(array.shape) > 1)
            yield from (kind(cells, length) for kind in kinds)


def _families(model: GraphModel, reserved: set[int]) -> list[list[int]]:
    """The cells of an array are a family, and so are other variables with one domain."""
    members = defaultdict(list)
    arrays = {x: at for at, array in enumerate(model.arrays) for x in array.cells}
    for x in free_variables(model.graph):
        if x not in reserved:
            members[arrays.get(x, id(model.variables[x].codes))].append(x)
    ranked = sorted(members.values(), key=len, reverse=True)
    large = [each for each in ranked[:MOST_FAMILIES] if len(each) > 2]
    pooled = [x for each in ranked[len(large) :] for x in each]
    return large + [pooled] * bool(pooled)
