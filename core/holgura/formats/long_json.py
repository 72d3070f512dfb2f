"""Gives a long JSON text to Python's parser piece by piece, so that reading can be abandoned.

The parser holds the GIL until it returns, and a long list of rows gives it no object to report.
"""

import json
import re
from typing import Any, NoReturn

from holgura.base.checkpoint import Checkpoint
from holgura.formats.json_nesting import last_break

PIECE_LENGTH = 50_000
_SPACE = re.compile(r"[ \t\n\r]*")
_CLOSERS = {"[": "]", "{": "}"}


class LongJson:
    """Reads what the decoder would, and raises the same errors. It must have a pairs hook."""

    def __init__(self, decoder: json.JSONDecoder, text: str, checkpoint: Checkpoint) -> None:
        self._decoder, self._text, self._checkpoint = decoder, text, checkpoint

    def read(self) -> Any:
        if len(self._text) <= PIECE_LENGTH:
            return self._decoder.decode(self._text)
        value, end = self._value(0)
        if end < len(self._text):
            raise json.JSONDecodeError("Extra data", self._text, end)
        return value

    def _after_space(self, at: int) -> int:
        space = _SPACE.match(self._text, at)
        return space.end() if space else at

    def _value(self, at: int) -> tuple[Any, int]:
        """Also returns where the next thing after it begins."""
        at = self._after_space(at)
        is_nested = self._text.startswith(("[", "{"), at)
        value, end = self._container(at) if is_nested else self._decoder.raw_decode(self._text, at)
        return value, self._after_space(end)

    def _container(self, start: int) -> tuple[Any, int]:
        text, at = self._text, start
        opener, closer = text[start], _CLOSERS[text[start]]
        items: list[Any] = []
        while at == start or text.startswith(",", at):
            self._checkpoint()
            if (end := last_break(text, self._after_space(at + 1), PIECE_LENGTH)) is None:
                item, at = self._long_item(opener, at)
                items.append(item)
                continue
            try:
                piece = self._decoder.decode(opener + text[at + 1 : end] + closer)
            except json.JSONDecodeError:
                self._explain(opener, at)
            if not piece and (at > start or text[end] != closer):
                self._explain(opener, at)
            items += piece if opener == "[" else piece.items()
            at = end
        if not text.startswith(closer, at):
            self._explain(opener, at, is_after_item=True)
        return (items if opener == "[" else self._decoder.object_pairs_hook(items)), at + 1

    def _long_item(self, opener: str, before: int) -> tuple[Any, int]:
        text, at = self._text, self._after_space(before + 1)
        if opener == "[":
            return self._value(at)
        key, at = self._value(at) if text.startswith('"', at) else (None, at)
        if key is None or not text.startswith(":", at):
            self._explain(opener, before)
        value, at = self._value(at + 1)
        return (key, value), at

    def _explain(self, opener: str, at: int, *, is_after_item: bool = False) -> NoReturn:
        """Lets the parser meet the fault, with one short item in place of those before `at`."""
        is_first = not is_after_item and self._text[at] == opener
        before = "" if is_first else "[0 " if opener == "[" else '{"": 0 '
        try:
            self._decoder.decode(before + self._text[at:])
        except json.JSONDecodeError as error:
            # A hook's error already has its place in the whole text.
            place = error.pos if error.doc is self._text else at + error.pos - len(before)
            raise json.JSONDecodeError(error.msg, self._text, place) from None
        raise AssertionError("the parser accepts what was taken for a fault")
