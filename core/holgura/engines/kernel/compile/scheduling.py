"""Tasks that cannot overlap: an order to branch on for each pair, and a filter for each group."""

from collections.abc import Iterable

from holgura.engines.kernel.compile.parts import Disjunct
from holgura.engines.kernel.compile.program import Program
from holgura.language.ranges import Ranges

MAX_GROUP = 200

_BIT = Ranges.between(0, 1)


def fits_scheduling(magnitudes: Iterable[int]) -> bool:
    """The scheduling propagators add times and durations in plain 64-bit integers."""
    return sum(magnitudes) < 2**61


def add_disjunct(
    program: Program, first: int, first_duration: int, second: int, second_duration: int
) -> None:
    """The durations' sum is positive, so the start times decide the order: counts stay right."""
    order = program.new_variable(_BIT)
    program.add_precedence(first, first_duration, second, 2 * order)
    program.add_precedence(second, second_duration, first, 2 * order + 1)
    program.disjuncts.append(Disjunct(order, first, first_duration, second, second_duration))


def exclusive_groups(program: Program) -> list[dict[int, int]]:
    """Greedy cliques of three or more tasks, each as its start variables with their durations."""
    lengths: dict[int, dict[int, int]] = {}
    for each in program.disjuncts:
        if each.first_duration > 0 and each.second_duration > 0:
            lengths.setdefault(each.first, {})[each.second] = each.first_duration
            lengths.setdefault(each.second, {})[each.first] = each.second_duration
    groups = []
    covered: set[int] = set()
    for seed, rivals in lengths.items():
        if seed in covered:
            continue
        members, candidates = [seed], set(rivals)
        for task in sorted(rivals, key=lambda task: -lengths[task][seed]):
            if task in candidates and len(members) < MAX_GROUP:
                members.append(task)
                candidates &= lengths[task].keys()
        covered.update(members)
        group = {a: min(lengths[a][b] for b in members if b != a) for a in members}
        times = (max(-program.domains[a].low, program.domains[a].high) for a in members)
        if len(group) >= 3 and fits_scheduling([*times, *group.values()]):
            groups.append(group)
    return groups
