"""Suggests rules for choices that are ranked, scored or priced."""

import re
from collections.abc import Iterator, Sequence

from holgura.base.messages import Message
from holgura.editing.offers.survey import (
    NICE,
    Offer,
    Slots,
    Survey,
    amounts,
    numbers_in,
)
from holgura.language.sentences.nouns import Noun
from holgura.model import Lookup
from holgura.model.dates import loose
from holgura.model.headings import says

_ORDINALS = (
    "first top primer premier erst prim eerste",
    "second segund deuxieme zweit tweede",
    "third tercer troisieme dritt terz terceir derde",
    "fourth cuart quatrieme viert quart vierde",
    "fifth quint cinquieme funft vijfde",
)


def rank_of(heading: str) -> int | None:
    if digits := re.search(r"\d+", heading):
        return int(digits[0][:4])
    words = loose(heading).split()
    starts = (tuple(each.split()) for each in _ORDINALS)
    return next((n for n, s in enumerate(starts, 1) if any(w.startswith(s) for w in words)), None)


def ranking(survey: Survey, table: Noun) -> list[str]:
    """Its columns that name a first, a second and a third choice, in that order."""
    assert survey.choice is not None
    links = survey.links(table, survey.choice.noun)
    links = [name for name in links if not says(name, "fixed", "apart", "available")]
    numbered = sorted(
        (name for name in links if rank_of(name)), key=lambda name: rank_of(name) or 0
    )
    # The first choice is often asked for in other words than "first".
    if numbered and rank_of(numbered[0]) == 2:
        numbered[:0] = [name for name in links if name not in numbered][:1]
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
        if columns := ranking(survey, table):
            costs = [rank * (rank + 1) // 2 for rank in range(max(3, len(columns)))]
            slots: Slots = {"table": table.table, "columns": columns, "costs": costs}
            yield survey.offer(title, "ranked", NICE, **slots, others=max(20, 2 * costs[-1]))
        elif (
            (across := reading.across()) and across[0] == chosen and holds_numbers(table, across[1])
        ):
            yield _by_numbers(survey, Lookup(table.table), list(across[1]))
        elif reading.speaks_of(chosen) and table is not survey.rows and amounts(table):
            yield _by_numbers(survey, Lookup(table.table, amounts(table)[0]), amounts(table)[:1])


def holds_numbers(table: Noun, columns: Sequence[str] | dict[str, Sequence[str]]) -> bool:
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
