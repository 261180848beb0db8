"""Long work on a real Dask cluster, on loopback, gives what one process gives."""

import os
import signal
from concurrent.futures import Executor

import numpy as np
import pytest
from distributed import Client, LocalCluster

import dg03
from dg03.explore import sweep as sweeping
from dg03.workers import cluster_executor
from tests.support import ROOT, example, rules, run

# Dask leaves sockets for the garbage collector to close.
pytestmark = pytest.mark.filterwarnings(
    "ignore::ResourceWarning", "ignore::pytest.PytestUnraisableExceptionWarning"
)
SMALL = ["--set", "bearing.balls_per_row=8"]


@pytest.fixture(scope="module")
def cluster():
    options = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(host="127.0.0.1", **options) as local:
        yield local


@pytest.mark.parametrize(
    "arguments",
    [
        ["sweep", example("yaw-demo"), "--vary", "load-factor=0.5:2:70000", "--show", "SF"],
        ["curves", example("pitch-eight-point"), "torque", *SMALL],
        ["duty", "simulated/pitch.yaml"],
    ],
)
def test_a_cluster_gives_the_serial_result(cluster, arguments, monkeypatch):
    # The workers stay in another folder.
    monkeypatch.chdir(ROOT / "specs")
    serial = run(*arguments, "--jobs", 1)
    assert serial.code == 0
    assert run(*arguments, "--scheduler", cluster.scheduler_address) == serial


class Saboteur(Executor):
    """Kills a worker when some tasks are done and others are under way."""

    def __init__(self, client):
        self._executor = cluster_executor(client)
        self._victim = min(client.run(os.getpid).values())
        self.submitted = 0

    def submit(self, work, item):
        self.submitted += 1
        if self.submitted == 80:
            os.kill(self._victim, signal.SIGKILL)
        return self._executor.submit(work, item)


def test_a_lost_worker_changes_nothing(cluster, monkeypatch):
    monkeypatch.setattr(sweeping, "_MOST_PER_CHUNK", 50)
    vary = {"bearing.case_depth [mm]": np.linspace(3, 7, 6000)}
    with Client(cluster, set_as_default=False) as client:
        executor = Saboteur(client)
        found = dg03.sweep(example("yaw-demo"), vary, rules(), jobs=executor)
    assert executor.submitted == 120
    np.testing.assert_equal(found, dg03.sweep(example("yaw-demo"), vary, rules()))


def test_an_address_that_is_none():
    ran = run("sweep", example("yaw-demo"), "--vary", "load-factor=1,2", "--scheduler", "no://such")
    assert ran.code == 2
    assert "cannot reach this scheduler" in ran.err
