"""How wide a sheet's columns are, in multiples of the text's size, in full or abbreviated."""

from collections.abc import Collection, Mapping
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from holgura.plan.drawing import one_line
from holgura.plan.sheets import Mark, Sheet
from holgura_desktop.plan.painting import measure

ROW = 1.75
# These are the two highest marks, so a box has both if its marks are at least this.
_ON_LEAVE = int(Mark.AWAY | Mark.IDLE)
_PADDING, _NARROW, _WIDEST = 0.7, 1.5, 30


class Widths(NamedTuple):
    """`lead` is that of the rows' headings, and `short` gives the abbreviations that are used."""

    lead: float
    columns: list[float]
    short: Mapping[str, str]

    @classmethod
    def of(cls, sheet: Sheet, short: Mapping[str, str]) -> "Widths":
        """Columns that stand for like things are alike."""
        names = {f"{row.text}  {row.note}".rstrip() for row in sheet.rows}
        lead = _width(names, {}, bold=True) + _PADDING if any(names) else 0
        down = list(zip(*sheet.boxes, strict=True)) or [()] * len(sheet.columns)
        widths = [
            _NARROW
            if heading.narrow
            else max(
                _width([heading.text], short, bold=True),
                _width({heading.note, *map(attrgetter("text"), boxes)}, short),
                ROW,
            )
            for heading, boxes in zip(sheet.columns, down, strict=True)
        ]
        alike = {at for at, each in enumerate(sheet.columns) if each.subject and not each.is_total}
        # When room is short, a date that names its month widens only its own column.
        plain = (at for at in alike if not short or " " not in sheet.columns[at].text)
        common = max((widths[at] for at in plain), default=0)
        return cls(lead, [max(own, common * (at in alike)) for at, own in enumerate(widths)], short)

    @property
    def total(self) -> float:
        return self.lead + sum(self.columns)

    def at_least(self, other: "Widths") -> "Widths":
        columns = list(map(max, self.columns, other.columns))
        return Widths(max(self.lead, other.lead), columns, self.short)


def short_names(sheet: Sheet) -> dict[str, str]:
    """For the kinds that the totals count, which the legend spells out, the shortest beginnings
    that tell them apart. Leave is a dash.
    """
    kinds = [each.text for each in sheet.columns if each.is_total and each.subject]
    if not kinds or not sheet.legend:
        return {}
    # Names such as "shift_a" and "shift_b" differ only after the word that they share.
    firsts, _, rests = zip(*(kind.replace("_", " ").partition(" ") for kind in kinds), strict=True)
    rests = rests if len(set(firsts)) == 1 and all(rests) else tuple(kinds)
    length = next((n for n in range(1, 9) if len({rest[:n] for rest in rests}) == len(rests)), None)
    short = {kind: rest[:length] for kind, rest in zip(kinds, rests, strict=True)}
    away = {box.text for row in sheet.boxes for box in row if box.mark >= _ON_LEAVE}
    return short | dict.fromkeys(filter(None, away), "\N{EN DASH}")


def _width(texts: Collection[str], short: Mapping[str, str], bold: bool = False) -> float:
    return _widest(frozenset(map(short.get, texts, texts)), bold)


@lru_cache(maxsize=2**10)
def _widest(texts: frozenset[str], bold: bool) -> float:
    return min(_WIDEST, max(measure(one_line(text), 1, bold) for text in texts)) + _PADDING
