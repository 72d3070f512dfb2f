"""Sentences about what follows what, along the days of a calendar or the periods of a day."""

from collections.abc import Sequence
from datetime import time

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.sentences.facts import pairs_in
from holgura.language.sentences.nouns import minutes_of
from holgura.language.sentences.saying import Cases, Saying
from holgura.language.sentences.selection import Axis, Selection
from holgura.language.sentences.slots import (
    AMOUNT,
    BOUND,
    BOUNDS,
    PAIRS,
    PER,
    WHERE,
    Sentence,
    Slot,
    compared,
)
from holgura.language.sentences.tables import column_of
from holgura.model.sentences import Facet

_DAY = 24 * 60


def default_order(axes: Sequence[Axis]) -> Facet:
    """A calendar, or else a table with dates, weekdays or times, or else the last index."""
    for kinds in (("date",), ("weekday", "time")):
        timed = [axis for axis in axes[1:] if axis.noun.of_kind(*kinds)]
        if timed:
            return (max(timed, key=lambda axis: axis.noun.is_calendar).name,)
    indices = [axis for axis in axes if axis.decided is None]
    return ((indices[-1] if len(indices) > 1 else axes[:2][-1]).name,)


class _Line:
    """The cases of a rule, one for each group and each place along the order.

    With `within`, the order falls into blocks, such as the days of a timetable, and nothing
    reaches from one block into the next.
    """

    def __init__(self, say: Saying) -> None:
        self._say, output = say, say.output
        along = say.slots["along"] or say.slots.get("within", ())[:1]
        self._order = say.grouping(along or default_order(say.axes))
        noun, within = self._order.noun, "".join(say.slots.get("within", ())[-1:])
        blocks = noun.groups(column_of(noun, within).name).values() if within else [noun.rows]
        self.noun, self.has_blocks = noun, bool(within)
        axis = say.axis(self._order.facet)
        self.here = axis.index if self._order.is_by_row else say.word(noun.word)
        self._there = say.word("there")
        groups = say.each(say.slots["per"] or [(say.axes[0].name,)])
        if self.here in groups.nouns:
            raise FormulaError(Message("a rule cannot run along what it is for each of"))
        self.groups = groups
        self.cases = groups.adding(f"{self.here} in {output.rows(noun)}", self.here, noun)
        stem = f"{noun.name}.within {within}" if within else noun.name
        ordered = [row for block in blocks for row in block]
        before = {row: at for block in blocks for at, row in enumerate(block)}
        after = {row: at for block in blocks for at, row in enumerate(reversed(block))}
        self.before, self.after = (
            output.by_row(f"{stem}.{name}", noun, [own.get(row, 0) for row in noun.rows])
            + f"[{self.here}]"
            for name, own in (("before", before), ("after", after))
        )
        self._later = output.order(stem, noun, list(dict.fromkeys([*ordered, *noun.rows])))

    def on(self, offset: str = "0", selection: Selection | None = None) -> Selection:
        place = self.here if offset == "0" else f"{self._later}({self.here}, {offset})"
        selection = selection or self.groups.selection
        if offset != "0" and self._say.in_group(selection, self._order, place).has_loops:
            selection, place = selection.naming(self._there, place), self._there
        return self._say.in_group(selection, self._order, place)

    def state(self, offset: str = "0", wanted: bool = True) -> str:
        """That the place is as the rule's `state` says, or that it is not."""
        is_on = (self._say.slots.get("state", "on") == "on") == wanted
        return self.on(offset).any() if is_on else self.on(offset).not_any()

    def amount(self, slot: str = "amount") -> tuple[str, Cases]:
        amount = self._say.quantity(self._say.slots[slot], self.groups.nouns)
        return amount.text, self.cases.where(amount.given)


