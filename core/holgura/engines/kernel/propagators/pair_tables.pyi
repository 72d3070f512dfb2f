from collections.abc import Sequence

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store
from holgura.presolve.tabulation import Grid

class PairTables(Propagator):
    def __init__(self, store: Store, pairs: Sequence[tuple[int, int, Grid]], loss: int) -> None: ...
