from holgura.base.checkpoint import Checkpoint
from holgura.engines.kernel.compile.linear import LinearPoster
from holgura.engines.kernel.compile.program import Program
from holgura.language.terms import Term

class Expressions(LinearPoster):
    def __init__(self, program: Program, checkpoint: Checkpoint) -> None: ...
    def variable(self, term: Term) -> int: ...
    def shifted(self, term: Term) -> tuple[int, int]:
        """The term as a variable plus an offset."""
