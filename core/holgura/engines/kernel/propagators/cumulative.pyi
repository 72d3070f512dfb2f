from collections.abc import Sequence

from holgura.engines.kernel.propagator import Measured
from holgura.engines.kernel.store import Store

class Cumulative(Measured):
    def __init__(
        self,
        store: Store,
        starts: Sequence[int],
        durations: Sequence[int],
        demands: Sequence[int],
        capacity: int,
        violation: int,
    ) -> None: ...
