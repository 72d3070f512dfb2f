from collections.abc import Sequence

from holgura.base.checkpoint import Checkpoint
from holgura.base.tuples import Tuples
from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class CompactTable(Propagator):
    def __init__(
        self,
        store: Store,
        variables: Sequence[int],
        rows: Tuples,
        losses: Sequence[int],
        default: int,
        loss: int,
        checkpoint: Checkpoint = ...,
    ) -> None: ...
