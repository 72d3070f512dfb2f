"""Suggests rules for lessons that need a period and a room."""

from collections.abc import Iterator

from holgura.base.messages import Message
from holgura.editing.offers.survey import (
    NICE,
    WANTED,
    Offer,
    Slots,
    Survey,
    amounts,
    headed,
    numbers_in,
)
from holgura.model import Lookup
from holgura.model.headings import says
from holgura.model.sentences import Facet

_GENERAL_COLUMNS = ("kind", "skill", "room")


def clashes(survey: Survey) -> Iterator[Offer]:
    """Nobody is in two places at once, and no room holds two lessons."""
    if survey.choice is None:
        return
    period, lesson = (survey.choice.name,), (survey.subject.table, "")
    facets = survey.groupings()
    teachers = [
        (survey.subject.table, c) for c in headed(survey.rows.of_kind("text"), "teacher", "class")
    ]
    for facet in dict.fromkeys(
        [*facets, *(f for f in teachers if f[1] not in survey.rows.key_columns[-1:])]
    ):
        is_subject = says(facet[-1], "subject", *_GENERAL_COLUMNS[:2]) and len(facet) == 2
        ticked = says(facet[-1], "teacher") or not (is_subject or _is_a_kind_of_room(survey, facet))
        title = Message("No clash for {who}", who=facet[-1])
        yield survey.offer(title, "count", ticked=ticked, per=[facet, period], amount=1)
    if survey.repeats:
        yield survey.offer(
            Message("One at a time"), "count", assumed=True, per=[lesson, period], amount=1
        )
    for axis in survey.axes[2:]:
        title = Message("No clash for {who}", who=axis.noun.word)
        yield survey.offer(title, "count", per=[period, (axis.name,)], amount=1)
        sizes = [name for name in amounts(survey.rows) if name != survey.decision.times]
        sizes = headed(sizes, "size") or [
            name for name in sizes if not says(name, "duration", "least")
        ]
        seats = headed(amounts(axis.noun), "most") or amounts(axis.noun)
        if sizes and seats:
            sides: Slots = {
                "left": (axis.name, seats[0]),
                "right": (survey.subject.table, sizes[0]),
            }
            yield survey.offer(
                Message("Within {column}", column=seats[0]), "match", relation="at least", **sides
            )
        if survey.repeats:
            title = Message("The same {room} throughout", room=axis.noun.word)
            yield survey.offer(
                title, "same", NICE, ticked=False, assumed=True, per=[lesson], what=(axis.name,)
            )


def _is_a_kind_of_room(survey: Survey, facet: Facet) -> bool:
    values = survey.rows.groups(facet[1]).keys() if len(facet) == 2 else set()
    rooms = [axis.noun for axis in survey.axes[2:]]
    return any(
        values & noun.groups(column).keys() for noun in rooms for column in noun.of_kind("text")
    )


def days(survey: Survey) -> Iterator[Offer]:
    periods = survey.choice.noun if survey.choice else survey.rows
    columns = periods.of_kind("weekday", "date") or headed(list(periods.columns), "day time")
    if survey.choice is None or not columns or len(periods.groups(columns[0])) == len(periods.rows):
        return
    day, lesson, name = (
        (survey.choice.name, columns[0]),
        (survey.subject.table, ""),
        survey.subject.table,
    )
    spread = [c for c in headed(amounts(survey.rows), "days") if c != survey.decision.times]
    title = Message("Spread over days")
    if spread:
        yield survey.offer(
            title,
            "different",
            WANTED,
            per=[lesson],
            what=day,
            bound="at least",
            amount=Lookup(name, spread[0]),
        )
    elif survey.repeats:
        fits = max(numbers_in(survey.rows, survey.decision.times), default=0) <= len(
            periods.groups(columns[0])
        )
        yield survey.offer(
            title, "count", WANTED, assumed=True, per=[lesson, day], amount=1 if fits else 2
        )
    for facet in survey.groupings():
        if says(facet[-1], "class", "teacher") or len(facet) == 3:
            title = Message("No gaps for {who}", who=facet[-1])
            yield survey.offer(
                title, "no gaps", NICE, ticked=False, assumed=True, per=[facet], within=day
            )
    for table in survey.other_tables():
        for link in survey.links(survey.rows, table)[:1]:
            for column in headed(amounts(table), "most"):
                if says(column, "day time", "daily"):
                    yield survey.offer(
                        column, "count", per=[(name, link), day], amount=Lookup(table.table, column)
                    )
