"""Suggests rules for any decision that chooses: places, lists, skills, ranks, pairs and groups."""

import re
from collections.abc import Iterator, Sequence

from holgura.base.messages import Message
from holgura.editing.offers.survey import (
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
from holgura.language.sentences.decisions import coordinate_columns
from holgura.language.sentences.facts import Reading
from holgura.language.sentences.lists import is_marked
from holgura.language.sentences.nouns import Noun
from holgura.model import Filter, Lookup
from holgura.model.dates import loose
from holgura.model.headings import alike, says

_ORDINALS = (
    "first top primer premier erst prim eerste",
    "second segund deuxieme zweit tweede",
    "third tercer troisieme dritt terz terceir derde",
    "fourth cuart quatrieme viert quart vierde",
    "fifth quint cinquieme funft vijfde",
)


def places(survey: Survey) -> Iterator[Offer]:
    """Each row that may be chosen holds so many, or so much."""
    if survey.choice is None or survey.calendar or survey.decision.times:
        return
    table, per = survey.choice.noun, [(survey.choice.name,)]
    numbers = [name for name in amounts(table) if not says(name, "cost", "distance", "weight id")]
    least = headed(numbers, "least")
    others = [name for name in numbers if name not in least]
    most = [c for c in others if says(c, "most") or any(alike(c, s) for s in amounts(survey.rows))]
    sizes = headed(amounts(survey.rows), "size", "duration")
    if survey.decision.kind == "route":
        sizes = _loads(survey.rows)
    for column in (*(most or others[:1]), *least):
        size = next((each for each in amounts(survey.rows) if alike(each, column)), None)
        is_count = alike(column, survey.subject.table) or alike(column, survey.subject.word)
        is_first = column in (*(most or others)[:1], *least)
        size = size or next(iter(sizes if is_first and not is_count else ()), None)
        title = Message("At least {column}", column=column) if column in least else None
        yield survey.offer(
            title or Message("Within {column}", column=column),
            "total" if size else "count",
            per=per,
            size=size and Lookup(survey.rows.table, size),
            bound="at least" if title else "at most",
            amount=Lookup(table.table, column),
        )
    if not others and survey.decision.kind == "choice":
        share = -(-len(survey.subject.rows) // len(table.rows))
        yield survey.offer(Message("Even numbers"), "count", assumed=True, per=per, amount=share)


def _loads(stops: Noun) -> list[str]:
    numbers = [name for name in amounts(stops) if name not in coordinate_columns(stops)]
    plain = [name for name in numbers if not says(name, "stay", "minutes", "from", "to")]
    return headed(plain, "size") or plain[:1] * (len(plain) == 1)


def rank_of(heading: str) -> int | None:
    if digits := re.search(r"\d+", heading):
        return int(digits[0][:4])
    words = loose(heading).split()
    starts = (tuple(each.split()) for each in _ORDINALS)
    return next((n for n, s in enumerate(starts, 1) if any(w.startswith(s) for w in words)), None)


def _ranking(survey: Survey, table: Noun) -> list[str]:
    """Its columns that name a first, a second and a third choice, in that order."""
    assert survey.choice is not None
    links = survey.links(table, survey.choice.noun)
    links = [name for name in links if not says(name, "fixed", "apart", "available")]
    numbered = sorted(
        (name for name in links if rank_of(name)), key=lambda name: rank_of(name) or 0
    )
    if len(links) > 1:
        return numbered if len(numbered) > 1 else links
    is_wish = says(f"{table.table} {''.join(links)}", "choice")
    is_one_each = table is survey.rows or not amounts(table)
    return links if is_wish and is_one_each and len(survey.indices) == 1 else []


def rankings(survey: Survey) -> Iterator[Offer]:
    if survey.choice is None:
        return
    title, chosen = Message("Choices"), survey.axes.index(survey.choice)
    for table in (survey.rows, *survey.other_tables()):
        reading = survey.reading(table)
        if not reading.speaks_of(0) or len(survey.indices) > 1:
            continue
        if columns := _ranking(survey, table):
            costs = [rank * (rank + 1) // 2 for rank in range(max(3, len(columns)))]
            slots: Slots = {"table": table.table, "columns": columns, "costs": costs}
            yield survey.offer(title, "ranked", NICE, **slots, others=max(20, 2 * costs[-1]))
        elif (
            (across := reading.across())
            and across[0] == chosen
            and _holds_numbers(table, across[1])
        ):
            yield _by_numbers(survey, Lookup(table.table), list(across[1]))
        elif reading.speaks_of(chosen) and table is not survey.rows and amounts(table):
            yield _by_numbers(survey, Lookup(table.table, amounts(table)[0]), amounts(table)[:1])


def _holds_numbers(table: Noun, columns: Sequence[str] | dict[str, Sequence[str]]) -> bool:
    numbers = {n for name in columns if name in amounts(table) for n in numbers_in(table, name)}
    return len(columns) > 1 and not numbers <= {0, 1}


def _by_numbers(survey: Survey, lookup: Lookup, columns: Sequence[str]) -> Offer:
    """Small whole numbers that start from 1 are ranks, unless the words say costs or scores."""
    table, words = survey.tables[lookup.table], f"{lookup.table} {lookup.column}"
    columns = [name for name in columns if name in amounts(table)]
    rows = [[n for name in columns for n in numbers_in(table, name, row)] for row in table.rows]
    is_order = sum(sorted(row) == list(range(1, len(row) + 1)) for row in rows) > 0.7 * len(rows)
    is_order = is_order or (bool(lookup.column) and min(map(min, filter(None, rows))) == 1)
    if says(words, "cost", "distance", "duration") and not says(words, "choice"):
        return survey.offer(Message("The least cost"), "least total", size=lookup)
    if says(words, "score") or not is_order:
        return survey.offer(Message("The best score"), "most total", size=lookup)
    return survey.offer(Message("Choices"), "ranked by", NICE, ranks=lookup)


def lists(survey: Survey) -> Iterator[Offer]:
    """Leave, requests and availability: tables, or the subject's own columns, that name cases."""
    for table in (
        *(survey.tables[axis.noun.table] for axis in survey.axes),
        *survey.other_tables(),
    ):
        if table.is_calendar:
            continue
        reading = survey.reading(table)
        ranked = _ranking(survey, table) if survey.choice and len(survey.indices) == 1 else []
        across, spoken = reading.across(), {tie.noun for tie in reading.ties}
        is_own = any(axis.noun.table == table.table for axis in survey.axes)
        if across and len(across[1]) > 1 and 0 in {*spoken, across[0]} and spoken:
            if not _holds_numbers(table, across[1]):
                yield from _grid(survey, reading, across[1], is_own)
        elif not is_own and 0 in spoken and len(spoken) > 1 and not ranked:
            if not (amounts(table) and (len(survey.indices) == 1 or _is_demand(survey, reading))):
                yield from _listing(survey, table, reading)
            elif (
                not survey.choice
                or not reading.speaks_of(survey.axes.index(survey.choice))
                or survey.decision.times
            ):
                yield from (
                    _listing(survey, table, reading) if not _is_demand(survey, reading) else ()
                )
        if is_own:
            for tie in reading.ties[1:]:
                is_telling = table is survey.rows or tie.noun == 0 or survey.calendar is None
                if is_telling and tie.noun != reading.ties[0].noun and tie.columns[0] not in ranked:
                    yield from _own_column(survey, table, tie.columns, survey.axes[tie.noun].noun)


def _is_demand(survey: Survey, reading: Reading) -> bool:
    """Numbers by grade and day are a demand, where numbers by name are weights."""
    by_name = survey.links(reading.table, survey.rows)
    free = set(amounts(reading.table)).difference(*(tie.columns for tie in reading.ties))
    return survey.calendar is not None and bool(free) and not by_name


def _meaning(words: str) -> str | None:
    """Which sentence these words ask for. "Cannot work" is not about being available."""
    if says(words, "away", "apart"):
        return "unavailable"
    if says(words, "available", "skill"):
        return "allowed"
    return "required" if says(words, "request", "fixed") else None


def _listing(survey: Survey, table: Noun, reading: Reading) -> Iterator[Offer]:
    name, tied = table.table, [column for tie in reading.ties for column in tie.columns]
    weights = [column for column in amounts(table) if column not in tied]
    weight = Lookup(name, weights[0]) if headed(weights[:1], "weight", "cost") else None
    is_wish = says(name, "request") and not says(name, "fixed")
    penalty = weight or (WANTED if is_wish else None)
    chooses = any(survey.axes[tie.noun].decided for tie in reading.ties)
    for column in table.of_kind("text", "yes/no"):
        values = [] if column in tied or says(column, "note") else list(table.groups(column))
        against = [v for v in values if says(v, "away", "apart")]
        wanted = [
            v for v in values if v not in against and (says(v, "request", "available", "work"))
        ]
        if against and wanted and not says(column, "away"):
            for sentence, own in (("unavailable", against), ("required", wanted)):
                where, title = [Filter((name, column), own)], f"{name}: {', '.join(own)}"
                is_offer = sentence == "required" and not is_wish
                yield survey.offer(
                    title, "allowed" if is_offer else sentence, penalty, table=name, where=where
                )
            return
    meaning = _meaning(name) or _meaning(" ".join(tied))
    if (
        meaning == "required"
        and not chooses
        and survey.calendar
        and not says(name, "work", "fixed")
    ):
        meaning = "unavailable"
    is_timed = any(table.columns[column].kind in ("date", "weekday") for column in tied)
    guess = "unavailable" if is_timed and not (chooses and survey.calendar) else "required"
    guess = guess if is_timed or survey.decision.times == "" else "unavailable"
    if meaning is None and guess == "required":
        penalty = penalty or WANTED
    yield survey.offer(name, meaning or guess, penalty, table=name)


def _grid(
    survey: Survey, reading: Reading, across: dict[str, Sequence[str]], is_own: bool
) -> Iterator[Offer]:
    table, name = reading.table, reading.table.table
    marks = dict.fromkeys(value for column in across for value in table.groups(column))
    chosen = set(map(loose, survey.choice.noun.rows)) if survey.choice else set()
    named = [mark for mark in marks if loose(mark) in chosen]
    others = [mark for mark in marks if mark not in named]
    columns = (
        [*(c for tie in reading.ties[is_own:] for c in tie.columns), *across] if is_own else ()
    )
    slots: Slots = {"table": name, "columns": list(across) if is_own else columns}
    meaning = None if is_own else _meaning(name)
    if named and meaning in (None, "required"):
        yield survey.offer(
            name, "required", WANTED if says(name, "request") else None, **slots, values=named
        )
        if others:
            yield survey.offer(
                f"{name}: {', '.join(others[:3])}", "unavailable", **slots, values=others
            )
    elif meaning != "unavailable" and {"no", "0"} & marks.keys() and any(map(is_marked, others)):
        yield survey.offer(
            name, "unavailable", **slots, values=[m for m in ("no", "0") if m in marks]
        )
    elif marks:
        is_yes = marks.keys() <= {"yes", "1"}
        yield survey.offer(name, meaning or ("allowed" if is_yes else "unavailable"), **slots)


def _own_column(
    survey: Survey, table: Noun, columns: Sequence[str], target: Noun
) -> Iterator[Offer]:
    words = " ".join(columns)
    meaning, kind = _meaning(words), table.columns[columns[0]].kind
    is_wish = says(words, "request", "choice")
    if kind == "time" or (kind == "date" and meaning is None):
        return
    sentence = "unavailable" if meaning == "unavailable" else "allowed"
    if sentence == "allowed" and table is survey.rows and len(survey.indices) == 1:
        sentence = "required"
    if table is not survey.rows and sentence == "allowed" and target is survey.subject:
        sentence = "required"
    ticked = meaning is not None or kind == "row" or says(words, "work")
    yield survey.offer(
        words,
        sentence,
        NICE if is_wish else None,
        ticked=ticked,
        table=table.table,
        columns=columns,
    )


def skills(survey: Survey) -> Iterator[Offer]:
    """Columns of two tables that hold the same words, or the same question with yes and no."""
    for axis in survey.axes[1:]:
        one, other = survey.rows, axis.noun
        for mine in one.of_kind("text", "yes/no", "row") if not other.is_calendar else ():
            for theirs in other.of_kind("text", "yes/no", "row"):
                if not _hold_the_same(survey, one, mine, other, theirs):
                    continue
                sides = [(survey.subject.table, mine), (axis.name, theirs)]
                needs = [says(name, "demand") for name in (mine, theirs)]
                lists = [one.columns[mine].many, other.columns[theirs].many]
                i_need = (
                    needs[0]
                    if needs[0] != needs[1]
                    else lists[1]
                    if lists[0] != lists[1]
                    else not survey.calendar
                )
                left, right = sides[::-1] if i_need else sides
                is_sure = (
                    any(needs)
                    or any(lists)
                    or says(f"{mine} {theirs}", "skill", "room")
                    or one.columns[mine].kind == "yes/no"
                )
                yield survey.offer(right[1], "match", ticked=is_sure, left=left, right=right)


def _hold_the_same(survey: Survey, one: Noun, mine: str, other: Noun, theirs: str) -> bool:
    if mine in one.key_columns or theirs in other.key_columns or says(f"{mine} {theirs}", "note"):
        return False
    if mine in survey.links(one, other) or theirs in survey.links(other, other):
        return False
    kinds = {one.columns[mine].kind, other.columns[theirs].kind}
    if "yes/no" in kinds:
        return len(kinds) == 1 and alike(mine, theirs)
    return not set(map(loose, one.groups(mine))).isdisjoint(map(loose, other.groups(theirs)))


def pairs(survey: Survey) -> Iterator[Offer]:
    """With no word to tell, those who name each other are partners, and a list is of feuds."""
    rows = survey.rows
    for column in survey.links(rows, rows):
        named = rows.groups(column)
        is_mutual = all(
            row in named.get(who, ()) or who in named.get(row, ())
            for row, whos in named.items()
            for who in whos
        ) and all(row in named.get(who, ()) for row, whos in named.items() for who in whos)
        is_apart = says(column, "apart")
        is_wish = not is_apart and says(column, "request", "friend")
        ticked = is_apart or is_mutual or says(column, "together")
        sentence = "apart" if is_apart else "together"
        yield survey.offer(
            column, sentence, WANTED if is_wish else None, ticked=ticked, pairs=[rows.table, column]
        )
    for table in survey.other_tables():
        links = survey.links(table, rows)
        for second in links[1:]:
            yield from _pair_table(survey, table, [table.table, links[0], second], len(links) > 2)


def _pair_table(survey: Survey, table: Noun, source: list[str], by_column: bool) -> Iterator[Offer]:
    for column in table.of_kind("text"):
        values = [] if says(column, "note") else list(table.groups(column))
        against = [value for value in values if says(value, "apart")]
        near = [value for value in values if says(value, "together") and value not in against]
        if near and len(against) + len(near) == len(values):
            for sentence, own in (("apart", against), ("together", near)):
                if own:
                    where = [Filter((table.table, column), own)]
                    yield survey.offer(", ".join(own), sentence, pairs=source, where=where)
            return
    words = source[2] if by_column and says(source[2], "apart", "together") else " ".join(source)
    is_together = says(words, "together") and not says(words, "apart")
    weights = headed(amounts(table), "weight")
    penalty = (
        Lookup(table.table, weights[0])
        if weights
        else WANTED
        if says(words, "request", "friend")
        else None
    )
    title = source[2] if by_column else table.table
    yield survey.offer(title, "together" if is_together else "apart", penalty, pairs=source)


def groups(survey: Survey) -> Iterator[Offer]:
    """Couples must stay together. Of larger groups, the likeliest is kept together if it can be."""
    found = {facet: survey.tables.grouping(survey.rows, facet) for facet in survey.groupings()}
    sizes = {
        facet: max(map(len, each.members.values()), default=0) for facet, each in found.items()
    }
    couples = [f for f in found if says(" ".join(f[1:]), "together", "household") and sizes[f] <= 6]
    feuds = [f for f in found if says(" ".join(f[1:]), "apart") and f not in couples]
    others = [f for f in found if f not in (*couples, *feuds) and sizes[f] > 1]
    likeliest = max(
        others, key=lambda f: (says(f[-1], "group"), len(found[f].members)), default=None
    )
    for facet in (*couples, *others):
        is_likely = facet == likeliest and (
            says(facet[-1], "group") or len(found[facet].members) > 2
        )
        yield survey.offer(
            Message("{column} together", column=facet[-1]),
            "together by",
            None if facet in couples else WANTED,
            ticked=facet in couples or is_likely,
            sharing=facet,
        )
    for facet in feuds:
        yield survey.offer(facet[-1], "apart by", IMPORTANT, sharing=facet)


def economies(survey: Survey) -> Iterator[Offer]:
    if survey.choice is not None and survey.calendar is None:
        table, what = survey.choice.noun, (survey.choice.name,)
        yield survey.offer(
            Message("Use the fewest"), "fewest", ticked=False, assumed=True, what=what
        )
        yield survey.offer(
            Message("Fair shares"), "fair", NICE, ticked=False, assumed=True, per=[what]
        )
        for column in headed(amounts(table), "cost"):
            size = Lookup(table.table, column)
            yield survey.offer(Message("The least cost"), "least total", ticked=False, size=size)
