"""The errors of the library, as exceptions with the same messages."""

from __future__ import annotations

import os
import sys
import warnings
from types import FrameType
from typing import Any


class Error(Exception):
    """The base of fixbound's exceptions."""

    __module__ = "fixbound"


class InputError(Error, ValueError):
    """Bad input, input past a limit, or a failed read or write."""

    __module__ = "fixbound"
    field = ""
    """The first field that the message names, as a claims file would: "free-start"."""


class InputTypeError(InputError, TypeError):
    """An unknown keyword, or a value of a type that has no meaning there."""

    __module__ = "fixbound"


class Undecided(Error):
    """No precision up to the cap settled a sign or made an enclosure narrow enough."""

    __module__ = "fixbound"


class OutOfBudget(Error, MemoryError):
    """The run needs more than `max_memory`, or than the system gives."""

    __module__ = "fixbound"
    partial: Any = None
    """The result so far, marked incomplete, if there is one."""


class InternalError(Error, RuntimeError):
    """A bug in fixbound: a broken contract or a failed self-check."""

    __module__ = "fixbound"


class InputWarning(UserWarning):
    """Input that has no effect, or that was changed, as by `normalize`."""

    __module__ = "fixbound"


def error_of(kind: str, message: str, field: str) -> BaseException:
    if kind == "InputError":
        error = InputError(message)
        error.field = field
        return error
    kinds = {"Undecided": Undecided, "OutOfBudget": OutOfBudget, "Interrupted": KeyboardInterrupt}
    made: BaseException = kinds.get(kind, InternalError)(message)
    return made


def warn(message: str) -> None:
    """Blames the line that called the package."""
    package = os.path.dirname(__file__)
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and os.path.dirname(frame.f_code.co_filename) == package:
        frame, level = frame.f_back, level + 1
    warnings.warn(message.removeprefix("warning: "), InputWarning, stacklevel=level)
