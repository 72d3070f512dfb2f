"""What a report holds, whatever its format."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from holgura.base.messages import Message
from holgura.plan.drawing import ACCENT, ALARM, INK, fill_of
from holgura.plan.sheets import Mark, Sheet
from holgura.plan.words import AWAY

HEADING_FILL, WEEKEND_FILL, AWAY_FILL = "#eef1f5", "#e0e5ec", "#c9ced6"


class Part(NamedTuple):
    """The pages of one view. `key` lets a workbook be read back, and is empty for plain totals."""

    title: str
    sheets: Sequence[Sheet]
    key: str = ""


class LegendEntry(NamedTuple):
    text: str
    fill: str | None = None
    outline: str | None = None


@dataclass(frozen=True, slots=True)
class Handout:
    """`caption` says which plan this is and how it fares. `say` translates a message."""

    title: str
    caption: str
    parts: Sequence[Part]
    say: Callable[[str], str]

    def legend(self, sheet: Sheet) -> list[LegendEntry]:
        return legend_of(sheet, self.say)


def legend_of(sheet: Sheet, say: Callable[[str], str]) -> list[LegendEntry]:
    """Bent rules and locks concern the planner, not those who read the plan on a wall."""
    marks, is_critical = sheet.marks, any(bar.critical for bar in sheet.bars)
    return [
        *(LegendEntry(text, fill_of(colour)) for colour, text in sheet.legend),
        *[LegendEntry(say(AWAY), AWAY_FILL)] * (Mark.AWAY in marks),
        *[LegendEntry(say(Message("Critical path")), outline=INK)] * is_critical,
        *[LegendEntry(say(Message("Changed")), outline=ACCENT)] * (Mark.CHANGED in marks),
        *[LegendEntry(say(Message("Breaks a rule")), outline=ALARM)] * (Mark.BROKEN in marks),
    ]
