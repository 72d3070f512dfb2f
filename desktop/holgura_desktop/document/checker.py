"""Checks the model in the background after every edit."""

import time
from collections import defaultdict
from dataclasses import dataclass, field
from functools import partial
from itertools import islice

from PySide6.QtCore import QObject, Signal

from holgura.base.errors import FormulaError, ModelError
from holgura.editing.edits import SECTIONS, Ref, same_problem
from holgura.language.collections import as_set
from holgura.language.grounding import Grounder
from holgura.language.problem import Problem, ProblemConstraint, ProblemVariable
from holgura.language.sentences import rule_of
from holgura.language.syntax.spelling import value_text
from holgura.model import Data, Model
from holgura_desktop.common.background import Checkpoint, Worker
from holgura_desktop.document.document import Document

_MOST_SUBSCRIPTS = 10_000
_MOST_CHECKED_AT_ONCE, _PAUSE_SECONDS = 500, 0.3


@dataclass(slots=True)
class Findings:
    """What is known about one model. Faults of the model as a whole are under the key None.

    `elements` and `members` spell out each variable and constraint, by its index in the model.
    `subscripts` does the same for the index sets of the data.
    `cases` counts the members of each sound rule.
    """

    problem: Problem | None = None
    errors: dict[Ref | None, ModelError] = field(default_factory=dict)
    warnings: dict[Ref | None, ModelError] = field(default_factory=dict)
    elements: dict[int, list[ProblemVariable]] = field(default_factory=dict)
    members: dict[int, list[ProblemConstraint]] = field(default_factory=dict)
    subscripts: dict[int, list[list[str]]] = field(default_factory=dict)
    cases: dict[int, int] = field(default_factory=dict)


def ref_of(error: ModelError) -> Ref | None:
    place = error.place
    return None if place.index is None else Ref(place.section, place.index)


def examine(model: Model, checkpoint: Checkpoint) -> Findings:
    grounder = Grounder(model, checkpoint)
    problem, errors = grounder.problem, list(grounder.read_all())
    elements, members = defaultdict(list), defaultdict(list)
    for variable in map(problem.variables.__getitem__, problem.heads()):
        elements[variable.source].append(variable)
    for constraint in problem.constraints:
        members[constraint.source].append(constraint)
    return Findings(
        problem,
        {ref_of(error): error for error in errors},
        {ref_of(warning): warning for warning in problem.warnings},
        dict(elements),
        dict(members),
        {at: _subscripts(grounder, each) for at, each in enumerate(model.data) if each.index},
        _cases(problem, members),
    )


def _cases(problem: Problem, members: dict[int, list[ProblemConstraint]]) -> dict[int, int]:
    cases: dict[int, int] = {}
    for source in range(len(problem.model.constraints)):
        if (rule := rule_of(problem.model, source)) is not None:
            cases[rule] = cases.get(rule, 0) + len(members.get(source, ()))
    return cases


def _examine_after_a_pause(model: Model, checkpoint: Checkpoint) -> Findings:
    """A long check would compete for the GIL with the keystrokes that make it obsolete."""
    time.sleep(_PAUSE_SECONDS)
    checkpoint()
    return examine(model, checkpoint)


def _subscripts(grounder: Grounder, item: Data) -> list[list[str]]:
    """Read from the index alone, so they stay while the values are being filled in."""
    try:
        index = [as_set(grounder.meaning(text)) for text in item.index]
        decode = grounder.names.symbols.decode
        return [
            [value_text(decode(code, each.kind)) for code in islice(each, _MOST_SUBSCRIPTS)]
            for each in index
        ]
    except FormulaError:
        return []


class Checker(QObject):
    """`findings` may lag one edit behind the document, but its indices are never out of range."""

    checked = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.findings = Findings()
        self._document = document
        self._model = document.model
        self._worker = Worker(self)
        document.changed.connect(self._check)

    @property
    def up_to_date(self) -> bool:
        return not self._worker.busy

    def _check(self) -> None:
        before, self._model = self._model, self._document.model
        if same_problem(before, self._model):
            return
        # Keeping the old findings while one field is typed in stops the messages flickering.
        if any(len(getattr(before, each)) != len(getattr(self._model, each)) for each in SECTIONS):
            self.findings = Findings()
        size = len(self._model.constraints) + sum(len(each.rows) for each in self._model.records)
        large = size > _MOST_CHECKED_AT_ONCE
        work = _examine_after_a_pause if large else examine
        self._worker.submit(partial(work, self._model), self._publish)

    def _publish(self, findings: Findings) -> None:
        self.findings = findings
        self.checked.emit()
