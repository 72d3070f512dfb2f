"""How a plan fares, in totals first: as a whole, for each rule and for each person."""

import textwrap
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import zip_longest
from typing import NamedTuple

from holgura.base.messages import Message
from holgura.language.problem import ProblemConstraint
from holgura.plan.draft import Case, Draft, Effect, RuleTotal
from holgura.plan.marks import Marks
from holgura.plan.presentation import Presentation
from holgura.plan.replanning import Obstacle
from holgura.plan.sheets import Box, Heading, Mark, Sheet
from holgura.plan.views.view import Option
from holgura.plan.words import Words, number_text

_MOST_NAMED, _LINE_LENGTH = 3, 50
_CHOICES: tuple[Callable[[int], Message], ...] = (
    lambda count: Message("{count:,} got their first choice", count=count),
    lambda count: Message("{count:,} their second", count=count),
    lambda count: Message("{count:,} their third", count=count),
)


class Total(NamedTuple):
    """`figure` is the cost or level of the `cases`, which are those that do not hold."""

    title: str
    remark: str
    figure: str
    cases: Sequence[Case]
    sources: Sequence[int] = ()

    @property
    def is_broken(self) -> bool:
        return any(case.broken for case in self.cases)


def worth(words: Words, draft: Draft) -> list[str]:
    """The valuation and the objectives, as far as the model has them."""
    semiring, parts = draft.problem.semiring, []
    if semiring.uses_penalties and (
        draft.faults or not (draft.problem.objectives or words.lowering.model.rules)
    ):
        figure = number_text(draft.level)
        named = {
            "cost": words.cost(figure),
            "probability": Message("Probability {figure}", figure=figure),
        }
        parts.append(
            words.say(named.get(semiring.measure, Message("Valuation {figure}", figure=figure)))
        )
    for objective, reached in zip(draft.problem.objectives, draft.objectives or (), strict=False):
        parts.append(
            f"{words.objective(objective.source)}: {words.reached(objective.source, reached)}"
        )
    return parts


def standing(words: Words, draft: Draft) -> str:
    """What rules the plan out, or else the rules that it bends most, with their cases counted."""
    broken, empty = len(draft.broken), len(draft.empty)
    parts = []
    if broken:
        many = Message("Rules are broken in {count:,} places", count=broken)
        parts.append(Message("A rule is broken") if broken == 1 else many)
    if empty:
        many = Message("{count:,} cells are empty", count=empty)
        parts.append(Message("1 cell is empty") if empty == 1 else many)
    if not parts and draft.objectives is None:
        parts.append(Message("An objective is undefined"))
    if not parts and not draft.meets_cut:
        parts.append(Message("It does not reach the cut"))
    if not parts and draft.faults:
        cases = draft.worst_first(draft.faults.values())
        rules = Counter(words.rule(case.constraint.source) for case in cases)
        named = [
            f"{textwrap.shorten(rule, 40, placeholder='…')} ({n})"
            for rule, n in list(rules.items())[:2]
        ]
        parts.append(Message("Not met: {rules}", rules=", ".join(named) + "…" * (len(rules) > 2)))
    return " · ".join(map(words.say, parts or [Message("Every rule is kept")]))


def headline(words: Words, draft: Draft) -> str:
    return " · ".join([standing(words, draft), *worth(words, draft)])


def left_over(words: Words, draft: Draft) -> str:
    """What the data no longer has room for, by name. Empty if all of the plan applies."""
    keys, present = draft.left_over, draft.cells.by_key
    if not keys:
        return ""
    known = {part for key in present for part in key}
    names = Counter(
        str(draft.plan.values[key])
        if key in present
        else next((p for p in key if p not in known), key[-1])
        for key in keys
    )
    listed = ", ".join(name for name, _ in names.most_common(_MOST_NAMED))
    listed += "…" * (len(names) > _MOST_NAMED)
    if len(keys) == 1:
        return words.say(Message("1 planned cell no longer applies: {names}", names=listed))
    return words.say(
        Message("{count:,} planned cells no longer apply: {names}", count=len(keys), names=listed)
    )


def figure_of(draft: Draft, cases: Sequence[Case]) -> str:
    return number_text(draft.combined(cases)) if any(not each.broken for each in cases) else ""


