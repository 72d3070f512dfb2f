"""Cells, values, rules and cases in the planner's words, and values read back from them."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from datetime import date
from decimal import Context
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

from holgura.base.errors import FormulaError, HolguraError
from holgura.base.messages import Message
from holgura.explain.members import bindings
from holgura.language.problem import ProblemConstraint
from holgura.language.sentences import lowering_of
from holgura.language.syntax.parser import parse_generators
from holgura.language.syntax.spelling import value_text
from holgura.model import Rule
from holgura.model.dates import loose
from holgura.model.decimals import Spelled, decimal_text
from holgura.model.intervals import Interval
from holgura.model.plan import PlanValue
from holgura.plan import blame
from holgura.plan.axes import Axis, Layout
from holgura.plan.cells import Cells
from holgura.plan.draft import Draft

Say = Callable[[str], str]

WEEKDAYS = (
    *(Message("Mon"), Message("Tue"), Message("Wed"), Message("Thu")),
    *(Message("Fri"), Message("Sat"), Message("Sun")),
)
MONTHS = (
    *(Message("Jan"), Message("Feb"), Message("Mar"), Message("Apr")),
    *(Message("May"), Message("Jun"), Message("Jul"), Message("Aug")),
    *(Message("Sep"), Message("Oct"), Message("Nov"), Message("Dec")),
)
AWAY = Message("Away")
TICK = "●"
_YES, _NO = ("true", "yes", "si", "x", "1", TICK, "✓"), ("false", "no", "0")
_MOST_CELLS_NAMED, _MOST_CHOICES_NAMED = 4, 8
_MOST_DIGITS = 8


class EntryError(HolguraError):
    """Text that names no value of a cell, or more than one."""


class Index(NamedTuple):
    """One index of a case. `noun` names the set that it runs over, or else the index itself."""

    axis: Axis | None
    noun: str
    text: str
    is_of_set: bool = True


def number_text(number: Fraction | int | float | Interval) -> str:
    """Exact, unless reals or a product of many levels have made it very long."""
    if isinstance(number, int | Interval):
        return str(number)
    if isinstance(number, float):
        return "∞"
    if isinstance(number, Spelled):
        return decimal_text(number)
    rounded = Context(prec=_MOST_DIGITS).divide(number.numerator, number.denominator)
    if rounded == number or number.denominator == 1:
        return decimal_text(number)
    return "≈" + format(rounded.normalize(), "f" if rounded.adjusted() > -7 else "g")


def row_text(row: str, say: Say) -> str:
    """A row's name as it is, or a date with its weekday."""
    with suppress(ValueError):
        if (day := date.fromisoformat(row)).isoformat() == row:
            weekday, month = WEEKDAYS[day.weekday()], MONTHS[day.month - 1]
            return say(
                Message("{weekday} {day} {month}", weekday=weekday, day=day.day, month=month)
            )
    return row


def best_match(text: str, names: Iterable[str]) -> list[str]:
    """The names that the text stands for: exactly, or loosely, or as their beginning."""
    names, wanted = list(names), loose(text)
    return (
        [name for name in names if name == text]
        or [name for name in names if loose(name) == wanted]
        or [name for name in names if not wanted[-1:].isdigit() and loose(name).startswith(wanted)]
    )


