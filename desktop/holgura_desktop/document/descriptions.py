"""Puts a model's items into words, for the outline, tooltips and forms."""

import math
from decimal import Decimal
from fractions import Fraction

from holgura.base.errors import FormulaError
from holgura.editing.cells import cell_text
from holgura.editing.edits import Item, Ref, item_at
from holgura.editing.kinds import BLANK
from holgura.editing.rules import importance
from holgura.language.sentences.catalogue import SENTENCES
from holgura.language.sentences.words import Words
from holgura.model import (
    Calendar,
    Constraint,
    Data,
    Decision,
    Definition,
    Model,
    NamedDomain,
    Records,
    Rule,
    Variable,
    semiring_of,
)
from holgura.model.decimals import decimal_text
from holgura.model.product_semiring import Product
from holgura_desktop.common.dates import date_text
from holgura_desktop.common.text import (
    cause_text,
    constraint_text,
    counted,
    sentences,
    tr,
    variable_title,
)
from holgura_desktop.document.checker import Findings
from holgura_desktop.translation.core_messages import message_text


def summary(item: Item) -> str:
    """One line that tells this item from its neighbours."""
    if isinstance(item, Variable):
        return f"{variable_title(item)}: {item.domain}"
    if isinstance(item, Constraint):
        return item.name or constraint_text(item)
    if isinstance(item, Records | Calendar | Decision):
        return item.name
    if isinstance(item, Rule):
        known = SENTENCES.get(item.sentence)
        return item.name or (message_text(known.title) if known else item.sentence)
    if isinstance(item, Data):
        return f"{item.name} = {item.formula or _data_text(item.value)}"
    if isinstance(item, NamedDomain):
        return f"{item.name} = {item.formula}"
    if isinstance(item, Definition):
        if item.domains:
            return f"{item.name}({', '.join(item.domains)})"
        return f"{item.name}({', '.join(item.parameters)})"
    words = tr("minimise {formula}") if item.sense == "minimize" else tr("maximise {formula}")
    return words.format(formula=item.formula.replace(BLANK, "?").strip() or "?")


def _data_text(value: object) -> str:
    if not isinstance(value, tuple):
        return cell_text(value) if isinstance(value, int | str | Decimal) else "?"
    if value and isinstance(value[0], tuple):
        return tr("table, {rows} by {columns}").format(rows=len(value), columns=len(value[0]))
    return counted(len(value), tr("list of {n} value"), tr("list of {n} values"))


def details(item: Item) -> list[str]:
    lines = [summary(item)]
    if isinstance(item, Definition):
        lines.append(item.formula)
    if isinstance(item, Constraint):
        lines += [constraint_text(item)] if item.name else []
        lines += [tr("for {indices}").format(indices=item.repeat)] if item.repeat else []
        if item.table is None:
            soft = tr("soft, penalty {penalty}").format(penalty=item.penalty)
            lines.append(tr("hard") if item.penalty is None else soft)
        lines += [] if item.enabled else [tr("switched off")]
    return lines


def describe(model: Model, ref: Ref, findings: Findings) -> list[str]:
    fault = findings.errors.get(ref) or findings.warnings.get(ref)
    lines = details(item := item_at(model, ref))
    if isinstance(item, Rule):
        lines += [rule_text(model, item), message_text(importance(model, item))]
        lines.append(cases_text(model, item, findings.cases.get(ref.at)))
    elif isinstance(item, Decision):
        lines.append(decision_text(model, item))
    elif isinstance(item, Records):
        lines.append(", ".join(column.name for column in item.columns))
    return lines + ([cause_text(fault)] if fault else [])


def rule_text(model: Model, rule: Rule) -> str:
    return f"{message_text(Words(model).rule(rule))}."


def decision_text(model: Model, decision: Decision) -> str:
    return f"{message_text(Words(model).decision(decision))}."


def calendar_text(calendar: Calendar) -> str:
    if calendar.last is None:
        return tr("from {date}").format(date=date_text(calendar.first))
    return f"{date_text(calendar.first)} \N{EN DASH} {date_text(calendar.last)}"


def cases_count(rule: Rule, cases: int | None) -> str:
    if rule.data_only:
        return tr("data for a formula")
    if rule.sentence in SENTENCES and SENTENCES[rule.sentence].is_goal:
        return tr("Goal")
    if cases is None:
        return ""
    return counted(cases, tr("{n} case"), tr("{n} cases")) if cases else tr("covers no case")


