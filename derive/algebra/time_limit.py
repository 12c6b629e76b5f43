"""Bound the symbolic steps that SymPy itself does not.

A search that often has no end gets a budget of calls, which neither load nor the machine's speed can change. Anything
else is expected to finish, and the clock is only its backstop: a result that the clock cut short is marked as such.
"""

import ctypes
import inspect
import math
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from typing import Any, TypeVar

Result = TypeVar("Result")

_interruptions: ContextVar[tuple[list[float], ...]] = ContextVar("interruptions", default=())


@contextmanager
def interruptions() -> Iterator[list[float]]:
    """A list that receives the limit of each step in this block that runs out of time."""
    noted: list[float] = []
    token = _interruptions.set((*_interruptions.get(), noted))
    try:
        yield noted
    finally:
        _interruptions.reset(token)


def within(seconds: float, work: Callable[[], Result]) -> Result | None:
    """The result of `work`, or None once it has had `seconds` of this thread's processor time.

    The interruption is raised inside this thread: unlike a signal, that works in any thread and on any system.
    """
    if seconds == math.inf:
        return work()

    class OutOfTime(BaseException):  # not an Exception, so that no handler in SymPy swallows it
        pass

    thread, clock = ctypes.c_ulong(threading.get_ident()), _thread_clock()
    deadline = clock() + seconds
    finished, guard = threading.Event(), threading.Lock()

    def interrupt() -> None:
        pause = 0.05
        while not finished.wait(pause):
            with guard:  # the clock of a thread that has ended cannot be read
                if not finished.is_set() and clock() > deadline:
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(OutOfTime))
                    pause = 1  # and then again, should it have landed in a finaliser

    try:
        try:
            threading.Thread(target=interrupt, daemon=True).start()
            return work()
        finally:
            with guard:
                finished.set()
    except OutOfTime:
        finished.set()
        for noted in _interruptions.get():
            noted.append(seconds)
        return None


def _thread_clock() -> Callable[[], float]:
    """This thread's processor time, as another thread can read it. Some systems show only the whole process's."""
    if hasattr(time, "pthread_getcpuclockid"):
        return partial(time.clock_gettime, time.pthread_getcpuclockid(threading.get_ident()))
    return time.process_time


def within_calls(calls: int, work: Callable[[], Result]) -> Result | None:
    """The result of `work`, or None once it has made this many calls of Python functions."""

    class OutOfCalls(BaseException):
        pass

    def count(frame: Any, event: str, argument: Any) -> None:
        nonlocal calls
        calls -= 1
        # Raising ends the count, so it must not happen in a generator, which may be closing and would swallow it.
        if calls < 0 and not frame.f_code.co_flags & inspect.CO_GENERATOR:
            raise OutOfCalls

    earlier = sys.gettrace()
    sys.settrace(count)
    try:
        return work()
    except OutOfCalls:
        return None
    finally:
        sys.settrace(earlier)
