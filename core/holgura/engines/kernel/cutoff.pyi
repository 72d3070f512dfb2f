from collections.abc import Sequence

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class Cutoff(Propagator):
    def __init__(self, store: Store, criteria: Sequence[int]) -> None: ...
    def demand_better_than(self, bound: Sequence[int]) -> None: ...
