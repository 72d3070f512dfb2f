"""Everything here runs on worker processes that the tests start, on the loopback interface."""

import os
import random
import socket
import sys
from dataclasses import replace

import psutil
import pytest

from holgura import Batch, Cluster, Constraint, HolguraError, ModelError, Run, solve
from holgura.base.checkpoint import never_stop
from holgura.solving.parallel import cluster as cluster_module
from queens import queens
from random_models import brute_force, listed_ranks, projected, random_model

PATIENCE = 120


def listening():
    me = psutil.Process()
    sockets = [each for process in (me, *me.children(True)) for each in process.net_connections()]
    return {each.laddr for each in sockets if each.status == psutil.CONN_LISTEN}


@pytest.fixture(scope="module")
def cluster():
    with Cluster("local", 2) as started:
        yield started
    assert not listening()


def test_no_port_opens_until_a_cluster_is_used_and_then_only_on_loopback(cluster):
    solve(queens(8, goal="count", threads=2))
    assert not listening()
    assert solve(queens(8, goal="count"), cluster=cluster).count == 92
    assert {address.ip for address in listening()} == {"127.0.0.1"}


@pytest.mark.parametrize("semiring", ["fuzzy", "probabilistic"])
def test_answers_equal_brute_force(cluster, semiring):
    for seed in range(5):
        model = random_model(random.Random(seed), semiring)
        problem, ranks = brute_force(model)
        listed = listed_ranks(problem, ranks, solve(model, goal="all", cluster=cluster))
        assert dict(listed) == projected(problem, ranks)
        listed = listed_ranks(problem, ranks, solve(model, goal="best", cluster=cluster))
        assert [own for _, own in listed[-1:]] == sorted(ranks.values())[:1]


def test_a_batch_comes_back_with_its_solutions_and_errors(cluster):
    faulty = replace(queens(4), constraints=[Constraint("nobody > 1")])
    listed, error = Batch([queens(6, goal="all"), faulty], cluster=cluster)
    assert len(listed.solutions) == 4
    assert isinstance(error, ModelError)
    assert (error.place.index, error.cause) == (0, 'unknown name "nobody"')


def test_stop_ends_a_run_and_a_batch(cluster):
    run = Run(queens(24, goal="count"), cluster=cluster)
    run.start()
    while not run.progress().count:
        assert not run.wait(0.02)
    run.stop()
    assert run.wait(PATIENCE)
    assert (run.result.status, run.result.interruption) == ("satisfied", "stopped")
    batch = Batch([queens(24, goal="count")], cluster=cluster)
    batch.stop()
    assert [each.interruption for each in batch] == ["stopped"]


def test_a_lost_worker_changes_no_count(cluster):
    client = cluster.client(never_stop)
    processes = client.run(os.getpid)
    run = Run(queens(13, goal="count"), cluster=cluster)
    run.start()
    busy = []
    while not (run.progress().count and busy):
        assert not run.wait(0.01)
        busy = [worker for worker, tasks in client.processing().items() if tasks]
    victim = psutil.Process(processes[busy[0]])
    assert victim in psutil.Process().children(True)
    victim.kill()
    assert run.progress().count < 73712
    assert run.wait(PATIENCE)
    assert (run.outcome().status, run.outcome().count) == ("complete", 73712)


def test_an_address_that_does_not_answer_is_named(monkeypatch):
    monkeypatch.setattr(cluster_module, "CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        with pytest.raises(HolguraError, match=f"cluster {address}: "):
            solve(queens(6, goal="count"), cluster=address)


def test_without_dask_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(HolguraError, match="pip install distributed"):
        solve(queens(6, goal="count"), cluster="local")
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    with pytest.raises(HolguraError, match="application cannot use clusters") as refusal:
        solve(queens(6, goal="count"), cluster="local")
    assert "pip" not in str(refusal.value)
