"""Gives Holgura and a peer the same time on generated plans, and compares the costs reached."""

import argparse
import re
import sys
from collections.abc import Callable, Iterator
from functools import partial

from holgura import Model, Run, Settings
from machine import describe_machine
from plan_models import Deliveries, Roster, Timetable
from plan_peers import cp_sat_roster, cp_sat_timetable, pyvrp_deliveries

Case = tuple[str, Callable[[], Model], str, Callable[[float], int | None]]


def cases(seed: int) -> Iterator[Case]:
    for people, weeks in ((30, 4), (150, 26)):
        roster = Roster.generated(people, weeks, seed)
        yield (
            f"roster {people} x {weeks} weeks",
            roster.model,
            "CP-SAT",
            partial(cp_sat_roster, roster),
        )
    timetable = Timetable.generated(80, seed)
    yield "timetable 80 courses", timetable.model, "CP-SAT", partial(cp_sat_timetable, timetable)
    tour, rounds = Deliveries.generated(199, seed), Deliveries.generated(100, seed, 10)
    for name, deliveries, spelling in (
        ("tour 200 cities", tour, "loads"),
        ("tour 200 cities in order", tour, "order"),
        ("routes 100 stops", rounds, "loads"),
        ("routes 100 stops by vehicle", rounds, "vehicles"),
    ):
        yield (
            name,
            partial(deliveries.model, spelling),
            "PyVRP",
            partial(pyvrp_deliveries, deliveries),
        )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--threads", type=int, default=1, help="Holgura's; CP-SAT has 8 workers")
    parser.add_argument("--seed", type=int, default=1, help="of the instances")
    parser.add_argument("--only", default="", help="a regular expression for the names")
    options = parser.parse_args()
    print(f"{describe_machine()}\n")
    print("| Plan | First plan, s | Holgura | Peer | Its cost | Ratio |")
    print("| --- | --- | --- | --- | --- | --- |")
    for name, model, peer, solve_by_peer in cases(options.seed):
        if re.search(options.only, name):
            run = Run(model(), Settings(time_limit=options.seconds, threads=options.threads))
            run.execute()
            found, theirs = run.improvements, solve_by_peer(options.seconds)
            first = f"{found[0].seconds:.1f}" if found else "none"
            own = float(str((*found[-1].objectives, found[-1].valuation)[0])) if found else None
            ratio = f"{own / theirs:.3f}" if own is not None and theirs else ""
            costs = ["none" if each is None else f"{each:,.0f}" for each in (own, theirs)]
            print(f"| {name} | {first} | {costs[0]} | {peer} | {costs[1]} | {ratio} |", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
