"""Seeded generators of rosters, timetables, tours and delivery rounds, each worded as a model."""

import math
import random
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from holgura import Constraint, Data, Definition, Model, Objective, Variable
from holgura.model.items import Measure


def _rule(
    repeat: str, formula: str, penalty: int | str | None = None, measure: Measure = "distance"
) -> Constraint:
    price = Decimal(penalty) if isinstance(penalty, int) else penalty
    return Constraint(formula, repeat=repeat, penalty=price, measure=measure)


def _table(name: str, value: Any, *index: str) -> Data:
    return Data(name, index=list(index), value=value)


def _ranges(**sizes: int) -> list[Data]:
    return [Data(name, formula=f"0..{size - 1}") for name, size in sizes.items()]


@dataclass(frozen=True)
class Roster:
    """Shift 0 is a day off, and a shift may not be followed by an earlier one.

    A wish is a person, a day, a shift and a weight. Days start on a Monday.
    """

    hours: list[int]
    least_hours: list[int]
    most_hours: list[int]
    most_nights: list[int]
    most_weekends: int
    needed: list[list[int]]
    leave: list[tuple[int, int]]
    wishes: list[tuple[int, int, int, int]]

    SHORTAGE = 100
    LONGEST_RUN = 5

    @classmethod
    def generated(cls, people: int, weeks: int, seed: int) -> "Roster":
        rng, days = random.Random(seed), 7 * weeks
        most = [rng.choice([38, 38, 38, 24]) * weeks for _ in range(people)]
        on_duty = sum(most) / 8.4 / days
        needed = [
            [0, *(max(0, round(rng.gauss(share * on_duty, 1))) for share in (0.4, 0.35, 0.25))]
            for _ in range(days)
        ]
        leave = [(p, d) for p in range(people) for d in rng.sample(range(days), weeks // 2)]
        wishes = [
            (p, d, rng.randrange(4), rng.randint(1, 3))
            for p in range(people)
            for d in rng.sample(range(days), days // 4)
        ]
        nights = [rng.choice([0, days // 7, days // 3]) for _ in range(people)]
        least = [each - max(10, 2 * weeks) for each in most]
        return cls([0, 8, 8, 10], least, most, nights, (weeks + 1) // 2, needed, leave, wishes)

    def model(self, spelling: str = "choices") -> Model:
        """As `choices` by person and day, `transposed`, `scrambled`, or a 0/1 `matrix`."""
        variable, test = {
            "choices": (Variable("x", "Shift", index=["Person", "Day"]), "x[p, d] = s"),
            "transposed": (Variable("x", "Shift", index=["Day", "Person"]), "x[d, p] = s"),
            "matrix": (Variable("x", "0..1", index=["Shift", "Day", "Person"]), "x[s, d, p] = 1"),
            "scrambled": (Variable("x", "Shift", index=["Cell"]), "x[cell[p, d]] = s"),
        }[spelling]
        days = len(self.needed)
        worked = "sum(d in Day, s in Shift)(hours[s] * on(p, d, s))"
        weekends = (
            f"count(w in 0..{days // 7 - 1})(not on(p, 7 * w + 5, 0) or not on(p, 7 * w + 6, 0))"
        )
        inner = f"p in Person, d in 1..{days - 2}"
        rules = [
            _rule(
                f"p in Person, d in 1..{days - 1}, s, t in 1..3 where t < s",
                "not (on(p, d - 1, s) and on(p, d, t))",
            ),
            _rule("p in Person", f"least[p] <= {worked} <= most[p]"),
            _rule("p in Person", "count(d in Day)(on(p, d, 3)) <= nights[p]"),
            _rule("p in Person", f"{weekends} <= {self.most_weekends}"),
            _rule(
                f"p in Person, d in {self.LONGEST_RUN}..{days - 1}",
                f"exists(e in d - {self.LONGEST_RUN}..d)(on(p, e, 0))",
            ),
            _rule(inner, "on(p, d, 0) -> on(p, d - 1, 0) or on(p, d + 1, 0)"),
            _rule(inner, "on(p, d - 1, 0) and on(p, d + 1, 0) -> on(p, d, 0)"),
            _rule("k in Leave", "on(leave[k, 0], leave[k, 1], 0)"),
            _rule("k in Wish", "on(wish[k, 0], wish[k, 1], wish[k, 2])", "wish[k, 3]", "flat"),
            _rule("d in Day, s in 1..3", "staff(d, s) >= needed[d, s]", self.SHORTAGE),
            _rule("d in Day, s in 1..3", "staff(d, s) <= needed[d, s]", 1),
        ]
        if spelling == "matrix":
            rules.append(_rule("p in Person, d in Day", "sum(s in Shift)(x[s, d, p]) = 1"))
        sizes = {"Person": len(self.most_hours), "Leave": len(self.leave), "Wish": len(self.wishes)}
        cells = random.Random(0).sample(range(sizes["Person"] * days), sizes["Person"] * days)
        numbering = [cells[first : first + days] for first in range(0, len(cells), days)]
        return Model(
            semiring="weighted",
            data=[
                *_ranges(Day=days, Shift=4, Cell=len(cells), **sizes),
                *([_table("cell", numbering, "Person", "Day")] if spelling == "scrambled" else []),
                _table("hours", self.hours, "Shift"),
                _table("least", self.least_hours, "Person"),
                _table("most", self.most_hours, "Person"),
                _table("nights", self.most_nights, "Person"),
                _table("needed", self.needed, "Day", "Shift"),
                _table("leave", [list(each) for each in self.leave], "Leave", "0..1"),
                _table("wish", [list(each) for each in self.wishes], "Wish", "0..3"),
            ],
            definitions=[
                Definition("on", ["p", "d", "s"], test),
                Definition("staff", ["d", "s"], "count(p in Person)(on(p, d, s))"),
            ],
            variables=[variable],
            constraints=rules,
        )


@dataclass(frozen=True)
class Timetable:
    """Each course has three lectures in a week of five days. A group's courses must not clash."""

    students: list[int]
    seats: list[int]
    groups: list[list[int]]

    HOURS = 5

    @classmethod
    def generated(cls, courses: int, seed: int) -> "Timetable":
        rng = random.Random(seed)
        students = [rng.randint(10, 90) for _ in range(courses)]
        seats = [each + 5 for each in sorted(students, reverse=True)[::7]]
        near = (range(first, first + 12) for first in range(0, courses, 2))
        return cls(students, seats, [[c % courses for c in rng.sample(own, 5)] for own in near])

    def model(self) -> Model:
        lectures = "k in 0..4, l in 0..2"
        slot = "slot[group[g, k], l]"
        return Model(
            semiring="weighted",
            data=[
                *_ranges(Course=len(self.students), Room=len(self.seats), Group=len(self.groups)),
                *_ranges(Slot=5 * self.HOURS),
                _table("students", self.students, "Course"),
                _table("seats", self.seats, "Room"),
                _table("group", self.groups, "Group", "0..4"),
            ],
            definitions=[Definition("taught", ["g", "t"], f"exists({lectures})({slot} = t)")],
            variables=[
                Variable("slot", "Slot", index=["Course", "0..2"]),
                Variable("room", "Room", index=["Course", "0..2"]),
            ],
            constraints=[
                _rule("", "alldifferent([room[c, l] * 25 + slot[c, l] | c in Course, l in 0..2])"),
                _rule("g in Group", f"alldifferent([{slot} | {lectures}])"),
                _rule("c in Course, l in 0..2", "students[c] <= seats[room[c, l]]", 1),
                _rule("c in Course", "alldifferent([slot[c, l] div 5 | l in 0..2])", 5),
                _rule("c in Course, l in 1..2", "room[c, l] = room[c, 0]", 1, "flat"),
                _rule(
                    "g in Group, t in Slot",
                    "taught(g, t) -> t mod 5 > 0 and taught(g, t - 1) "
                    "or t mod 5 < 4 and taught(g, t + 1)",
                    2,
                ),
            ],
        )


@dataclass(frozen=True)
class Deliveries:
    """Place 0 is the depot. With one vehicle and room for everything, it is a plain tour."""

    places: list[tuple[int, int]]
    demands: list[int]
    vehicles: int
    capacity: int

    @classmethod
    def generated(cls, stops: int, seed: int, stops_per_vehicle: int = 0) -> "Deliveries":
        rng = random.Random(seed)
        places = [(rng.randrange(1000), rng.randrange(1000)) for _ in range(stops + 1)]
        demands = [0, *(rng.randint(1, 19) for _ in range(stops))]
        if not stops_per_vehicle:
            return cls(places, demands, 1, sum(demands))
        capacity = 10 * stops_per_vehicle
        return cls(places, demands, math.ceil(sum(demands) / capacity) + 1, capacity)

    def distances(self) -> list[list[int]]:
        return [[round(math.dist(a, b)) for b in self.places] for a in self.places]

    def model(self, spelling: str = "loads") -> Model:
        """One circuit with a copy of the depot for each vehicle, or the stops in `order`.

        The capacity is kept by running `loads`, by `arcs` that imply them, or by `vehicles`.
        """
        sites, apart = [0] * self.vehicles + list(range(1, len(self.places))), self.distances()
        data = [
            *_ranges(Node=len(sites), Depot=self.vehicles),
            Data("Stop", formula=f"{self.vehicles}..{len(sites) - 1}"),
            _table("apart", [[apart[a][b] for b in sites] for a in sites], "Node", "Node"),
            _table("demand", [self.demands[site] for site in sites], "Node"),
        ]
        variables = [Variable("x", "Node", index=["Node"])]
        rules, leg = [_rule("", "circuit(x)")], "apart[i, x[i]]"
        if spelling == "order":
            rules, leg = [_rule("", "alldifferent(x)")], f"apart[x[i], x[(i + 1) mod {len(sites)}]]"
        elif self.vehicles > 1 and spelling == "vehicles":
            variables.append(Variable("by", "Depot", index=["Node"]))
            rules += [
                _rule("v in Depot", "by[v] = v"),
                _rule("i in Node", "x[i] in Depot or by[x[i]] = by[i]"),
                _rule("v in Depot", f"sum(i in Stop)(demand[i] * (by[i] = v)) <= {self.capacity}"),
            ]
        elif self.vehicles > 1:
            variables.append(Variable("load", f"0..{self.capacity}", index=["Node"]))
            rules.append(_rule("v in Depot", "load[v] = 0"))
            rules.append(
                _rule("i in Node, j in Stop", "x[i] = j -> load[j] >= load[i] + demand[j]")
                if spelling == "arcs"
                else _rule("i in Node", "x[i] in Stop -> load[x[i]] = load[i] + demand[x[i]]")
            )
        total = Objective("minimize", f"sum(i in Node)({leg})")
        return Model(data=data, variables=variables, constraints=rules, objectives=[total])
