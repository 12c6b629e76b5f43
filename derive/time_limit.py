"""Bound the symbolic steps that SymPy itself does not."""

import ctypes
import threading
from collections.abc import Callable
from typing import TypeVar

Result = TypeVar("Result")


def within(seconds: float, work: Callable[[], Result]) -> Result | None:
    """The result of `work`, or None if it runs out of time. Calls may nest.

    The interruption is raised inside this thread: unlike a signal, that works in any thread and on any system.
    """

    class OutOfTime(BaseException):  # not an Exception, so that no handler in SymPy swallows it
        pass

    thread = ctypes.c_ulong(threading.get_ident())
    finished, guard = threading.Event(), threading.Lock()

    def interrupt() -> None:
        wait = seconds
        while not finished.wait(wait):
            with guard:
                if not finished.is_set():
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(OutOfTime))
            wait = 1.0  # again, should it have landed in a finaliser

    try:
        try:
            threading.Thread(target=interrupt, daemon=True).start()
            return work()
        finally:
            with guard:
                finished.set()
    except OutOfTime:
        finished.set()
        return None
