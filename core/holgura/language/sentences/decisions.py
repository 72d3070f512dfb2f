"""Turns a decision into an array of variables, and says how to read their values."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from itertools import islice

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.sentences.nouns import Noun, Number, as_number
from holgura.language.sentences.output import Family, Output, check_cases
from holgura.language.sentences.tables import Tables, column_of
from holgura.language.syntax.tokens import quote_name
from holgura.model import Column, Constraint, Decision, Variable
from holgura.model.dates import loose
from holgura.model.headings import is_refusal
from holgura.model.records import entries
from holgura.model.sentences import DecisionKind

# Finer durations than this are rounded up, so that the clock of a schedule stays coarse.
_MOST_STEPS_PER_UNIT = 600
_COORDINATES = (
    ("x", "y"),
    *((lon, lat) for lon in ("lon", "long", "lng", "longitude") for lat in ("lat", "latitude")),
    ("longitud", "latitud"),
    ("longitudine", "latitudine"),
    ("langengrad", "breitengrad"),
    ("lange", "breite"),
    ("easting", "northing"),
    ("east", "north"),
    ("este", "norte"),
)


@dataclass(slots=True, eq=False)
class Decided:
    """One array of variables. A route with vehicles is two: the next stop, and who goes there.

    A start is a whole number of steps from 0, and `dates` has the day of each unit of time.
    A route's value is a stop or one of `starts`, which are the depot, once for each vehicle.
    """

    decision: Decision
    name: str
    kind: DecisionKind
    each: Sequence[Noun]
    chosen: Noun | None = None
    none: str | None = None
    durations: Mapping[str, int] = field(default_factory=dict)
    steps_per_unit: int = 1
    dates: Sequence[date] = ()
    starts: Sequence[str] = ()
    depot: str = ""
    coordinates: Mapping[str, tuple[Number, Number]] = field(default_factory=dict)
    # Every schedule that is worth having ends by `waits` after the later of 0 and `latest`.
    latest: int = 0
    waits: int = 0

    def element(self, subscripts: Sequence[str]) -> str:
        return f"{quote_name(self.name)}[{', '.join(subscripts)}]"


def read_decision(decision: Decision, tables: Tables, output: Output) -> list[Decided]:
    if not decision.name.strip():
        raise FormulaError(Message("the name is empty"))
    if not decision.each or len(set(decision.each)) < len(decision.each):
        raise FormulaError(Message("choose what there is one decision for, each table once"))
    if decision.kind != "choice" and len(decision.each) > 1:
        raise FormulaError(Message("a start or a route is for the rows of one table"))
    each = [tables[name] for name in decision.each]
    if is_reply(each[0].columns.get(decision.times)):
        each[0] = _taking_part(each[0], decision.times)
    elif decision.times:
        each[0] = _repeated(each[0], decision.times)
    readers = {"choice": _choice, "start": _start, "route": _route}
    return readers[decision.kind](decision, each, tables, output)


def _numbers(noun: Noun, column: str) -> list[Number]:
    """A blank is 0."""
    if column_of(noun, column).kind not in ("number", "time") or noun.columns[column].many:
        raise FormulaError(Message('"{name}" is not a column of numbers', name=column))
    numbers = [sum(map(as_number, entries(cell))) for cell in noun.cells(column)]
    for row, number in zip(noun.rows, numbers, strict=True):
        if number < 0:
            raise FormulaError(Message("{column} is negative for {row}", column=column, row=row))
    return numbers


def is_reply(column: Column | None) -> bool:
    """Whether the column says if a row is decided at all, where numbers say how often."""
    return column is not None and column.kind in ("yes/no", "text")


def _taking_part(noun: Noun, column: str) -> Noun:
    places = [at for at, cell in enumerate(noun.cells(column)) if not is_refusal(cell)]
    return noun.picked(f"{noun.name}.by {column}", places, [noun.rows[at] for at in places])


def _repeated(noun: Noun, column: str) -> Noun:
    times = _numbers(noun, column)
    for row, number in zip(noun.rows, times, strict=True):
        if not isinstance(number, int):
            cause = Message("{column} is not a whole number for {row}", column=column, row=row)
            raise FormulaError(cause)
    check_cases(int(sum(times)))
    copies = [(at, copy) for at, number in enumerate(times) for copy in range(1, int(number) + 1)]
    names = [f"{noun.rows[at]} {copy}" for at, copy in copies]
    if len(set(names)) < len(names):
        names = [f"{noun.rows[at]} #{copy}" for at, copy in copies]
    return noun.picked(f"{noun.name}.each of {column}", [at for at, _ in copies], names)


def _choice(
    decision: Decision, each: list[Noun], tables: Tables, output: Output, name: str = ""
) -> list[Decided]:
    decided = Decided(decision, name or decision.name, "choice", each)
    domain = "bool"
    if decision.choose:
        decided.chosen = chosen = tables[decision.choose]
        if not chosen.rows:
            raise FormulaError(Message("{table} has no rows to choose from", table=chosen.name))
        output.reserve(chosen.rows)
        domain = output.rows(chosen)
        if decision.optional and not name:
            wanted = "off" if any(noun.is_calendar for noun in each) else "none"
            taken = set(map(loose, chosen.rows))
            decided.none = next(
                word for word in (wanted, "no_" + wanted, f"({wanted})") if loose(word) not in taken
            )
            output.reserve([decided.none])
            domain = output.rows(options_of(decided))
    _declare(decided, domain, output)
    return [decided]


def options_of(decided: Decided) -> Noun:
    """The values that a choice may take: the rows, and perhaps none."""
    chosen = decided.chosen
    assert chosen is not None
    if decided.none is None:
        return chosen
    rows = [decided.none, *chosen.rows]
    return Noun(f"{decided.name}.options", chosen.word, rows, (), lambda _: (), table="")


def _declare(decided: Decided, domain: str, output: Output) -> None:
    index = [output.rows(noun) for noun in decided.each]
    position = decided.decision.position
    output.variables[decided.name] = Variable(decided.name, domain, index=index, position=position)


def _start(decision: Decision, each: list[Noun], tables: Tables, output: Output) -> list[Decided]:
    (tasks,) = each
    if decision.choose and decision.choose not in tables.calendars:
        raise FormulaError(Message('there is no calendar "{name}"', name=decision.choose))
    lengths = _numbers(tasks, decision.duration) if decision.duration else [1] * len(tasks.rows)
    exact = [Fraction(each).limit_denominator(_MOST_STEPS_PER_UNIT) for each in lengths]
    steps = min(math.lcm(*(each.denominator for each in exact)), _MOST_STEPS_PER_UNIT)
    durations = {row: math.ceil(each * steps) for row, each in zip(tasks.rows, exact, strict=True)}
    decided = Decided(decision, decision.name, "start", each, None, None, durations, steps)
    output.by_row(f"{decision.name}.duration", tasks, durations.values())
    _declare(decided, "0..0", output)
    return [decided]


def close_start(decided: Decided, tables: Tables, output: Output) -> None:
    """Gives the starts their domain, once the rules have said how late a task may have to be."""
    horizon = decided.latest + decided.waits + sum(decided.durations.values())
    steps, name = decided.steps_per_unit, decided.decision.choose
    if name:
        decided.dates = tuple(islice(tables.days(name), horizon // steps + 1))
        if horizon >= len(decided.dates) * steps:
            horizon = len(decided.dates) * steps - 1
            task = output.unused(decided.each[0].word)
            end = f"{decided.element([task])} + {quote_name(decided.name + '.duration')}[{task}]"
            inside = Constraint(
                f"{end} <= {horizon + 1}", repeat=f"{task} in {output.rows(decided.each[0])}"
            )
            output.families.append(Family(inside, {task: decided.each[0]}))
    _declare(decided, f"0..{max(horizon, 0)}", output)


def _route(decision: Decision, each: list[Noun], tables: Tables, output: Output) -> list[Decided]:
    """All the rounds make one circuit, in which each vehicle's ends where the next one's begins."""
    (places,) = each
    depot = decision.depot or "".join(places.rows[:1])
    if depot not in places.places:
        raise FormulaError(Message('"{name}" is not in {table}', name=depot, table=places.table))
    others = [at for at, row in enumerate(places.rows) if row != depot]
    stops = places.picked(f"{decision.name}.stops", others, [places.rows[at] for at in others])
    starts = tables[decision.choose].rows if decision.choose else (depot,)
    if shared := set(starts).intersection(stops.rows):
        raise FormulaError(Message('"{name}" is both a vehicle and a stop', name=min(shared)))
    sources = [places.places[depot]] * len(starts) + others
    nodes = places.picked(f"{decision.name}.places", sources, [*starts, *stops.rows])
    route = Decided(decision, decision.name, "route", [nodes], nodes, starts=starts, depot=depot)
    if columns := coordinate_columns(places):
        pairs = zip(places.rows, *map(places.cells, columns), strict=True)
        route.coordinates = {row: (x, y) for row, x, y in pairs if None not in (x, y)}
    _declare(route, output.rows(nodes), output)
    output.families.append(Family(Constraint(f"circuit({quote_name(route.name)})"), {}))
    if not decision.choose:
        return [route]
    (served,) = _choice(decision, [stops], tables, output, f"{decision.name}.by")
    assert served.chosen is not None
    for noun in (served.chosen, stops):
        row = output.unused(noun.word)
        after, vehicle = route.element([row]), served.element([row]) if noun is stops else row
        formula = (
            f"{after} in {output.rows(served.chosen)} or {served.element([after])} = {vehicle}"
        )
        same_vehicle = Constraint(formula, repeat=f"{row} in {output.rows(noun)}")
        output.families.append(Family(same_vehicle, {row: noun}))
    return [route, served]


def coordinate_columns(places: Noun) -> tuple[str, ...]:
    """The columns for east and north, known by their headings; empty if there are none."""
    numbers = {loose(name).partition(" (")[0]: name for name in places.of_kind("number")}
    pair = next((pair for pair in _COORDINATES if numbers.keys() >= set(pair)), ())
    return tuple(numbers[name] for name in pair)
