"""Each test starts a scheduler of its own, in this process and on the loopback interface."""

import threading

import pytest
from distributed import LocalCluster

from holgura import Batch, Cluster, HolguraError, solve
from holgura.solving.parallel import cluster as cluster_module
from queens import queens


@pytest.fixture
def scheduler():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": "CRITICAL"}
    with LocalCluster(
        n_workers=0,
        threads_per_worker=1,
        processes=False,
        protocol="tcp",
        scheduler_kwargs={"dashboard": False},
        **options,
    ) as started:
        yield started


def test_a_batch_with_no_workers_obeys_the_time_limit_and_stop(scheduler):
    with Cluster(scheduler.scheduler_address) as cluster:
        results = list(Batch([queens(6, time_limit=0.1)] * 2, cluster=cluster))
        assert [(each.status, each.interruption) for each in results] == [
            ("unknown", "time limit")
        ] * 2
        batch = Batch([queens(6)], cluster=cluster)
        threading.Timer(0.1, batch.stop).start()
        assert [each.interruption for each in batch] == ["stopped"]


def test_every_task_checks_its_workers_version(scheduler, monkeypatch):
    scheduler.scale(1)
    monkeypatch.setattr(cluster_module, "__version__", "0.0.1")
    with Cluster(scheduler.scheduler_address) as cluster:
        for work in (
            lambda: solve(queens(6, goal="count"), cluster=cluster),
            lambda: list(Batch([queens(6)], cluster=cluster)),
        ):
            with pytest.raises(HolguraError, match=r"cluster .*: a worker has Holgura 0\.0\.1"):
                work()


@pytest.mark.parametrize("as_batch", [False, True])
def test_a_restarted_scheduler_gives_one_plain_error(scheduler, as_batch):
    with Cluster(scheduler.scheduler_address) as cluster, scheduler.get_client() as other:
        tasks = scheduler.scheduler.tasks

        def restart_once_there_is_work():
            while len(tasks) < (1 if as_batch else 2):
                threading.Event().wait(0.01)
            other.restart(wait_for_workers=False)

        threading.Thread(target=restart_once_there_is_work, daemon=True).start()
        model = queens(6, goal="count")
        with pytest.raises(HolguraError, match="the scheduler was restarted or lost"):
            list(Batch([model], cluster=cluster)) if as_batch else solve(model, cluster=cluster)
