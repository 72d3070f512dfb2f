from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class Arithmetic(Propagator):
    def __init__(self, store: Store, operation: str, x: int, y: int, z: int) -> None: ...
