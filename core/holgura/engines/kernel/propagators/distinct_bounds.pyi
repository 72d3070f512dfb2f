from collections.abc import Sequence

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class DistinctBounds(Propagator):
    def __init__(
        self, store: Store, variables: Sequence[int], offsets: Sequence[int], rationed: bool
    ) -> None: ...
