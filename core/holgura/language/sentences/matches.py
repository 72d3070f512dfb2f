"""Sentences about how well two rows suit each other: skills, sizes and ranked choices."""

from collections.abc import Mapping, Sequence
from itertools import product

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.sentences.decisions import options_of
from holgura.language.sentences.facts import Reading, look_up
from holgura.language.sentences.lists import Listed, require_listed
from holgura.language.sentences.nouns import Number, as_number
from holgura.language.sentences.output import check_cases
from holgura.language.sentences.saying import Cases, Saying
from holgura.language.sentences.selection import Axis
from holgura.language.sentences.slots import TABLE, Sentence, Slot
from holgura.language.sentences.tables import column_of
from holgura.model import Lookup
from holgura.model.dates import loose
from holgura.model.records import cell_text
from holgura.model.sentences import Facet


def _held(say: Saying, facet: Facet, as_numbers: bool) -> dict[str, set[object]]:
    """What each row has. A row that has nothing is left out."""
    grouping = say.grouping(facet)
    held: dict[str, set[object]] = {}
    for group, rows in grouping.members.items():
        value: object = loose(group)
        if as_numbers:
            cell = grouping.noun.cell(group, column_of(grouping.noun, facet[-1]).name)
            if cell is None or isinstance(cell, str | tuple):
                raise FormulaError(Message('"{name}" is not a column of numbers', name=facet[-1]))
            value = as_number(cell)
        for row in rows:
            held.setdefault(row, set()).add(value)
    return held


def _suits(relation: str, has: set, needs: set) -> bool:  # type: ignore[type-arg]
    """A blank asks for nothing. "No" in a column of yes and no asks for nothing either."""
    if relation == "includes":
        return needs - {cell_text(False)} <= has
    if not (has and needs):
        return True
    if relation in ("is", "is not"):
        return has.isdisjoint(needs) == (relation == "is not")
    return bool(min(has) >= max(needs) if relation == "at least" else max(has) <= min(needs))


def _match(say: Saying) -> None:
    left, relation, right = (say.slots[key] for key in ("left", "relation", "right"))
    one, other = say.axis(left), say.axis(right)
    if one is other:
        raise FormulaError(Message("choose columns of two different tables"))
    is_numeric = relation in ("at least", "at most")
    has, needs = _held(say, left, is_numeric), _held(say, right, is_numeric)
    is_whole = (len(has), len(needs)) == (len(one.noun.rows), len(other.noun.rows))
    is_sure = say.decided.chosen is not None and not any(each.none for each in say.related)
    kinds = [axis.noun.columns.get(facet[-1]) for axis, facet in ((one, left), (other, right))]
    is_plain = len(left) == len(right) == 2 and all(k and not k.many for k in kinds)
    if is_numeric and is_whole and is_sure and is_plain:
        cases = say.each([(axis.name,) for axis in say.everything.indices])
        sides = [_number_of(say, cases, facet) for facet in (left, right)]
        say.require(f"{sides[0]} {'>=' if relation == 'at least' else '<='} {sides[1]}", cases)
        return
    check_cases(len(one.noun.rows) * len(other.noun.rows))
    misfits = [
        (a, b)
        for a, b in product(one.noun.rows, other.noun.rows)
        if not _suits(relation, has.get(a, set()), needs.get(b, set()))
    ]
    name = f"{say.decided.name}.unless {' '.join(left)} {relation} {' '.join(right)}"
    require_listed(say, name, _forbidding(say, one, other, misfits), present=False)


def _number_of(say: Saying, cases: Cases, facet: Facet) -> str:
    axis = say.axis(facet)
    row = axis.index if axis.decided is None else cases.selection.value(axis.decided)
    return say.quantity(Lookup(axis.noun.table, facet[1]), {row: axis.noun}).text


def _forbidding(
    say: Saying, one: Axis, other: Axis, pairs: Sequence[tuple[str, str]]
) -> list[Listed]:
    if one.decided and not other.decided:
        one, other, pairs = other, one, [(b, a) for a, b in pairs]
    grouped: dict[str, list[str]] = {}
    for a, b in pairs:
        grouped.setdefault(a, []).append(b)
    listed: list[Listed] = []
    for row, others in grouped.items():
        about = {one.name: (row,), other.name: tuple(others)}
        chosen = tuple(about.get(axis.name) for axis in say.axes if axis.decided)
        indices = [about.get(axis.name, axis.noun.rows) for axis in say.everything.indices]
        listed += (Listed(index, chosen) for index in product(*indices))
        check_cases(len(listed))
    return listed


def _subject_and_choice(say: Saying) -> tuple[Axis, Axis]:
    for axis in say.axes:
        if axis.decided is say.decided:
            return say.axes[0], axis
    raise FormulaError(Message("this sentence needs a decision that chooses from a table"))


