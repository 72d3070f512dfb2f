"""Splits a formula into tokens, and spells names so that they read back as one token."""

import unicodedata
from typing import Literal

from holgura.base.limits import MAX_FORMULA_LENGTH
from holgura.language.syntax.scanner import scan

# "word" is a bare name, which the parser may read as a keyword; "quoted" is always a name.
TokenKind = Literal["number", "word", "quoted", "symbol", "bad", "end"]
Token = tuple[TokenKind, str, int, int]

KEYWORDS = frozenset(
    {"and", "or", "xor", "not", "in", "div", "mod", "subset", "union", "intersect", "diff"}
    | {"symdiff", "if", "then", "elseif", "else", "endif", "where", "true", "false", "bool"}
    | {"within"}
)


def tokenize(text: str) -> list[Token]:
    """Never fails, so that an editor can colour half-typed text. The last token is "end"."""
    if len(text) > MAX_FORMULA_LENGTH:
        return [("bad", text, 0, len(text)), ("end", "", len(text), len(text))]
    return scan(text)


def name_key(name: str) -> str:
    """Names that look the same are the same, however their accents were typed."""
    return name if name.isascii() else unicodedata.normalize("NFC", name)


def quote_name(name: str) -> str:
    """How a formula refers to this name."""
    if name.isidentifier() and name not in KEYWORDS:
        return name
    return "'" + name.replace("'", "''") + "'"
