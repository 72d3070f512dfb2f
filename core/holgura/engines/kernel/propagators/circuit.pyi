from collections.abc import Sequence

from holgura.engines.kernel.propagator import Measured
from holgura.engines.kernel.store import Store

class Circuit(Measured):
    def __init__(
        self, store: Store, successors: Sequence[int], codes: Sequence[int], violation: int
    ) -> None: ...
