"""Matches a workbook's tables to the roles of a template, and makes the tables that it lacks."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from holgura.base.messages import Message
from holgura.editing.offers.rankings import rank_of
from holgura.editing.templates.catalogue import Role, Template
from holgura.language.sentences.cells import Targets, row_keys, row_names
from holgura.language.sentences.decisions import coordinate_columns
from holgura.language.sentences.tables import Tables
from holgura.model import Column, Model, Records
from holgura.model.dates import WEEKDAYS, loose, weekdays_named
from holgura.model.headings import says, says_only
from holgura.model.records import cell_text, entries

Wording = Callable[[Message], str]
_HINT, _LEAST_SCORE = 4, 1.5
_LEAST_FOR_A_TABLE = {"tables": 1, "yes or no": -2}
_SEATS, _PERIODS = 8, 6


@dataclass(frozen=True, slots=True)
class Source:
    """What fills a role: a table's rows, the values in some of its columns, or their headings."""

    table: str
    columns: tuple[str, ...] = ()
    as_headings: bool = False

    @property
    def text(self) -> str:
        if not self.columns:
            return self.table
        names = ", ".join(self.columns[:3])
        if self.as_headings:
            return Message("the headings of {table}: {names}", table=self.table, names=names)
        return Message("the values in {table}: {names}", table=self.table, names=names)


def _kinds(table: Records, *kinds: str) -> list[str]:
    return [each.name for each in table.columns if each.kind in kinds]


def _amounts(table: Records) -> list[str]:
    return [name for name in _kinds(table, "number") if name not in table.key]


def _links(table: Records, target: Records) -> list[str]:
    via = ("", target.label)
    return [c.name for c in table.columns if c.table == target.name and c.column in via]


def _day_headings(table: Records) -> list[str]:
    names = [each.name for each in table.columns]
    found = zip(names, weekdays_named(names), strict=True)
    return [name for name, days in found if days or (name[:4].isdigit() and name.count("-") == 2)]


def has_days(table: Records) -> bool:
    return bool(_kinds(table, "date", "weekday") or _day_headings(table))


def _heads(table: Records, target: Records) -> bool:
    names = set(map(loose, (*row_keys(target), *row_names(target)))) if target.key else set()
    return sum(loose(each.name) in names for each in table.columns) > 1


def _has_coordinates(table: Records, _: Sequence[Records]) -> bool:
    plain = replace(table, rows=(), key=())
    return bool(coordinate_columns(Tables(Model(records=[plain]))[table.name]))


def _is_timed(table: Records, _: Sequence[Records]) -> bool:
    is_dated = _kinds(table, "weekday", "date") or set(_kinds(table, "time")) & set(table.key)
    return bool(is_dated) and not _kinds(table, "row")


SIGNS: dict[str, Callable[[Records, Sequence[Records]], object]] = {
    "largest": lambda t, others: len(t.rows) >= max(len(o.rows) for o in others if o.key or o is t),
    "named": lambda t, others: any(_links(o, t) for o in others if o is not t),
    "names itself": lambda t, _: _links(t, t),
    "named with dates": lambda t, others: any(
        _links(o, t) and _kinds(o, "date") and not _amounts(o) for o in others
    ),
    "has amount": lambda t, _: _amounts(t),
    "has seats": lambda t, _: any(
        says(name, "most") and not says(name, "day time", "hours") for name in _amounts(t)
    ),
    "has hours": lambda t, _: len(_kinds(t, "time")) > 1,
    "has groups": lambda t, _: any(
        len(set(t.cells(name))) < len(t.rows) for name in _kinds(t, "text", "row")
    ),
    "has coordinates": _has_coordinates,
    "by day": lambda t, _: set(_day_headings(t)) & set(_amounts(t)),
    "beside days": lambda t, others: any(
        (_links(o, t) or _heads(o, t))
        and _amounts(o)
        and (_kinds(o, "date", "weekday") or _day_headings(o))
        for o in others
    ),
    "ranks": lambda t, others: any(
        len(_links(source, o)) > 1
        or _heads(source, o)
        or any(c.many for c in source.columns if c.table == o.name)
        for source in others
        if source is t or len(_links(source, t)) == 1
        for o in others
        if o is not t
    ),
    "ranked": lambda t, others: any(
        _heads(o, t)
        or (o is not t and len(_links(o, t)) > 1 and len(o.columns) > len(_links(o, t)))
        for o in others
    ),
    "timed": _is_timed,
}


def sources_in(tables: Sequence[Records]) -> Iterator[Source]:
    """All that could fill some role."""
    yield from (Source(table.name) for table in tables)
    for table in tables:
        texts = [
            name for name in _kinds(table, "text") if name != table.label and (name,) != table.key
        ]
        texts = [name for name in texts if not says(name, "note") and any(table.cells(name))]
        ranked = tuple(name for name in texts if rank_of(name) or says(name, "choice"))
        if len(ranked) > 1:
            yield Source(table.name, ranked)
        yield from (
            Source(table.name, (name,))
            for name in texts
            if name not in ranked[: len(ranked) * (len(ranked) > 1)]
        )
        numbers = [
            n for n in _amounts(table) if n not in _day_headings(table) and not says(n, "total")
        ]
        is_named = 2 * sum(says(n, "cost", "score", "size", "most") for n in numbers) <= len(
            numbers
        )
        if len(numbers) > 1 and table.key and is_named:
            yield Source(table.name, tuple(numbers), as_headings=True)


