"""Sentences about a route: how long it is, and when it reaches each stop."""

import math
from collections.abc import Mapping
from decimal import Decimal

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.sentences.facts import look_up
from holgura.language.sentences.nouns import Number, tidy
from holgura.language.sentences.output import check_cases
from holgura.language.sentences.saying import Cases, Saying
from holgura.language.sentences.slots import Sentence, Slot
from holgura.language.sentences.tables import column_of
from holgura.language.syntax.tokens import quote_name
from holgura.model import Lookup, Variable
from holgura.model.dates import loose

_EARTH_KM = 6371
_Legs = Mapping[tuple[str, ...], Number]


def _distances(say: Saying) -> tuple[str, _Legs]:
    """A name for them, and the length of each leg. A table need give only one direction."""
    source, nodes = say.slots["distance"], say.axes[0].noun
    places = say.tables[nodes.table]
    check_cases(len(nodes.rows) ** 2)
    if isinstance(source, Lookup):
        name = f"{source.table} {source.column}".strip()
        found = look_up(say.tables, source, [places, places])
        known: _Legs = found.values if found.used == (0, 1) else {}
    else:
        name, known = ", ".join(source), _as_the_crow_flies(say, *source)
    legs: dict[tuple[str, ...], Number] = {}
    for one, here in zip(nodes.rows, nodes.keys, strict=True):
        for other, there in zip(nodes.rows, nodes.keys, strict=True):
            length = known.get((here, there), known.get((there, here))) if here != there else 0
            if length is None:
                cause = Message("no distance is given from {one} to {other}", one=here, other=there)
                raise FormulaError(cause)
            legs[one, other] = length
    return f"{say.decided.name}.distance in {name}", legs


def _as_the_crow_flies(say: Saying, east: str, north: str) -> _Legs:
    """To two decimal places. Longitudes and latitudes give kilometres."""
    places = say.tables[say.axes[0].noun.table]
    xs, ys = (look_up(say.tables, Lookup(places.name, c), [places]).values for c in (east, north))
    points = {row: (float(x), float(ys[row,])) for (row,), x in xs.items() if (row,) in ys}
    is_global = loose(north).startswith(("lat", "breite"))
    measure = _great_circle if is_global else math.dist
    return {
        (one, other): tidy(Decimal(round(100 * measure(here, there))) / 100)
        for one, here in points.items()
        for other, there in points.items()
    }


def _great_circle(here: tuple[float, float], there: tuple[float, float]) -> float:
    lon1, lat1, lon2, lat2 = map(math.radians, (*here, *there))
    across = math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
    return 2 * _EARTH_KM * math.asin(min(1, math.sqrt(math.sin((lat2 - lat1) / 2) ** 2 + across)))


def _shortest(say: Saying) -> None:
    (name, legs), nodes = _distances(say), say.axes[0]
    table = say.output.table(name, [nodes.noun] * 2, legs, 0)
    leg = f"{table}[{nodes.index}, {say.decided.element([nodes.index])}]"
    say.seek("minimize", f"sum({nodes.index} in {nodes.rows})({leg})")


def _minutes(say: Saying, slot: str) -> dict[str, int]:
    """For each place of the route. A time of day counts from midnight, and a number is minutes."""
    amount, nodes = say.slots[slot], say.axes[0].noun
    if not isinstance(amount, Lookup):
        stops = nodes.rows[len(say.decided.starts) :] if amount != () else ()
        return {row: math.ceil(amount) for row in stops}
    scale = 60 if column_of(say.tables[amount.table], amount.column).kind == "time" else 1
    found = look_up(say.tables, amount, [nodes])
    if not found.used:
        raise FormulaError(Message("no column of {table} fits this decision", table=amount.table))
    return {row: round(scale * value) for (row,), value in found.values.items()}


def _windows(say: Saying) -> None:
    """A vehicle that comes early waits. The depot's own times bound when it leaves and returns."""
    (source, legs), nodes, output = _distances(say), say.axes[0], say.output
    opens, closes, stays = (_minutes(say, slot) for slot in ("earliest", "latest", "stay"))
    name, pace, starts = f"{say.decided.name}.arrival", say.slots["pace"], say.decided.starts
    if name in output.variables:
        raise FormulaError(Message("a route takes one rule about its times"))
    took = {leg: stays.get(leg[0], 0) + math.ceil(length * pace) for leg, length in legs.items()}
    longest = max(took.values(), default=0) * len(nodes.noun.rows)
    horizon = max([0, *opens.values()]) + longest
    output.variables[name] = Variable(name, f"0..{horizon}", index=[nodes.rows])
    here, after = nodes.index, say.decided.element([nodes.index])
    arrival = quote_name(name)
    leg = f"{output.table(f'{name} after {source}', [nodes.noun] * 2, took, 0)}[{here}, {after}]"
    depots = output.set_of(f"{say.decided.name}.starts", starts)
    cases = Cases(say.everything).adding(f"{here} in {nodes.rows}", here, nodes.noun)
    reached = f"{arrival}[{here}] + {leg}"
    say.require(f"{after} in {depots} or {reached} <= {arrival}[{after}]", cases, hard=True)
    for limits, part, sign in ((opens, "from", ">="), (closes, "until", "<=")):
        if limits:
            given = output.set_of(f"{name} {part}.given", list(limits))
            by_row = output.by_row(
                f"{name} {part}", nodes.noun, (limits.get(r, 0) for r in nodes.noun.rows)
            )
            formula = f"{arrival}[{here}] {sign} {by_row}[{here}]"
            say.require(formula, cases.where(f"{here} in {given}"), hard=limits is opens)
    if starts[0] in closes:
        say.require(f"not {after} in {depots} or {reached} <= {closes[starts[0]]}", cases)


_DISTANCE = Slot("distance", "distance", Message("Distances"))
SENTENCES = (
    Sentence(
        "time windows",
        Message("Arrive in time"),
        Message("Each {subject} is reached between {earliest} and {latest}"),
        (
            Slot("earliest", "moment", Message("From"), ()),
            Slot("latest", "moment", Message("Until"), ()),
            _DISTANCE,
            Slot("pace", "number", Message("Minutes for each unit of distance"), 1),
            Slot("stay", "amount", Message("Minutes at each stop"), 0),
        ),
        _windows,
        "route",
    ),
    Sentence(
        "shortest route",
        Message("Goal: the shortest route"),
        Message("Make the route as short as possible, by {distance}"),
        (_DISTANCE,),
        _shortest,
        "route",
        is_goal=True,
    ),
)
