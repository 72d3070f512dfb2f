"""Writes a model's plan for people, and reads it back, for programs and the command line."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.formats.files import FilePath, Warn
from holgura.language.grounding import ground
from holgura.model import Model, Plan
from holgura.plan.cells import Cells
from holgura.plan.checking import draft_of
from holgura.plan.presentation import Presentation
from holgura.plan.reports import writing


def read_back(model: Model, path: FilePath, warn: Warn | None = None) -> Model:
    """The plan as an edited report shows it: a workbook, or the list in CSV."""
    from holgura.api import warner
    from holgura.plan.reports import reading_back

    draft = draft_of(model if model.plan else replace(model, plan=Plan({})))
    read = reading_back.read_back(Presentation(draft.cells), draft, path, warn or warner(path))
    return replace(model, plan=read.as_plan(model.plan))


def view_titles(model: Model) -> list[str]:
    return [view.title for view in Presentation(Cells(ground(model))).views]


def report(
    model: Model,
    path: FilePath,
    *,
    view: str | None = None,
    who: str | None = None,
    each: bool = False,
    first_day: date | None = None,
    title: str | None = None,
    semicolons: bool = False,
) -> list[Path]:
    """Writes `.pdf`, `.xlsx`, `.csv` or `.ics`, as the name ends, and returns the files written.

    `view` picks one view, and `who` one person's page. `each` gives each person a page, or for
    calendars a file. `first_day` puts dates to days that are only numbered.
    """
    suffix, draft = writing.suffix_of(path), draft_of(model)
    presentation = Presentation(draft.cells, first_day=first_day)
    marks, only = presentation.marks(draft), None
    views = presentation.views if view is None else [presentation.view(view)]
    paged = [each_view for each_view in views if each_view.pages]
    if suffix == ".ics":
        parts = []
    elif who is not None:
        parts = [writing.page_for(paged, marks, who)]
        only = writing.shown_heads(parts)
    elif each and not paged:
        raise HolguraError(Message("this plan has no view with a page for each person"))
    elif each or view is not None:
        parts = [writing.part_of((paged if each else views)[0], marks)]
    else:
        parts = [] if suffix == ".csv" else writing.every_part(presentation, marks)
    name = model.name if title is None else title
    written = writing.Report(presentation, marks, name, Message("The plan"), parts, only)
    if suffix == ".ics":
        return writing.write_calendars(written, path, who=who, each=each)
    writing.write_report(written, path, semicolons=semicolons)
    return [Path(path)]
