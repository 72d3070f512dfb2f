"""Runs Holgura beside Gecode and CP-SAT, checks that they agree, and prints a Markdown table."""

import argparse
import math
import re
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import holgura
import instances
import peer_cpsat
import peer_gecode
from hardening import HardProblem, harden
from holgura.api import with_overrides
from holgura.cli.console import counted
from holgura.language.grounding import ground
from holgura.language.problem import Problem
from holgura.model.settings import CHOICES
from machine import describe_machine
from outcomes import Attempt, NotRunError, Outcome, disagreement, rank

Peer = Callable[[HardProblem], AbstractContextManager[list[Attempt]]]

OURS = "Holgura"
PEERS: dict[str, Peer] = {"Gecode": peer_gecode.attempts, "CP-SAT": peer_cpsat.attempts}
# Below this, a time says more about the clock than about the solver.
SHORTEST_SECONDS = 1e-4
REPEAT_BELOW_SECONDS = 1.0


@dataclass(slots=True)
class Comparison:
    name: str
    problem: Problem
    time_limit: float
    outcomes: dict[str, Outcome] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    fault: str | None = None

    def seconds(self, solver: str) -> float:
        outcome = self.outcomes[solver]
        return max(SHORTEST_SECONDS, outcome.seconds if outcome.finished else self.time_limit)

    def ratio(self) -> tuple[str, float] | None:
        """The faster peer's time over ours, and `>` or `<` where a time limit hides the rest."""
        peers = [solver for solver in self.outcomes if solver != OURS]
        if not peers or not any(outcome.finished for outcome in self.outcomes.values()):
            return None
        fastest = min(peers, key=self.seconds)
        bound = "" if self.outcomes[fastest].finished else ">"
        bound = bound if self.outcomes[OURS].finished else "<"
        return bound, self.seconds(fastest) / self.seconds(OURS)


def run_holgura(problem: Problem, time_limit: float) -> Outcome:
    counting = problem.model.settings.goal in ("all", "count")
    goal = "count" if counting else None
    result = holgura.Run(with_overrides(problem.model, goal=goal, time_limit=time_limit)).execute()
    finished, seconds = result.interruption is None, result.setup_seconds + result.seconds
    if counting:
        return Outcome(finished, seconds, count=result.count)
    last = result.solutions[-1] if result.solutions else None
    codes = problem.assignment({**last.values, **last.others}) if last else None
    return Outcome(finished, seconds, codes)


def fastest_of(attempts: Sequence[Attempt], time_limit: float, repeats: int) -> Outcome:
    """A setting is cut short once it can no longer be the fastest."""
    best: Outcome | None = None
    for attempt in attempts:
        for _ in range(repeats):
            to_beat = best.seconds if best and best.finished else math.inf
            outcome = attempt(min(time_limit, to_beat + 0.1))
            if best is None or (outcome.finished and outcome.seconds < to_beat):
                best = outcome
            if not outcome.finished or outcome.seconds > REPEAT_BELOW_SECONDS:
                break
    assert best is not None
    return best


def compare(
    name: str, model: holgura.Model, peers: Sequence[str], time_limit: float, repeats: int = 1
) -> Comparison:
    problem = ground(model)
    row = Comparison(name, problem, time_limit)
    row.outcomes[OURS] = fastest_of([partial(run_holgura, problem)], time_limit, repeats)
    for peer in peers:
        try:
            with PEERS[peer](harden(problem)) as attempts:
                row.outcomes[peer] = fastest_of(attempts, time_limit, repeats)
        except NotRunError as error:
            row.notes.append(f"{name}: {peer} did not run: {error}")
    row.fault = disagreement(problem, row.outcomes)
    return row


def table_row(row: Comparison, peers: Sequence[str]) -> str:
    times = [_time_text(row, solver) for solver in (OURS, *peers)]
    ratio = row.ratio()
    answer = f"**{row.fault}**" if row.fault else _answer_text(row)
    goal = row.problem.model.settings.goal
    return _line([row.name, goal, answer, *times, f"{ratio[0]}{ratio[1]:.2f}" if ratio else ""])


