"""Lets Ctrl-C end a call at once, however large its graph."""

import queue
import threading
from collections.abc import Callable
from typing import TypeVar

Cancel = Callable[[], object]
T = TypeVar("T")

# Up to here, a solver soon polls again, and soon frees its memory.
_MOST_ARCS_IN_PLACE = 200_000


def _never() -> bool:
    return False


def run(work: Callable[[Cancel | None], T], cancel: Cancel | None,
        arc_count: int) -> T:
    """Returns `work(cancel)`. Signal handlers run whenever that is polled."""
    if threading.current_thread() is not threading.main_thread():
        return work(cancel)  # No handler runs on this thread.
    if arc_count <= _MOST_ARCS_IN_PLACE:
        return work(cancel or _never)
    return _run_aside(work, cancel or _never)


def _run_aside(work: Callable[[Cancel], T], cancel: Cancel) -> T:
    """Waits for a thread, which is left to end by itself on an exception."""
    ended: queue.SimpleQueue[T | BaseException] = queue.SimpleQueue()
    abandoned = threading.Event()

    def work_aside() -> None:
        try:
            ended.put(work(lambda: abandoned.is_set() or cancel()))
        except BaseException as error:
            ended.put(error)

    try:
        threading.Thread(target=work_aside, daemon=True).start()
        while True:
            try:
                # Not every kind of interrupt wakes a thread that waits.
                outcome = ended.get(timeout=0.05)
            except queue.Empty:
                continue
            if isinstance(outcome, BaseException):
                raise outcome
            return outcome
    finally:
        abandoned.set()
