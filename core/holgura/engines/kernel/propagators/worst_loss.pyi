from collections.abc import Sequence

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class WorstLoss(Propagator):
    def __init__(
        self, store: Store, weights: Sequence[int], violations: Sequence[int], loss: int
    ) -> None: ...