def _in_a_row(say: Saying) -> None:
    line, step = _Line(say), say.word("step")
    length, cases = line.amount()
    if say.slots["bound"] == "at most":
        formula = f"exists({step} in 0..{length})({line.state(step, False)})"
        say.require(formula, cases.where(f"{line.after} >= {length}"))
        return
    short = say.word("length")
    cases = cases.adding(f"{short} in 1..{length} - 1")
    broken = f"exists({step} in 0..{short} - 1)({line.state(step, False)})"
    if line.has_blocks and say.slots["state"] == "on":
        inside = f"-{line.before} <= {step} <= {line.after}"
        longer = f"exists({step} in [-1, {short}] where {inside})({line.state(step)})"
        say.require(f"{broken} or {longer}", cases.where(f"{line.after} >= {short} - 1"))
    else:
        # A run that touches an end of the plan may go on beyond it.
        formula = f"{line.state('-1')} or {broken} or {line.state(short)}"
        say.require(formula, cases.where(f"{line.before} >= 1 and {line.after} >= {short}"))


def _window(say: Saying) -> None:
    line, step = _Line(say), say.word("step")
    limit, cases = line.amount()
    last = say.quantity(say.slots["length"] - 1, {}).text
    total = f"count({step} in 0..{last} where {step} <= {line.after})({line.state(step)})"
    fits = f"{line.after} >= {last}"
    if say.slots["bound"] == "at most":
        # A block shorter than the window still may not hold too many.
        fits = f"({fits} or {line.before} = 0)"
    say.require(compared(total, say.slots["bound"], limit), cases.where(fits))


def _between(say: Saying) -> None:
    line, step = _Line(say), say.word("step")
    gap, cases = line.amount()
    near = f"sum({step} in 0..{gap} where {step} <= {line.after})({line.on(step).count()})"
    say.require(f"{line.on().not_any()} or {near} <= 1", cases)


def _no_gaps(say: Saying) -> None:
    line, step = _Line(say), say.word("step")
    earlier = f"exists({step} in -{line.before}..-1)({line.state(step)})"
    later = f"exists({step} in 1..{line.after})({line.state(step)})"
    inner = line.cases.where(f"{line.before} >= 1 and {line.after} >= 1")
    say.require(f"{earlier} and {later} -> {line.state()}", inner)


def _not_after(say: Saying) -> None:
    line = _Line(say)
    first, then = (say.filtered(say.slots[key], line.groups.selection) for key in ("first", "then"))
    formula = f"{line.on('0', first).any()} -> {line.on('1', then).not_any()}"
    say.require(formula, line.cases.where(f"{line.after} >= 1"))


def _only_after(say: Saying) -> None:
    line = _Line(say)
    first, then = (say.filtered(say.slots[key], line.groups.selection) for key in ("first", "then"))
    formula = (
        f"{line.on('0', first).any()} -> {line.on('1').not_any()} or {line.on('1', then).any()}"
    )
    say.require(formula, line.cases.where(f"{line.after} >= 1"))


def _chosen_axis(say: Saying) -> Axis:
    for axis in say.axes:
        if axis.decided is say.decided:
            return axis
    raise FormulaError(Message("this sentence needs a decision that chooses from a table"))


def _forbid_pairs(say: Saying, name: str, pairs: Sequence[tuple[str, str]]) -> None:
    line, axis = _Line(say), _chosen_axis(say)
    later = [[then for first, then in pairs if first == row] for row in axis.noun.rows]
    forbidden = f"{say.output.sets(name, axis.rows, later)}({axis.index})"
    cases = line.cases.where(f"{line.after} >= 1")
    cases = cases.adding(f"{axis.index} in {axis.rows}", axis.index, axis.noun)
    base = line.groups.selection
    first, then = line.on("0", base.at(axis, axis.index)), line.on("1", base.among(axis, forbidden))
    say.require(f"{first.any()} -> {then.not_any()}", cases.where(f"card({forbidden}) > 0"))


def _not_after_listed(say: Saying) -> None:
    source, noun = say.slots["pairs"], _chosen_axis(say).noun
    pairs = [(first, then) for first, then, _ in pairs_in(say.tables, source, noun)]
    _forbid_pairs(say, f"{noun.name}.not followed by {' '.join(source)}", pairs)


