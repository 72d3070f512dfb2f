from collections.abc import Sequence

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class EdgeFinding(Propagator):
    def __init__(
        self, store: Store, starts: Sequence[int], durations: Sequence[int], rationed: bool
    ) -> None: ...