def rule_totals(words: Words, draft: Draft) -> list[Total]:
    """Broken rules first, then the dearest. A sentence that makes several families is one rule."""
    rules: dict[object, list[RuleTotal]] = {}
    for total in draft.rule_totals():
        origin = words.lowering.origin("constraints", total.source)
        rules.setdefault(origin or total.source, []).append(total)
    totals = []
    for parts in rules.values():
        cases = draft.worst_first(case for part in parts for case in part.faults)
        remark = _remark(words, parts, cases)
        sources = [part.source for part in parts]
        totals.append(
            Total(words.rule(sources[0]), remark, figure_of(draft, cases), cases, sources)
        )
    return _worst_first(draft, totals)


def _worst_first(draft: Draft, totals: list[Total]) -> list[Total]:
    loss = draft.problem.semiring.loss
    return sorted(totals, key=lambda each: (not each.is_broken, -loss(draft.combined(each.cases))))


def _remark(words: Words, parts: Sequence[RuleTotal], cases: Sequence[Case]) -> str:
    count, broken = sum(part.cases for part in parts), sum(case.broken for case in cases)
    if ranks := _ranks(words, parts[0]):
        texts = [say(ranks[rank]) for rank, say in enumerate(_CHOICES) if ranks[rank]]
        if others := ranks.total() - sum(ranks[rank] for rank in range(len(_CHOICES))):
            texts.append(Message("{count:,} another", count=others))
    elif not count:
        texts = [Message("It has no cases")]
    elif count == 1:
        texts = [Message("Broken") if broken else Message("Not met") if cases else Message("Kept")]
    elif not cases:
        texts = [Message("Kept in all {count:,} cases", count=count)]
    elif broken:
        texts = [Message("Broken in {n:,} of {count:,} cases", n=broken, count=count)]
    else:
        texts = [Message("Met in {n:,} of {count:,} cases", n=count - len(cases), count=count)]
    if waived := len(words.problem.model.constraints[parts[0].source].waived):
        texts.append(Message("{count:,} waived", count=waived))
    return ", ".join(map(words.say, texts))


def _ranks(words: Words, total: RuleTotal) -> Counter[int]:
    """For a wish for ranked choices, how many got each rank from 0. The cost tells the rank."""
    at = words.lowering.rule_at(total.source)
    rule = None if at is None else words.lowering.model.rules[at]
    if rule is None or not rule.sentence.startswith("ranked") or rule.penalty is None:
        return Counter()
    if any(
        len(each.each) > 1 for each in words.lowering.decided.values() if each.name == rule.decision
    ):
        return Counter()
    from holgura.language.sentences.catalogue import SENTENCES

    costs = [float(cost) for cost in SENTENCES[rule.sentence].filled(rule)["costs"]]
    paid = [float(case.violation or 0) for case in total.faults]
    paid += [0] * (total.cases - len(paid))
    return Counter(costs.index(cost) if cost in costs else len(_CHOICES) for cost in paid)


def person_totals(presentation: Presentation, marks: Marks) -> list[Total]:
    """Everyone with whom some rule does not hold, the worst off first."""
    words, draft = presentation.words, marks.draft
    axes = {each.axes[each.down].key: each.axes[each.down] for each in presentation.layouts}
    totals = []
    for axis in axes.values():
        for value in axis.values:
            if cases := draft.worst_first(marks.owned.get((axis.key, value), ())):
                rules = Counter(words.rule(case.constraint.source) for case in cases)
                remark = ", ".join(rule + f" ({n})" * (n > 1) for rule, n in rules.items())
                totals.append(
                    Total(words.phrase(axis, value), remark, figure_of(draft, cases), cases)
                )
    return _worst_first(draft, totals)


def case_text(words: Words, draft: Draft, case: Case) -> str:
    """The rule, and what is wrong with it here."""
    parts = (words.rule(case.constraint.source), words.case(draft, case.constraint))
    return " — ".join(filter(None, parts))


def constraint_text(words: Words, constraint: ProblemConstraint) -> str:
    """A case by its rule and what it is about, whatever the plan."""
    return " — ".join(filter(None, (words.rule(constraint.source), words.subject(constraint))))


