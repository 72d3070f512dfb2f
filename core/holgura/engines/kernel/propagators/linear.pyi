from collections.abc import Sequence

from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store

class Linear(Propagator):
    def __init__(
        self,
        store: Store,
        coefficients: Sequence[int],
        variables: Sequence[int],
        constant: int,
        condition: int,
    ) -> None: ...

class LinearAtMost(Linear):
    def __init__(
        self,
        store: Store,
        coefficients: Sequence[int],
        variables: Sequence[int],
        constant: int,
        condition: int,
    ) -> None: ...

class LinearEqual(Linear):
    def __init__(
        self,
        store: Store,
        coefficients: Sequence[int],
        variables: Sequence[int],
        constant: int,
        condition: int,
    ) -> None: ...

class LinearNotEqual(Linear):
    def __init__(
        self,
        store: Store,
        coefficients: Sequence[int],
        variables: Sequence[int],
        constant: int,
        condition: int,
    ) -> None: ...
