"""Suggests rules for any decision that chooses: places, skills, pairs and groups."""

from collections.abc import Iterator

from holgura.base.messages import Message
from holgura.editing.offers.survey import (
    IMPORTANT,
    NICE,
    WANTED,
    Offer,
    Survey,
    amounts,
    headed,
    numbers_in,
)
from holgura.language.sentences.decisions import coordinate_columns
from holgura.language.sentences.nouns import Noun
from holgura.model import Filter, Lookup
from holgura.model.dates import loose
from holgura.model.headings import alike, says


def places(survey: Survey) -> Iterator[Offer]:
    """Each row that may be chosen holds so many, or so much."""
    if survey.choice is None or survey.calendar:
        return
    table, per = survey.choice.noun, [(survey.choice.name,)]
    if survey.repeats and table.of_kind("weekday", "date", "time"):
        return
    if survey.repeats:
        each = [(survey.subject.table, ""), *per]
        yield survey.offer(Message("No repeats"), "count", assumed=True, per=each, amount=1)
    numbers = [name for name in amounts(table) if not says(name, "cost", "distance", "weight id")]
    least = headed(numbers, "least")
    others = [name for name in numbers if name not in least]
    most = [c for c in others if says(c, "most") or any(alike(c, s) for s in amounts(survey.rows))]
    sizes = headed(amounts(survey.rows), "size", "duration")
    sizes = sizes or headed(amounts(survey.rows), "seats")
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
        # A number under a heading that is not understood may still be what each row takes up.
        for unknown in amounts(survey.rows)[:3] if is_first and not (size or title) else ():
            if not says(unknown, "cost", "weight id", "score", "choice", "group", "demand"):
                yield survey.offer(
                    unknown,
                    "total",
                    ticked=False,
                    per=per,
                    size=Lookup(survey.rows.table, unknown),
                    amount=Lookup(table.table, column),
                )
    if not others and survey.decision.kind == "choice":
        share = -(-len(survey.subject.rows) // len(table.rows))
        yield survey.offer(Message("Even numbers"), "count", assumed=True, per=per, amount=share)


def _loads(stops: Noun) -> list[str]:
    numbers = [name for name in amounts(stops) if name not in coordinate_columns(stops)]
    plain = [name for name in numbers if not says(name, "stay", "minutes", "from", "to")]
    return headed(plain, "size") or plain[:1] * (len(plain) == 1)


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
    facets = [f for f in survey.groupings() if f[1:] != (survey.decision.times,)]
    found = {facet: survey.tables.grouping(survey.rows, facet) for facet in facets}
    sizes = {
        facet: max(map(len, each.members.values()), default=0) for facet, each in found.items()
    }
    couples = [f for f in found if says(" ".join(f[1:]), "together", "household") and sizes[f] <= 6]
    feuds = [f for f in found if says(" ".join(f[1:]), "apart") and f not in couples]
    others = [f for f in found if f not in (*couples, *feuds) and sizes[f] > 1]
    likeliest = max(
        others,
        key=lambda f: (says(f[-1], "group"), not says(f[-1], "trait"), len(found[f].members)),
        default=None,
    )
    for facet in (*couples, *others):
        is_likely = facet == likeliest and (
            says(facet[-1], "group")
            or (len(found[facet].members) > 2 and not says(facet[-1], "trait"))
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
        for column in headed(amounts(survey.rows), "score"):
            size, title = Lookup(survey.rows.table, column), Message("Even {column}", column=column)
            yield survey.offer(title, "fair", NICE, per=[what], size=size)
        for column in headed(amounts(table), "cost"):
            size = Lookup(table.table, column)
            yield survey.offer(Message("The least cost"), "least total", ticked=False, size=size)


def selections(survey: Survey) -> Iterator[Offer]:
    """Where each row is taken or left: totals within their budgets, for the best score."""
    if survey.choice is not None or len(survey.indices) > 1:
        return
    rows = survey.rows
    for column in amounts(rows):
        size = Lookup(rows.table, column)
        if says(column, "score"):
            yield survey.offer(Message("The best score"), "most total", size=size)
        elif not says(column, "weight id"):
            limit = survey.setting(column, role="budget" if says(column, "cost") else "")
            yield survey.offer(
                Message("Within {column}", column=column),
                "total",
                ticked=limit is not None,
                size=size,
                amount=sum(numbers_in(rows, column)) // 2 if limit is None else limit,
            )
