from typing import Literal

from holgura.base.checkpoint import Checkpoint
from holgura.base.errors import FileError
from holgura.formats.files import FilePath

def is_integer(word: str) -> bool: ...

class Words:
    """Splits a text at white space, and passes over the dialect's comments.

    In `cfn`, quotes, commas and colons are white space too, and every bracket is `[` or `]`.
    A method that takes a word raises `FormulaError`, which `fault` gives its place.
    """

    @property
    def checkpoint(self) -> Checkpoint: ...
    @property
    def start(self) -> int:
        """The byte at which the next word starts."""
    @property
    def last(self) -> int:
        """The byte at which the last word that was taken starts."""
    @property
    def starts_line(self) -> bool:
        """Whether the next word is the first of its line."""
    def __init__(
        self,
        text: str,
        path: FilePath,
        checkpoint: Checkpoint,
        dialect: Literal["", "cfn", "dimacs"] = "",
    ) -> None: ...
    def fault(self, cause: str, at: int | None = None) -> FileError:
        """About the word at this byte, or else the last one taken."""
    def peek(self) -> str:
        """Empty at the end of the text."""
    def peek_second(self) -> str: ...
    def skip(self, word: str) -> bool: ...
    def take(self, what: str) -> str: ...
    def integer(self, what: str) -> int: ...
    def integers(self, count: int, what: str) -> list[int]: ...
