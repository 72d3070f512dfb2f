"""Finds where a JSON text passes a limit, which Python's parser does not say."""

import json
import re
from collections.abc import Iterator

from holgura.base.errors import FormulaError
from holgura.base.limits import MAX_DEPTH, too_deep
from holgura.model.decimals import parse_decimal

_PIECE = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{}]|-?Infinity|NaN|-?[0-9][-+.0-9eE]*+', re.DOTALL)


class BeyondLimitError(json.JSONDecodeError):
    """The text is valid JSON."""


def pieces(text: str) -> Iterator[re.Match[str]]:
    """The brackets, numbers and constants outside quotes."""
    return (found for found in _PIECE.finditer(text) if found[0][0] != '"')


def first_excess(text: str) -> BeyondLimitError | None:
    depth = 0
    for piece in pieces(text):
        if piece[0] in "[]{}":
            depth += 1 if piece[0] in "[{" else -1
            if depth > MAX_DEPTH:
                return BeyondLimitError(too_deep(), text, piece.start())
            continue
        try:
            parse_decimal(piece[0])
        except FormulaError as error:
            return BeyondLimitError(error.cause, text, piece.start())
    return None
