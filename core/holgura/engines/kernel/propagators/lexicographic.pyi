from collections.abc import Sequence

from holgura.engines.kernel.propagator import Measured
from holgura.engines.kernel.store import Store

class Lexicographic(Measured):
    def __init__(
        self,
        store: Store,
        first: Sequence[int],
        second: Sequence[int],
        strict: bool,
        violation: int,
    ) -> None: ...
