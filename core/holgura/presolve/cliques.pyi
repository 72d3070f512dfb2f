from holgura.base.checkpoint import Checkpoint
from holgura.language.problem import Problem

def with_distinct_groups(problem: Problem, checkpoint: Checkpoint) -> Problem: ...
