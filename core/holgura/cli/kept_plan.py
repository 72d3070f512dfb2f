"""What the commands that work on a project's plan share."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from holgura.api import load, save
from holgura.base.errors import FileError, HolguraError
from holgura.base.messages import Message
from holgura.cli import console
from holgura.formats.model_files import foreign_format
from holgura.model import Model, Plan
from holgura.solving.solutions import Solutions


@contextmanager
def in_file(path: str) -> Iterator[None]:
    """An error that names no file is about this one."""
    try:
        yield
    except FileError:
        raise
    except HolguraError as error:
        raise FileError(path, error.message) from None


def store(path: str, plan: Plan) -> None:
    """Reads the project again, so that neither a flag nor the search's length loses an edit."""
    from holgura.plan.draft import changed_locks, succeeding

    model = load(path, lambda _: None)
    kept = succeeding(model.plan, plan)
    save(replace(model, plan=kept), path)
    if changed := changed_locks(model.plan, plan):
        cells = console.counted(changed, "locked cell")
        console.warner(path)(f"{cells} changed; --replan keeps locks")


class Keeper:
    """Listens to a run for its best solution, which `finish` stores as the plan."""

    def __init__(self, path: str, model: Model) -> None:
        if foreign_format(path):
            raise FileError(path, Message("only a project keeps a plan; convert this file first"))
        if model.settings.goal == "count":
            raise HolguraError(Message("the goal count finds no solution to keep"), "--keep")
        self._path, self._is_improving = path, model.settings.goal == "best"
        self._best: tuple[tuple[int, ...], Plan] | None = None

    def add(self, solutions: Solutions) -> None:
        from holgura.plan.cells import Cells
        from holgura.plan.draft import best_of, plan_of

        if solutions:
            at = best_of(solutions, self._is_improving)
            criteria = solutions.criteria(solutions.row(at))
            if self._best is None or criteria < self._best[0]:
                self._best = criteria, plan_of(Cells(solutions.problem), solutions.codes(at))

    def finish(self, quietly: bool) -> None:
        if self._best is None:
            console.warner(self._path)("there is no solution to keep, so the project is unchanged")
            return
        store(self._path, self._best[1])
        if not quietly:
            console.write_lines("The solution is kept as the plan.")
