"""Conflicts, repairs and valuations in the window's words."""

import math
import re
from collections import defaultdict
from decimal import Decimal

from holgura import Constraint
from holgura.explain import Account, Conflict, Entry, Repair, Widening, conflict_domains
from holgura.explain.members import leeway, rule_text
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.sentences import lowering_of
from holgura.language.terms import Op
from holgura.plan.words import row_text
from holgura_desktop.common.text import (
    brief_text,
    constraint_text,
    counted,
    level_text,
    number_text,
    sentences,
    shortened,
    solutions_text,
    tr,
)
from holgura_desktop.document.descriptions import summary
from holgura_desktop.explain.cards import Card
from holgura_desktop.translation.core_messages import message_text

_CARD_DIGITS, _MOST_NAMED = 4, 6


def _case_text(problem: Problem, source: int, member: str) -> str:
    """The rows that a case of a sentence is about, with dates as the plan spells them."""
    rows = lowering_of(problem.model).case(source, member).values()
    return ", ".join(row_text(row, message_text) for row in rows)


def _card(problem: Problem, constraint: ProblemConstraint, remark: str) -> Card:
    item = problem.model.constraints[constraint.source]
    if said := lowering_of(problem.model).words(constraint.source):
        name = "" if item.name == said else item.name
        title = " — ".join(
            filter(None, (name, _case_text(problem, constraint.source, constraint.member)))
        )
        return Card(constraint.source, title, message_text(said), remark)
    rule = constraint_text(item if item.table else Constraint(rule_text(problem, constraint)))
    return Card(constraint.source, item.name or rule, rule if item.name else "", remark)


def card_lines(problem: Problem) -> int:
    return 3 if any(each.name for each in problem.model.constraints) else 2


def no_solution(problem: Problem) -> str:
    if problem.cut is None:
        return tr("No solution")
    return tr("No solution at the cut {cut}").format(cut=level_text(problem.cut))


def conflict_summary(problem: Problem, conflict: Conflict) -> str:
    count = len(conflict.members)
    if not count:
        return tr(
            "No constraint is to blame: the cut is out of reach, or an objective is undefined."
        )
    if not conflict.minimal:
        words = tr("The conflict lies among these {n} constraints. Some of them may play no part.")
    elif lowering_of(problem.model).model.rules and problem.cut is None:
        words = counted(
            count,
            tr("This rule cannot be kept."),
            tr("These {n} cannot all be kept. Without any one of them, the others can."),
        )
    elif count == 1:
        words = tr("No choice of values meets this constraint.")
    elif problem.semiring.accumulates and any(leeway(problem, m) for m in conflict.members):
        words = tr("Together, these {n} constraints bend past the cut. Each plays a part.")
    else:
        words = tr(
            "These {n} constraints cannot all be met. Without any one of them, the others can."
        )
    if not problem.semiring.uses_penalties:
        words = sentences(
            words, tr("To let a constraint bend, choose the fuzzy or the weighted semiring.")
        )
    argument = message_text(conflict.argument.words(problem)) if conflict.argument else ""
    return sentences(argument, words.format(n=number_text(count)))


def domains_text(problem: Problem, conflict: Conflict) -> str:
    """The conflict's variables, with those that share a domain together."""
    names = defaultdict(list)
    for source in conflict_domains(problem, conflict):
        variable = problem.model.variables[source]
        if lowering_of(problem.model).origin("variables", source) is None:
            names[shortened(variable.domain, 30)].append(shortened(variable.name, 30))
    groups = [
        tr("{names} in {domain}").format(names=_few(each, ", "), domain=domain)
        for domain, each in names.items()
    ]
    return (
        tr("Domains that take part: {listed}.").format(listed=_few(groups, "; ")) if groups else ""
    )


def _few(texts: list[str], separator: str) -> str:
    return separator.join(texts[:_MOST_NAMED] + ["…"] * (len(texts) > _MOST_NAMED))


def conflict_card(problem: Problem, member: ProblemConstraint) -> Card:
    room = leeway(problem, member)
    if member.term.op is Op.LEVELS:
        remark = tr("Its table sets the level")
    elif member.penalty is None:
        remark = tr("Must hold exactly")
    elif not room:
        remark = tr("Soft, but its penalty of {penalty} leaves no room")
    elif room == math.inf:
        remark = tr("Soft, with a penalty of {penalty}")
    else:
        remark = tr("May be off by {room} at most")
    words = remark.format(room=room, penalty=level_text(member.penalty or 0.0))
    return _card(problem, member, words)._replace(severity=1)


def repair_action(problem: Problem, repair: Repair | Widening) -> str:
    if isinstance(repair, Widening):
        name = shortened(problem.model.variables[repair.source].name, 30)
        words = tr("Widen “{name}” to {domain}")
        return words.format(name=name, domain=shortened(repair.domain, 40))
    if repair.cut is not None:
        lower = problem.semiring.higher_is_better
        words = tr("Lower the cut to {cut}") if lower else tr("Raise the cut to {cut}")
        return words.format(cut=level_text(repair.cut))
    item = problem.model.constraints[repair.source]
    sentence = lowering_of(problem.model).words(repair.source)
    name = shortened(message_text(sentence) if sentence == item.name else summary(item), 60)
    if repair.kind == "waive":
        case = shortened(_case_text(problem, repair.source, repair.member) or repair.member, 60)
        return tr("Waive “{name}” for {case}").format(name=name, case=case)
    if repair.kind == "soften":
        return tr("Soften “{name}”").format(name=name)
    words = tr("Switch off all of “{name}”") if item.repeat.strip() else tr("Switch off “{name}”")
    return words.format(name=name)


