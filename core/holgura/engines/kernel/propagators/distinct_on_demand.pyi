from collections.abc import Sequence

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class DistinctOnDemand(Propagator):
    def __init__(self, store: Store, variables: Sequence[int], offsets: Sequence[int]) -> None: ...
