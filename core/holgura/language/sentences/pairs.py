"""Sentences that keep rows together or apart: listed pairs, or rows that share a value."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.sentences.counts import different
from holgura.language.sentences.facts import pairs_in
from holgura.language.sentences.saying import Cases, Saying, described
from holgura.language.sentences.slots import PAIRS, WHERE, Sentence, Slot

Pair = tuple[str, str, int]


def listed_pairs(say: Saying, *, ordered: bool = False) -> tuple[str, list[Pair]]:
    """A name for them, and the pairs. Filters on their table choose its rows."""
    source, where = say.slots["pairs"], say.slots.get("where", ())
    table = say.tables[source[0]]
    own = [each for each in where if each.of[0] == table.name]
    passing = {table.places[row] for row in say.tables.passing(table, own)}
    found: dict[object, Pair] = {}
    for pair in pairs_in(say.tables, source, say.axes[0].noun):
        if pair[2] in passing and (ordered or pair[0] != pair[1]):
            found.setdefault(pair if ordered else frozenset(pair[:2]), pair)
    name = f"{say.decided.name}.pairs in {' '.join(source)}"
    return f"{name} where {described(own)}" if own else name, list(found.values())


def over_pairs(say: Saying, name: str, pairs: Sequence[Pair]) -> tuple[Cases, str, str, str]:
    """The cases, and the indices of the case, of the first row and of the second."""
    cases, case = say.listing(name, len(pairs))
    subject = say.axes[0]
    indices = (subject.index, say.word("other"))
    for side, (index, part) in enumerate(zip(indices, ("first", "second"), strict=True)):
        names = say.output.constant(f"{name}.{part}", [pair[side] for pair in pairs])
        cases = cases.adding(f"{index} in [{names}[{case}]]", index, subject.noun)
    return cases, case, *indices


def _require_pairs(say: Saying, name: str, pairs: Sequence[Pair], together: bool) -> None:
    cases, case, *rows = over_pairs(say, name, pairs)
    subject, *others = say.everything.indices
    table = "".join(say.slots.get("pairs", ())[:1])
    filters = [each for each in say.slots["where"] if each.of[0] not in (table, subject.name)]
    if any(say.axis(each.of).decided for each in filters):
        raise FormulaError(Message("this sentence cannot be limited by what is chosen"))
    cases = say.each([(axis.name,) for axis in others], cases.selecting(say.filtered(filters)))
    first, second = (cases.selection.at(subject, row).value(say.decided) for row in rows)
    if together:
        formula = f"{first} = {second}"
    elif say.decided.chosen is None:
        formula = f"not ({first} and {second})"
    else:
        none = say.everything.none
        formula = f"{first} != {second}" + (f" or {first} = {none}" if none else "")
    say.require(formula, cases, penalty=say.weights(name, table, [p[2] for p in pairs], case))


def _listed(together: bool, say: Saying) -> None:
    _require_pairs(say, *listed_pairs(say), together)


def _sharing_cases(say: Saying) -> Cases:
    subject, *others = say.everything.indices
    if say.axis(say.slots["sharing"]) is not subject:
        raise FormulaError(Message("choose a column of {table}", table=subject.name))
    return say.each([say.slots["sharing"], *((axis.name,) for axis in others)])


def _together_by(say: Saying) -> None:
    """As a wish, it is off by one for each further choice that a group is split over."""
    facet = say.slots["sharing"]
    chosen = [axis for axis in say.axes if axis.decided is say.decided]
    cases = _sharing_cases(say)
    if say.rule.penalty is not None and chosen:
        say.require(f"{different(say, cases.selection, (chosen[0].name,))} <= 1", cases)
        return
    own = [each for each in say.slots["where"] if each.of[0] == facet[0]]
    passing = set(say.tables.passing(say.axes[0].noun, own))
    groups = ([r for r in rows if r in passing] for rows in say.grouping(facet).members.values())
    pairs = [(one, other, 0) for rows in groups for one, other in pairwise(rows)]
    name = f"{say.decided.name}.sharing {' '.join(facet[1:])} {described(own)}".strip()
    _require_pairs(say, name, pairs, together=True)


def _apart_by(say: Saying) -> None:
    chosen = [(axis.name,) for axis in say.axes if axis.decided is say.decided]
    cases = say.each(chosen, _sharing_cases(say))
    say.require(f"{cases.selection.count()} <= 1", cases)


_SHARING = Slot("sharing", "facet", Message("Sharing"))
SENTENCES = (
    Sentence(
        "together",
        Message("Listed pairs together"),
        Message("The pairs in {pairs} get the same {choice}"),
        (PAIRS, WHERE),
        partial(_listed, True),
    ),
    Sentence(
        "apart",
        Message("Listed pairs apart"),
        Message("The pairs in {pairs} never get the same {choice}"),
        (PAIRS, WHERE),
        partial(_listed, False),
    ),
    Sentence(
        "together by",
        Message("Together if they share a value"),
        Message("Those with the same {sharing} get the same {choice}"),
        (_SHARING, WHERE),
        _together_by,
    ),
    Sentence(
        "apart by",
        Message("Apart if they share a value"),
        Message("No two with the same {sharing} get the same {choice}"),
        (_SHARING, WHERE),
        _apart_by,
    ),
)
