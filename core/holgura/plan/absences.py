"""Marks someone or something as unavailable for a time.

An absence becomes an ordinary rule, so solving, checking, explaining and Undo all know it. It is
a sentence where one can say it, and otherwise a formula.
"""

from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace

from holgura.base.messages import Message
from holgura.editing.edits import fresh_name, taken_names
from holgura.language.syntax.spelling import value_text
from holgura.language.syntax.tokens import name_key, quote_name
from holgura.model import Constraint, Filter, Model, Rule
from holgura.model.plan import PlanValue
from holgura.plan.axes import Axis, Layout
from holgura.plan.words import Words

_MOST_PERIODS = 2000


@dataclass(frozen=True, slots=True)
class Absence:
    """`moments` are the values of `time` to choose from, and are empty if the plan has no time.

    `rule` gives the model with the absence from one of them to another, both included.
    """

    who: str
    time: Axis | None
    moments: Sequence[PlanValue]
    rule: Callable[[Model, int, int], Model]


def literal(value: PlanValue) -> str:
    return quote_name(value) if isinstance(value, str) else value_text(value)


def cell_formula(words: Words, head: int) -> str:
    layout, subscripts = words.spots[head]
    if not layout.is_array:
        return literal(subscripts[0])
    return f"{quote_name(layout.name)}[{', '.join(map(literal, subscripts))}]"


def _name(words: Words, who: str, periods: Sequence[str]) -> str:
    name = Message("{who} is unavailable", who=who)
    if len(periods) == 1:
        name = Message("{who} is unavailable on {day}", who=who, day=periods[0])
    elif periods:
        name = Message(
            "{who} is unavailable from {first} to {last}",
            who=who,
            first=periods[0],
            last=periods[-1],
        )
    return str(words.say(name))


def with_rule(
    words: Words, model: Model, who: str, periods: Sequence[str], formula: str, repeat: str = ""
) -> Model:
    rule = Constraint(formula, name=_name(words, who, periods), repeat=repeat)
    return replace(model, constraints=[*model.constraints, rule])


def _family(
    words: Words, layout: Layout, only: Mapping[int, Sequence[PlanValue]]
) -> tuple[str, str]:
    """The subscripts and the repeat that go over the cells with these subscripts, or any."""
    taken, subscripts, generators = taken_names(words.problem.model), [], []
    declared = next(each for each in words.problem.model.variables if each.name == layout.name)
    for at, text in enumerate(declared.index):
        if len(only.get(at, ())) == 1:
            subscripts.append(literal(only[at][0]))
        else:
            subscripts.append(index := fresh_name("i", taken))
            taken.add(name_key(index))
            listed = "{" + ", ".join(map(literal, only[at])) + "}" if at in only else text
            generators.append(f"{index} in {listed}")
    return f"[{', '.join(subscripts)}]", ", ".join(generators)


def absence_from(
    words: Words, layout: Layout, subject: tuple[str, Hashable] | None
) -> Absence | None:
    """Of a row, which must then be idle, or of a value, which no cell may then take."""
    axes, across = layout.coordinates, layout.across
    time = layout.axes[across] if across is not None and layout.axes[across].is_time else None
    at = next((a for a, axis in enumerate(axes) if subject and axis.key == subject[0]), None)
    if at is None or subject is None or axes[at] is time:
        return None
    value, is_row = next(v for v in axes[at].values if v == subject[1]), at < len(layout.axes)
    if layout.idle is None if is_row else value == layout.idle:
        return None
    who, times = words.phrase(axes[at], value), time.values if time else ()
    periods = [words.phrase(time, each) for each in times] if time else []
    test = (
        f"= {literal(layout.idle)}"
        if is_row and layout.idle is not None
        else f"!= {literal(value)}"
    )

    def rule(model: Model, first: int, last: int) -> Model:
        span, named = times[first : last + 1], periods[first : last + 1]
        if (decided := layout.decided) is not None and decided.kind == "choice":
            where = [Filter((axes[at].key,), [str(value)])]
            where += [Filter((time.key,), list(map(str, span)))] if time else []
            name = _name(words, who, named)
            never = Rule("never", decided.decision.name, {"where": where}, name=name)
            return replace(model, rules=[*model.rules, never])
        if not layout.is_array:
            heads = [layout.heads[value,]] if is_row else layout.heads.values()
            tests = " and ".join(f"{cell_formula(words, head)} {test}" for head in heads)
            return with_rule(words, model, who, named, tests)
        only = ({at: [value]} if is_row else {}) | (
            {across: span} if time and across is not None else {}
        )
        subscripts, repeat = _family(words, layout, only)
        formula = f"{quote_name(layout.name)}{subscripts} {test}"
        return with_rule(words, model, who, named, formula, repeat)

    return Absence(who, time, times, rule)


def absence_of_group(
    words: Words,
    layout: Layout,
    who: str,
    heads: Collection[int],
    room: tuple[Layout, PlanValue] | None,
    time_at: int,
) -> Absence | None:
    """Of a teacher, whose cells are given, or of a room. `time_at` is the coordinate of time."""
    time, subscripts_of = layout.coordinates[time_at], [words.spots[head][1] for head in heads]
    if time is not layout.choice:
        people = layout.axes[layout.down]
        return absence_from(words, layout, (people.key, subscripts_of[0][layout.down]))
    times = [each for each in time.values if each != layout.idle]
    periods = [words.phrase(time, each) for each in times]

    def rule(model: Model, first: int, last: int) -> Model:
        only = {} if room else {0: [each[0] for each in subscripts_of]}
        subscripts, repeat = _family(words, layout, only)
        span = "{" + ", ".join(map(literal, times[first : last + 1])) + "}"
        formula = f"not ({quote_name(layout.name)}{subscripts} in {span})"
        if room is not None:
            formula = f"{quote_name(room[0].name)}{subscripts} = {literal(room[1])} -> {formula}"
        return with_rule(words, model, who, periods[first : last + 1], formula, repeat)

    return Absence(who, time, times, rule)


def absence_from_tasks(
    words: Words, who: str, lengths: Mapping[int, int], starts: Sequence[int], end: int
) -> Absence | None:
    """These tasks keep clear of the time. `starts` are those of its periods, before `end`."""
    if not lengths or not 0 < len(starts) <= _MOST_PERIODS:
        return None
    axis = words.spots[next(iter(lengths))][0].choice
    periods, ends = [words.label(axis, each) for each in starts], [*starts[1:], end]

    def rule(model: Model, first: int, last: int) -> Model:
        cells = ((cell_formula(words, head), length) for head, length in lengths.items())
        tests = (f"({x} + {n} <= {starts[first]} or {x} >= {ends[last]})" for x, n in cells)
        return with_rule(words, model, who, periods[first : last + 1], " and ".join(tests))

    return Absence(who, axis, starts, rule)
