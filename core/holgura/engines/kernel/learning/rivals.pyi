from collections.abc import Sequence

from holgura.engines.kernel.learning.search import LearningSearch

def rivals(
    search: LearningSearch, conditions: Sequence[tuple[int, str, int]], most_work: int
) -> list[set[int]]: ...
