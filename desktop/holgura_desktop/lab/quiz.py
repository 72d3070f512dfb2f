"""Asks what an algorithm does next, and keeps the score."""

import random
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from holgura.textbook import Event, Step
from holgura_desktop.common.text import shortened, tr, without_mnemonics
from holgura_desktop.common.widgets import Label, button, column, row
from holgura_desktop.lab import narration
from holgura_desktop.lab.recording import Recording
from holgura_desktop.lab.words import rule_title

_ANSWERS, _NEARBY_STEPS = 4, 60
_REVISIONS = (Event.KEEP, Event.PRUNE, Event.WIPE_OUT)


class Question(NamedTuple):
    text: str
    answers: list[str]
    right: int


def question_after(recording: Recording, position: int) -> Question | None:
    """None at the last step. A run is determined, so every answer but the next step's is wrong."""
    frames, network = recording.frames, recording.network
    if position + 1 == len(frames):
        return None
    before, coming = frames[position].step, frames[position + 1].step
    chance, text = random.Random(position), tr("What happens next?")
    if coming.event in _REVISIONS and coming.rule is not None:
        text = tr("“{rule}” is applied to {x}. What happens?").format(
            rule=shortened(rule_title(coming.rule), 60), x=network.names[coming.variable]
        )
        others = _other_removals(coming, chance)
    else:
        others = _other_steps(recording, position, before, chance)
    truth = narration.headline(network, coming)
    answers = dict.fromkeys([truth])
    for step in others:
        if len(answers) < _ANSWERS and step is not before:
            answers[narration.headline(network, step)] = None
    if len(answers) == 1:
        answers[tr("Nothing: the algorithm has finished")] = None
    shuffled = chance.sample(list(answers), len(answers))
    return Question(text, shuffled, shuffled.index(truth))


def _other_removals(step: Step, chance: random.Random) -> Iterator[Step]:
    """Nothing, then the true answer with one value more or less, then the opposite."""
    held = sorted({*step.domains[step.variable], *step.removed})
    flips = ({*step.removed} ^ {value} for value in chance.sample(held, min(2, len(held))))
    for removed in (set(), *flips, {*held} - {*step.removed}, {*held}):
        event = Event.PRUNE if len(removed) < len(held) else Event.WIPE_OUT
        yield replace(step, event=event if removed else Event.KEEP, removed=tuple(sorted(removed)))


def _other_steps(
    recording: Recording, position: int, before: Step, chance: random.Random
) -> Iterator[Step]:
    """What the algorithm does at other times: one of each kind first, and on the same variable."""
    nearby = recording.frames[max(1, position - _NEARBY_STEPS) : position + _NEARBY_STEPS]
    # A solution among the answers would give the outcome away.
    steps = [frame.step for frame in nearby if frame.step.event is not Event.SOLUTION]
    chance.shuffle(steps)
    coming = recording.frames[position + 1].step
    steps.sort(key=lambda step: step.variable not in (before.variable, coming.variable))
    yield from {step.event: step for step in reversed(steps)}.values()
    yield from islice(steps, _NEARBY_STEPS)


class Quiz(QWidget):
    """`answered` asks for the step that the question was about to be taken."""

    answered = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.question: Question | None = None
        self._right = self._asked = 0
        self._answering = False
        self.prompt, self.verdict = Label(bold=True), Label()
        self.buttons = [
            button("", tr("Give this answer ({key})").format(key=at + 1), partial(self._answer, at))
            for at in range(_ANSWERS)
        ]
        grid = QGridLayout()
        for at, each in enumerate(self.buttons):
            policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            # The drawings above keep their size from one question to the next.
            policy.setRetainSizeWhenHidden(True)
            each.setSizePolicy(policy)
            grid.addWidget(each, *divmod(at, 2))
        top = row(None, self.prompt, self.verdict)
        top.setStretch(0, 3)
        top.setStretch(1, 2)
        column(self, top, grid)

    def start_over(self) -> None:
        self._right = self._asked = 0
        self.verdict.setText("")

    def ask(self, question: Question | None) -> None:
        self.question = question
        if not self._answering:
            # The verdict was on another step than the one now told above.
            self.verdict.setText("")
        self.prompt.setText(question.text if question else tr("There are no more steps."))
        answers = question.answers if question else []
        for at, each in enumerate(self.buttons):
            each.setVisible(at < len(answers))
            text = f"{at + 1}.  {shortened(answers[at], 64)}" if at < len(answers) else ""
            each.setText(without_mnemonics(text))
            # Setting a button's text drops its shortcut.
            each.setShortcut(str(at + 1))

    def name_algorithm(self, title: str) -> None:
        """With two algorithms in view, says which of them the question is about."""
        if self.question is not None:
            self.prompt.setText(f"{title} · {self.question.text}")

    def _answer(self, at: int) -> None:
        if self.question is None:
            return
        right = at == self.question.right
        self._right, self._asked = self._right + right, self._asked + 1
        words = (
            tr("✓ Right. {right} of {asked} so far.")
            if right
            else tr("✗ No: see above. {right} of {asked} so far.")
        )
        self.verdict.say(
            words.format(right=self._right, asked=self._asked), "ink" if right else "error"
        )
        self._answering = True
        self.answered.emit()
        self._answering = False
