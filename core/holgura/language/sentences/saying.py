"""One rule on its way to formulas: its slots, its decision's axes, and its cases."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from math import prod
from typing import Any

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.sentences.decisions import Decided
from holgura.language.sentences.facts import look_up
from holgura.language.sentences.nouns import Grouping, Noun, Number, tidy
from holgura.language.sentences.output import Family, Output
from holgura.language.sentences.selection import Axis, Selection
from holgura.language.sentences.tables import Tables
from holgura.model import Constraint, Filter, Lookup, Objective, Rule
from holgura.model.items import Sense
from holgura.model.records import cell_text
from holgura.model.sentences import Amount, Facet


@dataclass(frozen=True, slots=True)
class Cases:
    """The loops of a family, the noun that each index runs over, and what is selected in one."""

    selection: Selection
    loops: tuple[str, ...] = ()
    nouns: Mapping[str, Noun] = field(default_factory=dict)

    def adding(self, loop: str, index: str = "", noun: Noun | None = None) -> "Cases":
        nouns = self.nouns if noun is None else {**self.nouns, index: noun}
        return replace(self, loops=(*self.loops, loop), nouns=nouns)

    def where(self, condition: str) -> "Cases":
        if not condition:
            return self
        *outer, last = self.loops
        word = "and" if last.endswith(" ") else "where"
        # A loop that has a condition is told from the others by its last space.
        return replace(self, loops=(*outer, f"{last.rstrip()} {word} {condition} "))

    def selecting(self, selection: Selection) -> "Cases":
        return replace(self, selection=selection)

    @property
    def text(self) -> str:
        return ", ".join(loop.rstrip() for loop in self.loops)


@dataclass(frozen=True, slots=True)
class Quantity:
    """A number in a formula. `given` is the condition that a table has it, if it may not.

    It depends on `indices`, and has at most `places` decimal places.
    """

    text: str
    given: str = ""
    indices: tuple[str, ...] = ()
    places: int = 0


class Saying:
    """`related` are the arrays with the same index as the rule's own, whose choices it may use."""

    def __init__(
        self,
        rule: Rule,
        slots: Mapping[str, Any],
        decided: Decided,
        related: Sequence[Decided],
        tables: Tables,
        output: Output,
    ) -> None:
        self.rule, self.slots, self.decided = rule, slots, decided
        self.related, self.tables, self.output = related, tables, output
        self.precedences: list[tuple[str, str]] = []
        self.absences: set[tuple[str, ...]] = set()
        self._words: set[str] = set()
        self.axes = [self._axis(noun.table, noun) for noun in decided.each]
        for each in related:
            if each.kind == "choice" and each.chosen is not None:
                taken = any(axis.name == each.chosen.table for axis in self.axes)
                name = each.decision.name if taken else each.chosen.table
                self.axes.append(self._axis(name, each.chosen, each))
        none = output.literal(decided.none) if decided.none else ""
        self.everything = Selection(decided, self.axes, none)

    def _axis(self, name: str, noun: Noun, decided: Decided | None = None) -> Axis:
        return Axis(name, noun, self.word(noun.word), self.output.rows(noun), decided)

    def word(self, wanted: str) -> str:
        """An index that no other in this rule has."""
        word = self.output.unused(wanted, self._words)
        self._words.add(word)
        return word

    def axis(self, facet: Facet) -> Axis:
        for axis in self.axes:
            if axis.name == facet[0]:
                return axis
        cause = Message(
            'the decision "{decision}" is not about {table}',
            decision=self.rule.decision,
            table=facet[0],
        )
        raise FormulaError(cause)

    def grouping(self, facet: Facet) -> Grouping:
        return self.tables.grouping(self.axis(facet).noun, facet)

    def filtered(self, filters: Sequence[Filter], base: Selection | None = None) -> Selection:
        selection = base or self.everything
        for axis in {self.axis(each.of).name: self.axis(each.of) for each in filters}.values():
            own = [each for each in filters if each.of[0] == axis.name]
            rows = self.tables.passing(axis.noun, own)
            if axis.decided is not None and len(rows) == 1 and not self._loops_over(axis):
                selection = selection.at(axis, self.output.literal(rows[0]))
            else:
                name = f"{axis.noun.name}.where {described(own)}"
                selection = selection.among(axis, self.output.set_of(name, rows))
        return selection

    def _loops_over(self, axis: Axis) -> bool:
        looped = [*self.slots.get("per", ()), *(self.slots.get(key) for key in ("what", "along"))]
        return (axis.name,) in looped

    def in_group(self, selection: Selection, grouping: Grouping, group: str) -> Selection:
        axis = self.axis(grouping.facet)
        if grouping.is_by_row:
            return selection.at(axis, group)
        members = [grouping.members.get(row, ()) for row in grouping.noun.rows]
        name = f"{axis.noun.name}.with {' '.join(grouping.facet[1:])}"
        function = self.output.sets(name, self.output.rows(grouping.noun), members)
        return selection.among(axis, f"{function}({group})")

    def each(self, facets: Sequence[Facet], cases: Cases | None = None) -> Cases:
        """One case for each combination of groups. It starts from the rule's own filters."""
        cases = cases or Cases(self.filtered(self.slots.get("where", ())))
        for facet in dict.fromkeys(facets):
            axis, grouping = self.axis(facet), self.grouping(facet)
            if grouping.is_by_row and axis.name not in cases.selection.fixed:
                index = axis.index
                loop, inside = cases.selection.looping(axis)
            else:
                index = self.word(grouping.noun.word)
                loop = f"{index} in {self.output.rows(grouping.noun)}"
                inside = self.in_group(cases.selection, grouping, index)
            cases = cases.adding(loop, index, grouping.noun).selecting(inside)
        return cases

    def quantity(
        self, amount: Amount, nouns: Mapping[str, Noun], missing: int | None = None
    ) -> Quantity:
        """`nouns` are those that it may depend on, by index. A number that a table lacks is
        `missing`, or else not given.
        """
        if not isinstance(amount, Lookup):
            text = cell_text(tidy(amount))
            return Quantity(f"({text})" if amount < 0 else text, places=_places([amount]))
        found = look_up(self.tables, amount, list(nouns.values()))
        indices = tuple(list(nouns)[at] for at in found.used)
        used, values = [nouns[index] for index in indices], found.values
        name = f"{amount.table}.{amount.column or 'grid'}"
        if amount.weekly:
            name += f" over the weeks of {self.decided.name}"
            index, periods = self._periods(nouns)
            if index and index not in indices:
                indices, used = (*indices, index), [*used, nouns[index]]
                values = {(*case, row): v for case, v in values.items() for row in periods}
            name += f" {self.slots.get('bound', '')}" if index else ""
            days = {case: periods[case[indices.index(index)] if index else ""] for case in values}
            values = {c: tidy(round(Decimal(v) * days[c] / 7, 2)) for c, v in values.items()}
        if [noun.name for noun in used] != [amount.table] or not found.is_own:
            name += f" by {', '.join(noun.name for noun in used)}"
        subscripts = f"[{', '.join(indices)}]" if indices else ""
        is_whole = len(values) == prod(len(noun.rows) for noun in used)
        if not (is_whole or indices):
            raise FormulaError(Message("{table} has no number there", table=amount.table))
        given = ""
        if not is_whole and missing is None:
            known = dict.fromkeys(values, True)
            given = self.output.table(f"{name} is given", used, known, False) + subscripts
        elif not is_whole and missing:
            name += f" or {missing}"
        text = self.output.table(name, used, values, missing or 0) + subscripts
        return Quantity(text, given, indices, _places(values.values()))

    def _periods(self, nouns: Mapping[str, Noun]) -> tuple[str, dict[str, int]]:
        """The index that runs over weeks or months, and the days that each of them counts for.

        Without one, the whole plan is the only period. A week that the plan cuts short keeps its
        whole maximum, but asks for only its share of a minimum.
        """
        for facet in sorted(self.slots.get("per", ()), key=lambda each: each[-1] != "week"):
            calendar = self.tables.calendars.get(self.axis(facet).noun.table)
            if calendar is None or facet[1:] not in (("week",), ("month",)):
                continue
            grouping = self.grouping(facet)
            is_whole = facet[1] == "week" and self.slots.get("bound") == "at most"
            days = {
                row: 7 if is_whole else len(grouping.members[row]) * 7 // len(calendar.weekdays)
                for row in grouping.noun.rows
            }
            for index, noun in nouns.items():
                if noun.name == grouping.noun.name:
                    return index, days
        return "", {"": self._days_planned()}

    def _days_planned(self) -> int:
        for axis in self.axes:
            calendar = self.tables.calendars.get(axis.noun.table)
            if calendar and calendar.last:
                days = (calendar.last - calendar.first).days + 1
                return days if len(calendar.weekdays) == 7 else -(-days // 7) * 7
        raise FormulaError(Message("a number for each week needs a calendar"))

    def listing(self, name: str, count: int) -> tuple[Cases, str]:
        """Cases that are numbered, for a rule that a table spells out one by one."""
        case = self.word("case")
        total = self.output.constant(f"{name}.cases", count)
        return Cases(self.everything).adding(f"{case} in 1..{total}"), case

    def weights(self, name: str, table: str, rows: Sequence[int], case: str) -> str | None:
        """The penalty of each numbered case, if it stands in the row that lists the case."""
        penalty = self.rule.penalty
        if not isinstance(penalty, Lookup) or penalty.table != table or not penalty.column:
            return None
        noun = self.tables[table]
        found = look_up(self.tables, penalty, [noun]).values
        weights = [found.get((noun.rows[row],), 1) for row in rows]
        return f"{self.output.constant(f'{name}.{penalty.column}', weights)}[{case}]"

    def require(
        self, formula: str, cases: Cases, *, penalty: str | None = None, hard: bool = False
    ) -> None:
        """`penalty` stands in for the rule's own, and `hard` overrules it."""
        given: Decimal | str | None = penalty
        if penalty is None and not hard and (own := self.rule.penalty) is not None:
            is_lookup = isinstance(own, Lookup)
            given = self.quantity(own, cases.nouns, 1).text if is_lookup else Decimal(str(own))
        constraint = Constraint(formula, repeat=cases.text, penalty=given)
        self.output.families.append(Family(constraint, cases.nouns))

    def seek(self, sense: Sense, formula: str) -> None:
        self.output.objectives.append(Objective(sense, formula))


def _places(numbers: Iterable[Number]) -> int:
    return max((len(cell_text(tidy(each)).partition(".")[2]) for each in numbers), default=0)


def described(filters: Sequence[Filter]) -> str:
    """In words that no other filters have, to name the data that they give."""
    return " and ".join(
        " ".join([*each.of[1:], each.test, json.dumps(each.values, ensure_ascii=False)[1:-1]])
        for each in filters
    )
