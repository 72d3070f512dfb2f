from collections.abc import Iterable, Sequence

from holgura.engines.local.network import Network

class Proposal:
    def __init__(
        self,
        network: Network,
        domains: Sequence[Sequence[int]],
        rings: Iterable[Sequence[int]],
        seed: int,
    ) -> None: ...
    @property
    def has_charged_nodes(self) -> bool: ...
    def reserve(self, variables: Iterable[int]) -> None: ...

class Move:
    @property
    def name(self) -> str: ...
    @property
    def gain(self) -> float: ...
    @property
    def work(self) -> float: ...
    @property
    def calls(self) -> float: ...

class Group:
    def __init__(self, members: Sequence[int], variable_count: int) -> None: ...
