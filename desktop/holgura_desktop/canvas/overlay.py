"""One solution as the canvas shows it: the values, and how far each constraint bends."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from holgura.editing.edits import Ref
from holgura.language.evaluation.evaluate import Assessment, assess
from holgura.language.problem import Problem
from holgura.language.sentences import rule_of
from holgura.model.decimals import Spelled
from holgura.model.semirings import Level
from holgura_desktop.common.background import Checkpoint
from holgura_desktop.common.text import brief_text, brief_value, tr


@dataclass(frozen=True, slots=True)
class Bend:
    """`severity` is the place on the colour scale, or None if the constraint holds in full."""

    assessment: Assessment
    severity: float | None
    is_cost: bool = False

    @property
    def level_text(self) -> str:
        return self._brief(self.assessment.level)

    def _brief(self, number: Level) -> str:
        return brief_text(number, self.assessment.constraint.term.has_reals, digits=4)

    @property
    def text(self) -> str:
        violation, level = self.assessment.violation, self.level_text
        if self.severity is None:
            return tr("holds")
        if violation is None and isinstance(self.assessment.level, Spelled):
            return level
        if violation is None or violation == math.inf:
            return (tr("cost {level}") if self.is_cost else tr("level {level}")).format(level=level)
        amount = violation if isinstance(violation, int) else self._brief(violation)
        words = (
            tr("off by {amount}, cost {level}")
            if self.is_cost
            else tr("off by {amount}, level {level}")
        )
        return words.format(amount=amount, level=level)


@dataclass(frozen=True, slots=True)
class Overlay:
    """Keys are indices into the model's variables and constraints; lists follow the problem.

    `scale_end` is the level at the far end of the colour scale.
    """

    values: dict[int, list[str]]
    members: dict[int, list[Bend]]
    worst: dict[int, Bend]
    scale_start: Level
    scale_end: Level
    is_cost: bool
    may_bend: bool
    worst_by_rule: dict[int, Bend] = field(default_factory=dict)

    def worst_of(self, ref: Ref) -> Bend | None:
        by_index = {"constraints": self.worst, "rules": self.worst_by_rule}
        return by_index.get(ref.section, {}).get(ref.at)


def overlay_of(problem: Problem, codes: Sequence[int], checkpoint: Checkpoint) -> Overlay:
    """Valued by the exact evaluator, so the picture does not depend on the engine."""
    semiring = problem.semiring
    values, members = defaultdict(list), defaultdict(list)
    for head in problem.heads():
        values[problem.variables[head].source].append(brief_value(problem.shown_value(head, codes)))
    assessments = []
    for constraint in problem.constraints:
        checkpoint()
        assessments.append(assess(problem, constraint, codes))
    end = semiring.worst
    if is_cost := end == math.inf:
        end = max((each.level for each in assessments), key=semiring.loss, default=semiring.best)
    severities = {
        key: None if level == semiring.best else float(semiring.loss(level) / semiring.loss(end))
        for key, level in {id(each.level): each.level for each in assessments}.items()
    }
    for each in assessments:
        members[each.constraint.source].append(Bend(each, severities[id(each.level)], is_cost))
    worst = {at: max(bends, key=lambda bend: bend.severity or 0) for at, bends in members.items()}
    ranked = sorted(worst, key=lambda source: worst[source].severity or 0)
    by_rule = {rule: worst[at] for at in ranked if (rule := rule_of(problem.model, at)) is not None}
    return Overlay(
        dict(values),
        dict(members),
        worst,
        semiring.best,
        end,
        is_cost,
        semiring.uses_penalties,
        by_rule,
    )