def cases_text(model: Model, rule: Rule, cases: int | None) -> str:
    if rule.data_only:
        return tr("It has become a formula, and only keeps that formula's data up to date.")
    if cases == 0:
        return tr("It covers no case, so it has no effect.")
    if rule.penalty is not None and not semiring_of(model).uses_penalties:
        return tr("The classical semiring ignores penalties: this constraint must hold.")
    return counted(cases, tr("It covers {n} case."), tr("It covers {n} cases.")) if cases else ""


def semiring_words() -> dict[str, tuple[str, str]]:
    """Each semiring's name, and what a penalty means in it."""
    return {
        "classical": (tr("Classical"), tr("Every constraint must hold; penalties are ignored.")),
        "fuzzy": (
            tr("Fuzzy"),
            tr("A level is 1 less the penalty times the violation. The lowest level counts."),
        ),
        "weighted": (
            tr("Weighted"),
            tr("A cost is the penalty times the violation. Costs add up, and less is better."),
        ),
        "probabilistic": (
            tr("Probabilistic"),
            tr("A level is 1 less the penalty times the violation. Levels are multiplied."),
        ),
        "own": (
            tr("Your own"),
            tr("Define it in the model's form. A penalty has one part for each of its factors."),
        ),
    }


def cut_text(model: Model) -> str:
    if model.semiring == "own":
        return model.own_semiring.cut if model.own_semiring else ""
    return "" if model.cut is None else decimal_text(model.cut)


def tolerance_text(model: Model, penalties: set[Fraction], *, flat: bool) -> str:
    """What these penalty factors allow at the model's cut."""
    semiring = semiring_of(model)
    cut = None if model.cut is None else Fraction(model.cut)
    if isinstance(semiring, Product):
        try:
            cut = semiring.read(cut_text(model)) if cut_text(model).strip() else None
        except FormulaError:
            return ""
    if not semiring.uses_penalties:
        return tr("The classical semiring ignores penalties: this constraint must hold.")
    if not penalties or any(map(semiring.penalty_fault, penalties)):
        return ""
    if cut is not None and semiring.cut_fault(cut):
        return ""
    tolerances = [semiring.tolerance(penalty, cut) for penalty in penalties]
    least, most = min(tolerances), max(tolerances)
    if most == 0:
        wordings = tr("Must hold exactly."), tr("Must hold exactly at cut {cut}.")
    elif flat and least:
        wordings = tr("May be broken."), tr("May be broken at cut {cut}.")
    elif flat:
        wordings = tr("Some members may be broken."), tr("Some members may be broken at cut {cut}.")
    elif least == math.inf:
        wordings = tr("May be off by any amount."), tr("May be off by any amount at cut {cut}.")
    elif least == most:
        wordings = tr("May be off by {most}."), tr("May be off by {most} at cut {cut}.")
    else:
        wordings = (
            tr("May be off by {least} to {most}."),
            tr("May be off by {least} to {most} at cut {cut}."),
        )
    text = wordings[cut is not None].format(least=least, most=most, cut=cut_text(model))
    shared = semiring.accumulates and cut is not None and most
    return sentences(text, tr("That is if nothing else bends.") if shared else "")


def switch_text(before: Model, after: Model) -> str:
    """What a model's numbers mean after a change of semiring, which keeps them all."""
    said = [semiring_words()[after.semiring][1]]
    to_costs = after.semiring == "weighted"
    if to_costs == (before.semiring == "weighted") or after.semiring == "own":
        return said[0]
    if any(each.table is not None for each in after.constraints):
        said.append(
            tr("The numbers in tables are now costs, so 0 is best.")
            if to_costs
            else tr("The numbers in tables are now levels from 0 to 1, so 1 is best.")
        )
    if after.cut is not None and semiring_of(after).uses_penalties:
        said.append(
            tr("The cut now limits the total cost.")
            if to_costs
            else tr("The cut is now the lowest valuation allowed, from 0 to 1.")
        )
    return sentences(*said)


def counts_text(variables: int, constraints: int, others: int = 0) -> str:
    counts = (
        (variables, tr("{n} variable"), tr("{n} variables")),
        (constraints, tr("{n} constraint"), tr("{n} constraints")),
        (others, tr("{n} other item"), tr("{n} other items")),
    )
    return ", ".join(counted(*each) for each in counts if each[0])
