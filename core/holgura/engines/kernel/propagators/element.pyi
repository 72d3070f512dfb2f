from collections.abc import Sequence

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class Element(Propagator):
    def __init__(
        self, store: Store, index: int, origin: int, items: Sequence[int], z: int
    ) -> None: ...

class Lookup(Propagator):
    def __init__(
        self, store: Store, index: int, origin: int, values: Sequence[int], z: int
    ) -> None: ...
