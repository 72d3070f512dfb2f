"""Chooses what a report shows, and writes it in the format that its name asks for."""

import os
import re
from collections.abc import Collection, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from holgura.base.errors import FileError, HolguraError
from holgura.base.messages import Message, either
from holgura.formats.files import FilePath, replacing
from holgura.plan.marks import Marks
from holgura.plan.presentation import Presentation
from holgura.plan.reports.assignments import write_csv
from holgura.plan.reports.calendars import appointments, calendar_bytes
from holgura.plan.reports.handout import Handout, Part
from holgura.plan.reports.pages import A4
from holgura.plan.summary import headline, total_sheets
from holgura.plan.views.view import View
from holgura.plan.words import best_match

SUFFIXES = (".pdf", ".xlsx", ".csv", ".ics")

_MOST_COLUMNS = 16_000
_MOST_NAMED = 12


@dataclass(frozen=True, slots=True)
class Report:
    """`which` says what the draft is: the plan, a solution, a proposal.

    `only` limits a list or a calendar to the cells that the parts show.
    """

    presentation: Presentation
    marks: Marks
    title: str
    which: str
    parts: Sequence[Part]
    only: Collection[int] | None = None

    @property
    def handout(self) -> Handout:
        words = self.presentation.words
        axes = (axis for layout in self.presentation.layouts for axis in layout.axes)
        days = [day for axis in axes for day in axis.days.values()] or self._days_planned()
        period = (
            [f"{words.day(min(days), True)} \N{EN DASH} {words.day(max(days), True)}"]
            if days
            else []
        )
        caption = " · ".join([self.which, *period, headline(words, self.marks.draft)])
        return Handout(self.title, caption, self.parts, words.say)

    def _days_planned(self) -> list[date]:
        """Where the dates are what is chosen, those that the plan uses."""
        if not any(layout.choice.days for layout in self.presentation.layouts):
            return []
        found = appointments(self.presentation, self.marks.draft)
        ends = (day for each in found for day in (each.start, each.last_day))
        return [date(day.year, day.month, day.day) for day in ends]


def part_of(view: View, marks: Marks) -> Part:
    return Part(view.title, list(view.sheets(marks)), view.key)


def every_part(presentation: Presentation, marks: Marks) -> list[Part]:
    """The views of one page, then the totals, then the first that has a page for each person."""
    paged = next((view for view in presentation.views if view.pages), None)
    parts = [part_of(view, marks) for view in presentation.views if not view.pages]
    parts += (Part(sheet.title, [sheet]) for sheet in total_sheets(presentation, marks))
    if paged is not None:
        parts.insert(0 if paged is presentation.views[0] else len(parts), part_of(paged, marks))
    return parts


def page_for(views: Sequence[View], marks: Marks, who: str) -> Part:
    pages = {name: (view, at) for view in reversed(views) for at, name in enumerate(view.pages)}
    view, at = pages[one_of(who, list(pages))]
    return Part(view.pages[at], [view.sheet(marks, at)], view.key)


def one_of(text: str, names: Sequence[str]) -> str:
    if len(matches := best_match(text, names)) == 1:
        return matches[0]
    if not names:
        raise HolguraError(Message('there is nobody called "{text}" in this plan', text=text))
    shown = [f'"{name}"' for name in (matches or names)]
    listed = either(shown) if len(shown) <= _MOST_NAMED else ", ".join(shown[:_MOST_NAMED]) + "…"
    raise HolguraError(Message('"{text}" must name one of {names}', text=text, names=listed))


def shown_heads(parts: Sequence[Part]) -> set[int]:
    sheets = [sheet for part in parts for sheet in part.sheets]
    boxes = {box.head for sheet in sheets for row in sheet.boxes for box in row}
    bars = {bar.head for sheet in sheets for bar in sheet.bars}
    return {head for head in boxes | bars if head is not None}


def suffix_of(path: FilePath) -> str:
    if (suffix := Path(path).suffix.lower()) not in SUFFIXES:
        raise FileError(path, Message("a report's name ends in {kinds}", kinds=either(SUFFIXES)))
    return suffix


def write_report(
    report: Report, path: FilePath, *, semicolons: bool = False, paper: tuple[float, float] = A4
) -> None:
    """A PDF, a workbook or CSV. The file appears whole or not at all. Raises `FileError`."""
    suffix, draft = suffix_of(path), report.marks.draft
    widest = max((len(s.columns) for part in report.parts for s in part.sheets), default=0)
    if suffix == ".xlsx" and widest > _MOST_COLUMNS:
        raise FileError(path, Message("this view is too wide for a workbook; write it as CSV"))
    with replacing(path) as file:
        if suffix == ".pdf":
            from holgura.plan.reports.pdf import write_pdf

            write_pdf(report.handout, file, paper)
        elif suffix == ".xlsx":
            from holgura.plan.reports.workbook import write_workbook

            write_workbook(report.handout, draft.as_plan(None), file)
        else:
            write_csv(report.presentation, draft, file, report.only, semicolons)


def write_calendars(
    report: Report, path: FilePath, *, who: str | None = None, each: bool = False
) -> list[Path]:
    """With `each`, a file for each person, whose name is added to the file's."""
    presentation, only = report.presentation, report.only
    found = appointments(presentation, report.marks.draft)
    if not found and not any(axis.days for lay in presentation.layouts for axis in lay.coordinates):
        cause = Message("nothing in this plan has a date; if its days are numbered, give the first")
        raise FileError(path, cause)
    found = [one for one in found if only is None or one.head in only]
    people = list(dict.fromkeys(person for one in found for person in one.people))
    files: dict[Path, str | None] = {Path(path): who and one_of(who, people)}
    if each:
        files = dict(zip(_personal_paths(Path(path), people), people, strict=True))
    # None of the files takes its place until all of them have been written.
    with ExitStack() as drafts:
        for target, person in files.items():
            content = calendar_bytes(presentation, report.title, found, person)
            drafts.enter_context(replacing(target)).write(content)
    return list(files)


def _personal_paths(path: Path, people: Sequence[str]) -> list[Path]:
    names: dict[str, Path] = {}
    for person in people:
        stem = name = " ".join([path.stem, *re.findall(r"[^\W_]+", person[:60])])
        number = 1
        while name.casefold() in names:
            name = f"{stem} {(number := number + 1)}"
        names[name.casefold()] = Path(os.path.join(path.parent, name + path.suffix))
    return list(names.values())
