from collections.abc import Sequence

from holgura.engines.local.moves.proposal import Proposal

class Tour:
    def __init__(
        self,
        variables: Sequence[int],
        costs: Sequence[Sequence[float]],
        stops: Sequence[Sequence[int]] | None = None,
    ) -> None: ...
    @property
    def count(self) -> int: ...
    @property
    def has_depots(self) -> bool: ...
    def add_layer(
        self, variables: Sequence[int], arcs: dict[tuple[int, int], tuple[bool, int]], sense: int
    ) -> bool: ...
    def construct(
        self, proposal: Proposal, given: Sequence[int | None]
    ) -> dict[int, int] | None: ...
