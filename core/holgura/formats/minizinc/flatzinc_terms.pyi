from holgura.base.checkpoint import Checkpoint
from holgura.formats.minizinc.flat_items import Call, FlatVariable
from holgura.language.collections import Meaning
from holgura.language.problem import Problem

class TermReader:
    def __init__(
        self,
        variables: list[FlatVariable],
        inlined: int,
        calls: list[Call],
        problem: Problem,
        checkpoint: Checkpoint,
    ) -> None: ...
    def declare_from(self, first: int, meanings: dict[str, Meaning]) -> int: ...
    def constrain_from(self, first: int) -> int: ...
