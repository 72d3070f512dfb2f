"""Tells from its cells what kind of value a column holds."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cached_property

from holgura.base.messages import Message
from holgura.importing.grids import Raw, Unreadable, raw_text, raw_texts
from holgura.importing.moments import (
    MONTH_FIRST,
    DateStyle,
    date_for_range,
    read_dates,
    read_hours,
    read_time,
    read_times,
    serial_date,
    was_range,
)
from holgura.importing.numbers import text_readings
from holgura.importing.values import NO_WORDS, YES_WORDS, is_blank, split_list, split_unit
from holgura.model import Column
from holgura.model.dates import loose, weekdays_named
from holgura.model.headings import says, says_only
from holgura.model.records import ColumnKind

# The kind is told from this many different cells. The others are still read, and flagged.
_SAMPLE = 200
_LETTER_PAIRS = ({"y", "n"}, {"s", "n"}, {"j", "n"}, {"o", "n"}, {"y"}, {"x"}, {"x", "n"})
_RANGE = re.compile(r"\d+ ?- ?\d+")
_OUTLINE = re.compile(r"\d+(?:\.\d{1,2})*")
_CODE = re.compile(r"0\d+|\+\d[\d ]{6,}|\d{16,}")
_JOINED = re.compile(r" ?[&+/] ?| (?:and|y|e|et|und|en) ")
_QUANTITIES = ("duration", "most", "least", "demand", "size", "cost")


@dataclass(eq=False)
class DraftColumn:
    """A column on its way to records. `place` is its column in the block that it comes from.

    With `is_part`, it holds the times of day that were split out of that column.
    """

    name: str
    raws: Sequence[Raw]
    place: int
    is_part: bool = False
    column: Column = field(init=False)
    unit: str = ""
    has_lists: bool = False

    def __post_init__(self) -> None:
        self.column = Column(self.name)

    @cached_property
    def counts(self) -> Counter[Raw]:
        """How often each cell that is not blank stands in it."""
        counts = Counter(self.raws)
        texts = counts if str in set(map(type, counts)) else ()
        short = [raw for raw in texts if type(raw) is str and (len(raw) < 4 or raw[0] <= " ")]
        for raw in filter(is_blank, short):
            del counts[raw]
        return counts

    @cached_property
    def sample(self) -> list[Raw]:
        """Spread over the column, so that its first rows do not speak for all."""
        different = list(self.counts)[:: 1 + len(self.counts) // _SAMPLE]
        return [raw for raw in different if not isinstance(raw, Unreadable)]

    @cached_property
    def texts(self) -> list[str]:
        return list(map(raw_text, self.sample))

    @property
    def is_complete(self) -> bool:
        return self.counts.total() == len(self.raws) > 0

    @cached_property
    def is_distinct(self) -> bool:
        if len(self.counts) < len(self.raws) or not self.raws:
            return False
        return len(set(map(str.casefold, self.all_texts))) == len(self.raws)

    @cached_property
    def all_texts(self) -> list[str]:
        return raw_texts(self.raws)

    @property
    def is_whole_numbers(self) -> bool:
        return bool(self.texts) and all(t.isdecimal() and len(t) < 100 for t in self.texts)

    @property
    def is_quantity(self) -> bool:
        return says(self.name, *_QUANTITIES) and not says(self.name, "before", "id")


def split_in_two(draft: DraftColumn) -> list[DraftColumn]:
    """A span of hours is a start and an end, and a date with a time is a date and a time."""
    sample, name = draft.sample, draft.name
    is_spans = all(isinstance(raw, str) and read_times(raw_text(raw)) for raw in sample)
    if sample and is_spans and not (draft.is_distinct and draft.place == 0):
        spans = {raw: read_times(raw_text(raw)) or (raw, "") for raw in set(draft.raws)}
        starts, ends = zip(*map(spans.__getitem__, draft.raws), strict=True)
        return [
            DraftColumn(name, starts, draft.place, True),
            DraftColumn(f"{name} (end)", ends, draft.place, True),
        ]
    if any(isinstance(raw, datetime) and raw.time() != time.min for raw in sample):
        times = [
            raw.time() if isinstance(raw, datetime) else time.min if raw else ""
            for raw in draft.raws
        ]
        return [draft, DraftColumn(f"{name} (time)", times, draft.place, True)]
    return [draft]


def with_plain_lists(draft: DraftColumn) -> DraftColumn:
    """ "Ana & Bo" is a list where Ana and Bo also stand alone, or where one does among people."""
    texts = [raw for raw in draft.sample if isinstance(raw, str) and raw[:1].isalpha()]
    joined = {raw: parts for raw in texts if len(parts := _JOINED.split(raw.strip())) > 1}
    if not joined or says(draft.name, "note") or says_only(draft.name, "name"):
        return draft
    alone = {loose(part) for raw in texts if raw not in joined for part in split_list(raw)}
    enough = any if says(draft.name, "person") and not draft.is_distinct else all
    lists: dict[Raw, Raw] = {
        raw: "; ".join(parts)
        for raw, parts in joined.items()
        if enough(loose(part) in alone for part in parts)
    }
    if not lists or (draft.is_distinct and draft.place == 0):
        return draft
    raws = [lists.get(raw, raw) for raw in draft.raws]
    return DraftColumn(draft.name, raws, draft.place, has_lists=True)


def infer_kind(draft: DraftColumn) -> None:
    """A few cells that do not fit leave the kind as it is, so that they are flagged."""
    kinds = list(map(_kind_of, draft.sample, draft.texts))
    tally: Counter[str] = Counter()
    for each, raw in zip(kinds, draft.sample, strict=True):
        tally[each] += draft.counts[raw]
    if _is_yes_or_no(draft):
        draft.column = Column(draft.name, "yes/no")
    elif says(draft.name, "date") and draft.texts and all(map(serial_date, draft.texts)):
        draft.column = Column(draft.name, "date")
    elif says(draft.name, "id") and _is_outline(draft):
        draft.column = Column(draft.name)
    elif _is_weekdays(draft):
        many = any(len(days) > 1 for days in weekdays_named(draft.texts)) or _has_lists(draft)
        draft.column = Column(draft.name, "weekday", many=many)
    elif kind := _typed(draft, tally):
        spans = (read_dates(text, DateStyle()) or () for text in draft.texts)
        many = kind == "date" and any(len(days) > 1 for days in spans)
        draft.column = Column(draft.name, kind, many=many)
        units = Counter(filter(None, (split_unit(text)[1] for text in draft.texts)))
        draft.unit = "h" if "h" in units else next(iter(dict(units.most_common(1))), "")
    elif not draft.sample and draft.counts:
        draft.column = Column(draft.name, "number")
    else:
        draft.column = Column(draft.name, many=draft.has_lists or _is_list_of_words(draft))


def _kind_of(raw: Raw, text: str) -> str:
    if isinstance(raw, date):
        return "date"
    if isinstance(raw, time):
        return "time"
    if isinstance(raw, timedelta | int | float):
        return "text" if isinstance(raw, bool) else "number"
    if not any(map(str.isdecimal, text)) or _CODE.fullmatch(text):
        return "text"
    if read_time(text):
        return "time"
    if text_readings(split_unit(text)[0]) or read_hours(text):
        return "number"
    is_date = read_dates(text, DateStyle()) or read_dates(text, DateStyle(MONTH_FIRST))
    return "date" if is_date else "text"


def _typed(draft: DraftColumn, tally: Counter[str]) -> ColumnKind | None:
    is_length = says(draft.name, "duration") and not says(draft.name, "from", "to", "period")
    is_elapsed = tally["time"] and any(read_hours(t) and not read_time(t) for t in draft.texts)
    is_short = all(moment.hour < 13 for moment in map(read_time, draft.texts) if moment)
    is_length &= not (draft.is_part or says(draft.name, "day time"))
    if tally["time"] and (is_elapsed or (is_length and (tally["number"] or is_short))):
        tally["number"] += tally.pop("time")
    if not tally or any(isinstance(raw, str) and _CODE.fullmatch(raw) for raw in draft.sample):
        return None
    kind, count = tally.most_common(1)[0]
    if kind == "text" and draft.is_quantity and tally["number"] >= count:
        kind, count = "number", tally["number"]
    names_things = says(draft.name, "id", "name", "value", "room", "table", "class", "note")
    may_mix = (draft.is_distinct and draft.place == 0) or (names_things and not draft.is_quantity)
    share = 1 if may_mix else 0.5 if draft.is_quantity or kind != "number" else 0.75
    kinds: dict[str, ColumnKind] = {"number": "number", "date": "date", "time": "time"}
    return kinds.get(kind) if count >= share * tally.total() else None


def _is_yes_or_no(draft: DraftColumn) -> bool:
    """Single letters count only in the pairs that a language has, since N may be a night.

    One other word is taken for a slip, except among replies, where "Maybe" is an answer.
    """
    words = set(map(loose, draft.texts))
    if words and words <= {"0", "1"}:
        return draft.name.endswith("?")
    letters = {word for word in words if len(word) == 1 and word.isalpha()}
    known = sum(
        draft.counts[raw] for raw in draft.sample if loose(raw_text(raw)) in YES_WORDS | NO_WORDS
    )
    is_clear = not letters or letters in _LETTER_PAIRS or letters < words
    if words <= YES_WORDS | NO_WORDS:
        return bool(words) and is_clear
    return (
        not letters
        and not says(draft.name, "reply")
        and len(words - YES_WORDS - NO_WORDS) == 1
        and known >= 0.8 * draft.counts.total()
    )


def _is_outline(draft: DraftColumn) -> bool:
    """Codes such as 1, 1.1 and 1.2, which only look like numbers."""
    is_dotted = all(map(_OUTLINE.fullmatch, draft.texts)) and not draft.is_whole_numbers
    return is_dotted and not draft.is_quantity and draft.is_distinct


def _has_lists(draft: DraftColumn) -> bool:
    return any(len(split_list(text.replace("/", ","))) > 1 for text in draft.texts)


def _is_weekdays(draft: DraftColumn) -> bool:
    """ "Mo" and "Sam" are likelier people, unless the heading or their company says otherwise."""
    parts = [part for text in draft.texts[:30] for part in split_list(text.replace("/", ","))]
    parts = list(dict.fromkeys(parts))
    if not parts or not all(weekdays_named(parts)):
        return False
    is_headed = says(draft.name, "day time", "away", "available")
    return is_headed or len(parts) > 2 or any(len(part) > 4 for part in parts)


def _is_list_of_words(draft: DraftColumn) -> bool:
    """Parts that come again in other cells are a list. "Ruiz, Ana" and a remark are not."""
    lists = [split_list(raw) for raw in draft.sample if isinstance(raw, str)]
    if all(len(parts) < 2 for parts in lists) or says(draft.name, "note"):
        return False
    if says(draft.name, "name") and (draft.is_distinct or not says(draft.name, "person")):
        return False
    if says(draft.name, "skill", "choice", "class"):
        return True
    uses = Counter(loose(part) for parts in lists for part in set(parts))
    is_uniform = draft.is_distinct and all(len(parts) == 2 for parts in lists)
    return not is_uniform and sum(count > 1 for count in uses.values()) >= len(uses) / 3


def made_dates(draft: DraftColumn) -> dict[Raw, Message]:
    """The cells that a spreadsheet turned into dates, among ranges of numbers."""
    found: dict[Raw, Message] = {}
    if any(map(_RANGE.fullmatch, draft.texts)):
        for raw, text in zip(draft.sample, draft.texts, strict=True):
            ends = sorted((raw.day, raw.month)) if isinstance(raw, date) else None
            if typed := "{}-{}".format(*ends) if ends else was_range(text):
                found[raw] = date_for_range(text, typed)
    return found