def _rest(say: Saying) -> None:
    noun, hours = _chosen_axis(say).noun, say.slots["amount"]
    columns = noun.span_of("time")
    if len(columns) < 2:
        raise FormulaError(Message("{table} needs a start and an end time", table=noun.table))
    spans = {
        row: (minutes_of(start), minutes_of(end) + _DAY * (end <= start))
        for row, start, end in zip(noun.rows, *map(noun.cells, columns), strict=True)
        if isinstance(start, time) and isinstance(end, time)
    }
    pairs = [(a, b) for a in spans for b in spans if _DAY + spans[b][0] - spans[a][1] < 60 * hours]
    _forbid_pairs(say, f"{noun.name}.within {hours} hours", pairs)


def _whole_weekends(say: Saying) -> None:
    line = _Line(say)
    noun = line.noun
    if not noun.is_calendar:
        raise FormulaError(Message("this sentence needs a calendar"))
    saturdays = [days[0] for days in noun.groups("weekend").values() if len(days) == 2]
    whole = say.output.set_of(f"{noun.name}.Saturdays", saturdays)
    formula = f"{line.on().any()} <-> {line.on('1').any()}"
    say.require(formula, line.cases.where(f"{line.here} in {whole}"))


_ALONG = Slot("along", "facet", Message("Along"), ())
_WITHIN = Slot("within", "facet", Message("Within each"), ())
_STATE = Slot(
    "state", "option", Message("Which are"), "on", {"on": Message("on"), "off": Message("off")}
)
_TWO_BOUNDS = {key: BOUNDS[key] for key in ("at most", "at least")}
_LINE = (_ALONG, _WITHIN, WHERE)

SENTENCES = (
    Sentence(
        "in a row",
        Message("So many in a row"),
        Message("{per}, {bound} {amount} {along} {state} in a row"),
        (PER, Slot("bound", "option", BOUND.label, "at most", _TWO_BOUNDS), AMOUNT, _STATE, *_LINE),
        _in_a_row,
        "order",
    ),
    Sentence(
        "window",
        Message("So many in any so many days"),
        Message("{per}, {bound} {amount} {along} {state} in any {length}"),
        (PER, BOUND, AMOUNT, _STATE, Slot("length", "number", Message("In any"), 7), *_LINE),
        _window,
        "order",
    ),
    Sentence(
        "between",
        Message("Days between"),
        Message("{per}, at least {amount} free {along} between one and the next"),
        (PER, AMOUNT, *_LINE),
        _between,
        "order",
    ),
    Sentence(
        "no gaps",
        Message("No gaps"),
        Message("{per}, no free {along} between the first and the last"),
        (PER, *_LINE),
        _no_gaps,
        "order",
    ),
    Sentence(
        "not after",
        Message("Never this after that"),
        Message("{per}, {then} never comes right after {first}"),
        (
            PER,
            Slot("first", "filters", Message("After")),
            Slot("then", "filters", Message("Never")),
            *_LINE,
        ),
        _not_after,
        "order",
    ),
    Sentence(
        "only after",
        Message("Only this after that"),
        Message("{per}, after {first} comes only {then}, or nothing"),
        (
            PER,
            Slot("first", "filters", Message("After")),
            Slot("then", "filters", Message("Only")),
            *_LINE,
        ),
        _only_after,
        "order",
    ),
    Sentence(
        "not after listed",
        Message("Never after, from a table"),
        Message("{per}, none is followed by what {pairs} lists for it"),
        (PER, PAIRS, *_LINE),
        _not_after_listed,
        "order",
    ),
    Sentence(
        "rest",
        Message("Hours of rest"),
        Message("{per}, at least {amount} hours of rest from one day to the next"),
        (PER, Slot("amount", "number", Message("Hours"), 11), _ALONG, WHERE),
        _rest,
        "order",
    ),
    Sentence(
        "whole weekends",
        Message("Whole weekends"),
        Message("{per}, both days of a weekend are on, or neither"),
        (PER, _ALONG, WHERE),
        _whole_weekends,
        "order",
    ),
)
