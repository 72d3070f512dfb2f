from holgura.base.checkpoint import Checkpoint
from holgura.engines.kernel.compile.parts import View as View
from holgura.engines.kernel.compile.program import Program

def presolve(program: Program, checkpoint: Checkpoint) -> list[View]: ...
