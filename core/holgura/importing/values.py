"""Reads a cell as a value of its column's kind. What does not fit stays as text, to be flagged."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

from holgura.base.limits import MAX_DIGITS
from holgura.base.messages import Message
from holgura.importing.grids import Raw, raw_text, stored_number
from holgura.importing.moments import (
    DAY_FIRST,
    MONTH_FIRST,
    DateStyle,
    hours_of,
    read_dates,
    read_hours,
    read_time,
    serial_date,
)
from holgura.importing.numbers import plain_number, text_readings
from holgura.importing.sheets import tidied
from holgura.language.sentences.cells import Targets
from holgura.model import Column
from holgura.model.dates import is_tidy, loose, weekdays_named
from holgura.model.records import Entry, RecordCell

_NOTHING = frozenset(("", "-", "--", "\N{EN DASH}", "\N{EM DASH}", "n/a"))
_NO_ROW = frozenset(("0", "none", "no", "ninguna", "ninguno", "aucun", "aucune", "keine", "keiner"))
_YES = "yes y true x ok si s verdadero oui o vrai ja j wahr sim vero tak ✓ ✔ ☑ ✅"
_NO = "no n false falso non faux nein falsch nao nee nej nie ✗ ✘ ☐ ❌"
YES_WORDS, NO_WORDS = frozenset(_YES.split()), frozenset(_NO.split())
_WITH_UNIT = re.compile(r"(.*\d) ?([^\W\d]{1,9})\.?\??")
_UNITS = {
    word: unit
    for unit, words in {
        "h": "h hr hrs hour hours hora horas heure heures std stunde stunden ore uur",
        "min": "min mins minute minutes minuto minutos minuten",
        "d": "d day days dia dias j jour jours tag tage giorni gg dag dagen",
        "w": "w wk wks week weeks semana semanas semaine semaines woche wochen",
        "kg": "kg kgs",
        "km": "km",
        "people": "pax people seats places personas plazas",
        "money": "eur usd gbp chf",
    }.items()
    for word in words.split()
}
_FINISH_TO_START = re.compile(r"(?<=\d)(?:FS|FC|FD|EA)(?=\s*(?:[,;]|$))")
_STORED_DECIMAL = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_TYPED_DECIMAL = re.compile(r"-?[0-9]{1,15}(\.[0-9]{1,2})?")
_LIST_SIGNS = re.compile(r"[,;|\n\r]")
_WIDER_LIST_SIGNS = re.compile(r"[,;|\n\r/+&]| (?:and|y|et|und) ")


@dataclass(frozen=True, slots=True)
class Question:
    """What a file leaves open. An answer is one of the keys of `options`, filed under `key`."""

    key: str
    text: Message
    options: dict[str, Message]
    where: str = ""


@dataclass(slots=True)
class Style:
    """What is known of how a file writes numbers and dates. Where a reading hangs on what is not
    known, the first option stands in and `doubts` gains the question.
    """

    decimal_mark: str | None = None
    order: str | None = None
    year: int | None = None
    doubts: dict[str, Question] = field(default_factory=dict)

    def number(self, text: str) -> int | Decimal | None:
        found = text_readings(text)
        if len(set(found.values())) > 1 and self.decimal_mark is None:
            point, comma = (str(plain_number(found[mark])) for mark in ".,")
            self._doubt(
                "decimal",
                Message('Which number is "{text}"?', text=text),
                {
                    "point": Message("{number}", number=point),
                    "comma": Message("{number}", number=comma),
                },
            )
        value = found.get(self.decimal_mark or ".", next(iter(found.values()), None))
        # A project file could not hold a number with more digits, so it stays text.
        if value is None or abs(value.adjusted()) + len(text) >= MAX_DIGITS:
            return None
        return plain_number(value)

    def dates(self, text: str) -> list[date] | None:
        year, order = self.year or date.today().year, self.order or DAY_FIRST
        found = read_dates(text, DateStyle(order, year))
        if self.order is None and found != (
            other := read_dates(text, DateStyle(MONTH_FIRST, year))
        ):
            options = {
                DAY_FIRST: Message("the day comes first: {date}", date=found[0] if found else "?"),
                MONTH_FIRST: Message(
                    "the month comes first: {date}", date=other[0] if other else "?"
                ),
            }
            self._doubt("dates", Message('Which date is "{text}"?', text=text), options)
            found = found or other
        if (
            self.year is None
            and found
            and read_dates(text, DateStyle(order, year + 4)) not in (found, None)
        ):
            years = {
                str(each): Message("{number}", number=str(each)) for each in range(year, year + 3)
            }
            self._doubt("year", Message('In which year is "{text}"?', text=text), years)
        return found

    def _doubt(self, key: str, text: Message, options: dict[str, Message]) -> None:
        self.doubts.setdefault(key, Question(key, text, options))


def is_blank(raw: Raw) -> bool:
    return isinstance(raw, str) and tidied(raw).lower() in _NOTHING


def split_unit(text: str) -> tuple[str, str]:
    """The number in "7.5 h", and its unit. Without a known unit, the text and ""."""
    parts = _WITH_UNIT.fullmatch(text)
    unit = _UNITS.get(loose(parts[2])) if parts else None
    return (parts[1], unit) if parts and unit else (text, "")


def split_list(text: str) -> list[str]:
    return [part for part in map(tidied, _LIST_SIGNS.split(text)) if part]


def named_rows(raw: Raw, targets: Targets) -> list[str]:
    """The names in a cell, each as its row spells it. A name may itself hold a comma."""
    text = raw_text(raw)
    if (whole := targets.find(text)) is not None:
        return [whole]
    if loose(text) in _NO_ROW:
        return []
    # Project planners mark the usual order, finish to start, as in "3FS".
    spelled = _FINISH_TO_START.sub("", raw if isinstance(raw, str) else text)
    for signs in (re.compile(r"[;|\n\r]"), _LIST_SIGNS, _WIDER_LIST_SIGNS, re.compile(r"[,;\s]")):
        parts = [part for part in map(tidied, signs.split(spelled)) if part]
        if all(found := [targets.find(part) for part in parts]):
            return [each for each in found if each]
    parts = split_list(spelled)
    is_list = len(parts) > 1 and any(map(targets.find, parts)) and not targets.nearest(text)
    return [targets.find(part) or part for part in parts] if is_list else [text]


def cell_reader(
    column: Column, style: Style, targets: Targets | None = None, unit: str = ""
) -> Callable[[Raw], RecordCell]:
    """`unit` is that of a column of numbers whose cells name their units."""

    def read(raw: Raw) -> RecordCell:
        if is_blank(raw):
            return None
        if targets is not None:
            found: list[Entry] | None = list(named_rows(raw, targets))
        elif (found := _entries(raw, column, style, unit)) is None and column.many:
            parts = split_list(raw) if isinstance(raw, str) else []
            found = [
                each for part in parts for each in _entries(part, column, style, unit) or [part]
            ]
        if not found:
            return None if targets is not None else raw_text(raw)
        return tuple(found) if column.many or len(found) > 1 else found[0]

    return read


def read_at_once(raws: Collection[Raw], column: Column) -> list[RecordCell] | None:
    """The usual long columns, plain names and stored numbers, with no reading cell by cell."""
    cells: list[Any] = list(raws)
    kinds = set(map(type, cells))
    if column.many:
        return None
    if column.kind == "text" and kinds == {str} and is_tidy("\0".join(cells)):
        return cells
    if column.kind == "number" and kinds == {str} and "".join(cells).isascii():
        is_whole = all(map(str.isdecimal, cells)) and max(map(len, cells)) < 16
        return list(map(int, cells)) if is_whole else _plain_decimals(cells)
    if column.kind == "number" and kinds == {float} and max(map(abs, cells)) < 1e15:
        if all(map(float.is_integer, cells)):
            return list(map(int, cells))
        texts = [f"{each:.15g}" for each in cells]
        return _plain_decimals(texts, is_stored=True)
    return None


def _plain_decimals(texts: list[str], is_stored: bool = False) -> list[RecordCell] | None:
    """Typed, three decimal places could be thousands, which needs a closer look."""
    pattern = _STORED_DECIMAL if is_stored else _TYPED_DECIMAL
    if not all(map(pattern.fullmatch, texts)):
        return None
    trimmed = (text.rstrip("0").removesuffix(".") if "." in text else text for text in texts)
    return [Decimal(text) if "." in text else int(text) for text in trimmed]


def _entries(raw: Raw, column: Column, style: Style, unit: str) -> list[Entry] | None:
    kind, text = column.kind, raw_text(raw)
    value: Entry | None = None
    if kind == "number":
        is_listed = column.many and len(split_list(text)) > 1
        value = None if is_listed else _number(raw, text, style, unit)
    elif kind == "yes/no":
        word = loose(text)
        value = True if word in YES_WORDS or word == "1" else None
        value = False if word in NO_WORDS or word == "0" else value
    elif kind == "date":
        if serial := serial_date(text):
            return [serial]
        if isinstance(raw, date):
            return [raw.date() if isinstance(raw, datetime) else raw]
        return list(style.dates(raw if isinstance(raw, str) else text) or ()) or None
    elif kind == "time":
        value = raw.time() if isinstance(raw, datetime) else read_time(text)
    elif kind == "weekday":
        days = weekdays_named(split_list(text.replace("/", ",")))
        return [day for each in days for day in each] if all(days) else None
    elif column.many:
        return list(split_list(raw if isinstance(raw, str) else text))
    else:
        value = text
    return None if value is None else [value]


def _number(raw: Raw, text: str, style: Style, unit: str) -> int | Decimal | None:
    if isinstance(raw, int | float) and not isinstance(raw, bool):
        return plain_number(stored_number(raw))
    if isinstance(raw, timedelta):
        return plain_number(hours_of(raw.total_seconds() / 60))
    if isinstance(raw, date):
        return None
    if (hours := read_hours(text[:5] if isinstance(raw, time) else text)) is not None:
        return plain_number(hours)
    digits, own = split_unit(text)
    number = style.number(digits)
    if number is not None and (own, unit) == ("min", "h"):
        return plain_number(hours_of(float(number)))
    return number if not own or not unit or own == unit else None
