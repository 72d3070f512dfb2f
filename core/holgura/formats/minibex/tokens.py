"""The tokens of Minibex, which a reader may go back over."""

import re

from holgura.base.checkpoint import Checkpoint
from holgura.base.errors import FormulaError
from holgura.base.messages import Message, either

_TOKEN = re.compile(
    r"(?P<skipped>\s+|//[^\r\n]*|/\*.*?\*/|\x1a)"
    r"|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|#[0-9a-fA-F]+|\w+|<=|>=|:=|/\*|.",
    re.DOTALL,
)
_LINE_END = re.compile(r"\r\n?|\n")
_TOKENS_PER_CHECKPOINT = 1024


class Tokens:
    """`at` is the number of the next token. The last is empty."""

    def __init__(self, text: str, checkpoint: Checkpoint) -> None:
        self.checkpoint = checkpoint
        self.tokens: list[str] = []
        self._lines: list[int] = []
        line = 1
        for count, match in enumerate(_TOKEN.finditer(text)):
            if count % _TOKENS_PER_CHECKPOINT == 0:
                checkpoint()
            if match["skipped"]:
                line += len(_LINE_END.findall(match[0]))
            else:
                self.tokens.append(match[0])
                self._lines.append(line)
                if match[0] == "/*":
                    # Never closed, so it is the fault, and no later one need be searched past.
                    break
        self.tokens.append("")
        self._lines.append(self._lines[-1] if self._lines else 1)
        self.at = 0

    @property
    def line(self) -> int:
        return self._lines[self.at]

    @property
    def next(self) -> str:
        """In lower case, as keywords are compared."""
        return self.tokens[self.at].lower()

    def accept(self, *choices: str) -> str:
        token = self.next
        if token not in choices:
            return ""
        self.at += 1
        return token

    def expect(self, *choices: str) -> str:
        if self.next not in choices:
            raise self.unexpected(either(f'"{each}"' for each in choices))
        return self.accept(*choices)

    def unexpected(self, wanted: str) -> FormulaError:
        found = f'"{self.tokens[self.at][:40]}"' if self.next else Message("the end of the file")
        return FormulaError(
            Message("expected {wanted} but found {found}", wanted=wanted, found=found)
        )

    def name(self) -> str:
        if not self.next.isidentifier():
            raise self.unexpected(Message("a name"))
        self.at += 1
        return self.tokens[self.at - 1]
