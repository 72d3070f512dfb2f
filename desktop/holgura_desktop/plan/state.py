"""The plan that is on screen, laid over the document's present problem."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from operator import ne

from PySide6.QtCore import QObject, Signal

from holgura import Plan
from holgura.editing.edits import same_problem
from holgura.language.problem import Problem
from holgura.plan.cells import Cells
from holgura.plan.draft import Draft, succeeding
from holgura.plan.marks import Marks
from holgura.plan.presentation import Presentation
from holgura_desktop.common.background import Checkpoint, Worker
from holgura_desktop.common.text import tr
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.translation.core_messages import message_text

# More changed cells than this are valued in the background.
_MOST_AT_ONCE = 60


@dataclass(frozen=True, eq=False)
class Offer:
    """Something that could become the plan: a solution, a what-if, a replan, an edited workbook."""

    title: str
    plan: Plan
    remark: str = ""


@dataclass(frozen=True, eq=False)
class Shown:
    """`draft` is the offer's if there is one, and else the `kept` plan's."""

    presentation: Presentation
    kept: Draft | None
    offer: Offer | None
    marks: Marks

    @property
    def draft(self) -> Draft:
        return self.marks.draft

    @property
    def which(self) -> str:
        if self.offer is None:
            return tr("The plan")
        return tr("{title}, not accepted as the plan").format(title=self.offer.title)


class PlanState(QObject):
    """It works only while somebody looks or waits. `shown` may lag, and `is_current` says if not.

    An offer goes when the plan or the problem changes under it.
    """

    changed = Signal()

    def __init__(self, document: Document, checker: Checker) -> None:
        super().__init__(document)
        self.shown: Shown | None = None
        self.offer: Offer | None = None
        self.is_current = False
        self._document, self._checker = document, checker
        self._model = document.model
        self._is_wanted = False
        self._waiting: Callable[[Shown], object] | None = None
        self._worker = Worker(self)
        document.changed.connect(self._note_edit)
        document.loaded.connect(self._start_afresh)
        checker.checked.connect(self._update)

    @property
    def exists(self) -> bool:
        return self._document.model.plan is not None or self.offer is not None

    @property
    def has_faults(self) -> bool:
        return self._checker.up_to_date and bool(self._checker.findings.errors)

    @property
    def editable(self) -> Shown | None:
        """The kept plan, if that is what is on screen and it is up to date."""
        return self.shown if self.is_current and self.offer is None else None

    def want(self, is_wanted: bool) -> None:
        self._is_wanted = is_wanted
        if not self.is_current:
            self._update()

    def when_ready(self, action: Callable[[Shown], object]) -> None:
        """Calls it once the plan is up to date, or never if the model has faults."""
        if self.is_current and self.shown is not None:
            action(self.shown)
        else:
            self._waiting = action
            self._update()

    def propose(self, offer: Offer | None) -> None:
        kept = self._document.model.plan
        if offer is not None and kept is not None and offer.plan.values == kept.values:
            offer = None
        if offer is not self.offer:
            self.offer = offer
            self._update()

    def accept(self) -> None:
        if (offer := self.offer) is not None:
            self.offer = None
            self.keep(tr("Accept as the plan"), succeeding(self._document.model.plan, offer.plan))

    def keep(self, text: str, plan: Plan | None, merge: object = None) -> None:
        self._document.edit(text, replace(self._document.model, plan=plan), merge=merge)

    def _start_afresh(self) -> None:
        self.shown = self.offer = self._waiting = None
        self._update()

    def _note_edit(self) -> None:
        before, self._model = self._model, self._document.model
        old, new = before.plan, self._model.plan
        is_same_problem = same_problem(before, self._model)
        if not is_same_problem or (old and old.values) != (new and new.values):
            self.offer = None
        if old is not new or not is_same_problem:
            self._update()

    def _update(self) -> None:
        self._worker.cancel()
        self.is_current = False
        problem, plan, last = self._checker.findings.problem, self._document.model.plan, self.shown
        if not self.exists or self.has_faults:
            self.shown = self._waiting = None
        elif (
            problem is not None and self._checker.up_to_date and (self._is_wanted or self._waiting)
        ):
            last = last if last and last.draft.problem is problem else None
            work = partial(_lay_over, problem, last, plan, self.offer)
            if last is not None and _is_near(last, plan, self.offer):
                self._take(work(lambda: None))
                return
            self._worker.submit(work, self._take)
        self.changed.emit()

    def _take(self, shown: Shown) -> None:
        self.shown, self.is_current = shown, True
        waiting, self._waiting = self._waiting, None
        self.changed.emit()
        if waiting is not None:
            waiting(shown)


def _distance(draft: Draft, plan: Plan) -> int:
    old, new = draft.plan.values, plan.values
    return (
        0
        if old is new
        else sum(map(ne, map(old.get, new), new.values())) + len(old.keys() - new.keys())
    )


def _is_near(last: Shown, plan: Plan | None, offer: Offer | None) -> bool:
    drafts = [each for each in (last.kept, last.draft) if each is not None]
    wanted = [each for each in (plan, offer.plan if offer else None) if each is not None]
    return all(any(_distance(d, each) <= _MOST_AT_ONCE for d in drafts) for each in wanted)


def _lay_over(
    problem: Problem, last: Shown | None, plan: Plan | None, offer: Offer | None, check: Checkpoint
) -> Shown:
    presentation = last.presentation if last else Presentation(Cells(problem), message_text)
    known = [each for each in (last.kept, last.draft) if each is not None] if last else []

    def draft_of(wanted: Plan) -> Draft:
        near = next((d for d in known if _distance(d, wanted) <= _MOST_AT_ONCE), None)
        known.append(near.following(wanted) if near else Draft(presentation.cells, wanted, check))
        return known[-1]

    kept = None if plan is None else draft_of(plan)
    draft = kept if offer is None else draft_of(succeeding(plan, offer.plan))
    assert draft is not None
    # What the first edit needs is worked out here, off the thread that draws.
    _ = presentation.views, presentation.cells.constraints_on, presentation.cells.helpers
    _ = presentation.cells.prices, presentation.cells.case_counts
    marks = presentation.marks(draft, kept if offer else None)
    if last is None and presentation.views:
        # A view keeps the boxes that it has made, so this one is then drawn at once.
        presentation.views[0].sheet(marks, 0)
    return Shown(presentation, kept, offer, marks)
