"""The names of weekdays and months, as people in several languages write them."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
WEEKEND = WEEKDAYS[5:]

# Any beginning of two letters or more stands for the name, if no other in its language has it.
_DAY_NAMES = [
    names.split()
    for names in (
        "monday tuesday wednesday thursday friday saturday sunday",
        "lunes martes miercoles jueves viernes sabado domingo",
        "lundi mardi mercredi jeudi vendredi samedi dimanche",
        "montag dienstag mittwoch donnerstag freitag samstag sonntag",
        "lunedi martedi mercoledi giovedi venerdi sabato domenica",
        "segunda-feira terca-feira quarta-feira quinta-feira sexta-feira sabado domingo",
        "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
        "dilluns dimarts dimecres dijous divendres dissabte diumenge",
        "mandag tisdag onsdag torsdag fredag lordag sondag",
        "poniedziałek wtorek sroda czwartek piatek sobota niedziela",
    )
]
_INITIALS = ("mtwtfss", "lmxjvsd", "lmmjvsd", "mdmdfss", "lmmgvsd", "stqqssd", "mdwdvzz")
_SEVERAL_DAYS = {
    **dict.fromkeys(("weekend", "weekends", "week-end", "fin de semana", "wochenende"), WEEKEND),
    **dict.fromkeys(("fines de semana", "fim de semana", "fine settimana"), WEEKEND),
    **dict.fromkeys(("weekday", "weekdays", "laborable", "laborables", "semaine"), WEEKDAYS[:5]),
    **dict.fromkeys(("entre semana", "werktag", "werktags", "werktage", "feriali"), WEEKDAYS[:5]),
}
_SPAN = re.compile(r" ?(?:-|\N{EN DASH}) ?| (?:to|a|au|bis|tot) ")
_LISTED = re.compile(r" ?[/&+,] ?| (?:and|y|e|et|und|en) ")
_MONTH_NAMES = [
    names.split()
    for names in (
        "january february march april may june july august september october november december",
        "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
        "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
        "januar februar marz april mai juni juli august september oktober november dezember",
        "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre "
        "dicembre",
        "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
        "januari februari maart april mei juni juli augustus september oktober november december",
    )
]


@lru_cache(maxsize=2**16)
def loose(text: str) -> str:
    """For comparing words, whatever their case, accents and spacing."""
    text = text.casefold().replace("_", " ")
    if not text.isascii():
        letters = unicodedata.normalize("NFD", text.replace("\u2019", "'"))
        text = "".join(each for each in letters if not unicodedata.combining(each))
    return " ".join(text.split())


def all_loose(texts: Sequence[str]) -> list[str]:
    """As `loose` of each, but in one pass where they are plain, as a long column usually is."""
    joined = "\0".join(texts)
    if texts and is_tidy(joined) and "_" not in joined and joined.count("\0") == len(texts) - 1:
        return joined.lower().split("\0")
    return list(map(loose, texts))


def is_tidy(joined: str) -> bool:
    """Whether texts parted by NUL are plain ASCII, with single spaces only between their words."""
    is_spaced = "  " in joined or " \0" in joined or "\0 " in joined or joined != joined.strip()
    return joined.isascii() and not is_spaced and joined.replace("\0", "").isprintable()


def _begun(word: str, names: Sequence[str], shortest: int) -> int | None:
    found = [at for at, name in enumerate(names) if name.startswith(word)]
    return found[0] if len(found) == 1 and len(word) >= shortest else None


def _days_in(text: str, names: Sequence[str]) -> tuple[str, ...]:
    text = loose(text).replace(".", "")
    if any(map(str.isdigit, text)):
        return ()
    if text in _SEVERAL_DAYS:
        return _SEVERAL_DAYS[text]
    if (day := _begun(text, names, 2)) is not None:
        return (WEEKDAYS[day],)
    if len(parts := _LISTED.split(text)) > 1:
        listed = [_days_in(part, names) for part in parts]
        return tuple(day for days in listed for day in days) if all(listed) else ()
    ends = [_begun(part, names, 2) for part in _SPAN.split(text)]
    if len(ends) != 2 or ends[0] is None or ends[1] is None:
        return ()
    return (WEEKDAYS * 2)[ends[0] : ends[0] + (ends[1] - ends[0]) % 7 + 1]


_WEEKDAY_STARTS = {
    re.findall(r"\w+", name)[0][:2] for names in (*_DAY_NAMES, _SEVERAL_DAYS) for name in names
}


@lru_cache(maxsize=4096)
def _days_by_language(text: str) -> tuple[tuple[str, ...], ...]:
    # Most cells have no word that starts as a weekday does, so no language need be tried.
    if _WEEKDAY_STARTS.isdisjoint(
        part[:2] for part in re.findall(r"\w+", loose(text).replace(".", ""))
    ):
        return ((),) * len(_DAY_NAMES)
    return tuple(_days_in(text, names) for names in _DAY_NAMES)


def weekdays_named(texts: Sequence[str]) -> list[tuple[str, ...]]:
    """The weekdays that each text stands for, in the one language that reads the most of them.

    "Do" is a Thursday beside "Fr" and a Sunday beside "Lu". Initials count only as a whole week.
    """
    by_language = zip(*map(_days_by_language, texts), strict=True)
    found = list(max(by_language, key=lambda days: sum(map(bool, days)), default=()))
    initials = "".join(loose(text) if len(loose(text)) == 1 else "?" for text in texts)
    for week in _INITIALS:
        for length in (7, 6, 5):
            if (start := initials.find(week[:length])) >= 0:
                found[start : start + length] = [(day,) for day in WEEKDAYS[:length]]
                return found
    return found


def month_named(word: str) -> int | None:
    """From 1. None if it is no month, or if the languages disagree about it."""
    found = {_begun(loose(word).rstrip("."), names, 3) for names in _MONTH_NAMES} - {None}
    return None if len(found) != 1 else (found.pop() or 0) + 1
