"""Run tasks on this machine's cores, and yield the results as they finish."""

import atexit
import itertools
import os
import signal
import threading
import time
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from functools import cache
from typing import Any, TypeVar

import numpy as np
from threadpoolctl import ThreadpoolController

from symlife.runtime.errors import InputError

Task = TypeVar("Task")
Result = TypeVar("Result")

RESUME = "With --out, finished blocks are kept, and the same command resumes."
_TASKS_FOR_A_WORKER = 2  # one running and one ready, so that no worker waits and memory stays flat
_IDLE_SECONDS = 60  # workers are slow to start, so they stay this long for a next study
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")

_idle_pools: dict[int, Any] = {}  # by their number of workers
atexit.register(_idle_pools.clear)  # while loky is still whole enough to end them


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity") and len(os.sched_getaffinity(0)) == 1:
        return 1
    import joblib

    return int(joblib.cpu_count())


@cache
def _thread_pools() -> ThreadpoolController:
    """BLAS is held to one thread: more are slower on such small matrices, and their number can change the rounding."""
    return ThreadpoolController()


def single_threaded(work: Callable[[Task], Result], task: Task) -> Result:
    _thread_pools().limit(limits=1)
    return work(task)


def on_cores(work: Callable[[Task], Result], tasks: Iterable[Task], jobs: int) -> Generator[Result, None, None]:
    if jobs == 1:
        with _thread_pools().limit(limits=1):
            yield from map(work, tasks)
        return
    from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, wait

    pool, waiting, finished = _pool_of(jobs), iter(tasks), False
    running: set[Any] = set()
    try:
        while not finished:
            for task in itertools.islice(waiting, _TASKS_FOR_A_WORKER * jobs - len(running)):
                running.add(pool.submit(single_threaded, work, task))
            done, running = wait(running, return_when=FIRST_COMPLETED)
            finished = not done
            for future in done:
                yield future.result()
    except BrokenExecutor:
        raise InputError(f"--jobs {jobs}: a worker was killed, perhaps for memory. Use fewer jobs. {RESUME}") from None
    finally:
        if not finished or _idle_pools.setdefault(jobs, pool) is not pool:
            pool.shutdown(kill_workers=True)


def _pool_of(jobs: int) -> Any:
    """Workers for one study alone. Joblib's own pool is shared, and deadlocks if a second thread resizes it."""
    from concurrent.futures import BrokenExecutor

    from joblib.externals.loky import ProcessPoolExecutor

    with suppress(KeyError, BrokenExecutor):
        pool = _idle_pools.pop(jobs)
        pool.submit(os.getpid).result()  # a worker may have been killed since the last study
        return pool
    return ProcessPoolExecutor(
        jobs, timeout=_IDLE_SECONDS, initializer=_follow, initargs=(os.getpid(),), env=_ONE_THREAD
    )


def _follow(parent: int) -> None:
    """Leave Ctrl-C to the parent, and end with it even if it is killed outright."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.getppid() == parent:
        threading.Thread(target=watch, daemon=True).start()


def versions() -> dict[str, str]:
    """Of everything that the figures depend on."""
    from importlib.metadata import version

    import scipy

    return {"symlife": version("symlife"), "numpy": np.__version__, "scipy": scipy.__version__}
