"""Makes a project from a template and a workbook's records."""

from calendar import monthrange
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, timedelta

from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.editing.offers import offers_for
from holgura.editing.offers.survey import amounts, headed, numbers_in, without_faulty_cells
from holgura.editing.templates.catalogue import TEMPLATES, Choice, Template
from holgura.editing.templates.fleets import with_depot_among, with_fleet_spelled_out
from holgura.editing.templates.roles import Source, Wording, filled, match_roles
from holgura.importing.books import Workbook
from holgura.importing.moments import DateStyle, read_date
from holgura.language.sentences.nouns import Noun
from holgura.language.sentences.tables import Tables
from holgura.model import Calendar, Decision, Model, Records, Settings
from holgura.model.dates import WEEKDAYS, loose, weekdays_named
from holgura.model.headings import says
from holgura.model.records import cell_text, entries

# A planner wants an answer, even where the best cannot be proved.
_SECONDS = 30.0


@dataclass(frozen=True, slots=True)
class Start:
    """A project, with the tables that were matched to its roles. Rules that fit but are less
    likely are in it, switched off. `fit` is for comparing templates on one workbook.
    """

    model: Model
    roles: Mapping[str, Source | None]
    fit: float


def start_from(
    template: Template,
    tables: Sequence[Records],
    roles: Mapping[str, Source | None] | None = None,
    *,
    first: date | None = None,
    last: date | None = None,
    word: Wording = str,
) -> Start:
    """`roles` overrules the match. `word` puts the names that are added in the user's language."""
    matched, fit = match_roles(template, tables)
    matched |= roles or {}
    names: dict[str, str] = {}
    size = 0
    for role in template.roles:
        tables, names[role.key] = filled(tables, role, matched[role.key], size, word)
        if not names[role.key] and role.stand_in == "needed":
            raise HolguraError(Message('no table was found for "{role}"', role=role.title))
        size = size or len(next(t for t in tables if t.name == names[role.key]).rows)
    if len(set(filter(None, names.values()))) < sum(map(bool, names.values())):
        raise HolguraError(Message("one table cannot have two roles"))
    if template.decisions[0].kind == "route":
        tables = with_depot_among(tables, names["stops"], names["vehicles"])
        tables, names["vehicles"] = with_fleet_spelled_out(tables, names["vehicles"])
    model = Model(semiring="weighted", records=tables, settings=Settings(time_limit=_SECONDS))
    subject = Tables(without_faulty_cells(model))[names[template.roles[0].key]]
    taken = {loose(table.name) for table in tables}
    if calendar := _calendar(template, tables, subject, first, word):
        calendar = replace(calendar, name=_unused(calendar.name, taken), last=last or calendar.last)
        model, names["days"] = replace(model, calendars=[calendar]), calendar.name
    exact = {table.name for table in tables}
    decisions = [
        _decision(choice, _unused(word(choice.name), exact, exactly=True), names, subject)
        for choice in template.decisions
        if names.get(choice.choose) or choice.kind != "choice"
    ]
    model = replace(model, decisions=decisions)
    offers = offers_for(model, decisions[0], template.finders)
    rules = [
        replace(each.rule, name=word(name) if isinstance(name := each.rule.name, Message) else name)
        for each in sorted(offers, key=lambda offer: not offer.rule.enabled)
    ]
    # A job is told by its first kind of rule: a rota by its demand, a project by its order.
    telling = offers_for(model, decisions[0], template.finders[:1])
    fit += 5 * any(each.rule.enabled and not each.is_assumed for each in telling)
    fit -= 8 * (decisions[0].kind == "start" and not decisions[0].duration)
    fit += len({each.rule.sentence for each in offers if each.rule.enabled and not each.is_assumed})
    return Start(replace(model, rules=rules), matched, fit)


def likeliest_template(book: Workbook) -> Template:
    fits = {}
    for template in TEMPLATES.values():
        with suppress(HolguraError):
            fits[template.key] = start_from(template, book.records).fit
    return TEMPLATES[max(fits, key=fits.__getitem__, default="allocation")]


def _unused(name: str, taken: set[str], *, exactly: bool = False) -> str:
    while (name if exactly else loose(name)) in taken:
        name += "_"
    return name


def _decision(choice: Choice, name: str, names: Mapping[str, str], subject: Noun) -> Decision:
    each = [names[role] for role in choice.each]
    decision = Decision(
        name, each, names.get(choice.choose, ""), kind=choice.kind, optional=choice.optional
    )
    if choice.kind == "start":
        return replace(decision, duration=_duration(subject))
    if choice.kind == "route":
        return replace(decision, depot=_depot(subject))
    return replace(decision, times=_times(subject)) if choice.repeats else decision


def _duration(tasks: Noun) -> str:
    numbers = [c for c in amounts(tasks) if not says(c, "lag", "deadline", "release", "step")]
    best = headed(numbers, "length") or headed(numbers, "duration")
    return next(iter(best or [name for name in numbers if not says(name, "size", "cost")]), "")


