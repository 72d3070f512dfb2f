import random
import threading
from collections import Counter
from dataclasses import replace

import pytest

from eager_workers import make_workers_eager
from holgura import Batch, Constraint, ModelError, Run, solve
from holgura.model import SEMIRINGS
from holgura.solving import driver
from holgura.solving.lineup import dealt
from holgura.solving.parallel import pieces, pool, splitting
from holgura.solving.parallel import threads as threads_module
from queens import queens
from random_models import brute_force, listed_ranks, projected, random_model


def only_pieces(job, threads):
    return dealt(job, threads) if job.recipe else [[]] * threads


@pytest.fixture
def restless(monkeypatch):
    """Tasks are cut short every few steps, so even tiny problems are split at every depth.

    Each thread is left in peace after a while, or the few larger models would take all the time.
    """
    advance, rng, turns = driver.Driver.advance, random.Random(0), Counter()

    def advance_a_little(self, wanted, failure_limit=driver.UNLIMITED):
        thread = threading.current_thread()
        turns[thread] += 1
        if not thread.name.startswith("holgura-worker") or turns[thread] > 300:
            return advance(self, wanted, failure_limit)
        failures = round(rng.randint(1, 3) * self.log.controls._whole._time_limit)
        pause = advance(self, min(wanted, self.found + 1), self.search.failures + failures)
        if pause == driver.Pause.EXHAUSTED or self.found >= wanted:
            return pause
        raise pieces.InterruptedRunError("time limit")

    monkeypatch.setattr(driver.Driver, "advance", advance_a_little)
    monkeypatch.setattr(splitting, "THREAD_TASK_SECONDS", 1)
    monkeypatch.setattr(pool, "SPLITTING_SHARE", 1)
    monkeypatch.setattr(threads_module, "dealt", only_pieces)


def check_goals(model, threads):
    problem, ranks = brute_force(model)
    expected = projected(problem, ranks)
    result = solve(model, goal="all", threads=threads)
    assert result.status == ("complete" if ranks else "infeasible")
    assert dict(listed_ranks(problem, ranks, result)) == expected
    assert solve(model, goal="count", threads=threads).count == len(expected)
    listed = listed_ranks(problem, ranks, solve(model, goal="first", threads=threads))
    assert [expected[key] == own for key, own in listed] == [True] * bool(ranks)
    result = solve(model, goal="best", threads=threads)
    assert result.status == ("optimal" if ranks else "infeasible")
    series = [own for _, own in listed_ranks(problem, ranks, result)]
    assert series == sorted(set(series), reverse=True)
    assert series[-1:] == sorted(ranks.values())[:1]


@pytest.mark.parametrize("semiring", SEMIRINGS)
def test_a_portfolio_agrees_with_brute_force(semiring, monkeypatch):
    make_workers_eager(monkeypatch)
    monkeypatch.setattr(threads_module, "PIECES_DELAY", 0)
    for seed in range(25):
        check_goals(random_model(random.Random(seed), semiring), 2 + seed % 3)


@pytest.mark.parametrize("semiring", SEMIRINGS)
@pytest.mark.usefixtures("restless")
def test_pieces_agree_with_brute_force(semiring):
    for seed in range(100, 125):
        check_goals(random_model(random.Random(seed), semiring), 3)


def test_real_splitting_lists_each_solution_once():
    result = solve(queens(11, goal="all", threads=3))
    rows = {tuple(result.solutions.codes(at)) for at in range(result.count)}
    assert (result.status, result.count, len(rows)) == ("complete", 2680, 2680)


@pytest.mark.parametrize("goal", ["count", "best"])
def test_stop_ends_every_thread_and_keeps_what_was_found(goal):
    model = queens(24, goal=goal, threads=3)
    if goal == "best":
        apart = "row[i] mod 22 != row[j] mod 22"
        crowded = Constraint(apart, repeat="i, j in 1..n where i < j", penalty="0.25")
        model = replace(model, semiring="fuzzy", constraints=[crowded])
    run = Run(model)
    threading.Thread(target=lambda: stop_after_a_solution(run)).start()
    result = run.execute()
    assert (result.status, result.interruption) == ("satisfied", "stopped")
    assert "holgura-worker" not in {each.name for each in threading.enumerate()}


def stop_after_a_solution(run):
    while not run.progress().count and not run.wait(0.01):
        pass
    run.stop()


def test_one_thread_with_a_seed_repeats_and_another_seed_differs():
    runs = [solve(queens(20, goal="first", seed=seed)) for seed in (5, 5, 6)]
    assert runs[0].solutions[0] == runs[1].solutions[0] != runs[2].solutions[0]


def test_a_batch_reports_each_model_in_order():
    faulty = replace(queens(4), constraints=[Constraint("nobody > 1")])
    first, second, third = Batch([queens(8, goal="count"), faulty, queens(3)], threads=2)
    assert (first.count, type(second), third.status) == (92, ModelError, "infeasible")
