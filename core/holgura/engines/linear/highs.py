"""Loads HiGHS and hands it models.

Importing `highspy` imports NumPy, which takes longer than most small models do. So its compiled
part is loaded alone, and small models use only the calls that take no arrays.
"""

import importlib.machinery
import importlib.util
import sys
import threading
from collections.abc import Sequence
from importlib import import_module
from typing import Any

from holgura.engines.linear.box import Box
from holgura.engines.linear.selection import Selection

_COMPILED = "highspy._core"
# With more columns than this, loading NumPy is quicker than a call for each.
FEW_COLUMNS = 10_000

_loading = threading.Lock()


def highs_module() -> Any:
    with _loading:
        if _COMPILED in sys.modules:
            return sys.modules[_COMPILED]
        package = importlib.util.find_spec("highspy")
        folders = package.submodule_search_locations if package else None
        spec = importlib.machinery.PathFinder.find_spec(_COMPILED, folders) if folders else None
        if spec is None or spec.loader is None:
            return import_module("highspy")
        module = sys.modules[_COMPILED] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        return module


def new_solver(
    held: Selection, rows: Sequence[int], box: Box, costs: Sequence[float], **options: object
) -> Any:
    """A silent solver on one thread, which holds these rows and minimises these costs."""
    module, columns = highs_module(), held.columns
    solver = module._Highs()
    for name, value in {"output_flag": False, "threads": 1, **options}.items():
        solver.setOptionValue(name, value)
    has_arrays = len(columns) > FEW_COLUMNS or "numpy" in sys.modules
    for _ in () if has_arrays else columns:
        solver.addVar(0, 0)
    model = solver.getLp()
    entries = model.a_matrix_
    model.num_col_ = entries.num_col_ = len(columns)
    model.num_row_ = entries.num_row_ = len(rows)
    model.col_lower_, model.col_upper_ = ([ends[at] for at in columns] for ends in box)
    entries.format_ = module.MatrixFormat.kRowwise
    gathered = held.by_rows(rows)
    model.row_lower_, model.row_upper_, entries.start_, entries.index_, entries.value_ = gathered
    if has_arrays:
        model.col_cost_ = [costs[at] for at in columns]
    solver.passModel(model)
    for place, column in enumerate(() if has_arrays else columns):
        if costs[column]:
            solver.changeColCost(place, costs[column])
    return solver


def run(solver: Any) -> None:
    """HiGHS refuses to run if the program around us has already started it on more threads."""
    if solver.run().name == "kError" and solver.getModelStatus().name == "kNotset":
        solver.setOptionValue("threads", 0)
        solver.run()
