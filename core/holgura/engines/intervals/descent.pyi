from holgura.engines.intervals.box_search import BoxSearch
from holgura.engines.intervals.contraction import Contraction

class Descent(BoxSearch):
    def __init__(self, contraction: Contraction) -> None: ...
    def aim(
        self, criterion: int, best: float, enough: float, absolute_gap: float, relative_gap: float
    ) -> None: ...
    @property
    def floor(self) -> float: ...
