from array import array
from collections.abc import Sequence

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class Precedences(Propagator):
    def __init__(
        self, store: Store, arcs: Sequence[tuple[int, int, int, int]] | array[int]
    ) -> None: ...
