from enum import IntEnum

from holgura.engines.costs.state import State

class Outcome(IntEnum):
    CONSISTENT = 0
    FAILED = 1
    PAUSED = 2

class Consistency:
    def __init__(self, state: State) -> None: ...
    @property
    def state(self) -> State: ...
    @property
    def work(self) -> int: ...
    def revise_all(self, backwards: bool) -> None: ...
    def propagate_root(self, work: int) -> Outcome: ...
