"""Words for a valuation, for the proved bound on it, and for the gap between them."""

from holgura import Improvement, Progress, Solution
from holgura.language.problem import Problem
from holgura.language.sentences import LoweredModel
from holgura.model import Semiring
from holgura.solving.reports import gap_text
from holgura_desktop.common.text import brief_text, level_text, tr


def measure_word(semiring: Semiring) -> str:
    words = {"cost": tr("cost"), "probability": tr("probability"), "valuation": tr("valuation")}
    return words[semiring.measure]


def worth(problem: Problem, found: Solution | Improvement) -> str:
    """Empty for a classical model without objectives, whose solutions are all alike."""
    parts = []
    if problem.semiring.uses_penalties:
        # The plan calls the penalties of sentences points.
        is_said = isinstance(problem.model, LoweredModel) and problem.model.lowering.model.rules
        cost = tr("penalty points {level}") if is_said else tr("cost {level}")
        wording = {
            "cost": cost,
            "probability": tr("probability {level}"),
            "valuation": tr("valuation {level}"),
        }[problem.semiring.measure]
        level, brief = level_text(found.valuation), brief_text(found.valuation, True)
        # This is said at every poll of a run, and looking for reals reads all the variables.
        level = brief if brief == level or problem.real_variables else level
        parts.append(wording.format(level=level))
    if found.objectives:
        parts.append(tr("objective {values}").format(values=", ".join(map(str, found.objectives))))
    return ", ".join(parts)


def bound_text(semiring: Semiring, progress: Progress | None) -> str:
    """Empty unless there is a solution and a gap that is still open."""
    if progress is None or progress.valuation is None or progress.bound is None:
        return ""
    if progress.valuation == progress.bound or not (semiring.accumulates and semiring.is_numeric):
        return ""
    words = (
        tr("upper bound {bound}, gap {gap}")
        if semiring.higher_is_better
        else tr("lower bound {bound}, gap {gap}")
    )
    gap = gap_text(progress.valuation, progress.bound)
    return words.format(bound=level_text(progress.bound), gap=gap)
