from collections.abc import Sequence

from holgura.engines.intervals.box_search import BoxSearch
from holgura.engines.intervals.contraction import Contraction

WIDEST_CLUSTER: float

class Listing(BoxSearch):
    def __init__(
        self,
        contraction: Contraction,
        precision: float,
        slices: int,
        own_precisions: Sequence[float],
    ) -> None: ...
