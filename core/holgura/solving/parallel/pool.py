"""Deals the open pieces of a problem out to workers."""

from collections import deque
from collections.abc import Sequence

from holgura.solving.parallel.pieces import Piece, Task, TaskResult

# While some worker has nothing to do, tasks get this part of their time, and spend it splitting.
SPLITTING_SHARE = 1 / 25


class Pool:
    """Together, the pieces here and those in running tasks cover what is still unsearched, once."""

    def __init__(self, task_seconds: float) -> None:
        self._task_seconds = task_seconds
        self._stacks: deque[list[Piece]] = deque([[()]])
        self._least_seconds = SPLITTING_SHARE * task_seconds
        self.running = 0

    @property
    def finished(self) -> bool:
        return not self._stacks and not self.running

    def deal(self, workers: int, to_beat: Sequence[int] | None, most: int) -> list[Task]:
        """Tasks for at most so many of the idle workers."""
        idle = max(0, workers - self.running)
        # One spare stack per few workers, so that none has to wait for another's task to end.
        wanted = idle + (workers + 3) // 4
        while self._stacks and len(self._stacks) < wanted:
            largest = max(self._stacks, key=len)
            if len(largest) < 2:
                break
            # Pieces shrink along a stack, so taking every other one gives two similar halves.
            self._stacks.append(largest[1::2])
            del largest[1::2]
        starving = len(self._stacks) < wanted
        seconds = self._least_seconds if starving else max(self._task_seconds, self._least_seconds)
        tasks = [
            Task(self._stacks.popleft(), seconds, to_beat, starving)
            for _ in range(min(idle, most, len(self._stacks)))
        ]
        self.running += len(tasks)
        return tasks

    def take_back(self, task: Task, result: TaskResult) -> None:
        self.running -= 1
        if result.pieces:
            self._stacks.append(result.pieces)
        if list(map(list, task.pieces)) == list(map(list, result.pieces)):
            # The time did not even suffice for one split.
            self._least_seconds = max(self._least_seconds, 2 * task.seconds)
