"""What there is to say about one constraint, or one member of a family, in any language."""

import math
import re

from holgura.editing.references import references
from holgura.language.problem import Problem, ProblemConstraint
from holgura.model.semirings import Violation

_BINDING = re.compile(r"(?:^|, )(\w+) = ")


def bindings(constraint: ProblemConstraint) -> dict[str, str]:
    """Each index of a family's member, with its value as it is spelled."""
    parts = _BINDING.split(constraint.member)[1:]
    return dict(zip(parts[::2], parts[1::2], strict=True))


def rule_text(problem: Problem, constraint: ProblemConstraint) -> str:
    """The formula as typed, with a member's indices filled in. A table has none."""
    text = problem.model.constraints[constraint.source].formula
    indices = bindings(constraint)
    uses = [use for use in references(text) if use.name in indices] if indices else []
    for use in sorted(uses, key=lambda use: use.start, reverse=True):
        if text.startswith(use.name, use.start):
            value = indices[use.name]
            spelled = f"({value})" if value.startswith("-") else value
            text = text[: use.start] + spelled + text[use.start + len(use.name) :]
    return text


def leeway(problem: Problem, constraint: ProblemConstraint) -> Violation:
    """How far the cut lets this constraint be off, if every other holds.

    Infinite where no whole number of units describes that.
    """
    if constraint.penalty is None:
        return 0
    if constraint.term.has_reals:
        return math.inf
    tolerance = problem.semiring.tolerance(constraint.penalty, problem.cut)
    return math.inf if constraint.flat and tolerance else tolerance
