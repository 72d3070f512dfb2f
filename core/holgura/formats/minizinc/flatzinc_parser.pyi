from holgura.base.checkpoint import Checkpoint
from holgura.formats.files import FilePath
from holgura.formats.minizinc.flat_model import FlatModel

def parse_flatzinc(content: bytes, path: FilePath, checkpoint: Checkpoint) -> FlatModel:
    """`content` is UTF-8. Raises `FileError`."""
