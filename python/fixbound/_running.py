"""Waiting for the library's threads: signals, progress, memory, and the end of the process."""

from __future__ import annotations

import atexit
import contextlib
import functools
import os
import resource
import select
import time
from collections.abc import Callable
from pathlib import Path

from . import _core
from ._errors import OutOfBudget, error_of
from ._progress import Progress, Watcher

# One operation on a long number takes seconds and cannot be stopped. A run that has not answered
# a stop in this time is left to end by itself.
PATIENCE = 1.5

_unfinished: set[_core.Task] = set()


def _has_ended(task: _core.Task, seconds: float) -> bool:
    # select() cannot take a descriptor past 1023.
    poll = select.poll()
    poll.register(task.fileno(), select.POLLIN)
    return bool(poll.poll(max(seconds, 0) * 1000))


def _finish(task: _core.Task) -> BaseException | None:
    _unfinished.discard(task)
    kind, message, field = task.finish()
    return error_of(kind, message, field) if kind else None


def _wait(task: _core.Task, watcher: Watcher) -> None:
    while not _has_ended(task, 0.05):
        if task.is_starved():
            raise OutOfBudget("the system has no more memory")
        watcher.see(*task.progress())


def run(start: Callable[[], _core.Task], progress: Progress = False,
        partial: Callable[[_core.Task], object] | None = None,
        patience: float = PATIENCE) -> _core.Task:
    """Returns the finished task, or raises its error.

    Whatever ends the wait stops the run, be it Ctrl-C or an exception of a signal handler or of
    `progress`. The exception then gets, as `.partial`, what that function makes of the work so far.
    """
    watcher = Watcher(progress)
    try:
        task = start()
    except RuntimeError as failure:
        raise OutOfBudget(f"the system cannot start another run: {failure}") from None
    error: BaseException | None
    is_finished = True
    try:
        _unfinished.add(task)
        _wait(task, watcher)
    except BaseException as reason:
        error = reason
        task.stop()
        is_finished = _has_ended(task, PATIENCE if task.is_starved() else patience)
        if is_finished:
            _finish(task)
    else:
        error = _finish(task)
        if error is None and task.progress()[1]:
            watcher.see(*task.progress())
    finally:
        watcher.clear()
    if error is None:
        return task
    if isinstance(error, (KeyboardInterrupt, OutOfBudget)):
        setattr(error, "partial", None)
    if partial is not None and is_finished and task.has_report():
        with contextlib.suppress(MemoryError, AttributeError):
            setattr(error, "partial", partial(task))
    try:
        raise error
    finally:
        # The traceback holds this frame, which must not hold the run's memory.
        del error, task


def written(task: _core.Task, form: str, name: str = "") -> str:
    return run(lambda: task.write(form, name)).text()


def save(path: str, text: str) -> None:
    """Whole or not at all."""
    run(lambda: _core.save(path, text))


def _address_space_left() -> int | None:
    limit = resource.getrlimit(resource.RLIMIT_AS)[0]
    if limit == resource.RLIM_INFINITY:
        return None
    with contextlib.suppress(OSError):
        limit -= int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    return limit


@functools.cache
def _memory_of_the_machine() -> int:
    sizes = [os.sysconf("SC_PHYS_PAGES") * resource.getpagesize()]
    for limit in ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"):
        with contextlib.suppress(OSError, ValueError):
            sizes.append(int(Path(limit).read_text()))
    return min(sizes)


def room(is_chosen: bool) -> int:
    """A cap on the budget, so that it ends a run before the allocator or the kernel does."""
    left = _address_space_left()
    sizes = [2**62 if is_chosen else _memory_of_the_machine()] + ([] if left is None else [left])
    return max(min(sizes) // 2, 2**20)


@atexit.register
def _stop_all() -> None:
    tasks = list(_unfinished)
    for task in tasks:
        task.stop()
    if tasks:
        time.sleep(0.05)
        _core.exit_without_destructors()


# A child has none of its parent's threads.
os.register_at_fork(after_in_child=_unfinished.clear)
