"""Searches that share a race, taking turns on one thread under a clock that counts their work."""

from holgura.base.checkpoint import never_stop
from holgura.engines.local import race
from holgura.engines.local.search import LocalSearch
from local.test_search import exact_cost, graph_of
from plan_models import Roster

WORK = 20_000_000


class WorkClock:
    seconds = 0.0

    @property
    def seconds_left(self):
        return 1 - self.seconds


def test_the_search_that_lags_goes_on_from_the_leader(monkeypatch):
    model, clock, shared = graph_of(Roster.generated(12, 3, 1).model()), WorkClock(), race.Race()
    searches = [LocalSearch(model, seed, never_stop, clock=clock, race=shared) for seed in (1, 2)]
    keep_up, moves = race.Entrant.keep_up, []

    def watched(entrant, progress):
        before = entrant._network.positions()
        keep_up(entrant, progress)
        if (after := entrant._network.positions()) != before:
            moves.append((entrant._stage, entrant._network))
            assert after == entrant._leaders[entrant._stage - 1][1]

    monkeypatch.setattr(race.Entrant, "keep_up", watched)
    while clock.seconds < 1:
        min(searches, key=lambda each: each.work).advance(2000)
        clock.seconds = min(each.work for each in searches) / WORK
    assert {network for _, network in moves} == {each.network for each in searches}
    for each in searches:
        exact_cost(each)


def test_a_late_search_and_one_on_another_graph_cool_alone():
    model, other = (graph_of(Roster.generated(4, 1, 1).model()) for _ in range(2))
    shared, first = race.Race(), race.Cooling(model, 2, 1, began=0, seconds=10)
    assert shared.enter(first) is first
    assert shared.enter(race.Cooling(model, 3, 1, began=1, seconds=9)) is first
    for alone in (race.Cooling(model, 3, 1, 6, 4), race.Cooling(other, 3, 1, 6, 4)):
        assert shared.enter(alone) is alone
