"""The same figures from one process, several, a cluster that loses a worker, and a study that was killed."""

import json
import os
import socket
import subprocess
import sys
import time
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest

import symlife
from symlife.runtime.errors import InputError
from symlife.runtime.studies import cluster

SYMLIFE = [sys.executable, "-m", "symlife"]
MODEL = 'survival = "exp(-(rate*t)^3)"\n[parameters]\nrate = "positive"\n'
STUDY = """
model = "own.toml"
truth = { rate = 2 }
prior = ["rate ~ gamma(2, 1)"]
n = [5, 20]
censoring = "type1(0.5)"
methods = ["mle", "exact"]
replications = 760
block = 50
seed = 3
"""
BLOCKS = 32


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    (folder / "own.toml").write_text(MODEL)
    (folder / "study.toml").write_text(STUDY)
    return folder / "study.toml"


@pytest.fixture(scope="module")
def alone(file):
    return json.loads(symlife.study(file, jobs=1, progress=False).to_json())


def start(stack, *command, **options):
    process = stack.enter_context(subprocess.Popen(list(map(str, command)), text=True, **options))
    stack.callback(process.kill)
    return process


def wait_for(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def saved(out):
    return sorted(out.glob("blocks/*.json"))


def test_a_killed_study_resumes_to_the_same_figures(file, alone, tmp_path):
    with ExitStack() as stack:
        first = start(stack, *SYMLIFE, "study", file, "--jobs", 2, "--out", tmp_path, stdout=subprocess.PIPE)
        wait_for(lambda: len(saved(tmp_path)) >= 3)
        first.kill()
        first.communicate(timeout=30)  # returns only once the workers, which share the pipe, have ended too
    damaged, *kept = saved(tmp_path)
    assert len(kept) < BLOCKS - 1
    damaged.write_text(damaged.read_text()[:100])
    written = [path.stat().st_mtime_ns for path in kept]

    assert json.loads(symlife.study(file, jobs=1, out=tmp_path, progress=False).to_json()) == alone
    assert [path.stat().st_mtime_ns for path in kept] == written
    assert json.loads((tmp_path / "results.json").read_text()) == alone
    with pytest.raises(InputError, match=r"other settings \(seed\)"):
        symlife.study(file, out=tmp_path, seed=4)


def test_a_changed_model_file_is_other_settings(file, tmp_path):
    settings = {"model": tmp_path / "own.toml", "replications": 5, "n": 5, "out": tmp_path / "out"}
    (tmp_path / "own.toml").write_text(MODEL)
    symlife.study(file, **settings)
    (tmp_path / "own.toml").write_text(MODEL.replace("^3", "^2"))
    with pytest.raises(InputError, match=r"other settings \(model\)"):
        symlife.study(file, **settings)


def test_a_cluster_that_loses_a_worker_gives_the_same_figures(file, alone, tmp_path):
    distributed = pytest.importorskip("distributed")
    dask, out, contact = [sys.executable, "-m", "dask"], tmp_path / "out", tmp_path / "scheduler.json"
    # Both would otherwise serve health checks on every interface, even without a dashboard.
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    apart = {"cwd": tmp_path, "stderr": subprocess.DEVNULL, "env": os.environ | {"XDG_CACHE_HOME": str(tmp_path)}}
    with ExitStack() as stack:
        start(stack, *dask, "scheduler", *local, "--port", 0, "--scheduler-file", contact, **apart)
        wait_for(lambda: contact.exists() and contact.read_text().rstrip().endswith("}"))
        address = json.loads(contact.read_text())["address"]
        workers = [start(stack, *dask, "worker", address, *local, "--no-nanny", "--nthreads", 1, **apart) for _ in "ab"]
        with distributed.Client(address) as client:
            client.wait_for_workers(2, timeout=90)
        arguments = ["study", file.name, "--scheduler", address, "--out", out, "--json"]
        study = start(stack, *SYMLIFE, *arguments, cwd=file.parent, stdout=subprocess.PIPE)
        wait_for(lambda: len(saved(out)) >= 4 or study.poll() is not None)
        workers[0].kill()
        assert len(saved(out)) < BLOCKS
        assert json.loads(study.communicate(timeout=120)[0]) == alone


def test_studies_in_two_threads_may_ask_for_different_numbers_of_workers():
    small = {"model": "exponential", "truth": {"lambda": 1}, "n": 5, "methods": "mle", "replications": 60, "block": 5}
    with ThreadPoolExecutor(2) as threads:
        running = [threads.submit(symlife.study, small, jobs=jobs, progress=False) for jobs in (2, 3)]
        assert [each.result(timeout=120) for each in running] == [symlife.study(small, jobs=1)] * 2


def test_a_cluster_without_workers_and_a_port_of_another_kind_are_reported(file, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1)
    monkeypatch.setattr(cluster, "NO_WORKER_SECONDS", 0)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        port = silent.getsockname()[1]
        with pytest.raises(InputError, match="no Dask scheduler answers"):
            symlife.study(file, scheduler=f"127.0.0.1:{port}")
        with pytest.raises(InputError, match="TLS needs certificates"):
            symlife.study(file, scheduler=f"tls://127.0.0.1:{port}")

    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 30)
    loopback = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **loopback) as local:
        results = cluster.on_cluster(abs, range(1000), local.scheduler_address)
        next(results)
        local.scale(0)
        with pytest.raises(InputError, match="last worker was lost"):
            list(results)


def test_a_malformed_scheduler_address_is_refused(file):
    with pytest.raises(InputError, match="a host and a port"):
        symlife.study(file, scheduler="127.0.0.1")


def test_memory_does_not_grow_with_the_replications():
    settings = {"model": "exponential", "truth": {"lambda": 1}, "n": 20, "methods": "mle", "block": 2000}

    def peak(replications):
        tracemalloc.start()
        symlife.study(settings, replications=replications, jobs=1, progress=False)
        try:
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(10)
    assert peak(100_000) < 1.2 * peak(6000)
