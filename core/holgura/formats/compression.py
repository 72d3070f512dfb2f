"""gzip and xz. Reading goes by a file's first bytes, and writing by its name."""

import gzip
import io
import lzma
import zlib
from pathlib import Path

from holgura.base.errors import FileError
from holgura.base.limits import MAX_UNPACKED_BYTES
from holgura.base.messages import Message
from holgura.formats import files

COMPRESSIONS = (".gz", ".xz")
UNPACKS_TOO_LARGE = Message(
    "unpacks to more than the limit of {limit} MiB", limit=MAX_UNPACKED_BYTES // 2**20
)


def decompressed(content: bytes, path: files.FilePath) -> bytes:
    zipped = content.startswith(b"\x1f\x8b")
    if not zipped and not content.startswith(b"\xfd7zXZ\x00"):
        return content
    packed = io.BytesIO(content)
    try:
        with gzip.open(packed) if zipped else lzma.open(packed) as stream:
            plain = files.read_at_most(stream, MAX_UNPACKED_BYTES)
    except (OSError, EOFError, zlib.error, lzma.LZMAError):
        raise FileError(path, Message("cannot be unpacked: it is damaged or cut short")) from None
    if plain is None:
        raise FileError(path, UNPACKS_TOO_LARGE)
    return plain


def compressed(content: bytes, path: files.FilePath) -> bytes:
    suffix = Path(path).suffix.lower()
    if suffix == ".gz":
        return gzip.compress(content, mtime=0)
    return lzma.compress(content) if suffix == ".xz" else content
