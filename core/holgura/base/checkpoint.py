"""Long work calls a checkpoint often, and is abandoned when that raises."""

from collections.abc import Callable, Iterator

Checkpoint = Callable[[], None]

_LOT = 5_000


def never_stop() -> None:
    """The checkpoint of work that cannot be abandoned."""


def lots(count: int, checkpoint: Checkpoint) -> Iterator[slice]:
    """Cuts a long sequence into slices that each take a moment, with a checkpoint before each."""
    for start in range(0, count, _LOT):
        checkpoint()
        yield slice(start, start + _LOT)
