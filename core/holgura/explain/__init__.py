"""Explains answers: why there is none, why one is valued as it is, and what else is possible.

Every function takes a ground problem, and those that search take a `Budget`:

    problem = ground(holgura.load("plan.holgura"))
    answer = why_not(problem, Budget(seconds=10))
"""

from holgura.explain.budget import Budget
from holgura.explain.conflicts import Conflict, WhyNot, why_not
from holgura.explain.counting import CountingArgument
from holgura.explain.curve import Curve, CurvePoint, cut_curve
from holgura.explain.domains import live_domains
from holgura.explain.limits import BindingLimit, binding_limits
from holgura.explain.nearest import Nearest, nearest_solution, pinned
from holgura.explain.repairs import Repair, find_repairs
from holgura.explain.valuation import Account, Entry, why_this_valuation
from holgura.explain.widening import Widening, conflict_domains, find_widenings
from holgura.language.grounding import ground

__all__ = [
    "Account",
    "BindingLimit",
    "Budget",
    "Conflict",
    "CountingArgument",
    "Curve",
    "CurvePoint",
    "Entry",
    "Nearest",
    "Repair",
    "WhyNot",
    "Widening",
    "binding_limits",
    "conflict_domains",
    "cut_curve",
    "find_repairs",
    "find_widenings",
    "ground",
    "live_domains",
    "nearest_solution",
    "pinned",
    "why_not",
    "why_this_valuation",
]