def _times(lessons: Noun) -> str:
    small = [
        name
        for name in amounts(lessons)
        if all(type(n) is int and 0 <= n <= 30 for n in numbers_in(lessons, name))
        and not says(name, "size", "least", "class", "length", "minutes")
    ]
    is_plain = [name for name in small if max(numbers_in(lessons, name), default=0) <= 8]
    return next(iter(headed(small, "times", "week") or is_plain), "")


def _depot(stops: Noun) -> str:
    """The row that is called so, or else the only one with nothing to deliver, or the first."""
    for row in stops.rows:
        texts = [
            cell_text(stops.cell(row, c)) for c in stops.of_kind("text") if not says(c, "note")
        ]
        marked = [c for c in stops.of_kind("yes/no") if stops.cell(row, c)]
        if says(" ".join([*texts, *marked]), "depot"):
            return row
    for column in headed(amounts(stops), "size"):
        empty = [row for row in stops.rows if not any(numbers_in(stops, column, row))]
        if len(empty) == 1:
            return empty[0]
    return "".join(stops.rows[:1])


def _dates_in(table: Records, subject: str) -> Iterator[date]:
    """But not a person's birthday or the day they joined."""
    for column in table.columns:
        with suppress(ValueError):
            if column.name.count("-") == 2:
                yield date.fromisoformat(column.name)
        is_planned = table.name != subject or says(column.name, "away", "available", "request")
        if column.kind == "date" and is_planned:
            cells = table.cells(column.name)
            yield from (each for cell in cells for each in entries(cell) if isinstance(each, date))


def _days_of_demand(tables: Sequence[Records], subject: str) -> list[date]:
    """The dates, in order, if the demand is given day by day.

    Scattered dates, or dates beside a demand by weekday, are only exceptions.
    """
    days: set[date] = set()
    for table in tables:
        is_personal = table.name == subject or any(c.table == subject for c in table.columns)
        kinds = {column.kind for column in table.columns}
        if is_personal or "number" not in kinds or _is_holidays(table):
            continue
        own = set(_dates_in(table, subject))
        by_weekday = sum(bool(weekdays_named([c.name])[0]) for c in table.columns) > 1
        if not own and (by_weekday or "weekday" in kinds):
            return []
        days |= own
    is_daily = len(days) >= 5 and len(days) >= 0.7 * ((max(days) - min(days)).days + 1)
    return sorted(days) if is_daily else []


def _stated_start(tables: Sequence[Records], subject: str) -> date | None:
    """As in a sheet of settings: "Start date" beside a date."""
    for table in tables:
        for row in table.rows[:20] if table.name != subject and len(table.columns) <= 3 else ():
            is_start = isinstance(row[0], str) and says(row[0], "release") and len(row) > 1
            if is_start and (found := read_date(cell_text(row[1]), DateStyle())):
                return found
    return None


def _calendar(
    template: Template, tables: Sequence[Records], subject: Noun, first: date | None, word: Wording
) -> Calendar | None:
    today, noun = date.today(), word(Message("Day"))
    if template.calendar == "months":
        covered = _days_of_demand(tables, subject.table)
        if covered and (first is None or first <= covered[-1]):
            return Calendar(word(Message("Days")), first or covered[0], covered[-1], noun=noun)
        holidays = [table for table in tables if _is_holidays(table)]
        dates = [day for t in tables if t not in holidays for day in _dates_in(t, subject.table)]
        dates = dates or [day for table in holidays for day in _dates_in(table, "")]
        first = first or min(dates, default=today.replace(day=28) + timedelta(4)).replace(day=1)
        last = max([first, *dates])
        last = last.replace(day=monthrange(last.year, last.month)[1])
        return Calendar(word(Message("Days")), first, last, noun=noun)
    is_hourly = says(_duration(subject), "hours", "minutes", "week") and first is None
    if template.calendar != "working days" or is_hourly:
        return None
    releases = [
        cell
        for column in headed(subject.of_kind("date"), "release", "not before")
        for cell in subject.cells(column)
        if isinstance(cell, date)
    ]
    dates = [day for table in tables if not _is_holidays(table) for day in _dates_in(table, "")]
    monday = today + timedelta(7 - today.weekday())
    is_ready = len(releases) == len(subject.rows) > 0
    guess = min(releases) if is_ready else min(dates).replace(day=1) if dates else monday
    closed = next((table.name for table in tables if _is_holidays(table)), "")
    first = first or _stated_start(tables, subject.table) or guess
    name = word(Message("Working days"))
    return Calendar(name, first, weekdays=WEEKDAYS[:5], closed=closed, noun=noun)


def _is_holidays(table: Records) -> bool:
    kinds = {column.kind for column in table.columns}
    return says(table.name, "holiday") and "date" in kinds and "row" not in kinds
