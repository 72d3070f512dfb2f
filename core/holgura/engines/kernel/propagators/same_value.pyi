from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class SameValue(Propagator):
    def __init__(self, store: Store, x: int, y: int, offset: int, literal: int) -> None: ...
