"""All that is needed to show plans of one problem, in one language."""

from datetime import date
from functools import cached_property

from holgura.base.errors import HolguraError
from holgura.base.messages import Message, either
from holgura.model.dates import loose
from holgura.plan.absences import Absence
from holgura.plan.axes import layouts_of
from holgura.plan.cells import Cells
from holgura.plan.draft import Draft
from holgura.plan.marks import Locator, Marks
from holgura.plan.views.choosing import views_of
from holgura.plan.views.view import View
from holgura.plan.words import Say, Words


class Presentation:
    """`say` translates a message. `first_day` puts dates to days that are only numbered."""

    def __init__(self, cells: Cells, say: Say = str, first_day: date | None = None) -> None:
        self.cells, self.first_day = cells, first_day
        self.layouts = layouts_of(cells, first_day)
        self.words = Words(cells, self.layouts, say)
        self.locator = Locator(cells, self.words)

    @cached_property
    def views(self) -> list[View]:
        return views_of(self.words, self.layouts)

    def view(self, name: str) -> View:
        """By its title, its key or its number from 1."""
        for number, view in enumerate(self.views, 1):
            if loose(name) in (loose(view.title), loose(view.key), str(number)):
                return view
        titles = either(f'"{view.title}"' for view in self.views)
        raise HolguraError(
            Message('there is no view "{name}"; choose {titles}', name=name, titles=titles)
        )

    def absences(self, draft: Draft) -> dict[str, Absence]:
        """Everyone and everything that can be marked as unavailable, by name."""
        marks = self.marks(draft)
        found: dict[str, Absence] = {}
        for view in self.views:
            offers = [view.absence(draft, None, page) for page in range(len(view.pages))]
            if not view.pages:
                sheet = view.sheet(marks)
                headings = (each for each in (*sheet.rows, *sheet.columns) if not each.continues)
                offers = [view.absence(draft, each) for each in headings if not each.is_total]
            found |= {each.who: each for each in offers if each and each.who not in found}
        return found

    def marks(self, draft: Draft, before: Draft | None = None) -> Marks:
        return Marks(self.locator, draft, before)
