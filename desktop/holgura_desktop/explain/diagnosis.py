"""Propagates after every edit, and looks for the conflict whenever there is no solution."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject, Signal

from holgura import HolguraError, explain
from holgura.editing.edits import same_problem
from holgura.explain.domains import remaining_text
from holgura.language.problem import Problem, ProblemConstraint, ProblemVariable
from holgura.language.sentences import rule_of
from holgura_desktop.canvas.marks import Marks
from holgura_desktop.common.background import Checkpoint, Worker
from holgura_desktop.common.text import shortened
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.run.runner import Runner
from holgura_desktop.translation.core_messages import message_text

Part = TypeVar("Part", ProblemVariable, ProblemConstraint)
Remaining = dict[int, dict[int, str]]
WaysOut = tuple[list[explain.Repair], list[explain.Widening]]

_PROPAGATION_SECONDS, _FIRST_SECONDS, _MORE_PATIENT = 2, 8, 4
# Measuring the whole text of a domain with very many gaps would hold up every repaint.
_LONGEST_DOMAIN_TEXT = 400


class Diagnosis(QObject):
    """Everything here is about the document's present model, and goes when that is edited.

    `problem` is set once the model is known to have no solution. `conflict` follows when it is
    found, and then `repairs` with `widenings`.
    """

    changed = Signal()

    def __init__(self, document: Document, checker: Checker, runner: Runner) -> None:
        super().__init__(document)
        self.problem: Problem | None = None
        self.conflict: explain.Conflict | None = None
        self.repairs: list[explain.Repair] | None = None
        self.widenings: list[explain.Widening] = []
        self.marks = Marks()
        self._document, self._checker, self._runner = document, checker, runner
        self._model = document.model
        self._seconds = _FIRST_SECONDS
        self._worker = Worker(self)
        document.changed.connect(self._forget)
        checker.checked.connect(self._propagate)
        runner.finished.connect(self._heed_run)

    @property
    def busy(self) -> bool:
        return self._worker.busy

    def look_longer(self) -> None:
        if self.problem is not None:
            self._seconds *= _MORE_PATIENT
            self._investigate(self.problem)

    def _forget(self) -> None:
        before, self._model = self._model, self._document.model
        if not same_problem(before, self._model):
            self._worker.cancel()
            self.problem = self.conflict = self.repairs = None
            self.marks, self._seconds = Marks(), _FIRST_SECONDS
            self.changed.emit()

    def _propagate(self) -> None:
        problem = self._checker.findings.problem
        self._heed_run()
        if problem and not self._checker.findings.errors and self.problem is None:
            work = partial(_remaining, problem)
            self._worker.submit(work, partial(self._take_domains, problem), self._give_up)

    def _take_domains(self, problem: Problem, remaining: Remaining | None) -> None:
        if remaining is None:
            self._investigate(problem)
        elif remaining:
            self.marks = Marks(remaining)
            self.changed.emit()

    def _heed_run(self) -> None:
        run = self._runner.run
        if run is None or run.result is None or run.problem is None or self.problem is not None:
            return
        # With a lowest cut, the run has answered another question than the model asks.
        bounded = run.settings.method == "abstraction" and run.settings.lowest_cut is not None
        if run.result.status == "infeasible" and not bounded and not self._runner.out_of_date:
            self._investigate(run.problem)

    def _investigate(self, problem: Problem) -> None:
        self.problem, self.conflict, self.repairs, self.marks = problem, None, None, Marks()
        work = partial(_conflict, problem, self._seconds)
        self._worker.submit(work, partial(self._take_conflict, problem), self._give_up)
        self.changed.emit()

    def _take_conflict(self, problem: Problem, found: tuple[explain.Conflict, Marks]) -> None:
        self.conflict, self.marks = conflict, _ = found
        work = partial(_ways_out, problem, conflict, self._seconds)
        self._worker.submit(work, self._take_repairs, self._give_up)
        self.changed.emit()

    def _take_repairs(self, found: WaysOut) -> None:
        self.repairs, widenings = found
        # The variables that sentences stand for are not the user's to edit.
        typed = len(self._document.model.variables)
        self.widenings = [each for each in widenings if each.source < typed]
        self.changed.emit()

    def _give_up(self, error: Exception) -> None:
        """A model that the engine refuses is reported by Solve, in its proper place."""
        if not isinstance(error, HolguraError):
            raise error
        if self.problem is not None:
            self.conflict = self.conflict or _everything(self.problem)
            self._take_repairs(([], []))


def _numbered(parts: Iterable[Part]) -> Iterator[tuple[int, Part]]:
    """Each with its place within its array or family."""
    counts: Counter[int] = Counter()
    for part in parts:
        yield counts[part.source], part
        counts[part.source] += 1


def _remaining(problem: Problem, checkpoint: Checkpoint) -> Remaining | None:
    domains = explain.live_domains(problem, explain.Budget(_PROPAGATION_SECONDS, checkpoint))
    if domains is None:
        return None
    remaining: Remaining = defaultdict(dict)
    heads = problem.heads()
    for head, (place, variable) in zip(
        heads, _numbered(problem.variables[at] for at in heads), strict=True
    ):
        checkpoint()
        if any(domains[at] != problem.variables[at].domain.codes for at in problem.leaves(head)):
            text = message_text(remaining_text(problem, head, domains))
            remaining[variable.source][place] = shortened(text, _LONGEST_DOMAIN_TEXT)
    return dict(remaining)


def _ways_out(
    problem: Problem, conflict: explain.Conflict, seconds: float, checkpoint: Checkpoint
) -> WaysOut:
    budget = explain.Budget(seconds, checkpoint)
    repairs = explain.find_repairs(problem, conflict, budget.share(0.7))
    return repairs, explain.find_widenings(problem, conflict, budget)


def _everything(problem: Problem) -> explain.Conflict:
    return explain.Conflict(tuple(problem.constraints), minimal=False)


def _conflict(
    problem: Problem, seconds: float, checkpoint: Checkpoint
) -> tuple[explain.Conflict, Marks]:
    answer = explain.why_not(problem, explain.Budget(seconds, checkpoint))
    conflict = answer.conflict or _everything(problem)
    involved, members = set(map(id, conflict.members)), defaultdict(set)
    for place, constraint in _numbered(problem.constraints):
        if id(constraint) in involved:
            members[constraint.source].add(place)
    rules = {rule for at in members if (rule := rule_of(problem.model, at)) is not None}
    return conflict, Marks(conflict=dict(members), conflicting_rules=rules)
