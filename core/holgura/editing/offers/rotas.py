"""Suggests rules for a decision about people and days."""

from collections.abc import Iterator
from datetime import time
from decimal import Decimal
from math import prod

from holgura.base.messages import Message
from holgura.editing.offers.survey import (
    ESSENTIAL,
    IMPORTANT,
    NICE,
    WANTED,
    Offer,
    Slots,
    Survey,
    amounts,
    headed,
    numbers_in,
)
from holgura.language.sentences.facts import Reading, look_up
from holgura.language.sentences.nouns import Noun, Number
from holgura.model import Filter, Lookup
from holgura.model.dates import WEEKEND, loose, weekdays_named
from holgura.model.headings import alike, says
from holgura.model.sentences import Amount, Facet

_LONGEST_WEEK = 60


def _each_shift(survey: Survey) -> list[Facet]:
    return [(axis.name,) for axis in survey.axes[1:]]


def cover(survey: Survey) -> Iterator[Offer]:
    """Numbers by day or by shift, in a column or in a grid, and perhaps by grade as well."""
    nouns = [axis.noun for axis in survey.axes[1:]]
    has_least = bool(headed(amounts(survey.rows), "least"))
    found = False
    for table in (*(noun for noun in nouns if not noun.is_calendar), *survey.other_tables()):
        if survey.links(table, survey.rows):
            continue
        reading = Reading(survey.tables, table, nouns).tie_columns()
        graded = [
            (survey.subject.table, name)
            for tie in survey.reading(table).ties
            if tie.noun == 0 and tie.columns and not reading.is_own
            for name in survey.rows.columns
            if name == table.columns[tie.columns[0]].column
            or (table.columns[tie.columns[0]].table == survey.rows.columns[name].table != "")
        ]
        across = reading.across()
        spoken = {tie.noun for tie in reading.ties} | ({across[0]} if across else set())
        per = [facet for at, facet in enumerate(_each_shift(survey)) if at in spoken or at == 0]
        per += graded[:1]
        bound = "at least" if graded or has_least or len(per) < len(nouns) else "exactly"
        if across and not set(across[1]).isdisjoint(amounts(table)):
            found = True
            is_most = says(table.table, "most") and not says(table.table, "demand")
            bound = "at most" if is_most else "at least" if says(table.table, "least") else bound
            slots: Slots = {"per": per, "bound": bound, "amount": Lookup(table.table)}
            yield survey.offer(Message("Meet the demand"), "count", ESSENTIAL, **slots)
        free = [name for name in amounts(table) if not (across and name in across[1])]
        for offer in (
            _cover_columns(survey, table, free, per, bound, bool(across)) if spoken else ()
        ):
            found = found or "where" not in offer.rule.slots
            yield offer
    if not found:
        slots = {"per": _each_shift(survey), "bound": "exactly", "amount": 1}
        yield survey.offer(Message("Meet the demand"), "count", ESSENTIAL, assumed=True, **slots)


def _cover_columns(
    survey: Survey, table: Noun, free: list[str], per: list[Facet], bound: str, has_grid: bool
) -> Iterator[Offer]:
    free = [c for c in free if not says(c, "hours", "length", "cost", "total", "weight")]
    free = [name for name in free if says(name, "least") or not says(name, "minutes")]
    free = [
        name
        for name in free
        if name in {c.name for c in survey.tables.records[table.table].columns}
    ]
    kinds = {name: _kind_of_person(survey, name) for name in free}
    plain = [name for name in free if kinds[name] is None]
    limits = headed(plain, "least", "most")
    needed = [
        c
        for c in plain
        if c not in limits and (says(c, "demand", "person", "size", "count") or len(plain) == 1)
    ]
    for name in free:
        amount, kind = Lookup(table.table, name), kinds[name]
        if kind is not None:
            slots: Slots = {"bound": "at least", "where": [kind]}
        elif name in limits:
            slots = {"bound": "at least" if says(name, "least") else "at most"}
        elif name in needed[:1] and not has_grid:
            slots = {"bound": "at least" if limits else bound}
        else:
            continue
        title = Message("Meet the demand") if name in needed else name
        yield survey.offer(title, "count", ESSENTIAL, per=per, amount=amount, **slots)


def _kind_of_person(survey: Survey, heading: str) -> Filter | None:
    """Who a heading such as "Seniors needed" speaks of."""
    rows = survey.rows
    for column in rows.of_kind("text", "yes/no"):
        if rows.columns[column].kind == "yes/no" and alike(heading, column):
            return Filter((rows.table, column), ["yes"])
        values = [] if column in rows.key_columns or says(column, "note") else rows.groups(column)
        if named := [v for v in values if alike(heading, v) or loose(v) in loose(heading).split()]:
            return Filter((rows.table, column), named[:1])
    return None


