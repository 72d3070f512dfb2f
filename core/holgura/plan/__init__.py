"""The plan that a project keeps: check it, edit it, replan, and hand it out.

model = plan.keep(model, holgura.solve(model))
model = plan.mark_unavailable(plan.lock(model, before="2027-02-08"), "Ana", "2027-02-09")
plan.report(plan.replan(model).model, "rota.pdf")
"""

from holgura.plan.api import Change, Replan, edit, keep, lock, mark_unavailable, replan, unlock
from holgura.plan.checking import Check, Fault, PersonTotal, RuleTotal, check
from holgura.plan.reports.api import read_back, report, view_titles

__all__ = [
    "Change",
    "Check",
    "Fault",
    "PersonTotal",
    "Replan",
    "RuleTotal",
    "check",
    "edit",
    "keep",
    "lock",
    "mark_unavailable",
    "read_back",
    "replan",
    "report",
    "unlock",
    "view_titles",
]
