"""Reads a text word by word, and says where a word stood when it is at fault."""

import re
from collections.abc import Callable, Sized
from itertools import islice

from holgura.base.errors import FileError, at_line
from holgura.base.limits import MAX_DIGITS, MAX_WORDS
from holgura.base.messages import Message
from holgura.formats.files import FilePath

_INTEGER = re.compile(rf"[+-]?[0-9]{{1,{MAX_DIGITS}}}")
_LONG_INTEGER = re.compile(r"[+-]?[0-9]+")
_BLOCK_CHARACTERS = 2**20


class Words:
    """`text` is split at white space. `at` is the number of words taken."""

    def __init__(self, text: str, path: FilePath) -> None:
        self._text = text
        self._path = path
        check_word_count(text, path, str.split)
        self.words = text.split()
        self.at = 0

    def fault(self, cause: str, at: int | None = None) -> FileError:
        """About the word at this position, or else the last one taken."""
        position = max(0, min(self.at - 1 if at is None else at, len(self.words) - 1))
        word = next(islice(re.finditer(r"\S+", self._text), position, None), None)
        before = self._text[: word.start()] if word else ""
        line = max(before.count("\n"), before.count("\r")) + 1
        return FileError(self._path, cause, at_line(line))

    def peek(self) -> str:
        """Empty at the end of the text."""
        return self.words[self.at] if self.at < len(self.words) else ""

    def take(self, what: str) -> str:
        return self.take_many(1, what)[0]

    def take_many(self, count: int, what: str) -> list[str]:
        if self.at + count > len(self.words):
            raise self.fault(Message("the file ends before {what}", what=what), len(self.words))
        self.at += count
        return self.words[self.at - count : self.at]

    def integer(self, what: str) -> int:
        return self.integers(1, what)[0]

    def integers(self, count: int, what: str) -> list[int]:
        words = self.take_many(count, what)
        if not all(map(is_integer, set(words))):
            at = next(at for at, word in enumerate(words) if not is_integer(word))
            cause = Message(
                'expected a whole number for {what} but found "{word}"',
                what=what,
                word=words[at][:40],
            )
            if _LONG_INTEGER.fullmatch(words[at]):
                cause = Message(
                    "{what} has more than the limit of {limit} digits", what=what, limit=MAX_DIGITS
                )
            raise self.fault(cause, self.at - count + at)
        return list(map(int, words))


def check_word_count(text: str, path: FilePath, split: Callable[[str], Sized]) -> None:
    """Counts a block at a time, so that too many words never stand in memory together."""
    count = 0
    for start in range(0, len(text), _BLOCK_CHARACTERS) if len(text) > MAX_WORDS else ():
        count += len(split(text[start : start + _BLOCK_CHARACTERS]))
        if count > MAX_WORDS:
            raise FileError(
                path,
                Message("has more than the limit of {limit:,} words and numbers", limit=MAX_WORDS),
            )


def is_integer(word: str) -> bool:
    return _INTEGER.fullmatch(word) is not None
