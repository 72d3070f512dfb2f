from collections.abc import Sequence

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class ValueLiterals(Propagator):
    def __init__(
        self, store: Store, x: int, values: Sequence[int], flags: Sequence[int]
    ) -> None: ...
