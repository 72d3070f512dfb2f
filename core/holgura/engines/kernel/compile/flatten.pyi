from holgura.base.checkpoint import Checkpoint
from holgura.engines.kernel.compile.program import Program
from holgura.language.problem import Problem
from holgura.model import Settings
from holgura.presolve.losses import Losses

PAIR_VALUES: int

def flatten(
    problem: Problem,
    settings: Settings,
    checkpoint: Checkpoint,
    losses: Losses | None = None,
    *,
    tabulates_sums: bool = True,
) -> Program: ...
