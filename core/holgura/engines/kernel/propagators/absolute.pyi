from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class Absolute(Propagator):
    def __init__(self, store: Store, x: int, z: int) -> None: ...
