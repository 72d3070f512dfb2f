from holgura.base.checkpoint import Checkpoint
from holgura.language.problem import Problem

def interchangeable_values(
    problem: Problem, checkpoint: Checkpoint
) -> list[tuple[tuple[int, ...], tuple[int, ...]]]: ...
