"""Suggests the rules that fit a decision, from how its tables name each other and are headed."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from holgura.base.errors import HolguraError
from holgura.editing.offers import assignments, lists, rankings, rotas, schedules, timetables
from holgura.editing.offers.survey import Offer, Survey
from holgura.model import Decision, Model

Finder = Callable[[Survey], Iterator[Offer]]

FINDERS: dict[str, Finder] = {
    "cover": rotas.cover,
    "seniors": rotas.seniors,
    "permissions": rotas.permissions,
    "workloads": rotas.workloads,
    "customs": rotas.customs,
    "places": assignments.places,
    "rankings": rankings.rankings,
    "lists": lists.lists,
    "skills": assignments.skills,
    "pairs": assignments.pairs,
    "groups": assignments.groups,
    "economies": assignments.economies,
    "selections": assignments.selections,
    "clashes": timetables.clashes,
    "days": timetables.days,
    "precedences": schedules.precedences,
    "resources": schedules.resources,
    "limits": schedules.limits,
    "rounds": schedules.rounds,
}


def _finders_for(survey: Survey) -> Sequence[str]:
    decision, shared = survey.decision, ("lists", "skills", "pairs")
    if decision.kind == "start":
        return ("precedences", "resources", "limits")
    if decision.kind == "route":
        return ("rounds", *(("places", *shared) if decision.choose else ()))
    if len(decision.each) > 1:
        return ("cover", "seniors", "permissions", "workloads", *shared, "customs")
    is_timed = survey.choice and survey.choice.noun.of_kind("weekday", "date", "time")
    timed = ("clashes", "days") if is_timed else ()
    return (*timed, "places", "rankings", *shared, "groups", "economies", "selections")


def offers_for(model: Model, decision: Decision, finders: Sequence[str] = ()) -> list[Offer]:
    """Raises `HolguraError` if the decision is faulty."""
    survey = Survey(model, decision)
    found: list[Offer] = []
    for name in finders or _finders_for(survey):
        with suppress(HolguraError):
            found += FINDERS[name](survey)
    return found
