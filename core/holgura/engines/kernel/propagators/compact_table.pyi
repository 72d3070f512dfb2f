from collections.abc import Sequence

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class CompactTable(Propagator):
    def __init__(
        self,
        store: Store,
        variables: Sequence[int],
        rows: Sequence[Sequence[int]],
        losses: Sequence[int],
        default: int,
        loss: int,
    ) -> None: ...
