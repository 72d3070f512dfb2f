from collections.abc import Sequence

from holgura.engines.local.moves.proposal import Move
from holgura.engines.local.moves.tour import Tour

class Rebuild(Move):
    def __init__(self, tour: Tour, demands: Sequence[float], capacity: float) -> None: ...
