"""Reads dates, times of day and lengths of time as people type them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, time
from decimal import Decimal

from holgura.base.messages import Message
from holgura.model.dates import loose, month_named, weekdays_named

DAY_FIRST, MONTH_FIRST = "day-first", "month-first"

_ISO = re.compile(r"(\d{4})[-/.年] ?(\d{1,2})[-/.月] ?(\d{1,2})日?(?:[ t]00:00(?::00)?)?")
_NUMERIC = re.compile(r"(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d{2})(?: 0?0:00(?::00)?)?")
_YEARLESS = re.compile(r"(\d{1,2})/(\d{1,2})|(\d{1,2})\.(\d{1,2})\.")
_DAY = r"(?P<day>\d{1,2})(?:st|nd|rd|th|er|\.|º)?"
_MONTH = r"(?P<month>[^\W\d]{3,10})\.?"
_YEAR = r"(?:(?:,? |[-/]| del? )(?P<year>\d{4}|\d{2}))?"
_WORDED = (
    re.compile(rf"{_DAY}(?:[ /-]| de | of )?{_MONTH}{_YEAR}"),
    re.compile(rf"{_MONTH}[ /-]{_DAY}{_YEAR}"),
)
_WEEKDAY_FIRST = re.compile(r"([^\W\d]{2,12})\.?,? (?=\w)")
_UNTIL = r" (?:to|until|till|a|al|au|bis|hasta|tot|ate) |\.\.+| ?[\N{EN DASH}\N{EM DASH}] ?| - "
_SPAN_SIGNS = (re.compile(_UNTIL), re.compile("-"))
_SPAN_OPENER = re.compile(r"(?:from|del?|desde|du|vo[mn]|dal|van) ")
_LISTED = re.compile(r" ?[;\n&] ?|,(?! ?\d{4}(?:$|[ ,;])) ?| (?:and|y|et|und) ")
_LONGEST_SPAN = 3_660
_CLOCK = re.compile(r"(\d{1,2})(?:[:h](\d{2})(?::(\d{2}))?|(?= ?[ap]))? ?([ap]\.? ?m\.?|h|uhr)?")
_ELAPSED = re.compile(r"(\d{1,4})(?::| ?h ?)([0-5]\d)(?::00| ?m(?:in)?)?")


@dataclass(frozen=True, slots=True)
class DateStyle:
    """How to read what a date leaves open: which of two numbers is the day, and the year."""

    order: str = DAY_FIRST
    year: int = 2000


def read_date(text: str, style: DateStyle) -> date | None:
    text = loose(text)
    named = _WEEKDAY_FIRST.match(text)
    if named and (found := _plain_date(text[named.end() :], style)):
        return found if weekdays_named([named[1]])[0] or len(named[1]) == 2 else None
    return _plain_date(text, style)


def _plain_date(text: str, style: DateStyle) -> date | None:
    if parts := _ISO.fullmatch(text):
        return _date(parts[1], parts[2], parts[3])
    if parts := _NUMERIC.fullmatch(text):
        # Nobody who parts a date with full stops puts the month first.
        is_day_first = style.order == DAY_FIRST or parts[2] == "."
        return _date(parts[4], *((parts[3], parts[1]) if is_day_first else (parts[1], parts[3])))
    if parts := _YEARLESS.fullmatch(text):
        if parts[3]:
            return _date(style.year, parts[4], parts[3])
        return _date(style.year, *parts.group(*((2, 1) if style.order == DAY_FIRST else (1, 2))))
    for pattern in _WORDED:
        if (parts := pattern.fullmatch(text)) and (month := month_named(parts["month"])):
            return _date(parts["year"] or style.year, month, parts["day"])
    return None


def _date(year: str | int, month: str | int, day: str) -> date | None:
    number = int(year)
    try:
        return date(
            number + (0 if number > 99 else 2000 if number < 70 else 1900), int(month), int(day)
        )
    except ValueError:
        return None


def read_dates(text: str, style: DateStyle) -> list[date] | None:
    """One date, a span such as "8-12 Feb 2027", or a list of either."""
    if len(text) > 2_000 or not any(map(str.isdecimal, text)):
        return None
    if found := read_date(text, style):
        return [found]
    days: list[date] = []
    # Later parts lend their month and year to earlier ones, as in "3, 4 and 9 March".
    for part in reversed(_LISTED.split(text.strip())):
        more = _span(_SPAN_OPENER.sub("", loose(part), 1), style, days[0] if days else None)
        if more is None:
            return None
        days[:0] = more
    return days


def _span(text: str, style: DateStyle, later: date | None) -> list[date] | None:
    if single := _before(text, style, later):
        return [single]
    for sign in _SPAN_SIGNS:
        for cut in sign.finditer(text):
            last = _before(text[cut.end() :].strip(), style, later)
            first = last and _before(text[: cut.start()].strip(), style, last)
            if first and last and 0 <= (last - first).days <= _LONGEST_SPAN:
                return list(map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1)))
    return None


def _before(text: str, style: DateStyle, later: date | None) -> date | None:
    if later is None:
        return read_date(text, style)
    if day := re.fullmatch(_DAY, text):
        return _date(later.year, later.month, day["day"])
    found = read_date(text, DateStyle(style.order, later.year))
    return (
        read_date(text, DateStyle(style.order, later.year - 1))
        if found and found > later
        else found
    )


def serial_date(text: str) -> date | None:
    """A date from 2009 to 2064 whose cell has lost its format, and shows a count of days."""
    is_serial = re.fullmatch("[45][0-9]{4}", text) is not None
    return date.fromordinal(date(1899, 12, 30).toordinal() + int(text)) if is_serial else None


def evident_order(texts: Iterable[str]) -> str | None:
    """The order that some date can only be read in, if none says otherwise."""
    orders: set[str] = set()
    for text in texts:
        fitting = [each for each in (DAY_FIRST, MONTH_FIRST) if read_dates(text, DateStyle(each))]
        orders.update(fitting if len(fitting) == 1 else ())
    return orders.pop() if len(orders) == 1 else None


def was_range(text: str) -> str | None:
    """What a spreadsheet may have made this of: "1-9" for "1-Sep", and "3-4" for "Mar-04"."""
    parts = re.fullmatch(r"(\d{1,2})-([^\W\d]{3,4})\.?|([^\W\d]{3,4})\.?-(\d{2})", text)
    month = parts and month_named(parts[2] or parts[3])
    if not (parts and month):
        return None
    return "{}-{}".format(*sorted((int(parts[1] or parts[4]), month)))


def date_for_range(text: str, typed: str) -> Message:
    return Message(
        'a spreadsheet may have made the date "{text}" of {typed}; '
        "format the cell as text and type it again",
        text=text,
        typed=typed,
    )


def read_time(text: str) -> time | None:
    parts = _CLOCK.fullmatch(text.lower())
    if parts is None or not (parts[2] or (parts[4] or "h") != "h"):
        return None
    hour, minute, second = (int(each or 0) for each in parts.groups()[:3])
    if (parts[4] or "").startswith(("a", "p")):
        hour = hour % 12 + 12 * parts[4].startswith("p") if 1 <= hour <= 12 else 99
    is_valid = (hour < 24 or (hour, minute) == (24, 0)) and minute < 60 and second < 60
    return time(hour % 24, minute, second) if is_valid else None


def read_times(text: str) -> tuple[time, time] | None:
    """From and to, as in "07:00-15:00", "7h-15h" or "9-5pm"."""
    for sign in _SPAN_SIGNS:
        ends = [each.strip() for each in sign.split(text.lower())]
        if len(ends) == 2 and not all(map(str.isdecimal, ends)):
            first, last = (read_time(re.sub(r"^(\d\d?) ?h?$", r"\1:00", each)) for each in ends)
            if first is not None and last is not None:
                return first, last
    return None


def read_hours(text: str) -> Decimal | None:
    """A length of time such as "37:30" or "1h30"."""
    parts = _ELAPSED.fullmatch(text.lower())
    return None if parts is None else hours_of(60 * int(parts[1]) + int(parts[2]))


def hours_of(minutes: float) -> Decimal:
    return round(Decimal(minutes) / 60, 4)
