"""The one place that turns files into text and text into files."""

import codecs
import os
import re
import stat
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from io import BufferedIOBase
from pathlib import Path
from typing import BinaryIO

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.base.errors import FileError, at_line
from holgura.base.limits import MAX_FILE_BYTES, MAX_WORDS
from holgura.base.messages import Message
from holgura.base.vocabulary import system_reason

FilePath = str | os.PathLike[str]
Warn = Callable[[str], None]

_BLOCK_BYTES = 2**20
# On Windows a virus scanner or an indexer opens a new file for a moment, which bars a rename.
_RENAME_PAUSES = (0.02, 0.05, 0.1, 0.3, 0.5) if os.name == "nt" else ()
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Codecs that take quadratic time, or give halves of characters.
_NOT_CHARSETS = ("idna", "punycode", "raw-unicode-escape", "unicode-escape", "utf-7")
_XML_DECLARATION = re.compile(rb"""<\?xml[^>]{0,80}encoding\s*=\s*["']([\w.-]+)""")


def read_bytes(path: FilePath, checkpoint: Checkpoint = never_stop) -> bytes:
    try:
        with open(path, "rb") as file:
            size = os.fstat(file.fileno()).st_size
            # A pipe or a device has no size to ask for.
            fits = size <= MAX_FILE_BYTES
            content = read_at_most(file, MAX_FILE_BYTES, checkpoint) if fits else None
    except OSError as error:
        raise FileError(
            path, Message("cannot be read: {reason}", reason=system_reason(error))
        ) from None
    if content is None:
        raise FileError(
            path, Message("is larger than the limit of {limit} MiB", limit=MAX_FILE_BYTES // 2**20)
        )
    return content


def read_at_most(
    stream: BufferedIOBase, limit: int, checkpoint: Checkpoint = never_stop
) -> bytes | None:
    """None if there is more. One large read would reserve the whole limit for the smallest file."""
    blocks = []
    while block := stream.read(_BLOCK_BYTES):
        checkpoint()
        blocks.append(block)
        limit -= len(block)
        if limit < 0:
            return None
    return b"".join(blocks)


def read_text(path: FilePath, warn: Warn, checkpoint: Checkpoint = never_stop) -> str:
    return decode_text(read_bytes(path, checkpoint), warn, path)


def decode_text(content: bytes, warn: Warn, path: FilePath) -> str:
    """Follows a byte-order mark or XML declaration; else UTF-8, or Windows-1252 with a warning."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding is None and 0 in content[:2]:
        encoding = "utf-16-le" if content[0] else "utf-16-be"
    if encoding is None and (declared := _XML_DECLARATION.match(content)):
        with suppress(LookupError, UnicodeError):
            name = codecs.lookup(declared[1].decode()).name
            if name not in _NOT_CHARSETS and (text := content.decode(name)).startswith("<?xml"):
                return text
    try:
        return content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = at_line(content.count(10, 0, error.start) + 1)
    if encoding is None and _could_be_western(content):
        with suppress(UnicodeDecodeError):
            text = content.decode("cp1252")
            warn(Message("{line} is not UTF-8, so the file was read as Windows-1252", line=line))
            return text
    raise FileError(path, Message("this is not readable text; save the file as UTF-8"), line)


def _could_be_western(content: bytes) -> bool:
    """Not if part of it is UTF-8, nor if accented letters run on as other scripts' bytes do."""
    partly_utf8 = not content.decode("utf-8", "ignore").isascii()
    return not partly_utf8 and not re.search(rb"[\xa1-\xff]{4}", content)


def fault_at(path: FilePath, content: bytes, at: int, cause: str) -> FileError:
    """About the line that holds this byte, whichever line ends the file has."""
    line = max(content.count(b"\n", 0, at), content.count(b"\r", 0, at)) + 1
    return FileError(path, cause, at_line(line))


def too_many_words(path: FilePath) -> FileError:
    return FileError(
        path, Message("has more than the limit of {limit:,} words and numbers", limit=MAX_WORDS)
    )


@contextmanager
def replacing(path: FilePath) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only if the block completes.

    Until then, and after any failure, the old file is untouched.
    """
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A pipe or a device cannot be swapped for a file.
            with open(path, "wb") as stream:
                yield stream
            return
        target = Path(os.path.realpath(path))
        mode = stat.S_IMODE(target.stat().st_mode) if target.exists() else None
        if mode is not None and not (mode & 0o222 and os.access(target, os.W_OK)):
            raise FileError(path, Message("cannot be written: the file is read-only"))
        draft = target.with_name(f".{target.name[:40]}.{os.urandom(4).hex()}.tmp")
        try:
            with open(draft, "xb") as file:
                yield file
                file.flush()
                _write_through(file.fileno())
            if mode is not None:
                draft.chmod(mode)
            _rename(draft, target)
        finally:
            with suppress(OSError):
                draft.unlink()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FileError(
            path, Message("cannot be written: {reason}", reason=system_reason(error))
        ) from None


def _write_through(descriptor: int) -> None:
    os.fsync(descriptor)
    if sys.platform == "darwin":
        import fcntl

        # There, fsync stops at the drive's own cache. Some file systems refuse to go further.
        with suppress(OSError):
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)


def _rename(draft: Path, target: Path) -> None:
    for pause in _RENAME_PAUSES:
        with suppress(PermissionError):
            return os.replace(draft, target)
        time.sleep(pause)
    return os.replace(draft, target)
