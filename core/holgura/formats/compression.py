"""gzip, xz and bzip2. Reading goes by a file's first bytes, and writing by its name."""

import io
import re
from importlib import import_module
from pathlib import Path

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.base.errors import FileError
from holgura.base.limits import MAX_UNPACKED_BYTES
from holgura.base.messages import Message
from holgura.formats import files

# The module for each ending, and how its files begin. It loads only when such a file is met.
COMPRESSIONS = {
    ".gz": ("gzip", rb"\x1f\x8b"),
    ".xz": ("lzma", rb"\xfd7zXZ\x00"),
    ".bz2": ("bz2", rb"BZh[1-9](1AY&SY|\x17rE8P\x90)"),
}
UNPACKS_TOO_LARGE = Message(
    "unpacks to more than the limit of {limit} MiB", limit=MAX_UNPACKED_BYTES // 2**20
)


def decompressed(
    content: bytes, path: files.FilePath, checkpoint: Checkpoint = never_stop
) -> bytes:
    name = next((name for name, start in COMPRESSIONS.values() if re.match(start, content)), None)
    if name is None:
        return content
    import lzma
    import zlib

    try:
        with import_module(name).open(io.BytesIO(content)) as stream:
            plain = files.read_at_most(stream, MAX_UNPACKED_BYTES, checkpoint)
    except (OSError, EOFError, zlib.error, lzma.LZMAError):
        raise FileError(path, Message("cannot be unpacked: it is damaged or cut short")) from None
    if plain is None:
        raise FileError(path, UNPACKS_TOO_LARGE)
    return plain


def compressed(content: bytes, path: files.FilePath) -> bytes:
    suffix = Path(path).suffix.lower()
    if suffix not in COMPRESSIONS:
        return content
    # With no time in it, the same content always gives the same file.
    options = {"mtime": 0} if suffix == ".gz" else {}
    return bytes(import_module(COMPRESSIONS[suffix][0]).compress(content, **options))
