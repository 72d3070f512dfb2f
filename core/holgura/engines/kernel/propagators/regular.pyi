from collections.abc import Sequence

from holgura.engines.kernel.propagator import Measured
from holgura.engines.kernel.store import Store

class Regular(Measured):
    def __init__(
        self,
        store: Store,
        word: Sequence[int],
        states: int,
        moves: Sequence[tuple[int, int, int]],
        start: int,
        accepting: frozenset[int],
        violation: int,
    ) -> None: ...
