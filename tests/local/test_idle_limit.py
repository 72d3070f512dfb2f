"""Stopping when nothing has improved for a while."""

import json

import pytest

from holgura import Constraint, Model, ModelError, Settings, Variable, load, save, solve

# Its best is easy to find, and far beyond any proof.
CROWD = Model(
    semiring="weighted",
    variables=[Variable("room", "1..9", index=["1..30"])],
    constraints=[Constraint("room[i] != room[j]", repeat="i, j in 1..30 where i < j", penalty=1)],
    settings=Settings(time_limit=30),
)


def test_an_idle_search_stops_with_its_best_and_says_why():
    result = solve(CROWD, idle_limit=0.02)
    assert (result.status, result.interruption) == ("satisfied", "no improvement")


def test_the_limit_leaves_a_listing_alone():
    digits = Model(variables=[Variable("d", "0..9", index=["1..3"])])
    assert solve(digits, goal="all", idle_limit=1e-9).status == "complete"


def test_the_limit_is_saved_and_an_older_file_keeps_its_own_key(tmp_path):
    path = tmp_path / "idle.holgura"
    save(Model(settings=Settings(idle_limit=2.5)), path)
    assert load(path).settings.idle_limit == 2.5
    older = json.loads(path.read_text()) | {"version": 1, "settings": {"idle_limit": "mine"}}
    path.write_text(json.dumps(older))
    settings = load(path, lambda _: None).settings
    assert (settings.idle_limit, settings.extra) == (None, {"idle_limit": "mine"})
    with pytest.raises(ModelError, match="not a number of seconds"):
        Settings(idle_limit=-1)
