"""The functions that programs call."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.formats.export.solution_export import ExportFormat, open_export
from holgura.formats.files import FilePath, Warn
from holgura.formats.model_files import read_model, write_foreign, write_native
from holgura.model import Model, Value
from holgura.model.decimals import Number
from holgura.model.items import with_cut
from holgura.model.settings import (
    Branching,
    Goal,
    Method,
    ObjectiveSearch,
    Shaving,
    Splitting,
    Strategy,
    ValueOrder,
)
from holgura.run import Run
from holgura.solving.parallel.cluster import Cluster
from holgura.solving.reports import Result
from holgura.solving.solutions import Solutions


def load(
    path: FilePath,
    warn: Warn | None = None,
    *,
    data: Sequence[FilePath] = (),
    checkpoint: Checkpoint | None = None,
) -> Model:
    """Reads a project file, or the foreign format that the name's extension stands for.

    `data` names a MiniZinc model's data files. `checkpoint` is called often, and may raise to
    give the reading up.
    Raises `FileError`. Warnings go to `warn`, or else to the `warnings` module.
    """
    return read_model(path, warn or warner(path), data, checkpoint or never_stop)


def warner(path: FilePath) -> Warn:
    return lambda text: warnings.warn(f"{path}: {text}", stacklevel=2)


def save(model: Model, path: FilePath) -> None:
    """Raises `FileError`, and then the file that was there is untouched."""
    write_native(model, path)


def new_project(
    kind: str,
    book: FilePath | Sequence[FilePath],
    *,
    first: date | None = None,
    last: date | None = None,
    roles: Mapping[str, str] | None = None,
    answers: Mapping[str, str] | None = None,
    warn: Warn | None = None,
) -> Model:
    """A project from a workbook, or from several CSV files, by the template `kind`.

    Raises `HolguraError` for what the files leave open, and for a faulty cell that a rule reads.
    """
    from holgura.editing.templates import project_from
    from holgura.importing import read_workbook

    read = read_workbook(book, answers=answers)
    model = project_from(kind, read, first=first, last=last, roles=roles)
    for warning in (*read.warnings, *(fault.error.message for fault in read.faults)):
        (warn or warner(kind))(warning)
    return model


def export_model(model: Model, path: FilePath, warn: Warn | None = None) -> None:
    """Writes the model for another solver, in the format that the name's extension stands for.

    Raises `FileError`, as `save` does, or `ModelError` for what the format cannot express.
    """
    write_foreign(model, path, warn or warner(path))


def export(
    result: Result, path: FilePath, format: ExportFormat | None = None, *, violations: bool = False
) -> None:
    """Writes the solutions as CSV, or as a workbook if the name ends in `.xlsx`.

    `violations` adds a column per soft constraint. Raises `FileError`, as `save` does.
    """
    with open_export(path, format, violations=violations) as table:
        if isinstance(result.solutions, Solutions):
            table.add(result.solutions)


def with_overrides(model: Model, cut: Number | None = None, **settings: Any) -> Model:
    """The model with this cut and these settings; None leaves the model's own."""
    given = {name: value for name, value in settings.items() if value is not None}
    model = replace(model, settings=replace(model.settings, **given))
    return model if cut is None else with_cut(model, cut)


def solve(
    model: Model,
    *,
    goal: Goal | None = None,
    cut: Number | None = None,
    best_count: int | None = None,
    leximin: bool | None = None,
    pareto: bool | None = None,
    method: Method | None = None,
    branching: Branching | None = None,
    objective_search: ObjectiveSearch | None = None,
    strategy: Strategy | None = None,
    start_cut: Number | None = None,
    lowest_cut: Number | None = None,
    cut_precision: Number | None = None,
    shaving: Shaving | None = None,
    newton: bool | None = None,
    relaxation: bool | None = None,
    splitting: Splitting | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    cluster: Cluster | str | None = None,
    start: Mapping[str, Value] | None = None,
    idle_limit: float | None = None,
    value_order: ValueOrder | None = None,
    exact: bool | None = None,
    front_steps: int | None = None,
) -> Result:
    """Options that are left out come from `model.settings`. Raises `ModelError`.

    A `cluster` given as an address, or as `local`, is used for this call alone. The search
    begins at `start`, which has values by name for some or all variables and may break any rule.
    """
    chosen = with_overrides(
        model,
        cut,
        goal=goal,
        best_count=best_count,
        leximin=leximin,
        pareto=pareto,
        method=method,
        branching=branching,
        value_order=value_order,
        objective_search=objective_search,
        strategy=strategy,
        start_cut=start_cut,
        lowest_cut=lowest_cut,
        cut_precision=cut_precision,
        shaving=shaving,
        newton=newton,
        relaxation=relaxation,
        splitting=splitting,
        time_limit=time_limit,
        idle_limit=idle_limit,
        threads=threads,
        seed=seed,
        exact=exact,
        front_steps=front_steps,
    )
    if not isinstance(cluster, str):
        return Run(chosen, cluster=cluster, start=start).execute()
    with Cluster(cluster, threads) as own:
        return Run(chosen, cluster=own, start=start).execute()
