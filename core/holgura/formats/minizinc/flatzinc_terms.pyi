from holgura.base.checkpoint import Checkpoint
from holgura.formats.minizinc.flat_items import Call, FlatVariable
from holgura.language.collections import Meaning
from holgura.language.problem import Problem

def choose_meanings(calls: list[Call], checkpoint: Checkpoint) -> tuple[list[int], int]:
    """The places of the calls that need formulas, and about how long all the formulas would be."""

class TermReader:
    def __init__(
        self,
        variables: list[FlatVariable],
        calls: list[Call],
        problem: Problem,
        checkpoint: Checkpoint,
    ) -> None: ...
    def declare_from(self, first: int, meanings: dict[str, Meaning]) -> int: ...
    def constrain_from(self, first: int) -> int: ...