def _ranked(say: Saying) -> None:
    subject, choice = _subject_and_choice(say)
    table, columns = say.tables[say.slots["table"]], say.slots["columns"]
    named = Reading(say.tables, table, [subject.noun], skipped=columns).tie_columns()
    if not named.ties:
        raise FormulaError(Message("no column of {table} fits this decision", table=table.name))
    ranks: dict[tuple[str, ...], Number] = {}
    for rank, column in enumerate(columns, 1):
        if say.tables.linked(column_of(table, column)) is not choice.noun:
            cause = Message(
                "{column} does not name rows of {table}", column=column, table=choice.noun.table
            )
            raise FormulaError(cause)
        for rows, cell in zip(named.ties[0].rows, table.cells(column), strict=True):
            wanted = cell if isinstance(cell, tuple) else (cell,) * (cell is not None)
            for row, (later, name) in product(rows or (), enumerate(wanted)):
                # Several in one cell are in order if that cell is all there is, and else tied.
                ranks.setdefault((row, cell_text(name)), rank + later * (len(columns) == 1))
    _require_ranks(say, f"{table.name} {', '.join(columns)}", ranks)


def _ranked_by(say: Saying) -> None:
    subject, choice = _subject_and_choice(say)
    lookup = say.slots["ranks"]
    found = look_up(say.tables, lookup, [subject.noun, choice.noun])
    if found.used != (0, 1):
        raise FormulaError(Message("no column of {table} fits this decision", table=lookup.table))
    ranks = {case: rank for case, rank in found.values.items() if rank >= 1}
    _require_ranks(say, f"{lookup.table} {lookup.column}".strip(), ranks)


def _require_ranks(say: Saying, source: str, ranks: Mapping[tuple[str, ...], Number]) -> None:
    """As a must, each gets one of their choices. As a wish, each rank has its cost."""
    subject = say.axes[0]
    costs, others = say.slots["costs"], say.slots["others"]
    stem, output = f"{say.decided.name}.ranks in {source}", say.output
    ranking = output.set_of(f"{stem}.given", list(dict.fromkeys(row for row, _ in ranks)))
    everyone = [(axis.name,) for axis in say.everything.indices]
    cases = say.each(everyone, Cases(say.everything.among(subject, ranking)))
    value = cases.selection.value(say.decided)
    if say.rule.penalty is None:
        chosen: dict[str, list[str]] = {row: [] for row in subject.noun.rows}
        for row, name in ranks:
            chosen[row].append(name)
        listed = output.sets(stem, subject.rows, list(chosen.values()))
        say.require(f"{value} in {listed}({subject.index})", cases)
        return
    name = f"{stem} costing {', '.join(map(cell_text, costs))} or {cell_text(others)}"
    priced = {case: _cost(int(rank), costs) for case, rank in ranks.items()}
    if say.decided.none and len(everyone) > 1:
        # A day off is not a choice that was refused.
        priced |= {(row, say.decided.none): 0 for row in subject.noun.rows}
    table = output.table(name, [subject.noun, options_of(say.decided)], priced, others)
    say.require(f"{table}[{subject.index}, {value}] <= 0", cases)


def _cost(rank: int, costs: Sequence[Number]) -> Number:
    """Beyond the costs given, each rank adds as much as the last one did."""
    if rank <= len(costs):
        return costs[rank - 1]
    step = costs[-1] - costs[-2] if len(costs) > 1 else 1
    return costs[-1] + step * (rank - len(costs))


_RELATIONS = {
    "includes": Message("includes"),
    "is": Message("is the same as"),
    "is not": Message("differs from"),
    "at least": Message("is at least"),
    "at most": Message("is at most"),
}
_COSTS = (
    Slot("costs", "numbers", Message("Cost of each rank"), (0, 1, 3)),
    Slot("others", "number", Message("Cost of any other"), 20),
)
SENTENCES = (
    Sentence(
        "match",
        Message("Skills or sizes that match"),
        Message("For each {subject}, {left} {relation} {right}"),
        (
            Slot("left", "facet", Message("Column")),
            Slot("relation", "option", Message("Relation"), "includes", _RELATIONS),
            Slot("right", "facet", Message("Other column")),
        ),
        _match,
    ),
    Sentence(
        "ranked",
        Message("Ranked choices, a column each"),
        Message("Each {subject} gets one of {columns}, the earlier the better"),
        (TABLE, Slot("columns", "columns", Message("Choices, best first")), *_COSTS),
        _ranked,
    ),
    Sentence(
        "ranked by",
        Message("Ranked choices, as numbers"),
        Message("Each {subject} gets a choice that is ranked in {ranks}, where 1 is the best"),
        (Slot("ranks", "moment", Message("Ranks")), *_COSTS),
        _ranked_by,
    ),
)
