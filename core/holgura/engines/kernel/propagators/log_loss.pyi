from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class LogLoss(Propagator):
    def __init__(
        self, store: Store, weight: int, scale: int, unit: int, violation: int, loss: int
    ) -> None: ...
