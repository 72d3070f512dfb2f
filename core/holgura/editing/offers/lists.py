"""Suggests rules for leave, requests and availability."""

from collections.abc import Iterator, Sequence

from holgura.editing.offers.rankings import holds_numbers, ranking
from holgura.editing.offers.survey import (
    NICE,
    WANTED,
    Offer,
    Slots,
    Survey,
    amounts,
    headed,
)
from holgura.language.sentences.facts import Reading
from holgura.language.sentences.lists import is_marked
from holgura.language.sentences.nouns import Noun
from holgura.model import Filter, Lookup
from holgura.model.dates import loose
from holgura.model.headings import says


def lists(survey: Survey) -> Iterator[Offer]:
    """Leave, requests and availability: tables, or the subject's own columns, that name cases."""
    for table in (
        *(survey.tables[axis.noun.table] for axis in survey.axes),
        *survey.other_tables(),
    ):
        if table.is_calendar:
            continue
        reading = survey.reading(table)
        ranked = ranking(survey, table) if survey.choice and len(survey.indices) == 1 else []
        across, spoken = reading.across(), {tie.noun for tie in reading.ties}
        is_own = any(axis.noun.table == table.table for axis in survey.axes)
        if across and len(across[1]) > 1 and 0 in {*spoken, across[0]} and spoken:
            if not holds_numbers(table, across[1]):
                yield from _grid(survey, reading, across[1], is_own)
        elif not is_own and 0 in spoken and len(spoken) > 1 and not ranked:
            if not (amounts(table) and (len(survey.indices) == 1 or _is_demand(survey, reading))):
                yield from _listing(survey, table, reading)
            elif (
                not survey.choice
                or not reading.speaks_of(survey.axes.index(survey.choice))
                or survey.repeats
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
    guess = guess if is_timed or not survey.repeats else "unavailable"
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
