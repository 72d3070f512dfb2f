from collections.abc import Sequence

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class Membership(Propagator):
    def __init__(
        self,
        store: Store,
        x: int,
        inside: Sequence[tuple[int, int]],
        outside: Sequence[tuple[int, int]],
        literal: int,
    ) -> None: ...
