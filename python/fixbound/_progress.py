"""A bar for runs of over a second: on a terminal, or in a notebook."""

from __future__ import annotations

import html
import sys
import threading
import time
from collections.abc import Callable
from typing import Any, Union

Progress = Union[bool, Callable[[float, str], object], None]


def rough_time(seconds: float) -> str:
    for unit, length, most in (("s", 1, 120), ("min", 60, 120), ("h", 3600, 48),
                               ("days", 86400, 365)):
        if seconds < most * length:
            return f"{seconds / length:.0f} {unit}"
    return "years"


def in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class Watcher:
    """Takes the progress of one run, on the thread that waits for it."""

    def __init__(self, wanted: Progress) -> None:
        if wanted is None:
            # The bars of several threads would overwrite each other.
            is_seen = in_notebook() or bool(sys.stderr and sys.stderr.isatty())
            wanted = is_seen and threading.current_thread() is threading.main_thread()
        self._wanted = wanted
        self._start = time.monotonic()
        self._next_drawing = self._start + 1
        self._latest = (0.0, "")
        self._width = 0
        self._display: Any = None

    def see(self, share: float, note: str) -> None:
        earlier, self._latest = self._latest, (share, note)
        if callable(self._wanted):
            if self._latest != earlier:
                self._wanted(share, note)
            return
        now = time.monotonic()
        if share < earlier[0]:  # the run started over, at a higher precision
            self._start = now
        if not self._wanted or now < self._next_drawing:
            return
        self._next_drawing = now + 0.2
        share, spent = min(share, 1.0), now - self._start
        self._draw(share, f"{note}, about {rough_time(spent * (1 - share) / share)} left"
                   if share > 0 else f"working for {rough_time(spent)}")

    def _draw(self, share: float, words: str) -> None:
        if in_notebook():
            bar = f'<progress value="{share:.3f}"></progress> {html.escape(words)}'
            self._show({"text/html": bar, "text/plain": words})
        else:
            line = f"[{'#' * int(20 * share):<20}] {share:4.0%}  {words}"
            self._width = max(self._width, len(line))
            print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)

    def _show(self, bundle: dict[str, str]) -> None:
        if self._display is None:
            display = sys.modules["IPython.display"].display
            self._display = display(bundle, raw=True, display_id=True)
        else:
            self._display.update(bundle, raw=True)

    def clear(self) -> None:
        if self._display is not None:
            self._show({"text/plain": ""})
        if self._width > 0:
            print("\r" + " " * self._width, end="\r", file=sys.stderr, flush=True)