class Words:
    """Every method gives finished text, which `say` has put into the reader's language."""

    def __init__(self, cells: Cells, layouts: Sequence[Layout], say: Say = str) -> None:
        self.say, self.problem = say, cells.problem
        self.lowering = lowering_of(cells.problem.model)
        self._cells, self._model = cells, cells.problem.model
        self.spots = {h: (each, at) for each in layouts for at, h in each.heads.items()}
        self._axes = {axis.key: axis for each in layouts for axis in (each.choice, *each.axes)}
        self._name_arrays = sum(each.is_array for each in layouts) > 1
        self._rules: dict[int, str] = {}
        self._labels: dict[tuple[Axis, PlanValue], str] = {}
        self._is_shared = cache(lambda axis: len(set(axis.days.values())) < len(axis.days))
        self._spans_years = cache(
            lambda axis: (max(axis.days.values()) - min(axis.days.values())).days > 360
        )

    def day(self, day: date, with_year: bool = False) -> str:
        text = row_text(day.isoformat(), self.say)
        return f"{text} {day.year}" if with_year else text

    def label(self, axis: Axis, value: PlanValue) -> str:
        """Short, for a box or a heading. No two values of an axis have the same."""
        if (text := self._labels.get((axis, value))) is None:
            text = self._labels[axis, value] = self._label(axis, value)
        return text

    def _label(self, axis: Axis, value: PlanValue) -> str:
        if isinstance(value, bool):
            return self.say(Message("yes") if value else Message("no"))
        day = axis.days.get(value)
        if day is None or (isinstance(value, str) and value != day.isoformat()):
            return axis.labels.get(value) or value_text(value)
        text = self.day(day, self._spans_years(axis))
        if self._is_shared(axis):
            steps = [each for each in axis.days if axis.days[each] == day]
            part = Fraction(steps.index(value), len(steps))
            text += f" +{part}" if part else ""
        return text

    def phrase(self, axis: Axis, value: PlanValue) -> str:
        """For a sentence, where a bare number needs its noun: "Day 3"."""
        text = self.label(axis, value)
        return f"{axis.title} {text}" if axis.title and text.lstrip("-").isdigit() else text

    def value(self, head: int, value: PlanValue | None) -> str:
        if value is None:
            return self.say(Message("empty"))
        layout = self.spots[head][0]
        if layout.decided is not None and value == layout.decided.none:
            return self.say(Message("day off") if value == "off" else Message("none"))
        return self.phrase(layout.choice, value)

    def cell(self, head: int, bare: bool = False) -> str:
        """Unless it is `bare`, the name says which array it is of, if there are several."""
        layout, subscripts = self.spots[head]
        if layout.is_array and all(a.is_numbered and not a.title for a in layout.axes):
            return self._cells.name(head)
        text = ", ".join(map(self.phrase, layout.axes, subscripts))
        return (
            f"{text} ({layout.name})"
            if self._name_arrays and layout.is_array and not bare
            else text
        )

    def read(self, head: int, text: str) -> PlanValue | None:
        """Blank text is the idle value, or else no value. Raises `EntryError`."""
        layout, text = self.spots[head][0], text.strip()
        if not text:
            return layout.idle
        axis = layout.choice
        names: dict[str, PlanValue] = {
            value: value for value in axis.values if isinstance(value, str)
        }
        names |= {day.isoformat(): value for value, day in reversed(list(axis.days.items()))}
        names |= {self.label(axis, value): value for value in axis.values}
        if list(axis.values) == [0, 1] and loose(text) in (*_YES, *_NO):
            return axis.values[loose(text) in _YES]
        idle_words = (
            AWAY,
            self.say(AWAY),
            *(self.say(Message("none")), self.say(Message("day off")), "leave", "none", "off", "-"),
        )
        matches = best_match(text, names)
        is_exact = any(loose(name) == loose(text) for name in matches)
        if not is_exact and layout.idle is not None and loose(text) in map(loose, idle_words):
            return layout.idle
        if len(found := {names[name] for name in matches}) == 1:
            return found.pop()
        if not axis.days and (value := self._cells.parse(head, text)) is not None:
            return value
        if phrased := [v for v in axis.values if loose(self.phrase(axis, v)) == loose(text)]:
            return phrased[0]
        if not matches and 0 < len(axis.values) <= _MOST_CHOICES_NAMED:
            choices = ", ".join(self.value(head, each) for each in axis.values)
            cause = Message(
                '"{text}" is not among the choices: {choices}', text=text, choices=choices
            )
            raise EntryError(cause, self.cell(head))
        raise self.refusal(text, matches, self.cell(head))

    def position(self, axis: Axis, moments: Sequence[PlanValue], text: str, last: bool) -> int:
        """Of the first of these times that the text names, or with `last` of the last.

        A date that the plan skips stands for the next that it has, or with `last` the one before.
        """
        with suppress(ValueError, KeyError):
            day, days = date.fromisoformat(text), [axis.days[each] for each in moments]
            return bisect_right(days, day) - 1 if last else bisect_left(days, day)
        for at, each in enumerate(moments):
            if loose(text) in map(
                loose, (self.label(axis, each), self.phrase(axis, each), str(each))
            ):
                return at
        cause = Message(
            '"{text}" is not among the times of the plan, which run from {first} to {last}',
            text=text,
            first=self.phrase(axis, moments[0]),
            last=self.phrase(axis, moments[-1]),
        )
        raise EntryError(cause)

    @staticmethod
    def refusal(text: str, matches: Sequence[str], place: str) -> EntryError:
        if matches:
            names = ", ".join(matches[:_MOST_CELLS_NAMED])
            return EntryError(
                Message('"{text}" could be any of {names}', text=text, names=names), place
            )
        return EntryError(Message('"{text}" is not among the choices here', text=text), place)

    def rule(self, source: int) -> str:
        """Its name, or else its sentence, or else its formula."""
        item, at = self._model.constraints[source], self.lowering.rule_at(source)
        if (text := self._rules.get(source)) is None:
            own = item.name if at is None else self.lowering.model.rules[at].name
            is_typed = self.lowering.origin("constraints", source) is None
            sentence = "" if is_typed or (at is not None and own) else self.lowering.words(source)
            scope = ", ".join(item.table.scope if item.table else ())
            text = self._rules[source] = self.say(sentence or "") or own or item.formula or scope
        return text

    def objective(self, source: int) -> str:
        rule = self._goal(source)
        words = self.lowering.goal_words(source)
        if rule is not None and rule.name:
            return rule.name
        return self.say(words) if words else self._model.objectives[source].formula

    def _goal(self, source: int) -> Rule | None:
        origin = self.lowering.origin("objectives", source)
        return (
            None
            if origin is None or origin.index is None
            else self.lowering.model.rules[origin.index]
        )

    def reached(self, source: int, value: int | Interval) -> str:
        """An objective's value, with its unit where a sentence knows it."""
        rule, figure = self._goal(source), str(value)
        by = rule.slots.get("distance") if rule else None
        if isinstance(by, tuple) and loose(by[0]).startswith(("lon", "lng", "lange")):
            return f"{figure} km"
        if rule is None or rule.sentence != "finish early":
            return figure
        decided = self.lowering.decided[rule.decision]
        if (
            decided.dates
            and isinstance(value, int)
            and 0 < value <= len(decided.dates)
            and decided.steps_per_unit == 1
        ):
            day = self.day(decided.dates[value - 1])
            return self.say(Message("{day}, after {figure} working days", day=day, figure=figure))
        if decided.decision.duration and (Fraction(10**6, decided.steps_per_unit).denominator == 1):
            return f"{figure} ({decided.decision.duration})"
        return figure

    def cost(self, figure: str) -> str:
        """The penalties of sentences are points, which nobody should take for money."""
        if self.lowering.model.rules:
            return self.say(Message("Penalty points: {figure}", figure=figure))
        return self.say(Message("Cost {figure}", figure=figure))

    @property
    def cost_heading(self) -> str:
        return self.say(Message("Points") if self.lowering.model.rules else Message("Cost"))

    def subjects(self, constraint: ProblemConstraint) -> list[Index]:
        if self.lowering.origin("constraints", constraint.source) is not None:
            named: Mapping[str, str] = self.lowering.case(constraint.source, constraint.member)
            axes = [self._axes.get(noun.removesuffix(" (2)")) for noun in named]
            return [
                Index(axis, axis.title if axis else noun, row)
                for axis, (noun, row) in zip(axes, named.items(), strict=True)
            ]
        sets = _index_sets(self._model.constraints[constraint.source].repeat)
        return [
            Index(self._axes.get(sets.get(name, "")), sets.get(name, name), text, name in sets)
            for name, text in bindings(constraint).items()
        ]

    def subject_text(self, index: Index) -> str:
        is_number = bool(re.fullmatch(r"-?\d{1,19}", index.text))
        if index.axis is not None:
            is_name = not is_number or index.text in index.axis.values
            return self.phrase(index.axis, index.text if is_name else int(index.text))
        if not is_number:
            return row_text(index.text, self.say)
        return f"{index.noun} {index.text}" if index.is_of_set else f"{index.noun} = {index.text}"

    def subject(self, constraint: ProblemConstraint) -> str:
        """Whom and when a case is about: "Night, Tue 2 Feb"."""
        return ", ".join(map(self.subject_text, self.subjects(constraint)))

    def case(self, draft: Draft, constraint: ProblemConstraint) -> str:
        """What is wrong in one case of a rule, without the rule's name."""
        subject = self.subject(constraint)
        if found := blame.figures(constraint.term, draft.codes):
            amount, limit = number_text(found.amount), number_text(found.limit)
            words = {
                "at most": Message(
                    "has {amount}, and may have at most {limit}", amount=amount, limit=limit
                ),
                "at least": Message(
                    "has {amount}, and needs at least {limit}", amount=amount, limit=limit
                ),
                "exactly": Message(
                    "has {amount}, and needs exactly {limit}", amount=amount, limit=limit
                ),
            }[found.relation]
            return ": ".join(filter(None, (subject, self.say(words))))
        heads = self._cells.heads_of(blame.culprits(constraint.term, draft.codes))
        return self.settings(draft, sorted(heads)) or subject

    def settings(self, draft: Draft, heads: Sequence[int]) -> str:
        """Cells with their values. A name that they share is said once."""
        names = [self.cell(head).split(", ", 1) for head in heads[:_MOST_CELLS_NAMED]]
        shares = len(names) > 1 and all(len(n) == 2 and n[0] == names[0][0] for n in names)
        parts = [
            f"{', '.join(name[shares:])}: {self.value(head, draft.values.get(head))}"
            for head, name in zip(heads, names, strict=False)
        ]
        if (rest := len(heads) - len(parts)) > 0:
            parts.append(self.say(Message("and {count:,} more", count=rest)))
        return (f"{names[0][0]}, " if shares else "") + "; ".join(parts)

    def change(self, before: Draft, after: Draft, head: int) -> str:
        old, new = (self.value(head, draft.values.get(head)) for draft in (before, after))
        return f"{self.cell(head)}: {old} → {new}"


@lru_cache(maxsize=2**10)
def _index_sets(repeat: str) -> dict[str, str]:
    """The name of the set that each index of a family runs over, where it has one."""
    try:
        generators = parse_generators(repeat) if repeat.strip() else ()
    except FormulaError:
        return {}
    sources = ((each.value, each.children[0]) for each in generators)
    return {name: node.value for names, node in sources if node.kind == "name" for name in names}
