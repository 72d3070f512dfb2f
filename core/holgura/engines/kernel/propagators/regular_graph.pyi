from collections.abc import Collection, Sequence

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class RegularGraph(Propagator):
    def __init__(
        self,
        store: Store,
        word: Sequence[int],
        states: int,
        moves: Sequence[tuple[int, int, int]],
        start: int,
        accepting: Collection[int],
    ) -> None: ...