def repair_outcome(problem: Problem, repair: Repair | Widening) -> str:
    if isinstance(repair, Widening) or repair.valuation is None or repair.kind == "move cut":
        return _sufficiency(repair)
    if problem.semiring.measure == "cost":
        words = (
            tr("It leads to the cost {figure}.")
            if repair.best
            else tr("It leads to the cost {figure}, or less.")
        )
    else:
        words = (
            tr("It leads to the valuation {figure}.")
            if repair.best
            else tr("It leads to the valuation {figure}, or better.")
        )
    return sentences(_sufficiency(repair) + ".", words.format(figure=level_text(repair.valuation)))


def _sufficiency(repair: Repair | Widening) -> str:
    if isinstance(repair, Widening):
        return tr("✓ Enough")
    if repair.kind == "move cut":
        if repair.best:
            return tr("✓ Enough: it is the best within reach")
        return tr("✓ Enough, though a stricter cut may do")
    bare, with_penalty = {
        True: (tr("✓ Enough"), tr("✓ Enough, with the penalty {penalty}")),
        False: (
            tr("✗ Not enough by itself"),
            tr("✗ Not enough by itself, with the penalty {penalty}"),
        ),
        None: (
            tr("? Not known to be enough"),
            tr("? Not known to be enough, with the penalty {penalty}"),
        ),
    }[repair.enough]
    if repair.penalty is None:
        return bare
    return with_penalty.format(penalty=shortened(str(repair.penalty), 40))


def cut_reading(count: int, cut: Decimal | None, *, exact: bool) -> str:
    """A count that is not exact is a lower bound."""
    if not count and exact:
        uncut, at_cut = tr("No solution with no cut"), tr("No solution at the cut {cut}")
    elif not count:
        uncut, at_cut = (
            tr("No solution known with no cut"),
            tr("No solution known at the cut {cut}"),
        )
    elif exact:
        uncut, at_cut = tr("{solutions} with no cut"), tr("{solutions} at the cut {cut}")
    else:
        uncut = tr("At least {solutions} with no cut")
        at_cut = tr("At least {solutions} at the cut {cut}")
    if cut is None:
        return uncut.format(solutions=solutions_text(count))
    return at_cut.format(solutions=solutions_text(count), cut=level_text(cut))


def account_summary(problem: Problem, bent: int) -> str:
    if not bent:
        return tr("Every constraint holds in full.")
    bends = counted(bent, tr("{n} constraint bends."), tr("{n} constraints bend."))
    how = {
        "weighted": tr("Their costs add up."),
        "probabilistic": tr("The levels multiply to give the probability."),
        "own": tr("Your semiring combines their levels."),
    }.get(problem.semiring.name, tr("The lowest level is the valuation."))
    return sentences(bends, how)


def _brief_side(side: str, has_reals: bool) -> str:
    is_decimal = re.fullmatch(r"-?[0-9]+\.[0-9]+", side)
    return brief_text(Decimal(side), has_reals, _CARD_DIGITS) if is_decimal else side


def _broken_comparison(left: str, sign: str, right: str) -> str:
    """What is the case, since the comparison itself would be a false statement."""
    words = {
        "=": tr("{left} is not {right}"),
        "≠": tr("both sides are {left}"),
        "<": tr("{left} is not less than {right}"),
        ">": tr("{left} is not more than {right}"),
        "≤": tr("{left} is more than {right}"),
        "≥": tr("{left} is less than {right}"),
    }[sign]
    return words.format(left=left, right=right)


def entry_card(problem: Problem, account: Account, entry: Entry) -> Card:
    semiring = problem.semiring
    reals = entry.constraint.term.has_reals
    holds = entry.level == semiring.best and not entry.violation
    sides = [_brief_side(side, reals) for side in entry.sides or ()]
    if holds:
        remark = tr("Holds: {why}").format(why=" ".join(sides)) if sides else tr("Holds in full")
    elif entry.violation is None:
        remark = tr("Its table sets the level")
    else:
        off = entry.violation
        amount = off if isinstance(off, int) else brief_text(off, reals, _CARD_DIGITS)
        wording = tr("Off by {amount}: {why}") if sides else tr("Off by {amount}")
        remark = wording.format(amount=amount, why=_broken_comparison(*sides) if sides else "")
    severity = None
    if entry.level != semiring.best:
        end = account.entries[0].level if semiring.worst == math.inf else semiring.worst
        severity = float(semiring.loss(entry.level) / semiring.loss(end))
    figure = brief_text(entry.level, reals, _CARD_DIGITS) if semiring.uses_penalties else ""
    card = _card(problem, entry.constraint, remark)
    tag = tr("Bottleneck: none bends more") if entry.bottleneck else ""
    return card._replace(figure=figure, severity=severity, tag=tag)
