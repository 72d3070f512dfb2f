"""Dates and weekdays in the user's locale."""

from datetime import date

from PySide6.QtCore import QDate, QLocale

from holgura.model.dates import WEEKDAYS
from holgura_desktop.translation.languages import spoken


def own_locale() -> QLocale:
    """The system's, if it speaks the window's language."""
    system = QLocale.system()
    is_own = system.name().startswith(spoken())
    return system if is_own else QLocale("en_GB" if spoken() == "en" else spoken())


def is_month_first() -> bool:
    return own_locale().dateFormat(QLocale.FormatType.ShortFormat).upper().startswith("M")


def date_format() -> str:
    """With the month as a word, so that a date which was read the wrong way round shows it."""
    return "MMM d, yyyy" if is_month_first() else "d MMM yyyy"


def date_text(day: date) -> str:
    return own_locale().toString(QDate(day.year, day.month, day.day), date_format())


def weekday_text(day: str) -> str:
    return own_locale().dayName(WEEKDAYS.index(day) + 1, QLocale.FormatType.ShortFormat)
