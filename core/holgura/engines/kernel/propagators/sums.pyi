from array import array

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class Sums(Propagator):
    def __init__(
        self,
        store: Store,
        starts: array[int],
        variables: array[int],
        coefficients: array[int],
        limits: array[int],
        conditions: array[int],
    ) -> None: ...
