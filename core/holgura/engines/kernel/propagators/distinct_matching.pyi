from collections.abc import Sequence

from holgura.engines.kernel.propagator import Measured
from holgura.engines.kernel.store import Store

class DistinctMatching(Measured):
    def __init__(
        self,
        store: Store,
        variables: Sequence[int],
        offsets: Sequence[int],
        violation: int,
        rationed: bool,
    ) -> None: ...
