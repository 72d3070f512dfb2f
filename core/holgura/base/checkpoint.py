"""Long work calls a checkpoint often, and is abandoned when that raises."""

from collections.abc import Callable

Checkpoint = Callable[[], None]


def never_stop() -> None:
    """The checkpoint of work that cannot be abandoned."""
