"""Runs an algorithm ahead of its audience, so that they can move through it in both directions."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from holgura.solving.controls import Controls, InterruptedRunError
from holgura.textbook import Event, Step
from holgura.textbook.catalogue import Tally
from holgura.textbook.network import ConstraintNetwork
from holgura_desktop.common.background import Checkpoint

MOST_STEPS, MOST_SECONDS = 20_000, 4


@dataclass(frozen=True, slots=True)
class Frame:
    """A step, and the effort up to it."""

    step: Step
    tally: Tally
    checks: int


@dataclass(slots=True)
class Recording:
    """It is `cut_short` if the algorithm had more to do."""

    network: ConstraintNetwork
    frames: list[Frame] = field(default_factory=list)
    cut_short: bool = False

    @property
    def left_arcs_unrevised(self) -> bool:
        latest = {(each.step.rule, each.step.variable): each.step.event for each in self.frames}
        return Event.POSTPONE in latest.values()


def record(
    network: ConstraintNetwork,
    steps: Iterable[Step],
    checkpoint: Checkpoint,
    before: Iterable[Frame] = (),
) -> Recording:
    """The steps carry on from the frames `before`."""
    recording, clock = Recording(network, list(before)), Controls(MOST_SECONDS)
    frames = recording.frames
    tally, network.checks = (
        (replace(frames[-1].tally), frames[-1].checks) if frames else (Tally(), 0)
    )
    limit = len(frames) + MOST_STEPS

    def check_both() -> None:
        checkpoint()
        clock.checkpoint()

    network.checkpoint = check_both
    clock.begin()
    try:
        for step in steps:
            if len(frames) == limit:
                recording.cut_short = True
                break
            tally.add(step)
            frames.append(Frame(step, replace(tally), network.checks))
            check_both()
    except InterruptedRunError:
        recording.cut_short = True
    return recording
