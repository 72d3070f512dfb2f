"""Splits a formula into tokens, and spells names so that they read back as one token."""

import re
import unicodedata
from typing import Literal

from holgura.base.limits import MAX_FORMULA_LENGTH

# "word" is a bare name, which the parser may read as a keyword; "quoted" is always a name.
TokenKind = Literal["number", "word", "quoted", "symbol", "bad", "end"]
Token = tuple[TokenKind, str, int, int]

KEYWORDS = frozenset(
    {"and", "or", "xor", "not", "in", "div", "mod", "subset", "union", "intersect", "diff"}
    | {"symdiff", "if", "then", "elseif", "else", "endif", "where", "true", "false", "bool"}
    | {"within"}
)

_SPELLINGS = {
    "==": "=",
    "≠": "!=",
    "≤": "<=",
    "≥": ">=",
    "/\\": "and",
    "\\/": "or",
    "\N{MINUS SIGN}": "-",
    "\N{EN DASH}": "-",
    "\N{MULTIPLICATION SIGN}": "*",
}
_SIGNS = "".join(sign for sign in _SPELLINGS if not sign.isascii())
# Combining marks belong to identifiers but not to \w, so take all non-ASCII and check later.
_LETTER = rf"(?:[A-Za-z_]|[^\x00-\x7f\s{_SIGNS}])"
_TOKEN = re.compile(
    rf"(?P<word>{_LETTER}(?:[A-Za-z0-9_]+|{_LETTER})*+)"
    rf"|(?P<symbol><->|->|<=|>=|!=|==|\.\.|\+\+|/\\|\\/|[-+*/^=<>()\[\]{{}},|{_SIGNS}])"
    r"|(?P<number>(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)"
    r"|(?P<quoted>'(?:[^']++|'')+')"
    r"|(?P<bad>\S)"
)


def tokenize(text: str) -> list[Token]:
    """Never fails, so that an editor can colour half-typed text. The last token is "end"."""
    if len(text) > MAX_FORMULA_LENGTH:
        return [("bad", text, 0, len(text)), ("end", "", len(text), len(text))]
    tokens: list[Token] = []
    for match in _TOKEN.finditer(text):
        word = match.group()
        start, end = match.span()
        group = match.lastgroup
        if group == "symbol":
            tokens.append(("symbol", _SPELLINGS.get(word, word), start, end))
        elif group == "number":
            tokens.append(("number", word, start, end))
        elif group == "quoted":
            tokens.append(("quoted", name_key(word[1:-1].replace("''", "'")), start, end))
        elif group == "word" and word.isidentifier():
            tokens.append(("word", name_key(word), start, end))
        else:
            tokens.append(("bad", word, start, end))
    tokens.append(("end", "", len(text), len(text)))
    return tokens


def name_key(name: str) -> str:
    """Names that look the same are the same, however their accents were typed."""
    return name if name.isascii() else unicodedata.normalize("NFC", name)


def quote_name(name: str) -> str:
    """How a formula refers to this name."""
    if name.isidentifier() and name not in KEYWORDS:
        return name
    return "'" + name.replace("'", "''") + "'"
