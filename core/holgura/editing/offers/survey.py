"""What a model's tables hold and how they bear on one decision, for those who suggest rules."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from holgura.language.sentences.catalogue import SENTENCES
from holgura.language.sentences.cells import cell_faults
from holgura.language.sentences.decisions import is_reply
from holgura.language.sentences.facts import Reading
from holgura.language.sentences.lowering import Lowering
from holgura.language.sentences.nouns import Noun, Number, as_number
from holgura.language.sentences.selection import Axis
from holgura.model import Decision, Model, Records, Rule
from holgura.model.headings import alike, says
from holgura.model.records import entries
from holgura.model.sentences import Amount, Facet

# The penalties of the words for importance, in a weighted model.
NICE, WANTED, IMPORTANT, ESSENTIAL = 1, 10, 100, 1000

Slots = dict[str, Any]


@dataclass(frozen=True, slots=True)
class Offer:
    """A rule that fits. It is `enabled` if the tables make it likely that it is wanted.

    `is_assumed` says that it comes from custom, and not from anything in the tables.
    """

    rule: Rule
    is_assumed: bool = False


class Survey:
    """Raises `HolguraError` if the decision is faulty. Faulty cells count as blank."""

    def __init__(self, model: Model, decision: Decision) -> None:
        self.decision = decision
        self.lowering = Lowering(replace(without_faulty_cells(model), rules=()))
        self.tables = self.lowering.nouns
        self.names = [table.name for table in model.records]
        is_served = decision.kind == "route" and bool(decision.choose)
        key = {"start": "finish early", "route": "shortest route"}.get(decision.kind, "count")
        sentence = SENTENCES["count" if is_served else key]
        say = self.lowering.saying(Rule(key, decision.name), sentence, filled=False)
        self.axes: Sequence[Axis] = say.axes
        self.subject = say.axes[0].noun
        self.rows = self.tables[self.subject.table]
        self.repeats = bool(decision.times) and not is_reply(self.rows.columns.get(decision.times))
        self.choice = next((axis for axis in say.axes if axis.decided is say.decided), None)
        self.calendar = next((axis for axis in say.axes if axis.noun.is_calendar), None)
        self.indices = say.everything.indices
        self.own: Facet = (self.subject.table,)

    def offer(
        self,
        title: str,
        sentence: str,
        penalty: Amount | None = None,
        *,
        ticked: bool = True,
        assumed: bool = False,
        **slots: Any,
    ) -> Offer:
        given = {name: value for name, value in slots.items() if value not in ((), [], None)}
        rule = Rule(
            sentence, self.decision.name, given, name=title, penalty=penalty, enabled=ticked
        )
        return Offer(rule, assumed)

    def other_tables(self) -> Iterator[Noun]:
        own = {axis.noun.table for axis in self.axes}
        return (self.tables[name] for name in self.names if name not in own)

    def reading(self, table: Noun, skipped: Sequence[str] = ()) -> Reading:
        nouns = [axis.noun for axis in self.axes]
        return Reading(self.tables, table, nouns, skipped=skipped).tie_columns()

    def links(self, table: Noun, target: Noun) -> list[str]:
        """The columns of `table` that name rows of `target`."""
        whole = self.tables[target.table]
        return [name for name, each in table.columns.items() if self.tables.linked(each) is whole]

    def groupings(self) -> list[Facet]:
        """The ways in which several of the subject's rows have something in common."""
        name, rows = self.subject.table, self.rows
        chosen = [axis.noun for axis in self.axes[1:]]
        unfit = {column for noun in (rows, *chosen) for column in self.links(rows, noun)}
        unfit.update(headed(rows.key_columns, "first name", "last name"))
        found: list[Facet] = [
            (name, column)
            for column, kind in rows.columns.items()
            if column not in unfit and not says(column, "note") and rows.groups(column)
            if not (kind.kind == "number" and says(column, "size"))
            if kind.kind in ("text", "row")
            or (kind.kind == "number" and says(column, "group", "household", "job"))
            if kind.kind == "row" or any(len(each) > 1 for each in rows.groups(column).values())
        ]
        for other in self.other_tables():
            links = self.links(other, rows)
            if links and other.key_columns and (len(links) > 1 or other.columns[links[0]].many):
                found.append((name, other.table, other.key_columns[-1]))
            elif len(links) == 1 and len(other.columns) == 2:
                (column,) = other.columns.keys() - links
                if other.columns[column].kind in ("text", "row") and not self._ties(other, column):
                    found.append((name, other.table, column))
        return found

    def _ties(self, table: Noun, column: str) -> bool:
        return any(column in tie.columns and tie.noun for tie in self.reading(table).ties)

    def setting(self, hint: str, role: str = "") -> Number | None:
        """A number that stands beside a name like this one, or one that suggests the role."""
        for table in self.other_tables():
            for row in table.rows if table.key_columns else ():
                numbers = [n for column in amounts(table) for n in numbers_in(table, column, row)]
                if numbers and (alike(row, hint) or (role and says(row, role))):
                    return numbers[0]
        return None


def amounts(table: Noun) -> list[str]:
    """Its columns of numbers, apart from those that name its rows."""
    return [name for name in table.of_kind("number") if name not in table.key_columns]


def numbers_in(table: Noun, column: str, row: str = "") -> list[Number]:
    cells = [table.cell(row, column)] if row else table.cells(column)
    return [as_number(each) for cell in cells for each in entries(cell)]


def headed(columns: Sequence[str], *roles: str) -> list[str]:
    return [name for name in columns if says(name, *roles)]


def without_faulty_cells(model: Model) -> Model:
    """A slip in one name must not hide that its table is about leave."""
    tables = {table.name: table for table in model.records}
    return replace(model, records=[_mended(table, tables) for table in model.records])


def _mended(table: Records, tables: dict[str, Records]) -> Records:
    faults = cell_faults(table, tables)
    if not faults:
        return table
    rows = [list(row) for row in table.rows]
    for fault in faults:
        is_key = table.columns[fault.column].name in table.key
        rows[fault.row][fault.column] = f"#{fault.row}" if is_key else fault.meant or None
    columns = [
        replace(c, kind="text")
        if c.name in table.key and any(table.columns[f.column] is c for f in faults)
        else c
        for c in table.columns
    ]
    return replace(table, columns=columns, rows=rows)
