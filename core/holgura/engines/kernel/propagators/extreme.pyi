from collections.abc import Sequence

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class Extreme(Propagator):
    def __init__(self, store: Store, sign: int, items: Sequence[int], z: int) -> None: ...