def _score(role: Role, source: Source, tables: Sequence[Records]) -> float:
    table = next(each for each in tables if each.name == source.table)
    if not source.columns:
        is_hinted = says(f"{table.name} {table.noun}", *role.hints)
        score = _HINT * is_hinted + sum(w for s, w in role.signs.items() if SIGNS[s](table, tables))
        is_listing = not table.key and (_kinds(table, "date", "weekday") or len(table.columns) < 3)
        is_days = (
            set(table.key) & set(_kinds(table, "date", "weekday")) and "timed" not in role.signs
        )
        is_settings = len(table.key) == 1 and says_only(table.key[0], "value")
        is_unfit = is_listing or is_days or is_settings or not table.rows
        return score - 6 * bool(is_unfit) - 2 * (not table.key)
    if "ranks" in role.signs:
        return 6 * _is_who_ranks(table, source)
    is_by_day = has_days(table) and bool(_amounts(table))
    if "beside days" in role.signs and is_by_day:
        is_hinted = any(says(name, *role.hints, "night") for name in source.columns)
        return 2 + is_hinted + (0.5 if source.as_headings and is_hinted else 0)
    if "ranked" in role.signs and role.signs["ranked"] > 2 and len(source.columns) > 1:
        return 2 + (not source.as_headings)
    is_hinted = not source.as_headings and says(source.columns[0], *role.hints)
    return (
        1.5
        if is_hinted and role.stand_in in ("one shift", "needed", "yes or no") and role.noun
        else 0
    )


def _is_who_ranks(table: Records, source: Source) -> bool:
    """In a list with a row for each choice, those who choose are the most varied names."""
    if table.key or len(source.columns) > 1 or not any(says(n, "choice") for n in _amounts(table)):
        return False
    names = _kinds(table, "text", "row")
    return source.columns[0] == max(names, key=lambda name: len(set(table.cells(name))))


def match_roles(
    template: Template, tables: Sequence[Records]
) -> tuple[dict[str, Source | None], float]:
    """The surest match is made first. Also gives how well the template fits."""
    scored = [
        (_score(role, source, tables), -number, -at, role, source)
        for number, role in enumerate(template.roles)
        for at, source in enumerate(sources_in(tables))
        if number or not source.columns or "ranks" in role.signs
    ]
    found: dict[str, Source | None] = dict.fromkeys(role.key for role in template.roles)
    fit = 0.0
    for score, _, _, role, source in sorted(scored, key=lambda each: each[:3], reverse=True):
        is_enough = score >= _LEAST_SCORE or (
            not source.columns
            and (role.stand_in == "needed" or score >= _LEAST_FOR_A_TABLE.get(role.stand_in, 99))
        )
        if found[role.key] is None and source not in found.values() and is_enough:
            found[role.key] = source
            fit += score
    return found, fit / len(template.roles)


def filled(
    tables: Sequence[Records], role: Role, source: Source | None, subjects: int, word: Wording
) -> tuple[list[Records], str]:
    """The tables with any that the role needs made, and the name of the role's own."""
    taken = {loose(table.name) for table in tables}
    name, noun = word(role.title), word(role.noun or role.title)
    name = next(each for each in (name, noun, f"{name} {len(tables)}") if loose(each) not in taken)
    if source is None:
        made = _stand_in(role, name, noun, subjects, word)
        return ([*_linked_to(made, tables), made], name) if made else (list(tables), "")
    table = next(each for each in tables if each.name == source.table)
    if not source.columns:
        own = replace(
            table, noun=table.noun or (noun if role.noun else ""), key=table.key or _key_for(table)
        )
        return [own if each is table else each for each in tables], table.name
    values = (
        source.columns
        if source.as_headings
        else (
            cell_text(each)
            for column in source.columns
            for cell in table.cells(column)
            for each in entries(cell)
        )
    )
    rows = {loose(value): value for value in reversed(list(values))}
    made = Records(
        name, [Column(noun)], [[row] for row in reversed(rows.values())], key=noun, noun=noun
    )
    return [*_linked_to(made, tables), made], name


def _key_for(table: Records) -> tuple[str, ...]:
    """A lesson is known by its class and its subject, and a step by its job and its number."""
    whole = [c.name for c in table.columns if not c.many and None not in table.cells(c.name)]
    names = [n for n in whole if n in _kinds(table, "text", "row") or says(n, "step", "id")][:6]
    names.sort(key=lambda name: says(name, "teacher", "person"))
    for size in (1, 2, 3):
        for key in combinations(names, size):
            if len(set(row_keys(replace(table, key=key)))) == len(table.rows):
                return key
    return ()


def _stand_in(role: Role, name: str, noun: str, subjects: int, word: Wording) -> Records | None:
    if role.stand_in == "one shift":
        return Records(name, [Column(noun)], [[word(Message("Work"))]], key=noun, noun=noun)
    if role.stand_in == "tables":
        rows = [(f"{noun} {number + 1}", _SEATS) for number in range(-(-subjects // _SEATS))]
        columns = [Column(noun), Column(word(Message("Seats")), "number")]
        return Records(name, columns, rows, key=noun, noun=noun)
    if role.stand_in == "week":
        columns = [Column(word(Message("Day")), "weekday"), Column(noun, "number")]
        periods = [(day, period + 1) for day in WEEKDAYS[:5] for period in range(_PERIODS)]
        return Records(name, columns, periods, key=[each.name for each in columns], noun=noun)
    return None


def _linked_to(made: Records, tables: Sequence[Records]) -> Iterator[Records]:
    """Columns that hold nothing but the new table's names now name its rows."""
    names = Targets(row_keys(made))
    for table in tables:
        columns = list(table.columns)
        for at, column in enumerate(columns):
            values = {cell_text(e) for cell in table.cells(column.name) for e in entries(cell)}
            is_plain = column.kind == "text" or (column.kind == "row" and bool(column.column))
            if is_plain and values and all(map(names.find, values)) and (column.name,) != table.key:
                columns[at] = replace(column, kind="row", table=made.name, column="")
        yield replace(table, columns=columns)
