from collections.abc import Sequence

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class Disjunction(Propagator):
    def __init__(self, store: Store, literals: Sequence[int], result: int) -> None: ...
