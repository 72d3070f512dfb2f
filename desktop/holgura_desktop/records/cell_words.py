"""Cells and kinds of column in the user's language, and how typed cells are read."""

from datetime import date, time

from holgura.importing.moments import DAY_FIRST, MONTH_FIRST
from holgura.importing.values import Style
from holgura.model import Column, Model
from holgura.model.dates import WEEKDAYS
from holgura.model.records import Entry, RecordCell, cell_text, entries
from holgura_desktop.common.dates import date_text, is_month_first, weekday_text
from holgura_desktop.common.text import tr


def typing_style(model: Model) -> Style:
    year = model.calendars[0].first.year if model.calendars else date.today().year
    return Style(".", MONTH_FIRST if is_month_first() else DAY_FIRST, year)


def shown_cell(cell: RecordCell, column: Column) -> str:
    """Typing this text gives the same cell. Dates that follow each other are shown as a span."""
    runs: list[list[Entry]] = []
    for entry in entries(cell):
        last = runs[-1][-1] if runs else None
        if isinstance(entry, date) and isinstance(last, date) and (entry - last).days == 1:
            runs[-1][1:] = [entry]
        else:
            runs.append([entry])
    separator = "; " if column.kind in ("date", "number") else ", "
    return separator.join(" \N{EN DASH} ".join(_shown(e, column) for e in run) for run in runs)


def _shown(entry: Entry, column: Column) -> str:
    if isinstance(entry, bool):
        return tr("yes") if entry else tr("no")
    if isinstance(entry, date):
        return date_text(entry)
    if column.kind == "weekday" and entry in WEEKDAYS and not isinstance(entry, time):
        return weekday_text(str(entry))
    return cell_text(entry)


def heading_text(name: str) -> str:
    try:
        return date_text(date.fromisoformat(name)) if name.count("-") == 2 else name
    except ValueError:
        return name


def kind_words() -> dict[str, str]:
    return {
        "text": tr("Text"),
        "number": tr("Number"),
        "yes/no": tr("Yes or no"),
        "date": tr("Date"),
        "time": tr("Time of day"),
        "weekday": tr("Weekday"),
    }


def kind_text(column: Column) -> str:
    if column.kind == "row":
        return tr("From {table}").format(table=column.table)
    return kind_words()[column.kind]
