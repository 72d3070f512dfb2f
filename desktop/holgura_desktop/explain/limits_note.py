"""The limits that hold a best solution back, and what one more unit of each is worth."""

from functools import partial

from holgura import HolguraError, explain
from holgura.language.problem import Problem
from holgura_desktop.common.background import Checkpoint, Worker
from holgura_desktop.common.text import shortened, tr
from holgura_desktop.common.widgets import Label
from holgura_desktop.results.focus import Answer
from holgura_desktop.translation.core_messages import message_text

_SECONDS, _MOST_LISTED = 4, 6


class LimitsNote(Label):
    """It takes no room until there is something to say."""

    def __init__(self) -> None:
        super().__init__()
        self.worker = Worker(self)
        self.hide()

    def look_at(self, answer: Answer | None) -> None:
        self.worker.cancel()
        self.say("")
        if answer is not None:
            self.worker.submit(partial(_limits, answer), partial(self._take, answer.problem))

    def _take(self, problem: Problem, limits: list[explain.BindingLimit]) -> None:
        lines = [
            f"{shortened(problem.label(each.constraint), 40)}: {message_text(each.words())}"
            for each in limits[:_MOST_LISTED]
        ]
        if len(limits) > _MOST_LISTED:
            lines.append(tr("and {n} more").format(n=len(limits) - _MOST_LISTED))
        self.say("\n".join([tr("Limits that bind:"), *lines]) if lines else "")


def _limits(answer: Answer, checkpoint: Checkpoint) -> list[explain.BindingLimit]:
    try:
        budget = explain.Budget(_SECONDS, checkpoint)
        return explain.binding_limits(answer.problem, answer.codes, budget)
    except HolguraError:  # An eased limit may pass what the engines can take.
        return []
