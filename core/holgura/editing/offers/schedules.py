"""Suggests rules for tasks that need a start, and for routes."""

from collections.abc import Iterator

from holgura.base.messages import Message
from holgura.editing.offers.survey import (
    IMPORTANT,
    WANTED,
    Offer,
    Slots,
    Survey,
    amounts,
    headed,
    numbers_in,
)
from holgura.language.sentences.decisions import coordinate_columns
from holgura.language.sentences.facts import Reading
from holgura.language.sentences.nouns import Noun
from holgura.language.sentences.words import called
from holgura.model import Lookup
from holgura.model.headings import alike, says


def precedences(survey: Survey) -> Iterator[Offer]:
    tasks, title = survey.rows, Message("In order")
    found = False
    for table in (tasks, *survey.other_tables()):
        links = survey.links(table, tasks)
        lags = [Lookup(table.table, name) for name in headed(amounts(table), "lag")]
        sources = [[link] for link in links] if table is tasks else [links[:2]] * (len(links) > 1)
        for source in sources:
            if table is tasks:
                is_before = says(source[0], "after") and not says(source[0], "before")
            else:
                is_before = _first_comes_first(*source)
            found, order = True, "before" if is_before else None
            slots: Slots = {
                "pairs": [table.table, *source],
                "order": order,
                "lag": next(iter(lags), None),
            }
            yield survey.offer(title if len(sources) == 1 else source[0], "after", **slots)
    steps = headed(list(tasks.columns), "step")
    for facet in survey.groupings():
        if says(facet[-1], "job"):
            by = (tasks.table, steps[0]) if steps and steps[0] in tasks.of_kind("number") else None
            yield survey.offer(title, "in order", ticked=not found, per=[facet], by=by)


def _first_comes_first(one: str, other: str) -> bool:
    """In a list of pairs, "Before" beside "After" heads the earlier of the two."""
    if says(one, "after") and says(other, "before") and not says(one, "successor"):
        return True
    if says(one, "before") and says(other, "after") and not says(other, "successor"):
        return False
    return not (says(other, "before") or says(one, "successor"))


def resources(survey: Survey) -> Iterator[Offer]:
    tasks = survey.rows
    numbers = [c for c in amounts(tasks) if c != survey.decision.duration]
    numbers = [
        c for c in numbers if not says(c, "lag", "deadline", "release", "cost", "weight id", "step")
    ]
    facets = [facet for facet in survey.groupings() if not says(facet[-1], "job", "kind")]
    facets += [(axis.name,) for axis in survey.axes[1:]]
    named = [facet for facet in facets if says(facet[-1], "person", "room") or len(facet) == 1]
    for facet in facets:
        noun = (
            survey.tables.grouping(survey.axes[0].noun, facet).noun
            if len(facet) > 1
            else survey.tables[facet[0]]
        )
        limits = [c for c in amounts(noun) if noun.keys and not says(c, "cost", "hours")]
        ticked = facet in named or (
            not named
            and facet == min(facets, key=lambda f: len(survey.tables.grouping(tasks, f).members))
        )
        if limits:
            sizes = headed(numbers, "size", "demand", "count")
            size = Lookup(tasks.table, sizes[0]) if sizes else None
            amount = Lookup(noun.table, (headed(limits, "most") or limits)[0])
            yield survey.offer(
                Message("Within {column}", column=amount.column),
                "capacity",
                per=[facet],
                size=size,
                amount=amount,
            )
            numbers = [name for name in numbers if name not in sizes[:1]]
        else:
            yield survey.offer(
                Message("One at a time for each {who}", who=called(facet[-1])),
                "one at a time",
                ticked=ticked,
                per=[facet],
            )
    for column in numbers:
        given = survey.setting(column)
        capacity = given or max(numbers_in(tasks, column), default=1)
        title = Message("Within {column}", column=column)
        yield survey.offer(
            title,
            "capacity",
            ticked=given is not None,
            size=Lookup(tasks.table, column),
            amount=capacity,
        )


def limits(survey: Survey) -> Iterator[Offer]:
    tasks = survey.rows
    kinds = ("number", "date") if survey.decision.choose else ("number", "time")
    for column in tasks.of_kind(*kinds):
        moment = Lookup(tasks.table, column)
        if column == survey.decision.duration or column in tasks.key_columns:
            continue
        if says(column, "deadline"):
            yield survey.offer(column, "deadline", IMPORTANT, moment=moment)
        elif says(column, "release", "not before"):
            yield survey.offer(column, "release", moment=moment)
    for table in survey.other_tables() if survey.decision.choose else ():
        dates = table.of_kind("date")
        if dates and survey.reading(table, dates).ties:
            yield survey.offer(table.table, "away", table=table.table)
    yield survey.offer(Message("Finish early"), "finish early", assumed=True)


def distances_in(survey: Survey) -> list[Lookup | tuple[str, ...]]:
    stops = survey.rows
    found: list[Lookup | tuple[str, ...]] = []
    for table in (stops, *survey.other_tables()):
        reading = Reading(survey.tables, table, [stops, stops]).tie_columns()
        across = reading.across()
        if across and len(across[1]) > len(stops.rows) / 2 and reading.ties:
            found.append(Lookup(table.table))
        elif reading.speaks_of(1) and table is not stops:
            found += [Lookup(table.table, name) for name in amounts(table)]
    found.sort(key=lambda each: says(f"{each}", "minutes", "travel time"))
    if columns := coordinate_columns(stops) or _two_numbers(stops, bool(found)):
        found.append(columns)
    return found


def _two_numbers(stops: Noun, has_others: bool) -> tuple[str, ...]:
    numbers = [name for name in amounts(stops) if not says(name, "size", "stay", "minutes")]
    is_pair = len(numbers) == 2 or (len(numbers) > 2 and alike(*numbers[:2]))
    return tuple(numbers[:2]) if is_pair and not has_others else ()


def rounds(survey: Survey) -> Iterator[Offer]:
    stops, distances = survey.rows, distances_in(survey)
    times = stops.span_of("time")
    if times and distances:
        earliest, latest = (Lookup(stops.table, name) for name in (times[0], times[-1]))
        is_opening = len(times) == 2 or says(times[0], "from")
        stays = [Lookup(stops.table, name) for name in headed(amounts(stops), "stay", "minutes")]
        timed = [each for each in distances if says(f"{each}", "minutes", "travel time")]
        yield survey.offer(
            Message("Arrive in time"),
            "time windows",
            WANTED,
            earliest=earliest if is_opening else None,
            latest=latest if len(times) == 2 or not is_opening else None,
            distance=(timed or distances)[0],
            pace=1 if timed else 2,
            stay=next(iter(stays), None),
        )
    yield survey.offer(
        Message("The shortest route"),
        "shortest route",
        assumed=not (coordinate_columns(stops) or any(isinstance(d, Lookup) for d in distances)),
        distance=next(iter(distances), None),
    )
