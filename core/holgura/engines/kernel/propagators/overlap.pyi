from collections.abc import Sequence

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class Overlap(Propagator):
    def __init__(
        self, store: Store, first: Sequence[int], second: Sequence[int], limit: int
    ) -> None: ...
