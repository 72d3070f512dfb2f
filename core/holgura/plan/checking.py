"""Values a model's plan with no search, for programs and the command line."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.language.grounding import ground
from holgura.model import Model
from holgura.model.decimals import decimal_above, decimal_places, to_decimal
from holgura.model.intervals import Interval
from holgura.model.plan import cell_name
from holgura.model.semirings import Violation
from holgura.plan import summary
from holgura.plan.cells import Cells
from holgura.plan.draft import Case, Draft
from holgura.plan.presentation import Presentation
from holgura.plan.words import Words


@dataclass(frozen=True, slots=True)
class Fault:
    """A case of a rule that does not hold. `level` is None if that rules the plan out."""

    rule: str
    member: str
    text: str
    violation: Decimal | None
    level: Decimal | None


@dataclass(frozen=True, slots=True)
class RuleTotal:
    """`level` combines the cases that only bend: in a weighted model it is what they cost."""

    rule: str
    cases: int
    broken: int
    bent: int
    level: Decimal
    text: str


@dataclass(frozen=True, slots=True)
class PersonTotal:
    name: str
    level: Decimal
    text: str


@dataclass(frozen=True, slots=True)
class Check:
    """`valuation` is None if a hard rule breaks or a cell is `empty`.

    `left_over` are the plan's cells that no longer apply, and `text` says it all in a line.
    """

    valuation: Decimal | None
    objectives: tuple[int | Interval, ...]
    meets_cut: bool
    broken: tuple[Fault, ...]
    bent: tuple[Fault, ...]
    totals: tuple[RuleTotal, ...]
    people: tuple[PersonTotal, ...]
    empty: tuple[str, ...]
    left_over: tuple[str, ...]
    text: str


def draft_of(model: Model) -> Draft:
    if model.plan is None:
        raise HolguraError(Message("this project has no plan yet; solve it and keep the solution"))
    return Draft(Cells(ground(model)), model.plan)


def check(model: Model) -> Check:
    """Values the plan with the exact evaluator, and no search."""
    draft = draft_of(model)
    presentation = Presentation(draft.cells)
    words, cases = presentation.words, draft.worst_first(draft.faults.values())
    totals = [
        RuleTotal(
            total.title,
            sum(draft.cells.case_counts[source] for source in total.sources),
            sum(case.broken for case in total.cases),
            sum(not case.broken for case in total.cases),
            to_decimal(draft.combined(total.cases)),
            total.remark,
        )
        for total in sorted(summary.rule_totals(words, draft), key=lambda each: each.sources[0])
    ]
    people = summary.person_totals(presentation, presentation.marks(draft))
    return Check(
        None if draft.valuation is None else to_decimal(draft.valuation),
        draft.objectives or (),
        draft.meets_cut,
        tuple(_fault(words, draft, case) for case in cases if case.broken),
        tuple(_fault(words, draft, case) for case in cases if not case.broken),
        tuple(totals),
        tuple(PersonTotal(p.title, to_decimal(draft.combined(p.cases)), p.remark) for p in people),
        tuple(map(draft.cells.name, draft.empty)),
        tuple(map(cell_name, draft.left_over)),
        " · ".join(filter(None, (summary.headline(words, draft), summary.left_over(words, draft)))),
    )


def _fault(words: Words, draft: Draft, case: Case) -> Fault:
    constraint = case.constraint
    level = None if case.broken else _decimal(case.level)
    text = words.case(draft, constraint)
    return Fault(
        words.rule(constraint.source), constraint.member, text, _decimal(case.violation), level
    )


def _decimal(number: Violation | None) -> Decimal | None:
    if number is None or isinstance(number, float):
        return None
    exact = number if isinstance(number, Fraction) else Fraction(number)
    return to_decimal(
        exact if decimal_places(exact) is not None else Fraction(decimal_above(exact))
    )
