from holgura.base.checkpoint import Checkpoint
from holgura.formats.minizinc.flat_items import Call

SHORT_CUTS: dict[str, tuple[int, str]]

def choose_meanings(calls: list[Call], checkpoint: Checkpoint) -> list[Call]:
    """Returns those that have no short cut, and so need formulas."""
