"""Makes every worker start at once and take tiny turns, so that small problems meet them all."""

from dataclasses import replace

from holgura.solving import lineup, scheduler
from holgura.solving.worker import WorkerKind


def make_workers_eager(monkeypatch, favoured=()):
    """The plain search goes last, and the `favoured` kinds get nearly all of the work."""
    searches = lineup._searches

    def eager(kind: WorkerKind):
        share = 100 if kind.name in favoured else 1
        delay = kind.delay if kind.delay == float("inf") else 0
        return replace(
            kind, delay=delay, delay_per_term=0, warm_up=0, share=share, idle_share=share
        )

    monkeypatch.setattr(lineup, "_searches", lambda job: [*map(eager, searches(job)[::-1])])
    monkeypatch.setattr(scheduler, "FIRST_TURN", 2000)


def use_only(monkeypatch, *names, eager=False):
    kinds = [each for each in vars(lineup).values() if isinstance(each, WorkerKind)]
    chosen = [next(each for each in kinds if each.name == name) for name in names]
    if eager:
        chosen = [replace(each, delay=0, delay_per_term=0) for each in chosen]
    monkeypatch.setattr(lineup, "_searches", lambda job: chosen)


def use_first(monkeypatch, name):
    """The plain search stands by, and starts only once that worker has nothing left to do."""

    def searches(job):
        kind = next(
            x for x in vars(lineup).values() if isinstance(x, WorkerKind) and x.name == name
        )
        return [kind, replace(lineup.PLAIN_SEARCH, delay=float("inf"))]

    monkeypatch.setattr(lineup, "_searches", searches)
