"""Run independent tasks here, on the local cores or on a Dask cluster, and yield their results as they finish."""

import itertools
import logging
import os
import pickle
import re
import signal
import threading
import time
import warnings
from collections.abc import Callable, Generator, Iterable
from functools import cache
from typing import Any, TypeVar

import numpy as np
from threadpoolctl import ThreadpoolController

from symlife.runtime.errors import InputError

Task = TypeVar("Task")
Result = TypeVar("Result")

CONNECT_SECONDS = 10
_ADDRESS = re.compile(r"(?:(?:tcp|tls|ws|wss)://)?(?:[\w.-]+|\[[0-9a-fA-F:]+\]):(?P<port>[0-9]{1,5})")
_RESUME = "With --out, finished blocks are kept, and the same command resumes."


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity") and len(os.sched_getaffinity(0)) == 1:
        return 1
    import joblib

    return int(joblib.cpu_count())


@cache
def _thread_pools() -> ThreadpoolController:
    """BLAS is held to one thread: more are slower on such small matrices, and their number can change the rounding."""
    return ThreadpoolController()


def _single_threaded(work: Callable[[Task], Result], task: Task) -> Result:
    _thread_pools().limit(limits=1)
    return work(task)


def on_cores(work: Callable[[Task], Result], tasks: Iterable[Task], jobs: int) -> Generator[Result, None, None]:
    if jobs == 1:
        with _thread_pools().limit(limits=1):
            yield from map(work, tasks)
        return
    from concurrent.futures import BrokenExecutor

    import joblib

    pool = joblib.Parallel(
        jobs, backend="loky", return_as="generator_unordered", initializer=_follow, initargs=(os.getpid(),)
    )
    results = pool(joblib.delayed(_single_threaded)(work, task) for task in tasks)
    try:
        for result in results:  # noqa: UP028, as `yield from` would close `results` outside the filter below
            yield result
    except BrokenExecutor:
        raise InputError(f"--jobs {jobs}: a worker was killed, perhaps for memory. Use fewer jobs. {_RESUME}") from None
    finally:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # joblib remarks on the tasks that an interruption leaves unused
            results.close()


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


def on_cluster(work: Callable[[Task], Result], tasks: Iterable[Task], address: str) -> Generator[Result, None, None]:
    """Dask runs a lost worker's tasks again. Only a window of them is out at a time, so memory stays flat."""
    if not (parts := _ADDRESS.fullmatch(address)) or int(parts["port"]) > 65535:
        raise InputError(f"--scheduler {address[:60]}: give a host and a port, as in tcp://127.0.0.1:8786.")
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask. Install it: pip install 'symlife[cluster]'.") from None
    place, expected, waiting = f"--scheduler {address}", versions(), iter(tasks)
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError):
        raise InputError(
            f"{place}: no Dask scheduler answers there. Start `dask scheduler`, and give the address that it prints."
        ) from None
    with client:
        if not client.nthreads():
            logging.getLogger("symlife").warning("Waiting for a worker. Start one: dask worker %s", address)
        running = distributed.as_completed(loop=client.loop)
        try:
            while True:
                room = max(16, 4 * sum(client.nthreads().values())) - running.count()
                for task in itertools.islice(waiting, max(room, 0)):
                    # As bytes, so that only workers unpack a model, and the scheduler never runs its code.
                    running.add(client.submit(_on_worker, pickle.dumps((work, task)), expected, pure=False))
                if running.is_empty():
                    return
                for future in running.next_batch():
                    yield future.result()
        except distributed.KilledWorker:
            raise InputError(f"{place}: one block ended several workers. Give them more memory. {_RESUME}") from None
        except ImportError as error:
            raise InputError(f"{place}: {error}. Install symlife for the scheduler and every worker.") from None
        except (OSError, distributed.client.FutureCancelledError):
            raise InputError(f"{place}: the connection was lost. {_RESUME}") from None


def _on_worker(packed: bytes, expected: dict[str, str]) -> Any:
    for name, found in versions().items():
        if found != expected[name]:
            raise InputError(
                f"--scheduler: a worker has {name} {found}, so figures could differ. Install {expected[name]} there."
            )
    return _single_threaded(*pickle.loads(packed))
