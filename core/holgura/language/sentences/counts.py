"""Sentences that count or add up what is assigned, and the goals that do."""

from collections.abc import Mapping

from holgura.base.messages import Message
from holgura.language.sentences.nouns import Noun
from holgura.language.sentences.saying import Cases, Quantity, Saying
from holgura.language.sentences.selection import Selection
from holgura.language.sentences.slots import (
    AMOUNT,
    BOUND,
    PER,
    SIZE,
    WHERE,
    Sentence,
    Slot,
    compared,
)
from holgura.model import Lookup
from holgura.model.sentences import Facet

_WHAT = Slot("what", "facet", Message("Of"))


def _limited(say: Saying, cases: Cases, total: str) -> None:
    """A blank in a row's own column sets no limit. In a table of demand it asks for nobody."""
    amount, bound = say.slots["amount"], say.slots["bound"]
    own = {noun.table for noun in cases.nouns.values()}
    is_demand = isinstance(amount, Lookup) and not (amount.column and amount.table in own)
    limit = say.quantity(amount, cases.nouns, 0 if is_demand and bound == "exactly" else None)
    say.require(compared(total, bound, limit.text), cases.where(limit.given))


def _count(say: Saying) -> None:
    if not _all_different(say):
        cases = say.each(say.slots["per"])
        _limited(say, cases, cases.selection.count())


def _all_different(say: Saying) -> bool:
    """ "At most one for each room and period" is one constraint, not one for each of those."""
    per, filtered = say.slots["per"], {each.of[0] for each in say.slots["where"]}
    chosen = [say.axis(facet) for facet in per if say.axis(facet).decided]
    is_plain = all(
        axis.decided and not axis.decided.none and (axis.name,) in per for axis in chosen
    ) and not any(axis.decided and axis.name in filtered for axis in say.axes)
    is_strict = (say.slots["bound"], say.slots["amount"], say.rule.penalty) == ("at most", 1, None)
    indexed = [facet for facet in per if say.axis(facet).decided is None]
    is_free = any((axis.name,) not in indexed for axis in say.everything.indices)
    is_distinct = len({axis.name for axis in chosen}) == len(chosen)
    if not (chosen and is_plain and is_strict and is_free and is_distinct) or say.decided.none:
        return False
    if say.decided.chosen is None:
        return False
    cases = say.each(indexed)
    loops, inside = cases.selection.looping_over(say.everything.indices)
    key = ""
    for axis in chosen:
        assert axis.decided is not None
        value, size = inside.value(axis.decided), len(axis.noun.rows)
        if len(chosen) > 1:
            places = say.output.by_row(f"{axis.noun.name}.place", axis.noun, range(1, size + 1))
            value = f"{places}[{value}]"
        key = f"{f'({key})' if ' + ' in key else key} * {size} + {value}" if key else value
    tests = " and ".join(holds for holds, _ in inside.tests())
    listed = ", ".join(loops) + (f" where {tests}" if tests else "")
    say.require(f"alldifferent([{key} | {listed}])", cases)
    return True


def total_of(say: Saying, selection: Selection, groups: Mapping[str, Noun]) -> str:
    """The sizes of what is selected, added up. `groups` are the nouns of the loops around it."""
    axes = {selection.fixed.get(axis.name, axis.index): axis for axis in say.axes}
    nouns = {**{index: axis.noun for index, axis in axes.items()}, **groups}
    size: Quantity = say.quantity(say.slots["size"], nouns, 0)
    if size.text == "1":
        return selection.count()
    loops, inside = selection.looping_over([axes[each] for each in size.indices if each in axes])
    term = f"{size.text} * {inside.count()}"
    return f"sum({', '.join(loops)})({term})" if loops else term


def _total(say: Saying) -> None:
    cases = say.each(say.slots["per"])
    _limited(say, cases, total_of(say, cases.selection, cases.nouns))


def different(say: Saying, selection: Selection, what: Facet) -> str:
    inner = say.each([what], Cases(selection))
    return f"count({inner.text})({inner.selection.any()})"


def _different(say: Saying) -> None:
    cases = say.each(say.slots["per"])
    _limited(say, cases, different(say, cases.selection, say.slots["what"]))


def _same(say: Saying) -> None:
    cases = say.each(say.slots["per"])
    say.require(f"{different(say, cases.selection, say.slots['what'])} <= 1", cases)


def _fair(say: Saying) -> None:
    cases = say.each(say.slots["per"])
    shares = f"[{total_of(say, cases.selection, cases.nouns)} | {cases.text}]"
    spread = say.quantity(say.slots["amount"], {}).text
    say.require(f"max({shares}) - min({shares}) <= {spread}", Cases(say.everything))


def _never(say: Saying) -> None:
    cases = say.each([(axis.name,) for axis in say.everything.indices])
    say.require(cases.selection.not_any(), cases)


def _always(say: Saying) -> None:
    cases = say.each([(axis.name,) for axis in say.everything.indices])
    say.require(cases.selection.any(), cases)


def _least_total(say: Saying) -> None:
    say.seek("minimize", total_of(say, say.each([]).selection, {}))


def _most_total(say: Saying) -> None:
    say.seek("maximize", total_of(say, say.each([]).selection, {}))


def _fewest(say: Saying) -> None:
    say.seek("minimize", different(say, say.each([]).selection, say.slots["what"]))


_NEEDED_PER = Slot("per", "facets", PER.label)
_ANY_SIZE = Slot("size", "amount", SIZE.label, 1)
_NEEDED_WHERE = Slot("where", "filters", Message("Where"))

SENTENCES = (
    Sentence(
        "count",
        Message("So many in each group"),
        Message("{per}, {quota}"),
        (PER, BOUND, AMOUNT, WHERE),
        _count,
    ),
    Sentence(
        "total",
        Message("A total within a limit"),
        Message("{per}, the total of {shared} is {bound} {amount}"),
        (PER, SIZE, BOUND, AMOUNT, WHERE),
        _total,
    ),
    Sentence(
        "different",
        Message("Spread over so many"),
        Message("{per}, the number of different {whats} is {bound} {amount}"),
        (PER, _WHAT, BOUND, AMOUNT, WHERE),
        _different,
    ),
    Sentence(
        "same",
        Message("The same throughout"),
        Message("{per}, {what} is the same throughout"),
        (PER, _WHAT, WHERE),
        _same,
    ),
    Sentence(
        "fair",
        Message("Fair shares"),
        Message("{per}, the share of {shared} is the same to within {amount}"),
        (_NEEDED_PER, _ANY_SIZE, Slot("amount", "number", Message("To within"), 1), WHERE),
        _fair,
    ),
    Sentence(
        "never",
        Message("Never"),
        Message("Wherever {given}, {refused}"),
        (_NEEDED_WHERE,),
        _never,
    ),
    Sentence(
        "always",
        Message("Always"),
        Message("Wherever {given}, {chosen}"),
        (_NEEDED_WHERE,),
        _always,
    ),
    Sentence(
        "least total",
        Message("Goal: the least total"),
        Message("Make the total of {shared} as small as possible"),
        (_ANY_SIZE, WHERE),
        _least_total,
        is_goal=True,
    ),
    Sentence(
        "most total",
        Message("Goal: the greatest total"),
        Message("Make the total of {shared} as large as possible"),
        (_ANY_SIZE, WHERE),
        _most_total,
        is_goal=True,
    ),
    Sentence(
        "fewest",
        Message("Goal: use the fewest"),
        Message("Use as few {whats} as possible"),
        (_WHAT, WHERE),
        _fewest,
        is_goal=True,
    ),
)