def seniors(survey: Survey) -> Iterator[Offer]:
    rows, found = survey.rows, False
    stated = any(
        "where" in offer.rule.slots or len(offer.rule.slots["per"]) > 2 for offer in cover(survey)
    )
    _, grid = survey.reading(rows).across() or (0, {})
    for column in rows.of_kind("text", "yes/no"):
        values = list(rows.groups(column))
        if column in grid:
            continue
        if rows.columns[column].kind == "yes/no":
            named = (
                [] if _shifts_named(survey, column) or weekdays_named([column])[0] else [["yes"]]
            )
            is_senior = says(column, "senior")
        elif column in rows.key_columns or says(column, "note") or not 1 < len(values) <= 6:
            continue
        else:
            senior = [value for value in values if says(value, "senior")]
            is_senior = 0 < len(senior) < len(values)
            named = [senior] if is_senior else [[value] for value in values[:3]]
        for own in named:
            is_ticked, found = is_senior and not (found or stated), found or is_senior
            yield survey.offer(
                Message("{who} on each shift", who=column if own == ["yes"] else own[0]),
                "count",
                IMPORTANT,
                ticked=is_ticked,
                per=_each_shift(survey),
                bound="at least",
                amount=1,
                where=[Filter((rows.table, column), own)],
            )


def _nights(survey: Survey) -> list[str]:
    if survey.choice is None:
        return []
    shifts = survey.choice.noun
    texts = {
        row: " ".join(str(shifts.cell(row, c)) for c in shifts.of_kind("text"))
        for row in shifts.rows
    }
    found = [row for row in shifts.rows if says(texts[row], "night") or loose(row) == "n"]
    span = shifts.span_of("time")
    for row in shifts.rows if len(span) == 2 and not found else ():
        start, end = (shifts.cell(row, column) for column in span)
        if isinstance(start, time) and isinstance(end, time) and time(1) < end < start:
            found.append(row)
    return found


def _shifts_named(survey: Survey, heading: str) -> list[str]:
    rows = survey.choice.noun.rows if survey.choice else ()
    named = [
        row
        for row in rows
        if alike(heading, row) or loose(heading).startswith(loose(row)[:-1] or "?")
    ]
    return _nights(survey) if says(heading, "night") else named


def permissions(survey: Survey) -> Iterator[Offer]:
    """A column of yes and no whose heading names a shift or a weekday: "Nights OK?"."""
    rows = survey.rows
    across = survey.reading(rows).across()
    for column in rows.of_kind("yes/no"):
        if across and len(across[1]) > 1 and column in across[1]:
            continue
        what = None
        if survey.choice and (shifts := _shifts_named(survey, column)):
            what = Filter((survey.choice.name,), shifts)
        elif survey.calendar and says(column, "weekend"):
            what = Filter((survey.calendar.name, "weekday"), WEEKEND)
        if what is None:
            continue
        is_negative, has_no = says(column, "apart", "away"), "no" in rows.groups(column)
        who = Filter((rows.table, column), ["no" if has_no and not is_negative else "yes"])
        if says(column, "only"):
            who, what = Filter(who.of, ["yes"]), Filter(what.of, what.values, "is not")
        elif not (has_no or is_negative):
            who = Filter(who.of, ["yes"], "is not")
        yield survey.offer(
            column, "never", WANTED if says(column, "request") else None, where=[who, what]
        )


def _shift_length(survey: Survey, contracts: list[str]) -> Amount:
    shifts = survey.choice.noun if survey.choice else survey.rows
    own = [
        name for name in amounts(shifts) if "\N{EN DASH}" in name or says(name, "hours", "length")
    ]
    if survey.choice and own:
        return Lookup(shifts.table, own[0])
    hours = [number for column in contracts for number in numbers_in(survey.rows, column)]
    usual: list[Number] = [8, Decimal("7.5"), 7]
    return max(usual, key=lambda length: sum(n % length == 0 for n in hours))


