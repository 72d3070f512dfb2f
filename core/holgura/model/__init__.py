"""The immutable model: variables, constraints, data, semirings and solver settings."""

from holgura.model.items import (
    Constraint,
    Data,
    Definition,
    Model,
    NamedDomain,
    Objective,
    Table,
    Value,
    Variable,
    semiring_of,
)
from holgura.model.own_semiring import Factor, OwnSemiring
from holgura.model.plan import Plan
from holgura.model.records import Calendar, Column, Records, Source
from holgura.model.semirings import SEMIRINGS, Semiring
from holgura.model.sentences import Decision, Filter, Lookup, Rule
from holgura.model.settings import Settings

__all__ = [
    "SEMIRINGS",
    "Calendar",
    "Column",
    "Constraint",
    "Data",
    "Decision",
    "Definition",
    "Factor",
    "Filter",
    "Lookup",
    "Model",
    "NamedDomain",
    "Objective",
    "OwnSemiring",
    "Plan",
    "Records",
    "Rule",
    "Semiring",
    "Settings",
    "Source",
    "Table",
    "Value",
    "Variable",
    "semiring_of",
]
