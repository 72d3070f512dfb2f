"""The domains that take part in a conflict, and how little one of them must grow to end it."""

import re
from bisect import bisect_left
from dataclasses import dataclass, replace

from holgura.base.errors import ModelError
from holgura.editing.domains import read_domain
from holgura.editing.edits import Ref, update
from holgura.editing.kinds.text import split_list
from holgura.explain.budget import Budget
from holgura.explain.conflicts import Conflict
from holgura.language.grounding import ground
from holgura.language.problem import Problem, ProblemVariable
from holgura.language.terms import Kind
from holgura.model import Model

MOST_DOMAINS_TRIED = 8
# A domain grows by at most this many values, or by its own span if that is more.
_MOST_ADDED = 1000
_NUMBER_OR_RANGE = re.compile(r"(-?[0-9]+)(?:\s*\.\.\s*(-?[0-9]+))?")


@dataclass(frozen=True, slots=True)
class Widening:
    """With this `domain` for the variable or array at `source`, the model has a solution."""

    source: int
    domain: str

    def apply(self, model: Model) -> Model:
        return update(model, {Ref("variables", self.source): {"domain": self.domain}})


def conflict_domains(problem: Problem, conflict: Conflict) -> list[int]:
    """The model's variables and arrays that the conflict's members constrain, by index."""
    scopes = (member.scope for member in conflict.members)
    return sorted({problem.variables[at].source for scope in scopes for at in scope})


def find_widenings(
    problem: Problem, conflict: Conflict, budget: Budget | None = None
) -> list[Widening]:
    """At most one for each domain of whole numbers. Those that grow upwards come first."""
    budget = budget or Budget()
    if budget.spent:
        return []
    trials = _Trials(problem, budget)
    sources = [at for at in conflict_domains(problem, conflict) if trials.can_widen(at)]
    sources = sources[:MOST_DOMAINS_TRIED]
    found: dict[int, Widening] = {}
    for direction in (1, -1):
        for source in sources:
            if source not in found and (widening := trials.narrowest(source, direction)):
                found[source] = widening
    return list(found.values())


class _Trials:
    """Terms hold their variables' bounds, so each wider model is spelled out afresh."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self._model, self._budget = problem.model, budget
        declared = ground(problem.model, budget.checkpoint).variables
        self._elements = {each.source: each for each in declared}
        self._pinned: dict[int, ProblemVariable] = {
            at: each
            for at, (each, usual) in enumerate(zip(problem.variables, declared, strict=True))
            if each.domain.codes != usual.domain.codes
        }

    def can_widen(self, source: int) -> bool:
        element = self._elements[source]
        return element.whole is None and element.domain.kind is Kind.INTEGER

    def narrowest(self, source: int, direction: int) -> Widening | None:
        def works(added: int) -> bool:
            return self._solvable(self._widening(source, direction * added))

        codes = self._elements[source].domain.codes
        failed = 0
        # Most conflicts want one more value or a few, and most domains are no help at any size.
        for added in (1, 16, max(_MOST_ADDED, codes.high - codes.low)):
            if works(added):
                # Bisection only ever ends on a size that it has seen work.
                least = failed + 1 + bisect_left(range(failed + 1, added), True, key=works)
                return self._widening(source, direction * least)
            failed = added
        return None

    def _widening(self, source: int, added: int) -> Widening:
        """A negative number of values is added below the lowest."""
        text, codes = self._model.variables[source].domain, self._elements[source].domain.codes
        parts = read_domain(text)
        if parts.kind == "list" and read_domain(parts.first).kind == "range":
            parts = read_domain(parts.first)
        if parts.kind == "range":
            low, high = parts.first, parts.second
            if added > 0:
                return Widening(source, f"{low}..{_shifted(high, codes.high, added)}")
            return Widening(source, f"{_shifted(low, codes.low, added)}..{high}")
        end = codes.high if added > 0 else codes.low
        first, last = sorted((end + (1 if added > 0 else -1), end + added))
        more = str(first) if first == last else f"{first}..{last}"
        if parts.kind == "list":
            members = (parts.first, more) if added > 0 else (more, parts.first)
            return Widening(source, _joined(split_list(", ".join(members))))
        return Widening(source, f"{text} union {{{more}}}")

    def _solvable(self, widening: Widening) -> bool:
        if self._budget.spent:
            return False
        try:
            wider = ground(widening.apply(self._model), self._budget.checkpoint)
            variables = [self._pinned.get(at, each) for at, each in enumerate(wider.variables)]
            trial = replace(wider, variables=variables, interest=())
            return bool(self._budget.share(0.3).solvable(trial))
        except ModelError:  # The domain is of the user's own kind, or the model grows too large.
            return False


def _joined(members: list[str]) -> str:
    """The list as a person would write it: numbers that follow each other make one range."""
    found = [match for each in members if (match := _NUMBER_OR_RANGE.fullmatch(each))]
    if len(found) == len(members):
        runs: list[list[int]] = []
        for low, high in sorted((int(each[1]), int(each[2] or each[1])) for each in found):
            if runs and low <= runs[-1][1] + 1:
                runs[-1][1] = max(runs[-1][1], high)
            elif low <= high:
                runs.append([low, high])
        members = [str(low) if low == high else f"{low}..{high}" for low, high in runs]
        if len(runs) == 1:
            return members[0]
    return f"{{{', '.join(members)}}}"


def _shifted(text: str, value: int, added: int) -> str:
    """An end that names data goes on following it."""
    if text.replace(" ", "") == str(value):
        return str(value + added)
    return f"{text} {'+' if added > 0 else '-'} {abs(added)}"