def family_means(rows: Sequence[Comparison]) -> Iterator[str]:
    families: defaultdict[str, list[tuple[str, float]]] = defaultdict(list)
    for row in rows:
        if ratio := row.ratio():
            families[re.split(r"[-\d]", row.name)[0] or row.name].append(ratio)
    yield _line(["Family", "Instances", "Geometric mean of the ratio"])
    yield _line(["---"] * 3)
    for family, ratios in families.items():
        bounds = "".join(sorted({bound for bound, _ in ratios}))
        mean = geometric_mean(ratio for _, ratio in ratios)
        yield _line([family, str(len(ratios)), f"{bounds.replace('<>', '~')}{mean:.2f}"])


def _line(cells: Sequence[str]) -> str:
    return "| " + " | ".join(cells) + " |"


def _time_text(row: Comparison, solver: str) -> str:
    outcome = row.outcomes.get(solver)
    if outcome is None:
        return "not run"
    if not outcome.finished:
        return f">{row.time_limit:g}"
    return f"{outcome.seconds:.4f}" + (f" ({outcome.setting})" if outcome.setting else "")


def _answer_text(row: Comparison) -> str:
    proved = next((outcome for outcome in row.outcomes.values() if outcome.finished), None)
    if proved is None:
        return "open"
    if proved.count is not None:
        return counted(proved.count, "solution")
    found = None if proved.codes is None else rank(row.problem, proved.codes)
    if found is None:
        return "infeasible"
    if row.problem.model.settings.goal == "first":
        return "satisfiable"
    objectives = zip(row.problem.objectives, found[1:], strict=True)
    values = [str(-value if objective.maximize else value) for objective, value in objectives]
    valued = row.problem.semiring.uses_penalties or not values
    level = row.problem.semiring.valuation_at(Fraction(found[0]))
    return ", ".join([f"{float(level):.10g}"] * valued + values)


def chosen_models(options: argparse.Namespace) -> Mapping[str, Callable[[], holgura.Model]]:
    paths = [
        path
        for given in options.models
        for path in (sorted(given.glob("*.holgura")) if given.is_dir() else [given])
    ]
    models: Mapping[str, Callable[[], holgura.Model]]
    if options.models:
        models = {path.stem: partial(holgura.load, path) for path in paths}
    else:
        models = (instances.tiny if options.tiny else instances.generated)(options.seed)
    return {name: build for name, build in models.items() if re.search(options.only, name)}


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("models", nargs="*", type=Path, help="files or folders; default: generated instances")
    add("--only", default="", metavar="PATTERN", help="a regular expression that names must match")
    add("--goal", choices=CHOICES["goal"], help="default: each model's own setting")
    add("--peers", nargs="*", choices=tuple(PEERS), default=list(PEERS))
    add("--time-limit", type=float, default=60, metavar="SECONDS", help="for each single run")
    add("--repeats", type=int, default=3, help="a run under a second is the best of so many")
    add("--seed", type=int, default=1, help="for the generated instances")
    add("--tiny", action="store_true", help="generate tiny instances, to try the machinery")
    options = parser.parse_args(arguments)
    models = chosen_models(options)
    if not models:
        parser.error("no model matches")

    print(f"{describe_machine()}. Seconds of set-up and search; a ratio above 1 favours Holgura.\n")
    headings = ["Instance", "Goal", "Answer", OURS, *options.peers, "Faster peer / Holgura"]
    print(_line(headings), _line(["---"] * len(headings)), sep="\n", flush=True)
    rows, notes = [], []
    for name, build in models.items():
        try:
            model = with_overrides(build(), goal=options.goal)
            row = compare(name, model, options.peers, options.time_limit, max(1, options.repeats))
        except holgura.HolguraError as error:
            notes.append(f"{name}: skipped: {error}")
            continue
        rows.append(row)
        notes += row.notes
        print(table_row(row, options.peers), flush=True)
    print("", *family_means(rows), "", *(f"- {note}" for note in notes), sep="\n")
    return 1 if any(row.fault for row in rows) or not rows else 0


if __name__ == "__main__":
    sys.exit(main())