def obstacle_lines(words: Words, draft: Draft, obstacle: Obstacle) -> list[str]:
    lines = [constraint_text(words, case) for case in obstacle.cases]
    if locked := [head for head in obstacle.held if head in draft.locked]:
        lines.append(words.say(Message("Locked: {cells}", cells=words.settings(draft, locked))))
    if obstacle.bounded:
        lines.append(words.say(Message("Nothing may move into the locked past")))
    return lines


def change_of_worth(words: Words, before: Draft, after: Draft) -> str:
    """As "Cost +15". Empty if the valuation and the objectives stay as they were."""
    parts, semiring = [], after.problem.semiring
    if after.level != before.level and semiring.measure == "cost":
        parts.append(words.cost(_signed(after.level - before.level)))
    elif after.level != before.level:
        figure = f"{number_text(before.level)} → {number_text(after.level)}"
        parts.append(words.say(Message("Valuation {figure}", figure=figure)))
    pairs = zip(
        after.problem.objectives, before.objectives or (), after.objectives or (), strict=False
    )
    parts += (f"{words.objective(o.source)}: {old} → {new}" for o, old, new in pairs if old != new)
    return " · ".join(parts)


def _signed(number: Fraction) -> str:
    return "+" * (number > 0) + number_text(number)


def ranked(draft: Draft, options: Iterable[Option]) -> list[tuple[Option, Draft, Effect]]:
    """Each with the draft that it leads to. Those that break and cost the least come first."""

    def badness(tried: tuple[Option, Draft, Effect]) -> tuple[object, ...]:
        _, after, effect = tried
        pairs = zip(after.problem.objectives, after.objectives or (), strict=False)
        goals = [-float(reached) if goal.maximize else float(reached) for goal, reached in pairs]
        return len(after.broken), effect.loss, goals

    afters = ((option, draft.edited(option.changes)) for option in options)
    return sorted(((o, after, after.effect_since(draft)) for o, after in afters), key=badness)


def effect_text(words: Words, before: Draft, after: Draft, effect: Effect) -> str:
    """In a few words, for a list of options."""

    def rules(cases: Sequence[Case]) -> str:
        names = list(dict.fromkeys(words.rule(case.constraint.source) for case in cases))
        return "; ".join(names[:2]) + "…" * (len(names) > 2)

    parts = []
    if effect.breaks:
        parts.append(words.say(Message("Breaks: {rules}", rules=rules(effect.breaks))))
    elif effect.mends:
        parts.append(words.say(Message("Mends: {rules}", rules=rules(effect.mends))))
    elif effect.loss > 0:
        parts.append(rules(effect.worse))
    parts.append(change_of_worth(words, before, after))
    return " · ".join(filter(None, parts)) or words.say(Message("Makes no difference"))


def total_sheets(presentation: Presentation, marks: Marks) -> Iterator[Sheet]:
    """For a report: the rules, the people, and every place where a rule is broken."""
    words, draft, say = presentation.words, marks.draft, presentation.words.say
    weighted = draft.problem.semiring.name == "weighted"
    columns = [Heading(words.cost_heading if weighted else say(Message("Level"))), Heading("")]
    groups = (
        (Message("Totals for each rule"), rule_totals(words, draft)),
        (Message("Who is affected"), person_totals(presentation, marks)),
    )
    for title, totals in groups:
        if totals:
            lines = [(each.title, each.figure, each.remark, each.is_broken) for each in totals]
            yield _listed(say(title), columns, lines)
    if broken := [case.constraint for case in draft.broken]:
        lines = [(words.rule(each.source), "", words.case(draft, each), True) for each in broken]
        yield _listed(say(Message("Broken rules")), columns, lines)


def _listed(
    title: str, columns: Sequence[Heading], lines: Sequence[tuple[str, str, str, bool]]
) -> Sheet:
    """Long texts run on over further rows."""
    rows, boxes = [], []
    for name, figure, remark, is_broken in lines:
        names, remarks = (textwrap.wrap(text, _LINE_LENGTH) for text in (name, remark))
        for part, number, words in zip_longest(names, [figure], remarks, fillvalue=""):
            rows.append(Heading(part, mark=Mark.BROKEN if is_broken else Mark.NONE))
            boxes.append([Box(number, is_number=True), Box(words)])
    return Sheet(title, "", rows, columns, boxes)
