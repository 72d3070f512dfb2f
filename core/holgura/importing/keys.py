"""A table on its way to records, and what tells its rows apart."""

from dataclasses import dataclass, field

from holgura.importing.blocks import Block
from holgura.importing.columns import DraftColumn
from holgura.importing.values import split_list
from holgura.model import Records
from holgura.model.headings import alike, says, says_only

PAIRED = ("before", "after", "together", "apart")


@dataclass(eq=False)
class Draft:
    """A table on its way to records. `like` is what it was when it was last read."""

    name: str
    block: Block
    columns: list[DraftColumn]
    key: list[DraftColumn] = field(default_factory=list)
    label: DraftColumn | None = None
    like: Records | None = None

    @property
    def size(self) -> int:
        return len(self.block.rows)


def choose_key(draft: Draft) -> None:
    """A code or a name if the headings say which, and else the first column that never repeats."""
    free = [each for each in draft.columns if each.column.kind != "row" and not each.column.many]
    texts = [
        c for c in free if c.column.kind == "text" and c.is_complete and not says(c.name, "note")
    ]
    codes = [
        c
        for c in free
        if c.is_distinct and (c in texts or c.is_whole_numbers) and _is_code(c, draft)
    ]
    given = [each for each in texts if says(each.name, "first name")]
    family = [each for each in texts if says(each.name, "last name") and each not in given[:1]]
    if (
        given
        and family
        and _differ(given[0], family[0])
        and not any(says(c.name, "choice") for c in given)
    ):
        draft.key, draft.label = [given[0], family[0]], None
        return
    names = [each for each in texts if each.is_distinct and each not in codes[:1]]
    names.sort(key=lambda c: (says(c.name, *PAIRED, "choice"), not _is_name(c, draft)))
    if not codes and names and not _is_name(names[0], draft):
        codes = [
            c
            for c in names[1:]
            if all(any(map(str.isdecimal, t)) and " " not in t for t in c.texts)
        ]
    codes = codes or [each for each in names[1:] if _is_short(each) and _is_cited(each, draft)]
    draft.key, draft.label = codes[:1] or names[:1], None
    named = names or [c for c in texts if _is_name(c, draft) and len(c.counts) >= 0.8 * draft.size]
    if named and named[0] not in draft.key and not says(named[0].name, *PAIRED):
        draft.label = named[0]
    elif len(names) > 1 and not codes and _is_short(names[0]) and not _is_short(names[1]):
        draft.label = names[1]
    elif len(names) > 1 and not codes and _is_short(names[1]) and _abbreviates(names[1], names[0]):
        draft.key, draft.label = [names[1]], names[0]


def _is_code(column: DraftColumn, draft: Draft) -> bool:
    if says(column.name, "id"):
        return not says(column.name, *PAIRED[:2], "size", "duration", "most")
    if not column.is_whole_numbers or column.is_quantity:
        return False
    numbers = sorted(map(int, column.texts))
    is_counting = len(numbers) > 3 and numbers == list(range(1, len(numbers) + 1))
    is_named = says_only(column.name, "table", "room") or alike(column.name, draft.name)
    return (
        column.place == 0 or is_named or (is_counting and not says(column.name, "weight", "choice"))
    )


def _is_cited(column: DraftColumn, draft: Draft) -> bool:
    """Whether another column holds nothing but its codes, as one of predecessors does."""
    codes = set(column.all_texts)
    return any(
        other.texts and all(codes.issuperset(split_list(text)) for text in other.texts)
        for other in draft.columns
        if other is not column
    )


def _is_name(column: DraftColumn, draft: Draft) -> bool:
    return says(column.name, "name") or alike(column.name, draft.name)


def _is_short(column: DraftColumn) -> bool:
    return all(len(text) <= 3 or (len(text) <= 6 and text[-1].isdecimal()) for text in column.texts)


def _abbreviates(short: DraftColumn, long: DraftColumn) -> bool:
    return all(a[0] == b[0] for a, b in zip(short.texts, long.texts, strict=False))


def _differ(one: DraftColumn, other: DraftColumn) -> bool:
    return len(set(zip(one.raws, other.raws, strict=True))) == len(one.raws)


def timed_key(draft: Draft) -> list[DraftColumn]:
    """Periods and sessions are known by their day, and by their hour if a day has several."""
    whole = [each for each in draft.columns if each.is_complete and not each.column.many]
    if any(each.column.kind == "row" for each in draft.columns):
        return []
    days = [each for each in whole if each.column.kind in ("weekday", "date", "time")]
    days.sort(key=lambda each: each.column.kind == "time")
    if days and days[0].is_distinct:
        return days[:1]
    others = [each for each in whole if each not in days[:1] and not each.is_quantity]
    others += [each for each in whole if each.is_quantity and says(each.name, "period", "day time")]
    return next(([days[0], each] for each in others if days and _differ(days[0], each)), [])
