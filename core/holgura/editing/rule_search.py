"""Compares a rule as somebody typed it with the sentences that are on offer."""

import re
from collections.abc import Sequence

from holgura.model.dates import loose
from holgura.model.headings import says

_AFTER = frozenset(("after", "following", "follows", "follow", "despues", "tras"))
_ORDER = _AFTER | {"before", "followed", "then", "antes", "seguido", "seguida"}


def _words(text: str) -> set[str]:
    """All the ways to say no are one word, and so are those that speak of order."""
    found = re.findall(r"\w+", loose(text))
    return {"never" if says(w, "no") else "after" if w in _ORDER else w for w in found}


def shared_words(typed: str, sentence: str) -> int:
    """A word may be half typed. One as short as "a" is in every sentence, and does not count."""
    own = _words(sentence)
    return sum(
        word in own
        if word.isdecimal()
        else len(word) > 2 and any(word.removesuffix("s") in each for each in own)
        for word in _words(typed)
    )


def in_time_order(rows: Sequence[str], words: Sequence[str]) -> list[str]:
    """The rows that the words name, as they follow in time: "Early after Late" is Late, Early."""

    def place(row: str) -> int:
        parts = set(re.findall(r"\w+", loose(row)))
        parts -= {part for other in rows if other != row for part in loose(other).split()}
        named = (at for at, word in enumerate(words) if parts & {word, word.removesuffix("s")})
        return next(named, 0)

    ordered = sorted(rows, key=place)
    between = words[place(ordered[0]) : place(ordered[-1])] if rows else ()
    return ordered if _AFTER.isdisjoint(between) else ordered[::-1]
