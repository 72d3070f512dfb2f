"""Holgura solves constraint problems whose rules cannot all be met."""

from holgura.api import export, export_model, load, new_project, save, solve
from holgura.base.errors import FileError, HolguraError, ModelError, Place
from holgura.batch import Batch
from holgura.formats.export.solution_export import open_export
from holgura.model import (
    Calendar,
    Column,
    Constraint,
    Data,
    Decision,
    Definition,
    Factor,
    Filter,
    Lookup,
    Model,
    NamedDomain,
    Objective,
    OwnSemiring,
    Plan,
    Records,
    Rule,
    Settings,
    Table,
    Variable,
)
from holgura.model.intervals import Interval
from holgura.run import Run
from holgura.samples import Sample, find_sample, list_samples
from holgura.solving.parallel.cluster import Cluster
from holgura.solving.reports import Improvement, Iteration, Progress, Result
from holgura.solving.solutions import Solution
from holgura.version import __version__ as __version__

__all__ = [
    "Batch",
    "Calendar",
    "Cluster",
    "Column",
    "Constraint",
    "Data",
    "Decision",
    "Definition",
    "Factor",
    "FileError",
    "Filter",
    "HolguraError",
    "Improvement",
    "Interval",
    "Iteration",
    "Lookup",
    "Model",
    "ModelError",
    "NamedDomain",
    "Objective",
    "OwnSemiring",
    "Place",
    "Plan",
    "Progress",
    "Records",
    "Result",
    "Rule",
    "Run",
    "Sample",
    "Settings",
    "Solution",
    "Table",
    "Variable",
    "export",
    "export_model",
    "find_sample",
    "list_samples",
    "load",
    "new_project",
    "open_export",
    "save",
    "solve",
]
