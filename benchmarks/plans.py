"""Gives Holgura and a peer the same time on plans, and compares the costs reached."""

import argparse
import re
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import fmean

import holgura
from holgura import Model, Run, Settings
from machine import describe_machine
from plan_models import Deliveries, Roster, Timetable
from plan_peers import cp_sat_file, cp_sat_roster, cp_sat_timetable, pyvrp_deliveries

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


def file_case(path: Path) -> Case:
    return path.stem, partial(holgura.load, path), "CP-SAT", partial(cp_sat_file, path)


def holgura_cost(model: Model, settings: Settings, runs: int) -> tuple[float, float] | None:
    """The latest first plan and the mean cost of runs with different seeds, if all find a plan."""
    firsts, costs = [], []
    for seed in range(runs):
        run = Run(model, replace(settings, seed=seed))
        is_proved = run.execute().status == "optimal"
        if not (found := run.improvements):
            return None
        firsts.append(found[0].seconds)
        costs.append(float(str((*found[-1].objectives, found[-1].valuation)[0])))
        if is_proved:
            break
    return max(firsts), fmean(costs)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("files", nargs="*", type=Path, help="weighted models; default: generated plans")
    add("--seconds", type=float, default=10)
    add("--threads", type=int, nargs="+", default=[1, 2], help="Holgura's; CP-SAT has 8 workers")
    add("--runs", type=int, default=1, help="of Holgura, whose mean cost is given")
    add("--seed", type=int, default=1, help="of the generated instances")
    add("--only", default="", help="a regular expression for the names")
    options = parser.parse_args()
    headings = [f"Holgura on {each}" for each in options.threads]
    print(f"{describe_machine()}\n")
    print("| Plan | First plan, s |", " | ".join(headings), "| Peer | Its cost | Ratio |")
    print("| --- " * (5 + len(headings)) + "|")
    chosen = map(file_case, options.files) if options.files else cases(options.seed)
    for name, model, peer, solve_by_peer in chosen:
        if re.search(options.only, name):
            each_settings = (
                Settings(time_limit=options.seconds, threads=x) for x in options.threads
            )
            ours = [holgura_cost(model(), each, options.runs) for each in each_settings]
            last, theirs = ours[-1], solve_by_peer(options.seconds)
            costs = [f"{each[1]:,.{options.runs > 1:d}f}" if each else "none" for each in ours]
            cells = [name, f"{last[0]:.1f}" if last else "none", *costs, peer]
            cells += ["none" if theirs is None else f"{theirs:,}"]
            cells += [f"{last[1] / theirs:.3f}" if last and theirs else ""]
            print("|", " | ".join(cells), "|", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
