"""Translates a message of the core, which comes as English text, by matching it to its template.

A translation says what each place holds. `%1` is passed on untouched, since it may be the user's
text. `%T1` is more of the core's words, and is translated in turn. `%L1` is a number.
"""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication

from holgura.base.errors import HolguraError
from holgura_desktop.translation.languages import (
    CORE,
    Language,
    catalogue_path,
    regrouped,
    spoken,
)

MARK = r"%([LT]?)(\d)"

# Matching backtracks, and a warning may quote any amount of input.
_LONGEST_MATCHED = 2_000
_DEEPEST = 12
_NUMBER = r"-?\d[\d,.]*|over 10\^\d+"
_ENGLISH = r"(?<!\S)[a-z]{2}"
# What `str(Place)` writes.
_PLACE = (
    r"(?:(?P<item>data item|domain|definition|variable|constraint|objective) (?P<which>\d+"
    r'(?: ".*?")?)|(?P<section>settings|constraints))?(?:(?:^|, )for (?P<member>.*?))?'
    r"(?:(?:^|, )(?P<field>[a-z_]+))?(?:(?:^|, )column (?P<column>\d+))?(?:: |$)"
)


class _Template(NamedTuple):
    """`literals` are the English words around the places."""

    literals: list[str]
    translation: str

    def values(self, text: str) -> tuple[str, ...] | None:
        ends_fit = text.startswith(self.literals[0]) and text.endswith(self.literals[-1])
        if not ends_fit or not all(literal in text for literal in self.literals):
            return None
        pattern = re.escape(self.literals[0])
        for number, literal in enumerate(self.literals[1:], 1):
            place = _NUMBER if f"%L{number}" in self.translation else ".*?"
            pattern += f"({place}){re.escape(literal)}"
        found = re.fullmatch(pattern, text, re.DOTALL)
        return found and found.groups()


def message_text(text: str) -> str:
    """A cause or a warning. One that no template fits stays as it is."""
    if spoken() == "en" or len(text) > _LONGEST_MATCHED:
        return text
    return _translated(text, spoken(), _DEEPEST) or text


def error_text(error: BaseException) -> str:
    """`str(error)`, with its place and its cause translated."""
    if spoken() == "en" or not isinstance(error, HolguraError):
        return str(error)
    where = str(error).removesuffix(error.cause).removesuffix(": ")
    cause = message_text(error.cause)
    return f"{where_text(where)}: {cause}" if where else cause


def where_text(where: str) -> str:
    """A place in a model, or a file with perhaps a place in it."""
    if spoken() == "en":
        return where
    if (place := _place(where)) and not place[1]:
        return place[0]
    path, colon, inside = where.rpartition(": ")
    if not colon or not re.fullmatch(r"(line|row|cell|column) \w+(, column \d+)?", inside):
        path, colon, inside = where, "", ""
    sheet = _looked_up('%1, sheet "%2"').replace("%1", "")
    path = re.sub(r', sheet "(.*)"$', lambda name: sheet.replace("%2", name[1]), path)
    return path + colon + message_text(inside)


def _looked_up(text: str) -> str:
    return QCoreApplication.translate(CORE, text)


@cache
def _templates(language: Language) -> list[_Template]:
    """The most particular first. A compiled catalogue cannot list its texts, so the `.ts` does."""
    from holgura_desktop.translation.catalogue import read_catalogue

    templates = [
        _Template(re.split(r"%L?\d", source), translation)
        for source in read_catalogue(catalogue_path(language, ".ts"))[CORE]
        if (translation := _looked_up(source)) != source or "%" not in source or "%L" in source
    ]
    return sorted(templates, key=lambda t: (-len(t.literals[0]), -len("".join(t.literals))))


@lru_cache(maxsize=1024)
def _translated(text: str, language: Language, depth: int) -> str | None:
    """The first reading that leaves no English behind, or else the first that starts rightly."""
    if not depth:
        return None
    place, rest = _place(text) or ("", "")
    if rest and (cause := _translated(rest, language, depth - 1)):
        return f"{place}: {cause}"
    partial = None
    for template in _templates(language):
        if (values := template.values(text)) is not None:
            filled, whole = _filled(template.translation, values, language, depth - 1)
            if whole:
                return filled
            partial = partial or (filled if template.literals[0] else None)
    return partial


def _filled(
    translation: str, values: tuple[str, ...], language: Language, depth: int
) -> tuple[str, bool]:
    """And whether all of the core's words were translated."""
    whole = True

    def fill(mark: re.Match[str]) -> str:
        nonlocal whole
        kind, value = mark[1], values[int(mark[2]) - 1]
        if kind == "L" and re.fullmatch(r"\d{1,3}(,\d{3})+", value):
            return regrouped(value)
        if not kind or re.fullmatch(r'"[^"]*"|[^a-z]*', value):
            return value
        inner = _translated(value, language, depth)
        if inner is None and (re.search(_ENGLISH, value) or value.count('"') % 2):
            whole = False
        return inner or value

    return re.sub(MARK, fill, translation), whole


def _place(text: str) -> tuple[str, str] | None:
    """The translation of the model's place that starts the text, and the rest of the text."""
    found = re.match(_PLACE, text)
    if not found or not any(found.groups()):
        return None
    parts = [
        found["item"] and f"{_looked_up(found['item'])} {found['which']}",
        found["section"] and _looked_up(found["section"]),
        found["member"] and _looked_up("for %1").replace("%1", found["member"]),
        found["field"] and _looked_up(found["field"]),
        found["column"] and _looked_up("column %1").replace("%1", found["column"]),
    ]
    return ", ".join(filter(None, parts)), text[found.end() :]
