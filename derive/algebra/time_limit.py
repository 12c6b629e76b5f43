"""Bound the symbolic steps that SymPy itself does not."""

import ctypes
import threading
import time
from collections.abc import Callable
from typing import TypeVar

Result = TypeVar("Result")


def within(seconds: float, work: Callable[[], Result]) -> Result | None:
    """The result of `work`, or None after `seconds` of processor time, so a busy machine derives the same.

    The interruption is raised inside this thread: unlike a signal, that works in any thread and on any system.
    """

    class OutOfTime(BaseException):  # not an Exception, so that no handler in SymPy swallows it
        pass

    thread = ctypes.c_ulong(threading.get_ident())
    deadline = time.process_time() + seconds
    finished, guard = threading.Event(), threading.Lock()

    def interrupt() -> None:
        while not finished.wait(0.05):
            if time.process_time() > deadline:
                with guard:
                    if not finished.is_set():
                        ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(OutOfTime))
                finished.wait(1)  # and then again, should it have landed in a finaliser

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
