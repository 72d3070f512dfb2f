from collections.abc import Sequence

from holgura.engines.kernel.propagator import Measured
from holgura.engines.kernel.store import Store

class NearestRow(Measured):
    def __init__(
        self, store: Store, variables: Sequence[int], rows: Sequence[Sequence[int]], violation: int
    ) -> None: ...
