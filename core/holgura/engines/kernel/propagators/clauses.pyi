from array import array

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class Clauses(Propagator):
    def __init__(self, store: Store, clauses: array[int]) -> None: ...
