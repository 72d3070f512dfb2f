"""Sentences that take their cases from a table: leave, requests, skills and ranked choices."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import prod

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.sentences.facts import Fact, Reading, Rows
from holgura.language.sentences.output import check_cases
from holgura.language.sentences.saying import Cases, Saying, described
from holgura.language.sentences.slots import TABLE, WHERE, Sentence, Slot
from holgura.model import Lookup
from holgura.model.dates import loose
from holgura.model.records import RecordCell, cell_text, entries


@dataclass(frozen=True, slots=True)
class Listed:
    """One variable, the rows that each chosen axis is about, and the row that says so."""

    index: tuple[str, ...]
    chosen: tuple[tuple[str, ...] | None, ...]
    row: int = 0


def _facts(say: Saying) -> Iterator[Fact]:
    """Those that name enough: a row of leave with no name is not about everybody."""
    table, penalty = say.tables[say.slots["table"]], say.rule.penalty
    weights = [penalty.column] if isinstance(penalty, Lookup) else []
    nouns = [axis.noun for axis in say.axes]
    reading = Reading(say.tables, table, nouns, say.slots["columns"], weights).tie_columns()
    across = reading.across()
    if across and len(across[1]) < 2 and len(reading.ties) > 1:
        across = None
    spoken = {tie.noun for tie in reading.ties} | ({across[0]} if across else set())
    if not spoken - ({reading.ties[0].noun} if reading.is_own else set()):
        cause = Message("no column of {table} fits this decision", table=table.name)
        raise FormulaError(cause)
    own = [each for each in say.slots["where"] if each.of[0] == table.name]
    passing = {table.places[row] for row in say.tables.passing(table, own)}
    for fact in _marked(say, reading.grid_facts(*across)) if across else reading.facts():
        named = [at for at, rows in enumerate(fact.about) if rows is not None]
        if fact.row in passing and min(spoken) in named and len(named) >= min(len(spoken), 2):
            yield fact


def _marked(say: Saying, facts: Iterator[Fact]) -> Iterator[Fact]:
    """The cells of a grid that count. One that names a row to choose is about that row."""
    values = set(map(loose, say.slots["values"]))
    names = [
        (at, {loose(row): row for row in axis.noun.rows})
        for at, axis in enumerate(say.axes)
        if axis.decided is say.decided
    ]
    for fact in facts:
        texts = [loose(cell_text(each)) for each in entries(fact.value)]
        if values.intersection(texts or [""]) if values else is_marked(fact.value):
            about = list(fact.about)
            for at, known in names:
                named = [known[text] for text in texts if text in known]
                about[at] = named if named and about[at] is None else about[at]
            yield replace(fact, about=tuple(about))


def is_marked(cell: RecordCell) -> bool:
    return any(each not in (0, "-") for each in entries(cell))


def _listed(say: Saying) -> Iterator[Listed]:
    table, split = say.slots["table"], len(say.everything.indices)
    others = [each for each in say.slots["where"] if each.of[0] != table]
    for each in others:
        say.axis(each.of)
    passing = [
        say.tables.passing(axis.noun, own) if own else None
        for axis in say.axes
        for own in [[each for each in others if each.of[0] == axis.name]]
    ]
    total = 0
    for fact in _facts(say):
        about = list(map(_narrowed, fact.about, passing))
        rows = [a.noun.rows if r is None else r for a, r in zip(say.axes[:split], about)]  # noqa: B905
        check_cases(total := total + prod(map(len, rows)))
        chosen = tuple(None if each is None else tuple(each) for each in about[split:])
        if () not in chosen:
            yield from (Listed(index, chosen, fact.row) for index in product(*rows))


def _narrowed(rows: Rows, passing: Rows) -> Rows:
    if rows is None or passing is None:
        return passing if rows is None else rows
    return [row for row in rows if row in passing]


def require_listed(
    say: Saying, name: str, listed: Sequence[Listed], *, present: bool, table: str = ""
) -> None:
    """That each of these is assigned, or that none is."""
    cases, case = say.listing(name, len(listed))
    indices = say.everything.indices
    for at, axis in enumerate(say.axes):
        rows = [
            each.index[at : at + 1] if axis in indices else each.chosen[at - len(indices)]
            for each in listed
        ]
        if listed and all(each is None for each in rows):
            continue
        sets = [axis.noun.rows if each is None else each for each in rows]
        if all(len(each) == 1 for each in sets):
            names = say.output.constant(f"{name}.{axis.name}", [each[0] for each in sets])
            cases = cases.adding(f"{axis.index} in [{names}[{case}]]", axis.index, axis.noun)
            cases = cases.selecting(cases.selection.at(axis, axis.index))
        else:
            function = say.output.sets(f"{name}.{axis.name}", f"1..{len(sets)}", sets)
            cases = cases.selecting(cases.selection.among(axis, f"{function}({case})"))
    _require(say, cases, present, say.weights(name, table, [each.row for each in listed], case))


def _require(say: Saying, cases: Cases, present: bool, penalty: str | None) -> None:
    formula = cases.selection.any() if present else cases.selection.not_any()
    say.require(formula, cases, penalty=penalty)


def _name(say: Saying) -> str:
    slots = say.slots
    details = [*slots["columns"], *(f'"{value}"' for value in slots["values"])]
    details += [f"{each.of[0]} {described([each])}" for each in slots["where"]]
    brackets = f" ({'; '.join(details)})" if details else ""
    return f"{say.decided.name}.{say.rule.sentence} in {slots['table']}{brackets}"


def _unavailable(say: Saying) -> None:
    listed = list(_listed(say))
    if say.rule.penalty is None:
        say.absences.update(each.index for each in listed if not any(each.chosen))
    require_listed(say, _name(say), listed, present=False, table=say.slots["table"])


def _required(say: Saying) -> None:
    require_listed(say, _name(say), list(_listed(say)), present=True, table=say.slots["table"])


def _allowed(say: Saying) -> None:
    """A row of the first axis that the table does not mention is free."""
    listed, indices = list(_listed(say)), say.everything.indices
    chosen = say.axes[len(indices) :]
    used = [at for at in range(len(chosen)) if any(each.chosen[at] for each in listed)]
    if len(used) > 1:
        raise FormulaError(Message("choose columns that are about one decision"))
    rows = chosen[used[0]].noun.rows if used else ("",)
    allowed: dict[tuple[str, ...], set[str]] = {}
    for each in listed:
        allowed.setdefault(each.index, set()).update((used and each.chosen[used[0]]) or rows)
    subjects = dict.fromkeys([*(each.index[0] for each in listed), *_unmarked_subjects(say)])
    check_cases(len(subjects) * prod(len(axis.noun.rows) for axis in indices[1:]))
    forbidden = []
    for index in product(subjects, *(axis.noun.rows for axis in indices[1:])):
        if others := tuple(row for row in rows if row not in allowed.get(index, ())):
            sets = tuple(others if [at] == used else None for at in range(len(chosen)))
            forbidden.append(Listed(index, sets))
            if len(others) == len(rows) and say.rule.penalty is None:
                say.absences.add(index)
    require_listed(say, _name(say), forbidden, present=False)


def _unmarked_subjects(say: Saying) -> list[str]:
    """In a grid, a row with no mark is allowed nothing."""
    table, nouns = say.tables[say.slots["table"]], [axis.noun for axis in say.axes]
    reading = Reading(say.tables, table, nouns, say.slots["columns"]).tie_columns()
    across = reading.across()
    if not across or len(across[1]) < 2 or say.slots["where"]:
        return []
    return [row for fact in reading.grid_facts(*across) for row in fact.about[0] or ()]


_SLOTS = (
    TABLE,
    Slot("columns", "columns", Message("Columns"), ()),
    Slot("values", "values", Message("Cells that count"), ()),
    WHERE,
)
SENTENCES = (
    Sentence(
        "unavailable",
        Message("Unavailable, from a table"),
        Message("No {subject} is given what {table} rules out"),
        _SLOTS,
        _unavailable,
    ),
    Sentence(
        "required",
        Message("Required or requested, from a table"),
        Message("Each {subject} is given what {table} asks for"),
        _SLOTS,
        _required,
    ),
    Sentence(
        "allowed",
        Message("Allowed, from a table"),
        Message("Each {subject} is given only what {table} allows"),
        _SLOTS,
        _allowed,
    ),
)
