"""Plans for CP-SAT and PyVRP. Each function returns the cost reached, or None."""

import time
from itertools import product
from pathlib import Path
from typing import Any

import holgura
import peer_cpsat
from hardening import harden
from holgura.language.grounding import ground
from outcomes import rank
from plan_models import Deliveries, Roster, Timetable


def _cp_sat(model: Any, costs: list[Any], deadline: float) -> int | None:
    from ortools.sat.python import cp_model

    model.minimize(sum(costs))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 8
    solver.parameters.max_time_in_seconds = max(0.0, deadline - time.perf_counter())
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return round(solver.objective_value) if found else None


def _excess(model: Any, amount: Any, largest: int) -> Any:
    excess = model.new_int_var(0, largest, "")
    model.add(excess >= amount)
    return excess


def cp_sat_roster(roster: Roster, seconds: float) -> int | None:
    """With a truth variable for each person, day and shift."""
    from ortools.sat.python import cp_model

    model, deadline = cp_model.CpModel(), time.perf_counter() + seconds
    people, days = range(len(roster.most_hours)), range(len(roster.needed))
    on = {key: model.new_bool_var("") for key in product(people, days, range(4))}
    for p in people:
        off = [on[p, d, 0] for d in days]
        for d in days:
            model.add_exactly_one(on[p, d, s] for s in range(4))
        for d, s in product(days[1:], (2, 3)):
            model.add_at_most_one([on[p, d - 1, s], *(on[p, d, t] for t in range(1, s))])
        for d in days[1:-1]:
            model.add_bool_or([~off[d], off[d - 1], off[d + 1]])
            model.add_bool_or([off[d], ~off[d - 1], ~off[d + 1]])
        for d in days[roster.LONGEST_RUN :]:
            model.add_bool_or(off[d - roster.LONGEST_RUN : d + 1])
        hours = sum(roster.hours[s] * on[p, d, s] for d in days for s in range(4))
        model.add_linear_constraint(hours, roster.least_hours[p], roster.most_hours[p])
        model.add(sum(on[p, d, 3] for d in days) <= roster.most_nights[p])
        weekends = [model.new_bool_var("") for _ in days[5::7]]
        for worked, d in zip(weekends, days[5::7], strict=True):
            model.add_bool_and(off[d : d + 2]).only_enforce_if(~worked)
        model.add(sum(weekends) <= roster.most_weekends)
    model.add_bool_and(on[p, d, 0] for p, d in roster.leave)
    costs = [weight * (1 - on[p, d, s]) for p, d, s, weight in roster.wishes]
    for d, s in product(days, (1, 2, 3)):
        spare = sum(on[p, d, s] for p in people) - roster.needed[d][s]
        costs += [roster.SHORTAGE * _excess(model, -spare, len(people))]
        costs += [_excess(model, spare, len(people))]
    return _cp_sat(model, costs, deadline)


def cp_sat_timetable(timetable: Timetable, seconds: float) -> int | None:
    """With a truth variable for each course, slot and room. Each course has a main room."""
    from ortools.sat.python import cp_model

    model, deadline = cp_model.CpModel(), time.perf_counter() + seconds
    courses, rooms = range(len(timetable.students)), range(len(timetable.seats))
    hours, costs = timetable.HOURS, []
    slots = range(5 * hours)
    held = {key: model.new_bool_var("") for key in product(courses, slots, rooms)}
    taught = {key: model.new_bool_var("") for key in product(courses, slots)}
    for t, r in product(slots, rooms):
        model.add_at_most_one(held[c, t, r] for c in courses)
    for c in courses:
        for t in slots:
            model.add(taught[c, t] == sum(held[c, t, r] for r in rooms))
        model.add(sum(taught[c, t] for t in slots) == 3)
        for first in slots[::hours]:
            daily = sum(taught[c, t] for t in slots[first : first + hours])
            costs.append(5 * _excess(model, daily - 1, 2))
        main = [model.new_bool_var("") for _ in rooms]
        model.add_exactly_one(main)
        for r in rooms:
            uses = sum(held[c, t, r] for t in slots)
            costs.append(max(0, timetable.students[c] - timetable.seats[r]) * uses)
            costs.append(_excess(model, uses - 3 * main[r], 3))
    for group in timetable.groups:
        busy = [sum(taught[c, t] for c in group) for t in slots]
        for t in slots:
            model.add(busy[t] <= 1)
            beside = sum(busy[u] for u in (t - 1, t + 1) if u // hours == t // hours)
            costs.append(2 * _excess(model, busy[t] - beside, 1))
    return _cp_sat(model, costs, deadline)


def cp_sat_file(path: Path, seconds: float) -> int | None:
    """By the general translation, whose own time is not counted."""
    problem = ground(holgura.load(path))
    with peer_cpsat.attempts(harden(problem)) as (eight_workers, _):
        codes = eight_workers(seconds).codes
    found = None if codes is None else rank(problem, codes)
    return None if found is None else round(found[0])


def pyvrp_deliveries(deliveries: Deliveries, seconds: float) -> int | None:
    import pyvrp
    from pyvrp.stop import MaxRuntime

    model, deadline = pyvrp.Model(), time.perf_counter() + seconds
    places = [model.add_location(x, y) for x, y in deliveries.places]
    model.add_depot(places[0])
    for place, demand in zip(places[1:], deliveries.demands[1:], strict=True):
        model.add_client(place, delivery=demand)
    model.add_vehicle_type(deliveries.vehicles, capacity=deliveries.capacity)
    for source, row in zip(places, deliveries.distances(), strict=True):
        for target, distance in zip(places, row, strict=True):
            model.add_edge(source, target, distance=distance)
    result = model.solve(MaxRuntime(max(0.0, deadline - time.perf_counter())), display=False)
    return round(result.cost()) if result.is_feasible() else None
