from collections.abc import Sequence

from holgura.engines.kernel.choice import Choice
from holgura.engines.kernel.store import Store

RULES: tuple[str, ...]
VALUE_ORDERS: tuple[str, ...]

class Brancher:
    def __init__(
        self, store: Store, tiers: Sequence[Sequence[Choice]], rules: str | Sequence[str], seed: int
    ) -> None: ...