def workloads(survey: Survey) -> Iterator[Offer]:
    rows, per = survey.rows, [survey.own]
    across = survey.reading(rows).across()
    numbers = [c for c in amounts(rows) if not (across and c in across[1]) and numbers_in(rows, c)]
    counts = [
        c
        for c in numbers
        if says(c, "shift", "days", "night", "weekend") and not says(c, "hours", "away")
    ]
    hours = headed([c for c in numbers if c not in counts and not says(c, "cost")], "hours")
    hours = hours or [c for c in numbers if c not in counts and _look_like_contracts(rows, c)][:1]
    for column in (*hours, *counts):
        largest, bound = (
            max(numbers_in(rows, column)),
            "at least" if says(column, "least") else "at most",
        )
        limit = _LONGEST_WEEK if column in hours else 0 if says(column, "night", "weekend") else 7
        is_small = largest <= limit and not says(column, "month")
        if is_small and column in counts and bound == "at most":
            is_small = sum(numbers_in(rows, column)) < _shifts_demanded(survey)
        weekly = says(column, "week") or is_small
        weekly = weekly and not says(column, "weekend")
        slots: Slots = {"per": per, "bound": bound, "amount": Lookup(rows.table, column, weekly)}
        # A contract's hours are an average, but a stated limit holds in each week.
        is_limit = says(column, "most", "least") and not says(column, "run")
        if weekly and is_limit and survey.calendar:
            slots["per"] = [*per, (survey.calendar.name, "week")]
            slots["amount"] = Lookup(rows.table, column, weekly=bound == "at least")
        penalty = IMPORTANT if bound == "at least" else None
        if column in hours:
            yield survey.offer(column, "total", penalty, size=_shift_length(survey, hours), **slots)
        elif says(column, "run"):
            yield survey.offer(
                column, "in a row", **{**slots, "amount": Lookup(rows.table, column)}
            )
        elif says(column, "weekend") and survey.calendar:
            yield survey.offer(column, "different", what=(survey.calendar.name, "weekend"), **slots)
        else:
            shifts = _shifts_named(survey, column) if says(column, "night") else []
            where = [Filter((survey.choice.name,), shifts)] if survey.choice and shifts else []
            yield survey.offer(column, "count", penalty, where=where, **slots)
    if (
        survey.choice
        and across
        and survey.axes[across[0]] is survey.choice
        and set(across[1]) <= set(amounts(rows))
    ):
        per_shift = [survey.own, (survey.choice.name,)]
        yield survey.offer(
            Message("Shifts of a kind"), "count", per=per_shift, amount=Lookup(rows.table)
        )


def _shifts_demanded(survey: Survey) -> Number:
    """In the whole plan. Limits that cannot supply so many must be meant for each week."""
    nouns = [axis.noun for axis in survey.axes[1:]]
    for slots in (offer.rule.slots for offer in cover(survey)):
        if isinstance(amount := slots["amount"], Lookup) and "where" not in slots:
            found = look_up(survey.tables, amount, nouns)
            return sum(found.values.values()) * (1 if 0 in found.used else len(nouns[0].rows))
    return prod(len(noun.rows) for noun in nouns)


def _look_like_contracts(rows: Noun, column: str) -> bool:
    numbers = numbers_in(rows, column)
    return (
        max(numbers) >= 30
        and all(8 <= each <= 48 for each in numbers)
        and len(set(numbers)) <= 6
        and not says(column, "cost", "age")
    )


def customs(survey: Survey) -> Iterator[Offer]:
    """What most rotas keep to, whatever their tables say."""
    if survey.calendar is None:
        return
    days, own, choice = survey.calendar, [survey.own], survey.choice
    weekend = [Filter((days.name, "weekday"), WEEKEND)]
    stated = {offer.rule.sentence for offer in workloads(survey)}

    def custom(
        title: str, sentence: str, penalty: int, ticked: bool = True, **slots: object
    ) -> Offer:
        return survey.offer(title, sentence, penalty, ticked=ticked, assumed=True, **slots)

    nights = _nights(survey)
    if choice and 0 < len(nights) < len(choice.noun.rows):
        night = Filter((choice.name,), nights)
        yield custom(Message("After a night"), "only after", IMPORTANT, first=[night], then=[night])
        yield custom(Message("Fair nights"), "fair", NICE, False, per=own, where=[night])
    if choice and len(choice.noun.span_of("time")) == 2:
        yield custom(Message("Rest between shifts"), "rest", IMPORTANT, False, amount=11)
    for column in survey.links(choice.noun, choice.noun) if choice else ():
        yield survey.offer(column, "not after listed", pairs=[choice and choice.noun.table, column])
    yield custom(
        Message("Days in a row"), "in a row", IMPORTANT, "in a row" not in stated, amount=5
    )
    weekends = len(days.noun.groups("weekend"))
    is_free = "different" not in stated
    yield custom(
        Message("Weekend days"),
        "count",
        IMPORTANT,
        is_free,
        per=own,
        amount=weekends,
        where=weekend,
    )
    yield custom(Message("Whole weekends"), "whole weekends", WANTED, False)
    yield custom(
        Message("No single days off"),
        "in a row",
        NICE,
        False,
        bound="at least",
        amount=2,
        state="off",
    )
    yield custom(Message("Fair shares"), "fair", NICE, False, per=own)
