"""toulbar2's cost functions on the positions of values: comparisons, sums and knapsacks."""

from collections.abc import Iterable, Sequence

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.formats.toulbar2.cost_model import Cost
from holgura.formats.toulbar2.parameters import Parameters

# By how much `a` misses being so related to `b`.
_GAPS = {
    "==": "({a} - ({b}))",
    "!=": "({a} = {b})",
    "<=": "max(0, {a} - ({b}))",
    "<": "max(0, {a} + 1 - ({b}))",
    ">=": "max(0, {b} - ({a}))",
    ">": "max(0, {b} + 1 - ({a}))",
}
METRICS = ("hard", "lin", "var", "quad")


def total(terms: Iterable[str]) -> str:
    return " + ".join(terms) or "0"


def add_compared(
    read: Parameters,
    pairs: Iterable[tuple[str, str]],
    count: int,
    sign: str,
    metric: str,
    cost: Cost,
) -> None:
    """A miss costs once (`hard`), for each unit (`lin`), or for the square of its units."""
    squared = metric == "quad" and cost is not None
    pattern = f"{_GAPS[sign]} ^ 2 <= 0" if squared else f"{{a}} {sign.replace('==', '=')} {{b}}"
    formulas = (pattern.format(a=a, b=b) for a, b in pairs)
    read.model.add_formulas(
        read.name, formulas, count, cost, "flat" if metric == "hard" else "distance"
    )


def comparison(sign: str, read: Parameters) -> None:
    """`x sign y + shift` costs a unit per step that it misses by, for at most `most` steps."""
    model, (x, y) = read.model, read.as_numbers(2)
    if model.maximize or model.places:
        raise FormulaError(Message('"{sign}" needs whole costs that are minimised', sign=sign))
    shift, most = read.number(), read.number()
    if most > 0:
        model.add_formula(read.name, f"{x} {sign} {_plus(y, shift)}", 1)
    if sign in (">=", ">", "="):
        limit = f"{'>=' if sign == '=' else sign} {_plus(y, shift - most)}"
        model.add_formula(read.name, f"{x} {limit}", None)
    if sign in ("<=", "<", "="):
        limit = f"{'<=' if sign == '=' else sign} {_plus(y, shift + most)}"
        model.add_formula(read.name, f"{x} {limit}", None)


def disjunction(read: Parameters) -> None:
    x, y = read.as_numbers(2)
    apart = _apart(x, y, read.number(), read.number())
    read.model.add_formula(read.name, apart, read.cost(), "flat")


def optional_disjunction(read: Parameters) -> None:
    """A task that starts at its end value is left out, at a cost."""
    model, (x, y) = read.model, read.as_numbers(2)
    apart, ends = _apart(x, y, read.number(), read.number()), (read.number(), read.number())
    model.add_formula(read.name, f"{x} = {ends[0]} or {y} = {ends[1]} or {apart}", None)
    for task, end in zip((x, y), ends, strict=True):
        model.add_formula(read.name, f"{task} <= {end}", None)
        model.add_formula(read.name, f"{task} != {end}", read.cost())


def _apart(x: str, y: str, x_length: int, y_length: int) -> str:
    return f"{x} >= {_plus(y, y_length)} or {y} >= {_plus(x, x_length)}"


def _plus(name: str, number: int) -> str:
    return f"{name} {'-' if number < 0 else '+'} {abs(number)}"


def _compared_total(read: Parameters, terms: Sequence[str], other: str | None = None) -> None:
    metric, cost = read.choice("metric", *METRICS), read.cost("cost")
    sign = read.choice("comparator", *_GAPS)
    pair = (total(terms), str(read.number("to")) if other is None else other)
    add_compared(read, [pair], 1, sign, metric, cost)


def sum_to_number(read: Parameters) -> None:
    _compared_total(read, read.as_numbers())


def sum_to_variable(read: Parameters) -> None:
    *terms, last = read.as_numbers() or ["0"]
    _compared_total(read, terms, last)


def overlap(read: Parameters) -> None:
    """Counts the places at which the scope's two halves have the same value, other than 0."""
    names = read.as_numbers()
    pairs = zip(names[: len(names) // 2], names[len(names) // 2 :], strict=False)
    _compared_total(read, [f"({x} = {y} and {x} != 0)" for x, y in pairs])


def _at_least(read: Parameters, least: int, terms: Iterable[str]) -> None:
    read.model.add_formula(read.name, f"{total(terms)} >= {least}", None)


def knapsack(read: Parameters) -> None:
    least, names = read.number("capacity"), read.as_numbers()
    weights = zip(read.numbers("weights", len(names)), names, strict=True)
    _at_least(read, least, (f"({weight}) * {name}" for weight, name in weights))


def knapsack_by_variable(read: Parameters) -> None:
    least = read.number()
    rows = [(name, *row) for name in read.as_numbers() for row in read.rows("", "nn")]
    _at_least(read, least, (f"({weight}) * ({name} = {value})" for name, value, weight in rows))


def knapsack_by_value(read: Parameters) -> None:
    least, names = read.number("capacity"), dict(zip(read.scope, read.as_numbers(), strict=True))
    rows = read.rows("weightedvalues", "xnn")
    _at_least(read, least, (f"({weight}) * ({names[x]} = {value})" for x, value, weight in rows))


def diverse(read: Parameters) -> None:
    """At least so many variables differ from a given assignment."""
    least, names = read.number("distance"), read.as_numbers()
    given = zip(names, read.numbers("values", len(names)), strict=True)
    _at_least(read, least, (f"({name} != {value})" for name, value in given))


def largest_cost(read: Parameters) -> None:
    """The largest of a cost for each variable's value."""
    model, default = read.model, read.cost("defaultcost")
    model.spend(sum(model.sizes[variable] for variable in read.scope))
    given = {(x, value): cost for x, value, cost in read.rows("tuples", "xnc")}
    items = ["0"]
    for variable, name in zip(read.scope, read.as_numbers(), strict=True):
        costs = [given.get((variable, value), default) for value in range(model.sizes[variable])]
        if any(cost is not None and cost < 0 for cost in costs):
            raise FormulaError(
                Message("only a table can reward a tuple; this cost must be a penalty")
            )
        items.append(f"[{', '.join(str(cost or 0) for cost in costs)}][{name} + 1]")
        if barred := [str(value) for value, cost in enumerate(costs) if cost is None]:
            model.add_formula(read.name, f"not ({name} in {{{', '.join(barred)}}})", None)
    model.add_formula(read.name, f"max([{', '.join(items)}]) <= 0", 1)
