"""Run tasks on a Dask cluster, and yield the results as they finish."""

import itertools
import logging
import pickle
import queue
import re
import time
from collections.abc import Callable, Generator, Iterable
from typing import Any

from symlife.runtime.errors import InputError
from symlife.runtime.studies.executors import RESUME, Result, Task, single_threaded, versions

CONNECT_SECONDS = 10
NO_WORKER_SECONDS = 30  # a nanny restarts its worker well within this
_POLL_SECONDS = 3  # between looks at the workers; ample to fetch one small result
_ADDRESS = re.compile(r"(?:(?P<scheme>tcp|tls|ws|wss)://)?(?:[\w.-]+|\[[0-9a-fA-F:]+\]):(?P<port>[0-9]{1,5})")


def on_cluster(work: Callable[[Task], Result], tasks: Iterable[Task], address: str) -> Generator[Result, None, None]:
    """Dask runs a lost worker's tasks again. Only a window of them is out at a time, so memory stays flat."""
    place, expected, waiting = f"--scheduler {address}", versions(), iter(tasks)
    with _client(address) as client:
        import distributed

        running: set[Any] = set()
        finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
        try:
            workers = _Workers(client, address)
            while True:
                room = max(16, 4 * workers.threads()) - len(running)
                for task in itertools.islice(waiting, max(room, 0)):
                    # As bytes, so that only workers unpack a model, and the scheduler never runs its code.
                    running.add(future := client.submit(_on_worker, pickle.dumps((work, task)), expected, pure=False))
                    future.add_done_callback(finished.put)
                if not running:
                    return
                try:
                    future = finished.get(timeout=_POLL_SECONDS)
                    result = future.result(timeout=_POLL_SECONDS)
                except queue.Empty:
                    continue
                except TimeoutError:  # the result was lost with its worker, and waits for another
                    finished.put(future)
                    continue
                running.remove(future)
                yield result
        except distributed.KilledWorker:
            raise InputError(f"{place}: one block ended several workers. Give them more memory. {RESUME}") from None
        except ImportError as error:
            raise InputError(f"{place}: {error}. Install symlife for the scheduler and every worker.") from None
        except (OSError, distributed.client.FutureCancelledError):
            raise InputError(f"{place}: the connection was lost. {RESUME}") from None


class _Workers:
    """The first worker may be long in a queue, and is waited for. Once the last is lost, the wait is short."""

    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._last_seen: float | None = None
        if not self.threads():
            logging.getLogger("symlife").warning("Waiting for a worker. Start one: dask worker %s", address)

    def threads(self) -> int:
        if self._client.status != "running":
            raise ConnectionError
        if threads := sum(self._client.nthreads().values()):
            self._last_seen = time.monotonic()
        elif self._last_seen is not None and time.monotonic() - self._last_seen > NO_WORKER_SECONDS:
            raise InputError(
                f"--scheduler {self._address}: its last worker was lost, and none came in {NO_WORKER_SECONDS} s. "
                f"Start one: dask worker {self._address}. {RESUME}"
            )
        return int(threads)


def _client(address: str) -> Any:
    if not (parts := _ADDRESS.fullmatch(address)) or int(parts["port"]) > 65535:
        raise InputError(f"--scheduler {address[:60]}: give a host and a port, as in tcp://127.0.0.1:8786.")
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask. Install it: pip install 'symlife[cluster]'.") from None
    try:
        security = distributed.Security().get_connection_args("client")
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler: Dask's TLS files cannot be used ({error}). See distributed.comm.tls.") from None
    if parts["scheme"] in ("tls", "wss") and security["ssl_context"] is None:
        raise InputError(
            f"--scheduler {address}: TLS needs certificates. In Dask's configuration, set ca-file, client.cert and "
            "client.key under distributed.comm.tls."
        )
    try:
        _greet(address, security)
        return distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except Exception:  # a server of another kind answers anything, and Dask raises whatever that leads to
        raise InputError(
            f"--scheduler {address}: no Dask scheduler answers there. Start `dask scheduler`, and give the address "
            'that it prints after "Scheduler at", not the dashboard\'s.'
        ) from None


def _greet(address: str, security: dict[str, Any]) -> None:
    """A client's own time limit ends once the port accepts it, so a silent server would hold it for ever."""
    import asyncio
    from concurrent.futures import ThreadPoolExecutor

    import distributed

    async def ask() -> None:
        async with asyncio.timeout(CONNECT_SECONDS), distributed.rpc(address, connection_args=security) as server:
            if (await server.identity())["type"] != "Scheduler":
                raise ConnectionError

    with ThreadPoolExecutor(1) as apart:  # a notebook's thread has an event loop already
        apart.submit(asyncio.run, ask()).result()


def _on_worker(packed: bytes, expected: dict[str, str]) -> Any:
    for name, found in versions().items():
        if found != expected[name]:
            raise InputError(
                f"--scheduler: a worker has {name} {found}, so figures could differ. Install {expected[name]} there."
            )
    return single_threaded(*pickle.loads(packed))
