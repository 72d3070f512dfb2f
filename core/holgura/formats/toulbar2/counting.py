"""toulbar2's cost functions on how often values occur.

Those whose keyword starts with `w` are sums of one cost for each value, even under `hard`.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import combinations

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.formats.toulbar2.arithmetic import METRICS, add_compared, total
from holgura.formats.toulbar2.cost_model import Cost
from holgura.formats.toulbar2.parameters import Parameters

# A count, and the least and the most that it may be.
_Bounded = tuple[str, int, int]


def _count(names: Sequence[str], values: Sequence[int]) -> str:
    test = f"= {values[0]}" if len(values) == 1 else f"in {{{', '.join(map(str, values))}}}"
    return total(f"({name} {test})" for name in names)


def _add_bounded(
    read: Parameters, counts: Iterable[_Bounded], many: int, metric: str, cost: Cost
) -> None:
    if metric == "quad" and cost is not None:
        formulas = (f"max([0, {a} - ({n}), {n} - ({b})]) ^ 2 <= 0" for n, a, b in counts)
    else:
        formulas = (f"{least} <= {count} <= {most}" for count, least, most in counts)
    read.model.add_formulas(
        read.name, formulas, many, cost, "flat" if metric == "hard" else "distance"
    )


def _read_bounds(read: Parameters, letters: str = "nnn") -> list[list[int]]:
    """Of two rows for one value the last counts."""
    rows = list({row[0]: row for row in read.rows("bounds", letters)}.values())
    read.model.spend(len(rows) * len(read.scope))
    return rows


def _add_each_bounded(
    read: Parameters, names: Sequence[str], rows: Sequence[Sequence[int]], metric: str, cost: Cost
) -> None:
    counts = ((_count(names, [value]), least, most) for value, least, most in rows)
    _add_bounded(read, counts, len(rows), metric, cost)


def _add_cardinality(read: Parameters, rows: Sequence[Sequence[int]], cost: Cost) -> None:
    """Its violation is the shortage plus the excess."""
    if rows and read.scope:
        lists = (read.as_numbers(), *zip(*rows, strict=True))
        arguments = ", ".join(f"[{', '.join(map(str, each))}]" for each in lists)
        read.model.add_formula(read.name, f"cardinality({arguments})", cost)


def _add_all_different(read: Parameters, cost: Cost) -> None:
    read.model.add_formula(read.name, f"alldifferent([{', '.join(read.as_numbers())}])", cost)


def _pass_moved_costs(read: Parameters) -> None:
    """A file that toulbar2 wrote after propagating may list costs that it moved out."""
    if not read.bracketed and (read.words.starts_line or not read.words.peek()):
        return
    if any(cost != 0 for _, cost in read.rows("deltacosts", "nc")):
        raise FormulaError(Message("a hard constraint with delta costs is not supported"))


def hard_all_different(read: Parameters) -> None:
    excepted = set(read.numbers("exceptedvalues"))
    _pass_moved_costs(read)
    if not excepted:
        _add_all_different(read, None)
        return
    read.model.spend(read.value_count)
    _add_cardinality(read, [(v, 0, 1) for v in range(read.value_count) if v not in excepted], None)


def soft_all_different(read: Parameters) -> None:
    metric, cost = read.choice("metric", "var", "dec", "decbi", "hard"), read.cost("cost")
    if metric in ("var", "hard"):
        _add_all_different(read, cost if metric == "var" else None)
        return
    pairs = (f"{x} != {y}" for x, y in combinations(read.as_numbers(), 2))
    read.model.add_formulas(read.name, pairs, math.comb(len(read.scope), 2), cost)


def all_different_by_value(read: Parameters) -> None:
    metric, cost = read.choice("metric", *METRICS), read.cost("cost")
    if metric in ("lin", "var") or cost is None:
        _add_all_different(read, cost)
        return
    read.model.spend(read.value_count * len(read.scope))
    rows = [(value, 0, 1) for value in range(read.value_count)]
    _add_each_bounded(read, read.as_numbers(), rows, metric, cost)


def hard_cardinality(read: Parameters) -> None:
    _add_cardinality(read, _read_bounds(read), None)
    _pass_moved_costs(read)


def soft_cardinality(read: Parameters) -> None:
    metric, cost = read.choice("metric", "var", "dec", "wdec"), read.cost("cost")
    model, names = read.model, read.as_numbers()
    rows = _read_bounds(read, "nnncc" if metric == "wdec" else "nnn")
    if any(row[1] > row[2] for row in rows):
        model.add_formula(read.name, "false", None)
    elif metric == "wdec":
        for value, least, most, for_shortage, for_excess in rows:
            model.add_formula(read.name, f"{_count(names, [value])} >= {least}", for_shortage)
            model.add_formula(read.name, f"{_count(names, [value])} <= {most}", for_excess)
    elif metric == "dec" or cost is None:
        _add_cardinality(read, rows, cost)
    else:
        # One change of value can mend a shortage and an excess together.
        shortage = total(f"max(0, {a} - ({_count(names, [v])}))" for v, a, _ in rows)
        excess = total(f"max(0, {_count(names, [v])} - ({b}))" for v, _, b in rows)
        model.add_formula(read.name, f"{shortage} <= 0 and {excess} <= 0", cost)


def cardinality_by_value(read: Parameters) -> None:
    metric, cost = read.choice("metric", *METRICS), read.cost("cost")
    rows = _read_bounds(read)
    if (metric in ("lin", "var") or cost is None) and all(a <= b for _, a, b in rows):
        _add_cardinality(read, rows, cost)
    else:
        _add_each_bounded(read, read.as_numbers(), rows, metric, cost)


def _read_values(read: Parameters) -> list[int]:
    values = read.numbers("values")
    read.model.spend(len(values) * len(read.scope))
    return values


def soft_among(read: Parameters) -> None:
    metric, cost = read.choice("metric", "var"), read.cost("cost")
    least, most = read.number("min"), read.number("max")
    _add_bounded(
        read, [(_count(read.as_numbers(), _read_values(read)), least, most)], 1, metric, cost
    )


def among(read: Parameters) -> None:
    metric, cost = read.choice("metric", *METRICS), read.cost("cost")
    count = _count(read.as_numbers(), _read_values(read))
    _add_bounded(read, [(count, read.number("min"), read.number("max"))], 1, metric, cost)


def among_to_variable(read: Parameters) -> None:
    """Whatever the metric, toulbar2 charges a miss once."""
    _, cost = read.choice("metric", *METRICS), read.cost("cost")
    *names, last = read.as_numbers() or ["0"]
    add_compared(read, [(_count(names, _read_values(read)), last)], 1, "==", "hard", cost)


def clique(read: Parameters) -> None:
    most, names = read.number("rhs"), read.as_numbers()
    lists = [read.numbers("") for _ in read.items("values", len(names))]
    taken = total(_count([name], values) for name, values in zip(names, lists, strict=True))
    read.model.add_formula(read.name, f"{taken} <= {most}", None)


def _add_same(
    read: Parameters, halves: Sequence[Sequence[str]], sign: str, metric: str, cost: Cost
) -> None:
    read.model.spend(read.value_count * sum(map(len, halves)))
    values = range(read.value_count)
    pairs = ((_count(halves[0], [value]), _count(halves[1], [value])) for value in values)
    add_compared(read, pairs, len(values), sign, metric, cost)


def _halves(read: Parameters) -> list[list[str]]:
    names, half = read.as_numbers(), len(read.scope) // 2
    return [names[:half], names[half : 2 * half]]


def soft_same(read: Parameters) -> None:
    """The fewest changes that make one list a permutation of the other."""
    cost = read.cost("cost")
    counts = [None, None] if read.bracketed else [read.number(), read.number()]
    halves = [
        read.model.as_numbers([read.variable() for _ in read.items(tag, count)])
        for tag, count in zip(("vars1", "vars2"), counts, strict=True)
    ]
    if len(halves[0]) != len(halves[1]):
        raise FormulaError(Message("the two lists of variables must be of one length"))
    _add_same(read, halves, "<=", "lin", cost)


def same_by_value(read: Parameters) -> None:
    _add_same(read, _halves(read), "==", read.choice("metric", *METRICS), read.cost("cost"))


def same_with_cardinality(read: Parameters) -> None:
    metric, cost = read.choice("metric", *METRICS), read.cost("cost")
    _add_same(read, _halves(read), "==", metric, cost)
    rows = _read_bounds(read)
    for half in _halves(read):
        _add_each_bounded(read, half, rows, metric, cost)
