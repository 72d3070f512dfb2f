from holgura.base.checkpoint import Checkpoint
from holgura.formats.minizinc.flat_items import Call, FlatVariable
from holgura.formats.minizinc.flat_model import FlatModel

def inline_definitions(flat: FlatModel, checkpoint: Checkpoint) -> list[FlatVariable]:
    """Takes the inlined variables and their calls out of the model, and returns those variables.

    The calls must have their meanings, and the whole variables their domains.
    """

def formula_length(calls: list[Call]) -> int:
    """About how many characters the calls come to, once definitions have been inlined."""
