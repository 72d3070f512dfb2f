"""toulbar2's cost functions on automata, which need not be deterministic.

A hidden variable holds the state before and after each symbol, and a table prices each step. The
cheapest path through the tables is then the function's cost.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.formats.toulbar2.cost_model import Cost
from holgura.formats.toulbar2.listed_costs import ListedCosts
from holgura.formats.toulbar2.parameters import Parameters

# By state, symbol and next state.
_Steps = dict[tuple[int, ...], Cost]


def weighted_regular(read: Parameters) -> None:
    states = read.number("nb_states")
    starts: _Steps = {(q,): cost for q, cost in read.rows("starts", "nc")}
    ends: _Steps = {(q,): cost for q, cost in read.rows("ends", "nc")}
    steps: _Steps = {tuple(row[:3]): row[3] for row in read.rows("transitions", "nnnc")}
    _check_states(states, [*starts, *ends, *(step[::2] for step in steps)])

    def priced(size: int) -> _Steps:
        read.model.spend(len(steps))
        return {step: cost for step, cost in steps.items() if 0 <= step[1] < size}

    _add_path(read, states, starts or None, priced, ends)


def soft_regular(read: Parameters) -> None:
    """Each symbol that must be changed costs. Under `edit`, one may also be added or dropped."""
    metric, cost = read.choice("metric", "var", "edit"), read.cost("cost")
    states = read.number("nb_states")
    starts, ends = read.numbers("starts"), read.numbers("ends")
    moves = read.rows("transitions", "nnn")
    _check_states(states, [starts, ends, *(move[::2] for move in moves)])
    if cost is not None and cost < 0:
        raise FormulaError(Message("only a table can reward a tuple; this cost must be a penalty"))
    edits = metric == "edit" and cost is not None
    links = {(source, target) for source, _, target in moves}
    read.model.spend(states * (states + len(links)) if edits else 0)
    # The states that adding symbols reaches from each, and how many that takes.
    reach = _distances(states, links) if edits else {}

    def priced(size: int) -> _Steps:
        changes = links | {(state, state) for state in reach} if cost is not None else set()
        read.model.spend(len(changes) * size + len(moves))
        counts = {(q, symbol, r): 1 for q, r in sorted(changes) for symbol in range(size)}
        counts |= {(q, symbol, r): 0 for q, symbol, r in moves if 0 <= symbol < size}
        read.model.spend(len(counts) * len(reach))
        for (state, symbol, target), count in list(counts.items()):
            for later, added in reach.get(target, {}).items():
                step = (state, symbol, later)
                counts[step] = min(counts.get(step, count + added), count + added)
        return {step: count * (cost or 0) for step, count in counts.items()}

    first: _Steps = {}
    for start in starts:
        for state, added in reach.get(start, {start: 0}).items():
            price = added * (cost or 0)
            first[state,] = min(price, first.get((state,), price) or 0)
    _add_path(read, states, first, priced, {(state,): 0 for state in ends})


def _check_states(states: int, lists: Iterable[Iterable[int]]) -> None:
    for state in (0, *(state for each in lists for state in each)):
        if not 0 <= state < states:
            raise FormulaError(
                Message(
                    "there is no state {state}; the last is {last}",
                    state=state,
                    last=states - 1,
                )
            )


def _distances(states: int, links: Iterable[tuple[int, int]]) -> dict[int, dict[int, int]]:
    onward = defaultdict(list)
    for source, target in sorted(links):
        onward[source].append(target)
    reach = {state: {state: 0} for state in range(states)}
    for found in reach.values():
        queue = list(found)
        for state in queue:
            for target in onward[state]:
                if target not in found:
                    found[target] = found[state] + 1
                    queue.append(target)
    return reach


def _add_path(
    read: Parameters,
    states: int,
    starts: Mapping[tuple[int, ...], Cost] | None,
    priced: Callable[[int], _Steps],
    ends: Mapping[tuple[int, ...], Cost],
) -> None:
    """`priced` gives the steps on a variable with so many values. With no `starts`, any will do."""
    model, state = read.model, read.model.add_hidden(states)
    if starts is not None:
        model.add_table(read.name, [state], ListedCosts(1, None, starts))
    tables: dict[int, ListedCosts] = {}
    for variable in read.scope:
        if (size := model.sizes[variable]) not in tables:
            tables[size] = ListedCosts(3, None, priced(size))
        before, state = state, model.add_hidden(states)
        model.add_table(read.name, [before, variable, state], tables[size])
    model.add_table(read.name, [state], ListedCosts(1, None, ends))
