from collections.abc import Sequence

from holgura.engines.kernel.propagator import Measured
from holgura.engines.kernel.store import Store

class Cardinality(Measured):
    def __init__(
        self,
        store: Store,
        items: Sequence[int],
        values: Sequence[int],
        least: Sequence[int],
        most: Sequence[int],
        violation: int,
    ) -> None: ...
